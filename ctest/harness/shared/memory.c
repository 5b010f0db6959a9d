/* The process's malloc, which the libraries call too. */
#define _GNU_SOURCE
#include "memory.h"

#include <dlfcn.h>
#include <stddef.h>

long refused_allocations;
static __thread bool is_refusing;

void without_memory(bool entering) { is_refusing = entering; }

void *malloc(size_t bytes) {
    static void *(*next)(size_t);
    if (is_refusing) {
        refused_allocations++;
        return NULL;
    }
    if (!next) next = (void *(*)(size_t))dlsym(RTLD_NEXT, "malloc");
    return next(bytes);
}
