/* The four precisions, and their arrays. */
#include "precision.h"

#include <float.h>
#include <stdlib.h>
#include <string.h>

const Precision PRECISIONS[4] = {
    {'s', 4, false, FLT_EPSILON, 0x1p103L, FLT_TRUE_MIN, FLT_MAX},
    {'d', 8, false, DBL_EPSILON, 0x1p970L, DBL_TRUE_MIN, DBL_MAX},
    {'c', 4, true, FLT_EPSILON, 0x1p103L, FLT_TRUE_MIN, FLT_MAX},
    {'z', 8, true, DBL_EPSILON, 0x1p970L, DBL_TRUE_MIN, DBL_MAX},
};

real larger(real a, real b) { return isnan(a) || a > b ? a : b; }

size_t element_size(const Precision *precision) { return precision->part_size * (precision->is_complex ? 2 : 1); }

real load_real(const Precision *precision, const void *array, size_t index) {
    return precision->part_size == 4 ? ((const float *)array)[index] : ((const double *)array)[index];
}

number load(const Precision *precision, const void *array, size_t index) {
    if (!precision->is_complex) return load_real(precision, array, index);
    return CMPLXL(load_real(precision, array, 2 * index), load_real(precision, array, 2 * index + 1));
}

void store(const Precision *precision, void *array, size_t index, number value) {
    const real parts[] = {creall(value), cimagl(value)};
    size_t count = precision->is_complex ? 2 : 1;
    for (size_t part = 0; part < count; part++) {
        if (precision->part_size == 4) ((float *)array)[count * index + part] = (float)parts[part];
        else ((double *)array)[count * index + part] = (double)parts[part];
    }
}
size_t matrix_bytes(const Precision *precision, int64_t rows, int64_t columns, int64_t stride) {
    return rows && columns ? ((columns - 1) * stride + rows) * element_size(precision) : 0;
}

number form_entry(const Precision *precision, const void *form, int64_t stride, int64_t i, int64_t j) {
    return i > j + !precision->is_complex ? 0 : load(precision, form, i + j * stride);
}

void *filled(size_t bytes, int byte) {
    void *array = malloc(bytes + 1);
    if (!array) abort();
    return memset(array, byte, bytes);
}

/* Bytes that are all ones make a NaN in either precision. */
void *nan_filled(size_t bytes) { return filled(bytes, 0xff); }
