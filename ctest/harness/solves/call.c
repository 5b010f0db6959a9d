/* The solves' storage schemes, and calling any of them. */
#include "solves.h"

#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

const char *const FAMILY_NAMES[FAMILIES] = {"latrs", "latps", "latbs", "latrs3"};

size_t a_index(const Call *c, int64_t i, int64_t j) {
    bool upper = c->uplo == 'U';
    if (c->family == LATPS) return upper ? i + j * (j + 1) / 2 : i + j * (2 * c->n - j - 1) / 2;
    if (c->family == LATBS) return (upper ? c->kd : 0) + i - j + j * c->lda;
    return i + j * c->lda;
}

void stored_rows(const Call *c, int64_t j, int64_t *first, int64_t *last) {
    int64_t reach = c->family == LATBS ? c->kd : c->n;
    *first = c->uplo == 'L' ? j : j > reach ? j - reach : 0;
    *last = c->uplo == 'U' ? j : j + reach < c->n ? j + reach : c->n - 1;
}

number a_entry(const Call *c, int64_t i, int64_t j) {
    return i == j && c->diag == 'U' ? 1 : load(c->precision, c->a, a_index(c, i, j));
}

size_t a_bytes(const Call *c) { return c->n ? (a_index(c, c->n - 1, c->n - 1) + 1) * element_size(c->precision) : 0; }

size_t x_bytes(const Call *c) {
    return c->n && c->nrhs ? ((c->nrhs - 1) * c->ldx + c->n) * element_size(c->precision) : 0;
}

void invoke(Side side, Call *c) {
    int32_t integers_32[] = {c->n, c->kd, c->nrhs, c->lda, c->ldx, c->lwork, 99};
    bool ilp64 = is_ilp64(side);
    c->info = 99;
#define INTEGER(field, index) (ilp64 ? (void *)&c->field : (void *)&integers_32[index])
    void *n = INTEGER(n, 0);
    void *kd = INTEGER(kd, 1);
    void *nrhs = INTEGER(nrhs, 2);
    void *lda = INTEGER(lda, 3);
    void *ldx = INTEGER(ldx, 4);
    void *lwork = INTEGER(lwork, 5);
    void *info = INTEGER(info, 6);
    Routine *routine = find_routine(side, c->precision, FAMILY_NAMES[c->family]);
#define CALL(...) \
    call_routine(routine, (void *[MOST_ARGUMENTS]){&c->uplo, &c->trans, &c->diag, &c->normin, n, __VA_ARGS__, info})
    if (c->family == LATRS) CALL(c->a, lda, c->x, c->scale, c->cnorm);
    else if (c->family == LATPS) CALL(c->a, c->x, c->scale, c->cnorm);
    else if (c->family == LATBS) CALL(kd, c->a, lda, c->x, c->scale, c->cnorm);
    else CALL(nrhs, c->a, lda, c->x, ldx, c->scale, c->cnorm, c->work, lwork);
    if (!ilp64) c->info = integers_32[6];
}

Call copy_problem(const Call *c) {
    Call copy = *c;
    size_t part = c->precision->part_size;
    copy.x = memcpy(nan_filled(x_bytes(c)), c->x, x_bytes(c));
    copy.cnorm = memcpy(nan_filled(c->n * part), c->cnorm, c->n * part);
    copy.scale = nan_filled(c->nrhs * part);
    copy.work = nan_filled(c->lwork > 0 ? c->lwork * part : part);
    return copy;
}

void free_copy(Call *c) {
    free(c->x);
    free(c->scale);
    free(c->cnorm);
    free(c->work);
}

void free_problem(Call *c) {
    free(c->a);
    free_copy(c);
}

bool same_solution(const Call *one, const Call *other) {
    return one->info == other->info && memcmp(one->x, other->x, x_bytes(one)) == 0 &&
           memcmp(one->scale, other->scale, one->nrhs * one->precision->part_size) == 0;
}

bool same_values(const Call *one, const Call *other) {
    const Precision *p = one->precision;
    for (size_t k = 0; k < x_bytes(one) / p->part_size; k++) {
        real part = load_real(p, one->x, k);
        if (part != load_real(p, other->x, k) && !(isnan(part) && isnan(load_real(p, other->x, k)))) return false;
    }
    return one->info == other->info && memcmp(one->scale, other->scale, one->nrhs * p->part_size) == 0;
}

bool same_norms(const Call *one, const Call *other) {
    return memcmp(one->cnorm, other->cnorm, one->n * one->precision->part_size) == 0;
}

void tally_call(const Call *c, const char *test, const char *problem) {
    if (!tally_quietly(test, problem)) return;
    printf(" in %c%s %c%c%c%c n=%" PRId64 " kd=%" PRId64 " nrhs=%" PRId64 " lda=%" PRId64 "\n", c->precision->letter,
           FAMILY_NAMES[c->family], c->uplo, c->trans, c->diag, c->normin, c->n, c->kd, c->nrhs, c->lda);
}
