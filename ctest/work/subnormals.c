/* Counts the instructions of a call that read a subnormal. Most cost an Intel core about 50 ns each; the count is
 * the same on any x86-64 processor. Such an operand is made to trap. The library masks the trap on entry, and so does
 * our handler to let the instruction through, so after either the program is single-stepped until it can be unmasked.
 */
#define _GNU_SOURCE
#include "../harness/eigenvectors/eigenvectors.h"
#include "../harness/estimators/estimators.h"
#include "../harness/solves/solves.h"

#include <dlfcn.h>
#include <math.h>
#include <signal.h>
#include <stdio.h>
#include <ucontext.h>

enum { SUBNORMAL_MASK = 1 << 8, SINGLE_STEP = 1 << 8 };

static volatile long reads;
static uint64_t state = 1;

Routine *find_routine(Side side, const Precision *precision, const char *name) {
    char symbol[16];
    snprintf(symbol, sizeof symbol, "%c%s_", precision->letter, name);
    return side != OURS ? NULL : (Routine *)dlsym(RTLD_DEFAULT, symbol);
}

static void on_signal(int signal, siginfo_t *info, void *context) {
    mcontext_t *registers = &((ucontext_t *)context)->uc_mcontext;
    bool is_start = info->si_code == SI_TKILL, goes_on = is_start || !(registers->fpregs->mxcsr & SUBNORMAL_MASK);
    reads += signal == SIGFPE;
    registers->fpregs->mxcsr = (registers->fpregs->mxcsr & ~SUBNORMAL_MASK) | (signal == SIGFPE ? SUBNORMAL_MASK : 0);
    registers->gregs[REG_EFL] = (registers->gregs[REG_EFL] & ~SINGLE_STEP) | (goes_on ? SINGLE_STEP : 0);
}

static void count(bool entering) {
    if (entering) {
        reads = 0;
        raise(SIGTRAP);
    } else __builtin_ia32_ldmxcsr(__builtin_ia32_stmxcsr() | SUBNORMAL_MASK);
}

static void hold_to(long most, const Precision *p, const char *routine, char option, const char *test) {
    printf("%c%s %c, %s: %ld of %ld\n", p->letter, routine, option, test, reads, most);
    tally(test, reads <= most ? NULL : "too many instructions read a subnormal");
}

/* The columns of an upper triangle hold `pivot` under entries of -1, or else of random size near 1. */
static Call system_with(Call c, real pivot, bool is_random) {
    c.uplo = 'U';
    c.diag = 'N';
    c.normin = 'Y';
    c.lda = c.family == LATBS ? c.kd + 1 : c.n;
    c.ldx = c.n;
    c.lwork = 1;
    make_problem(&c, ORDINARY, 1);
    for (int64_t j = 0, first, last; j < c.n; j++) {
        stored_rows(&c, j, &first, &last);
        for (int64_t i = first; i <= last; i++)
            store(c.precision, c.a, a_index(&c, i, j), i == j ? pivot : is_random ? signed_number(&state) : -1);
    }
    return c;
}

static void solve(Call *problem, long most, const char *test) {
    Call c = copy_problem(problem);
    count(true);
    invoke(OURS, &c);
    count(false);
    hold_to(most, c.precision, FAMILY_NAMES[c.family], c.trans, test);
    free_copy(&c);
    free_problem(problem);
}

/* The solution overflows about four times over. */
static void overflowing(Call c, long most) {
    c = system_with(c, ldexpl(1, -4 * ilogbl(c.precision->largest) / (int)c.n), true);
    solve(&c, most, "overflowing");
}

/* The solution for a point source loses under a bit a row, so that it would stick at a subnormal. */
static void decaying(Call c, real size, long most) {
    c = system_with(c, 1.6L * c.kd, false);
    for (size_t k = 0; k < a_bytes(&c) / element_size(c.precision); k++)
        store(c.precision, c.a, k, size * load(c.precision, c.a, k));
    for (int64_t i = 0; i < c.n; i++) store(c.precision, c.x, i, i == (c.trans == 'N' ? c.n - 1 : 0) ? size : 0);
    solve(&c, most, size == 1 ? "decaying" : "decaying, with small entries");
}

/* A larger inverse in one corner draws the unit vectors there. */
static void estimate_decaying(Estimate e, long most) {
    allocate_factors(&e);
    for (int64_t j = 0, first, last; j < e.n; j++) {
        factor_rows(&e, j, &first, &last);
        real pivot = j == (e.norm == '1' ? 0 : e.n - 1) ? 0.125L : 1;
        for (int64_t i = first; i <= last; i++)
            store(e.precision, e.a, factor_index(&e, i, j), i == j ? pivot : -0.625L);
    }
    e.anorm = 1;
    e.around = count;
    estimate(OURS, &e);
    hold_to(most, e.precision, FORM_NAMES[e.form], e.norm, "decaying");
    free_factors(&e);
}

/* The vectors of a Jordan block grow by 1 / eps with each row, or for the eigenvalue 0 by nearly BIG. Those of a
 * bidiagonal T with eigenvalues far apart decay. */
static void eigenvectors(const Precision *p, int options, real eigenvalue, real gap, long most) {
    Eigenproblem e = eigenproblem_shape(p, options, 100);
    make_eigenproblem(&e, DIAGONAL, 1);
    for (int64_t j = 0; j < e.n; j++)
        for (int64_t i = 0; i <= j + 1 && i < e.n; i++)
            store(p, e.t, i + j * e.ldt, i == j ? eigenvalue + gap * j : i + 1 == j);
    e.around = count;
    Eigenproblem solved = vectors_by(OURS, &e);
    hold_to(most, p, "trevc", e.howmny, gap ? "decaying" : "a Jordan block");
    free_vectors(&solved);
    free_eigenproblem(&e);
}

int main(void) {
    struct sigaction action = {.sa_sigaction = on_signal, .sa_flags = SA_SIGINFO};
    sigaction(SIGTRAP, &action, NULL);
    sigaction(SIGFPE, &action, NULL);
    volatile double subnormal = 0x1p-1070;
    count(true);
    subnormal *= 3;
    count(false);
    tally("the count itself", reads == 1 ? NULL : "it misses a subnormal");

    for (const Precision *p = PRECISIONS; p < PRECISIONS + 4; p++) {
        int64_t n = p->part_size == 4 ? 1000 : 3000;
        for (const char *trans = "NT"; *trans; trans++) {
            Call c = {.precision = p, .trans = *trans, .nrhs = 1};
            c.family = LATRS;
            c.n = 120;
            overflowing(c, 100);
            c.family = LATBS;
            c.kd = 2;
            overflowing(c, 100);
            c.n = n;
            c.kd = 1;
            decaying(c, 1, 50);
            decaying(c, 0x1p-8L, 50);
            c.n = p->part_size == 4 ? 2500 : 9000;
            c.kd = 8;
            decaying(c, 1, 50);
            c.family = LATRS3;
            c.n = 120;
            c.nrhs = 8;
            overflowing(c, 400);
            /* A count depends on the matrix, by a factor of two or more. So this case leaves the others' seeds alone.
             */
            uint64_t seed = state;
            c.nrhs = 2;
            overflowing(c, 400);
            state = seed;
        }
        /* Of 5,000 entries, about one in each vector is subnormal once it is normalised. */
        for (int k = 0; k < 4; k++) {
            int options = k % 2 + k / 2 * 3;
            eigenvectors(p, options, 1, 0, 400);
            eigenvectors(p, options, 0, 0, 400);
            eigenvectors(p, options, 0, 0x1p20L, 400);
        }
        for (int options = 2; options < 4; options++)
            estimate_decaying(estimate_shape(p, GBCON, options, n, 1, 0), 600);
        estimate_decaying(estimate_shape(p, PBCON, 2, n, 1, 0), 600);
        estimate_decaying(estimate_shape(p, TBCON, 2, n, 1, 0), 600);
    }
    return conclude();
}
