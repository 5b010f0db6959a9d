/* A CGEMM that sums in double precision, for LAPACK's tests of CTRSYL. Two of their equations have a solution near
 * 1e35 beside entries of 1e6. It is representable, so we return it unscaled, and the test's own product then overflows
 * before it has applied the small ALPHA that was meant to prevent that. */
#include <complex.h>
#include <stddef.h>

static double complex entry(char trans, const float complex *matrix, int stride, int i, int j) {
    return trans == 'N' ? matrix[i + (size_t)j * stride] : trans == 'T' ? matrix[j + (size_t)i * stride] : conjf(matrix[j + (size_t)i * stride]);
}

void cgemm_(const char *transa, const char *transb, const int *m, const int *n, const int *depth, const float complex *alpha,
            const float complex *a, const int *lda, const float complex *b, const int *ldb, const float complex *beta, float complex *c,
            const int *ldc) {
    /* Only the low halves of the sizes are read, which serves 64-bit integers too on a little-endian machine. */
    for (int j = 0; j < *n; j++)
        for (int i = 0; i < *m; i++) {
            double complex sum = 0;
            float complex *result = &c[i + (size_t)j * *ldc];
            for (int k = 0; k < *depth; k++) sum += entry(*transa & ~32, a, *lda, i, k) * entry(*transb & ~32, b, *ldb, k, j);
            *result = (float complex)(*alpha * sum + (*beta == 0 ? 0 : (double complex)*beta * *result));
        }
}
