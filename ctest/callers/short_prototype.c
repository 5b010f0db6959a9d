/* Many C programs declare dlatrs_ without the hidden lengths. Their stack must stay intact. */
#include <assert.h>
#include <stddef.h>
#include <string.h>
#include <ucontext.h>

#define ELEVEN char *, char *, char *, char *, int *, double *, int *, double *, double *, double *, int *
void dlatrs_(ELEVEN);

enum { WORDS = 8192 };
#define CANARY ((size_t)0x5ca1ab1e0ddba110)

static size_t stack[WORDS];
static int n = 2, info;
static double a[4], x[2], scale, cnorm[2];

/* Passes canaries where the lengths would go: the slots that a short caller uses for its own data. */
static void call_over_canaries(void) {
    /* Keeps what runs after this function's return away from the canaries. */
    volatile char cushion[2048];
    void (*volatile with_canaries)(ELEVEN, size_t, size_t, size_t, size_t) =
        (void (*)(ELEVEN, size_t, size_t, size_t, size_t))(void (*)(void))dlatrs_;
    cushion[0] = 0;
    with_canaries("U", "N", "N", "N", &n, a, &n, x, &scale, cnorm, &info, CANARY, CANARY + 1, CANARY + 2, CANARY + 3);
    cushion[1] = cushion[0];
}

static void solve(int order, double pivot) {
    ucontext_t here, there;
    n = order, a[0] = a[3] = pivot, a[2] = x[0] = x[1] = 1;
    dlatrs_("U", "N", "N", "N", &n, a, &n, x, &scale, cnorm, &info);
    double short_scale = scale, short_x = x[0];

    x[0] = x[1] = 1;
    memset(stack, 0, sizeof stack);
    getcontext(&there);
    there.uc_stack = (stack_t){.ss_sp = stack, .ss_size = sizeof stack};
    there.uc_link = &here;
    makecontext(&there, call_over_canaries, 0);
    swapcontext(&here, &there);
    assert(scale == short_scale && x[0] == short_x);

    const size_t canaries[] = {CANARY, CANARY + 1, CANARY + 2, CANARY + 3};
    size_t at = WORDS - 4, deepest = 0;
    while (at > 0 && memcmp(stack + at, canaries, sizeof canaries) != 0) at--;
    while (stack[deepest] == 0) deepest++;
    assert(at > 0);
    /* A small, fixed stack. */
    assert((at - deepest) * sizeof(size_t) < 12 * 1024);
}

int main(void) {
    solve(2, 2);
    assert(info == 0 && scale == 1 && x[0] == 0.25);
    solve(2, 1e-200);
    assert(info == 0 && scale > 0 && scale < 1);
    solve(2, 0);
    assert(info == 0 && scale == 0);
    solve(-1, 2);
    assert(info == -5);
    return 0;
}
