/* Arrays for a driver, and its call. */
#include "drivers.h"

#include <stdlib.h>

static void *arrays[64];
static size_t array_count;
static char left_out;
void *const LEFT_OUT = &left_out;

void *array_for(size_t entries) {
    if (array_count == COUNT(arrays)) abort();
    return arrays[array_count++] = filled(entries * sizeof(double complex), 0);
}

void *array_of(const UserMatrix *a) {
    void *array = array_for(a->n * a->n);
    for (int j = 0; j < a->n; j++)
        for (int i = 0; i < a->n; i++) store(a->precision, array, i + j * a->n, a->entries[i][j]);
    return array;
}

void free_arrays(void) {
    while (array_count > 0) free(arrays[--array_count]);
}

void call_reference(const Precision *p, const char *name, void **arguments) {
    void *kept[MOST_ARGUMENTS] = {0};
    for (int k = 0, count = 0; k < MOST_ARGUMENTS; k++)
        if (arguments[k] != LEFT_OUT) kept[count++] = arguments[k];
    call_routine(find_routine(REFERENCE, p, name), kept);
}
