/* Our eigenvectors must pass the judge. On ordinary, diagonal and defective input they must be the reference's too, with
 * their signs and phases. */
#include "harness.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>

/* Around the widths of a vector, a micro-panel and a lane group; then a batch of 128 lanes, and each length of K block. */
static const int SMALL[] = {0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 12, 13, 17, 25, 33, 50};
static const int LARGE[] = {61, 129, 150, 301};

static long compared, wrong_in_reference;

static const char *disagreement(const Eigenproblem *one, const Eigenproblem *other, real tolerance) {
    const Precision *p = one->precision;
    for (Hand hand = 0; hand < HANDS; hand++)
        for (int64_t k = 0; is_wanted(one, hand) && k < one->n * one->m; k++) {
            size_t at = k % one->n + k / one->n * one->ldv[hand];
            if (!(cabsl(load(p, one->v[hand], at) - load(p, other->v[hand], at)) <= tolerance)) return "the vectors differ";
        }
    return NULL;
}

/* Multiplying T by a power of two changes nothing but the rounding of a square root. */
static const char *dependence_on_scale(Eigenproblem *e, const Eigenproblem *expected, uint64_t seed) {
    const Precision *p = e->precision;
    real factor = seed % 2 ? p->big * 1024 : 1 / p->big / 1024;
    for (int64_t j = 0; j < e->n; j++)
        for (int64_t i = 0; i < j + block_order(e, j); i++) store(p, e->t, i + j * e->ldt, t_entry(e, i, j) * factor);
    Eigenproblem scaled = vectors_by(OURS, e);
    const char *wrong = disagreement(&scaled, expected, 30 * p->eps) ? "they depend on the scale of T" : NULL;
    free_vectors(&scaled);
    return wrong;
}

static void check_eigenproblem(Eigenproblem e, Spectrum spectrum, uint64_t seed) {
    const Precision *p = e.precision;
    make_eigenproblem(&e, spectrum, seed);
    Eigenproblem other = e;
    other.is_third = !e.is_third, other.lwork = 129 * e.n + 1;
    Eigenproblem ours = vectors_by(OURS + seed % (SIDES - OURS), &e), twin = vectors_by(OURS, &other);
    const char *wrong = judge_eigenvectors(&e, &ours, spectrum);
    if (!wrong && !same_vectors(&ours, &twin)) wrong = "xTREVC and xTREVC3 differ";
    if (spectrum < WITH_FLAW && (spectrum <= DEFECTIVE || e.n < 20)) {
        Eigenproblem theirs = vectors_by(REFERENCE, &e);
        bool is_right = !judge_eigenvectors(&e, &theirs, spectrum);
        compared++, wrong_in_reference += !is_right;
        /* A defective matrix's vectors are sums whose terms may cancel. */
        if (!wrong && is_right && spectrum <= DEFECTIVE) wrong = disagreement(&ours, &theirs, spectrum == DEFECTIVE ? sqrtl(p->eps) * 30 : 30 * p->eps);
        if (!wrong && !is_right && spectrum == DISTINCT) wrong = "the judge rejects the reference";
        free_vectors(&theirs);
    }
    if (!wrong && spectrum == DISTINCT) wrong = dependence_on_scale(&e, &ours, seed);
    tally_eigenproblem(&ours, SPECTRUM_NAMES[spectrum], wrong);
    free_vectors(&ours), free_vectors(&twin), free_eigenproblem(&e);
}

/* T begins with `t`, by columns, and is diagonal from there to order `size`. `x` is that `column` of the result. */
static void known_case(const Precision *p, char side, int size, int n, const real *t, int column, const real *x) {
    Eigenproblem e = eigenproblem_shape(p, side == 'L', size > n ? size : n);
    make_eigenproblem(&e, DIAGONAL, 1);
    for (int j = 0; j < e.n; j++)
        for (int i = 0; i <= j + 1 && i < e.n; i++) store(p, e.t, i + j * e.ldt, i < n && j < n ? t[i + j * n] : i == j ? t[0] : 0);
    Eigenproblem ours = vectors_by(OURS, &e);
    Hand hand = side == 'L' ? LEFT : RIGHT;
    const char *wrong = judge_eigenvectors(&e, &ours, DEFECTIVE);
    for (int i = 0; i < n; i++) {
        /* Beside a T near overflow, a subnormal entry keeps only some of its few bits. */
        real tolerance = fabsl(x[i]) < 1 / p->big * p->eps ? fabsl(x[i]) / 4 : 4 * p->eps * fabsl(x[i]);
        if (!(cabsl(load(p, ours.v[hand], i + column * e.ldv[hand]) - x[i]) <= (x[i] == 0 ? p->eps * p->eps : tolerance))) wrong = "a wrong vector";
    }
    tally_eigenproblem(&ours, "a known case", wrong);
    free_vectors(&ours), free_eigenproblem(&e);
}

static void known_cases(const Precision *p, int size) {
    real top = p->part_size == 4 ? 3e38L : 1e308L, tiny = p->part_size == 4 ? 1e-36L : 1e-300L, eps = p->eps;
#define R(...) (const real[]){__VA_ARGS__}
    known_case(p, 'R', size, 2, R(top, 0, top, -top), 1, R(-0.5, 1));
    known_case(p, 'R', size, 3, R(0, 0, 0, top, 0, 0, top, 1, 1), 2, R(1, 0.5L / top, 0.5L / top));
    known_case(p, 'R', size, 2, R(tiny, 0, tiny, 2 * tiny), 1, R(1, 1));
    known_case(p, 'L', size, 3, R(0, 0, 0, 1, 0, 0, 0, 1e20L, 0), 0, R(0, 0, 1));
    /* A pivot under SMIN becomes +SMIN, and one of -SMIN stays. For the eigenvalue 0, SMIN is eps max|T| if T is tiny. */
    known_case(p, 'R', size, 2, R(1 - eps / 2, 0, 1, 1), 1, R(-1, eps));
    known_case(p, 'R', size, 2, R(1 - eps, 0, 1, 1), 1, R(1, eps));
    known_case(p, 'R', size, 2, R(0, 0, 1 / p->big / 1024, 0), 1, R(-1, eps));
    /* A block whose entries are all under SMIN counts as SMIN times the identity. */
    if (!p->is_complex) known_case(p, 'R', size, 3, R(1, -eps / 4, 0, eps / 2, 1, 0, 1, 2, 1), 2, R(-0.5, -1, eps / 2));
}

static void expect_rejection(const Eigenproblem *e, number factor, int64_t row, number added, const char *what) {
    Eigenproblem answer = vectors_by(OURS, e);
    int64_t column = (e->n - 1) * e->ldv[RIGHT];
    for (int64_t i = 0; i < e->n; i++)
        store(e->precision, answer.v[RIGHT], i + column, factor * load(e->precision, answer.v[RIGHT], i + column) + (i == row ? added : 0));
    tally_eigenproblem(&answer, "the judge", judge_eigenvectors(e, &answer, DISTINCT) ? NULL : what);
    free_vectors(&answer);
}

static void the_judge_rejects_wrong_answers(const Precision *p, int options, uint64_t seed) {
    Eigenproblem e = eigenproblem_shape(p, options, 7);
    make_eigenproblem(&e, DISTINCT, seed);
    expect_rejection(&e, -1, 0, 0, "it accepts a wrong sign");
    expect_rejection(&e, 0, 0, 0, "it accepts zeros");
    expect_rejection(&e, 2, 0, 0, "it accepts a wrong length");
    expect_rejection(&e, 1, 2, 3000 * p->eps, "it accepts a wrong entry");
    expect_rejection(&e, 1, 2, NAN, "it accepts a NaN");
    free_eigenproblem(&e);
}

void test_eigenvectors(void) {
    uint64_t seed = 0;
    for (const Precision *p = PRECISIONS; p < PRECISIONS + 4; p++) {
        for (int size = 0; size < 30; size += 6) known_cases(p, size);
        for (int k = 0; k < 8; k++) the_judge_rejects_wrong_answers(p, k % 2 * 3, ++seed);
        for (Spectrum spectrum = 0; spectrum < SPECTRA; spectrum++) {
            for (size_t k = 0; k < 18 * COUNT(SMALL); k++) check_eigenproblem(eigenproblem_shape(p, k % 18, SMALL[k / 18]), spectrum, ++seed);
            for (size_t k = 0; k < 3 * COUNT(LARGE); k++) check_eigenproblem(eigenproblem_shape(p, 3 * (k % 3) + (k + spectrum) % 2, LARGE[k / 3]), spectrum, ++seed);
        }
    }
    printf("xtrevc: of %ld calls, counted apart, the reference got %ld wrong.\n", compared, wrong_in_reference);
}
