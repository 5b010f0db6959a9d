/* What the eigenvector routines do with their arguments and the caller's process. */
#define _GNU_SOURCE
#include "eigenvectors.h"
#include "../shared/memory.h"
#include "../shared/pages.h"
#include "../shared/traps.h"

#include <ctype.h>
#include <fenv.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>

/* Makes that argument illegal, if the routine checks it. */
static bool spoil(Eigenproblem *e, int position) {
    switch (position) {
    case 1: e->side = 'X'; break;
    case 2: e->howmny = 'X'; break;
    case 4: e->n = -1; break;
    case 6: e->ldt = 2; break;
    case 8: e->ldv[LEFT] = 2; break;
    case 10: e->ldv[RIGHT] = 2; break;
    case 11: e->mm = 2; break;
    case 14: e->lwork--; break;
    case 16: e->lrwork--; break;
    default: return false;
    }
    return position < 14 || (e->is_third && (position == 14 || e->precision->is_complex));
}

/* The arrays are null. The reference must report the same argument. */
static void first_illegal_argument_is_reported(const Precision *p, bool is_third) {
    char name[16];
    snprintf(name, sizeof name, "%cTREVC%s", toupper(p->letter), is_third ? "3" : "");
    for (int first = 1; first <= 16; first++)
        for (int second = first + 1; second <= 17; second++)
            for (Side side = REFERENCE; side < SIDES; side++) {
                Eigenproblem e = eigenproblem_shape(p, 2 + 9 * is_third, 3);
                if (!spoil(&e, first) || (second < 17 && !spoil(&e, second))) continue;
                int expected = first == 11 && second == 14 && !p->is_complex ? 14 : first;
                double work[2] = {0};
                double rwork = 0;
                complaint = (Complaint){0};
                find_vectors_in(side, &e, work, &rwork);
                bool is_reported =
                    complaint.calls == 1 && complaint.argument == expected && strcmp(complaint.name, name) == 0;
                bool has_counted = expected == 11 || (expected > 11 && p->is_complex);
                bool is_rest_right =
                    side == REFERENCE || (e.m == (has_counted ? 3 : UNTOUCHED) && work[0] == 0 && rwork == 0);
                tally_eigenproblem(&e, "illegal argument",
                                   e.info != -expected ? "wrong INFO"
                                   : !is_reported      ? "wrong XERBLA call"
                                   : !is_rest_right    ? "M or WORK is wrong"
                                                       : NULL);
            }
}

/* Every array but the workspace is null. 129 times 131,073 has 25 bits, the last of which is 1. */
static void query_gives_the_references_sizes(const Precision *p, Side side, int64_t n, bool by_lrwork) {
    double work[3] = {0};
    double rwork[2] = {0};
    Eigenproblem e = eigenproblem_shape(p, 9 + 3 + 2, n);
    e.lwork = by_lrwork ? 0 : -1;
    e.lrwork = by_lrwork ? -1 : 0;
    find_vectors_in(side, &e, work, rwork);
    real wanted = n == 0 ? 1 : 129 * n + (p->part_size == 4 && n == 131073);
    bool is_right = load(p, work, 0) == wanted && load_real(p, work, 2) == 0 &&
                    load_real(p, rwork, 0) == (!p->is_complex ? 0
                                               : n            ? n
                                                              : 1);
    tally_eigenproblem(&e, "a query", is_right && e.info == 0 && e.m == n ? NULL : "it set something else");
}

/* Each array starts or ends at an unreadable page, T cannot be written, WORK is the least allowed, RWORK is null, and
 * the options are in lower case. */
static void fenced_and_trapping(Eigenproblem e, Spectrum spectrum, uint64_t seed) {
    const Precision *p = e.precision;
    make_eigenproblem(&e, spectrum, seed);
    Eigenproblem expected = vectors_by(OURS, &e);
    Eigenproblem call = e;
    Mapping mappings[5];
    int gap = seed % 3 == 0 ? -1 : seed % 3 == 1 ? 0 : (int)p->part_size;
    int writable = PROT_READ | PROT_WRITE;
    void *zeros = calloc(e.lwork, element_size(p));
    void *work = fenced(&mappings[0], zeros, e.lwork * element_size(p), gap, writable);
    call.t = fenced(&mappings[1], e.t, matrix_bytes(p, e.n, e.n, e.ldt), gap, PROT_READ);
    call.select = fenced(&mappings[2], e.select, e.n * sizeof *e.select, -1, writable);
    for (Hand hand = 0; hand < HANDS; hand++)
        call.v[hand] = fenced(&mappings[3 + hand], e.v[hand] ? e.v[hand] : zeros, vectors_bytes(&e, hand), gap,
                              is_wanted(&e, hand) ? writable : PROT_NONE);
    call.side = (char)tolower(e.side);
    call.howmny = (char)tolower(e.howmny);
    call.around = with_traps_and_another_rounding;
    /* A 64-bit LOGICAL may be true in its upper half alone. */
    for (int64_t j = 0; j < e.n; j++) call.select[j] *= (int64_t)1 << 32;
    find_vectors_in(OURS_64, &call, work, NULL);
    tally_eigenproblem(&call, "fenced and trapping",
                       !same_vectors(&call, &expected) ? "the bits differ"
                       : state_was_changed             ? "the floating-point state changed"
                                                       : NULL);
    for (size_t i = 0; i < COUNT(mappings); i++) munmap(mappings[i].start, mappings[i].bytes);
    free(zeros);
    free_vectors(&expected);
    free_eigenproblem(&e);
}

static void completes_without_memory(Eigenproblem e, Spectrum spectrum, uint64_t seed) {
    make_eigenproblem(&e, spectrum, seed);
    e.around = without_memory;
    Eigenproblem ours = vectors_by(OURS, &e);
    tally_eigenproblem(&ours, "without memory", judge_eigenvectors(&e, &ours, spectrum));
    free_vectors(&ours);
    free_eigenproblem(&e);
}

/* The offsets in T and in VR pass 2^31. */
static void far_apart(const Precision *p, int options) {
    Eigenproblem e = eigenproblem_shape(p, options, 40);
    make_eigenproblem(&e, DISTINCT, 1);
    Eigenproblem expected = vectors_by(OURS, &e);
    Eigenproblem call = e;
    size_t size = element_size(p);
    call.ldt = call.ldv[RIGHT] = ((int64_t)1 << 31) / (e.n - 2);
    Mapping whole = map(matrix_bytes(p, 2 * e.n, e.n, call.ldt), PROT_READ | PROT_WRITE);
    call.t = whole.start;
    call.v[RIGHT] = whole.start + e.n * size;
    for (int64_t j = 0; j < e.n; j++) {
        memcpy((char *)call.t + j * call.ldt * size, (char *)e.t + j * e.ldt * size, e.n * size);
        memcpy((char *)call.v[RIGHT] + j * call.ldt * size, (char *)e.v[RIGHT] + j * e.ldv[RIGHT] * size, e.n * size);
    }
    double work[4 * 40];
    find_vectors_in(OURS, &call, work, NULL);
    bool is_same = true;
    for (int64_t j = 0; j < e.n; j++)
        is_same &= !memcmp((char *)call.v[RIGHT] + j * call.ldt * size,
                           (char *)expected.v[RIGHT] + j * e.ldv[RIGHT] * size, e.n * size);
    tally_eigenproblem(&call, "far apart", is_same ? NULL : "the bits differ");
    munmap(whole.start, whole.bytes);
    free_vectors(&expected);
    free_eigenproblem(&e);
}

void test_eigenvectors_arguments(void) {
    refused_allocations = 0;
    static const int orders[] = {1, 2, 4, 11, 30, 64};
    uint64_t seed = 0;
    far_apart(PRECISIONS, 0);
    far_apart(PRECISIONS, 3);
    for (const Precision *p = PRECISIONS; p < PRECISIONS + 4; p++) {
        first_illegal_argument_is_reported(p, false);
        first_illegal_argument_is_reported(p, true);
        query_gives_the_references_sizes(p, REFERENCE, 70, false);
        for (Side side = OURS; side < SIDES; side++)
            for (int k = 0; k < 3 + 3 * p->is_complex; k++)
                query_gives_the_references_sizes(p, side, (int64_t[]){0, 70, 131073}[k % 3], k >= 3);
        for (int options = 0; options < 18; options++)
            for (size_t k = 0; k < COUNT(orders); k++) {
                Eigenproblem e = eigenproblem_shape(p, options, orders[k]);
                seed++;
                fenced_and_trapping(e, seed / 5 % SPECTRA, seed);
                completes_without_memory(e, seed / 5 % SPECTRA, seed);
            }
    }
    tally("without memory", refused_allocations > 0 ? NULL : "no allocation was refused");
}
