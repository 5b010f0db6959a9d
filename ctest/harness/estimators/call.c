/* The estimators' storage schemes, and calling any of them. */
#include "estimators.h"

#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

const char *const FORM_NAMES[FORMS] = {"gecon", "gbcon", "pocon", "ppcon", "pbcon", "trcon", "tpcon", "tbcon"};

bool is_lu(const Estimate *e) { return e->form == GECON || e->form == GBCON; }
bool is_triangle(const Estimate *e) { return e->form >= TRCON; }
bool is_band(const Estimate *e) { return e->form == GBCON || e->form == PBCON || e->form == TBCON; }
static bool is_packed(const Estimate *e) { return e->form == PPCON || e->form == TPCON; }

Estimate estimate_shape(const Precision *precision, Form form, int options, int64_t n, int64_t kl, int64_t ku) {
    Estimate e = {
        .precision = precision, .form = form, .norm = "1I"[options % 2], .uplo = "UL"[options / 2 % 2], .n = n};
    e.diag = is_triangle(&e) && options / 4 % 2 ? 'U' : 'N';
    e.kl = !is_band(&e) ? n : kl;
    e.ku = form == GBCON ? ku : e.kl;
    e.lda = (form == GBCON ? 2 * kl + ku + 1 : is_band(&e) ? kl + 1 : n > 0 ? n : 1) + options % 3;
    return e;
}

void factor_rows(const Estimate *e, int64_t j, int64_t *first, int64_t *last) {
    int64_t above = is_lu(e) ? e->kl + e->ku : e->uplo == 'U' ? e->kl : 0;
    int64_t below = is_lu(e) || e->uplo == 'L' ? e->kl : 0;
    *first = j > above ? j - above : 0;
    *last = j + below < e->n ? j + below : e->n - 1;
}

size_t factor_index(const Estimate *e, int64_t i, int64_t j) {
    if (is_packed(e)) return e->uplo == 'U' ? i + j * (j + 1) / 2 : i + j * (2 * e->n - j - 1) / 2;
    if (is_band(e)) return (e->form == GBCON ? e->kl + e->ku : e->uplo == 'U' ? e->kl : 0) + i - j + j * e->lda;
    return i + j * e->lda;
}

size_t factor_bytes(const Estimate *e) {
    return e->n ? (factor_index(e, e->n - 1, e->n - 1) + 1) * element_size(e->precision) : 0;
}

void allocate_factors(Estimate *e) {
    /* LAPACK's factorisations may write to all of a band's last column. */
    size_t bytes = factor_bytes(e) + (e->lda + 1) * element_size(e->precision);
    e->a = nan_filled(bytes);
    e->pivots = filled(e->n * sizeof *e->pivots, 0);
    for (int64_t j = 0; j < e->n; j++) e->pivots[j] = j + 1;
}

void free_factors(Estimate *e) {
    free(e->a);
    free(e->pivots);
}

size_t work_bytes(const Estimate *e) {
    return (e->precision->is_complex ? 2 : e->form == GECON ? 4 : 3) * e->n * element_size(e->precision);
}

size_t second_work_bytes(const Estimate *e, Side side) {
    return e->n * (e->precision->is_complex ? (e->form == GECON ? 2 : 1) * e->precision->part_size
                   : is_ilp64(side)         ? 8
                                            : 4);
}

void estimate_in(Side side, Estimate *e, void *work, void *second_work) {
    const Precision *p = e->precision;
    const Precision *real_type = &PRECISIONS[p->part_size / 8];
    int32_t integers_32[] = {e->n, e->kl, e->ku, e->lda, 99};
    int64_t *pivots_64 = malloc((e->n > 0 ? e->n : 1) * sizeof *pivots_64);
    for (int64_t j = 0; e->form == GBCON && j < e->n; j++) pivots_64[j] = e->pivots[j];
    double anorm;
    double rcond;
    store(real_type, &anorm, 0, e->anorm);
    store(real_type, &rcond, 0, UNTOUCHED);
    e->info = 99;

#define INTEGER(field, index) (is_ilp64(side) ? (void *)&e->field : (void *)&integers_32[index])
    void *arguments[MOST_ARGUMENTS] = {0};
    void **next = arguments;
    if (is_lu(e) || is_triangle(e)) *next++ = &e->norm;
    if (!is_lu(e)) *next++ = &e->uplo;
    if (is_triangle(e)) *next++ = &e->diag;
    *next++ = INTEGER(n, 0);
    if (is_band(e)) *next++ = INTEGER(kl, 1);
    if (e->form == GBCON) *next++ = INTEGER(ku, 2);
    *next++ = e->a;
    if (!is_packed(e)) *next++ = INTEGER(lda, 3);
    if (e->form == GBCON) *next++ = is_ilp64(side) ? (void *)pivots_64 : (void *)e->pivots;
    if (!is_triangle(e)) *next++ = &anorm;
    *next++ = &rcond;
    *next++ = work;
    *next++ = second_work;
    *next++ = INTEGER(info, 4);
    if (e->around) e->around(true);
    call_routine(find_routine(side, p, FORM_NAMES[e->form]), arguments);
    if (e->around) e->around(false);

    if (!is_ilp64(side)) e->info = integers_32[4];
    e->rcond = load_real(p, &rcond, 0);
    free(pivots_64);
}

real estimate(Side side, Estimate *e) {
    size_t bytes[] = {e->n > 0 ? work_bytes(e) : 1, e->n > 0 ? second_work_bytes(e, side) : 1};
    void *work = malloc(bytes[0]);
    void *second_work = malloc(bytes[1]);
    if (!work || !second_work) abort();
    estimate_in(side, e, memset(work, 0xff, bytes[0]), memset(second_work, 0xff, bytes[1]));
    free(work);
    free(second_work);
    return e->rcond;
}

void tally_estimate(const Estimate *e, const char *test, const char *problem) {
    if (tally_quietly(test, problem))
        printf(" in %c%s %c%c%c n=%" PRId64 " kl=%" PRId64 " ku=%" PRId64 " anorm=%Lg rcond=%Lg\n",
               e->precision->letter, FORM_NAMES[e->form], e->norm, e->uplo, e->diag, e->n, e->kl, e->ku, e->anorm,
               e->rcond);
}
