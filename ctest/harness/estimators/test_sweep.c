/* Our estimators' results, against the reference's and the true condition number. */
#include "estimators.h"

#include <stdlib.h>

static const int SIZES[] = {1, 2, 3, 5, 8, 9, 14, 23, 37, 70};
static const int BANDS[][2] = {{0, 0}, {0, 2}, {1, 1}, {2, 0}, {5, 5}, {9, 3}, {20, 17}};

static Side some_side(uint64_t seed) { return OURS + seed % (SIDES - OURS); }

/* Multiplies the matrix by 2^bits, which is even. Returns whether every entry stays a normal number. */
static bool rescale(Estimate *e, int bits, bool for_real) {
    const Precision *p = e->precision;
    real least = p->smallest / p->eps;
    real anorm = ldexpl(e->anorm, bits);
    bool normal = is_triangle(e) || (least <= anorm && anorm <= p->largest);
    for (int64_t j = 0, first, last; j < e->n; j++) {
        factor_rows(e, j, &first, &last);
        for (int64_t i = first; i <= (is_lu(e) ? j : last); i++) {
            number entry =
                load(p, e->a, factor_index(e, i, j)) * ldexpl(1, is_lu(e) || is_triangle(e) ? bits : bits / 2);
            const real parts[] = {fabsl(creall(entry)), fabsl(cimagl(entry))};
            for (int k = 0; k < 2; k++) normal &= parts[k] == 0 || (least <= parts[k] && parts[k] <= p->largest);
            if (for_real) store(p, e->a, factor_index(e, i, j), entry);
        }
    }
    if (for_real) e->anorm = anorm;
    return normal;
}

static void scale_does_not_matter(Estimate *e, real tolerance) {
    real expected = estimate(OURS, e);
    for (int direction = -1; direction <= 1; direction += 2) {
        int bits = 0;
        for (int step = 1024; step >= 2; step /= 2)
            if (rescale(e, bits + direction * step, false)) bits += direction * step;
        rescale(e, bits, true);
        tally_estimate(e, "at an end of the range",
                       fabsl(estimate(OURS, e) / expected - 1) <= tolerance ? NULL : "RCOND changed");
        rescale(e, -bits, true);
    }
}

static void ordinary(Estimate e, Sort sort, uint64_t seed) {
    if (!factor_matrix(&e, &(Matrix){.sort = sort, .seed = seed, .scale = 1}))
        tally_estimate(&e, "ordinary", "it has no factors");
    real truth = true_rcond(&e);
    real theirs = estimate(REFERENCE, &e);
    real ours = estimate(some_side(seed), &e);
    /* A solve is as accurate as the condition allows, and no check is left if that is not at all. */
    real tolerance = fminl((10 + 2 / truth) * e.precision->eps, 0.01);
    tally_estimate(&e, "ordinary",
                   e.info != 0                           ? "INFO is not 0"
                   : !(ours >= truth * (1 - tolerance))  ? "RCOND is below the true value"
                   : !(ours <= theirs * (1 + tolerance)) ? "RCOND is above the reference's"
                                                         : NULL);
    if (e.diag == 'N') scale_does_not_matter(&e, tolerance);
    free_factors(&e);
}

static bool has_subnormal_pivot(const Estimate *e) {
    for (int64_t j = 0; j < e->n && e->diag == 'N'; j++) {
        number pivot = load(e->precision, e->a, factor_index(e, j, j));
        if (fmaxl(fabsl(creall(pivot)), fabsl(cimagl(pivot))) < e->precision->smallest / e->precision->eps) return true;
    }
    return false;
}

/* Entries from the whole range. Up to order 3, long double holds the true value. */
static void wild(Estimate e, uint64_t seed) {
    make_factors(&e, WILD_FACTORS, seed);
    real ours = estimate(some_side(seed), &e);
    if (has_subnormal_pivot(&e)) {
        tally_estimate(&e, "wild, with a subnormal pivot", ours == 0 ? NULL : "RCOND is not 0");
        return free_factors(&e);
    }
    real truth = e.n <= 3 ? true_rcond(&e) : 0;
    /* ANORM is arbitrary here, so the true value may even overflow. */
    bool is_lost = truth <= e.precision->largest && ours < truth / 2 - e.precision->smallest;
    /* The estimate of the inverse's norm is at least that of its product with a vector of equal entries, or of
     * alternating ones. For these orders that is within a small factor of the truth, unless the terms cancel. */
    bool is_too_good =
        e.n <= 3 && 10 * truth <= e.precision->largest && ours > 10 * truth + e.precision->smallest / e.precision->eps;
    tally_estimate(&e, "wild",
                   isnan(ours) || ours < 0 ? "RCOND is NaN or negative"
                   : is_lost               ? "RCOND is below the true value"
                   : is_too_good           ? "RCOND is far above the true value"
                                           : NULL);
    free_factors(&e);
}

static void flawed(Estimate e, uint64_t seed) {
    uint64_t state = seeded_state(seed);
    make_factors(&e, ORDINARY_FACTORS, seed);
    int64_t j = (int64_t)(uniform(&state) * e.n);
    int64_t first;
    int64_t last;
    factor_rows(&e, j, &first, &last);
    int64_t i = seed % 3 == 0 ? j : first + (int64_t)(uniform(&state) * (last - first + 1));
    const number flaws[] = {NAN, INFINITY, e.precision->is_complex ? CMPLXL(1, -INFINITY) : -INFINITY, 0};
    for (size_t k = 0; k < COUNT(flaws) - (i != j) && (i != j || e.diag == 'N'); k++) {
        store(e.precision, e.a, factor_index(&e, i, j), flaws[k]);
        tally_estimate(&e, "an Inf, a NaN or a zero pivot",
                       estimate(OURS, &e) == 0 && e.info == 0 ? NULL : "RCOND or INFO is not 0");
        Estimate with_its_norm = e;
        with_its_norm.anorm = NAN;
        real rcond = estimate(OURS, &with_its_norm);
        tally_estimate(&with_its_norm, "the same, and ANORM is NaN",
                       (e.form == GECON ? isnan(rcond) : rcond == 0) ? NULL : "wrong RCOND");
    }
    free_factors(&e);
}

static void expect_between(Estimate e, Matrix m, const char *test, real low, real high) {
    factor_matrix(&e, &m);
    real ours = estimate(OURS, &e);
    tally_estimate(&e, test, low <= ours && ours <= high ? NULL : "wrong RCOND");
    free_factors(&e);
}

/* L has two subdiagonals of -1, and U a superdiagonal of 4. The inverse's norm is far out of range. */
static void lower_factor_overflows(const Precision *p, int options, int64_t n, real superdiagonal, real anorm, real low,
                                   real high) {
    Estimate e = estimate_shape(p, GBCON, options, n, 2, 1);
    allocate_factors(&e);
    for (int64_t j = 0, first, last; j < e.n; j++) {
        factor_rows(&e, j, &first, &last);
        for (int64_t i = first; i <= last; i++)
            store(p, e.a, factor_index(&e, i, j), i > j ? -1 : i == j ? 1 : i == j - 1 ? superdiagonal : 0);
    }
    e.anorm = anorm;
    real ours = estimate(OURS, &e);
    tally_estimate(&e, "the lower factor overflows", low <= ours && ours <= high ? NULL : "wrong RCOND");
    free_factors(&e);
}

static void known_cases(const Precision *p, int options) {
    bool single = p->part_size == 4;
    for (Form form = 0; form < FORMS; form++) {
        Matrix identity = {.sort = TOEPLITZ, .column = {1}, .scale = single ? 2e-38L : 1e-307L};
        expect_between(estimate_shape(p, form, options, 10, 2, 2), identity, "a tiny identity", 1 - 8 * p->eps,
                       1 + 8 * p->eps);
        Matrix ones = {.sort = TOEPLITZ, .column = {1, 1}, .scale = single ? 3e38L : 1e308L};
        if (form >= TRCON)
            expect_between(estimate_shape(p, form, options, 2, 1, 1), ones, "a norm that overflows", 0.25 - p->eps,
                           0.375 + p->eps);
        if (form >= TRCON && options == 0)
            expect_between(estimate_shape(p, form, options, 2, 1, 1), ones, "a norm that overflows", 0.25 - p->eps,
                           0.3 + p->eps);
    }
    lower_factor_overflows(p, options, 500, 4, 15, 0, 1e-300L);
    /* With U = I, both norms of the inverse are the (n + 2)-th Fibonacci number, less 1. */
    int64_t n = single ? 250 : 2000;
    real anorm = single ? 0x1p-100L : 0x1p-900L;
    real truth = sqrtl(5) / powl((1 + sqrtl(5)) / 2, n + 2) / anorm;
    lower_factor_overflows(p, options, n, 0, anorm, truth * (1 - n * p->eps), truth * (1 + n * p->eps));
    lower_factor_overflows(p, options, 4 * n, 0, anorm, 0, 0);
}

/* The other pivots are tiny too, so that the matrix is well conditioned. */
static void subnormal_pivot(Estimate e, uint64_t seed) {
    const Precision *p = e.precision;
    real least_normal = p->smallest / p->eps;
    factor_matrix(&e, &(Matrix){.sort = TOEPLITZ, .column = {1}, .scale = 1});
    e.anorm = least_normal;
    for (int64_t j = 0; j < e.n; j++) store(p, e.a, factor_index(&e, j, j), least_normal);
    if (is_lu(&e) || is_triangle(&e))
        tally_estimate(&e, "the least normal pivots", estimate(some_side(seed), &e) > 0.99 ? NULL : "RCOND is not 1");
    store(p, e.a, factor_index(&e, seed % e.n, seed % e.n), least_normal - p->smallest);
    e.anorm = is_lu(&e) ? least_normal : p->smallest;
    tally_estimate(&e, "a subnormal pivot",
                   estimate(some_side(seed), &e) == 0 && e.info == 0 ? NULL : "RCOND or INFO is not 0");
    free_factors(&e);
}

/* The stored entry (i, j) of an upper triangle, or its mirror image in a lower one. */
static size_t upper_index(const Estimate *e, int64_t i, int64_t j) {
    return is_lu(e) || e->uplo == 'U' ? factor_index(e, i, j) : factor_index(e, j, i);
}

/* The factors are of small integers, but for one tiny pivot, whose column repeats the last but one. So the null
 * vector's entries cancel in both fixed probes. Returns whether the reference's estimate is then far too high. */
static bool a_pivot_bounds_the_estimate(Estimate e, uint64_t seed) {
    const Precision *p = e.precision;
    uint64_t state = seeded_state(seed);
    make_factors(&e, ORDINARY_FACTORS, seed);
    int64_t repeated = 2 + (int64_t)(uniform(&state) * (e.n - 2));
    real pivot = sqrtl(p->eps);
    real lower_norm = 1;
    for (int64_t j = 0, first, last; j < e.n; j++) {
        factor_rows(&e, j, &first, &last);
        for (int64_t i = first; i <= last; i++) {
            real entry = i == j ? 2 : small_integer(&state) / 3;
            store(p, e.a, factor_index(&e, i, j), entry);
            if (e.norm == '1' && is_lu(&e) && j == repeated && i > j) lower_norm += fabsl(entry);
        }
    }
    for (int64_t i = 0; i < e.n; i++) {
        if (i > repeated) store(p, e.a, upper_index(&e, repeated, i), 0);
        else
            store(p, e.a, upper_index(&e, i, repeated),
                  i > repeated - 2 ? 0 : load(p, e.a, upper_index(&e, i, repeated - 2)));
    }
    store(p, e.a, upper_index(&e, repeated, repeated), pivot);

    real ours = estimate(some_side(seed), &e);
    real norm = is_triangle(&e) ? 2 : e.anorm;
    real proven = pivot * (is_lu(&e) ? lower_norm : is_triangle(&e) ? 1 : pivot) / norm;
    tally_estimate(&e, "a repeated column",
                   !(ours <= 2.001L * proven)         ? "RCOND is above what the pivot proves"
                   : !(ours >= 0.9L * true_rcond(&e)) ? "RCOND is below the true value"
                                                      : NULL);
    bool reference_misses = estimate(REFERENCE, &e) > 4 * proven;
    free_factors(&e);
    return reference_misses;
}

/* The second N entries of xGECON's WORK, over their largest part, which is returned. */
static real image_in_work(Side side, Estimate *e, number *image) {
    void *work = calloc(1, work_bytes(e));
    void *second_work = calloc(1, second_work_bytes(e, side));
    real largest = 0;
    estimate_in(side, e, work, second_work);
    for (int64_t i = 0; i < e->n; i++) {
        image[i] = load(e->precision, work, e->n + i);
        largest = isfinite(cabsl(image[i])) ? fmaxl(largest, fmaxl(fabsl(creall(image[i])), fabsl(cimagl(image[i]))))
                                            : INFINITY;
    }
    for (int64_t i = 0; i < e->n; i++) image[i] /= largest;
    free(work);
    free(second_work);
    return largest;
}

static void image_is_left(Estimate e, Factors kind, uint64_t seed) {
    number ours[e.n];
    number theirs[e.n];
    make_factors(&e, kind, seed);
    real size = image_in_work(some_side(seed), &e, ours);
    const char *wrong = !(size < 4)                              ? "it is not finite and near 1"
                        : kind == ORDINARY_FACTORS && size < 0.5 ? "it is not near 1"
                                                                 : NULL;
    if (kind == ORDINARY_FACTORS) image_in_work(REFERENCE, &e, theirs);
    for (int64_t i = 0; kind == ORDINARY_FACTORS && i < e.n; i++)
        if (!(cabsl(ours[i] - theirs[i]) <= 100 * e.precision->eps)) wrong = "it is not the reference's";
    tally_estimate(&e, "the image in WORK", wrong);
    free_factors(&e);
}

static void known_workspace_cases(const Precision *p, int options) {
    number image[2];
    Estimate e = estimate_shape(p, GECON, options, 2, 0, 0);
    factor_matrix(&e, &(Matrix){.sort = TOEPLITZ, .column = {1}, .scale = 1, .flaw = 2});
    image_in_work(OURS, &e, image);
    tally_estimate(&e, "the image for diag(2, 1)", image[0] == 0 && image[1] == 1 ? NULL : "it is not (0, 1)");

    /* The factors of 2^-1000 [1 2; 1 2+2^-30], or its like in single precision. */
    real scale = p->part_size == 8 ? 0x1p-1000L : 0x1p-115L;
    real gap = p->part_size == 8 ? 0x1p-30L : 0x1p-15L;
    const real factors[] = {scale, 1, 2 * scale, gap * scale};
    for (int k = 0; k < 4; k++) store(p, e.a, factor_index(&e, k % 2, k / 2), factors[k]);
    e.anorm = 4 * scale;
    real size = image_in_work(OURS, &e, image);
    tally_estimate(&e, "a subnormal second pivot",
                   e.rcond == 0 && e.info == 0 && size >= 0.5 && size < 4 ? NULL : "wrong RCOND, INFO or image");
    free_factors(&e);
}

void test_estimators_sweep(void) {
    uint64_t seed = 0;
    for (const Precision *p = PRECISIONS; p < PRECISIONS + 4; p++) {
        for (int options = 0; options < 4; options++) {
            known_cases(p, options);
            known_workspace_cases(p, options);
        }
        /* So many that the alternating vector wins in some. */
        for (int k = 0; k < 2000; k++)
            image_is_left(estimate_shape(p, GECON, k % 2, k % 50 ? 1 + k / 2 % 9 : 70, 0, 0),
                          k % 5 ? ORDINARY_FACTORS : WILD_FACTORS, k);
        for (Form form = 0; form < FORMS; form++)
            for (int k = 0; k < 12; k++) subnormal_pivot(estimate_shape(p, form, k % 4, 1 + 4 * (k / 4), 2, 1), k);
        for (Form form = 0; form < FORMS; form++) {
            int misses = 0;
            for (int k = 0; k < 2000; k++)
                misses += a_pivot_bounds_the_estimate(estimate_shape(p, form, k % 4, 3 + k / 4 % 5, 6, 6), k);
            /* In a triangle the fixed probes meet the pivot itself. */
            tally(FORM_NAMES[form], misses > 0 || form >= TRCON ? NULL : "no repeated column defeats the reference");
        }
        for (Form form = 0; form < FORMS; form++)
            for (size_t size = 0; size < COUNT(SIZES); size++)
                for (size_t band = 0; band < COUNT(BANDS); band++)
                    for (int options = 0; options < (form >= TRCON ? 8 : 4); options++) {
                        Estimate e = estimate_shape(p, form, options, SIZES[size], BANDS[band][0], BANDS[band][1]);
                        /* The true value takes n^3. */
                        if (e.n < 30 || band == (is_band(&e) ? 5 : options % 3u))
                            ordinary(e, (band + options) % 2 ? DENSE : SPARSE_ENTRIES, ++seed);
                        wild(e, ++seed);
                        flawed(e, ++seed);
                    }
    }
}
