/* Arrays with pages of their own. */
#ifndef HARNESS_PAGES_H
#define HARNESS_PAGES_H

#include <stddef.h>

typedef struct {
    char *start;
    size_t bytes;
} Mapping;

Mapping map(size_t bytes, int protection);
/* Copies `data` between two unreadable pages: `gap` bytes after the first, or flush against the
 * second if `gap` is negative. */
void *fenced(Mapping *mapping, const void *data, size_t bytes, int gap, int protection);

#endif
