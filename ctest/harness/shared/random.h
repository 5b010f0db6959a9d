/* Seeded numbers. Each function advances its `state`. */
#ifndef HARNESS_RANDOM_H
#define HARNESS_RANDOM_H

#include "precision.h"

uint64_t seeded_state(uint64_t seed);
/* In [0, 1). */
double uniform(uint64_t *state);
/* Each part has a random sign and a size in [1/2, 1). */
number signed_number(uint64_t *state);
/* A power of two from anywhere in the range. */
real wild_size(const Precision *precision, uint64_t *state);
/* From -4 to 4. */
int small_integer(uint64_t *state);
/* A power of two, at least 1 and under 2^bits. */
real power_below(int bits, uint64_t *state);
/* A power of two from sqrt(eps) to its reciprocal. */
real uneven_size(const Precision *precision, uint64_t *state);

#endif
