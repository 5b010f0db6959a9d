/* The program's own xLATRS, xLATPS, xLATBS and xTREVC3. The reference's other routines call these, and they forward to
 * the reference's or to ours. So one process can run a driver both with and without us. */
#include "interposed.h"
#include "routine.h"

Interposition interposition;

/* N is the fifth argument, and X the one at `place_of_x`, from 0. */
static void forward_solve(const Precision *p, const char *name, int place_of_x, void **arguments) {
    Side side = interposition.preload == NOTHING ? REFERENCE : OURS;
    call_routine(find_routine(side, p, name), arguments);
    if (side == REFERENCE) return;
    interposition.our_calls++;
    for (int32_t i = 0; i < *(int32_t *)arguments[4]; i++)
        interposition.returned_non_finite |= !isfinite(abs1(load(p, arguments[place_of_x], i)));
}

static void forward_eigenvectors(const Precision *p, void **arguments) {
    Side side = interposition.preload == LIBLATRS_ALL ? OURS : REFERENCE;
    call_routine(find_routine(side, p, "trevc3"), arguments);
    interposition.our_calls += side == OURS;
}

#define TEN_PARAMETERS void *a, void *b, void *c, void *d, void *e, void *f, void *g, void *h, void *i, void *j
#define TEN_AND(...) \
    (void *[MOST_ARGUMENTS]) { a, b, c, d, e, f, g, h, i, j, __VA_ARGS__ }

#define SOLVES(letter, index) \
    void letter##latps_(TEN_PARAMETERS) { forward_solve(&PRECISIONS[index], "latps", 6, TEN_AND(NULL)); } \
    void letter##latrs_(TEN_PARAMETERS, void *k) { forward_solve(&PRECISIONS[index], "latrs", 7, TEN_AND(k)); } \
    void letter##latbs_(TEN_PARAMETERS, void *k, void *l) { \
        forward_solve(&PRECISIONS[index], "latbs", 8, TEN_AND(k, l)); \
    }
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
