/* Three upper triangular systems: an ordinary one, one that overflows, and a singular one. */
#include <float.h>
#include <latrs.h>
#include <math.h>
#include <stdio.h>
#include <string.h>

enum { N = 3 };

/* |A x - scale b| / (|A| |x|), in the infinity norm. */
static double residual(const double *a, const double *x, double scale, const double *b) {
    long double worst = 0, a_norm = 0, x_norm = 0;
    for (int i = 0; i < N; i++) {
        long double sum = -(long double)scale * b[i], row_norm = 0;
        for (int j = i; j < N; j++) {
            sum += (long double)a[i + j * N] * x[j];
            row_norm += fabs(a[i + j * N]);
        }
        worst = isnan(sum) ? INFINITY : fmaxl(worst, fabsl(sum));
        a_norm = fmaxl(a_norm, row_norm);
        x_norm = fmaxl(x_norm, fabs(x[i]));
    }
    return (double)(worst / (a_norm * x_norm));
}

/* Returns whether the answer is right. */
static int show(const char *title, const double *a, const double *b) {
    double plain[N], x[N], cnorm[N], scale;
    for (int i = N - 1; i >= 0; i--) {
        plain[i] = b[i];
        for (int j = i + 1; j < N; j++) plain[i] -= a[i + j * N] * plain[j];
        plain[i] /= a[i + i * N];
    }

    latrs_int n = N, info;
    memcpy(x, b, sizeof x);
    dlatrs_("Upper", "No transpose", "Non-unit", "N", &n, a, &n, x, &scale, cnorm, &info, 1, 1, 1, 1);

    double error = residual(a, x, scale, b);
    printf("%s\n", title);
    printf("  plain substitution  x = (%g, %g, %g)\n", plain[0], plain[1], plain[2]);
    printf("  dlatrs              x = (%g, %g, %g)\n", x[0], x[1], x[2]);
    printf("                      scale = %g, relative residual = %.2g\n", scale, error);
    return info == 0 && error <= 30 * DBL_EPSILON;
}

int main(void) {
    /* Column by column. */
    const double ordinary[] = {2, 0, 0, 1, 3, 0, -1, 2, 7};
    const double growing[] = {1e-200, 0, 0, 1, 1e-200, 0, 0, 1, 1e-200};
    const double singular[] = {2, 0, 0, 1, 0, 0, -1, 2, 7};
    const double b[] = {1, 2, 3}, last[] = {0, 0, 1};

    int right = show("An ordinary system", ordinary, b);
    right &= show("A solution of size 1e600", growing, last);
    right &= show("A singular matrix: x is a null vector", singular, b);
    return right ? 0 : 1;
}
