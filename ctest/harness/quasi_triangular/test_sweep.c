/* Our quasi-triangular solves must pass the judge. The reference gets the same input where it stays in range. */
#include "quasi_triangular.h"

#include <stdio.h>
#include <stdlib.h>

/* Around each panel's and each group's width. */
static const int ORDERS[] = {1, 2, 3, 4, 5, 7, 8, 9, 10, 16, 17, 33, 47, 49, 70};
static const int LARGE_ORDERS[] = {127, 130, 301, 1100};

static long systems, scaled, underflowed, perturbed[3];

/* It reads all of T, writes to WORK, and takes only 1 for true. */
static QuasiSystem solved_by_reference(QuasiSystem s) {
    const Precision *p = s.precision;
    double unset = 0;
    for (int64_t k = 0; k < s.n * s.n; k++)
        store(p, s.t, k % s.n + k / s.n * s.ldt, form_entry(p, s.t, s.ldt, k % s.n, k / s.n));
    s.ltran = s.ltran != 0;
    s.lreal = s.lreal != 0;
    s.w = s.w ? s.w : &unset;
    s.work = nan_filled(s.n * p->part_size);
    QuasiSystem solved = quasi_solved_by(REFERENCE, &s);
    free(s.work);
    return solved;
}

static const char *disagreement(const QuasiSystem *ours, const QuasiSystem *theirs) {
    for (int64_t i = 0; i < ours->n; i++)
        if (!(cabsl(quasi_unknown(ours, i) - quasi_unknown(theirs, i)) <= 60 * ours->precision->eps))
            return "X differs from the reference's";
    return NULL;
}

static void check_system(QuasiSystem s, FormKind kind, uint64_t seed) {
    make_quasi_system(&s, kind, seed);
    QuasiSystem ours = quasi_solved_by(OURS + seed % (SIDES - OURS), &s);
    const char *wrong = judge_quasi_system(&s, &ours, kind);
    if (kind <= SINGULAR_FORM) {
        QuasiSystem theirs = solved_by_reference(s);
        if (!wrong && kind == DOMINANT_FORM) wrong = disagreement(&ours, &theirs);
        /* So both give the same INFO, but within rounding of SMIN. */
        tally_quasi_system(&theirs, "the reference's INFO", judge_quasi_info(&s, &theirs));
        free(theirs.x);
    }
    tally_quasi_system(&ours, FORM_KIND_NAMES[kind], wrong);
    if (!wrong && kind < FLAWED_FORM) {
        systems++;
        scaled += 0 < ours.scale && ours.scale < 1;
        underflowed += ours.scale == 0;
        perturbed[ours.info]++;
    }
    free(ours.x);
    free_quasi_system(&s);
}

void test_quasi_triangular_sweep(void) {
    uint64_t seed = 0;
    for (const Precision *p = PRECISIONS; p < PRECISIONS + 2; p++)
        for (FormKind kind = 0; kind < FORM_KINDS; kind++) {
            for (size_t k = 0; k < COUNT(ORDERS); k++)
                for (int turn = 0; turn < (ORDERS[k] <= 10 ? 800 : 80); turn++)
                    check_system(quasi_shape(p, turn % 8, ORDERS[k]), kind, ++seed);
            for (size_t k = 0; k < 4 * COUNT(LARGE_ORDERS); k++)
                if (LARGE_ORDERS[k / 4] < 1000 || kind == DOMINANT_FORM || kind == GROWING_FORM)
                    check_system(quasi_shape(p, k % 4, LARGE_ORDERS[k / 4]), kind, ++seed);
        }
    printf("xlaqtr: of %ld systems %ld were scaled, %ld had SCALE = 0, and %ld and %ld had INFO = 1 and 2.\n", systems,
           scaled, underflowed, perturbed[1], perturbed[2]);
    bool were_hard = fmin(fmin(scaled, underflowed), fmin(perturbed[1], perturbed[2])) > systems / 100;
    tally("laqtr", were_hard ? NULL : "too few were hard");
}
