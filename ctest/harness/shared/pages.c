/* Arrays with pages of their own. */
#define _GNU_SOURCE
#include "pages.h"

#include <fenv.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <unistd.h>

Mapping map(size_t bytes, int protection) {
    char *start = mmap(NULL, bytes, protection, MAP_PRIVATE | MAP_ANONYMOUS | MAP_NORESERVE, -1, 0);
    if (start == MAP_FAILED) {
        perror("mmap");
        exit(1);
    }
    return (Mapping){start, bytes};
}

void *fenced(Mapping *mapping, const void *data, size_t bytes, int gap, int protection) {
    size_t page = sysconf(_SC_PAGESIZE);
    size_t room = (bytes / page + 2) * page;
    *mapping = map(room + 2 * page, PROT_NONE);
    char *inside = mapping->start + page;
    char *copy = gap < 0 ? inside + room - bytes : inside + gap;
    if (mprotect(inside, room, PROT_READ | PROT_WRITE)) abort();
    memcpy(copy, data, bytes);
    if (mprotect(inside, room, protection)) abort();
    return copy;
}
