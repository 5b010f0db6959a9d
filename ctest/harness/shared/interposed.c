/* The program's own copy of each routine that we replace. The reference's other routines call these, and they forward
 * to the reference's or to ours. So one process can run a driver both with and without us. */
#define _GNU_SOURCE
#include "interposed.h"
#include "routine.h"

#include <dlfcn.h>
#include <stdio.h>
#include <stdlib.h>

Interposition interposition;

/* The return addresses of the calls that have reached us. */
static void *call_sites[1024];
static size_t call_site_count;

static void note_call_site(void *address) {
    for (size_t k = call_site_count; k > 0; k--)
        if (call_sites[k - 1] == address) return;
    if (call_site_count == COUNT(call_sites)) abort();
    call_sites[call_site_count++] = address;
}

void print_callers(void) {
    Dl_info info;
    for (size_t k = 0; k < call_site_count; k++)
        if (dladdr(call_sites[k], &info) && info.dli_sname) printf("reached from %s\n", info.dli_sname);
}

typedef struct {
    const Precision *precision;
    const char *name;
    /* Of a solve, the place of X among the arguments, from 0. N is the fifth. Of the others, 0. */
    int place_of_x;
    Routine *routines[OURS + 1];
} Forwarder;

static void forward(Forwarder *to, void *call_site, void **arguments) {
    Side side = interposition.preload >= (to->place_of_x ? LIBLATRS : LIBLATRS_ALL) ? OURS : REFERENCE;
    if (!to->routines[side]) to->routines[side] = find_routine(side, to->precision, to->name);
    call_routine(to->routines[side], arguments);
    if (side == REFERENCE) return;
    interposition.our_calls++;
    note_call_site(call_site);
    for (int32_t i = 0; to->place_of_x && i < *(int32_t *)arguments[4]; i++)
        interposition.returned_non_finite |= !isfinite(abs1(load(to->precision, arguments[to->place_of_x], i)));
}

/* That many parameters or arguments, each through `f`. */
#define LIST_8(f) f(p1), f(p2), f(p3), f(p4), f(p5), f(p6), f(p7), f(p8)
#define LIST_9(f) LIST_8(f), f(p9)
#define LIST_10(f) LIST_9(f), f(p10)
#define LIST_11(f) LIST_10(f), f(p11)
#define LIST_12(f) LIST_11(f), f(p12)
#define LIST_13(f) LIST_12(f), f(p13)
#define LIST_15(f) LIST_13(f), f(p14), f(p15)
#define LIST_17(f) LIST_15(f), f(p16), f(p17)
#define PARAMETER(name) void *name
#define ARGUMENT(name) name

#define INTERPOSE(letter, index, name, count, place_of_x) \
    void letter##name##_(LIST_##count(PARAMETER)) { \
        static Forwarder to = {&PRECISIONS[index], #name, place_of_x, {NULL}}; \
        forward(&to, __builtin_return_address(0), (void *[MOST_ARGUMENTS]){LIST_##count(ARGUMENT)}); \
    }
#define REAL(...) INTERPOSE(s, 0, __VA_ARGS__) INTERPOSE(d, 1, __VA_ARGS__)
#define COMPLEX(...) INTERPOSE(c, 2, __VA_ARGS__) INTERPOSE(z, 3, __VA_ARGS__)
#define ALL(...) REAL(__VA_ARGS__) COMPLEX(__VA_ARGS__)

ALL(latrs, 11, 7)
ALL(latps, 10, 6)
ALL(latbs, 12, 8)
ALL(gecon, 9, 0)
ALL(gbcon, 12, 0)
ALL(pocon, 9, 0)
ALL(ppcon, 8, 0)
ALL(pbcon, 10, 0)
ALL(trsyl, 13, 0)
REAL(trevc3, 15, 0)
COMPLEX(trevc3, 17, 0)
REAL(laqtr, 11, 0)
