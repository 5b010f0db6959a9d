/* Calling xTREVC or xTREVC3. */
#include "eigenvectors.h"

#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

Eigenproblem eigenproblem_shape(const Precision *precision, int options, int64_t n) {
    int64_t least = n ? n : 1;
    Eigenproblem e = {.precision = precision,
                      .side = "RLB"[options % 3],
                      .howmny = "ABS"[options / 3 % 3],
                      .is_third = options / 9 % 2,
                      .n = n,
                      .ldt = least + options % 2,
                      .mm = n,
                      .lwork = n ? (precision->is_complex ? 2 : 3) * n : 1,
                      .lrwork = least};
    e.ldv[LEFT] = is_wanted(&e, LEFT) ? least + options % 4 : 1;
    e.ldv[RIGHT] = is_wanted(&e, RIGHT) ? least + options % 5 : 1;
    return e;
}

bool is_wanted(const Eigenproblem *e, Hand hand) { return (e->side | ' ') != (hand == LEFT ? 'r' : 'l'); }

size_t vectors_bytes(const Eigenproblem *e, Hand hand) {
    return is_wanted(e, hand) ? matrix_bytes(e->precision, e->n, e->mm, e->ldv[hand]) : 0;
}

number t_entry(const Eigenproblem *e, int64_t i, int64_t j) { return form_entry(e->precision, e->t, e->ldt, i, j); }

int block_order(const Eigenproblem *e, int64_t j) { return 1 + (j + 1 < e->n && t_entry(e, j + 1, j) != 0); }

bool is_selected(const Eigenproblem *e, int64_t j) {
    return e->howmny != 'S' || e->select[j] || e->select[j + block_order(e, j) - 1];
}

void free_vectors(Eigenproblem *e) {
    free(e->v[LEFT]);
    free(e->v[RIGHT]);
    free(e->select);
}

void free_eigenproblem(Eigenproblem *e) {
    free(e->t);
    free_vectors(e);
}

void find_vectors_in(Side side, Eigenproblem *e, void *work, void *rwork) {
    const Precision *p = e->precision;
    int32_t integers_32[] = {e->n, e->ldt, e->ldv[LEFT], e->ldv[RIGHT], e->mm, UNTOUCHED, e->lwork, e->lrwork, 99};
    int64_t marks = e->select && e->n > 0 ? e->n : 0;
    int32_t *select_32 = filled(marks * sizeof *select_32, 0);
    for (int64_t j = 0; j < marks; j++) select_32[j] = (int32_t)e->select[j];
    e->m = UNTOUCHED;
    e->info = 99;
#define INTEGER(field, index) (is_ilp64(side) ? (void *)&e->field : (void *)&integers_32[index])
    /* SELECT is read only for 'S'. */
    void *select = (e->howmny | ' ') != 's' ? NULL : is_ilp64(side) ? (void *)e->select : select_32;
    void *arguments[MOST_ARGUMENTS] = {&e->side,
                                       &e->howmny,
                                       select,
                                       INTEGER(n, 0),
                                       e->t,
                                       INTEGER(ldt, 1),
                                       e->v[LEFT],
                                       INTEGER(ldv[LEFT], 2),
                                       e->v[RIGHT],
                                       INTEGER(ldv[RIGHT], 3),
                                       INTEGER(mm, 4),
                                       INTEGER(m, 5),
                                       work};
    void **next = arguments + 13;
    if (e->is_third) *next++ = INTEGER(lwork, 6);
    if (p->is_complex) *next++ = rwork;
    if (p->is_complex && e->is_third) *next++ = INTEGER(lrwork, 7);
    *next = INTEGER(info, 8);
    Routine *routine = find_routine(side, p, e->is_third ? "trevc3" : "trevc");
    if (e->around) e->around(true);
    call_routine(routine, arguments);
    if (e->around) e->around(false);
    if (!is_ilp64(side)) {
        e->m = integers_32[5];
        e->info = integers_32[8];
        for (int64_t j = 0; j < marks; j++) e->select[j] = select_32[j];
    }
    free(select_32);
}

static Eigenproblem with_own_vectors(const Eigenproblem *e) {
    Eigenproblem copy = *e;
    copy.select = memcpy(filled(e->n * sizeof *e->select, 0), e->select, e->n * sizeof *e->select);
    for (Hand hand = 0; hand < HANDS; hand++)
        if (e->v[hand]) copy.v[hand] = memcpy(filled(vectors_bytes(e, hand), 0), e->v[hand], vectors_bytes(e, hand));
    return copy;
}

Eigenproblem vectors_by(Side side, const Eigenproblem *e) {
    Eigenproblem solved = with_own_vectors(e);
    void *work = filled(e->lwork * element_size(e->precision), 0xff);
    void *rwork = filled(e->lrwork * e->precision->part_size, 0xff);
    find_vectors_in(side, &solved, work, rwork);
    free(work);
    free(rwork);
    return solved;
}

bool same_vectors(const Eigenproblem *one, const Eigenproblem *other) {
    for (Hand hand = 0; hand < HANDS; hand++)
        if (is_wanted(one, hand) && memcmp(one->v[hand], other->v[hand], vectors_bytes(one, hand))) return false;
    return one->m == other->m && one->info == other->info;
}

void tally_eigenproblem(const Eigenproblem *e, const char *test, const char *problem) {
    if (tally_quietly(test, problem))
        printf(" in %ctrevc%s %c%c n=%" PRId64 " m=%" PRId64 " info=%" PRId64 "\n", e->precision->letter,
               e->is_third ? "3" : "", e->side, e->howmny, e->n, e->m, e->info);
}
