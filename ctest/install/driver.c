/* Reaches the library only through LAPACK's condition estimator. */
#include <stddef.h>

void dtrcon_(const char *norm, const char *uplo, const char *diag, const int *n, const double *a, const int *lda,
             double *rcond, double *work, int *iwork, int *info, size_t, size_t, size_t);

int main(void) {
    int n = 2, iwork[2], info;
    double a[] = {1, 0, 0, 4}, rcond, work[6];
    dtrcon_("1", "U", "N", &n, a, &n, &rcond, work, iwork, &info, 1, 1, 1);
    return info != 0 || rcond != 0.25;
}
