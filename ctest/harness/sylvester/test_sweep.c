/* Our Sylvester solves must pass the judge. The reference gets the same input: where it is wrong that is counted
 * apart, and on ordinary input the two must agree. */
#include "sylvester.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

/* Around each vector's width, and each tile's: 24, 48 or 96 entries. */
static const int SMALL[] = {0, 1, 2, 3, 4, 5, 7, 9, 17};
static const int LARGE[][2] = {{24, 25}, {26, 23}, {33, 33}, {47, 49}, {50, 48},
                               {97, 5},  {6, 98},  {99, 97}, {301, 2}, {3, 301}};

static long equations, wrong_in_reference, perturbed, scaled;

static const char *disagreement(const Equation *ours, const Equation *theirs) {
    const Precision *p = ours->precision;
    for (int64_t k = 0; k < ours->m * ours->n; k++) {
        size_t at = k % ours->m + k / ours->m * ours->ldc;
        if (!(cabsl(load(p, ours->c, at) - load(p, theirs->c, at)) <= 30 * p->eps))
            return "X differs from the reference's";
    }
    return NULL;
}

static bool padding_is_intact(const Equation *before, const Equation *after) {
    size_t size = element_size(before->precision);
    for (int64_t j = 0; before->m > 0 && j + 1 < before->n; j++) {
        size_t at = (j * before->ldc + before->m) * size;
        if (memcmp((char *)before->c + at, (char *)after->c + at, (before->ldc - before->m) * size)) return false;
    }
    return true;
}

static void check_equation(Equation e, EquationKind kind, uint64_t seed) {
    make_equation(&e, kind, seed);
    Equation other = e;
    other.is_third = !e.is_third;
    Equation ours = solved_by(OURS + seed % (SIDES - OURS), &e);
    Equation twin = solved_by(OURS, &other);
    const char *wrong = judge_equation(&e, &ours, kind);
    if (!wrong && !padding_is_intact(&e, &ours)) wrong = "the padding of C was written";
    bool is_same = !memcmp(ours.c, twin.c, matrix_bytes(e.precision, e.m, e.n, e.ldc)) && ours.scale == twin.scale &&
                   ours.info == twin.info;
    bool may_differ = kind != FLAWED && !is_representable(e.is_third ? &ours : &twin);
    if (!wrong && !is_same) wrong = may_differ ? judge_equation(&other, &twin, kind) : "xTRSYL and xTRSYL3 differ";
    if (kind < FLAWED && e.m * e.n > 0 && (kind == SEPARATED || e.m * e.n < 1000)) {
        Equation theirs = solved_by_reference(e);
        equations++;
        perturbed += ours.info == 1;
        scaled += ours.scale < 1;
        wrong_in_reference += judge_residual(&e, &theirs, false) != NULL;
        if (!wrong && kind == SEPARATED) wrong = disagreement(&ours, &theirs);
        /* So both give the same INFO, but within rounding of the threshold. */
        if (kind <= OVERFLOWING) tally_equation(&theirs, "the reference's INFO", judge_perturbation(&e, &theirs));
        free(theirs.c);
    }
    tally_equation(&ours, EQUATION_KIND_NAMES[kind], wrong);
    free(ours.c);
    free(twin.c);
    free_equation(&e);
}

void test_sylvester_sweep(void) {
    uint64_t seed = 0;
    for (const Precision *p = PRECISIONS; p < PRECISIONS + 4; p++) {
        for (EquationKind kind = 0; kind < EQUATION_KINDS; kind++) {
            for (size_t k = 0; k < 16 * COUNT(SMALL) * COUNT(SMALL); k++)
                check_equation(equation_shape(p, k % 16, SMALL[k / 16 % COUNT(SMALL)], SMALL[k / 16 / COUNT(SMALL)]),
                               kind, ++seed);
            for (size_t k = 0; k < 4 * COUNT(LARGE); k++)
                check_equation(equation_shape(p, k % 4 + 4 * ((kind + k / 4) % 4), LARGE[k / 4][0], LARGE[k / 4][1]),
                               kind, ++seed);
        }
        /* Past one window of a product, with packed rows that are kept. */
        check_equation(equation_shape(p, 1, 400, 100), SEPARATED, ++seed);
        check_equation(equation_shape(p, 6, 50, 400), OVERFLOWING, ++seed);
    }
    printf("xtrsyl: of %ld equations %ld were scaled and %ld perturbed. Counted apart, the reference got %ld wrong.\n",
           equations, scaled, perturbed, wrong_in_reference);
    tally("trsyl", 20 * scaled > equations && 20 * perturbed > equations ? NULL : "too few were hard");
}
