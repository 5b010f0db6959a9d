/* Verdicts on eigenvectors that need no other solver, in long double. */
#include "eigenvectors.h"

#include <stdlib.h>
#include <string.h>

/* One side of a call: T or its adjoint by rows, the adjoint of Q by rows, and room for a vector and its product with
 * that. */
typedef struct {
    const Eigenproblem *before, *after;
    Hand hand;
    number *t, *q_adjoint, *stored, *x;
} Verdict;

/* The vector for the block at row j has entries in these rows alone, and depends on that part of T alone. */
static int64_t first_row(const Verdict *v, int64_t j) { return v->hand == LEFT ? j : 0; }
static int64_t end_row(const Verdict *v, int64_t j) {
    return v->hand == LEFT ? v->before->n : j + block_order(v->before, j);
}

/* The eigenvalue of T, or of its adjoint, and the vector's direction within its own block. */
static number eigenvalue(const Verdict *v, int64_t j, number own[2]) {
    const Eigenproblem *e = v->before;
    number w = t_entry(e, j, j);
    own[0] = 1;
    own[1] = 0;
    if (block_order(e, j) == 2) {
        real b = creall(t_entry(e, j, j + 1));
        real c = creall(t_entry(e, j + 1, j));
        real im = sqrtl(fabsl(b * c));
        w += CMPLXL(0, im);
        if (v->hand == RIGHT) {
            own[0] = fabsl(b) >= fabsl(c) ? 1 : -im / c;
            own[1] = CMPLXL(0, fabsl(b) >= fabsl(c) ? im / b : 1);
        }
        if (v->hand == LEFT) {
            own[0] = fabsl(b) >= fabsl(c) ? im / b : 1;
            own[1] = CMPLXL(0, fabsl(b) >= fabsl(c) ? 1 : -im / c);
        }
    }
    return v->hand == LEFT ? conjl(w) : w;
}

static const char *judge_direction(const Verdict *v, int64_t j, const number own[2]) {
    const Precision *p = v->before->precision;
    int order = block_order(v->before, j);
    int larger_row = cabsl(own[1]) > cabsl(own[0]);
    /* Q mixes a rounding error of the whole vector into each entry. */
    real tolerance = v->q_adjoint ? 30 * p->eps * sqrtl(v->before->n) : 0;
    /* So that no sum overflows beside a T near the top of the range, a vector is solved at a scale as low as
     * 1 / (2^12 (n + 2)). What underflows there is magnified by as much when it is normalised. */
    real underflow = 4096 * (v->before->n + 2) * p->smallest;
    real multiple = creall(v->x[j + larger_row] / own[larger_row]);
    for (int64_t i = 0; i < v->before->n; i++)
        if ((i < first_row(v, j) || i >= end_row(v, j)) && !(cabsl(v->x[i]) <= tolerance))
            return "it is not zero beyond its block";
    for (int k = 0; k < order; k++)
        if (!(cabsl(v->x[j + k] - fabsl(multiple) * own[k]) <= tolerance + 4 * p->eps * fabsl(multiple) + underflow))
            return "its sign or phase is wrong";
    return NULL;
}

/* Whether complete pivoting meets no pivot near SMIN in the system for the eigenvalue `w` of the block at row j. */
static bool keeps_its_pivots(const Verdict *v, int64_t j, number w) {
    const Precision *p = v->before->precision;
    int64_t n = v->before->n;
    real safe_pivot = 4 * fmaxl(p->eps * abs1(w), n / p->big);
    for (int64_t i = first_row(v, j); i < end_row(v, j); i += block_order(v->before, i)) {
        const number *block = &v->t[i * n + i];
        real pivot = abs1(block[0] - w);
        if (block_order(v->before, i) == 2) {
            number determinant = (block[0] - w) * (block[n + 1] - w) - block[1] * block[n];
            pivot = abs1(determinant) / fmaxl(pivot, fmaxl(abs1(block[1]), abs1(block[n])));
        }
        if (i != j && pivot < safe_pivot) return false;
    }
    return true;
}

/* |T x - w x|(i) <= 30 eps (|T| |x| + |w| |x|)(i), but for the entries of x that have underflowed. */
static bool every_row_is_right(const Verdict *v, int64_t j, number w) {
    const Precision *p = v->before->precision;
    for (int64_t i = first_row(v, j); i < end_row(v, j); i++) {
        number residual = -w * v->x[i];
        real terms = cabsl(residual);
        real coefficients = cabsl(w);
        for (int64_t k = first_row(v, j); k < end_row(v, j); k++) {
            number coefficient = v->t[i * v->before->n + k];
            residual += coefficient * v->x[k];
            terms += sqrtl(square(coefficient * v->x[k]));
            coefficients += abs1(coefficient);
        }
        if (!(cabsl(residual) <= 30 * (p->eps * terms + p->smallest * coefficients))) return false;
    }
    return true;
}

static const char *judge_vector(Verdict *v, int64_t j, int64_t column, Spectrum spectrum) {
    const Precision *p = v->before->precision;
    int64_t n = v->before->n;
    int64_t stride = v->after->ldv[v->hand];
    real largest = 0;
    real t_square = 0;
    real x_square = 0;
    real residual_square = 0;
    bool is_finite = true;
    for (int64_t i = 0; i < n; i++) {
        v->stored[i] = load(p, v->after->v[v->hand], i + column * stride);
        if (block_order(v->before, j) == 2)
            v->stored[i] = CMPLXL(creall(v->stored[i]), load_real(p, v->after->v[v->hand], i + (column + 1) * stride));
        largest = fmaxl(largest, abs1(v->stored[i]));
        is_finite &= isfinite(abs1(v->stored[i])) != 0;
    }
    for (int64_t i = first_row(v, j); i < end_row(v, j); i++)
        for (int64_t k = first_row(v, j); k < end_row(v, j); k++) t_square += square(v->t[i * n + k]);
    if (!isfinite(t_square)) return is_finite ? "an Inf or NaN is hidden" : NULL;
    if (!is_finite) return "it is not finite";
    if (!(fabsl(largest - 1) <= 4 * p->eps)) return "its largest entry is not 1";
    if (spectrum == NOT_STANDARD) return NULL;

    for (int64_t i = 0; i < n; i++) {
        v->x[i] = v->q_adjoint ? 0 : v->stored[i];
        for (int64_t k = 0; v->q_adjoint && k < n; k++) v->x[i] += v->q_adjoint[i * n + k] * v->stored[k];
        x_square += square(v->x[i]);
    }
    /* Only the vector's own part of T counts, which makes the bound stricter than the promise. */
    number own[2];
    number w = eigenvalue(v, j, own);
    for (int64_t i = first_row(v, j); i < end_row(v, j); i++) {
        number residual = -w * v->x[i];
        for (int64_t k = first_row(v, j); k < end_row(v, j); k++) residual += v->t[i * n + k] * v->x[k];
        residual_square += square(residual);
    }
    /* SMIN alone may come from the rest of T. */
    real smin = 0;
    for (int64_t k = 0; sqrtl(t_square) * p->eps < n / p->big && k < n * n; k++)
        smin = fmaxl(smin, fminl(p->eps * cabsl(v->t[k]), n / p->big));
    if (!(sqrtl(residual_square) <= (30 * (p->eps * sqrtl(t_square) + n * p->smallest) + 2 * smin) * sqrtl(x_square)))
        return "its residual is too large";
    bool each_row_counts = !v->q_adjoint && spectrum < ANY_SCALE && keeps_its_pivots(v, j, w);
    if (each_row_counts && !every_row_is_right(v, j, w)) return "a row's residual is too large";
    return judge_direction(v, j, own);
}

static bool padding_is_intact(const Eigenproblem *before, const Eigenproblem *after, Hand hand) {
    size_t size = element_size(before->precision);
    for (int64_t j = 0; j + 1 < before->mm; j++) {
        size_t at = (j * before->ldv[hand] + before->n) * size;
        if (memcmp((char *)before->v[hand] + at, (char *)after->v[hand] + at, (before->ldv[hand] - before->n) * size))
            return false;
    }
    return true;
}

static const char *judge_hand(const Eigenproblem *before, const Eigenproblem *after, Hand hand, Spectrum spectrum) {
    int64_t n = before->n;
    number *memory = malloc((2 * n * n + 2 * n + 1) * sizeof *memory);
    if (!memory) abort();
    Verdict v = {before,
                 after,
                 hand,
                 memory,
                 before->howmny == 'B' ? memory + n * n : NULL,
                 memory + 2 * n * n,
                 memory + 2 * n * n + n};
    for (int64_t i = 0; i < n; i++)
        for (int64_t k = 0; k < n; k++) {
            v.t[i * n + k] = hand == RIGHT ? t_entry(before, i, k) : conjl(t_entry(before, k, i));
            if (v.q_adjoint)
                v.q_adjoint[i * n + k] = conjl(load(before->precision, before->v[hand], k + i * before->ldv[hand]));
        }
    const char *wrong = padding_is_intact(before, after, hand) ? NULL : "the padding was written";
    int64_t column = 0;
    for (int64_t j = 0; !wrong && j < n; j += block_order(before, j)) {
        if (!is_selected(before, j)) continue;
        /* Of a large T, those near either end and every seventh. */
        if (n < 70 || j < 4 || j >= n - 4 || j % 7 == 0) wrong = judge_vector(&v, j, column, spectrum);
        column += block_order(before, j);
    }
    free(memory);
    return wrong;
}

static bool has_overlapping_blocks(const Eigenproblem *e) {
    for (int64_t j = 0; j + 2 < e->n; j++)
        if (block_order(e, j) == 2 && block_order(e, j + 1) == 2) return true;
    return false;
}

const char *judge_eigenvectors(const Eigenproblem *before, const Eigenproblem *after, Spectrum spectrum) {
    if (after->info != 0) return "INFO is not 0";
    /* That need only be safe. */
    if (has_overlapping_blocks(before)) return NULL;
    int64_t columns = 0;
    for (int64_t j = 0; j < before->n; j += block_order(before, j)) {
        bool is_pair = block_order(before, j) == 2;
        columns += is_selected(before, j) * (1 + is_pair);
        if (before->howmny == 'S' &&
            ((after->select[j] != 0) != is_selected(before, j) || (is_pair && after->select[j + 1])))
            return "SELECT is wrong";
    }
    const char *wrong = after->m == columns ? NULL : "M is wrong";
    for (Hand hand = 0; !wrong && hand < HANDS; hand++)
        if (is_wanted(before, hand)) wrong = judge_hand(before, after, hand, spectrum);
    return wrong;
}
