/* The count of tests, and the process's XERBLA. */
#ifndef HARNESS_TALLY_H
#define HARNESS_TALLY_H

#include <stdbool.h>

/* Counts one test, which passed if `problem` is NULL. Each family has a function that also describes the call. */
void tally(const char *test, const char *problem);
/* The same, but a failure's line is left for the caller to end. Returns whether there is one. */
bool tally_quietly(const char *test, const char *problem);
/* Prints the count, and returns the exit status. */
int conclude(void);

/* What XERBLA was told. */
typedef struct {
    int calls, argument;
    char name[16];
} Complaint;
extern Complaint complaint;

#endif
