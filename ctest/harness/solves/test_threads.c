/* Many threads at once, on small stacks, each through another of the exported names. */
#include "solves.h"

#include <limits.h>
#include <pthread.h>
#include <stdlib.h>

enum { THREADS = 16, ROUNDS = 5, PROBLEMS = 4 * FAMILIES * KINDS, STACK_BYTES = 32 * 1024 };

static Call problems[PROBLEMS], expected[PROBLEMS];
static bool differed[THREADS][PROBLEMS];
static pthread_barrier_t start;

static void *solve_all(void *argument) {
    size_t thread = (size_t)argument;
    pthread_barrier_wait(&start);
    for (int turn = 0; turn < ROUNDS * PROBLEMS; turn++) {
        size_t i = (turn + 7 * thread) % PROBLEMS;
        Call c = copy_problem(&problems[i]);
        invoke(OURS + thread % (SIDES - OURS), &c);
        differed[thread][i] |= !same_solution(&c, &expected[i]) || !same_norms(&c, &expected[i]);
        free_copy(&c);
    }
    return NULL;
}

void test_solves_threads(void) {
    for (int i = 0; i < PROBLEMS; i++) {
        Family family = i / 4 % FAMILIES;
        problems[i] = (Call){.precision = &PRECISIONS[i % 4],
                             .family = family,
                             .uplo = "UL"[i % 5 % 2],
                             .trans = "NTC"[i % 3],
                             .diag = 'N',
                             .normin = 'N',
                             .n = 90,
                             .kd = 20,
                             .nrhs = family == LATRS3 ? 9 : 1,
                             .lda = 91,
                             .ldx = 92,
                             .lwork = 1};
        make_problem(&problems[i], i / 4 / FAMILIES, i);
        expected[i] = copy_problem(&problems[i]);
        invoke(OURS, &expected[i]);
    }

    pthread_t threads[THREADS];
    pthread_attr_t small_stack;
    pthread_attr_init(&small_stack);
    if (pthread_attr_setstacksize(&small_stack, STACK_BYTES > PTHREAD_STACK_MIN ? STACK_BYTES : PTHREAD_STACK_MIN))
        abort();
    pthread_barrier_init(&start, NULL, THREADS);
    for (size_t thread = 0; thread < THREADS; thread++)
        if (pthread_create(&threads[thread], &small_stack, solve_all, (void *)thread)) abort();
    for (size_t thread = 0; thread < THREADS; thread++) pthread_join(threads[thread], NULL);

    for (int i = 0; i < PROBLEMS; i++) {
        bool any = false;
        for (size_t thread = 0; thread < THREADS; thread++) any |= differed[thread][i];
        tally_call(&problems[i], "threads and names", any ? "the bits differ" : NULL);
        free_copy(&expected[i]);
        free_problem(&problems[i]);
    }
}
