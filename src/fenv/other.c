/* fenv_t and FE_DFL_ENV differ between C libraries, so Rust cannot name them. */
#include <fenv.h>

_Static_assert(sizeof(fenv_t) <= 128, "enlarge Saved in other.rs");

void latrs_enter_default_mode(fenv_t *saved) {
    fegetenv(saved);
    fesetenv(FE_DFL_ENV);
}

void latrs_restore_mode(const fenv_t *saved) { fesetenv(saved); }
