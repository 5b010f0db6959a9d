/* Calling xTRSYL or xTRSYL3. */
#include "sylvester.h"

#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

Equation equation_shape(const Precision *precision, int options, int64_t m, int64_t n) {
    char adjoint = precision->is_complex || options & 8 ? 'C' : 'T';
    return (Equation){.precision = precision,
                      .trana = options & 1 ? adjoint : 'N',
                      .tranb = options & 2 ? adjoint : 'N',
                      .isgn = options & 4 ? -1 : 1,
                      .is_third = options & 8,
                      .m = m,
                      .n = n,
                      .lda = (m ? m : 1) + options % 3,
                      .ldb = (n ? n : 1) + options % 2,
                      .ldc = (m ? m : 1) + options % 5};
}

static number op_entry(const Precision *p, const void *form, int64_t stride, char trans, int64_t i, int64_t j) {
    return trans == 'N' ? form_entry(p, form, stride, i, j) : conjl(form_entry(p, form, stride, j, i));
}

number a_term(const Equation *e, int64_t i, int64_t k) { return op_entry(e->precision, e->a, e->lda, e->trana, i, k); }

number b_term(const Equation *e, int64_t k, int64_t j) {
    return e->isgn * op_entry(e->precision, e->b, e->ldb, e->tranb, k, j);
}

void free_equation(Equation *e) {
    free(e->a);
    free(e->b);
    free(e->c);
}

void solve_in_place(Side side, Equation *e) {
    const Precision *p = e->precision;
    int32_t integers_32[] = {e->isgn, e->m, e->n, e->lda, e->ldb, e->ldc, e->liwork, e->ldswork, 99};
    double scale;
    store(&PRECISIONS[p->part_size / 8], &scale, 0, UNTOUCHED);
    e->info = 99;
#define INTEGER(field, index) (is_ilp64(side) ? (void *)&e->field : (void *)&integers_32[index])
    void *arguments[MOST_ARGUMENTS] = {&e->trana,       &e->tranb, INTEGER(isgn, 0), INTEGER(m, 1),
                                       INTEGER(n, 2),   e->a,      INTEGER(lda, 3),  e->b,
                                       INTEGER(ldb, 4), e->c,      INTEGER(ldc, 5),  &scale};
    void **next = arguments + 12;
    if (e->is_third && !p->is_complex) {
        *next++ = e->iwork;
        *next++ = INTEGER(liwork, 6);
    }
    if (e->is_third) {
        *next++ = e->swork;
        *next++ = INTEGER(ldswork, 7);
    }
    *next = INTEGER(info, 8);
    Routine *routine = find_routine(side, p, e->is_third ? "trsyl3" : "trsyl");
    if (e->around) e->around(true);
    call_routine(routine, arguments);
    if (e->around) e->around(false);
    if (!is_ilp64(side)) {
        e->info = integers_32[8];
        e->ldswork = integers_32[7];
    }
    e->scale = load_real(p, &scale, 0);
}

Equation solved_by(Side side, const Equation *e) {
    Equation solved = *e;
    solved.c = memcpy(nan_filled(matrix_bytes(e->precision, e->m, e->n, e->ldc)), e->c,
                      matrix_bytes(e->precision, e->m, e->n, e->ldc));
    solve_in_place(side, &solved);
    return solved;
}

Equation solved_by_reference(Equation e) {
    const Precision *p = e.precision;
    for (int64_t k = 0; k < e.m * e.m; k++)
        store(p, e.a, k % e.m + k / e.m * e.lda, form_entry(p, e.a, e.lda, k % e.m, k / e.m));
    for (int64_t k = 0; k < e.n * e.n; k++)
        store(p, e.b, k % e.n + k / e.n * e.ldb, form_entry(p, e.b, e.ldb, k % e.n, k / e.n));
    e.is_third = false;
    return solved_by(REFERENCE, &e);
}

void tally_equation(const Equation *e, const char *test, const char *problem) {
    if (tally_quietly(test, problem))
        printf(" in %ctrsyl%s %c%c isgn=%" PRId64 " m=%" PRId64 " n=%" PRId64 " scale=%Lg info=%" PRId64 "\n",
               e->precision->letter, e->is_third ? "3" : "", e->trana, e->tranb, e->isgn, e->m, e->n, e->scale,
               e->info);
}
