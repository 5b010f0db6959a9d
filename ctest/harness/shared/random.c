/* Seeded numbers. */
#include "random.h"

/* A linear congruential generator's high bits. */
double uniform(uint64_t *state) {
    *state = *state * 6364136223846793005u + 1442695040888963407u;
    return (double)(*state >> 11) * 0x1p-53;
}

number signed_number(uint64_t *state) {
    double re = uniform(state) - 0.5;
    double im = uniform(state) - 0.5;
    return CMPLXL(re + copysign(0.5, re), im + copysign(0.5, im));
}

real wild_size(const Precision *precision, uint64_t *state) {
    int low = ilogbl(precision->smallest) + 1;
    int high = ilogbl(precision->largest);
    return ldexpl(1, low + (int)(uniform(state) * (high - low + 1)));
}

int small_integer(uint64_t *state) { return (int)(uniform(state) * 9) - 4; }

real power_below(int bits, uint64_t *state) { return ldexpl(1, (int)(uniform(state) * bits)); }

real uneven_size(const Precision *precision, uint64_t *state) {
    int digits = -ilogbl(precision->eps);
    return ldexpl(power_below(digits, state), -digits / 2);
}

uint64_t seeded_state(uint64_t seed) { return seed * 0x9e3779b97f4a7c15u; }
