/* Quasi-triangular systems with known answers, and wrong answers that the judge must reject. */
#include "quasi_triangular.h"

#include <stdlib.h>

#define R(...) \
    (const real[]) { __VA_ARGS__ }

enum { ADJOINT = 1, REAL_CASE = 2 };

/* T is by columns, and every entry of it is stored. A real system has no `b`. */
static QuasiSystem system_of(const Precision *p, int options, int n, const real *t, const real *b, real w,
                             const real *c) {
    QuasiSystem s = quasi_shape(p, options | (b ? 0 : REAL_CASE), n);
    make_quasi_system(&s, DOMINANT_FORM, 1);
    for (int k = 0; k < n * n; k++) store(p, s.t, k % n + k / n * s.ldt, t[k]);
    for (int k = 0; b && k < n; k++) store(p, s.b, k, b[k]);
    if (s.w) store(p, s.w, 0, w);
    for (int k = 0; k < (b ? 2 : 1) * n; k++) store(p, s.x, k, c[k]);
    return s;
}

static void expect(QuasiSystem s, const char *name, const real *x, real scale, int info) {
    solve_quasi_in_place(OURS, &s);
    bool is_right = s.scale == scale && s.info == info;
    for (size_t k = 0; k < unknowns_bytes(&s) / s.precision->part_size; k++) {
        real found = load_real(s.precision, s.x, k);
        is_right &= isnan(x[k]) ? isnan(found) : fabsl(found - x[k]) <= 4 * s.precision->eps * fabsl(x[k]);
    }
    tally_quasi_system(&s, name, is_right ? NULL : "wrong X, SCALE or INFO");
    free_quasi_system(&s);
}

static void where_the_reference_is_wrong(const Precision *p, int options) {
    real tiny = p->part_size == 4 ? 1e-36L : 1e-300L;
    expect(system_of(p, options, 3, R(1, 0, 1e20L, 0, 1, 0, 0, 0, 1), NULL, 0, R(1, 1, 1)), "below the subdiagonal",
           R(1, 1, 1), 1, 0);
    expect(system_of(p, options, 1, R(tiny), NULL, 0, R(tiny)), "a tiny T", R(1), 1, 0);
    expect(system_of(p, options, 2, R(1, 0, INFINITY, 1), NULL, 0, R(1, 1)), "an Inf", R(NAN, NAN), 0, 0);
}

/* The first row's sum overflows, though the solution is small. */
static void a_sum_that_overflows(const Precision *p) {
    enum { N = 8 };
    real top = 0.95L * p->largest;
    real pivot = 1.01L * p->eps * top;
    real t[N * N];
    real c[N];
    real x[N];
    for (int k = 0; k < N * N; k++) t[k] = k % N == 0 ? top : k % N == k / N ? pivot : 0;
    for (int i = 0; i < N; i++) {
        c[i] = pivot / 4;
        x[i] = i == 0 ? -(N - 1) / 4.0L : 0.25L;
    }
    expect(system_of(p, 0, N, t, NULL, 0, c), "a sum that overflows", x, 1, 0);
}

static void with_replaced_pivots(const Precision *p) {
    real eps = p->eps;
    expect(system_of(p, 0, 1, R(0), NULL, 0, R(1)), "a T of zeros", R(p->big), 1, 1);
    expect(system_of(p, 0, 2, R(1, 0, 0, -eps), NULL, 0, R(1, 1)), "a pivot of -SMIN", R(1, -1 / eps), 1, 0);
    expect(system_of(p, 0, 2, R(1, 0, 0, -eps / 2), NULL, 0, R(1, 1)), "a smaller pivot", R(1, 1 / eps), 1, 1);
    /* B counts toward SMIN. */
    expect(system_of(p, 0, 2, R(1, 0, 0, 0), R(0, 4), 0, R(0, 1, 0, 0)), "a large B", R(0, 0.25L / eps, -1 / eps, 0), 1,
           1);
    /* The last in the order of substitution counts. */
    const real *both = R(0, 0, 0, 0, 1, 1, 0, 1, 1);
    expect(system_of(p, 0, 3, both, NULL, 0, R(0, 0, 0)), "two perturbations", R(0, 0, 0), 1, 1);
    expect(system_of(p, ADJOINT, 3, both, NULL, 0, R(0, 0, 0)), "two perturbations", R(0, 0, 0), 1, 2);
}

/* M = [1 + i, 2 + 3 i; 0, 4 - 2 i], and x = (1 + 2 i, 3 + 4 i). The transpose is the conjugate one. */
static void complex_cases(const Precision *p) {
    expect(system_of(p, 0, 2, R(1, 0, 2, 4), R(1, 3), -2, R(-7, 20, 20, 10)), "a complex system", R(1, 3, 2, 4), 1, 0);
    expect(system_of(p, ADJOINT, 2, R(1, 0, 2, 4), R(1, 3), -2, R(3, 12, 1, 23)), "its adjoint", R(1, 3, 2, 4), 1, 0);
}

static void scale_is_the_largest_that_fits(const Precision *p, int options) {
    expect(system_of(p, options, 1, R(0.25), NULL, 0, R(p->big / 4)), "a solution of BIG", R(p->big), 1, 0);
    expect(system_of(p, options, 1, R(0.25), NULL, 0, R(p->big)), "a larger one", R(p->big), 0.25, 0);
    expect(system_of(p, options, 1, R(p->largest), NULL, 0, R(p->largest)), "a huge c", R(1), 1, 0);
}

static void the_judge_rejects_wrong_answers(const Precision *p, int options) {
    QuasiSystem s = quasi_shape(p, options, 6);
    make_quasi_system(&s, DOMINANT_FORM, 1);
    for (int mistake = 0; mistake < 5; mistake++) {
        QuasiSystem answer = quasi_solved_by(OURS, &s);
        if (mistake == 0) store(p, answer.x, 1, load(p, answer.x, 1) + 3000 * p->eps);
        if (mistake == 1) store(p, answer.x, 1, NAN);
        if (mistake == 2) answer.info = 1;
        for (size_t k = 0; mistake == 3 && k < unknowns_bytes(&s) / p->part_size; k++)
            store(p, answer.x, k, load(p, answer.x, k) / 2);
        if (mistake == 3) answer.scale = 0.5;
        const char *wrong = judge_quasi_system(&s, &answer, mistake == 4 ? FLAWED_FORM : DOMINANT_FORM);
        tally_quasi_system(&answer, "the judge", wrong ? NULL : "it accepts a wrong answer");
        free(answer.x);
    }
    free_quasi_system(&s);
}

void test_quasi_triangular_known_cases(void) {
    for (const Precision *p = PRECISIONS; p < PRECISIONS + 2; p++) {
        a_sum_that_overflows(p);
        with_replaced_pivots(p);
        complex_cases(p);
        for (int options = 0; options <= ADJOINT; options++) {
            where_the_reference_is_wrong(p, options);
            scale_is_the_largest_that_fits(p, options);
        }
        for (int options = 0; options < 4; options++) the_judge_rejects_wrong_answers(p, options);
    }
}
