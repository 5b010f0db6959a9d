/* Runs the tests and keeps the tally. */
#include "harness.h"

#include <inttypes.h>
#include <stdio.h>

enum { FAILURES_SHOWN = 30 };

static long passed, failed;
Complaint complaint;

void tally(const Call *c, const char *test, const char *problem) {
    if (!problem) {
        passed++;
    } else if (++failed <= FAILURES_SHOWN) {
        printf("FAILED %s: %s", test, problem);
        if (c)
            printf(" in %c%s %c%c%c%c n=%" PRId64 " kd=%" PRId64 " nrhs=%" PRId64 " lda=%" PRId64, c->precision->letter,
                   FAMILY_NAMES[c->family], c->uplo, c->trans, c->diag, c->normin, c->n, c->kd, c->nrhs, c->lda);
        printf("\n");
    }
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

int run_harness(const char *ours, const char *reference_folder) {
    setvbuf(stdout, NULL, _IOLBF, 0);
    if (!open_libraries(ours, reference_folder)) return 2;
    test_known_cases();
    test_arguments();
    test_memory();
    test_names_and_threads();
    compare_with_reference();
    printf("%ld passed, %ld failed\n", passed, failed);
    return failed > 0;
}
