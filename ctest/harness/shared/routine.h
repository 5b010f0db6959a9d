/* Finding a routine in the reference or in our libraries, and calling it. */
#ifndef HARNESS_ROUTINE_H
#define HARNESS_ROUTINE_H

#include "precision.h"

/* The reference, or one of the four ways to spell our name for a routine. */
typedef enum { REFERENCE, OURS, OURS_64, OURS_SCIPY, OURS_SCIPY_64, SIDES } Side;

typedef void Routine(void);
enum { MOST_ARGUMENTS = 28 };

/* What an output holds before a call. */
enum { UNTOUCHED = -7 };

/* Whether it takes 64-bit integers. */
bool is_ilp64(Side side);
/* Calls a Fortran routine. The null pointers that end its arguments become hidden lengths of 1. */
void call_routine(Routine *routine, void **arguments);

/* libraries.c */

bool open_libraries(const char *solves, const char *others, const char *reference_folder);
/* The routine called `name` after its precision's letter. */
Routine *find_routine(Side side, const Precision *precision, const char *name);

#endif
