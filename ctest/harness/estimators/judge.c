/* The true condition number of what some factors stand for, from the whole inverse in long double. */
#include "estimators.h"

#include <stdlib.h>

static number stored(const Estimate *e, int64_t i, int64_t j) {
    int64_t first;
    int64_t last;
    factor_rows(e, j, &first, &last);
    return i == j && e->diag == 'U' ? 1 : i < first || i > last ? 0 : load(e->precision, e->a, factor_index(e, i, j));
}

/* Solves with a triangle of the stored array, or with its adjoint. */
static void substitute(const Estimate *e, bool upper, bool adjoint, number *x) {
    for (int64_t step = 0; step < e->n; step++) {
        bool forward = upper == adjoint;
        int64_t i = forward ? step : e->n - 1 - step;
        for (int64_t j = forward ? 0 : i + 1; j < (forward ? i : e->n); j++)
            x[i] -= (adjoint ? conjl(stored(e, j, i)) : stored(e, i, j)) * x[j];
        x[i] /= adjoint ? conjl(stored(e, i, i)) : stored(e, i, i);
    }
}

static void apply_inverse(const Estimate *e, number *x) {
    bool upper = is_lu(e) || e->uplo == 'U';
    for (int64_t j = 0; is_lu(e) && j < e->n; j++) {
        int64_t partner = e->form == GBCON ? e->pivots[j] - 1 : j;
        number solved = x[partner];
        x[partner] = x[j];
        x[j] = solved;
        for (int64_t i = j + 1; i < e->n; i++) x[i] -= stored(e, i, j) * solved;
    }
    bool cholesky = !is_lu(e) && !is_triangle(e);
    substitute(e, upper, cholesky && upper, x);
    if (cholesky) substitute(e, upper, !upper, x);
}

real true_rcond(const Estimate *e) {
    number *x = calloc(e->n, sizeof *x);
    real(*sums)[2] = calloc(e->n, sizeof *sums);
    real norm = 0;
    real inverse_norm = 0;
    if (!x || !sums) abort();
    for (int64_t j = 0; j < e->n; j++) {
        for (int64_t i = 0; i < e->n; i++) x[i] = i == j;
        apply_inverse(e, x);
        for (int64_t i = 0; i < e->n; i++) {
            sums[e->norm == 'I' ? i : j][0] += cabsl(stored(e, i, j));
            sums[e->norm == 'I' ? i : j][1] += cabsl(x[i]);
        }
    }
    for (int64_t j = 0; j < e->n; j++) {
        norm = fmaxl(norm, sums[j][0]);
        inverse_norm = isnan(sums[j][1]) ? INFINITY : fmaxl(inverse_norm, sums[j][1]);
    }
    free(x);
    free(sums);
    return 1 / inverse_norm / (is_triangle(e) ? norm : e->anorm);
}
