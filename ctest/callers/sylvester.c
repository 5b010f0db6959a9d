/* Solves a Sylvester equation whose solution is past the point at which LAPACK scales. */
#ifndef LATRS_ALL
#define LATRS_ALL
#endif
#include <latrs.h>

int main(void) {
    latrs_int m = 3, n = 1, minus = -1, info;
    double a[] = {0.25, 0, 0, 0, 0.25, 0, 0, 0, 0.25}, b = -0.25, c[] = {1e300, 1, 0}, scale;
    dtrsyl_("N", "T", &minus, &m, &n, a, &m, &b, &n, c, &m, &scale, &info, 1, 1);
    return info != 0 || scale != 1 || c[0] != 2e300 || c[1] != 2;
}
