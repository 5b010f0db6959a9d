/* Verdicts on a Sylvester solve that need no other solver, in long double. */
#include "sylvester.h"

#include <stdlib.h>

static number c_entry(const Equation *e, int64_t i, int64_t j) { return load(e->precision, e->c, i + j * e->ldc); }

/* A whole matrix by columns, and the Frobenius norm of its finite entries. */
static number *expand(const Equation *e, number entry(const Equation *, int64_t, int64_t), int64_t rows,
                      int64_t columns, real *norm) {
    number *matrix = malloc((rows * columns + 1) * sizeof *matrix);
    real sum = 0;
    if (!matrix) abort();
    for (int64_t k = 0; k < rows * columns; k++) {
        matrix[k] = entry(e, k % rows, k / rows);
        if (isfinite(abs1(matrix[k]))) sum += square(matrix[k]);
    }
    *norm = sqrtl(sum);
    return matrix;
}

static real largest_entry(const Equation *e) {
    real largest = 0;
    for (int64_t k = 0; k < e->m * e->m; k++) largest = fmaxl(largest, square(a_term(e, k % e->m, k / e->m)));
    for (int64_t k = 0; k < e->n * e->n; k++) largest = fmaxl(largest, square(b_term(e, k % e->n, k / e->n)));
    return sqrtl(largest);
}

real least_pivot(const Equation *e) {
    real largest = largest_entry(e);
    return largest == 0 ? 1 / e->precision->big : fmaxl(e->precision->eps * largest, e->precision->smallest);
}

/* NaN if X is not finite. */
static real largest_unknown(const Equation *e) {
    real largest = 0;
    for (int64_t k = 0; k < e->m * e->n; k++) {
        number x = c_entry(e, k % e->m, k / e->m);
        if (!isfinite(abs1(x))) return NAN;
        largest = fmaxl(largest, fmaxl(fabsl(creall(x)), fabsl(cimagl(x))));
    }
    return largest;
}

bool has_overflowed(const Equation *after) { return isnan(largest_unknown(after)); }

bool is_representable(const Equation *after) {
    return largest_unknown(after) <= after->precision->largest * after->scale;
}

const char *judge_finite_entries(const Equation *before, const Equation *after, bool in_every_entry) {
    const Precision *p = before->precision;
    int64_t m = before->m;
    int64_t n = before->n;
    real a_norm;
    real b_norm;
    real c_norm;
    real x_norm;
    real sum = 0;
    number *a = expand(before, a_term, m, m, &a_norm);
    number *b = expand(before, b_term, n, n, &b_norm);
    number *c = expand(before, c_entry, m, n, &c_norm);
    number *x = expand(after, c_entry, m, n, &x_norm);
    bool entries_are_right = true;
    for (int64_t j = 0; j < n; j++)
        for (int64_t i = 0; i < m; i++) {
            if (!isfinite(abs1(x[i + j * m]))) continue;
            number residual = -after->scale * c[i + j * m];
            real terms = sqrtl(square(residual));
            for (int64_t k = 0; k < m + n; k++) {
                number coefficient = k < m ? a[i + k * m] : b[k - m + j * n];
                if (coefficient == 0) continue;
                number term = coefficient * (k < m ? x[k + j * m] : x[i + (k - m) * m]);
                residual += term;
                if (in_every_entry) terms += sqrtl(square(term));
            }
            sum += square(residual);
            entries_are_right &= sqrtl(square(residual)) <= 30 * p->eps * terms;
        }
    free(a);
    free(b);
    free(c);
    free(x);
    /* A scale that underflowed stands for some power of two below the smallest number. And where SMIN is that
     * number, it is more than eps of any entry, so a replaced pivot is beyond the bound. */
    real hidden = after->scale == 0 ? p->smallest / 2 * c_norm : 0;
    real replaced = after->info == 1 && least_pivot(before) == p->smallest ? 2 * p->smallest * x_norm : 0;
    real bound =
        30 * (p->eps * (a_norm + b_norm) * x_norm + p->smallest * (a_norm + b_norm + 1) * m * n) + hidden + replaced;
    if (a_norm + b_norm > 0 && !(sqrtl(sum) <= bound)) return "the residual is too large";
    return in_every_entry && !entries_are_right ? "an entry's residual is too large" : NULL;
}

const char *judge_residual(const Equation *before, const Equation *after, bool in_every_entry) {
    return isnan(largest_unknown(after)) ? "X is not finite" : judge_finite_entries(before, after, in_every_entry);
}

static bool is_single(const Precision *p, const void *form, int64_t stride, int64_t n, int64_t j) {
    return (j == 0 || form_entry(p, form, stride, j, j - 1) == 0) &&
           (j + 1 == n || form_entry(p, form, stride, j + 1, j) == 0);
}

/* The largest |x| max(|a|, |b|) / SCALE between two 1 by 1 blocks whose pivot is under `limit`. */
static real largest_product(const Equation *before, const Equation *after, real limit) {
    const Precision *p = before->precision;
    real largest = 0;
    real smin = least_pivot(before);
    for (int64_t k = 0; k < before->m * before->n; k++) {
        int64_t i = k % before->m;
        int64_t j = k / before->m;
        number a = a_term(before, i, i);
        number b = b_term(before, j, j);
        if (fmaxl(abs1(a + b), smin) < limit && is_single(p, before->a, before->lda, before->m, i) &&
            is_single(p, before->b, before->ldb, before->n, j))
            largest = fmaxl(largest, cabsl(c_entry(after, i, j)) * fmaxl(cabsl(a), cabsl(b)) / after->scale);
    }
    return largest;
}

const char *judge_equation_scale(const Equation *before, const Equation *after) {
    const Precision *p = after->precision;
    real largest = largest_unknown(after);
    real rounding = 1 + 4 * p->eps;
    int exponent;
    if (after->scale == 1)
        return largest > p->big && largest_product(before, after, 1 / rounding) > p->largest * rounding
                   ? "SCALE is 1, though a product overflows"
                   : NULL;
    if (!(after->scale >= 0 && after->scale < 1) || (after->scale != 0 && frexpl(after->scale, &exponent) != 0.5))
        return "SCALE is no power of two up to 1";
    if (largest == 0) return "X is zero";
    if (largest <= p->largest * after->scale && largest_product(before, after, rounding) < p->largest / rounding)
        return "SCALE is not 1, though the solution is representable";
    return largest > p->big ? "X exceeds BIG" : largest <= p->big / 2 ? "SCALE could be larger" : NULL;
}

static bool has_infinity(const Precision *p, const void *form, int64_t stride, int64_t n) {
    bool any = false;
    for (int64_t k = 0; k < n * n; k++) any |= isinf(abs1(form_entry(p, form, stride, k % n, k / n))) != 0;
    return any;
}

static const char *judge_non_finite(const Equation *before, const Equation *after) {
    const Precision *p = before->precision;
    bool is_infinite =
        has_infinity(p, before->a, before->lda, before->m) || has_infinity(p, before->b, before->ldb, before->n);
    if (!isnan(largest_unknown(after))) return "an Inf or NaN is hidden";
    return after->scale != 0 ? "SCALE is not 0" : after->info != is_infinite ? "INFO is wrong" : NULL;
}

typedef enum { KEPT, EITHER, REPLACED } Fate;

/* What complete pivoting does to the system of the blocks of `rows` steps at i and `columns` steps at j. */
static Fate fate_of_pivots(const Equation *e, real least, int64_t i, int rows, int64_t j, int columns) {
    const Precision *p = e->precision;
    int order = rows * columns;
    number matrix[4][4];
    real sizes[4][4];
    real own = 0;
    for (int r = 0; r < order; r++)
        for (int c = 0; c < order; c++) {
            number from_a = r / rows == c / rows ? a_term(e, i + r % rows, i + c % rows) : 0;
            number from_b = r % rows == c % rows ? b_term(e, j + c / rows, j + r / rows) : 0;
            matrix[r][c] = from_a + from_b;
            sizes[r][c] = abs1(matrix[r][c]);
            own = fmaxl(own, fmaxl(abs1(from_a), abs1(from_b)));
        }
    if (order == 4) least = fmaxl(p->eps * own, p->smallest);
    bool is_row_used[4] = {0}, is_column_used[4] = {0};
    for (int step = 0; step < order; step++) {
        int row = -1;
        int column = -1;
        real rounding = 0;
        for (int r = 0; r < order; r++)
            for (int c = 0; c < order && !is_row_used[r]; c++) {
                if (is_column_used[c]) continue;
                if (row < 0 || abs1(matrix[r][c]) > abs1(matrix[row][column])) {
                    row = r;
                    column = c;
                }
                rounding = fmaxl(rounding, 8 * p->eps * (sizes[r][c] + least) + p->smallest);
            }
        /* Entries of equal size may be taken in another order, and so give other pivots later on. */
        real pivot = abs1(matrix[row][column]);
        real slack = step > 0 ? 4 : 1;
        if (pivot <= slack * least + rounding) return pivot < least / slack - rounding ? REPLACED : EITHER;
        is_row_used[row] = is_column_used[column] = true;
        for (int r = 0; r < order; r++) {
            number multiplier = is_row_used[r] ? 0 : matrix[r][column] / matrix[row][column];
            real size = is_row_used[r] ? 0 : sizes[r][column] / pivot;
            for (int c = 0; c < order; c++) {
                matrix[r][c] -= multiplier * matrix[row][c];
                sizes[r][c] += size * sizes[row][c];
            }
        }
    }
    return KEPT;
}

const char *judge_perturbation(const Equation *e, const Equation *after) {
    Fate fate = KEPT;
    real least = least_pivot(e);
    for (int64_t j = 0, columns; j < e->n && fate != REPLACED; j += columns) {
        columns = 1 + (j + 1 < e->n && form_entry(e->precision, e->b, e->ldb, j + 1, j) != 0);
        for (int64_t i = 0, rows; i < e->m; i += rows) {
            rows = 1 + (i + 1 < e->m && form_entry(e->precision, e->a, e->lda, i + 1, i) != 0);
            Fate own = fate_of_pivots(e, least, i, rows, j, columns);
            if (own > fate) fate = own;
        }
    }
    return (after->info == 0 && fate != REPLACED) || (after->info == 1 && fate != KEPT) ? NULL : "INFO is wrong";
}

/* xTRSYL may overflow where xTRSYL3 shows that the solution is not representable. */
static const char *judge_overflow(const Equation *before, const Equation *after, EquationKind kind) {
    Equation third = *before;
    third.is_third = true;
    Equation scaled = solved_by(OURS, &third);
    const char *wrong = judge_equation(&third, &scaled, kind);
    if (!wrong && is_representable(&scaled)) wrong = "X is not finite, though the solution is representable";
    free(scaled.c);
    for (int64_t k = 0; before->precision->is_complex && k < after->m * after->n; k++) {
        number x = c_entry(after, k % after->m, k / after->m);
        if (!isfinite(abs1(x)) && !(isnan(creall(x)) && isnan(cimagl(x))))
            wrong = "an overflow is not NaN in both parts";
    }
    if (wrong || kind == MALFORMED) return wrong;
    wrong = judge_finite_entries(before, after, false);
    return wrong ? wrong : judge_perturbation(before, after);
}

const char *judge_equation(const Equation *before, const Equation *after, EquationKind kind) {
    if (before->m == 0 || before->n == 0)
        return after->scale == 1 && after->info == 0 ? NULL : "SCALE is not 1 for an empty X";
    if (kind == FLAWED) return judge_non_finite(before, after);
    if (!before->is_third && has_overflowed(after)) return judge_overflow(before, after, kind);
    if (kind == MALFORMED)
        return isnan(largest_unknown(after)) ? "X is not finite" : judge_equation_scale(before, after);
    const char *wrong = judge_residual(before, after, kind == TRIANGULAR && after->info == 0 && after->scale == 1);
    if (!wrong) wrong = judge_equation_scale(before, after);
    return wrong ? wrong : judge_perturbation(before, after);
}
