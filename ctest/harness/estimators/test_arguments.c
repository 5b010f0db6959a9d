/* What the estimators do with their arguments and the caller's process. */
#define _GNU_SOURCE
#include "estimators.h"
#include "../shared/pages.h"
#include "../shared/traps.h"

#include <ctype.h>
#include <fenv.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>

/* Each form's arguments up to RCOND: M for NORM, U, D, N, L for KL or KD, K for KU, S for the leading
 * dimension, A for ANORM, and - for an array. */
static const char *const ARGUMENTS[FORMS] = {"MN-SA",  "MNLK-S-A", "UN-SA", "UN-A",
                                             "UNL-SA", "MUDN-S",   "MUDN-", "MUDNL-S"};

/* Makes that argument illegal, if the routine checks it. */
static bool spoil(Estimate *e, char argument) {
    switch (argument) {
    case 'M': e->norm = 0x11; break; /* '1' but for the bit that folds a letter's case. */
    case 'U': e->uplo = 'X'; break;
    case 'D': e->diag = 'X'; break;
    case 'N': e->n = -1; break;
    case 'L': e->kl = -1; break;
    case 'K': e->ku = -1; break;
    case 'S': e->lda--; break;
    case 'A': e->anorm = -e->precision->smallest; break;
    default: return false;
    }
    return true;
}

static void first_illegal_argument_is_reported(const Estimate *legal) {
    char name[16];
    snprintf(name, sizeof name, "%c%s", legal->precision->letter, FORM_NAMES[legal->form]);
    for (char *letter = name; *letter; letter++) *letter = (char)toupper(*letter);
    const char *arguments = ARGUMENTS[legal->form];
    for (int first = 0; arguments[first]; first++)
        for (int second = first; arguments[second]; second++)
            for (Side side = REFERENCE; side < SIDES; side++) {
                Estimate e = *legal;
                if (!spoil(&e, arguments[first]) || (second != first && !spoil(&e, arguments[second]))) continue;
                complaint = (Complaint){0};
                estimate_in(side, &e, NULL, NULL);
                bool reported =
                    complaint.calls == 1 && complaint.argument == first + 1 && strcmp(complaint.name, name) == 0;
                tally_estimate(&e, side == REFERENCE ? "the reference's checks" : "illegal argument",
                               e.info != -first - 1   ? "wrong INFO"
                               : !reported            ? "wrong XERBLA call"
                               : e.rcond != UNTOUCHED ? "RCOND was changed"
                                                      : NULL);
            }
}

static void expect(Estimate e, const char *test, real rcond, int info) {
    complaint = (Complaint){0};
    real ours = estimate(OURS, &e);
    bool right = (isnan(rcond) ? isnan(ours) : ours == rcond) && e.info == info && complaint.calls == 0;
    tally_estimate(&e, test, right ? NULL : "wrong RCOND, INFO or XERBLA call");
}

static void special_arguments(const Estimate *legal) {
    Estimate e = *legal;
    real usual = estimate(OURS, &e);
    e.norm = 'o';
    e.uplo = 'u';
    e.diag = 'n';
    expect(e, "lower case", usual, 0);

    e.n = 0;
    e.a = NULL;
    e.pivots = NULL;
    estimate_in(OURS, &e, NULL, NULL);
    tally_estimate(&e, "N = 0 with null arrays", e.rcond == 1 && e.info == 0 ? NULL : "wrong RCOND or INFO");

    e = *legal;
    if (is_triangle(&e)) return;
    const real anorms[][2] = {{0, 0},     {-0.0L, 0},  {INFINITY, 0},
                              {NAN, NAN}, {-NAN, NAN}, {e.precision->smallest, INFINITY}};
    for (size_t k = 0; k < COUNT(anorms); k++) {
        e.anorm = anorms[k][0];
        expect(e, "a special ANORM", anorms[k][1], e.form == GECON && anorms[k][1] == INFINITY);
    }
}

/* Exactly the owed workspace and the referenced factors, each ending at an unreadable page. */
static void fenced_and_trapping(Estimate e, Factors kind, uint64_t seed) {
    make_factors(&e, kind, seed);
    if (seed % 5 == 0) e.anorm = NAN;
    real expected = estimate(OURS, &e);
    Side side = OURS + seed % (SIDES - OURS);
    Estimate fenced_call = e;
    Mapping mappings[4];
    void *garbage = memset(malloc(work_bytes(&e)), 0x7f, work_bytes(&e));
    fenced_call.a = fenced(&mappings[0], e.a, factor_bytes(&e), -1, PROT_READ);
    fenced_call.pivots = fenced(&mappings[1], e.pivots, e.n * sizeof *e.pivots, -1, PROT_READ);
    fenced_call.around = with_traps_and_another_rounding;
    estimate_in(side, &fenced_call, fenced(&mappings[2], garbage, work_bytes(&e), -1, PROT_READ | PROT_WRITE),
                fenced(&mappings[3], garbage, second_work_bytes(&e, side), -1, PROT_READ | PROT_WRITE));
    bool same = isnan(expected) ? isnan(fenced_call.rcond) : fenced_call.rcond == expected;
    tally_estimate(&e, "fenced and trapping",
                   !same               ? "the bits differ"
                   : state_was_changed ? "the floating-point state changed"
                                       : NULL);
    for (size_t i = 0; i < COUNT(mappings); i++) munmap(mappings[i].start, mappings[i].bytes);
    free(garbage);
    free_factors(&e);
}

void test_estimators_arguments(void) {
    static const int sizes[] = {1, 2, 7, 19, 70, 133};
    uint64_t seed = 0;
    for (const Precision *p = PRECISIONS; p < PRECISIONS + 4; p++)
        for (Form form = 0; form < FORMS; form++) {
            Estimate legal = estimate_shape(p, form, 0, 4, 2, 1);
            make_factors(&legal, ORDINARY_FACTORS, 1);
            first_illegal_argument_is_reported(&legal);
            special_arguments(&legal);
            free_factors(&legal);
            for (size_t size = 0; size < COUNT(sizes); size++)
                for (int options = 0; options < 16; options++)
                    fenced_and_trapping(estimate_shape(p, form, options, sizes[size], options * sizes[size] / 12, 3),
                                        options / 8 ? WILD_FACTORS : ORDINARY_FACTORS, ++seed);
        }
}
