/* Makes a known number of calls: 3 of DLATPS, then 4 threads' worth of DLATRS, and in a forked child 5 of SLATRS. With
 * an argument it makes none. Then it spends about as long again outside the library. */
#define _GNU_SOURCE
#include <latrs.h>
#include <pthread.h>
#include <stdlib.h>
#include <sys/wait.h>
#include <time.h>
#include <unistd.h>

enum { N = 400, THREADS = 4, CALLS = 500 };

static double a[N * N];

static void *solve(void *unused) {
    latrs_int n = N;
    latrs_int info;
    double scale;
    double x[N] = {1};
    double cnorm[N];
    int64_t n_64 = N;
    int64_t info_64;
    for (int k = 0; k < CALLS / 2; k++) {
        dlatrs_("U", "N", "U", "N", &n, a, &n, x, &scale, cnorm, &info, 1, 1, 1, 1);
        dlatrs_64_("U", "N", "U", "N", &n_64, a, &n_64, x, &scale, cnorm, &info_64, 1, 1, 1, 1);
    }
    return unused;
}

static void run_child(void) {
    latrs_int one = 1;
    latrs_int info;
    float entries[4] = {1, 1};
    for (int k = 0; k < 5; k++)
        slatrs_("U", "N", "N", "N", &one, entries, &one, entries + 1, entries + 2, entries + 3, &info, 1, 1, 1, 1);
    exit(info);
}

int main(int count, char **arguments) {
    if (count > 1) return arguments[1] == NULL;
    latrs_int zero = 0;
    latrs_int info;
    double scale;
    for (int k = 0; k < 3; k++) dlatps_("U", "N", "N", "N", &zero, NULL, NULL, &scale, NULL, &info, 1, 1, 1, 1);

    pthread_t threads[THREADS];
    for (int k = 0; k < THREADS; k++)
        if (pthread_create(&threads[k], NULL, solve, NULL)) return 1;
    for (int k = 0; k < THREADS; k++) pthread_join(threads[k], NULL);
    for (clock_t inside = clock(); clock() < 2 * inside;) continue;

    /* The first child calls us, and the second does not. */
    for (int child = 0; child < 2; child++) {
        pid_t process = fork();
        if (process == 0 && child == 0) run_child();
        if (process == 0) exit(0);
        wait(NULL);
    }
    return info;
}
