/* What the reference's own routines reach when they call one that we replace. */
#ifndef HARNESS_INTERPOSED_H
#define HARNESS_INTERPOSED_H

#include <stdbool.h>

typedef enum { NOTHING, LIBLATRS, LIBLATRS_ALL, PRELOADS } Preload;

typedef struct {
    /* They behave as if this were preloaded. */
    Preload preload;
    /* How many calls have reached us, and whether a solve of ours returned an Inf or NaN. */
    long our_calls;
    bool returned_non_finite;
} Interposition;
extern Interposition interposition;

/* Prints the name of each routine of the reference from which a call has reached us. */
void print_callers(void);

#endif
