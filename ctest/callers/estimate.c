/* Calls an estimator itself, as it would any LAPACK's. */
#ifndef LATRS_COND
#define LATRS_COND
#endif
#include <latrs.h>

int main(void) {
    latrs_int n = 2, iwork[2], info;
    double factors[] = {1, 0, 0, 4}, anorm = 4, rcond, work[8];
    dgecon_("1", &n, factors, &n, &anorm, &rcond, work, iwork, &info, 1);
    return info != 0 || rcond != 0.25;
}
