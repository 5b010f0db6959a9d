/* Seeded factors; and seeded matrices, with their factors from the reference. */
#include "estimators.h"

#include <stdlib.h>

void make_factors(Estimate *e, Factors kind, uint64_t seed) {
    const Precision *p = e->precision;
    uint64_t state = seeded_state(seed);
    allocate_factors(e);
    for (int64_t j = 0, first, last; j < e->n; j++) {
        factor_rows(e, j, &first, &last);
        for (int64_t i = first; i <= last; i++) {
            number entry = signed_number(&state) * (kind == WILD_FACTORS ? wild_size(p, &state)
                                                    : i == j             ? 1
                                                                         : 0.5L / sqrtl(e->kl + e->ku + 1));
            if (i == j && !is_lu(e) && !is_triangle(e)) entry = fabsl(creall(entry));
            if (i != j || e->diag == 'N') store(p, e->a, factor_index(e, i, j), entry);
        }
        if (e->form == GBCON) e->pivots[j] += (int32_t)(uniform(&state) * (last - j + 1));
    }
    e->anorm = kind == WILD_FACTORS ? wild_size(p, &state) : 3;
}

static number general_entry(const Estimate *e, const Matrix *m, int64_t i, int64_t j) {
    if (m->flaw != 0 && i == m->flaw_row && j == m->flaw_column) return m->flaw;
    if (m->sort == TOEPLITZ) return llabs(i - j) > TOEPLITZ_REACH ? 0 : i >= j ? m->column[i - j] : m->row[j - i];
    /* Partial pivoting doubles its last column at every step. */
    if (m->sort == DOUBLING) return i == j || j == e->n - 1 ? 1 : i > j ? -1 : 0;
    uint64_t state = (m->seed * 0x9e3779b97f4a7c15u + i) * 0xbf58476d1ce4e5b9u + j;
    state = (state ^ state >> 29) * 0x94d049bb133111ebu;
    state ^= state >> 32;
    number entry = signed_number(&state) * (0.1 + uniform(&state));
    if (!e->precision->is_complex) entry = creall(entry);
    if (i == j) return entry + (is_lu(e) && m->sort == DENSE ? 0 : 2 + sqrtl(e->kl));
    return m->sort == SPARSE_ENTRIES && uniform(&state) < 0.8 ? 0 : entry;
}

/* The matrix that the estimator is about: banded, triangular or Hermitian, as its form needs. */
static number entry(const Estimate *e, const Matrix *m, int64_t i, int64_t j) {
    if (i - j > e->kl || j - i > e->ku) return 0;
    if (is_lu(e)) return general_entry(e, m, i, j) * m->scale;
    number lower = general_entry(e, m, i > j ? i : j, i > j ? j : i) * m->scale;
    if (is_triangle(e)) return i == j && e->diag == 'U' ? 1 : i == j || (i < j) == (e->uplo == 'U') ? lower : 0;
    return i == j ? creall(lower) * (m->sort == TOEPLITZ ? 1 : 2) : i > j ? lower : conjl(lower);
}

void store_matrix(Estimate *e, const Matrix *m) {
    const Precision *p = e->precision;
    real *sums = calloc(e->n + 1, sizeof *sums);
    allocate_factors(e);
    for (int64_t j = 0, first, last; j < e->n; j++) {
        factor_rows(e, j, &first, &last);
        for (int64_t i = first; i <= last; i++)
            if (i != j || e->diag == 'N') store(p, e->a, factor_index(e, i, j), entry(e, m, i, j));
        for (int64_t i = j > e->ku ? j - e->ku : 0; i < e->n && i <= j + e->kl; i++)
            sums[e->norm == 'I' ? i : j] += cabsl(entry(e, m, i, j));
    }
    e->anorm = 0;
    for (int64_t j = 0; j < e->n; j++)
        if (isnan(sums[j]) || sums[j] > e->anorm) e->anorm = sums[j];
    e->anorm = p->part_size == 4 ? (float)e->anorm : (double)e->anorm;
    free(sums);
}

bool factor_matrix(Estimate *e, const Matrix *m) {
    static const char *const names[FORMS] = {"getrf", "gbtrf", "potrf", "pptrf", "pbtrf"};
    store_matrix(e, m);
    int32_t n = e->n;
    int32_t kl = e->kl;
    int32_t ku = e->ku;
    int32_t lda = e->lda;
    int32_t info = 0;
    void *arguments[FORMS][MOST_ARGUMENTS] = {
        {&n, &n, e->a, &lda, e->pivots, &info}, {&n, &n, &kl, &ku, e->a, &lda, e->pivots, &info},
        {&e->uplo, &n, e->a, &lda, &info},      {&e->uplo, &n, e->a, &info},
        {&e->uplo, &n, &kl, e->a, &lda, &info},
    };
    if (!is_triangle(e)) call_routine(find_routine(REFERENCE, e->precision, names[e->form]), arguments[e->form]);
    return info == 0;
}
