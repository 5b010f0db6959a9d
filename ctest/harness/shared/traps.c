/* A caller with a floating-point mode of its own. */
#define _GNU_SOURCE
#include "traps.h"

#include <fenv.h>

bool state_was_changed;

void with_traps_and_another_rounding(bool entering) {
    int traps = FE_INVALID | FE_DIVBYZERO | FE_OVERFLOW;
    if (entering) {
        feclearexcept(FE_ALL_EXCEPT);
        feenableexcept(traps);
        fesetround(FE_UPWARD);
    } else {
        state_was_changed = fetestexcept(traps) || fegetround() != FE_UPWARD;
        fesetenv(FE_DFL_ENV);
    }
}
