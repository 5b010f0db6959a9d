/* No driver is worse off over our solves. The reference's estimators, xGESVX and xGBSVX run twice: over the reference's
 * solves, and over ours. */
#include "estimators.h"
#include "../shared/interposed.h"

#include <stdio.h>
#include <stdlib.h>

static long compared, excused;

/* xGESVX or xGBSVX of the matrix itself, with one right-hand side of zeros. */
static real expert_driver(Estimate *e, const Matrix *m) {
    const Precision *p = e->precision;
    Estimate matrix = *e;
    Estimate factors = *e;
    store_matrix(&matrix, m);
    allocate_factors(&factors);
    size_t size = element_size(p);
    size_t bytes = 4 * e->n * size;
    char *arrays = calloc(6, bytes);
    char equed = 'N';
    char *trans = e->norm == 'I' ? "T" : "N";
    void *r = arrays;
    void *c = arrays + bytes;
    void *b = arrays + 2 * bytes;
    void *x = arrays + 3 * bytes;
    void *work = arrays + 4 * bytes;
    void *second_work = arrays + 5 * bytes;
    void *band = (char *)matrix.a + e->kl * size;
    int32_t n = e->n;
    int32_t kl = e->kl;
    int32_t ku = e->ku;
    int32_t lda = e->lda;
    int32_t one = 1;
    int32_t info;
    double rcond, ferr, berr;
#define REST factors.a, &lda, factors.pivots, &equed, r, c, b, &n, x, &n, &rcond, &ferr, &berr, work, second_work, &info
    if (e->form == GECON)
        call_routine(find_routine(REFERENCE, p, "gesvx"),
                     (void *[MOST_ARGUMENTS]){"N", trans, &n, &one, matrix.a, &lda, REST});
    else
        call_routine(find_routine(REFERENCE, p, "gbsvx"),
                     (void *[MOST_ARGUMENTS]){"N", trans, &n, &kl, &ku, &one, band, &lda, REST});
    free(arrays);
    free_factors(&matrix);
    free_factors(&factors);
    e->info = info;
    return e->rcond = load_real(p, &rcond, 0);
}

/* Leaves in `e` the results over our solves. */
static void compare(Estimate *e, const Matrix *m, bool expert) {
    real rconds[2];
    real eps = e->precision->eps;
    int64_t infos[2];
    interposition.returned_non_finite = false;
    for (Side solver = REFERENCE; solver <= OURS; solver++) {
        interposition.preload = solver == OURS ? LIBLATRS : NOTHING;
        rconds[solver] = expert ? expert_driver(e, m) : estimate(REFERENCE, e);
        infos[solver] = e->info;
    }
    real theirs = rconds[REFERENCE];
    real ours = rconds[OURS];
    /* INFO = N + 1 says only that RCOND is below a threshold, which two right estimates may straddle. */
    bool straddles = expert && fminl(ours, theirs) > eps / 20 && fmaxl(ours, theirs) < 10 * eps;
    const char *wrong = isnan(theirs)                                                     ? NULL
                        : isnan(ours)                                                     ? "RCOND is NaN"
                        : ours > 10 * theirs && ours >= eps                               ? "RCOND is too large"
                        : infos[OURS] != infos[REFERENCE] && !straddles && ours >= theirs ? "INFO differs"
                                                                                          : NULL;
    /* xGBCON's unguarded lower factor has overflowed on a right X. */
    bool overflowed = e->form == GBCON && theirs == 0;
    if (wrong && !interposition.returned_non_finite && overflowed) {
        excused++;
        wrong = NULL;
    }
    compared++;
    tally_estimate(e, expert ? "an expert driver over our solves" : "the reference's estimator over our solves", wrong);
}

static void compare_all(Estimate e, const Matrix *m) {
    /* A factorisation that has met a NaN may say that it failed. Callers estimate all the same. */
    if (factor_matrix(&e, m) || m->flaw != 0) compare(&e, m, false);
    if (is_lu(&e)) compare(&e, m, true);
    free_factors(&e);
}

static void known_case(Estimate e, Matrix m, real most) {
    factor_matrix(&e, &m);
    compare(&e, &m, false);
    tally_estimate(&e, "a known case over our solves", e.rcond <= most ? NULL : "RCOND is too large");
    compare(&e, &m, true);
    tally_estimate(&e, "a known case over our solves", e.info == e.n + 1 ? NULL : "INFO is not N + 1");
    free_factors(&e);
}

/* The last pivot of this multiple of [1 0 1; -1 1 1; -1 -1 1] overflows, though its norm does not. */
static void an_overflowed_pivot_warns(const Precision *p, int options) {
    Estimate e = estimate_shape(p, GECON, options, 3, 2, 2);
    factor_matrix(&e, &(Matrix){.sort = DOUBLING, .scale = 0.28L * p->largest});
    compare(&e, NULL, false);
    bool is_infinite = isinf(abs1(load(p, e.a, factor_index(&e, 2, 2))));
    tally_estimate(&e, "an overflowed pivot", is_infinite && e.rcond == 0 ? NULL : "RCOND is not 0");
    free_factors(&e);
}

static void seeded(const Precision *p, Form form, uint64_t seed) {
    uint64_t state = seeded_state(seed);
    int options = (int)(uniform(&state) * 8);
    int kl = 1 + (int)(uniform(&state) * TOEPLITZ_REACH);
    int ku = seed % 3;

    /* Orders at which growth by a bit or two a row overflows. Full storage is too slow for that in double. */
    Matrix toeplitz = {.sort = TOEPLITZ, .scale = 1};
    for (int k = 0; k <= kl; k++) {
        toeplitz.column[k] = small_integer(&state);
        toeplitz.row[k] = k <= ku ? small_integer(&state) : 0;
    }
    if (toeplitz.column[0] == 0) toeplitz.column[0] = 1;
    Estimate e = estimate_shape(p, form, options, 1, kl, ku);
    int64_t n = (int64_t)((0.4 + 2.6 * uniform(&state)) * (is_band(&e) ? ilogbl(p->largest) : 50));
    compare_all(estimate_shape(p, form, options, n, kl, ku), &toeplitz);

    n = 2 + (int64_t)(uniform(&state) * 30);
    e = estimate_shape(p, form, options, n, seed % 2 ? n - 1 : kl, n - 1);
    compare_all(e, &(Matrix){.sort = is_lu(&e) && seed % 2 ? DOUBLING : DENSE,
                             .seed = seed,
                             .scale = p->largest / (is_lu(&e) ? 1.5L * n : 40)});

    Matrix flawed = {
        .sort = seed % 2 ? DENSE : SPARSE_ENTRIES, .seed = seed, .scale = 1, .flaw = seed / 2 % 2 ? NAN : INFINITY};
    flawed.flaw_column = (int64_t)(uniform(&state) * (n - 1));
    flawed.flaw_row = flawed.flaw_column + (uniform(&state) < 0.7);
    if (is_lu(&e) && uniform(&state) < 0.5) {
        flawed.flaw_row = flawed.flaw_column;
        flawed.flaw_column++;
    }
    compare_all(e, &flawed);
}

void test_estimators_over_our_solves(void) {
    interposition.our_calls = 0;
    for (const Precision *p = PRECISIONS; p < PRECISIONS + 4; p++) {
        known_case(estimate_shape(p, GBCON, 0, 1500, 2, 0),
                   (Matrix){.sort = TOEPLITZ, .column = {1, -1, -1}, .scale = 1}, 0);
        known_case(estimate_shape(p, GBCON, 1, 2806, 4, 0),
                   (Matrix){.sort = TOEPLITZ, .column = {-4, 1, -4, -4, -4}, .scale = 1}, 1e-300L);
        /* [2 Inf; 0 3], whose norm LAPACK 3.12 does not let through to the solves. */
        Estimate e = estimate_shape(p, GECON, 0, 2, 0, 0);
        factor_matrix(&e, &(Matrix){.sort = TOEPLITZ, .column = {2}, .scale = 1, .flaw = INFINITY, .flaw_column = 1});
        store(p, e.a, factor_index(&e, 1, 1), 3);
        compare(&e, NULL, false);
        tally_estimate(&e, "a known case over our solves", e.rcond == 0 ? NULL : "RCOND is not 0");
        free_factors(&e);
        for (int options = 0; p->is_complex && options < 2; options++) an_overflowed_pivot_warns(p, options);
        for (Form form = 0; form < FORMS; form++)
            for (uint64_t seed = 1; seed <= (form == GBCON ? 120 : 40); seed++)
                seeded(p, form, seed + 1000 * (p - PRECISIONS));
    }
    interposition.preload = NOTHING;
    long our_calls = interposition.our_calls;
    printf("drivers: %ld results compared, over %ld calls of our solves. The documented exceptions: %ld.\n", compared,
           our_calls, excused);
    tally("drivers", our_calls < compared       ? "they did not call our solves"
                     : excused > compared / 100 ? "too many were excused"
                                                : NULL);
}
