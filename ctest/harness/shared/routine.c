/* Calling a Fortran routine. */
#include "routine.h"

bool is_ilp64(Side side) { return side == OURS_64 || side == OURS_SCIPY_64; }

void call_routine(Routine *routine, void **arguments) {
    for (int k = MOST_ARGUMENTS - 1; !arguments[k]; k--) arguments[k] = (void *)1;
#define SEVEN_TYPES void *, void *, void *, void *, void *, void *, void *
#define SEVEN(k) \
    arguments[k], arguments[k + 1], arguments[k + 2], arguments[k + 3], arguments[k + 4], arguments[k + 5], \
        arguments[k + 6]
    ((void (*)(SEVEN_TYPES, SEVEN_TYPES, SEVEN_TYPES, SEVEN_TYPES))routine)(SEVEN(0), SEVEN(7), SEVEN(14), SEVEN(21));
}
