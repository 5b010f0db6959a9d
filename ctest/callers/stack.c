/* The stack that a solve needs is small and fixed, on its careful paths too. */
#include <assert.h>
#include <latrs.h>
#include <stdio.h>
#include <string.h>
#include <ucontext.h>

enum { LARGEST = 1300 };

static char stack[1 << 17];
static double a[LARGEST * LARGEST], x[LARGEST], cnorm[LARGEST], scale;
static latrs_int n, info;
static const char *trans;

static void solve(void) { dlatrs_("L", trans, "N", "N", &n, a, &n, x, &scale, cnorm, &info, 1, 1, 1, 1); }

static size_t bytes_used(double pivot, double entry) {
    for (latrs_int k = 0; k < n * n; k++) a[k] = k % (n + 1) != 0 ? entry : k == 8 * (n + 1) ? pivot : 1;
    for (latrs_int i = 0; i < n; i++) x[i] = 1;
    ucontext_t here, there;
    memset(stack, 0x5a, sizeof stack);
    getcontext(&there);
    there.uc_stack = (stack_t){.ss_sp = stack, .ss_size = sizeof stack};
    there.uc_link = &here;
    makecontext(&there, solve, 0);
    swapcontext(&here, &there);
    assert(info == 0 && scale < 1);
    size_t untouched = 0;
    while (stack[untouched] == 0x5a) untouched++;
    return sizeof stack - untouched;
}

int main(void) {
    for (int k = 0; k < 16; k++) {
        n = k & 1 ? LARGEST : 500, trans = k & 2 ? "T" : "N";
        size_t bytes = bytes_used(k & 4 ? 0 : 1, k & 8 ? -1e300 : -4);
        printf("n = %d, %s: %zu bytes\n", (int)n, trans, bytes);
        assert(bytes <= (k % 4 == 1 ? 40 : 16) * 1024);
    }
    return 0;
}
