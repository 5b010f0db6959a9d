/* Verdicts on a quasi-triangular solve that need no other solver, in long double. */
#include "quasi_triangular.h"

static real modulus(number z) { return sqrtl(square(z)); }
static real largest_part(number z) { return larger(fabsl(creall(z)), fabsl(cimagl(z))); }

/* NaN if X is not finite. */
static real largest_unknown(const QuasiSystem *s) {
    real largest = 0;
    for (int64_t i = 0; i < s->n; i++) largest = larger(largest_part(quasi_unknown(s, i)), largest);
    return isfinite(largest) ? largest : NAN;
}

static real largest_entry(const QuasiSystem *s) {
    real largest = 0;
    for (int64_t k = 0; k < s->n * s->n; k++)
        largest = fmaxl(largest, largest_part(quasi_entry(s, k % s->n, k / s->n)));
    return largest;
}

static real smin_of(const QuasiSystem *s) {
    real largest = largest_entry(s);
    return largest == 0 ? 1 / s->precision->big : fmaxl(s->precision->eps * largest, s->precision->smallest);
}

static const char *judge_residual(const QuasiSystem *before, const QuasiSystem *after, bool in_every_row) {
    const Precision *p = before->precision;
    real residual_norm = 0;
    real matrix_norm = 0;
    real c_norm = 0;
    real x_norm = 0;
    bool rows_are_right = true;
    for (int64_t i = 0; i < before->n; i++) {
        number residual = -after->scale * quasi_unknown(before, i);
        real terms = modulus(residual);
        real row_sum = 0;
        for (int64_t j = 0; j < before->n; j++) {
            number entry = quasi_entry(before, i, j);
            if (entry == 0) continue;
            residual += entry * quasi_unknown(after, j);
            terms += modulus(entry * quasi_unknown(after, j));
            row_sum += modulus(entry);
        }
        rows_are_right &= modulus(residual) <= 30 * (p->eps * terms + p->smallest * (row_sum + before->n));
        residual_norm = larger(modulus(residual), residual_norm);
        matrix_norm = larger(row_sum, matrix_norm);
        c_norm = larger(modulus(quasi_unknown(before, i)), c_norm);
        x_norm = larger(modulus(quasi_unknown(after, i)), x_norm);
    }
    /* A scale that underflowed stands for some power of two below the smallest number. And where SMIN is not eps times
     * an entry, a replaced pivot is beyond the bound. */
    real hidden = after->scale == 0 ? p->smallest * c_norm : 0;
    real replaced =
        after->info != 0 && smin_of(before) > p->eps * largest_entry(before) ? 3 * smin_of(before) * x_norm : 0;
    real bound = 30 * (p->eps * matrix_norm * x_norm + p->smallest * (matrix_norm + before->n)) + hidden + replaced;
    if (!(residual_norm <= bound)) return "the residual is too large";
    return in_every_row && !rows_are_right ? "a row's residual is too large" : NULL;
}

static const char *judge_scale(const QuasiSystem *after) {
    real largest = largest_unknown(after);
    int exponent;
    if (!(largest <= after->precision->big)) return "X is not within BIG";
    if (after->scale == 1) return NULL;
    if (!(after->scale >= 0 && after->scale < 1) || (after->scale != 0 && frexpl(after->scale, &exponent) != 0.5))
        return "SCALE is no power of two up to 1";
    return largest <= after->precision->big / 2 ? "SCALE could be larger" : NULL;
}

/* The least pivot of the block of that `order` at row i, and in `doubt` how far rounding may have moved it. */
static real least_pivot(const QuasiSystem *s, int64_t i, int order, real *doubt) {
    const Precision *p = s->precision;
    number first = quasi_entry(s, i, i);
    *doubt = 2 * p->eps * abs1(first) + p->smallest;
    if (order == 1) return abs1(first);
    const number m[2][2] = {{first, quasi_entry(s, i, i + 1)},
                            {quasi_entry(s, i + 1, i), quasi_entry(s, i + 1, i + 1)}};
    int k = 0;
    for (int other = 1; other < 4; other++) k = abs1(m[other / 2][other % 2]) > abs1(m[k / 2][k % 2]) ? other : k;
    number pivot = m[k / 2][k % 2];
    if (pivot == 0) return 0;
    number product = m[1 - k / 2][k % 2] * m[k / 2][1 - k % 2] / pivot;
    number second = m[1 - k / 2][1 - k % 2] - product;
    *doubt = 8 * p->eps * abs1(product) + abs1(second) / 2 + p->smallest;
    return fminl(abs1(pivot), abs1(second));
}

const char *judge_quasi_info(const QuasiSystem *before, const QuasiSystem *after) {
    real smin = smin_of(before);
    /* Which values INFO may have, after the blocks so far. */
    bool may_be[3] = {true, false, false};
    for (int64_t step = 0, order; step < before->n; step += order) {
        int64_t i = before->ltran ? step : before->n - 1 - step;
        int64_t first = before->ltran ? i : i - 1;
        bool is_pair =
            step + 1 < before->n && form_entry(before->precision, before->t, before->ldt, first + 1, first) != 0;
        order = 1 + is_pair;
        real doubt;
        real pivot = least_pivot(before, is_pair ? first : i, order, &doubt);
        if (pivot + doubt < smin) may_be[0] = may_be[1] = may_be[2] = false;
        if (pivot - doubt < smin) may_be[order] = true;
    }
    return 0 <= after->info && after->info <= 2 && may_be[after->info] ? NULL : "INFO is wrong";
}

const char *judge_quasi_system(const QuasiSystem *before, const QuasiSystem *after, FormKind kind) {
    if (kind == FLAWED_FORM)
        return !isnan(largest_unknown(after)) ? "an Inf or NaN is hidden" : after->scale != 0 ? "SCALE is not 0" : NULL;
    const char *wrong = judge_scale(after);
    if (wrong || kind == MALFORMED_FORM) return wrong;
    wrong = judge_residual(before, after, kind <= SINGULAR_FORM && after->info == 0 && after->scale == 1);
    return wrong ? wrong : judge_quasi_info(before, after);
}
