/* One body of code serves every precision: values are held as long double complex, and rounded only in the arrays of a
 * call. */
#ifndef HARNESS_PRECISION_H
#define HARNESS_PRECISION_H

#include <complex.h>
#include <math.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#define COUNT(array) (sizeof(array) / sizeof *(array))

typedef long double real;
typedef long double complex number;

typedef struct {
    char letter;
    size_t part_size;
    bool is_complex;
    real eps, big, smallest, largest;
} Precision;
extern const Precision PRECISIONS[4];

size_t element_size(const Precision *precision);
number load(const Precision *precision, const void *array, size_t index);
real load_real(const Precision *precision, const void *array, size_t index);
void store(const Precision *precision, void *array, size_t index, number value);

/* Unlike fmaxl, it is NaN if either is. */
real larger(real a, real b);

size_t matrix_bytes(const Precision *precision, int64_t rows, int64_t columns, int64_t stride);
/* Zero where a Schur form is not read. */
number form_entry(const Precision *precision, const void *form, int64_t stride, int64_t i, int64_t j);
/* From malloc. */
void *filled(size_t bytes, int byte);
void *nan_filled(size_t bytes);

static inline real square(number z) { return creall(z) * creall(z) + cimagl(z) * cimagl(z); }
static inline real abs1(number z) { return fabsl(creall(z)) + fabsl(cimagl(z)); }

#endif
