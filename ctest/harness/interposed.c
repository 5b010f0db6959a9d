/* The program's own xLATRS, xLATPS, xLATBS and xTREVC3. The reference's other routines call these, and they forward to the
 * reference's or to ours. So one process can run a driver both with and without us. */
#include "harness.h"

#include <math.h>

Interposition interposition;

static void forward_solve(const Precision *p, Family family, void **arguments) {
    Side side = interposition.preload == NOTHING ? REFERENCE : OURS;
    call_routine(find_routine(side, p, FAMILY_NAMES[family]), arguments);
    if (side == REFERENCE) return;
    static const int place_of_x[FAMILIES] = {[LATRS] = 7, [LATPS] = 6, [LATBS] = 8};
    Call result = {.precision = p, .n = *(int32_t *)arguments[4], .x = arguments[place_of_x[family]]};
    interposition.our_calls++;
    interposition.returned_non_finite |= isnan(largest_part(&result, 0));
}

static void forward_eigenvectors(const Precision *p, void **arguments) {
    Side side = interposition.preload == LIBLATRS_ALL ? OURS : REFERENCE;
    call_routine(find_routine(side, p, "trevc3"), arguments);
    interposition.our_calls += side == OURS;
}

#define TEN_PARAMETERS void *a, void *b, void *c, void *d, void *e, void *f, void *g, void *h, void *i, void *j
#define TEN_AND(...) (void *[MOST_ARGUMENTS]){a, b, c, d, e, f, g, h, i, j, __VA_ARGS__}

#define SOLVES(letter, index) \
    void letter##latps_(TEN_PARAMETERS) { forward_solve(&PRECISIONS[index], LATPS, TEN_AND(NULL)); } \
    void letter##latrs_(TEN_PARAMETERS, void *k) { forward_solve(&PRECISIONS[index], LATRS, TEN_AND(k)); } \
    void letter##latbs_(TEN_PARAMETERS, void *k, void *l) { forward_solve(&PRECISIONS[index], LATBS, TEN_AND(k, l)); }
SOLVES(s, 0)
SOLVES(d, 1)
SOLVES(c, 2)
SOLVES(z, 3)

#define REAL_EIGENVECTORS(letter, index) \
    void letter##trevc3_(TEN_PARAMETERS, void *k, void *l, void *m, void *n, void *o) { \
        forward_eigenvectors(&PRECISIONS[index], TEN_AND(k, l, m, n, o)); \
    }
#define COMPLEX_EIGENVECTORS(letter, index) \
    void letter##trevc3_(TEN_PARAMETERS, void *k, void *l, void *m, void *n, void *o, void *p, void *q) { \
        forward_eigenvectors(&PRECISIONS[index], TEN_AND(k, l, m, n, o, p, q)); \
    }
REAL_EIGENVECTORS(s, 0)
REAL_EIGENVECTORS(d, 1)
COMPLEX_EIGENVECTORS(c, 2)
COMPLEX_EIGENVECTORS(z, 3)
