/* latrs: triangular solves that never overflow. SPDX-License-Identifier: MIT OR Apache-2.0
 *
 * These are LAPACK's routines with Fortran's calling convention: every argument is a pointer,
 * matrices are stored column by column, and only an option's first character counts, in either
 * case. Pass 1 for each hidden length.
 *
 * For finite input and nonsingular A, scale is the largest power of two, at most 1, that keeps
 * every real and imaginary part of x within 2^970 (2^103 in single precision). For singular A,
 * scale is 0 and x is a nonzero vector with op(A) x = 0. An illegal argument sets info and calls
 * the process's XERBLA.
 */

#ifndef LATRS_H
#define LATRS_H

/* Written by cbindgen. Run `make header` instead of editing it. */

#include <stddef.h>
#include <stdint.h>

/* Define LATRS_ILP64 when linking liblatrs64, whose plain names take 64-bit integers. */
#ifdef LATRS_ILP64
typedef int64_t latrs_int;
#else
typedef int32_t latrs_int;
#endif

/* To use complex types of your own, define both names first: any pair of reals will do. */
#ifndef latrs_complex_float
#ifdef __cplusplus
extern "C++" {
#include <complex>
}
#define latrs_complex_float std::complex<float>
#define latrs_complex_double std::complex<double>
#else
#define latrs_complex_float float _Complex
#define latrs_complex_double double _Complex
#endif
#endif

#ifdef __cplusplus
extern "C" {
#endif // __cplusplus

/**
 * Solves op(A) x = scale b for triangular A, in single precision.
 *
 * @param uplo 'U' if A is upper triangular, 'L' if lower.
 * @param trans op(A) is A for 'N', its transpose for 'T', its conjugate transpose for 'C'.
 * @param diag 'N' to read the diagonal, 'U' to take it as ones.
 * @param normin 'N' to have cnorm computed, 'Y' to leave it alone.
 * @param n The order of A, at least 0.
 * @param a A, column by column. Only its triangle is read.
 * @param lda The distance between columns of a, at least max(1, n).
 * @param x n entries: b on entry, the solution on return.
 * @param scale Set to a power of two, at most 1; 0 if A is singular or it underflows.
 * @param cnorm n entries. With normin 'N', set to the columns' off-diagonal 1-norms.
 * @param info Set to 0, or to -k if the k-th argument is illegal.
 * @param uplo_len,trans_len,diag_len,normin_len Fortran's hidden lengths. Never read.
 */
void slatrs_(const char *uplo,
             const char *trans,
             const char *diag,
             const char *normin,
             const latrs_int *n,
             const float *a,
             const latrs_int *lda,
             float *x,
             float *scale,
             float *cnorm,
             latrs_int *info,
             size_t uplo_len,
             size_t trans_len,
             size_t diag_len,
             size_t normin_len);

/**
 * Solves op(A) x = scale b for triangular A, in double precision.
 *
 * @param uplo 'U' if A is upper triangular, 'L' if lower.
 * @param trans op(A) is A for 'N', its transpose for 'T', its conjugate transpose for 'C'.
 * @param diag 'N' to read the diagonal, 'U' to take it as ones.
 * @param normin 'N' to have cnorm computed, 'Y' to leave it alone.
 * @param n The order of A, at least 0.
 * @param a A, column by column. Only its triangle is read.
 * @param lda The distance between columns of a, at least max(1, n).
 * @param x n entries: b on entry, the solution on return.
 * @param scale Set to a power of two, at most 1; 0 if A is singular or it underflows.
 * @param cnorm n entries. With normin 'N', set to the columns' off-diagonal 1-norms.
 * @param info Set to 0, or to -k if the k-th argument is illegal.
 * @param uplo_len,trans_len,diag_len,normin_len Fortran's hidden lengths. Never read.
 */
void dlatrs_(const char *uplo,
             const char *trans,
             const char *diag,
             const char *normin,
             const latrs_int *n,
             const double *a,
             const latrs_int *lda,
             double *x,
             double *scale,
             double *cnorm,
             latrs_int *info,
             size_t uplo_len,
             size_t trans_len,
             size_t diag_len,
             size_t normin_len);

/**
 * Solves op(A) x = scale b for triangular A, in single precision complex.
 *
 * @param uplo 'U' if A is upper triangular, 'L' if lower.
 * @param trans op(A) is A for 'N', its transpose for 'T', its conjugate transpose for 'C'.
 * @param diag 'N' to read the diagonal, 'U' to take it as ones.
 * @param normin 'N' to have cnorm computed, 'Y' to leave it alone.
 * @param n The order of A, at least 0.
 * @param a A, column by column. Only its triangle is read.
 * @param lda The distance between columns of a, at least max(1, n).
 * @param x n entries: b on entry, the solution on return.
 * @param scale Set to a power of two, at most 1; 0 if A is singular or it underflows.
 * @param cnorm n entries. With normin 'N', set to the columns' off-diagonal 1-norms.
 * @param info Set to 0, or to -k if the k-th argument is illegal.
 * @param uplo_len,trans_len,diag_len,normin_len Fortran's hidden lengths. Never read.
 */
void clatrs_(const char *uplo,
             const char *trans,
             const char *diag,
             const char *normin,
             const latrs_int *n,
             const latrs_complex_float *a,
             const latrs_int *lda,
             latrs_complex_float *x,
             float *scale,
             float *cnorm,
             latrs_int *info,
             size_t uplo_len,
             size_t trans_len,
             size_t diag_len,
             size_t normin_len);

/**
 * Solves op(A) x = scale b for triangular A, in double precision complex.
 *
 * @param uplo 'U' if A is upper triangular, 'L' if lower.
 * @param trans op(A) is A for 'N', its transpose for 'T', its conjugate transpose for 'C'.
 * @param diag 'N' to read the diagonal, 'U' to take it as ones.
 * @param normin 'N' to have cnorm computed, 'Y' to leave it alone.
 * @param n The order of A, at least 0.
 * @param a A, column by column. Only its triangle is read.
 * @param lda The distance between columns of a, at least max(1, n).
 * @param x n entries: b on entry, the solution on return.
 * @param scale Set to a power of two, at most 1; 0 if A is singular or it underflows.
 * @param cnorm n entries. With normin 'N', set to the columns' off-diagonal 1-norms.
 * @param info Set to 0, or to -k if the k-th argument is illegal.
 * @param uplo_len,trans_len,diag_len,normin_len Fortran's hidden lengths. Never read.
 */
void zlatrs_(const char *uplo,
             const char *trans,
             const char *diag,
             const char *normin,
             const latrs_int *n,
             const latrs_complex_double *a,
             const latrs_int *lda,
             latrs_complex_double *x,
             double *scale,
             double *cnorm,
             latrs_int *info,
             size_t uplo_len,
             size_t trans_len,
             size_t diag_len,
             size_t normin_len);

/**
 * Solves op(A) x = scale b for packed triangular A, in single precision.
 *
 * @param uplo 'U' if A is upper triangular, 'L' if lower.
 * @param trans op(A) is A for 'N', its transpose for 'T', its conjugate transpose for 'C'.
 * @param diag 'N' to read the diagonal, 'U' to take it as ones.
 * @param normin 'N' to have cnorm computed, 'Y' to leave it alone.
 * @param n The order of A, at least 0.
 * @param ap The n (n + 1) / 2 entries of the triangle, column by column.
 * @param x n entries: b on entry, the solution on return.
 * @param scale Set to a power of two, at most 1; 0 if A is singular or it underflows.
 * @param cnorm n entries. With normin 'N', set to the columns' off-diagonal 1-norms.
 * @param info Set to 0, or to -k if the k-th argument is illegal.
 * @param uplo_len,trans_len,diag_len,normin_len Fortran's hidden lengths. Never read.
 */
void slatps_(const char *uplo,
             const char *trans,
             const char *diag,
             const char *normin,
             const latrs_int *n,
             const float *ap,
             float *x,
             float *scale,
             float *cnorm,
             latrs_int *info,
             size_t uplo_len,
             size_t trans_len,
             size_t diag_len,
             size_t normin_len);

/**
 * Solves op(A) x = scale b for packed triangular A, in double precision.
 *
 * @param uplo 'U' if A is upper triangular, 'L' if lower.
 * @param trans op(A) is A for 'N', its transpose for 'T', its conjugate transpose for 'C'.
 * @param diag 'N' to read the diagonal, 'U' to take it as ones.
 * @param normin 'N' to have cnorm computed, 'Y' to leave it alone.
 * @param n The order of A, at least 0.
 * @param ap The n (n + 1) / 2 entries of the triangle, column by column.
 * @param x n entries: b on entry, the solution on return.
 * @param scale Set to a power of two, at most 1; 0 if A is singular or it underflows.
 * @param cnorm n entries. With normin 'N', set to the columns' off-diagonal 1-norms.
 * @param info Set to 0, or to -k if the k-th argument is illegal.
 * @param uplo_len,trans_len,diag_len,normin_len Fortran's hidden lengths. Never read.
 */
void dlatps_(const char *uplo,
             const char *trans,
             const char *diag,
             const char *normin,
             const latrs_int *n,
             const double *ap,
             double *x,
             double *scale,
             double *cnorm,
             latrs_int *info,
             size_t uplo_len,
             size_t trans_len,
             size_t diag_len,
             size_t normin_len);

/**
 * Solves op(A) x = scale b for packed triangular A, in single precision complex.
 *
 * @param uplo 'U' if A is upper triangular, 'L' if lower.
 * @param trans op(A) is A for 'N', its transpose for 'T', its conjugate transpose for 'C'.
 * @param diag 'N' to read the diagonal, 'U' to take it as ones.
 * @param normin 'N' to have cnorm computed, 'Y' to leave it alone.
 * @param n The order of A, at least 0.
 * @param ap The n (n + 1) / 2 entries of the triangle, column by column.
 * @param x n entries: b on entry, the solution on return.
 * @param scale Set to a power of two, at most 1; 0 if A is singular or it underflows.
 * @param cnorm n entries. With normin 'N', set to the columns' off-diagonal 1-norms.
 * @param info Set to 0, or to -k if the k-th argument is illegal.
 * @param uplo_len,trans_len,diag_len,normin_len Fortran's hidden lengths. Never read.
 */
void clatps_(const char *uplo,
             const char *trans,
             const char *diag,
             const char *normin,
             const latrs_int *n,
             const latrs_complex_float *ap,
             latrs_complex_float *x,
             float *scale,
             float *cnorm,
             latrs_int *info,
             size_t uplo_len,
             size_t trans_len,
             size_t diag_len,
             size_t normin_len);

/**
 * Solves op(A) x = scale b for packed triangular A, in double precision complex.
 *
 * @param uplo 'U' if A is upper triangular, 'L' if lower.
 * @param trans op(A) is A for 'N', its transpose for 'T', its conjugate transpose for 'C'.
 * @param diag 'N' to read the diagonal, 'U' to take it as ones.
 * @param normin 'N' to have cnorm computed, 'Y' to leave it alone.
 * @param n The order of A, at least 0.
 * @param ap The n (n + 1) / 2 entries of the triangle, column by column.
 * @param x n entries: b on entry, the solution on return.
 * @param scale Set to a power of two, at most 1; 0 if A is singular or it underflows.
 * @param cnorm n entries. With normin 'N', set to the columns' off-diagonal 1-norms.
 * @param info Set to 0, or to -k if the k-th argument is illegal.
 * @param uplo_len,trans_len,diag_len,normin_len Fortran's hidden lengths. Never read.
 */
void zlatps_(const char *uplo,
             const char *trans,
             const char *diag,
             const char *normin,
             const latrs_int *n,
             const latrs_complex_double *ap,
             latrs_complex_double *x,
             double *scale,
             double *cnorm,
             latrs_int *info,
             size_t uplo_len,
             size_t trans_len,
             size_t diag_len,
             size_t normin_len);

/**
 * Solves op(A) x = scale b for triangular band A, in single precision.
 *
 * @param uplo 'U' if A is upper triangular, 'L' if lower.
 * @param trans op(A) is A for 'N', its transpose for 'T', its conjugate transpose for 'C'.
 * @param diag 'N' to read the diagonal, 'U' to take it as ones.
 * @param normin 'N' to have cnorm computed, 'Y' to leave it alone.
 * @param n The order of A, at least 0.
 * @param kd The number of off-diagonals, at least 0. It may exceed n.
 * @param ab From 0, A(i, j) is ab[i - j + j ldab], plus kd in the index if upper.
 * @param ldab The distance between columns of ab, at least kd + 1.
 * @param x n entries: b on entry, the solution on return.
 * @param scale Set to a power of two, at most 1; 0 if A is singular or it underflows.
 * @param cnorm n entries. With normin 'N', set to the columns' off-diagonal 1-norms.
 * @param info Set to 0, or to -k if the k-th argument is illegal.
 * @param uplo_len,trans_len,diag_len,normin_len Fortran's hidden lengths. Never read.
 */
void slatbs_(const char *uplo,
             const char *trans,
             const char *diag,
             const char *normin,
             const latrs_int *n,
             const latrs_int *kd,
             const float *ab,
             const latrs_int *ldab,
             float *x,
             float *scale,
             float *cnorm,
             latrs_int *info,
             size_t uplo_len,
             size_t trans_len,
             size_t diag_len,
             size_t normin_len);

/**
 * Solves op(A) x = scale b for triangular band A, in double precision.
 *
 * @param uplo 'U' if A is upper triangular, 'L' if lower.
 * @param trans op(A) is A for 'N', its transpose for 'T', its conjugate transpose for 'C'.
 * @param diag 'N' to read the diagonal, 'U' to take it as ones.
 * @param normin 'N' to have cnorm computed, 'Y' to leave it alone.
 * @param n The order of A, at least 0.
 * @param kd The number of off-diagonals, at least 0. It may exceed n.
 * @param ab From 0, A(i, j) is ab[i - j + j ldab], plus kd in the index if upper.
 * @param ldab The distance between columns of ab, at least kd + 1.
 * @param x n entries: b on entry, the solution on return.
 * @param scale Set to a power of two, at most 1; 0 if A is singular or it underflows.
 * @param cnorm n entries. With normin 'N', set to the columns' off-diagonal 1-norms.
 * @param info Set to 0, or to -k if the k-th argument is illegal.
 * @param uplo_len,trans_len,diag_len,normin_len Fortran's hidden lengths. Never read.
 */
void dlatbs_(const char *uplo,
             const char *trans,
             const char *diag,
             const char *normin,
             const latrs_int *n,
             const latrs_int *kd,
             const double *ab,
             const latrs_int *ldab,
             double *x,
             double *scale,
             double *cnorm,
             latrs_int *info,
             size_t uplo_len,
             size_t trans_len,
             size_t diag_len,
             size_t normin_len);

/**
 * Solves op(A) x = scale b for triangular band A, in single precision complex.
 *
 * @param uplo 'U' if A is upper triangular, 'L' if lower.
 * @param trans op(A) is A for 'N', its transpose for 'T', its conjugate transpose for 'C'.
 * @param diag 'N' to read the diagonal, 'U' to take it as ones.
 * @param normin 'N' to have cnorm computed, 'Y' to leave it alone.
 * @param n The order of A, at least 0.
 * @param kd The number of off-diagonals, at least 0. It may exceed n.
 * @param ab From 0, A(i, j) is ab[i - j + j ldab], plus kd in the index if upper.
 * @param ldab The distance between columns of ab, at least kd + 1.
 * @param x n entries: b on entry, the solution on return.
 * @param scale Set to a power of two, at most 1; 0 if A is singular or it underflows.
 * @param cnorm n entries. With normin 'N', set to the columns' off-diagonal 1-norms.
 * @param info Set to 0, or to -k if the k-th argument is illegal.
 * @param uplo_len,trans_len,diag_len,normin_len Fortran's hidden lengths. Never read.
 */
void clatbs_(const char *uplo,
             const char *trans,
             const char *diag,
             const char *normin,
             const latrs_int *n,
             const latrs_int *kd,
             const latrs_complex_float *ab,
             const latrs_int *ldab,
             latrs_complex_float *x,
             float *scale,
             float *cnorm,
             latrs_int *info,
             size_t uplo_len,
             size_t trans_len,
             size_t diag_len,
             size_t normin_len);

/**
 * Solves op(A) x = scale b for triangular band A, in double precision complex.
 *
 * @param uplo 'U' if A is upper triangular, 'L' if lower.
 * @param trans op(A) is A for 'N', its transpose for 'T', its conjugate transpose for 'C'.
 * @param diag 'N' to read the diagonal, 'U' to take it as ones.
 * @param normin 'N' to have cnorm computed, 'Y' to leave it alone.
 * @param n The order of A, at least 0.
 * @param kd The number of off-diagonals, at least 0. It may exceed n.
 * @param ab From 0, A(i, j) is ab[i - j + j ldab], plus kd in the index if upper.
 * @param ldab The distance between columns of ab, at least kd + 1.
 * @param x n entries: b on entry, the solution on return.
 * @param scale Set to a power of two, at most 1; 0 if A is singular or it underflows.
 * @param cnorm n entries. With normin 'N', set to the columns' off-diagonal 1-norms.
 * @param info Set to 0, or to -k if the k-th argument is illegal.
 * @param uplo_len,trans_len,diag_len,normin_len Fortran's hidden lengths. Never read.
 */
void zlatbs_(const char *uplo,
             const char *trans,
             const char *diag,
             const char *normin,
             const latrs_int *n,
             const latrs_int *kd,
             const latrs_complex_double *ab,
             const latrs_int *ldab,
             latrs_complex_double *x,
             double *scale,
             double *cnorm,
             latrs_int *info,
             size_t uplo_len,
             size_t trans_len,
             size_t diag_len,
             size_t normin_len);

/**
 * Solves op(A) X = B diag(scale) for triangular A, in single precision.
 *
 * @param uplo 'U' if A is upper triangular, 'L' if lower.
 * @param trans op(A) is A for 'N', its transpose for 'T', its conjugate transpose for 'C'.
 * @param diag 'N' to read the diagonal, 'U' to take it as ones.
 * @param normin 'N' to have cnorm computed, 'Y' to leave it alone.
 * @param n The order of A, at least 0.
 * @param nrhs The number of right-hand sides, at least 0.
 * @param a A, column by column. Only its triangle is read.
 * @param lda The distance between columns of a, at least max(1, n).
 * @param x n by nrhs: B on entry, X on return. A column whose scale underflows is zero.
 * @param ldx The distance between columns of x, at least max(1, n).
 * @param scale nrhs entries, set to powers of two, at most 1; 0 if singular or underflowed.
 * @param cnorm n entries. With normin 'N', set to the columns' off-diagonal 1-norms.
 * @param work work[0] is set to the wanted lwork, which is 1.
 * @param lwork At least 1; or -1 to set work[0] and solve nothing.
 * @param info Set to 0, or to -k if the k-th argument is illegal.
 * @param uplo_len,trans_len,diag_len,normin_len Fortran's hidden lengths. Never read.
 */
void slatrs3_(const char *uplo,
              const char *trans,
              const char *diag,
              const char *normin,
              const latrs_int *n,
              const latrs_int *nrhs,
              const float *a,
              const latrs_int *lda,
              float *x,
              const latrs_int *ldx,
              float *scale,
              float *cnorm,
              float *work,
              const latrs_int *lwork,
              latrs_int *info,
              size_t uplo_len,
              size_t trans_len,
              size_t diag_len,
              size_t normin_len);

/**
 * Solves op(A) X = B diag(scale) for triangular A, in double precision.
 *
 * @param uplo 'U' if A is upper triangular, 'L' if lower.
 * @param trans op(A) is A for 'N', its transpose for 'T', its conjugate transpose for 'C'.
 * @param diag 'N' to read the diagonal, 'U' to take it as ones.
 * @param normin 'N' to have cnorm computed, 'Y' to leave it alone.
 * @param n The order of A, at least 0.
 * @param nrhs The number of right-hand sides, at least 0.
 * @param a A, column by column. Only its triangle is read.
 * @param lda The distance between columns of a, at least max(1, n).
 * @param x n by nrhs: B on entry, X on return. A column whose scale underflows is zero.
 * @param ldx The distance between columns of x, at least max(1, n).
 * @param scale nrhs entries, set to powers of two, at most 1; 0 if singular or underflowed.
 * @param cnorm n entries. With normin 'N', set to the columns' off-diagonal 1-norms.
 * @param work work[0] is set to the wanted lwork, which is 1.
 * @param lwork At least 1; or -1 to set work[0] and solve nothing.
 * @param info Set to 0, or to -k if the k-th argument is illegal.
 * @param uplo_len,trans_len,diag_len,normin_len Fortran's hidden lengths. Never read.
 */
void dlatrs3_(const char *uplo,
              const char *trans,
              const char *diag,
              const char *normin,
              const latrs_int *n,
              const latrs_int *nrhs,
              const double *a,
              const latrs_int *lda,
              double *x,
              const latrs_int *ldx,
              double *scale,
              double *cnorm,
              double *work,
              const latrs_int *lwork,
              latrs_int *info,
              size_t uplo_len,
              size_t trans_len,
              size_t diag_len,
              size_t normin_len);

/**
 * Solves op(A) X = B diag(scale) for triangular A, in single precision complex.
 *
 * @param uplo 'U' if A is upper triangular, 'L' if lower.
 * @param trans op(A) is A for 'N', its transpose for 'T', its conjugate transpose for 'C'.
 * @param diag 'N' to read the diagonal, 'U' to take it as ones.
 * @param normin 'N' to have cnorm computed, 'Y' to leave it alone.
 * @param n The order of A, at least 0.
 * @param nrhs The number of right-hand sides, at least 0.
 * @param a A, column by column. Only its triangle is read.
 * @param lda The distance between columns of a, at least max(1, n).
 * @param x n by nrhs: B on entry, X on return. A column whose scale underflows is zero.
 * @param ldx The distance between columns of x, at least max(1, n).
 * @param scale nrhs entries, set to powers of two, at most 1; 0 if singular or underflowed.
 * @param cnorm n entries. With normin 'N', set to the columns' off-diagonal 1-norms.
 * @param work work[0] is set to the wanted lwork, which is 1.
 * @param lwork At least 1; or -1 to set work[0] and solve nothing.
 * @param info Set to 0, or to -k if the k-th argument is illegal.
 * @param uplo_len,trans_len,diag_len,normin_len Fortran's hidden lengths. Never read.
 */
void clatrs3_(const char *uplo,
              const char *trans,
              const char *diag,
              const char *normin,
              const latrs_int *n,
              const latrs_int *nrhs,
              const latrs_complex_float *a,
              const latrs_int *lda,
              latrs_complex_float *x,
              const latrs_int *ldx,
              float *scale,
              float *cnorm,
              float *work,
              const latrs_int *lwork,
              latrs_int *info,
              size_t uplo_len,
              size_t trans_len,
              size_t diag_len,
              size_t normin_len);

/**
 * Solves op(A) X = B diag(scale) for triangular A, in double precision complex.
 *
 * @param uplo 'U' if A is upper triangular, 'L' if lower.
 * @param trans op(A) is A for 'N', its transpose for 'T', its conjugate transpose for 'C'.
 * @param diag 'N' to read the diagonal, 'U' to take it as ones.
 * @param normin 'N' to have cnorm computed, 'Y' to leave it alone.
 * @param n The order of A, at least 0.
 * @param nrhs The number of right-hand sides, at least 0.
 * @param a A, column by column. Only its triangle is read.
 * @param lda The distance between columns of a, at least max(1, n).
 * @param x n by nrhs: B on entry, X on return. A column whose scale underflows is zero.
 * @param ldx The distance between columns of x, at least max(1, n).
 * @param scale nrhs entries, set to powers of two, at most 1; 0 if singular or underflowed.
 * @param cnorm n entries. With normin 'N', set to the columns' off-diagonal 1-norms.
 * @param work work[0] is set to the wanted lwork, which is 1.
 * @param lwork At least 1; or -1 to set work[0] and solve nothing.
 * @param info Set to 0, or to -k if the k-th argument is illegal.
 * @param uplo_len,trans_len,diag_len,normin_len Fortran's hidden lengths. Never read.
 */
void zlatrs3_(const char *uplo,
              const char *trans,
              const char *diag,
              const char *normin,
              const latrs_int *n,
              const latrs_int *nrhs,
              const latrs_complex_double *a,
              const latrs_int *lda,
              latrs_complex_double *x,
              const latrs_int *ldx,
              double *scale,
              double *cnorm,
              double *work,
              const latrs_int *lwork,
              latrs_int *info,
              size_t uplo_len,
              size_t trans_len,
              size_t diag_len,
              size_t normin_len);

/**
 * slatrs_ with 64-bit integers. It reports to xerbla_64_.
 */
void slatrs_64_(const char *uplo,
                const char *trans,
                const char *diag,
                const char *normin,
                const int64_t *n,
                const float *a,
                const int64_t *lda,
                float *x,
                float *scale,
                float *cnorm,
                int64_t *info,
                size_t uplo_len,
                size_t trans_len,
                size_t diag_len,
                size_t normin_len);

/**
 * dlatrs_ with 64-bit integers. It reports to xerbla_64_.
 */
void dlatrs_64_(const char *uplo,
                const char *trans,
                const char *diag,
                const char *normin,
                const int64_t *n,
                const double *a,
                const int64_t *lda,
                double *x,
                double *scale,
                double *cnorm,
                int64_t *info,
                size_t uplo_len,
                size_t trans_len,
                size_t diag_len,
                size_t normin_len);

/**
 * clatrs_ with 64-bit integers. It reports to xerbla_64_.
 */
void clatrs_64_(const char *uplo,
                const char *trans,
                const char *diag,
                const char *normin,
                const int64_t *n,
                const latrs_complex_float *a,
                const int64_t *lda,
                latrs_complex_float *x,
                float *scale,
                float *cnorm,
                int64_t *info,
                size_t uplo_len,
                size_t trans_len,
                size_t diag_len,
                size_t normin_len);

/**
 * zlatrs_ with 64-bit integers. It reports to xerbla_64_.
 */
void zlatrs_64_(const char *uplo,
                const char *trans,
                const char *diag,
                const char *normin,
                const int64_t *n,
                const latrs_complex_double *a,
                const int64_t *lda,
                latrs_complex_double *x,
                double *scale,
                double *cnorm,
                int64_t *info,
                size_t uplo_len,
                size_t trans_len,
                size_t diag_len,
                size_t normin_len);

/**
 * slatps_ with 64-bit integers. It reports to xerbla_64_.
 */
void slatps_64_(const char *uplo,
                const char *trans,
                const char *diag,
                const char *normin,
                const int64_t *n,
                const float *ap,
                float *x,
                float *scale,
                float *cnorm,
                int64_t *info,
                size_t uplo_len,
                size_t trans_len,
                size_t diag_len,
                size_t normin_len);

/**
 * dlatps_ with 64-bit integers. It reports to xerbla_64_.
 */
void dlatps_64_(const char *uplo,
                const char *trans,
                const char *diag,
                const char *normin,
                const int64_t *n,
                const double *ap,
                double *x,
                double *scale,
                double *cnorm,
                int64_t *info,
                size_t uplo_len,
                size_t trans_len,
                size_t diag_len,
                size_t normin_len);

/**
 * clatps_ with 64-bit integers. It reports to xerbla_64_.
 */
void clatps_64_(const char *uplo,
                const char *trans,
                const char *diag,
                const char *normin,
                const int64_t *n,
                const latrs_complex_float *ap,
                latrs_complex_float *x,
                float *scale,
                float *cnorm,
                int64_t *info,
                size_t uplo_len,
                size_t trans_len,
                size_t diag_len,
                size_t normin_len);

/**
 * zlatps_ with 64-bit integers. It reports to xerbla_64_.
 */
void zlatps_64_(const char *uplo,
                const char *trans,
                const char *diag,
                const char *normin,
                const int64_t *n,
                const latrs_complex_double *ap,
                latrs_complex_double *x,
                double *scale,
                double *cnorm,
                int64_t *info,
                size_t uplo_len,
                size_t trans_len,
                size_t diag_len,
                size_t normin_len);

/**
 * slatbs_ with 64-bit integers. It reports to xerbla_64_.
 */
void slatbs_64_(const char *uplo,
                const char *trans,
                const char *diag,
                const char *normin,
                const int64_t *n,
                const int64_t *kd,
                const float *ab,
                const int64_t *ldab,
                float *x,
                float *scale,
                float *cnorm,
                int64_t *info,
                size_t uplo_len,
                size_t trans_len,
                size_t diag_len,
                size_t normin_len);

/**
 * dlatbs_ with 64-bit integers. It reports to xerbla_64_.
 */
void dlatbs_64_(const char *uplo,
                const char *trans,
                const char *diag,
                const char *normin,
                const int64_t *n,
                const int64_t *kd,
                const double *ab,
                const int64_t *ldab,
                double *x,
                double *scale,
                double *cnorm,
                int64_t *info,
                size_t uplo_len,
                size_t trans_len,
                size_t diag_len,
                size_t normin_len);

/**
 * clatbs_ with 64-bit integers. It reports to xerbla_64_.
 */
void clatbs_64_(const char *uplo,
                const char *trans,
                const char *diag,
                const char *normin,
                const int64_t *n,
                const int64_t *kd,
                const latrs_complex_float *ab,
                const int64_t *ldab,
                latrs_complex_float *x,
                float *scale,
                float *cnorm,
                int64_t *info,
                size_t uplo_len,
                size_t trans_len,
                size_t diag_len,
                size_t normin_len);

/**
 * zlatbs_ with 64-bit integers. It reports to xerbla_64_.
 */
void zlatbs_64_(const char *uplo,
                const char *trans,
                const char *diag,
                const char *normin,
                const int64_t *n,
                const int64_t *kd,
                const latrs_complex_double *ab,
                const int64_t *ldab,
                latrs_complex_double *x,
                double *scale,
                double *cnorm,
                int64_t *info,
                size_t uplo_len,
                size_t trans_len,
                size_t diag_len,
                size_t normin_len);

/**
 * slatrs3_ with 64-bit integers. It reports to xerbla_64_.
 */
void slatrs3_64_(const char *uplo,
                 const char *trans,
                 const char *diag,
                 const char *normin,
                 const int64_t *n,
                 const int64_t *nrhs,
                 const float *a,
                 const int64_t *lda,
                 float *x,
                 const int64_t *ldx,
                 float *scale,
                 float *cnorm,
                 float *work,
                 const int64_t *lwork,
                 int64_t *info,
                 size_t uplo_len,
                 size_t trans_len,
                 size_t diag_len,
                 size_t normin_len);

/**
 * dlatrs3_ with 64-bit integers. It reports to xerbla_64_.
 */
void dlatrs3_64_(const char *uplo,
                 const char *trans,
                 const char *diag,
                 const char *normin,
                 const int64_t *n,
                 const int64_t *nrhs,
                 const double *a,
                 const int64_t *lda,
                 double *x,
                 const int64_t *ldx,
                 double *scale,
                 double *cnorm,
                 double *work,
                 const int64_t *lwork,
                 int64_t *info,
                 size_t uplo_len,
                 size_t trans_len,
                 size_t diag_len,
                 size_t normin_len);

/**
 * clatrs3_ with 64-bit integers. It reports to xerbla_64_.
 */
void clatrs3_64_(const char *uplo,
                 const char *trans,
                 const char *diag,
                 const char *normin,
                 const int64_t *n,
                 const int64_t *nrhs,
                 const latrs_complex_float *a,
                 const int64_t *lda,
                 latrs_complex_float *x,
                 const int64_t *ldx,
                 float *scale,
                 float *cnorm,
                 float *work,
                 const int64_t *lwork,
                 int64_t *info,
                 size_t uplo_len,
                 size_t trans_len,
                 size_t diag_len,
                 size_t normin_len);

/**
 * zlatrs3_ with 64-bit integers. It reports to xerbla_64_.
 */
void zlatrs3_64_(const char *uplo,
                 const char *trans,
                 const char *diag,
                 const char *normin,
                 const int64_t *n,
                 const int64_t *nrhs,
                 const latrs_complex_double *a,
                 const int64_t *lda,
                 latrs_complex_double *x,
                 const int64_t *ldx,
                 double *scale,
                 double *cnorm,
                 double *work,
                 const int64_t *lwork,
                 int64_t *info,
                 size_t uplo_len,
                 size_t trans_len,
                 size_t diag_len,
                 size_t normin_len);

#ifdef __cplusplus
}  // extern "C"
#endif  // __cplusplus

#endif  /* LATRS_H */
