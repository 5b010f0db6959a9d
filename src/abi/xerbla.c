/* Finds XERBLA and calls it. This is C because stable Rust has no weak references and no return
 * address, and because an exception needs no unwinder of ours to pass through a C frame. */
#define _GNU_SOURCE
#define _CRT_SECURE_NO_WARNINGS
#include <stdbool.h>
#include <stdint.h>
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

/* LAPACK's XERBLA_ARRAY, which passes a name on to the XERBLA that LAPACK itself is bound to. */
typedef void Relay(const char *routine, const void *routine_length, const void *position, size_t character_length);

/* A way to XERBLA. The relay is taken if there is one. */
typedef struct {
    Handler *handler;
    Relay *relay;
    /* The relay pads the name with blanks, and OpenBLAS's handler prints up to a null character. */
    bool needs_terminator;
} Route;

/* Each of these defines CALLER, an address in the calling module, and find_route. */
#ifdef _WIN32
#include "xerbla_windows.h"
#include <io.h>
#define write _write
#else
#include "xerbla_unix.h"
#include <unistd.h>
#endif

typedef union {
    int32_t i32;
    int64_t i64;
} Integer;

static Integer integer(size_t value, bool has_64_bits) { return has_64_bits ? (Integer){.i64 = (int64_t)value} : (Integer){.i32 = (int32_t)value}; }

/* It calls neither fprintf nor memcpy. _FORTIFY_SOURCE turns those into functions that only glibc has, and the library could
 * then not be loaded into a musl program. */
static void print_complaint(const char *routine, size_t position) {
    const char digits[] = {(char)('0' + position / 10), (char)('0' + position % 10), '\0'};
    const char *pieces[] = {"latrs: argument ", digits + (position < 10), " of ", routine, " has an illegal value\n"};
    char line[64];
    unsigned length = 0;
    for (size_t k = 0; k < sizeof pieces / sizeof *pieces; k++)
        for (const char *next = pieces[k]; *next && length < sizeof line; next++) line[length++] = *next;
    /* There is nobody left to tell if it fails. */
    if (write(2, line, length) < 0) return;
}

void latrs_complain(const Symbol *symbol, size_t position) {
    Naming naming = symbol->naming;
    Route route = find_route(naming, CALLER);
    if (!route.handler && !route.relay && naming >= SCIPY) {
        naming = naming == SCIPY ? PLAIN : SUFFIXED;
        route = find_route(naming, CALLER);
    }
    bool has_64_bits = naming == PLAIN ? symbol->is_ilp64 : naming != SCIPY;
    size_t length = strlen(symbol->routine);
    Integer argument = integer(position, has_64_bits), relayed_length = integer(length + route.needs_terminator, has_64_bits);
    if (route.relay)
        route.relay(symbol->routine, &relayed_length, &argument, 1);
    else if (route.handler)
        route.handler(symbol->routine, &argument, length);
    else
        print_complaint(symbol->routine, position);
}
