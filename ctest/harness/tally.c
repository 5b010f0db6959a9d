/* The count of tests, and the process's XERBLA. */
#include "harness.h"

#include <inttypes.h>
#include <stdio.h>

enum { FAILURES_SHOWN = 30 };

static long passed, failed;
Complaint complaint;

/* Returns whether to say where it failed, and end the line. */
static bool count(const char *test, const char *problem) {
    if (!problem) passed++;
    if (!problem || ++failed > FAILURES_SHOWN) return false;
    printf("FAILED %s: %s", test, problem);
    return true;
}

void tally(const Call *c, const char *test, const char *problem) {
    if (!count(test, problem)) return;
    if (c)
        printf(" in %c%s %c%c%c%c n=%" PRId64 " kd=%" PRId64 " nrhs=%" PRId64 " lda=%" PRId64, c->precision->letter,
               FAMILY_NAMES[c->family], c->uplo, c->trans, c->diag, c->normin, c->n, c->kd, c->nrhs, c->lda);
    printf("\n");
}

void tally_estimate(const Estimate *e, const char *test, const char *problem) {
    if (count(test, problem))
        printf(" in %c%s %c%c%c n=%" PRId64 " kl=%" PRId64 " ku=%" PRId64 " anorm=%Lg rcond=%Lg\n", e->precision->letter,
               FORM_NAMES[e->form], e->norm, e->uplo, e->diag, e->n, e->kl, e->ku, e->anorm, e->rcond);
}

void tally_equation(const Equation *e, const char *test, const char *problem) {
    if (count(test, problem))
        printf(" in %ctrsyl%s %c%c isgn=%" PRId64 " m=%" PRId64 " n=%" PRId64 " scale=%Lg info=%" PRId64 "\n", e->precision->letter,
               e->is_third ? "3" : "", e->trana, e->tranb, e->isgn, e->m, e->n, e->scale, e->info);
}

void tally_eigenproblem(const Eigenproblem *e, const char *test, const char *problem) {
    if (count(test, problem))
        printf(" in %ctrevc%s %c%c n=%" PRId64 " m=%" PRId64 " info=%" PRId64 "\n", e->precision->letter, e->is_third ? "3" : "", e->side,
               e->howmny, e->n, e->m, e->info);
}

int conclude(void) {
    printf("%ld passed, %ld failed\n", passed, failed);
    return failed > 0;
}

void xerbla_(const char *name, const int32_t *argument, size_t length) {
    complaint.calls++;
    complaint.argument = *argument;
    snprintf(complaint.name, sizeof complaint.name, "%.*s", (int)length, name);
}

void xerbla_64_(const char *name, const int64_t *argument, size_t length) {
    int32_t narrow = *argument > 0 && *argument < 100 ? (int32_t)*argument : -1;
    xerbla_(name, &narrow, length);
}
