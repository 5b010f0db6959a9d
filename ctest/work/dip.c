/* Usage: dip KD TRANS SIZE START. One band solve inside `measured`, with entries near 2^SIZE. From 2^START its solution
 * halves down to 2^-950, doubles up to 1, and stays there. The dip raises the working scale, and the rest of the solve
 * must not pay for that. */
#include <assert.h>
#include <latrs.h>
#include <math.h>
#include <stdlib.h>

enum { N = 20000, DIP = -950 };

static latrs_int n = N, kd, ldab, info;
static double *ab, x[N], cnorm[N], scale;

__attribute__((noinline)) void measured(const char *trans) {
    dlatbs_(*trans == 'N' ? "L" : "U", trans, "N", "Y", &n, &kd, ab, &ldab, x, &scale, cnorm, &info, 1, 1, 1, 1);
}

int main(int count, char **arguments) {
    assert(count == 5);
    const char *trans = arguments[2];
    int start = atoi(arguments[4]);
    int lowest = start - DIP;
    double size = ldexp(1, atoi(arguments[3]));
    kd = atoi(arguments[1]);
    ldab = kd + 1;
    assert((ab = calloc(N * ldab, sizeof *ab)));
    for (int j = 0; j < N; j++) {
        double *diagonal = &ab[j * ldab + (*trans == 'N' ? 0 : kd)];
        *diagonal = size * (j == 0 || j > lowest - DIP ? 1 : j <= lowest ? 2 : 0.5);
        diagonal[*trans == 'N' ? 1 : -1] = -size;
    }
    x[0] = ldexp(size, start);
    measured(trans);
    assert(info == 0 && scale == 1 && x[lowest] == ldexp(1, DIP) && x[N - 1] == 1);
    return 0;
}
