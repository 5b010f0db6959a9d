/* Finds the process's error handlers. This is C because stable Rust has no weak references.
 *
 * A program exports its own XERBLA only if a library on its link line refers to it, so dlsym
 * alone would miss it. A weak reference is resolved at load time, so it alone would miss a
 * library that is opened later. */
#define _GNU_SOURCE
#include <dlfcn.h>
#include <stddef.h>

typedef void handler(const char *name, const void *argument, size_t name_length);

#define FINDER(symbol)                                                      \
    extern handler symbol __attribute__((weak, visibility("default")));     \
    handler *latrs_find_##symbol(void) {                                    \
        return symbol ? symbol : (handler *)dlsym(RTLD_DEFAULT, #symbol);   \
    }

FINDER(xerbla_)
FINDER(xerbla_64_)
FINDER(scipy_xerbla_)
FINDER(scipy_xerbla_64_)
