/* Residuals and norms in long double, whose range holds any product of two doubles. */
#include "solves.h"

#include <float.h>
#include <stdlib.h>

_Static_assert(LDBL_MAX_EXP > 2 * DBL_MAX_EXP && LDBL_MANT_DIG > DBL_MANT_DIG, "long double is too short");

static bool is_finite(number z) { return isfinite(creall(z)) && isfinite(cimagl(z)); }

static real modulus(number z) { return sqrtl(creall(z) * creall(z) + cimagl(z) * cimagl(z)); }

static number x_entry(const Call *c, int64_t i, int64_t column) {
    return load(c->precision, c->x, i + column * c->ldx);
}

real largest_part(const Call *c, int64_t column) {
    real largest = 0;
    for (int64_t i = 0; i < c->n; i++) {
        number x = x_entry(c, i, column);
        if (!is_finite(x)) return NAN;
        largest = fmaxl(largest, fmaxl(fabsl(creall(x)), fabsl(cimagl(x))));
    }
    return largest;
}

static bool input_is_finite(const Call *c, int64_t column) {
    for (int64_t j = 0, first, last; j < c->n; j++) {
        stored_rows(c, j, &first, &last);
        for (int64_t i = first; i <= last; i++)
            if (!is_finite(a_entry(c, i, j))) return false;
    }
    return !isnan(largest_part(c, column));
}

static number op_entry(const Call *c, int64_t i, int64_t j) {
    return c->trans == 'N' ? a_entry(c, i, j) : c->trans == 'T' ? a_entry(c, j, i) : conjl(a_entry(c, j, i));
}

static bool runs_forward(const Call *c) { return (c->uplo == 'U') == (c->trans != 'N'); }

/* The last zero pivot that substitution meets, or -1. */
static int64_t zero_pivot(const Call *c) {
    for (int64_t back = 0; back < c->n; back++) {
        int64_t j = runs_forward(c) ? c->n - 1 - back : back;
        if (a_entry(c, j, j) == 0) return j;
    }
    return -1;
}

static bool residual_is_small(const Call *before, const Call *after, int64_t column, real scale, bool in_every_row) {
    const Precision *p = before->precision;
    number *sums = calloc(before->n, sizeof *sums);
    real *row_norms = calloc(before->n, sizeof *row_norms);
    real a_norm = 0;
    real x_norm = 0;
    real b_norm = 0;
    real residual = 0;
    real *term_sizes = calloc(before->n, sizeof *term_sizes);
    if (!sums || !row_norms || !term_sizes) abort();
    for (int64_t j = 0, first, last; j < before->n; j++) {
        stored_rows(before, j, &first, &last);
        for (int64_t i = first; i <= last; i++) {
            int64_t row = before->trans == 'N' ? i : j;
            int64_t other = i + j - row;
            number a = op_entry(before, row, other);
            sums[row] += a * x_entry(after, other, column);
            row_norms[row] += modulus(a);
            if (in_every_row) term_sizes[row] += modulus(a * x_entry(after, other, column));
        }
    }
    bool rows_are_right = true;
    for (int64_t i = 0; i < before->n; i++) {
        number b = scale * x_entry(before, i, column);
        rows_are_right &= modulus(sums[i] - b) <=
                          30 * (p->eps * (term_sizes[i] + modulus(b)) + p->smallest * (row_norms[i] + before->n));
        residual = larger(residual, modulus(sums[i] - b));
        a_norm = fmaxl(a_norm, row_norms[i]);
        x_norm = fmaxl(x_norm, modulus(x_entry(after, i, column)));
        b_norm = fmaxl(b_norm, modulus(x_entry(before, i, column)));
    }
    free(sums);
    free(row_norms);
    free(term_sizes);
    if (in_every_row) return rows_are_right;
    /* A scale that underflowed stands for some power of two below the smallest number. */
    real hidden = scale == 0 && zero_pivot(before) < 0 ? p->smallest / 2 * b_norm : 0;
    return residual <= 30 * (p->eps * a_norm * x_norm + p->smallest * (a_norm + before->n)) + hidden;
}

/* xLATRS3 returns a zero column where the scale underflows. */
static bool gave_up(const Call *before, const Call *after, int64_t column) {
    return before->family == LATRS3 && zero_pivot(before) < 0 && load_real(after->precision, after->scale, column) == 0;
}

const char *judge_solution(const Call *before, const Call *after, int64_t column) {
    real scale = load_real(after->precision, after->scale, column);
    real largest = largest_part(after, column);
    if (before->n == 0) return scale == 1 ? NULL : "SCALE is not 1 for N = 0";
    if (!input_is_finite(before, column)) return isnan(largest) ? NULL : "an Inf or NaN is hidden";
    if (isnan(largest) || !(scale >= 0 && scale < INFINITY)) return "X or SCALE is not finite";
    if (zero_pivot(before) >= 0 && scale != 0) return "SCALE is not 0 for a singular matrix";
    if (scale == 0 && largest == 0 && !gave_up(before, after, column)) return "X and SCALE are both zero";
    return residual_is_small(before, after, column, scale, false) ? NULL : "the residual is too large";
}

const char *judge_scale(const Call *before, const Call *after, int64_t column) {
    real scale = load_real(after->precision, after->scale, column);
    real largest = largest_part(after, column);
    real big = after->precision->big;
    int64_t pivot = zero_pivot(before);
    int exponent;
    if (isnan(largest)) return scale == 0 ? NULL : "SCALE is not 0 beside an Inf or NaN";
    if (largest > big) return "X exceeds BIG";
    if (before->n > 0 && scale > 0 && !residual_is_small(before, after, column, scale, true))
        return "a row's residual is too large";
    if (gave_up(before, after, column)) {
        /* Only the single-vector routine can show that the scale had to underflow. */
        Call single = *before;
        single.family = LATRS;
        single.nrhs = 1;
        single.x = (char *)before->x + column * before->ldx * element_size(before->precision);
        Call solved = copy_problem(&single);
        invoke(OURS, &solved);
        bool forced = load_real(solved.precision, solved.scale, 0) == 0;
        free_copy(&solved);
        return largest != 0 ? "the column is not zero, though SCALE underflowed"
               : forced     ? NULL
                            : "SCALE is needlessly 0";
    }
    if (pivot >= 0) {
        for (int64_t i = 0; i < before->n; i++)
            if ((runs_forward(before) ? i < pivot : i > pivot) && x_entry(after, i, column) != 0)
                return "X is not zero before the last zero pivot";
        if (cimagl(x_entry(after, pivot, column)) != 0) return "X is not real at the last zero pivot";
        scale = creall(x_entry(after, pivot, column));
    }
    if (scale < 0 || scale > 1 || (scale != 0 && frexpl(scale, &exponent) != 0.5))
        return "SCALE is no power of two up to 1";
    return scale == 1 || largest > big / 2 ? NULL : "SCALE could be larger";
}

const char *judge_accuracy(const Call *before, const Call *after, int64_t column) {
    const Precision *p = before->precision;
    int64_t n = before->n;
    int64_t pivot = zero_pivot(before);
    int64_t reach = before->family == LATBS ? before->kd : n;
    int64_t step = runs_forward(before) ? 1 : -1;
    int64_t start = pivot >= 0 ? pivot : step > 0 ? 0 : n - 1;
    number *exact = calloc(n, sizeof *exact);
    real exact_size = 0;
    real size = largest_part(after, column);
    real scale = load_real(p, after->scale, column);
    if (!exact) abort();
    for (int64_t i = start; i >= 0 && i < n; i += step) {
        number sum = pivot >= 0 ? 0 : x_entry(before, i, column);
        for (int64_t j = start; j != i; j += step)
            if (llabs(i - j) <= reach) sum -= op_entry(before, i, j) * exact[j];
        exact[i] = i == pivot ? 1 : sum / op_entry(before, i, i);
        exact_size = fmaxl(exact_size, fmaxl(fabsl(creall(exact[i])), fabsl(cimagl(exact[i]))));
    }
    real factor = scale < p->smallest / p->eps ? size / exact_size : scale;
    bool accurate = true;
    for (int64_t i = 0; i < n; i++)
        accurate &=
            modulus(x_entry(after, i, column) - factor * exact[i]) <= (15 + n / 2) * (p->eps * size + p->smallest);
    free(exact);
    return accurate ? NULL : "X is inaccurate";
}

const char *judge_norms(const Call *c) {
    const Precision *p = c->precision;
    for (int64_t j = 0, first, last; j < c->n; j++) {
        real norm = 0;
        real found = load_real(p, c->cnorm, j);
        stored_rows(c, j, &first, &last);
        for (int64_t i = first; i <= last; i++)
            if (i != j) norm += fabsl(creall(a_entry(c, i, j))) + fabsl(cimagl(a_entry(c, i, j)));
        real slack = (last - first + 1) * p->eps * norm;
        bool right = found == INFINITY ? norm + slack > p->largest : fabsl(found - norm) <= slack;
        if (isfinite(norm) && !right) return "CNORM is wrong";
    }
    return NULL;
}
