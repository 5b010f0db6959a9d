/* The right eigenvectors of [1 1; 0 2], which are (1, 0) and (1, 1). */
#define LATRS_EIGENVECTORS
#include <latrs.h>

int main(void) {
    const double t[] = {1, 0, 1, 2};
    double v[4], work[6];
    latrs_int n = 2, one = 1, lwork = 6, m, info;
    dtrevc3_("R", "A", NULL, &n, t, &n, NULL, &one, v, &n, &n, &m, work, &lwork, &info, 1, 1);
    return !(info == 0 && m == 2 && v[0] == 1 && v[1] == 0 && v[2] == 1 && v[3] == 1);
}
