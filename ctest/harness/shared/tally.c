/* The count of tests, and the process's XERBLA. */
#include "tally.h"

#include <stdint.h>
#include <stdio.h>

enum { FAILURES_SHOWN = 30 };

static long passed, failed;
Complaint complaint;

bool tally_quietly(const char *test, const char *problem) {
    if (!problem) passed++;
    if (!problem || ++failed > FAILURES_SHOWN) return false;
    printf("FAILED %s: %s", test, problem);
    return true;
}

void tally(const char *test, const char *problem) {
    if (tally_quietly(test, problem)) printf("\n");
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
    int32_t argument_32 = *argument > 0 && *argument < 100 ? (int32_t)*argument : -1;
    xerbla_(name, &argument_32, length);
}
