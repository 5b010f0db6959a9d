/* A process that has no memory left. */
#ifndef HARNESS_MEMORY_H
#define HARNESS_MEMORY_H

#include <stdbool.h>

/* For `around`: every malloc fails during the call. */
void without_memory(bool entering);
extern long refused_allocations;

#endif
