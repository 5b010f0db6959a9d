/* latrs: triangular solves that never overflow. SPDX-License-Identifier: MIT OR Apache-2.0
 *
 * These are LAPACK's routines with Fortran's calling convention: every argument is a pointer,
 * matrices are stored column by column, and only an option's first character counts, in either
 * case. Pass 1 for each hidden length.
 *
 * For finite input and nonsingular A, scale is the largest power of two, at most 1, that keeps
 * every real and imaginary part of x within 2^970 (2^103 in single precision). For singular A,
 * scale is 0 and x is a nonzero vector with op(A) x = 0. If x comes back with an Inf or NaN,
 * scale is 0. An illegal argument sets info and calls the process's XERBLA.
 *
 * Define LATRS_ALL to declare every routine of liblatrs-all, or LATRS_COND for those of liblatrs-cond;
 * those libraries' pkg-config and CMake files do. LATRS_EIGENVECTORS adds only the eigenvector
 * routines. Without its macro, a program is free to declare a routine in its own way.
 *
 * In C++, include lapack.h or lapacke.h before this header. In C either order will do.
 */

#ifndef LATRS_H
#define LATRS_H

/* Written by cbindgen. Run `make header` instead of editing it. */

#include <stddef.h>
#include <stdint.h>

#define LATRS_VERSION "1.2.0"
#define LATRS_VERSION_MAJOR 1
#define LATRS_VERSION_MINOR 2
#define LATRS_VERSION_PATCH 0

/* Define LATRS_ILP64 when linking liblatrs64, whose plain names take 64-bit integers. */
#ifdef LATRS_ILP64
typedef int64_t latrs_int;
#else
typedef int32_t latrs_int;
#endif

/* This is how LAPACK's header gets its choice of complex types, so it may come before this one or after it. */
#if defined(HAVE_LAPACK_CONFIG_H) && defined(LAPACK_COMPLEX_STRUCTURE)
#include <lapacke_config.h>
#endif

/* To use complex types of your own, define both names first: any pair of reals will do. */
#ifndef latrs_complex_float
/* lapack.h declares these groups of routines too, so their types have to be those that it was given. */
#if (defined(LATRS_COND) || defined(LATRS_ALL) || defined(LATRS_EIGENVECTORS)) && \
    (defined(LAPACK_H) || defined(lapack_complex_float))
#define latrs_complex_float lapack_complex_float
#define latrs_complex_double lapack_complex_double
#elif defined(__cplusplus)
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
 * @param normin 'N' to have cnorm computed, 'Y' if it is given, or is a null pointer.
 * @param n The order of A, at least 0.
 * @param a A, column by column. Only its triangle is read.
 * @param lda The distance between columns of a, at least max(1, n).
 * @param x n entries: b on entry, the solution on return.
 * @param scale Set to a power of two, at most 1; 0 if it underflows, A is singular or x is not finite.
 * @param cnorm n off-diagonal 1-norms of columns. A given one that is finite vouches for its column.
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
 * @param normin 'N' to have cnorm computed, 'Y' if it is given, or is a null pointer.
 * @param n The order of A, at least 0.
 * @param a A, column by column. Only its triangle is read.
 * @param lda The distance between columns of a, at least max(1, n).
 * @param x n entries: b on entry, the solution on return.
 * @param scale Set to a power of two, at most 1; 0 if it underflows, A is singular or x is not finite.
 * @param cnorm n off-diagonal 1-norms of columns. A given one that is finite vouches for its column.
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
 * @param normin 'N' to have cnorm computed, 'Y' if it is given, or is a null pointer.
 * @param n The order of A, at least 0.
 * @param a A, column by column. Only its triangle is read.
 * @param lda The distance between columns of a, at least max(1, n).
 * @param x n entries: b on entry, the solution on return.
 * @param scale Set to a power of two, at most 1; 0 if it underflows, A is singular or x is not finite.
 * @param cnorm n off-diagonal 1-norms of columns. A given one that is finite vouches for its column.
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
 * @param normin 'N' to have cnorm computed, 'Y' if it is given, or is a null pointer.
 * @param n The order of A, at least 0.
 * @param a A, column by column. Only its triangle is read.
 * @param lda The distance between columns of a, at least max(1, n).
 * @param x n entries: b on entry, the solution on return.
 * @param scale Set to a power of two, at most 1; 0 if it underflows, A is singular or x is not finite.
 * @param cnorm n off-diagonal 1-norms of columns. A given one that is finite vouches for its column.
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
 * @param normin 'N' to have cnorm computed, 'Y' if it is given, or is a null pointer.
 * @param n The order of A, at least 0.
 * @param ap The n (n + 1) / 2 entries of the triangle, column by column.
 * @param x n entries: b on entry, the solution on return.
 * @param scale Set to a power of two, at most 1; 0 if it underflows, A is singular or x is not finite.
 * @param cnorm n off-diagonal 1-norms of columns. A given one that is finite vouches for its column.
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
 * @param normin 'N' to have cnorm computed, 'Y' if it is given, or is a null pointer.
 * @param n The order of A, at least 0.
 * @param ap The n (n + 1) / 2 entries of the triangle, column by column.
 * @param x n entries: b on entry, the solution on return.
 * @param scale Set to a power of two, at most 1; 0 if it underflows, A is singular or x is not finite.
 * @param cnorm n off-diagonal 1-norms of columns. A given one that is finite vouches for its column.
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
 * @param normin 'N' to have cnorm computed, 'Y' if it is given, or is a null pointer.
 * @param n The order of A, at least 0.
 * @param ap The n (n + 1) / 2 entries of the triangle, column by column.
 * @param x n entries: b on entry, the solution on return.
 * @param scale Set to a power of two, at most 1; 0 if it underflows, A is singular or x is not finite.
 * @param cnorm n off-diagonal 1-norms of columns. A given one that is finite vouches for its column.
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
 * @param normin 'N' to have cnorm computed, 'Y' if it is given, or is a null pointer.
 * @param n The order of A, at least 0.
 * @param ap The n (n + 1) / 2 entries of the triangle, column by column.
 * @param x n entries: b on entry, the solution on return.
 * @param scale Set to a power of two, at most 1; 0 if it underflows, A is singular or x is not finite.
 * @param cnorm n off-diagonal 1-norms of columns. A given one that is finite vouches for its column.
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
 * @param normin 'N' to have cnorm computed, 'Y' if it is given, or is a null pointer.
 * @param n The order of A, at least 0.
 * @param kd The number of off-diagonals, at least 0. It may exceed n.
 * @param ab From 0, A(i, j) is ab[i - j + j ldab], plus kd in the index if upper.
 * @param ldab The distance between columns of ab, at least kd + 1.
 * @param x n entries: b on entry, the solution on return.
 * @param scale Set to a power of two, at most 1; 0 if it underflows, A is singular or x is not finite.
 * @param cnorm n off-diagonal 1-norms of columns. A given one that is finite vouches for its column.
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
 * @param normin 'N' to have cnorm computed, 'Y' if it is given, or is a null pointer.
 * @param n The order of A, at least 0.
 * @param kd The number of off-diagonals, at least 0. It may exceed n.
 * @param ab From 0, A(i, j) is ab[i - j + j ldab], plus kd in the index if upper.
 * @param ldab The distance between columns of ab, at least kd + 1.
 * @param x n entries: b on entry, the solution on return.
 * @param scale Set to a power of two, at most 1; 0 if it underflows, A is singular or x is not finite.
 * @param cnorm n off-diagonal 1-norms of columns. A given one that is finite vouches for its column.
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
 * @param normin 'N' to have cnorm computed, 'Y' if it is given, or is a null pointer.
 * @param n The order of A, at least 0.
 * @param kd The number of off-diagonals, at least 0. It may exceed n.
 * @param ab From 0, A(i, j) is ab[i - j + j ldab], plus kd in the index if upper.
 * @param ldab The distance between columns of ab, at least kd + 1.
 * @param x n entries: b on entry, the solution on return.
 * @param scale Set to a power of two, at most 1; 0 if it underflows, A is singular or x is not finite.
 * @param cnorm n off-diagonal 1-norms of columns. A given one that is finite vouches for its column.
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
 * @param normin 'N' to have cnorm computed, 'Y' if it is given, or is a null pointer.
 * @param n The order of A, at least 0.
 * @param kd The number of off-diagonals, at least 0. It may exceed n.
 * @param ab From 0, A(i, j) is ab[i - j + j ldab], plus kd in the index if upper.
 * @param ldab The distance between columns of ab, at least kd + 1.
 * @param x n entries: b on entry, the solution on return.
 * @param scale Set to a power of two, at most 1; 0 if it underflows, A is singular or x is not finite.
 * @param cnorm n off-diagonal 1-norms of columns. A given one that is finite vouches for its column.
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
 * @param normin 'N' to have cnorm computed, 'Y' if it is given, or is a null pointer.
 * @param n The order of A, at least 0.
 * @param nrhs The number of right-hand sides, at least 0.
 * @param a A, column by column. Only its triangle is read.
 * @param lda The distance between columns of a, at least max(1, n).
 * @param x n by nrhs: B on entry, X on return. A column whose scale underflows is zero.
 * @param ldx The distance between columns of x, at least max(1, n).
 * @param scale nrhs entries, set to powers of two, at most 1; 0 if underflowed, singular or not finite.
 * @param cnorm n off-diagonal 1-norms of columns. A given one that is finite vouches for its column.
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
 * @param normin 'N' to have cnorm computed, 'Y' if it is given, or is a null pointer.
 * @param n The order of A, at least 0.
 * @param nrhs The number of right-hand sides, at least 0.
 * @param a A, column by column. Only its triangle is read.
 * @param lda The distance between columns of a, at least max(1, n).
 * @param x n by nrhs: B on entry, X on return. A column whose scale underflows is zero.
 * @param ldx The distance between columns of x, at least max(1, n).
 * @param scale nrhs entries, set to powers of two, at most 1; 0 if underflowed, singular or not finite.
 * @param cnorm n off-diagonal 1-norms of columns. A given one that is finite vouches for its column.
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
 * @param normin 'N' to have cnorm computed, 'Y' if it is given, or is a null pointer.
 * @param n The order of A, at least 0.
 * @param nrhs The number of right-hand sides, at least 0.
 * @param a A, column by column. Only its triangle is read.
 * @param lda The distance between columns of a, at least max(1, n).
 * @param x n by nrhs: B on entry, X on return. A column whose scale underflows is zero.
 * @param ldx The distance between columns of x, at least max(1, n).
 * @param scale nrhs entries, set to powers of two, at most 1; 0 if underflowed, singular or not finite.
 * @param cnorm n off-diagonal 1-norms of columns. A given one that is finite vouches for its column.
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
 * @param normin 'N' to have cnorm computed, 'Y' if it is given, or is a null pointer.
 * @param n The order of A, at least 0.
 * @param nrhs The number of right-hand sides, at least 0.
 * @param a A, column by column. Only its triangle is read.
 * @param lda The distance between columns of a, at least max(1, n).
 * @param x n by nrhs: B on entry, X on return. A column whose scale underflows is zero.
 * @param ldx The distance between columns of x, at least max(1, n).
 * @param scale nrhs entries, set to powers of two, at most 1; 0 if underflowed, singular or not finite.
 * @param cnorm n off-diagonal 1-norms of columns. A given one that is finite vouches for its column.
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

#if (defined(LATRS_COND) || defined(LATRS_ALL))
/**
 * Estimates the condition of A from its LU factors, in single precision.
 *
 * @param norm '1' or 'O' for the 1-norm, 'I' for the infinity norm.
 * @param n The order of A, at least 0.
 * @param a The factors from xGETRF.
 * @param lda The distance between columns of a, at least max(1, n).
 * @param anorm The norm of A before it was factored, at least 0.
 * @param rcond Set to an estimate of 1 / (norm(A) norm(inverse(A))); 0 for a subnormal pivot.
 * @param work Workspace of 3 n entries for a real type, and 2 n for a complex one.
 *   Entries n to 2 n - 1, from 0, end as the estimate's image, scaled to near 1.
 * @param iwork Not used.
 * @param info Set to 0, or to -k if the k-th argument is illegal.
 *   Set to 1 if rcond overflows, or the inverse's norm comes out as 0.
 * @param norm_len Fortran's hidden lengths. Never read.
 */
void sgecon_(const char *norm,
             const latrs_int *n,
             const float *a,
             const latrs_int *lda,
             const float *anorm,
             float *rcond,
             float *work,
             latrs_int *iwork,
             latrs_int *info,
             size_t norm_len);
#endif

#if (defined(LATRS_COND) || defined(LATRS_ALL))
/**
 * Estimates the condition of A from its LU factors, in double precision.
 *
 * @param norm '1' or 'O' for the 1-norm, 'I' for the infinity norm.
 * @param n The order of A, at least 0.
 * @param a The factors from xGETRF.
 * @param lda The distance between columns of a, at least max(1, n).
 * @param anorm The norm of A before it was factored, at least 0.
 * @param rcond Set to an estimate of 1 / (norm(A) norm(inverse(A))); 0 for a subnormal pivot.
 * @param work Workspace of 3 n entries for a real type, and 2 n for a complex one.
 *   Entries n to 2 n - 1, from 0, end as the estimate's image, scaled to near 1.
 * @param iwork Not used.
 * @param info Set to 0, or to -k if the k-th argument is illegal.
 *   Set to 1 if rcond overflows, or the inverse's norm comes out as 0.
 * @param norm_len Fortran's hidden lengths. Never read.
 */
void dgecon_(const char *norm,
             const latrs_int *n,
             const double *a,
             const latrs_int *lda,
             const double *anorm,
             double *rcond,
             double *work,
             latrs_int *iwork,
             latrs_int *info,
             size_t norm_len);
#endif

#if (defined(LATRS_COND) || defined(LATRS_ALL))
/**
 * Estimates the condition of A from its LU factors, in single precision complex.
 *
 * @param norm '1' or 'O' for the 1-norm, 'I' for the infinity norm.
 * @param n The order of A, at least 0.
 * @param a The factors from xGETRF.
 * @param lda The distance between columns of a, at least max(1, n).
 * @param anorm The norm of A before it was factored, at least 0.
 * @param rcond Set to an estimate of 1 / (norm(A) norm(inverse(A))); 0 for a subnormal pivot.
 * @param work Workspace of 3 n entries for a real type, and 2 n for a complex one.
 *   Entries n to 2 n - 1, from 0, end as the estimate's image, scaled to near 1.
 * @param rwork Not used.
 * @param info Set to 0, or to -k if the k-th argument is illegal.
 *   Set to 1 if rcond overflows, or the inverse's norm comes out as 0.
 * @param norm_len Fortran's hidden lengths. Never read.
 */
void cgecon_(const char *norm,
             const latrs_int *n,
             const latrs_complex_float *a,
             const latrs_int *lda,
             const float *anorm,
             float *rcond,
             latrs_complex_float *work,
             float *rwork,
             latrs_int *info,
             size_t norm_len);
#endif

#if (defined(LATRS_COND) || defined(LATRS_ALL))
/**
 * Estimates the condition of A from its LU factors, in double precision complex.
 *
 * @param norm '1' or 'O' for the 1-norm, 'I' for the infinity norm.
 * @param n The order of A, at least 0.
 * @param a The factors from xGETRF.
 * @param lda The distance between columns of a, at least max(1, n).
 * @param anorm The norm of A before it was factored, at least 0.
 * @param rcond Set to an estimate of 1 / (norm(A) norm(inverse(A))); 0 for a subnormal pivot.
 * @param work Workspace of 3 n entries for a real type, and 2 n for a complex one.
 *   Entries n to 2 n - 1, from 0, end as the estimate's image, scaled to near 1.
 * @param rwork Not used.
 * @param info Set to 0, or to -k if the k-th argument is illegal.
 *   Set to 1 if rcond overflows, or the inverse's norm comes out as 0.
 * @param norm_len Fortran's hidden lengths. Never read.
 */
void zgecon_(const char *norm,
             const latrs_int *n,
             const latrs_complex_double *a,
             const latrs_int *lda,
             const double *anorm,
             double *rcond,
             latrs_complex_double *work,
             double *rwork,
             latrs_int *info,
             size_t norm_len);
#endif

#if (defined(LATRS_COND) || defined(LATRS_ALL))
/**
 * Estimates the condition of band A from its LU factors, in single precision.
 *
 * @param norm '1' or 'O' for the 1-norm, 'I' for the infinity norm.
 * @param n The order of A, at least 0.
 * @param kl The number of subdiagonals of A, at least 0.
 * @param ku The number of superdiagonals of A, at least 0.
 * @param ab The factors from xGBTRF.
 * @param ldab The distance between columns of ab, at least 2 kl + ku + 1.
 * @param ipiv The row exchanges from xGBTRF.
 * @param anorm The norm of A before it was factored, at least 0.
 * @param rcond Set to an estimate of 1 / (norm(A) norm(inverse(A))); 0 for a subnormal pivot.
 * @param work Workspace of 3 n entries for a real type, and 2 n for a complex one.
 * @param iwork Not used.
 * @param info Set to 0, or to -k if the k-th argument is illegal.
 * @param norm_len Fortran's hidden lengths. Never read.
 */
void sgbcon_(const char *norm,
             const latrs_int *n,
             const latrs_int *kl,
             const latrs_int *ku,
             const float *ab,
             const latrs_int *ldab,
             const latrs_int *ipiv,
             const float *anorm,
             float *rcond,
             float *work,
             latrs_int *iwork,
             latrs_int *info,
             size_t norm_len);
#endif

#if (defined(LATRS_COND) || defined(LATRS_ALL))
/**
 * Estimates the condition of band A from its LU factors, in double precision.
 *
 * @param norm '1' or 'O' for the 1-norm, 'I' for the infinity norm.
 * @param n The order of A, at least 0.
 * @param kl The number of subdiagonals of A, at least 0.
 * @param ku The number of superdiagonals of A, at least 0.
 * @param ab The factors from xGBTRF.
 * @param ldab The distance between columns of ab, at least 2 kl + ku + 1.
 * @param ipiv The row exchanges from xGBTRF.
 * @param anorm The norm of A before it was factored, at least 0.
 * @param rcond Set to an estimate of 1 / (norm(A) norm(inverse(A))); 0 for a subnormal pivot.
 * @param work Workspace of 3 n entries for a real type, and 2 n for a complex one.
 * @param iwork Not used.
 * @param info Set to 0, or to -k if the k-th argument is illegal.
 * @param norm_len Fortran's hidden lengths. Never read.
 */
void dgbcon_(const char *norm,
             const latrs_int *n,
             const latrs_int *kl,
             const latrs_int *ku,
             const double *ab,
             const latrs_int *ldab,
             const latrs_int *ipiv,
             const double *anorm,
             double *rcond,
             double *work,
             latrs_int *iwork,
             latrs_int *info,
             size_t norm_len);
#endif

#if (defined(LATRS_COND) || defined(LATRS_ALL))
/**
 * Estimates the condition of band A from its LU factors, in single precision complex.
 *
 * @param norm '1' or 'O' for the 1-norm, 'I' for the infinity norm.
 * @param n The order of A, at least 0.
 * @param kl The number of subdiagonals of A, at least 0.
 * @param ku The number of superdiagonals of A, at least 0.
 * @param ab The factors from xGBTRF.
 * @param ldab The distance between columns of ab, at least 2 kl + ku + 1.
 * @param ipiv The row exchanges from xGBTRF.
 * @param anorm The norm of A before it was factored, at least 0.
 * @param rcond Set to an estimate of 1 / (norm(A) norm(inverse(A))); 0 for a subnormal pivot.
 * @param work Workspace of 3 n entries for a real type, and 2 n for a complex one.
 * @param rwork Not used.
 * @param info Set to 0, or to -k if the k-th argument is illegal.
 * @param norm_len Fortran's hidden lengths. Never read.
 */
void cgbcon_(const char *norm,
             const latrs_int *n,
             const latrs_int *kl,
             const latrs_int *ku,
             const latrs_complex_float *ab,
             const latrs_int *ldab,
             const latrs_int *ipiv,
             const float *anorm,
             float *rcond,
             latrs_complex_float *work,
             float *rwork,
             latrs_int *info,
             size_t norm_len);
#endif

#if (defined(LATRS_COND) || defined(LATRS_ALL))
/**
 * Estimates the condition of band A from its LU factors, in double precision complex.
 *
 * @param norm '1' or 'O' for the 1-norm, 'I' for the infinity norm.
 * @param n The order of A, at least 0.
 * @param kl The number of subdiagonals of A, at least 0.
 * @param ku The number of superdiagonals of A, at least 0.
 * @param ab The factors from xGBTRF.
 * @param ldab The distance between columns of ab, at least 2 kl + ku + 1.
 * @param ipiv The row exchanges from xGBTRF.
 * @param anorm The norm of A before it was factored, at least 0.
 * @param rcond Set to an estimate of 1 / (norm(A) norm(inverse(A))); 0 for a subnormal pivot.
 * @param work Workspace of 3 n entries for a real type, and 2 n for a complex one.
 * @param rwork Not used.
 * @param info Set to 0, or to -k if the k-th argument is illegal.
 * @param norm_len Fortran's hidden lengths. Never read.
 */
void zgbcon_(const char *norm,
             const latrs_int *n,
             const latrs_int *kl,
             const latrs_int *ku,
             const latrs_complex_double *ab,
             const latrs_int *ldab,
             const latrs_int *ipiv,
             const double *anorm,
             double *rcond,
             latrs_complex_double *work,
             double *rwork,
             latrs_int *info,
             size_t norm_len);
#endif

#if (defined(LATRS_COND) || defined(LATRS_ALL))
/**
 * Estimates the 1-norm condition of A from its Cholesky factor, in single precision.
 *
 * @param uplo 'U' if A is U^H U, 'L' if it is L L^H.
 * @param n The order of A, at least 0.
 * @param a The factor from xPOTRF.
 * @param lda The distance between columns of a, at least max(1, n).
 * @param anorm The norm of A before it was factored, at least 0.
 * @param rcond Set to an estimate of 1 / (norm(A) norm(inverse(A))); 0 for a subnormal pivot.
 * @param work Workspace of 3 n entries for a real type, and 2 n for a complex one.
 * @param iwork Not used.
 * @param info Set to 0, or to -k if the k-th argument is illegal.
 * @param uplo_len Fortran's hidden lengths. Never read.
 */
void spocon_(const char *uplo,
             const latrs_int *n,
             const float *a,
             const latrs_int *lda,
             const float *anorm,
             float *rcond,
             float *work,
             latrs_int *iwork,
             latrs_int *info,
             size_t uplo_len);
#endif

#if (defined(LATRS_COND) || defined(LATRS_ALL))
/**
 * Estimates the 1-norm condition of A from its Cholesky factor, in double precision.
 *
 * @param uplo 'U' if A is U^H U, 'L' if it is L L^H.
 * @param n The order of A, at least 0.
 * @param a The factor from xPOTRF.
 * @param lda The distance between columns of a, at least max(1, n).
 * @param anorm The norm of A before it was factored, at least 0.
 * @param rcond Set to an estimate of 1 / (norm(A) norm(inverse(A))); 0 for a subnormal pivot.
 * @param work Workspace of 3 n entries for a real type, and 2 n for a complex one.
 * @param iwork Not used.
 * @param info Set to 0, or to -k if the k-th argument is illegal.
 * @param uplo_len Fortran's hidden lengths. Never read.
 */
void dpocon_(const char *uplo,
             const latrs_int *n,
             const double *a,
             const latrs_int *lda,
             const double *anorm,
             double *rcond,
             double *work,
             latrs_int *iwork,
             latrs_int *info,
             size_t uplo_len);
#endif

#if (defined(LATRS_COND) || defined(LATRS_ALL))
/**
 * Estimates the 1-norm condition of A from its Cholesky factor, in single precision complex.
 *
 * @param uplo 'U' if A is U^H U, 'L' if it is L L^H.
 * @param n The order of A, at least 0.
 * @param a The factor from xPOTRF.
 * @param lda The distance between columns of a, at least max(1, n).
 * @param anorm The norm of A before it was factored, at least 0.
 * @param rcond Set to an estimate of 1 / (norm(A) norm(inverse(A))); 0 for a subnormal pivot.
 * @param work Workspace of 3 n entries for a real type, and 2 n for a complex one.
 * @param rwork Not used.
 * @param info Set to 0, or to -k if the k-th argument is illegal.
 * @param uplo_len Fortran's hidden lengths. Never read.
 */
void cpocon_(const char *uplo,
             const latrs_int *n,
             const latrs_complex_float *a,
             const latrs_int *lda,
             const float *anorm,
             float *rcond,
             latrs_complex_float *work,
             float *rwork,
             latrs_int *info,
             size_t uplo_len);
#endif

#if (defined(LATRS_COND) || defined(LATRS_ALL))
/**
 * Estimates the 1-norm condition of A from its Cholesky factor, in double precision complex.
 *
 * @param uplo 'U' if A is U^H U, 'L' if it is L L^H.
 * @param n The order of A, at least 0.
 * @param a The factor from xPOTRF.
 * @param lda The distance between columns of a, at least max(1, n).
 * @param anorm The norm of A before it was factored, at least 0.
 * @param rcond Set to an estimate of 1 / (norm(A) norm(inverse(A))); 0 for a subnormal pivot.
 * @param work Workspace of 3 n entries for a real type, and 2 n for a complex one.
 * @param rwork Not used.
 * @param info Set to 0, or to -k if the k-th argument is illegal.
 * @param uplo_len Fortran's hidden lengths. Never read.
 */
void zpocon_(const char *uplo,
             const latrs_int *n,
             const latrs_complex_double *a,
             const latrs_int *lda,
             const double *anorm,
             double *rcond,
             latrs_complex_double *work,
             double *rwork,
             latrs_int *info,
             size_t uplo_len);
#endif

#if (defined(LATRS_COND) || defined(LATRS_ALL))
/**
 * Estimates the 1-norm condition of A from its packed Cholesky factor, in single precision.
 *
 * @param uplo 'U' if A is U^H U, 'L' if it is L L^H.
 * @param n The order of A, at least 0.
 * @param ap The factor from xPPTRF.
 * @param anorm The norm of A before it was factored, at least 0.
 * @param rcond Set to an estimate of 1 / (norm(A) norm(inverse(A))); 0 for a subnormal pivot.
 * @param work Workspace of 3 n entries for a real type, and 2 n for a complex one.
 * @param iwork Not used.
 * @param info Set to 0, or to -k if the k-th argument is illegal.
 * @param uplo_len Fortran's hidden lengths. Never read.
 */
void sppcon_(const char *uplo,
             const latrs_int *n,
             const float *ap,
             const float *anorm,
             float *rcond,
             float *work,
             latrs_int *iwork,
             latrs_int *info,
             size_t uplo_len);
#endif

#if (defined(LATRS_COND) || defined(LATRS_ALL))
/**
 * Estimates the 1-norm condition of A from its packed Cholesky factor, in double precision.
 *
 * @param uplo 'U' if A is U^H U, 'L' if it is L L^H.
 * @param n The order of A, at least 0.
 * @param ap The factor from xPPTRF.
 * @param anorm The norm of A before it was factored, at least 0.
 * @param rcond Set to an estimate of 1 / (norm(A) norm(inverse(A))); 0 for a subnormal pivot.
 * @param work Workspace of 3 n entries for a real type, and 2 n for a complex one.
 * @param iwork Not used.
 * @param info Set to 0, or to -k if the k-th argument is illegal.
 * @param uplo_len Fortran's hidden lengths. Never read.
 */
void dppcon_(const char *uplo,
             const latrs_int *n,
             const double *ap,
             const double *anorm,
             double *rcond,
             double *work,
             latrs_int *iwork,
             latrs_int *info,
             size_t uplo_len);
#endif

#if (defined(LATRS_COND) || defined(LATRS_ALL))
/**
 * Estimates the 1-norm condition of A from its packed Cholesky factor, in single precision complex.
 *
 * @param uplo 'U' if A is U^H U, 'L' if it is L L^H.
 * @param n The order of A, at least 0.
 * @param ap The factor from xPPTRF.
 * @param anorm The norm of A before it was factored, at least 0.
 * @param rcond Set to an estimate of 1 / (norm(A) norm(inverse(A))); 0 for a subnormal pivot.
 * @param work Workspace of 3 n entries for a real type, and 2 n for a complex one.
 * @param rwork Not used.
 * @param info Set to 0, or to -k if the k-th argument is illegal.
 * @param uplo_len Fortran's hidden lengths. Never read.
 */
void cppcon_(const char *uplo,
             const latrs_int *n,
             const latrs_complex_float *ap,
             const float *anorm,
             float *rcond,
             latrs_complex_float *work,
             float *rwork,
             latrs_int *info,
             size_t uplo_len);
#endif

#if (defined(LATRS_COND) || defined(LATRS_ALL))
/**
 * Estimates the 1-norm condition of A from its packed Cholesky factor, in double precision complex.
 *
 * @param uplo 'U' if A is U^H U, 'L' if it is L L^H.
 * @param n The order of A, at least 0.
 * @param ap The factor from xPPTRF.
 * @param anorm The norm of A before it was factored, at least 0.
 * @param rcond Set to an estimate of 1 / (norm(A) norm(inverse(A))); 0 for a subnormal pivot.
 * @param work Workspace of 3 n entries for a real type, and 2 n for a complex one.
 * @param rwork Not used.
 * @param info Set to 0, or to -k if the k-th argument is illegal.
 * @param uplo_len Fortran's hidden lengths. Never read.
 */
void zppcon_(const char *uplo,
             const latrs_int *n,
             const latrs_complex_double *ap,
             const double *anorm,
             double *rcond,
             latrs_complex_double *work,
             double *rwork,
             latrs_int *info,
             size_t uplo_len);
#endif

#if (defined(LATRS_COND) || defined(LATRS_ALL))
/**
 * Estimates the 1-norm condition of A from its band Cholesky factor, in single precision.
 *
 * @param uplo 'U' if A is U^H U, 'L' if it is L L^H.
 * @param n The order of A, at least 0.
 * @param kd The number of off-diagonals, at least 0. It may exceed n.
 * @param ab The factor from xPBTRF.
 * @param ldab The distance between columns of ab, at least kd + 1.
 * @param anorm The norm of A before it was factored, at least 0.
 * @param rcond Set to an estimate of 1 / (norm(A) norm(inverse(A))); 0 for a subnormal pivot.
 * @param work Workspace of 3 n entries for a real type, and 2 n for a complex one.
 * @param iwork Not used.
 * @param info Set to 0, or to -k if the k-th argument is illegal.
 * @param uplo_len Fortran's hidden lengths. Never read.
 */
void spbcon_(const char *uplo,
             const latrs_int *n,
             const latrs_int *kd,
             const float *ab,
             const latrs_int *ldab,
             const float *anorm,
             float *rcond,
             float *work,
             latrs_int *iwork,
             latrs_int *info,
             size_t uplo_len);
#endif

#if (defined(LATRS_COND) || defined(LATRS_ALL))
/**
 * Estimates the 1-norm condition of A from its band Cholesky factor, in double precision.
 *
 * @param uplo 'U' if A is U^H U, 'L' if it is L L^H.
 * @param n The order of A, at least 0.
 * @param kd The number of off-diagonals, at least 0. It may exceed n.
 * @param ab The factor from xPBTRF.
 * @param ldab The distance between columns of ab, at least kd + 1.
 * @param anorm The norm of A before it was factored, at least 0.
 * @param rcond Set to an estimate of 1 / (norm(A) norm(inverse(A))); 0 for a subnormal pivot.
 * @param work Workspace of 3 n entries for a real type, and 2 n for a complex one.
 * @param iwork Not used.
 * @param info Set to 0, or to -k if the k-th argument is illegal.
 * @param uplo_len Fortran's hidden lengths. Never read.
 */
void dpbcon_(const char *uplo,
             const latrs_int *n,
             const latrs_int *kd,
             const double *ab,
             const latrs_int *ldab,
             const double *anorm,
             double *rcond,
             double *work,
             latrs_int *iwork,
             latrs_int *info,
             size_t uplo_len);
#endif

#if (defined(LATRS_COND) || defined(LATRS_ALL))
/**
 * Estimates the 1-norm condition of A from its band Cholesky factor, in single precision complex.
 *
 * @param uplo 'U' if A is U^H U, 'L' if it is L L^H.
 * @param n The order of A, at least 0.
 * @param kd The number of off-diagonals, at least 0. It may exceed n.
 * @param ab The factor from xPBTRF.
 * @param ldab The distance between columns of ab, at least kd + 1.
 * @param anorm The norm of A before it was factored, at least 0.
 * @param rcond Set to an estimate of 1 / (norm(A) norm(inverse(A))); 0 for a subnormal pivot.
 * @param work Workspace of 3 n entries for a real type, and 2 n for a complex one.
 * @param rwork Not used.
 * @param info Set to 0, or to -k if the k-th argument is illegal.
 * @param uplo_len Fortran's hidden lengths. Never read.
 */
void cpbcon_(const char *uplo,
             const latrs_int *n,
             const latrs_int *kd,
             const latrs_complex_float *ab,
             const latrs_int *ldab,
             const float *anorm,
             float *rcond,
             latrs_complex_float *work,
             float *rwork,
             latrs_int *info,
             size_t uplo_len);
#endif

#if (defined(LATRS_COND) || defined(LATRS_ALL))
/**
 * Estimates the 1-norm condition of A from its band Cholesky factor, in double precision complex.
 *
 * @param uplo 'U' if A is U^H U, 'L' if it is L L^H.
 * @param n The order of A, at least 0.
 * @param kd The number of off-diagonals, at least 0. It may exceed n.
 * @param ab The factor from xPBTRF.
 * @param ldab The distance between columns of ab, at least kd + 1.
 * @param anorm The norm of A before it was factored, at least 0.
 * @param rcond Set to an estimate of 1 / (norm(A) norm(inverse(A))); 0 for a subnormal pivot.
 * @param work Workspace of 3 n entries for a real type, and 2 n for a complex one.
 * @param rwork Not used.
 * @param info Set to 0, or to -k if the k-th argument is illegal.
 * @param uplo_len Fortran's hidden lengths. Never read.
 */
void zpbcon_(const char *uplo,
             const latrs_int *n,
             const latrs_int *kd,
             const latrs_complex_double *ab,
             const latrs_int *ldab,
             const double *anorm,
             double *rcond,
             latrs_complex_double *work,
             double *rwork,
             latrs_int *info,
             size_t uplo_len);
#endif

#if (defined(LATRS_COND) || defined(LATRS_ALL))
/**
 * Estimates the condition of triangular A, in single precision.
 *
 * @param norm '1' or 'O' for the 1-norm, 'I' for the infinity norm.
 * @param uplo 'U' if A is upper triangular, 'L' if lower.
 * @param diag 'N' to read the diagonal, 'U' to take it as ones.
 * @param n The order of A, at least 0.
 * @param a A, column by column. Only its triangle is read.
 * @param lda The distance between columns of a, at least max(1, n).
 * @param rcond Set to an estimate of 1 / (norm(A) norm(inverse(A))); 0 for a subnormal pivot.
 * @param work Workspace of 3 n entries for a real type, and 2 n for a complex one.
 * @param iwork Not used.
 * @param info Set to 0, or to -k if the k-th argument is illegal.
 * @param norm_len,uplo_len,diag_len Fortran's hidden lengths. Never read.
 */
void strcon_(const char *norm,
             const char *uplo,
             const char *diag,
             const latrs_int *n,
             const float *a,
             const latrs_int *lda,
             float *rcond,
             float *work,
             latrs_int *iwork,
             latrs_int *info,
             size_t norm_len,
             size_t uplo_len,
             size_t diag_len);
#endif

#if (defined(LATRS_COND) || defined(LATRS_ALL))
/**
 * Estimates the condition of triangular A, in double precision.
 *
 * @param norm '1' or 'O' for the 1-norm, 'I' for the infinity norm.
 * @param uplo 'U' if A is upper triangular, 'L' if lower.
 * @param diag 'N' to read the diagonal, 'U' to take it as ones.
 * @param n The order of A, at least 0.
 * @param a A, column by column. Only its triangle is read.
 * @param lda The distance between columns of a, at least max(1, n).
 * @param rcond Set to an estimate of 1 / (norm(A) norm(inverse(A))); 0 for a subnormal pivot.
 * @param work Workspace of 3 n entries for a real type, and 2 n for a complex one.
 * @param iwork Not used.
 * @param info Set to 0, or to -k if the k-th argument is illegal.
 * @param norm_len,uplo_len,diag_len Fortran's hidden lengths. Never read.
 */
void dtrcon_(const char *norm,
             const char *uplo,
             const char *diag,
             const latrs_int *n,
             const double *a,
             const latrs_int *lda,
             double *rcond,
             double *work,
             latrs_int *iwork,
             latrs_int *info,
             size_t norm_len,
             size_t uplo_len,
             size_t diag_len);
#endif

#if (defined(LATRS_COND) || defined(LATRS_ALL))
/**
 * Estimates the condition of triangular A, in single precision complex.
 *
 * @param norm '1' or 'O' for the 1-norm, 'I' for the infinity norm.
 * @param uplo 'U' if A is upper triangular, 'L' if lower.
 * @param diag 'N' to read the diagonal, 'U' to take it as ones.
 * @param n The order of A, at least 0.
 * @param a A, column by column. Only its triangle is read.
 * @param lda The distance between columns of a, at least max(1, n).
 * @param rcond Set to an estimate of 1 / (norm(A) norm(inverse(A))); 0 for a subnormal pivot.
 * @param work Workspace of 3 n entries for a real type, and 2 n for a complex one.
 * @param rwork Not used.
 * @param info Set to 0, or to -k if the k-th argument is illegal.
 * @param norm_len,uplo_len,diag_len Fortran's hidden lengths. Never read.
 */
void ctrcon_(const char *norm,
             const char *uplo,
             const char *diag,
             const latrs_int *n,
             const latrs_complex_float *a,
             const latrs_int *lda,
             float *rcond,
             latrs_complex_float *work,
             float *rwork,
             latrs_int *info,
             size_t norm_len,
             size_t uplo_len,
             size_t diag_len);
#endif

#if (defined(LATRS_COND) || defined(LATRS_ALL))
/**
 * Estimates the condition of triangular A, in double precision complex.
 *
 * @param norm '1' or 'O' for the 1-norm, 'I' for the infinity norm.
 * @param uplo 'U' if A is upper triangular, 'L' if lower.
 * @param diag 'N' to read the diagonal, 'U' to take it as ones.
 * @param n The order of A, at least 0.
 * @param a A, column by column. Only its triangle is read.
 * @param lda The distance between columns of a, at least max(1, n).
 * @param rcond Set to an estimate of 1 / (norm(A) norm(inverse(A))); 0 for a subnormal pivot.
 * @param work Workspace of 3 n entries for a real type, and 2 n for a complex one.
 * @param rwork Not used.
 * @param info Set to 0, or to -k if the k-th argument is illegal.
 * @param norm_len,uplo_len,diag_len Fortran's hidden lengths. Never read.
 */
void ztrcon_(const char *norm,
             const char *uplo,
             const char *diag,
             const latrs_int *n,
             const latrs_complex_double *a,
             const latrs_int *lda,
             double *rcond,
             latrs_complex_double *work,
             double *rwork,
             latrs_int *info,
             size_t norm_len,
             size_t uplo_len,
             size_t diag_len);
#endif

#if (defined(LATRS_COND) || defined(LATRS_ALL))
/**
 * Estimates the condition of packed triangular A, in single precision.
 *
 * @param norm '1' or 'O' for the 1-norm, 'I' for the infinity norm.
 * @param uplo 'U' if A is upper triangular, 'L' if lower.
 * @param diag 'N' to read the diagonal, 'U' to take it as ones.
 * @param n The order of A, at least 0.
 * @param ap The n (n + 1) / 2 entries of the triangle, column by column.
 * @param rcond Set to an estimate of 1 / (norm(A) norm(inverse(A))); 0 for a subnormal pivot.
 * @param work Workspace of 3 n entries for a real type, and 2 n for a complex one.
 * @param iwork Not used.
 * @param info Set to 0, or to -k if the k-th argument is illegal.
 * @param norm_len,uplo_len,diag_len Fortran's hidden lengths. Never read.
 */
void stpcon_(const char *norm,
             const char *uplo,
             const char *diag,
             const latrs_int *n,
             const float *ap,
             float *rcond,
             float *work,
             latrs_int *iwork,
             latrs_int *info,
             size_t norm_len,
             size_t uplo_len,
             size_t diag_len);
#endif

#if (defined(LATRS_COND) || defined(LATRS_ALL))
/**
 * Estimates the condition of packed triangular A, in double precision.
 *
 * @param norm '1' or 'O' for the 1-norm, 'I' for the infinity norm.
 * @param uplo 'U' if A is upper triangular, 'L' if lower.
 * @param diag 'N' to read the diagonal, 'U' to take it as ones.
 * @param n The order of A, at least 0.
 * @param ap The n (n + 1) / 2 entries of the triangle, column by column.
 * @param rcond Set to an estimate of 1 / (norm(A) norm(inverse(A))); 0 for a subnormal pivot.
 * @param work Workspace of 3 n entries for a real type, and 2 n for a complex one.
 * @param iwork Not used.
 * @param info Set to 0, or to -k if the k-th argument is illegal.
 * @param norm_len,uplo_len,diag_len Fortran's hidden lengths. Never read.
 */
void dtpcon_(const char *norm,
             const char *uplo,
             const char *diag,
             const latrs_int *n,
             const double *ap,
             double *rcond,
             double *work,
             latrs_int *iwork,
             latrs_int *info,
             size_t norm_len,
             size_t uplo_len,
             size_t diag_len);
#endif

#if (defined(LATRS_COND) || defined(LATRS_ALL))
/**
 * Estimates the condition of packed triangular A, in single precision complex.
 *
 * @param norm '1' or 'O' for the 1-norm, 'I' for the infinity norm.
 * @param uplo 'U' if A is upper triangular, 'L' if lower.
 * @param diag 'N' to read the diagonal, 'U' to take it as ones.
 * @param n The order of A, at least 0.
 * @param ap The n (n + 1) / 2 entries of the triangle, column by column.
 * @param rcond Set to an estimate of 1 / (norm(A) norm(inverse(A))); 0 for a subnormal pivot.
 * @param work Workspace of 3 n entries for a real type, and 2 n for a complex one.
 * @param rwork Not used.
 * @param info Set to 0, or to -k if the k-th argument is illegal.
 * @param norm_len,uplo_len,diag_len Fortran's hidden lengths. Never read.
 */
void ctpcon_(const char *norm,
             const char *uplo,
             const char *diag,
             const latrs_int *n,
             const latrs_complex_float *ap,
             float *rcond,
             latrs_complex_float *work,
             float *rwork,
             latrs_int *info,
             size_t norm_len,
             size_t uplo_len,
             size_t diag_len);
#endif

#if (defined(LATRS_COND) || defined(LATRS_ALL))
/**
 * Estimates the condition of packed triangular A, in double precision complex.
 *
 * @param norm '1' or 'O' for the 1-norm, 'I' for the infinity norm.
 * @param uplo 'U' if A is upper triangular, 'L' if lower.
 * @param diag 'N' to read the diagonal, 'U' to take it as ones.
 * @param n The order of A, at least 0.
 * @param ap The n (n + 1) / 2 entries of the triangle, column by column.
 * @param rcond Set to an estimate of 1 / (norm(A) norm(inverse(A))); 0 for a subnormal pivot.
 * @param work Workspace of 3 n entries for a real type, and 2 n for a complex one.
 * @param rwork Not used.
 * @param info Set to 0, or to -k if the k-th argument is illegal.
 * @param norm_len,uplo_len,diag_len Fortran's hidden lengths. Never read.
 */
void ztpcon_(const char *norm,
             const char *uplo,
             const char *diag,
             const latrs_int *n,
             const latrs_complex_double *ap,
             double *rcond,
             latrs_complex_double *work,
             double *rwork,
             latrs_int *info,
             size_t norm_len,
             size_t uplo_len,
             size_t diag_len);
#endif

#if (defined(LATRS_COND) || defined(LATRS_ALL))
/**
 * Estimates the condition of triangular band A, in single precision.
 *
 * @param norm '1' or 'O' for the 1-norm, 'I' for the infinity norm.
 * @param uplo 'U' if A is upper triangular, 'L' if lower.
 * @param diag 'N' to read the diagonal, 'U' to take it as ones.
 * @param n The order of A, at least 0.
 * @param kd The number of off-diagonals, at least 0. It may exceed n.
 * @param ab From 0, A(i, j) is ab[i - j + j ldab], plus kd in the index if upper.
 * @param ldab The distance between columns of ab, at least kd + 1.
 * @param rcond Set to an estimate of 1 / (norm(A) norm(inverse(A))); 0 for a subnormal pivot.
 * @param work Workspace of 3 n entries for a real type, and 2 n for a complex one.
 * @param iwork Not used.
 * @param info Set to 0, or to -k if the k-th argument is illegal.
 * @param norm_len,uplo_len,diag_len Fortran's hidden lengths. Never read.
 */
void stbcon_(const char *norm,
             const char *uplo,
             const char *diag,
             const latrs_int *n,
             const latrs_int *kd,
             const float *ab,
             const latrs_int *ldab,
             float *rcond,
             float *work,
             latrs_int *iwork,
             latrs_int *info,
             size_t norm_len,
             size_t uplo_len,
             size_t diag_len);
#endif

#if (defined(LATRS_COND) || defined(LATRS_ALL))
/**
 * Estimates the condition of triangular band A, in double precision.
 *
 * @param norm '1' or 'O' for the 1-norm, 'I' for the infinity norm.
 * @param uplo 'U' if A is upper triangular, 'L' if lower.
 * @param diag 'N' to read the diagonal, 'U' to take it as ones.
 * @param n The order of A, at least 0.
 * @param kd The number of off-diagonals, at least 0. It may exceed n.
 * @param ab From 0, A(i, j) is ab[i - j + j ldab], plus kd in the index if upper.
 * @param ldab The distance between columns of ab, at least kd + 1.
 * @param rcond Set to an estimate of 1 / (norm(A) norm(inverse(A))); 0 for a subnormal pivot.
 * @param work Workspace of 3 n entries for a real type, and 2 n for a complex one.
 * @param iwork Not used.
 * @param info Set to 0, or to -k if the k-th argument is illegal.
 * @param norm_len,uplo_len,diag_len Fortran's hidden lengths. Never read.
 */
void dtbcon_(const char *norm,
             const char *uplo,
             const char *diag,
             const latrs_int *n,
             const latrs_int *kd,
             const double *ab,
             const latrs_int *ldab,
             double *rcond,
             double *work,
             latrs_int *iwork,
             latrs_int *info,
             size_t norm_len,
             size_t uplo_len,
             size_t diag_len);
#endif

#if (defined(LATRS_COND) || defined(LATRS_ALL))
/**
 * Estimates the condition of triangular band A, in single precision complex.
 *
 * @param norm '1' or 'O' for the 1-norm, 'I' for the infinity norm.
 * @param uplo 'U' if A is upper triangular, 'L' if lower.
 * @param diag 'N' to read the diagonal, 'U' to take it as ones.
 * @param n The order of A, at least 0.
 * @param kd The number of off-diagonals, at least 0. It may exceed n.
 * @param ab From 0, A(i, j) is ab[i - j + j ldab], plus kd in the index if upper.
 * @param ldab The distance between columns of ab, at least kd + 1.
 * @param rcond Set to an estimate of 1 / (norm(A) norm(inverse(A))); 0 for a subnormal pivot.
 * @param work Workspace of 3 n entries for a real type, and 2 n for a complex one.
 * @param rwork Not used.
 * @param info Set to 0, or to -k if the k-th argument is illegal.
 * @param norm_len,uplo_len,diag_len Fortran's hidden lengths. Never read.
 */
void ctbcon_(const char *norm,
             const char *uplo,
             const char *diag,
             const latrs_int *n,
             const latrs_int *kd,
             const latrs_complex_float *ab,
             const latrs_int *ldab,
             float *rcond,
             latrs_complex_float *work,
             float *rwork,
             latrs_int *info,
             size_t norm_len,
             size_t uplo_len,
             size_t diag_len);
#endif

#if (defined(LATRS_COND) || defined(LATRS_ALL))
/**
 * Estimates the condition of triangular band A, in double precision complex.
 *
 * @param norm '1' or 'O' for the 1-norm, 'I' for the infinity norm.
 * @param uplo 'U' if A is upper triangular, 'L' if lower.
 * @param diag 'N' to read the diagonal, 'U' to take it as ones.
 * @param n The order of A, at least 0.
 * @param kd The number of off-diagonals, at least 0. It may exceed n.
 * @param ab From 0, A(i, j) is ab[i - j + j ldab], plus kd in the index if upper.
 * @param ldab The distance between columns of ab, at least kd + 1.
 * @param rcond Set to an estimate of 1 / (norm(A) norm(inverse(A))); 0 for a subnormal pivot.
 * @param work Workspace of 3 n entries for a real type, and 2 n for a complex one.
 * @param rwork Not used.
 * @param info Set to 0, or to -k if the k-th argument is illegal.
 * @param norm_len,uplo_len,diag_len Fortran's hidden lengths. Never read.
 */
void ztbcon_(const char *norm,
             const char *uplo,
             const char *diag,
             const latrs_int *n,
             const latrs_int *kd,
             const latrs_complex_double *ab,
             const latrs_int *ldab,
             double *rcond,
             latrs_complex_double *work,
             double *rwork,
             latrs_int *info,
             size_t norm_len,
             size_t uplo_len,
             size_t diag_len);
#endif

#if (defined(LATRS_COND) || defined(LATRS_ALL))
/**
 * sgecon_ with 64-bit integers. It reports to xerbla_64_.
 */
void sgecon_64_(const char *norm,
                const int64_t *n,
                const float *a,
                const int64_t *lda,
                const float *anorm,
                float *rcond,
                float *work,
                int64_t *iwork,
                int64_t *info,
                size_t norm_len);
#endif

#if (defined(LATRS_COND) || defined(LATRS_ALL))
/**
 * dgecon_ with 64-bit integers. It reports to xerbla_64_.
 */
void dgecon_64_(const char *norm,
                const int64_t *n,
                const double *a,
                const int64_t *lda,
                const double *anorm,
                double *rcond,
                double *work,
                int64_t *iwork,
                int64_t *info,
                size_t norm_len);
#endif

#if (defined(LATRS_COND) || defined(LATRS_ALL))
/**
 * cgecon_ with 64-bit integers. It reports to xerbla_64_.
 */
void cgecon_64_(const char *norm,
                const int64_t *n,
                const latrs_complex_float *a,
                const int64_t *lda,
                const float *anorm,
                float *rcond,
                latrs_complex_float *work,
                float *rwork,
                int64_t *info,
                size_t norm_len);
#endif

#if (defined(LATRS_COND) || defined(LATRS_ALL))
/**
 * zgecon_ with 64-bit integers. It reports to xerbla_64_.
 */
void zgecon_64_(const char *norm,
                const int64_t *n,
                const latrs_complex_double *a,
                const int64_t *lda,
                const double *anorm,
                double *rcond,
                latrs_complex_double *work,
                double *rwork,
                int64_t *info,
                size_t norm_len);
#endif

#if (defined(LATRS_COND) || defined(LATRS_ALL))
/**
 * sgbcon_ with 64-bit integers. It reports to xerbla_64_.
 */
void sgbcon_64_(const char *norm,
                const int64_t *n,
                const int64_t *kl,
                const int64_t *ku,
                const float *ab,
                const int64_t *ldab,
                const int64_t *ipiv,
                const float *anorm,
                float *rcond,
                float *work,
                int64_t *iwork,
                int64_t *info,
                size_t norm_len);
#endif

#if (defined(LATRS_COND) || defined(LATRS_ALL))
/**
 * dgbcon_ with 64-bit integers. It reports to xerbla_64_.
 */
void dgbcon_64_(const char *norm,
                const int64_t *n,
                const int64_t *kl,
                const int64_t *ku,
                const double *ab,
                const int64_t *ldab,
                const int64_t *ipiv,
                const double *anorm,
                double *rcond,
                double *work,
                int64_t *iwork,
                int64_t *info,
                size_t norm_len);
#endif

#if (defined(LATRS_COND) || defined(LATRS_ALL))
/**
 * cgbcon_ with 64-bit integers. It reports to xerbla_64_.
 */
void cgbcon_64_(const char *norm,
                const int64_t *n,
                const int64_t *kl,
                const int64_t *ku,
                const latrs_complex_float *ab,
                const int64_t *ldab,
                const int64_t *ipiv,
                const float *anorm,
                float *rcond,
                latrs_complex_float *work,
                float *rwork,
                int64_t *info,
                size_t norm_len);
#endif

#if (defined(LATRS_COND) || defined(LATRS_ALL))
/**
 * zgbcon_ with 64-bit integers. It reports to xerbla_64_.
 */
void zgbcon_64_(const char *norm,
                const int64_t *n,
                const int64_t *kl,
                const int64_t *ku,
                const latrs_complex_double *ab,
                const int64_t *ldab,
                const int64_t *ipiv,
                const double *anorm,
                double *rcond,
                latrs_complex_double *work,
                double *rwork,
                int64_t *info,
                size_t norm_len);
#endif

#if (defined(LATRS_COND) || defined(LATRS_ALL))
/**
 * spocon_ with 64-bit integers. It reports to xerbla_64_.
 */
void spocon_64_(const char *uplo,
                const int64_t *n,
                const float *a,
                const int64_t *lda,
                const float *anorm,
                float *rcond,
                float *work,
                int64_t *iwork,
                int64_t *info,
                size_t uplo_len);
#endif

#if (defined(LATRS_COND) || defined(LATRS_ALL))
/**
 * dpocon_ with 64-bit integers. It reports to xerbla_64_.
 */
void dpocon_64_(const char *uplo,
                const int64_t *n,
                const double *a,
                const int64_t *lda,
                const double *anorm,
                double *rcond,
                double *work,
                int64_t *iwork,
                int64_t *info,
                size_t uplo_len);
#endif

#if (defined(LATRS_COND) || defined(LATRS_ALL))
/**
 * cpocon_ with 64-bit integers. It reports to xerbla_64_.
 */
void cpocon_64_(const char *uplo,
                const int64_t *n,
                const latrs_complex_float *a,
                const int64_t *lda,
                const float *anorm,
                float *rcond,
                latrs_complex_float *work,
                float *rwork,
                int64_t *info,
                size_t uplo_len);
#endif

#if (defined(LATRS_COND) || defined(LATRS_ALL))
/**
 * zpocon_ with 64-bit integers. It reports to xerbla_64_.
 */
void zpocon_64_(const char *uplo,
                const int64_t *n,
                const latrs_complex_double *a,
                const int64_t *lda,
                const double *anorm,
                double *rcond,
                latrs_complex_double *work,
                double *rwork,
                int64_t *info,
                size_t uplo_len);
#endif

#if (defined(LATRS_COND) || defined(LATRS_ALL))
/**
 * sppcon_ with 64-bit integers. It reports to xerbla_64_.
 */
void sppcon_64_(const char *uplo,
                const int64_t *n,
                const float *ap,
                const float *anorm,
                float *rcond,
                float *work,
                int64_t *iwork,
                int64_t *info,
                size_t uplo_len);
#endif

#if (defined(LATRS_COND) || defined(LATRS_ALL))
/**
 * dppcon_ with 64-bit integers. It reports to xerbla_64_.
 */
void dppcon_64_(const char *uplo,
                const int64_t *n,
                const double *ap,
                const double *anorm,
                double *rcond,
                double *work,
                int64_t *iwork,
                int64_t *info,
                size_t uplo_len);
#endif

#if (defined(LATRS_COND) || defined(LATRS_ALL))
/**
 * cppcon_ with 64-bit integers. It reports to xerbla_64_.
 */
void cppcon_64_(const char *uplo,
                const int64_t *n,
                const latrs_complex_float *ap,
                const float *anorm,
                float *rcond,
                latrs_complex_float *work,
                float *rwork,
                int64_t *info,
                size_t uplo_len);
#endif

#if (defined(LATRS_COND) || defined(LATRS_ALL))
/**
 * zppcon_ with 64-bit integers. It reports to xerbla_64_.
 */
void zppcon_64_(const char *uplo,
                const int64_t *n,
                const latrs_complex_double *ap,
                const double *anorm,
                double *rcond,
                latrs_complex_double *work,
                double *rwork,
                int64_t *info,
                size_t uplo_len);
#endif

#if (defined(LATRS_COND) || defined(LATRS_ALL))
/**
 * spbcon_ with 64-bit integers. It reports to xerbla_64_.
 */
void spbcon_64_(const char *uplo,
                const int64_t *n,
                const int64_t *kd,
                const float *ab,
                const int64_t *ldab,
                const float *anorm,
                float *rcond,
                float *work,
                int64_t *iwork,
                int64_t *info,
                size_t uplo_len);
#endif

#if (defined(LATRS_COND) || defined(LATRS_ALL))
/**
 * dpbcon_ with 64-bit integers. It reports to xerbla_64_.
 */
void dpbcon_64_(const char *uplo,
                const int64_t *n,
                const int64_t *kd,
                const double *ab,
                const int64_t *ldab,
                const double *anorm,
                double *rcond,
                double *work,
                int64_t *iwork,
                int64_t *info,
                size_t uplo_len);
#endif

#if (defined(LATRS_COND) || defined(LATRS_ALL))
/**
 * cpbcon_ with 64-bit integers. It reports to xerbla_64_.
 */
void cpbcon_64_(const char *uplo,
                const int64_t *n,
                const int64_t *kd,
                const latrs_complex_float *ab,
                const int64_t *ldab,
                const float *anorm,
                float *rcond,
                latrs_complex_float *work,
                float *rwork,
                int64_t *info,
                size_t uplo_len);
#endif

#if (defined(LATRS_COND) || defined(LATRS_ALL))
/**
 * zpbcon_ with 64-bit integers. It reports to xerbla_64_.
 */
void zpbcon_64_(const char *uplo,
                const int64_t *n,
                const int64_t *kd,
                const latrs_complex_double *ab,
                const int64_t *ldab,
                const double *anorm,
                double *rcond,
                latrs_complex_double *work,
                double *rwork,
                int64_t *info,
                size_t uplo_len);
#endif

#if (defined(LATRS_COND) || defined(LATRS_ALL))
/**
 * strcon_ with 64-bit integers. It reports to xerbla_64_.
 */
void strcon_64_(const char *norm,
                const char *uplo,
                const char *diag,
                const int64_t *n,
                const float *a,
                const int64_t *lda,
                float *rcond,
                float *work,
                int64_t *iwork,
                int64_t *info,
                size_t norm_len,
                size_t uplo_len,
                size_t diag_len);
#endif

#if (defined(LATRS_COND) || defined(LATRS_ALL))
/**
 * dtrcon_ with 64-bit integers. It reports to xerbla_64_.
 */
void dtrcon_64_(const char *norm,
                const char *uplo,
                const char *diag,
                const int64_t *n,
                const double *a,
                const int64_t *lda,
                double *rcond,
                double *work,
                int64_t *iwork,
                int64_t *info,
                size_t norm_len,
                size_t uplo_len,
                size_t diag_len);
#endif

#if (defined(LATRS_COND) || defined(LATRS_ALL))
/**
 * ctrcon_ with 64-bit integers. It reports to xerbla_64_.
 */
void ctrcon_64_(const char *norm,
                const char *uplo,
                const char *diag,
                const int64_t *n,
                const latrs_complex_float *a,
                const int64_t *lda,
                float *rcond,
                latrs_complex_float *work,
                float *rwork,
                int64_t *info,
                size_t norm_len,
                size_t uplo_len,
                size_t diag_len);
#endif

#if (defined(LATRS_COND) || defined(LATRS_ALL))
/**
 * ztrcon_ with 64-bit integers. It reports to xerbla_64_.
 */
void ztrcon_64_(const char *norm,
                const char *uplo,
                const char *diag,
                const int64_t *n,
                const latrs_complex_double *a,
                const int64_t *lda,
                double *rcond,
                latrs_complex_double *work,
                double *rwork,
                int64_t *info,
                size_t norm_len,
                size_t uplo_len,
                size_t diag_len);
#endif

#if (defined(LATRS_COND) || defined(LATRS_ALL))
/**
 * stpcon_ with 64-bit integers. It reports to xerbla_64_.
 */
void stpcon_64_(const char *norm,
                const char *uplo,
                const char *diag,
                const int64_t *n,
                const float *ap,
                float *rcond,
                float *work,
                int64_t *iwork,
                int64_t *info,
                size_t norm_len,
                size_t uplo_len,
                size_t diag_len);
#endif

#if (defined(LATRS_COND) || defined(LATRS_ALL))
/**
 * dtpcon_ with 64-bit integers. It reports to xerbla_64_.
 */
void dtpcon_64_(const char *norm,
                const char *uplo,
                const char *diag,
                const int64_t *n,
                const double *ap,
                double *rcond,
                double *work,
                int64_t *iwork,
                int64_t *info,
                size_t norm_len,
                size_t uplo_len,
                size_t diag_len);
#endif

#if (defined(LATRS_COND) || defined(LATRS_ALL))
/**
 * ctpcon_ with 64-bit integers. It reports to xerbla_64_.
 */
void ctpcon_64_(const char *norm,
                const char *uplo,
                const char *diag,
                const int64_t *n,
                const latrs_complex_float *ap,
                float *rcond,
                latrs_complex_float *work,
                float *rwork,
                int64_t *info,
                size_t norm_len,
                size_t uplo_len,
                size_t diag_len);
#endif

#if (defined(LATRS_COND) || defined(LATRS_ALL))
/**
 * ztpcon_ with 64-bit integers. It reports to xerbla_64_.
 */
void ztpcon_64_(const char *norm,
                const char *uplo,
                const char *diag,
                const int64_t *n,
                const latrs_complex_double *ap,
                double *rcond,
                latrs_complex_double *work,
                double *rwork,
                int64_t *info,
                size_t norm_len,
                size_t uplo_len,
                size_t diag_len);
#endif

#if (defined(LATRS_COND) || defined(LATRS_ALL))
/**
 * stbcon_ with 64-bit integers. It reports to xerbla_64_.
 */
void stbcon_64_(const char *norm,
                const char *uplo,
                const char *diag,
                const int64_t *n,
                const int64_t *kd,
                const float *ab,
                const int64_t *ldab,
                float *rcond,
                float *work,
                int64_t *iwork,
                int64_t *info,
                size_t norm_len,
                size_t uplo_len,
                size_t diag_len);
#endif

#if (defined(LATRS_COND) || defined(LATRS_ALL))
/**
 * dtbcon_ with 64-bit integers. It reports to xerbla_64_.
 */
void dtbcon_64_(const char *norm,
                const char *uplo,
                const char *diag,
                const int64_t *n,
                const int64_t *kd,
                const double *ab,
                const int64_t *ldab,
                double *rcond,
                double *work,
                int64_t *iwork,
                int64_t *info,
                size_t norm_len,
                size_t uplo_len,
                size_t diag_len);
#endif

#if (defined(LATRS_COND) || defined(LATRS_ALL))
/**
 * ctbcon_ with 64-bit integers. It reports to xerbla_64_.
 */
void ctbcon_64_(const char *norm,
                const char *uplo,
                const char *diag,
                const int64_t *n,
                const int64_t *kd,
                const latrs_complex_float *ab,
                const int64_t *ldab,
                float *rcond,
                latrs_complex_float *work,
                float *rwork,
                int64_t *info,
                size_t norm_len,
                size_t uplo_len,
                size_t diag_len);
#endif

#if (defined(LATRS_COND) || defined(LATRS_ALL))
/**
 * ztbcon_ with 64-bit integers. It reports to xerbla_64_.
 */
void ztbcon_64_(const char *norm,
                const char *uplo,
                const char *diag,
                const int64_t *n,
                const int64_t *kd,
                const latrs_complex_double *ab,
                const int64_t *ldab,
                double *rcond,
                latrs_complex_double *work,
                double *rwork,
                int64_t *info,
                size_t norm_len,
                size_t uplo_len,
                size_t diag_len);
#endif

#if defined(LATRS_ALL)
/**
 * Solves op(A) X + isgn X op(B) = scale C, in single precision.
 *
 * @param trana op(A) is A for 'N', and its adjoint for 'C'; a real type also takes 'T'.
 * @param tranb The same for op(B).
 * @param isgn 1 or -1.
 * @param m The order of A, at least 0.
 * @param n The order of B, at least 0.
 * @param a A Schur form. Its upper triangle is read, and for a real type its subdiagonal.
 * @param lda The distance between columns of a, at least max(1, m).
 * @param b Likewise. It may be the same array as a.
 * @param ldb The distance between columns of b, at least max(1, n).
 * @param c m by n: C on entry, X on return.
 *   If X is not representable, it is scaled only where LAPACK's would be finite, and otherwise holds Inf or NaN.
 * @param ldc The distance between columns of c, at least max(1, m).
 * @param scale Set to 1 if X is representable, or else a power of two; 0 if underflowed or not finite.
 *   Also under 1 if, for 1 by 1 blocks a and b, the pivot is under 1 and |x| max(|a|, |b|) overflows.
 * @param info Set to 0; to 1 if close eigenvalues were perturbed; to -k if argument k is illegal.
 * @param trana_len,tranb_len Fortran's hidden lengths. Never read.
 */
void strsyl_(const char *trana,
             const char *tranb,
             const latrs_int *isgn,
             const latrs_int *m,
             const latrs_int *n,
             const float *a,
             const latrs_int *lda,
             const float *b,
             const latrs_int *ldb,
             float *c,
             const latrs_int *ldc,
             float *scale,
             latrs_int *info,
             size_t trana_len,
             size_t tranb_len);
#endif

#if defined(LATRS_ALL)
/**
 * Solves op(A) X + isgn X op(B) = scale C, in double precision.
 *
 * @param trana op(A) is A for 'N', and its adjoint for 'C'; a real type also takes 'T'.
 * @param tranb The same for op(B).
 * @param isgn 1 or -1.
 * @param m The order of A, at least 0.
 * @param n The order of B, at least 0.
 * @param a A Schur form. Its upper triangle is read, and for a real type its subdiagonal.
 * @param lda The distance between columns of a, at least max(1, m).
 * @param b Likewise. It may be the same array as a.
 * @param ldb The distance between columns of b, at least max(1, n).
 * @param c m by n: C on entry, X on return.
 *   If X is not representable, it is scaled only where LAPACK's would be finite, and otherwise holds Inf or NaN.
 * @param ldc The distance between columns of c, at least max(1, m).
 * @param scale Set to 1 if X is representable, or else a power of two; 0 if underflowed or not finite.
 *   Also under 1 if, for 1 by 1 blocks a and b, the pivot is under 1 and |x| max(|a|, |b|) overflows.
 * @param info Set to 0; to 1 if close eigenvalues were perturbed; to -k if argument k is illegal.
 * @param trana_len,tranb_len Fortran's hidden lengths. Never read.
 */
void dtrsyl_(const char *trana,
             const char *tranb,
             const latrs_int *isgn,
             const latrs_int *m,
             const latrs_int *n,
             const double *a,
             const latrs_int *lda,
             const double *b,
             const latrs_int *ldb,
             double *c,
             const latrs_int *ldc,
             double *scale,
             latrs_int *info,
             size_t trana_len,
             size_t tranb_len);
#endif

#if defined(LATRS_ALL)
/**
 * Solves op(A) X + isgn X op(B) = scale C, in single precision complex.
 *
 * @param trana op(A) is A for 'N', and its adjoint for 'C'; a real type also takes 'T'.
 * @param tranb The same for op(B).
 * @param isgn 1 or -1.
 * @param m The order of A, at least 0.
 * @param n The order of B, at least 0.
 * @param a A Schur form. Its upper triangle is read, and for a real type its subdiagonal.
 * @param lda The distance between columns of a, at least max(1, m).
 * @param b Likewise. It may be the same array as a.
 * @param ldb The distance between columns of b, at least max(1, n).
 * @param c m by n: C on entry, X on return.
 *   If X is not representable, it is scaled only where LAPACK's would be finite, and otherwise holds Inf or NaN.
 * @param ldc The distance between columns of c, at least max(1, m).
 * @param scale Set to 1 if X is representable, or else a power of two; 0 if underflowed or not finite.
 *   Also under 1 if, for 1 by 1 blocks a and b, the pivot is under 1 and |x| max(|a|, |b|) overflows.
 * @param info Set to 0; to 1 if close eigenvalues were perturbed; to -k if argument k is illegal.
 * @param trana_len,tranb_len Fortran's hidden lengths. Never read.
 */
void ctrsyl_(const char *trana,
             const char *tranb,
             const latrs_int *isgn,
             const latrs_int *m,
             const latrs_int *n,
             const latrs_complex_float *a,
             const latrs_int *lda,
             const latrs_complex_float *b,
             const latrs_int *ldb,
             latrs_complex_float *c,
             const latrs_int *ldc,
             float *scale,
             latrs_int *info,
             size_t trana_len,
             size_t tranb_len);
#endif

#if defined(LATRS_ALL)
/**
 * Solves op(A) X + isgn X op(B) = scale C, in double precision complex.
 *
 * @param trana op(A) is A for 'N', and its adjoint for 'C'; a real type also takes 'T'.
 * @param tranb The same for op(B).
 * @param isgn 1 or -1.
 * @param m The order of A, at least 0.
 * @param n The order of B, at least 0.
 * @param a A Schur form. Its upper triangle is read, and for a real type its subdiagonal.
 * @param lda The distance between columns of a, at least max(1, m).
 * @param b Likewise. It may be the same array as a.
 * @param ldb The distance between columns of b, at least max(1, n).
 * @param c m by n: C on entry, X on return.
 *   If X is not representable, it is scaled only where LAPACK's would be finite, and otherwise holds Inf or NaN.
 * @param ldc The distance between columns of c, at least max(1, m).
 * @param scale Set to 1 if X is representable, or else a power of two; 0 if underflowed or not finite.
 *   Also under 1 if, for 1 by 1 blocks a and b, the pivot is under 1 and |x| max(|a|, |b|) overflows.
 * @param info Set to 0; to 1 if close eigenvalues were perturbed; to -k if argument k is illegal.
 * @param trana_len,tranb_len Fortran's hidden lengths. Never read.
 */
void ztrsyl_(const char *trana,
             const char *tranb,
             const latrs_int *isgn,
             const latrs_int *m,
             const latrs_int *n,
             const latrs_complex_double *a,
             const latrs_int *lda,
             const latrs_complex_double *b,
             const latrs_int *ldb,
             latrs_complex_double *c,
             const latrs_int *ldc,
             double *scale,
             latrs_int *info,
             size_t trana_len,
             size_t tranb_len);
#endif

#if defined(LATRS_ALL)
/**
 * Solves op(A) X + isgn X op(B) = scale C, and needs no workspace, in single precision.
 *
 * @param trana op(A) is A for 'N', and its adjoint for 'C'; a real type also takes 'T'.
 * @param tranb The same for op(B).
 * @param isgn 1 or -1.
 * @param m The order of A, at least 0.
 * @param n The order of B, at least 0.
 * @param a A Schur form. Its upper triangle is read, and for a real type its subdiagonal.
 * @param lda The distance between columns of a, at least max(1, m).
 * @param b Likewise. It may be the same array as a.
 * @param ldb The distance between columns of b, at least max(1, n).
 * @param c m by n: C on entry, X on return.
 * @param ldc The distance between columns of c, at least max(1, m).
 * @param scale Set to 1 if X is representable, or else a power of two; 0 if underflowed or not finite.
 *   Also under 1 if, for 1 by 1 blocks a and b, the pivot is under 1 and |x| max(|a|, |b|) overflows.
 * @param iwork A query sets iwork[0] to 1. Otherwise not used.
 * @param liwork -1 for a query, which solves nothing; or else anything.
 * @param swork A query sets swork[0] to 2 and swork[1] to 1. Otherwise not used.
 * @param ldswork -1 for a query; or else anything.
 * @param info Set to 0; to 1 if close eigenvalues were perturbed; to -k if argument k is illegal.
 * @param trana_len,tranb_len Fortran's hidden lengths. Never read.
 */
void strsyl3_(const char *trana,
              const char *tranb,
              const latrs_int *isgn,
              const latrs_int *m,
              const latrs_int *n,
              const float *a,
              const latrs_int *lda,
              const float *b,
              const latrs_int *ldb,
              float *c,
              const latrs_int *ldc,
              float *scale,
              latrs_int *iwork,
              const latrs_int *liwork,
              float *swork,
              const latrs_int *ldswork,
              latrs_int *info,
              size_t trana_len,
              size_t tranb_len);
#endif

#if defined(LATRS_ALL)
/**
 * Solves op(A) X + isgn X op(B) = scale C, and needs no workspace, in double precision.
 *
 * @param trana op(A) is A for 'N', and its adjoint for 'C'; a real type also takes 'T'.
 * @param tranb The same for op(B).
 * @param isgn 1 or -1.
 * @param m The order of A, at least 0.
 * @param n The order of B, at least 0.
 * @param a A Schur form. Its upper triangle is read, and for a real type its subdiagonal.
 * @param lda The distance between columns of a, at least max(1, m).
 * @param b Likewise. It may be the same array as a.
 * @param ldb The distance between columns of b, at least max(1, n).
 * @param c m by n: C on entry, X on return.
 * @param ldc The distance between columns of c, at least max(1, m).
 * @param scale Set to 1 if X is representable, or else a power of two; 0 if underflowed or not finite.
 *   Also under 1 if, for 1 by 1 blocks a and b, the pivot is under 1 and |x| max(|a|, |b|) overflows.
 * @param iwork A query sets iwork[0] to 1. Otherwise not used.
 * @param liwork -1 for a query, which solves nothing; or else anything.
 * @param swork A query sets swork[0] to 2 and swork[1] to 1. Otherwise not used.
 * @param ldswork -1 for a query; or else anything.
 * @param info Set to 0; to 1 if close eigenvalues were perturbed; to -k if argument k is illegal.
 * @param trana_len,tranb_len Fortran's hidden lengths. Never read.
 */
void dtrsyl3_(const char *trana,
              const char *tranb,
              const latrs_int *isgn,
              const latrs_int *m,
              const latrs_int *n,
              const double *a,
              const latrs_int *lda,
              const double *b,
              const latrs_int *ldb,
              double *c,
              const latrs_int *ldc,
              double *scale,
              latrs_int *iwork,
              const latrs_int *liwork,
              double *swork,
              const latrs_int *ldswork,
              latrs_int *info,
              size_t trana_len,
              size_t tranb_len);
#endif

#if defined(LATRS_ALL)
/**
 * Solves op(A) X + isgn X op(B) = scale C, and needs no workspace, in single precision complex.
 *
 * @param trana op(A) is A for 'N', and its adjoint for 'C'; a real type also takes 'T'.
 * @param tranb The same for op(B).
 * @param isgn 1 or -1.
 * @param m The order of A, at least 0.
 * @param n The order of B, at least 0.
 * @param a A Schur form. Its upper triangle is read, and for a real type its subdiagonal.
 * @param lda The distance between columns of a, at least max(1, m).
 * @param b Likewise. It may be the same array as a.
 * @param ldb The distance between columns of b, at least max(1, n).
 * @param c m by n: C on entry, X on return.
 * @param ldc The distance between columns of c, at least max(1, m).
 * @param scale Set to 1 if X is representable, or else a power of two; 0 if underflowed or not finite.
 *   Also under 1 if, for 1 by 1 blocks a and b, the pivot is under 1 and |x| max(|a|, |b|) overflows.
 * @param swork A query sets swork[0] to 2 and swork[1] to 1. Otherwise not used.
 * @param ldswork -1 for a query; or else anything.
 * @param info Set to 0; to 1 if close eigenvalues were perturbed; to -k if argument k is illegal.
 * @param trana_len,tranb_len Fortran's hidden lengths. Never read.
 */
void ctrsyl3_(const char *trana,
              const char *tranb,
              const latrs_int *isgn,
              const latrs_int *m,
              const latrs_int *n,
              const latrs_complex_float *a,
              const latrs_int *lda,
              const latrs_complex_float *b,
              const latrs_int *ldb,
              latrs_complex_float *c,
              const latrs_int *ldc,
              float *scale,
              float *swork,
              const latrs_int *ldswork,
              latrs_int *info,
              size_t trana_len,
              size_t tranb_len);
#endif

#if defined(LATRS_ALL)
/**
 * Solves op(A) X + isgn X op(B) = scale C, and needs no workspace, in double precision complex.
 *
 * @param trana op(A) is A for 'N', and its adjoint for 'C'; a real type also takes 'T'.
 * @param tranb The same for op(B).
 * @param isgn 1 or -1.
 * @param m The order of A, at least 0.
 * @param n The order of B, at least 0.
 * @param a A Schur form. Its upper triangle is read, and for a real type its subdiagonal.
 * @param lda The distance between columns of a, at least max(1, m).
 * @param b Likewise. It may be the same array as a.
 * @param ldb The distance between columns of b, at least max(1, n).
 * @param c m by n: C on entry, X on return.
 * @param ldc The distance between columns of c, at least max(1, m).
 * @param scale Set to 1 if X is representable, or else a power of two; 0 if underflowed or not finite.
 *   Also under 1 if, for 1 by 1 blocks a and b, the pivot is under 1 and |x| max(|a|, |b|) overflows.
 * @param swork A query sets swork[0] to 2 and swork[1] to 1. Otherwise not used.
 * @param ldswork -1 for a query; or else anything.
 * @param info Set to 0; to 1 if close eigenvalues were perturbed; to -k if argument k is illegal.
 * @param trana_len,tranb_len Fortran's hidden lengths. Never read.
 */
void ztrsyl3_(const char *trana,
              const char *tranb,
              const latrs_int *isgn,
              const latrs_int *m,
              const latrs_int *n,
              const latrs_complex_double *a,
              const latrs_int *lda,
              const latrs_complex_double *b,
              const latrs_int *ldb,
              latrs_complex_double *c,
              const latrs_int *ldc,
              double *scale,
              double *swork,
              const latrs_int *ldswork,
              latrs_int *info,
              size_t trana_len,
              size_t tranb_len);
#endif

#if defined(LATRS_ALL)
/**
 * strsyl_ with 64-bit integers. It reports to xerbla_64_.
 */
void strsyl_64_(const char *trana,
                const char *tranb,
                const int64_t *isgn,
                const int64_t *m,
                const int64_t *n,
                const float *a,
                const int64_t *lda,
                const float *b,
                const int64_t *ldb,
                float *c,
                const int64_t *ldc,
                float *scale,
                int64_t *info,
                size_t trana_len,
                size_t tranb_len);
#endif

#if defined(LATRS_ALL)
/**
 * dtrsyl_ with 64-bit integers. It reports to xerbla_64_.
 */
void dtrsyl_64_(const char *trana,
                const char *tranb,
                const int64_t *isgn,
                const int64_t *m,
                const int64_t *n,
                const double *a,
                const int64_t *lda,
                const double *b,
                const int64_t *ldb,
                double *c,
                const int64_t *ldc,
                double *scale,
                int64_t *info,
                size_t trana_len,
                size_t tranb_len);
#endif

#if defined(LATRS_ALL)
/**
 * ctrsyl_ with 64-bit integers. It reports to xerbla_64_.
 */
void ctrsyl_64_(const char *trana,
                const char *tranb,
                const int64_t *isgn,
                const int64_t *m,
                const int64_t *n,
                const latrs_complex_float *a,
                const int64_t *lda,
                const latrs_complex_float *b,
                const int64_t *ldb,
                latrs_complex_float *c,
                const int64_t *ldc,
                float *scale,
                int64_t *info,
                size_t trana_len,
                size_t tranb_len);
#endif

#if defined(LATRS_ALL)
/**
 * ztrsyl_ with 64-bit integers. It reports to xerbla_64_.
 */
void ztrsyl_64_(const char *trana,
                const char *tranb,
                const int64_t *isgn,
                const int64_t *m,
                const int64_t *n,
                const latrs_complex_double *a,
                const int64_t *lda,
                const latrs_complex_double *b,
                const int64_t *ldb,
                latrs_complex_double *c,
                const int64_t *ldc,
                double *scale,
                int64_t *info,
                size_t trana_len,
                size_t tranb_len);
#endif

#if defined(LATRS_ALL)
/**
 * strsyl3_ with 64-bit integers. It reports to xerbla_64_.
 */
void strsyl3_64_(const char *trana,
                 const char *tranb,
                 const int64_t *isgn,
                 const int64_t *m,
                 const int64_t *n,
                 const float *a,
                 const int64_t *lda,
                 const float *b,
                 const int64_t *ldb,
                 float *c,
                 const int64_t *ldc,
                 float *scale,
                 int64_t *iwork,
                 const int64_t *liwork,
                 float *swork,
                 const int64_t *ldswork,
                 int64_t *info,
                 size_t trana_len,
                 size_t tranb_len);
#endif

#if defined(LATRS_ALL)
/**
 * dtrsyl3_ with 64-bit integers. It reports to xerbla_64_.
 */
void dtrsyl3_64_(const char *trana,
                 const char *tranb,
                 const int64_t *isgn,
                 const int64_t *m,
                 const int64_t *n,
                 const double *a,
                 const int64_t *lda,
                 const double *b,
                 const int64_t *ldb,
                 double *c,
                 const int64_t *ldc,
                 double *scale,
                 int64_t *iwork,
                 const int64_t *liwork,
                 double *swork,
                 const int64_t *ldswork,
                 int64_t *info,
                 size_t trana_len,
                 size_t tranb_len);
#endif

#if defined(LATRS_ALL)
/**
 * ctrsyl3_ with 64-bit integers. It reports to xerbla_64_.
 */
void ctrsyl3_64_(const char *trana,
                 const char *tranb,
                 const int64_t *isgn,
                 const int64_t *m,
                 const int64_t *n,
                 const latrs_complex_float *a,
                 const int64_t *lda,
                 const latrs_complex_float *b,
                 const int64_t *ldb,
                 latrs_complex_float *c,
                 const int64_t *ldc,
                 float *scale,
                 float *swork,
                 const int64_t *ldswork,
                 int64_t *info,
                 size_t trana_len,
                 size_t tranb_len);
#endif

#if defined(LATRS_ALL)
/**
 * ztrsyl3_ with 64-bit integers. It reports to xerbla_64_.
 */
void ztrsyl3_64_(const char *trana,
                 const char *tranb,
                 const int64_t *isgn,
                 const int64_t *m,
                 const int64_t *n,
                 const latrs_complex_double *a,
                 const int64_t *lda,
                 const latrs_complex_double *b,
                 const int64_t *ldb,
                 latrs_complex_double *c,
                 const int64_t *ldc,
                 double *scale,
                 double *swork,
                 const int64_t *ldswork,
                 int64_t *info,
                 size_t trana_len,
                 size_t tranb_len);
#endif

#if (defined(LATRS_ALL) || defined(LATRS_EIGENVECTORS))
/**
 * Finds eigenvectors of a Schur form T, in single precision.
 *
 * @param side 'R' for right eigenvectors, 'L' for left ones, 'B' for both.
 * @param howmny 'A' for all, 'S' for those in select, 'B' for all times the Q that vl or vr holds.
 * @param select For 'S', n LOGICALs. Either marks a real 2 by 2 block; on return only the first does.
 * @param n The order of T, at least 0.
 * @param t A Schur form. Its upper triangle is read, and for a real type its subdiagonal.
 * @param ldt The distance between columns of t, at least max(1, n).
 * @param vl Set to the left eigenvectors, unless side is 'R'. A real block's takes two columns.
 * @param ldvl The distance between columns of vl: at least 1, and at least n if it is used.
 * @param vr Set to the right eigenvectors, unless side is 'L'. Likewise.
 * @param ldvr The distance between columns of vr: at least 1, and at least n if it is used.
 * @param mm The columns that vl and vr have room for, at least m.
 * @param m Set to the number of columns used.
 * @param work Workspace of 3 n entries for a real type, and 2 n for a complex one.
 * @param info Set to 0, or to -k if the k-th argument is illegal.
 * @param side_len,howmny_len Fortran's hidden lengths. Never read.
 */
void strevc_(const char *side,
             const char *howmny,
             latrs_int *select,
             const latrs_int *n,
             const float *t,
             const latrs_int *ldt,
             float *vl,
             const latrs_int *ldvl,
             float *vr,
             const latrs_int *ldvr,
             const latrs_int *mm,
             latrs_int *m,
             float *work,
             latrs_int *info,
             size_t side_len,
             size_t howmny_len);
#endif

#if (defined(LATRS_ALL) || defined(LATRS_EIGENVECTORS))
/**
 * Finds eigenvectors of a Schur form T, in double precision.
 *
 * @param side 'R' for right eigenvectors, 'L' for left ones, 'B' for both.
 * @param howmny 'A' for all, 'S' for those in select, 'B' for all times the Q that vl or vr holds.
 * @param select For 'S', n LOGICALs. Either marks a real 2 by 2 block; on return only the first does.
 * @param n The order of T, at least 0.
 * @param t A Schur form. Its upper triangle is read, and for a real type its subdiagonal.
 * @param ldt The distance between columns of t, at least max(1, n).
 * @param vl Set to the left eigenvectors, unless side is 'R'. A real block's takes two columns.
 * @param ldvl The distance between columns of vl: at least 1, and at least n if it is used.
 * @param vr Set to the right eigenvectors, unless side is 'L'. Likewise.
 * @param ldvr The distance between columns of vr: at least 1, and at least n if it is used.
 * @param mm The columns that vl and vr have room for, at least m.
 * @param m Set to the number of columns used.
 * @param work Workspace of 3 n entries for a real type, and 2 n for a complex one.
 * @param info Set to 0, or to -k if the k-th argument is illegal.
 * @param side_len,howmny_len Fortran's hidden lengths. Never read.
 */
void dtrevc_(const char *side,
             const char *howmny,
             latrs_int *select,
             const latrs_int *n,
             const double *t,
             const latrs_int *ldt,
             double *vl,
             const latrs_int *ldvl,
             double *vr,
             const latrs_int *ldvr,
             const latrs_int *mm,
             latrs_int *m,
             double *work,
             latrs_int *info,
             size_t side_len,
             size_t howmny_len);
#endif

#if (defined(LATRS_ALL) || defined(LATRS_EIGENVECTORS))
/**
 * Finds eigenvectors of a Schur form T, in single precision complex.
 *
 * @param side 'R' for right eigenvectors, 'L' for left ones, 'B' for both.
 * @param howmny 'A' for all, 'S' for those in select, 'B' for all times the Q that vl or vr holds.
 * @param select For 'S', n LOGICALs. Either marks a real 2 by 2 block; on return only the first does.
 * @param n The order of T, at least 0.
 * @param t A Schur form. Its upper triangle is read, and for a real type its subdiagonal.
 * @param ldt The distance between columns of t, at least max(1, n).
 * @param vl Set to the left eigenvectors, unless side is 'R'. A real block's takes two columns.
 * @param ldvl The distance between columns of vl: at least 1, and at least n if it is used.
 * @param vr Set to the right eigenvectors, unless side is 'L'. Likewise.
 * @param ldvr The distance between columns of vr: at least 1, and at least n if it is used.
 * @param mm The columns that vl and vr have room for, at least m.
 * @param m Set to the number of columns used.
 * @param work Workspace of 3 n entries for a real type, and 2 n for a complex one.
 * @param rwork Not used.
 * @param info Set to 0, or to -k if the k-th argument is illegal.
 * @param side_len,howmny_len Fortran's hidden lengths. Never read.
 */
void ctrevc_(const char *side,
             const char *howmny,
             const latrs_int *select,
             const latrs_int *n,
             latrs_complex_float *t,
             const latrs_int *ldt,
             latrs_complex_float *vl,
             const latrs_int *ldvl,
             latrs_complex_float *vr,
             const latrs_int *ldvr,
             const latrs_int *mm,
             latrs_int *m,
             latrs_complex_float *work,
             float *rwork,
             latrs_int *info,
             size_t side_len,
             size_t howmny_len);
#endif

#if (defined(LATRS_ALL) || defined(LATRS_EIGENVECTORS))
/**
 * Finds eigenvectors of a Schur form T, in double precision complex.
 *
 * @param side 'R' for right eigenvectors, 'L' for left ones, 'B' for both.
 * @param howmny 'A' for all, 'S' for those in select, 'B' for all times the Q that vl or vr holds.
 * @param select For 'S', n LOGICALs. Either marks a real 2 by 2 block; on return only the first does.
 * @param n The order of T, at least 0.
 * @param t A Schur form. Its upper triangle is read, and for a real type its subdiagonal.
 * @param ldt The distance between columns of t, at least max(1, n).
 * @param vl Set to the left eigenvectors, unless side is 'R'. A real block's takes two columns.
 * @param ldvl The distance between columns of vl: at least 1, and at least n if it is used.
 * @param vr Set to the right eigenvectors, unless side is 'L'. Likewise.
 * @param ldvr The distance between columns of vr: at least 1, and at least n if it is used.
 * @param mm The columns that vl and vr have room for, at least m.
 * @param m Set to the number of columns used.
 * @param work Workspace of 3 n entries for a real type, and 2 n for a complex one.
 * @param rwork Not used.
 * @param info Set to 0, or to -k if the k-th argument is illegal.
 * @param side_len,howmny_len Fortran's hidden lengths. Never read.
 */
void ztrevc_(const char *side,
             const char *howmny,
             const latrs_int *select,
             const latrs_int *n,
             latrs_complex_double *t,
             const latrs_int *ldt,
             latrs_complex_double *vl,
             const latrs_int *ldvl,
             latrs_complex_double *vr,
             const latrs_int *ldvr,
             const latrs_int *mm,
             latrs_int *m,
             latrs_complex_double *work,
             double *rwork,
             latrs_int *info,
             size_t side_len,
             size_t howmny_len);
#endif

#if (defined(LATRS_ALL) || defined(LATRS_EIGENVECTORS))
/**
 * Finds eigenvectors of a Schur form T, given the workspace's length, in single precision.
 *
 * @param side 'R' for right eigenvectors, 'L' for left ones, 'B' for both.
 * @param howmny 'A' for all, 'S' for those in select, 'B' for all times the Q that vl or vr holds.
 * @param select For 'S', n LOGICALs. Either marks a real 2 by 2 block; on return only the first does.
 * @param n The order of T, at least 0.
 * @param t A Schur form. Its upper triangle is read, and for a real type its subdiagonal.
 * @param ldt The distance between columns of t, at least max(1, n).
 * @param vl Set to the left eigenvectors, unless side is 'R'. A real block's takes two columns.
 * @param ldvl The distance between columns of vl: at least 1, and at least n if it is used.
 * @param vr Set to the right eigenvectors, unless side is 'L'. Likewise.
 * @param ldvr The distance between columns of vr: at least 1, and at least n if it is used.
 * @param mm The columns that vl and vr have room for, at least m.
 * @param m Set to the number of columns used.
 * @param work Workspace of 3 n entries for a real type, and 2 n for a complex one.
 * @param lwork At least max(1, 3 n), or max(1, 2 n) if complex; or -1 to only set m, and work[0] to 129 n.
 * @param info Set to 0, or to -k if the k-th argument is illegal.
 * @param side_len,howmny_len Fortran's hidden lengths. Never read.
 */
void strevc3_(const char *side,
              const char *howmny,
              latrs_int *select,
              const latrs_int *n,
              const float *t,
              const latrs_int *ldt,
              float *vl,
              const latrs_int *ldvl,
              float *vr,
              const latrs_int *ldvr,
              const latrs_int *mm,
              latrs_int *m,
              float *work,
              const latrs_int *lwork,
              latrs_int *info,
              size_t side_len,
              size_t howmny_len);
#endif

#if (defined(LATRS_ALL) || defined(LATRS_EIGENVECTORS))
/**
 * Finds eigenvectors of a Schur form T, given the workspace's length, in double precision.
 *
 * @param side 'R' for right eigenvectors, 'L' for left ones, 'B' for both.
 * @param howmny 'A' for all, 'S' for those in select, 'B' for all times the Q that vl or vr holds.
 * @param select For 'S', n LOGICALs. Either marks a real 2 by 2 block; on return only the first does.
 * @param n The order of T, at least 0.
 * @param t A Schur form. Its upper triangle is read, and for a real type its subdiagonal.
 * @param ldt The distance between columns of t, at least max(1, n).
 * @param vl Set to the left eigenvectors, unless side is 'R'. A real block's takes two columns.
 * @param ldvl The distance between columns of vl: at least 1, and at least n if it is used.
 * @param vr Set to the right eigenvectors, unless side is 'L'. Likewise.
 * @param ldvr The distance between columns of vr: at least 1, and at least n if it is used.
 * @param mm The columns that vl and vr have room for, at least m.
 * @param m Set to the number of columns used.
 * @param work Workspace of 3 n entries for a real type, and 2 n for a complex one.
 * @param lwork At least max(1, 3 n), or max(1, 2 n) if complex; or -1 to only set m, and work[0] to 129 n.
 * @param info Set to 0, or to -k if the k-th argument is illegal.
 * @param side_len,howmny_len Fortran's hidden lengths. Never read.
 */
void dtrevc3_(const char *side,
              const char *howmny,
              latrs_int *select,
              const latrs_int *n,
              const double *t,
              const latrs_int *ldt,
              double *vl,
              const latrs_int *ldvl,
              double *vr,
              const latrs_int *ldvr,
              const latrs_int *mm,
              latrs_int *m,
              double *work,
              const latrs_int *lwork,
              latrs_int *info,
              size_t side_len,
              size_t howmny_len);
#endif

#if (defined(LATRS_ALL) || defined(LATRS_EIGENVECTORS))
/**
 * Finds eigenvectors of a Schur form T, given the workspace's length, in single precision complex.
 *
 * @param side 'R' for right eigenvectors, 'L' for left ones, 'B' for both.
 * @param howmny 'A' for all, 'S' for those in select, 'B' for all times the Q that vl or vr holds.
 * @param select For 'S', n LOGICALs. Either marks a real 2 by 2 block; on return only the first does.
 * @param n The order of T, at least 0.
 * @param t A Schur form. Its upper triangle is read, and for a real type its subdiagonal.
 * @param ldt The distance between columns of t, at least max(1, n).
 * @param vl Set to the left eigenvectors, unless side is 'R'. A real block's takes two columns.
 * @param ldvl The distance between columns of vl: at least 1, and at least n if it is used.
 * @param vr Set to the right eigenvectors, unless side is 'L'. Likewise.
 * @param ldvr The distance between columns of vr: at least 1, and at least n if it is used.
 * @param mm The columns that vl and vr have room for, at least m.
 * @param m Set to the number of columns used.
 * @param work Workspace of 3 n entries for a real type, and 2 n for a complex one.
 * @param lwork At least max(1, 3 n), or max(1, 2 n) if complex; or -1 to only set m, and work[0] to 129 n.
 * @param rwork A query sets rwork[0] to n. Otherwise not used.
 * @param lrwork At least max(1, n); or -1 for a query.
 * @param info Set to 0, or to -k if the k-th argument is illegal.
 * @param side_len,howmny_len Fortran's hidden lengths. Never read.
 */
void ctrevc3_(const char *side,
              const char *howmny,
              const latrs_int *select,
              const latrs_int *n,
              latrs_complex_float *t,
              const latrs_int *ldt,
              latrs_complex_float *vl,
              const latrs_int *ldvl,
              latrs_complex_float *vr,
              const latrs_int *ldvr,
              const latrs_int *mm,
              latrs_int *m,
              latrs_complex_float *work,
              const latrs_int *lwork,
              float *rwork,
              const latrs_int *lrwork,
              latrs_int *info,
              size_t side_len,
              size_t howmny_len);
#endif

#if (defined(LATRS_ALL) || defined(LATRS_EIGENVECTORS))
/**
 * Finds eigenvectors of a Schur form T, given the workspace's length, in double precision complex.
 *
 * @param side 'R' for right eigenvectors, 'L' for left ones, 'B' for both.
 * @param howmny 'A' for all, 'S' for those in select, 'B' for all times the Q that vl or vr holds.
 * @param select For 'S', n LOGICALs. Either marks a real 2 by 2 block; on return only the first does.
 * @param n The order of T, at least 0.
 * @param t A Schur form. Its upper triangle is read, and for a real type its subdiagonal.
 * @param ldt The distance between columns of t, at least max(1, n).
 * @param vl Set to the left eigenvectors, unless side is 'R'. A real block's takes two columns.
 * @param ldvl The distance between columns of vl: at least 1, and at least n if it is used.
 * @param vr Set to the right eigenvectors, unless side is 'L'. Likewise.
 * @param ldvr The distance between columns of vr: at least 1, and at least n if it is used.
 * @param mm The columns that vl and vr have room for, at least m.
 * @param m Set to the number of columns used.
 * @param work Workspace of 3 n entries for a real type, and 2 n for a complex one.
 * @param lwork At least max(1, 3 n), or max(1, 2 n) if complex; or -1 to only set m, and work[0] to 129 n.
 * @param rwork A query sets rwork[0] to n. Otherwise not used.
 * @param lrwork At least max(1, n); or -1 for a query.
 * @param info Set to 0, or to -k if the k-th argument is illegal.
 * @param side_len,howmny_len Fortran's hidden lengths. Never read.
 */
void ztrevc3_(const char *side,
              const char *howmny,
              const latrs_int *select,
              const latrs_int *n,
              latrs_complex_double *t,
              const latrs_int *ldt,
              latrs_complex_double *vl,
              const latrs_int *ldvl,
              latrs_complex_double *vr,
              const latrs_int *ldvr,
              const latrs_int *mm,
              latrs_int *m,
              latrs_complex_double *work,
              const latrs_int *lwork,
              double *rwork,
              const latrs_int *lrwork,
              latrs_int *info,
              size_t side_len,
              size_t howmny_len);
#endif

#if (defined(LATRS_ALL) || defined(LATRS_EIGENVECTORS))
/**
 * strevc_ with 64-bit integers. It reports to xerbla_64_.
 */
void strevc_64_(const char *side,
                const char *howmny,
                int64_t *select,
                const int64_t *n,
                const float *t,
                const int64_t *ldt,
                float *vl,
                const int64_t *ldvl,
                float *vr,
                const int64_t *ldvr,
                const int64_t *mm,
                int64_t *m,
                float *work,
                int64_t *info,
                size_t side_len,
                size_t howmny_len);
#endif

#if (defined(LATRS_ALL) || defined(LATRS_EIGENVECTORS))
/**
 * dtrevc_ with 64-bit integers. It reports to xerbla_64_.
 */
void dtrevc_64_(const char *side,
                const char *howmny,
                int64_t *select,
                const int64_t *n,
                const double *t,
                const int64_t *ldt,
                double *vl,
                const int64_t *ldvl,
                double *vr,
                const int64_t *ldvr,
                const int64_t *mm,
                int64_t *m,
                double *work,
                int64_t *info,
                size_t side_len,
                size_t howmny_len);
#endif

#if (defined(LATRS_ALL) || defined(LATRS_EIGENVECTORS))
/**
 * ctrevc_ with 64-bit integers. It reports to xerbla_64_.
 */
void ctrevc_64_(const char *side,
                const char *howmny,
                const int64_t *select,
                const int64_t *n,
                latrs_complex_float *t,
                const int64_t *ldt,
                latrs_complex_float *vl,
                const int64_t *ldvl,
                latrs_complex_float *vr,
                const int64_t *ldvr,
                const int64_t *mm,
                int64_t *m,
                latrs_complex_float *work,
                float *rwork,
                int64_t *info,
                size_t side_len,
                size_t howmny_len);
#endif

#if (defined(LATRS_ALL) || defined(LATRS_EIGENVECTORS))
/**
 * ztrevc_ with 64-bit integers. It reports to xerbla_64_.
 */
void ztrevc_64_(const char *side,
                const char *howmny,
                const int64_t *select,
                const int64_t *n,
                latrs_complex_double *t,
                const int64_t *ldt,
                latrs_complex_double *vl,
                const int64_t *ldvl,
                latrs_complex_double *vr,
                const int64_t *ldvr,
                const int64_t *mm,
                int64_t *m,
                latrs_complex_double *work,
                double *rwork,
                int64_t *info,
                size_t side_len,
                size_t howmny_len);
#endif

#if (defined(LATRS_ALL) || defined(LATRS_EIGENVECTORS))
/**
 * strevc3_ with 64-bit integers. It reports to xerbla_64_.
 */
void strevc3_64_(const char *side,
                 const char *howmny,
                 int64_t *select,
                 const int64_t *n,
                 const float *t,
                 const int64_t *ldt,
                 float *vl,
                 const int64_t *ldvl,
                 float *vr,
                 const int64_t *ldvr,
                 const int64_t *mm,
                 int64_t *m,
                 float *work,
                 const int64_t *lwork,
                 int64_t *info,
                 size_t side_len,
                 size_t howmny_len);
#endif

#if (defined(LATRS_ALL) || defined(LATRS_EIGENVECTORS))
/**
 * dtrevc3_ with 64-bit integers. It reports to xerbla_64_.
 */
void dtrevc3_64_(const char *side,
                 const char *howmny,
                 int64_t *select,
                 const int64_t *n,
                 const double *t,
                 const int64_t *ldt,
                 double *vl,
                 const int64_t *ldvl,
                 double *vr,
                 const int64_t *ldvr,
                 const int64_t *mm,
                 int64_t *m,
                 double *work,
                 const int64_t *lwork,
                 int64_t *info,
                 size_t side_len,
                 size_t howmny_len);
#endif

#if (defined(LATRS_ALL) || defined(LATRS_EIGENVECTORS))
/**
 * ctrevc3_ with 64-bit integers. It reports to xerbla_64_.
 */
void ctrevc3_64_(const char *side,
                 const char *howmny,
                 const int64_t *select,
                 const int64_t *n,
                 latrs_complex_float *t,
                 const int64_t *ldt,
                 latrs_complex_float *vl,
                 const int64_t *ldvl,
                 latrs_complex_float *vr,
                 const int64_t *ldvr,
                 const int64_t *mm,
                 int64_t *m,
                 latrs_complex_float *work,
                 const int64_t *lwork,
                 float *rwork,
                 const int64_t *lrwork,
                 int64_t *info,
                 size_t side_len,
                 size_t howmny_len);
#endif

#if (defined(LATRS_ALL) || defined(LATRS_EIGENVECTORS))
/**
 * ztrevc3_ with 64-bit integers. It reports to xerbla_64_.
 */
void ztrevc3_64_(const char *side,
                 const char *howmny,
                 const int64_t *select,
                 const int64_t *n,
                 latrs_complex_double *t,
                 const int64_t *ldt,
                 latrs_complex_double *vl,
                 const int64_t *ldvl,
                 latrs_complex_double *vr,
                 const int64_t *ldvr,
                 const int64_t *mm,
                 int64_t *m,
                 latrs_complex_double *work,
                 const int64_t *lwork,
                 double *rwork,
                 const int64_t *lrwork,
                 int64_t *info,
                 size_t side_len,
                 size_t howmny_len);
#endif

#if defined(LATRS_ALL)
/**
 * Solves op(M) x = scale c for a real Schur form T, with an imaginary part beside it, in single precision.
 *
 * @param ltran True if op(M) is the conjugate transpose of M, and false if it is M.
 * @param lreal True if M is T. Otherwise M is complex, and T's first block is 1 by 1.
 * @param n The order of T.
 * @param t A Schur form. Its upper triangle and its subdiagonal are read.
 * @param ldt The distance between columns of t. If it is under n, only scale and info are set, to 0.
 * @param b The n imaginary parts of M's first row. Not read if lreal.
 * @param w The imaginary part of M's other diagonal entries. Not read if lreal, or if n is 1.
 * @param scale Set to a power of two, at most 1; 0 if it underflows or x is not finite.
 * @param x n real parts, and unless lreal n imaginary ones: c on entry, the solution on return.
 * @param work Not used. LAPACK's needs n entries.
 * @param info Set to 0, or to the order of the last diagonal block that was perturbed.
 */
void slaqtr_(const latrs_int *ltran,
             const latrs_int *lreal,
             const latrs_int *n,
             const float *t,
             const latrs_int *ldt,
             const float *b,
             const float *w,
             float *scale,
             float *x,
             float *work,
             latrs_int *info);
#endif

#if defined(LATRS_ALL)
/**
 * Solves op(M) x = scale c for a real Schur form T, with an imaginary part beside it, in double precision.
 *
 * @param ltran True if op(M) is the conjugate transpose of M, and false if it is M.
 * @param lreal True if M is T. Otherwise M is complex, and T's first block is 1 by 1.
 * @param n The order of T.
 * @param t A Schur form. Its upper triangle and its subdiagonal are read.
 * @param ldt The distance between columns of t. If it is under n, only scale and info are set, to 0.
 * @param b The n imaginary parts of M's first row. Not read if lreal.
 * @param w The imaginary part of M's other diagonal entries. Not read if lreal, or if n is 1.
 * @param scale Set to a power of two, at most 1; 0 if it underflows or x is not finite.
 * @param x n real parts, and unless lreal n imaginary ones: c on entry, the solution on return.
 * @param work Not used. LAPACK's needs n entries.
 * @param info Set to 0, or to the order of the last diagonal block that was perturbed.
 */
void dlaqtr_(const latrs_int *ltran,
             const latrs_int *lreal,
             const latrs_int *n,
             const double *t,
             const latrs_int *ldt,
             const double *b,
             const double *w,
             double *scale,
             double *x,
             double *work,
             latrs_int *info);
#endif

#if defined(LATRS_ALL)
/**
 * slaqtr_ with 64-bit integers.
 */
void slaqtr_64_(const int64_t *ltran,
                const int64_t *lreal,
                const int64_t *n,
                const float *t,
                const int64_t *ldt,
                const float *b,
                const float *w,
                float *scale,
                float *x,
                float *work,
                int64_t *info);
#endif

#if defined(LATRS_ALL)
/**
 * dlaqtr_ with 64-bit integers.
 */
void dlaqtr_64_(const int64_t *ltran,
                const int64_t *lreal,
                const int64_t *n,
                const double *t,
                const int64_t *ldt,
                const double *b,
                const double *w,
                double *scale,
                double *x,
                double *work,
                int64_t *info);
#endif

#ifdef __cplusplus
}  // extern "C"
#endif  // __cplusplus

#endif  /* LATRS_H */
