/* What the Sylvester solvers do with their arguments and the caller's process. */
#define _GNU_SOURCE
#include "sylvester.h"
#include "../shared/pages.h"
#include "../shared/traps.h"

#include <ctype.h>
#include <fenv.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>

/* Makes that argument illegal, if the routine checks it. */
static bool spoil(Equation *e, int position) {
    switch (position) {
    case 1: e->trana = e->precision->is_complex ? 'T' : 'X'; break;
    case 2: e->tranb = e->precision->is_complex ? 't' : 'X'; break;
    case 3: e->isgn = 0; break;
    case 4: e->m = -1; break;
    case 5: e->n = -1; break;
    case 7: e->lda = 2; break;
    case 9: e->ldb = 1; break;
    case 11: e->ldc = 2; break;
    default: return false;
    }
    return true;
}

static void first_illegal_argument_is_reported(const Precision *p, int options) {
    char name[16];
    snprintf(name, sizeof name, "%cTRSYL%s", toupper(p->letter), options & 8 ? "3" : "");
    for (int first = 1; first <= 11; first++)
        for (int second = first; second <= 11; second++)
            for (Side side = options & 8 ? OURS : REFERENCE; side < SIDES; side++) {
                Equation e = equation_shape(p, options, 3, 2);
                if (!spoil(&e, first) || !spoil(&e, second)) continue;
                e.ldswork = -1;
                complaint = (Complaint){0};
                solve_in_place(side, &e);
                bool reported =
                    complaint.calls == 1 && complaint.argument == first && strcmp(complaint.name, name) == 0;
                tally_equation(&e, "illegal argument",
                               e.info != -first       ? "wrong INFO"
                               : !reported            ? "wrong XERBLA call"
                               : e.scale != UNTOUCHED ? "SCALE was changed"
                                                      : NULL);
            }
}

/* Every array but the workspace is null. */
static void query_sets_only_the_sizes(const Precision *p, Side side, int64_t liwork, int64_t ldswork) {
    int64_t iwork[2] = {-1, -1};
    int64_t expected_iwork[2] = {-1, -1};
    double swork[3] = {0};
    Equation e = equation_shape(p, 8, 70, 70);
    e.iwork = iwork;
    e.swork = swork;
    e.liwork = liwork;
    e.ldswork = ldswork;
    solve_in_place(side, &e);
    if (!p->is_complex)
        memcpy(expected_iwork, is_ilp64(side) ? (void *)&(int64_t){1} : (void *)&(int32_t){1}, is_ilp64(side) ? 8 : 4);
    bool right = load_real(p, swork, 0) == 2 && load_real(p, swork, 1) == 1 && load_real(p, swork, 2) == 0 &&
                 memcmp(iwork, expected_iwork, sizeof iwork) == 0;
    tally_equation(&e, "a query",
                   right && e.info == 0 && e.scale == UNTOUCHED && e.ldswork == ldswork ? NULL
                                                                                        : "it set something else");
}

static bool same_result(const Equation *one, const Equation *other) {
    size_t size = element_size(one->precision);
    for (int64_t j = 0; j < one->n; j++)
        if (memcmp((char *)one->c + j * one->ldc * size, (char *)other->c + j * other->ldc * size, one->m * size))
            return false;
    return one->scale == other->scale && one->info == other->info;
}

/* Each array starts or ends at an unreadable page, and the options are in lower case. */
static void fenced_and_trapping(Equation e, EquationKind kind, uint64_t seed) {
    const Precision *p = e.precision;
    make_equation(&e, kind, seed);
    Equation expected = solved_by(OURS, &e);
    Equation call = e;
    Mapping mappings[3];
    int gap = seed % 3 == 0 ? -1 : seed % 3 == 1 ? 0 : (int)p->part_size;
    call.a = fenced(&mappings[0], e.a, matrix_bytes(p, e.m, e.m, e.lda), gap, PROT_READ);
    call.b = fenced(&mappings[1], e.b, matrix_bytes(p, e.n, e.n, e.ldb), gap, PROT_READ);
    call.c = fenced(&mappings[2], e.c, matrix_bytes(p, e.m, e.n, e.ldc), gap, PROT_READ | PROT_WRITE);
    call.trana = (char)tolower(e.trana);
    call.tranb = (char)tolower(e.tranb);
    call.around = with_traps_and_another_rounding;
    solve_in_place(OURS, &call);
    tally_equation(&call, "fenced and trapping",
                   !same_result(&call, &expected) ? "the bits differ"
                   : state_was_changed            ? "the floating-point state changed"
                                                  : NULL);
    for (size_t i = 0; i < COUNT(mappings); i++) munmap(mappings[i].start, mappings[i].bytes);
    free(expected.c);
    free_equation(&e);
}

static void copy_block(const Precision *p, void *to, int64_t to_stride, const void *from, int64_t from_stride,
                       int64_t rows, int64_t columns) {
    for (int64_t j = 0; j < columns; j++)
        memcpy((char *)to + j * to_stride * element_size(p), (const char *)from + j * from_stride * element_size(p),
               rows * element_size(p));
}

/* [A C; 0 B], as xTRSEN has it; for a square C, B is A itself. With `is_far` the offsets pass 2^31. */
static void in_one_array(Equation e, bool is_far, uint64_t seed) {
    const Precision *p = e.precision;
    make_equation(&e, OVERFLOWING, seed);
    Equation apart = e;
    if (e.m == e.n) {
        apart.b = e.a;
        apart.ldb = e.lda;
    }
    Equation expected = solved_by(OURS, &apart);
    Equation call = e;
    int64_t order = e.m + e.n;
    int64_t stride = is_far ? ((int64_t)1 << 31) / (e.n - 1) + 1 : order;
    Mapping whole = map(matrix_bytes(p, order, order, stride), PROT_READ | PROT_WRITE);
    call.lda = call.ldb = call.ldc = stride;
    call.a = whole.start;
    call.c = whole.start + e.m * stride * element_size(p);
    call.b = (char *)call.c + e.m * element_size(p);
    copy_block(p, call.a, stride, e.a, e.lda, e.m, e.m);
    copy_block(p, call.b, stride, e.b, e.ldb, e.n, e.n);
    copy_block(p, call.c, stride, e.c, e.ldc, e.m, e.n);
    if (e.m == e.n) call.b = call.a;
    solve_in_place(OURS, &call);
    tally_equation(&call, "blocks of one array", same_result(&call, &expected) ? NULL : "the bits differ");
    munmap(whole.start, whole.bytes);
    free(expected.c);
    free_equation(&e);
}

void test_sylvester_arguments(void) {
    static const int shapes[][2] = {{1, 1}, {2, 2}, {3, 8}, {13, 4}, {53, 53}, {101, 7}, {9, 103}};
    uint64_t seed = 0;
    for (const Precision *p = PRECISIONS; p < PRECISIONS + 4; p++) {
        first_illegal_argument_is_reported(p, 0);
        first_illegal_argument_is_reported(p, 8);
        for (Side side = OURS; side < SIDES; side++) {
            query_sets_only_the_sizes(p, side, 5, -1);
            if (!p->is_complex) query_sets_only_the_sizes(p, side, -1, 5);
        }
        for (int options = 0; options < 16; options++) {
            Equation empty = equation_shape(p, options, options % 3 ? 4 : 0, options % 3 ? 0 : 4);
            solve_in_place(OURS, &empty);
            tally_equation(&empty, "an empty X with null arrays", judge_equation(&empty, &empty, SEPARATED));
            for (size_t k = 0; k < COUNT(shapes); k++) {
                Equation e = equation_shape(p, options, shapes[k][0], shapes[k][1]);
                seed++;
                fenced_and_trapping(e, seed / 3 % EQUATION_KINDS, seed);
                in_one_array(e, e.m == 53 && options < 4 && p->letter == 's', seed);
            }
        }
    }
}
