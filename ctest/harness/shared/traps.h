/* A caller with a floating-point mode of its own. */
#ifndef HARNESS_TRAPS_H
#define HARNESS_TRAPS_H

#include <stdbool.h>

/* For `around`: enables traps and another rounding, and notes whether the call left them as they were. */
void with_traps_and_another_rounding(bool entering);
extern bool state_was_changed;

#endif
