/* Sylvester equations with known answers, and wrong answers that the judge must reject. */
#include "sylvester.h"

#include <stdlib.h>

#define R(...) \
    (const real[]) { __VA_ARGS__ }

/* A is triangular, or one block, and B is one entry or that block. */
static void known_case(const Precision *p, int options, int m, int n, const real *a, const real *b, const real *c,
                       const real *x, real scale, int info) {
    Equation e = equation_shape(p, options, m, n);
    make_equation(&e, SEPARATED, 1);
    /* The transpose of a triangle of order 2, in reverse order, is the same triangle with its diagonal reversed. */
    bool reversed = e.trana != 'N' && n == 1;
    for (int k = 0; k < m * m; k++)
        store(p, e.a, k % m + k / m * e.lda, a[reversed && k % m == k / m ? m * m - 1 - k : k]);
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
    real huge = single ? 1e36L : 1e300L;
    real top = single ? 3e38L : 1e308L;
    real ratio = single ? 1e4L : 1e10L;
    known_case(p, options, 1, 1, R(0.25), R(0.25), R(huge), R(2 * huge), 1, 0);
    known_case(p, options, 1, 1, R(1 / huge), R(1 / huge), R(1 / huge), R(0.5), 1, 0);
    known_case(p, options, 1, 1, R(top), R(top), R(top), R(0.5), 1, 0);
    known_case(p, options, 2, 1, R(ratio, 0, ratio, 1), R(0), R(0, huge), R(-huge, huge), 1, 0);
    known_case(p, options, 1, 1, R(1), R(-1), R(1), R(1 / p->eps), 1, 1);
    known_case(p, options, 1, 1, R(INFINITY), R(1), R(1), R(NAN), 0, 1);
    known_case(p, options, 1, 1, R(1), R(NAN), R(1), R(NAN), 0, 0);
    known_case(p, options, 1, 1, R(1), R(1), R(INFINITY), R(NAN), 0, 0);
    known_case(p, options, 1, 1, R(0), R(0), R(1), R(p->big), 1, 1);
    known_case(p, options, 1, 1, R(0.5), R(0.5), R(p->largest), R(p->largest), 1, 0);
    known_case(p, options, 1, 1, R(0.25), R(0.25), R(2 * p->big / p->eps), R(p->big), p->eps / 4, 0);
    /* X is 2^MAX. It is scaled only if the pivot is under 1, and a product with it overflows. */
    real power = p->big / p->eps * 2;
    known_case(p, options, 1, 1, R(1.5), R(-1), R(power / 2), R(power), 1, 0);
    known_case(p, options, 1, 1, R(3), R(-2), R(power), R(power), 1, 0);
    known_case(p, options, 1, 1, R(2.5), R(-2), R(power / 2), R(p->big), p->eps / 2, 0);
    if (!p->is_complex) known_case(p, options, 2, 2, R(0, -1, 1, 0), R(0, -1, 1, 0), R(1, 1, 1, 1), NULL, 1, 1);
}

/* An equation whose A, B and C begin with these, by columns. It has order `size` if that is more, so that it takes the
 * path of a large one. The further unknowns stand apart, with `filler` on both diagonals and zeros in C. */
static Equation padded(const Precision *p, int options, int size, real filler, int m, int n, const real *a,
                       const real *b, const real *c) {
    Equation e = equation_shape(p, options, m > size ? m : size, n > size ? n : size);
    make_equation(&e, SEPARATED, 1);
    for (int j = 0; j < e.m; j++)
        for (int i = 0; i < e.m && i <= j + 1; i++)
            store(p, e.a, i + j * e.lda, i < m && j < m ? a[i + j * m] : i == j ? filler : 0);
    for (int j = 0; j < e.n; j++)
        for (int i = 0; i < e.n; i++)
            store(p, e.b, i + j * e.ldb, e.isgn * (i < n && j < n ? b[i + j * n] : i == j ? filler : 0));
    for (int j = 0; j < e.n; j++)
        for (int i = 0; i < e.m; i++) store(p, e.c, i + j * e.ldc, i < m && j < n ? c[i + j * m] : 0);
    return e;
}

static bool is_near(const Equation *e, int i, int j, number expected, real tolerance) {
    return cabsl(load(e->precision, e->c, i + j * e->ldc) - expected) <= tolerance;
}

static void conclude_case(Equation *e, const char *name, bool is_right, real scale, int info) {
    tally_equation(e, name, is_right && e->scale == scale && e->info == info ? NULL : "wrong X, SCALE or INFO");
    free_equation(e);
}

/* A is one block, and B has real eigenvalues. */
static void no_error_flows_backward(const Precision *p, int options, int size) {
    Equation e = padded(p, options, size, 1, 2, 2, R(1, -3, 2, 1), R(1, 0, 10, 2), R(1e-20L, 1e-20L, 1, 1));
    solve_in_place(OURS, &e);
    conclude_case(&e, "a tiny first column",
                  is_near(&e, 0, 0, 0, 1e-20L * p->eps) && is_near(&e, 1, 0, 5e-21L, 1e-20L * p->eps), 1, 0);

    e = padded(p, options, size, 1, 2, 3, R(1, -3, 2, 1), R(1, 0, 0, 10, 2, 0, p->part_size == 4 ? 1e5L : 1e13L, 0, 1),
               R(0, 0, 1, 1, 0, 0));
    solve_in_place(OURS, &e);
    conclude_case(&e, "a third column of zeros", is_near(&e, 0, 2, 0, 0) && is_near(&e, 1, 2, 0, 0), 1, 0);
}

/* Rows 3 and 4 of X are near 1 / t, and rows 1 and 2 are `top / t` times that. */
static void one_step_gains_the_whole_range(const Precision *p, int options, int size) {
    real t = p->part_size == 4 ? 1e-36L : 1e-300L;
    real top = p->part_size == 4 ? 1e38L : 1e308L;
    Equation e = padded(p, options, size, top / 4, 4, 2, R(t, -t, 0, 0, t, t, 0, 0, top, 0, t, -t, 0, 0, t, t),
                        R(t, -t, t, t), R(1, 1, 1, 1, 1, 1, 1, 1));
    if (!e.is_third) {
        /* The reference scales for the last two rows, and overflows all the same in the first two. */
        Equation theirs = solved_by_reference(e);
        solve_in_place(OURS, &e);
        bool both_overflow = has_overflowed(&theirs) && has_overflowed(&e);
        tally_equation(&e, "two tiny blocks", both_overflow ? NULL : "it does not overflow with the reference");
        free(theirs.c);
        free_equation(&e);
        return;
    }
    solve_in_place(OURS, &e);
    /* The exact solution's first two rows are these times -top / (16 t^2). */
    real expected[] = {2, 1, 1, 0};
    real unit = creall(load(p, e.c, 0)) / expected[0];
    bool is_right = -2 * unit > p->big / 2 && -2 * unit <= p->big;
    for (int k = 0; k < 4; k++) is_right &= is_near(&e, k % 2, k / 2, expected[k] * unit, -30 * p->eps * unit);
    conclude_case(&e, "two tiny blocks", is_right, 0, 0);
}

/* The Lyapunov equation of the resonator [0 1; -w^2 -d] in its Schur basis, and of that matrix itself. */
static void resonators_are_balanced(const Precision *p, int options, int size) {
    const int transposed_b = 2;
    real w2 = p->part_size == 4 ? 1e6L : 1e14L;
    real d = p->part_size == 4 ? 10 : 1e5L;
    Equation e =
        padded(p, options | transposed_b, size, -w2, 2, 2, R(-d, -w2, 1, -d), R(-d, -w2, 1, -d), R(-1, 0, 0, -1));
    solve_in_place(OURS, &e);
    real x01 = (1 - w2) / (4 * (d * d + w2));
    real x00 = (0.5L + x01) / d;
    real x11 = (0.5L - w2 * x01) / d;
    real digits = 30 * p->eps;
    bool is_right = is_near(&e, 0, 0, x00, digits * x00) && is_near(&e, 1, 1, x11, digits * x11);
    conclude_case(&e, "a resonator", is_right && is_near(&e, 0, 1, x01, digits * sqrtl(x00 * x11)), 1, 1);

    e = padded(p, options | transposed_b, size, -w2, 2, 2, R(0, -w2, 1, -d), R(0, -w2, 1, -d), R(-1, 0, 0, -1));
    solve_in_place(OURS, &e);
    x11 = (1 + w2) / (2 * d);
    x00 = (x11 + d / 2) / w2;
    conclude_case(&e, "a resonator as it is written",
                  is_near(&e, 0, 0, x00, 1000 * p->eps * x00) && is_near(&e, 1, 1, x11, 1000 * p->eps * x11), 1, 1);
}

/* Partial pivoting would take the block's tiny diagonal entry. The second equation is the transpose of the first. */
static void a_badly_scaled_block_is_solved(const Precision *p, int options, int size) {
    real s = p->part_size == 4 ? 1e3L : 1e7L;
    real tolerance = 4 * p->eps;
    Equation e = padded(p, options, size, 1, 2, 1, R(0, -1 / s, s, 0), R(2 / s), R(0.3L * s - 0.2L / s, 0.7L / s));
    solve_in_place(OURS, &e);
    conclude_case(&e, "a badly scaled block in A",
                  is_near(&e, 0, 0, -0.1L, tolerance) && is_near(&e, 1, 0, 0.3L, tolerance), 1, 0);

    e = padded(p, options, size, 1, 1, 2, R(2 / s), R(0, s, -1 / s, 0), R(0.3L * s - 0.2L / s, 0.7L / s));
    solve_in_place(OURS, &e);
    conclude_case(&e, "a badly scaled block in B",
                  is_near(&e, 0, 0, -0.1L, tolerance) && is_near(&e, 0, 1, 0.3L, tolerance), 1, 0);
}

static void a_subnormal_survives_division(const Precision *p, int options, int m, int n) {
    Equation e = padded(p, options, n, 0, 0, 0, NULL, NULL, NULL);
    real pivot = p->part_size == 4 ? 1e-28L : 1e-280L;
    e.m = m;
    for (int i = 0; i < m; i++) store(p, e.a, i + i * e.lda, CMPLXL(pivot, pivot));
    for (int k = 0; k < m * n; k++) store(p, e.c, k % m + k / m * e.ldc, p->smallest);
    solve_in_place(OURS, &e);
    number x = p->smallest / CMPLXL(pivot, pivot);
    bool is_right = true;
    for (int k = 0; k < m * n; k++) is_right &= is_near(&e, k % m, k / m, x, 4 * p->eps * cabsl(x));
    conclude_case(&e, "a subnormal C", is_right, 1, 0);
}

static void expect_rejection(const Equation *e, Equation *wrong, EquationKind kind, const char *what) {
    tally_equation(wrong, "the judge", judge_equation(e, wrong, kind) ? NULL : what);
    free(wrong->c);
}

static void multiply(Equation *e, real factor) {
    for (int64_t k = 0; k < e->m * e->n; k++)
        store(e->precision, e->c, k % e->m + k / e->m * e->ldc,
              factor * load(e->precision, e->c, k % e->m + k / e->m * e->ldc));
    e->scale *= factor;
}

static void the_judge_rejects_wrong_answers(const Precision *p, int options) {
    Equation e = equation_shape(p, options, 5, 4);
    Equation answer;
    make_equation(&e, SEPARATED, 1);
    answer = solved_by(OURS, &e);
    store(p, answer.c, 1, load(p, answer.c, 1) + 3000 * p->eps);
    expect_rejection(&e, &answer, SEPARATED, "it accepts a wrong entry");
    answer = solved_by(OURS, &e);
    store(p, answer.c, 1, NAN);
    expect_rejection(&e, &answer, SEPARATED, "it accepts a NaN");
    answer = solved_by(OURS, &e);
    multiply(&answer, 0.5);
    expect_rejection(&e, &answer, SEPARATED, "it accepts needless scaling");
    answer = solved_by(OURS, &e);
    multiply(&answer, 0);
    answer.scale = 1;
    expect_rejection(&e, &answer, SEPARATED, "it accepts an X of zeros");
    answer = solved_by(OURS, &e);
    answer.info = 1;
    expect_rejection(&e, &answer, SEPARATED, "it accepts a wrong INFO");
    answer = solved_by(OURS, &e);
    expect_rejection(&e, &answer, FLAWED, "it accepts a hidden Inf or NaN");
    free_equation(&e);

    e = padded(p, options, 0, 0, 1, 1, R(2.5), R(-2), R(p->largest / 4));
    answer = solved_by(OURS, &e);
    multiply(&answer, 1 / answer.scale);
    expect_rejection(&e, &answer, NEAR_OVERFLOW, "it accepts an X whose product with A overflows");
    answer = solved_by(OURS, &e);
    multiply(&answer, 0.5);
    expect_rejection(&e, &answer, NEAR_OVERFLOW, "it accepts too small a SCALE");
    free_equation(&e);
}

void test_sylvester_known_cases(void) {
    for (const Precision *p = PRECISIONS; p < PRECISIONS + 4; p++) {
        for (int options = 0; options < 16; options++) {
            known_cases(p, options);
            the_judge_rejects_wrong_answers(p, options);
        }
        /* No transposes, with either sign and either routine. */
        for (int options = 0; options < 16; options += 4)
            for (int size = 0; size < 20; size++) {
                if (p->is_complex) {
                    a_subnormal_survives_division(p, options, 1 + size / 2, 1 + size);
                    continue;
                }
                no_error_flows_backward(p, options, size);
                one_step_gains_the_whole_range(p, options, size);
                resonators_are_balanced(p, options, size);
                a_badly_scaled_block_is_solved(p, options, size);
            }
    }
}
