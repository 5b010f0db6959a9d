/* Eigenvectors with known answers, and wrong answers that the judge must reject. */
#include "eigenvectors.h"

#include <stdlib.h>

#define R(...) \
    (const real[]) { __VA_ARGS__ }

/* The right vector in that `column` is `x`, for the matrix of order `n` whose columns are `t`. */
typedef struct {
    int n;
    const real *t;
    int column;
    const real *x;
} KnownVector;

/* The left vectors of J T^T J are the right vectors of T backward, where J reverses the order of the rows. */
static int64_t mirrored(Hand hand, int64_t n, int64_t i) { return hand == LEFT ? n - 1 - i : i; }

static void store_mirrored(Eigenproblem *e, Hand hand, int64_t i, int64_t j, number entry) {
    int64_t row = mirrored(hand, e->n, hand == LEFT ? j : i);
    int64_t column = mirrored(hand, e->n, hand == LEFT ? i : j);
    store(e->precision, e->t, row + column * e->ldt, entry);
}

static bool is_near(const Precision *p, number found, real expected) {
    /* Beside a T near overflow, a subnormal entry keeps only some of its few bits. */
    bool is_subnormal = fabsl(expected) < p->eps / p->big;
    real tolerance = fabsl(expected) * (is_subnormal ? 0.25 : 4 * p->eps);
    return cabsl(found - expected) <= (expected == 0 ? p->eps * p->eps : tolerance);
}

/* T goes on as a diagonal matrix up to order `size`, so that it takes the path of a large one. */
static void check_hand(const Precision *p, Hand hand, int size, KnownVector known) {
    int n = known.n;
    Eigenproblem e = eigenproblem_shape(p, hand == LEFT, size > n ? size : n);
    make_eigenproblem(&e, DIAGONAL, 1);
    for (int j = 0; j < e.n; j++)
        for (int i = 0; i <= j + 1 && i < e.n; i++)
            store_mirrored(&e, hand, i, j, i < n && j < n ? known.t[i + j * n] : i == j ? known.t[0] : 0);
    Eigenproblem ours = vectors_by(OURS, &e);
    const char *wrong = judge_eigenvectors(&e, &ours, ANY_SCALE);
    int64_t column = mirrored(hand, e.n, known.column);
    for (int i = 0; i < n; i++)
        if (!is_near(p, load(p, ours.v[hand], mirrored(hand, e.n, i) + column * e.ldv[hand]), known.x[i]))
            wrong = "a wrong vector";
    tally_eigenproblem(&ours, "a known case", wrong);
    free_vectors(&ours);
    free_eigenproblem(&e);
}

static void known_case(const Precision *p, int n, const real *t, int column, const real *x) {
    for (int size = 0; size < 30; size += 6)
        for (Hand hand = 0; hand < HANDS; hand++) check_hand(p, hand, size, (KnownVector){n, t, column, x});
}

static void at_the_ends_of_the_range(const Precision *p) {
    real top = p->part_size == 4 ? 3e38L : 1e308L;
    real tiny = p->part_size == 4 ? 1e-36L : 1e-300L;
    known_case(p, 2, R(top, 0, top, -top), 1, R(-0.5, 1));
    known_case(p, 3, R(0, 0, 0, top, 0, 0, top, 1, 1), 2, R(1, 0.5L / top, 0.5L / top));
    known_case(p, 2, R(tiny, 0, tiny, 2 * tiny), 1, R(1, 1));
    known_case(p, 3, R(0, 0, 0, 1e20L, 0, 0, 0, 1, 0), 2, R(1, 0, 0));
}

static void with_replaced_pivots(const Precision *p) {
    real eps = p->eps;
    /* A pivot under SMIN becomes +SMIN, and one of -SMIN stays. For the eigenvalue 0, SMIN is eps max|T| if T is tiny.
     */
    known_case(p, 2, R(1 - eps / 2, 0, 1, 1), 1, R(-1, eps));
    known_case(p, 2, R(1 - eps, 0, 1, 1), 1, R(1, eps));
    known_case(p, 2, R(0, 0, 1 / p->big / 1024, 0), 1, R(-1, eps));
    /* A block whose entries are all under SMIN counts as SMIN times the identity. */
    if (!p->is_complex) known_case(p, 3, R(1, -eps / 4, 0, eps / 2, 1, 0, 1, 2, 1), 2, R(-0.5, -1, eps / 2));

    /* The first row's sum is nothing but rounding error. */
    known_case(p, 3, R(0, 0, 0, 3, 3, 0, 1, 1, 0), 2, R(0, -1.0L / 3, 1));
    known_case(p, 3, R(0, 0, 0, 49, 49, 0, 1, 1, 0), 2, R(0, -1.0L / 49, 1));
    /* The error is born a row earlier. */
    known_case(p, 4, R(0, 0, 0, 0, 1, 1, 0, 0, 0, 3, 3, 0, 0, 1, 1, 0), 3, R(0, 0, -1.0L / 3, 1));
    known_case(p, 4, R(0, 0, 0, 0, 1, 1, 0, 0, 0, 49, 49, 0, 0, 1, 1, 0), 3, R(0, 0, -1.0L / 49, 1));
    /* But this coupling is a true one, however small. */
    known_case(p, 3, R(0, 0, 0, 0, 3, 0, eps * eps, 1, 0), 2, R(-1, 0, 0));

    /* An entry that is two replaced pivots below the largest still counts for a later row. */
    known_case(p, 5, R(0, 0, 0, 0, 0, 1, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 1, 0, 0, 0, 1, 0, 1, 0), 4, R(1, 0, 1, 0, 0));
    real huge = p->part_size == 4 ? 1e8L : 1e60L;
    known_case(p, 3, R(0, 0, 0, 0, 0, 0, huge, huge, 0), 2, R(-1, -1, 0));
}

/* Partial pivoting would take the block's tiny diagonal entry. */
static void with_a_badly_scaled_block(const Precision *p) {
    real s = p->part_size == 4 ? 1e5L : 1e12L;
    known_case(p, 3, R(0, -1 / s, 0, s, 0, 0, s, 1 / s, 10 / s), 2, R(1, -1.0L / 11, 1.0L / 11));
}

/* The last vector is 1 in every row but the first, whose sum has n - 2 terms that are each too small to change it. */
static void a_long_sum_does_not_drift(const Precision *p, Hand hand) {
    enum { N = 5000 };
    Eigenproblem e = eigenproblem_shape(p, 3 * 2 + (hand == LEFT), N);
    e.mm = 1;
    e.t = calloc(N * e.ldt, element_size(p));
    e.v[hand] = calloc(N, element_size(p));
    e.select = calloc(N, sizeof *e.select);
    e.select[mirrored(hand, N, N - 1)] = 1;
    real small = -0.49L * p->eps;
    store_mirrored(&e, hand, 0, 0, 0.125);
    store_mirrored(&e, hand, 0, N - 1, -1);
    for (int k = 1; k < N - 1; k++) {
        store_mirrored(&e, hand, k, k, -0x1p-10L);
        store_mirrored(&e, hand, k, N - 1, 0x1p-10L);
        store_mirrored(&e, hand, 0, k, small);
    }
    Eigenproblem ours = vectors_by(OURS, &e);
    real others = 0.125L / (1 - (N - 2) * small);
    bool is_right = load(p, ours.v[hand], mirrored(hand, N, 0)) == 1;
    /* The first row's bound is 30 eps (|T| |x|)(1), and its two large terms are of one size. */
    for (int i = 1; i < N; i++)
        is_right &= cabsl(load(p, ours.v[hand], mirrored(hand, N, i)) - others) <= 60 * p->eps * others;
    tally_eigenproblem(&ours, "a long sum", is_right ? NULL : "a wrong vector");
    free_vectors(&ours);
    free_eigenproblem(&e);
}

/* The last right vector is multiplied by `factor`, and then gains `added` in that `row`. */
static void expect_rejection(const Eigenproblem *e, number factor, int64_t row, number added, const char *what) {
    Eigenproblem answer = vectors_by(OURS, e);
    int64_t column = (e->n - 1) * e->ldv[RIGHT];
    for (int64_t i = 0; i < e->n; i++) {
        number entry = load(e->precision, answer.v[RIGHT], i + column);
        store(e->precision, answer.v[RIGHT], i + column, factor * entry + (i == row ? added : 0));
    }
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

/* The second vector of [1 eps; 0 2] is (eps, 1). No norm sees the loss of its first entry. */
static void the_judge_sees_each_row(const Precision *p) {
    Eigenproblem e = eigenproblem_shape(p, 0, 2);
    make_eigenproblem(&e, DIAGONAL, 1);
    const real t[] = {1, 0, p->eps, 2};
    for (int k = 0; k < 4; k++) store_mirrored(&e, RIGHT, k % 2, k / 2, t[k]);
    expect_rejection(&e, 1, 0, -p->eps, "it accepts a lost entry");
    free_eigenproblem(&e);
}

void test_eigenvectors_known_cases(void) {
    for (const Precision *p = PRECISIONS; p < PRECISIONS + 4; p++) {
        at_the_ends_of_the_range(p);
        with_replaced_pivots(p);
        if (!p->is_complex) with_a_badly_scaled_block(p);
        for (Hand hand = 0; hand < HANDS; hand++) a_long_sum_does_not_drift(p, hand);
        for (int k = 0; k < 8; k++) the_judge_rejects_wrong_answers(p, k % 2 * 3, k + 1);
        the_judge_sees_each_row(p);
    }
}
