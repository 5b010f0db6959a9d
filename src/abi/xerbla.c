/* Finds XERBLA and calls it. This is C because stable Rust has no weak references and no return
 * address, and because an exception needs no unwinder of ours to pass through a C frame. */
#define _GNU_SOURCE
#define _CRT_SECURE_NO_WARNINGS
#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>
#include <string.h>

typedef void Handler(const char *routine, const void *position, size_t routine_length);

/* As in symbol.rs. */
typedef enum { PLAIN, SUFFIXED, SCIPY, SCIPY_SUFFIXED } Naming;
typedef struct {
    const char *routine;
    Naming naming;
    bool is_ilp64;
} Symbol;

static const char *const HANDLER_NAMES[] = {"xerbla_", "xerbla_64_", "scipy_xerbla_", "scipy_xerbla_64_"};

/* Each of these defines CALLER, an address in the calling module, and find_handler. */
#ifdef _WIN32
#include "xerbla_windows.h"
#else
#include "xerbla_unix.h"
#endif

void latrs_complain(const Symbol *symbol, size_t position) {
    Naming naming = symbol->naming;
    Handler *handler = find_handler(naming, CALLER);
    if (!handler && naming >= SCIPY) {
        naming = naming == SCIPY ? PLAIN : SUFFIXED;
        handler = find_handler(naming, CALLER);
    }
    if (!handler) {
        fprintf(stderr, "latrs: argument %d of %s has an illegal value\n", (int)position, symbol->routine);
        return;
    }
    int32_t narrow = (int32_t)position;
    int64_t wide = narrow;
    bool is_wide = naming == PLAIN ? symbol->is_ilp64 : naming != SCIPY;
    handler(symbol->routine, is_wide ? (const void *)&wide : (const void *)&narrow, strlen(symbol->routine));
}
