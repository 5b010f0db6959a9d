/* Our Sylvester solves must pass the judge. The reference gets the same input: where it is wrong that is counted
 * apart, and on ordinary input the two must agree. */
#include "harness.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

/* Around each vector's width, and each tile's: 24, 48 or 96 entries. */
static const int SMALL[] = {0, 1, 2, 3, 4, 5, 7, 9, 17};
static const int LARGE[][2] = {{24, 25}, {26, 23}, {33, 33}, {47, 49}, {50, 48}, {97, 5}, {6, 98}, {99, 97}, {301, 2}, {3, 301}};

static long equations, wrong_in_reference, perturbed, scaled;

static const char *disagreement(const Equation *ours, const Equation *theirs) {
    const Precision *p = ours->precision;
    for (int64_t k = 0; k < ours->m * ours->n; k++) {
        size_t at = k % ours->m + k / ours->m * ours->ldc;
        if (!(cabsl(load(p, ours->c, at) - load(p, theirs->c, at)) <= 30 * p->eps)) return "X differs from the reference's";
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

/* The reference's xTRSYL takes its norms over the whole of A and B. */
static Equation solved_by_reference(Equation e) {
    const Precision *p = e.precision;
    for (int64_t k = 0; k < e.m * e.m; k++) store(p, e.a, k % e.m + k / e.m * e.lda, form_entry(p, e.a, e.lda, k % e.m, k / e.m));
    for (int64_t k = 0; k < e.n * e.n; k++) store(p, e.b, k % e.n + k / e.n * e.ldb, form_entry(p, e.b, e.ldb, k % e.n, k / e.n));
    e.is_third = false;
    return solved_by(REFERENCE, &e);
}

static void check_equation(Equation e, EquationKind kind, uint64_t seed) {
    make_equation(&e, kind, seed);
    Equation other = e;
    other.is_third = !e.is_third;
    Equation ours = solved_by(OURS + seed % (SIDES - OURS), &e), twin = solved_by(OURS, &other);
    const char *wrong = judge_equation(&e, &ours, kind);
    if (!wrong && !padding_is_intact(&e, &ours)) wrong = "the padding of C was written";
    if (!wrong && (memcmp(ours.c, twin.c, matrix_bytes(e.precision, e.m, e.n, e.ldc)) || ours.scale != twin.scale || ours.info != twin.info))
        wrong = "xTRSYL and xTRSYL3 differ";
    if (kind < FLAWED && e.m * e.n > 0 && (kind == SEPARATED || e.m * e.n < 1000)) {
        Equation theirs = solved_by_reference(e);
        equations++, perturbed += ours.info == 1, scaled += ours.scale < 1;
        wrong_in_reference += judge_residual(&e, &theirs, false) != NULL;
        if (!wrong && kind == SEPARATED) wrong = disagreement(&ours, &theirs);
        /* So both give the same INFO, but within rounding of the threshold. */
        if (kind <= STEEP) tally_equation(&theirs, "the reference's INFO", judge_perturbation(&e, &theirs));
        free(theirs.c);
    }
    tally_equation(&ours, EQUATION_KIND_NAMES[kind], wrong);
    free(ours.c);
    free(twin.c);
    free_equation(&e);
}

/* A is triangular, or one block, and B is one entry or that block. */
static void known_case(const Precision *p, int options, int m, int n, const real *a, const real *b, const real *c, const real *x, real scale, int info) {
    Equation e = equation_shape(p, options, m, n);
    make_equation(&e, SEPARATED, 1);
    /* The transpose of a triangle of order 2, in reverse order, is the same triangle with its diagonal reversed. */
    bool reversed = e.trana != 'N' && n == 1;
    for (int k = 0; k < m * m; k++) store(p, e.a, k % m + k / m * e.lda, a[reversed && k % m == k / m ? m * m - 1 - k : k]);
    for (int k = 0; k < n * n; k++) store(p, e.b, k % n + k / n * e.ldb, e.isgn * b[k]);
    for (int k = 0; k < m * n; k++) store(p, e.c, k % m + k / m * e.ldc, c[reversed ? m - 1 - k : k]);
    solve_in_place(OURS, &e);
    bool right = e.scale == scale && e.info == info;
    for (int k = 0; x && k < m; k++) {
        number found = load(p, e.c, reversed ? m - 1 - k : k);
        right &= isnan(x[k]) ? !isfinite(creall(found)) : cabsl(found - x[k]) <= 2 * p->eps * fabsl(x[k]);
    }
    tally_equation(&e, "a known case", right ? NULL : "wrong X, SCALE or INFO");
    free_equation(&e);
}

static void known_cases(const Precision *p, int options) {
    bool single = p->part_size == 4;
    real huge = single ? 1e36L : 1e300L, top = single ? 3e38L : 1e308L, steep = single ? 1e4L : 1e10L;
#define R(...) (const real[]){__VA_ARGS__}
    known_case(p, options, 1, 1, R(0.25), R(0.25), R(huge), R(2 * huge), 1, 0);
    known_case(p, options, 1, 1, R(1 / huge), R(1 / huge), R(1 / huge), R(0.5), 1, 0);
    known_case(p, options, 1, 1, R(top), R(top), R(top), R(0.5), 1, 0);
    known_case(p, options, 2, 1, R(steep, 0, steep, 1), R(0), R(0, huge), R(-huge, huge), 1, 0);
    known_case(p, options, 1, 1, R(1), R(-1), R(1), R(1 / p->eps), 1, 1);
    known_case(p, options, 1, 1, R(INFINITY), R(1), R(1), R(NAN), 0, 0);
    known_case(p, options, 1, 1, R(0), R(0), R(1), R(p->big), 1, 1);
    known_case(p, options, 1, 1, R(0.5), R(0.5), R(p->largest), R(p->largest), 1, 0);
    known_case(p, options, 1, 1, R(0.25), R(0.25), R(2 * p->big / p->eps), R(p->big), p->eps / 4, 0);
    if (!p->is_complex) known_case(p, options, 2, 2, R(0, -1, 1, 0), R(0, -1, 1, 0), R(1, 1, 1, 1), NULL, 1, 1);
}

void test_equations(void) {
    uint64_t seed = 0;
    /* A solve retries until its result is finite, so a fault there would never end. */
    alarm(1200);
    for (const Precision *p = PRECISIONS; p < PRECISIONS + 4; p++) {
        for (int options = 0; options < 16; options++) known_cases(p, options);
        for (EquationKind kind = 0; kind < EQUATION_KINDS; kind++) {
            for (size_t k = 0; k < 16 * COUNT(SMALL) * COUNT(SMALL); k++)
                check_equation(equation_shape(p, k % 16, SMALL[k / 16 % COUNT(SMALL)], SMALL[k / 16 / COUNT(SMALL)]), kind, ++seed);
            for (size_t k = 0; k < 4 * COUNT(LARGE); k++)
                check_equation(equation_shape(p, k % 4 + 4 * ((kind + k / 4) % 4), LARGE[k / 4][0], LARGE[k / 4][1]), kind, ++seed);
        }
        /* Past one window of a product, with packed rows that are kept. */
        check_equation(equation_shape(p, 1, 400, 100), SEPARATED, ++seed);
        check_equation(equation_shape(p, 6, 50, 400), STEEP, ++seed);
    }
    alarm(0);
    printf("xtrsyl: of %ld equations %ld were scaled and %ld perturbed. Counted apart, the reference got %ld wrong.\n", equations, scaled,
           perturbed, wrong_in_reference);
    tally(NULL, "trsyl", 20 * scaled > equations && 20 * perturbed > equations ? NULL : "too few were hard");
}
