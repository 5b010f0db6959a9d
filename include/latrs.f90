! latrs: explicit interfaces for its routines. SPDX-License-Identifier: MIT OR Apache-2.0
!
! Compile this file with your program, which then has `use latrs`. Integers and logicals are of the default kind, as in
! LAPACK's own source. So for liblatrs64, compile it with 64-bit default integers: in gfortran, -fdefault-integer-8.
!
! No argument is intent(out). That would let the compiler discard its value before the call, and programs pass one
! variable as both an input and an output. An argument is also intent(inout) if only LAPACK's own routine writes to it.
! Each routine has a manual page, which says what its arguments are.
!
! Run `make header` instead of editing this file.
module latrs
  use, intrinsic :: iso_fortran_env, only: real32, real64
  implicit none
  private :: real32, real64

  interface
    ! Solves op(A) x = scale b for triangular A, in single precision.
    pure subroutine slatrs(uplo, trans, diag, normin, n, a, lda, x, scale, &
        cnorm, info)
      import :: real32
      character, intent(in) :: uplo, trans, diag, normin
      integer, intent(in) :: n, lda
      real(real32), intent(inout) :: scale
      integer, intent(inout) :: info
      real(real32), intent(in) :: a(lda, *)
      real(real32), intent(inout) :: x(*), cnorm(*)
    end subroutine

    ! Solves op(A) x = scale b for triangular A, in double precision.
    pure subroutine dlatrs(uplo, trans, diag, normin, n, a, lda, x, scale, &
        cnorm, info)
      import :: real64
      character, intent(in) :: uplo, trans, diag, normin
      integer, intent(in) :: n, lda
      real(real64), intent(inout) :: scale
      integer, intent(inout) :: info
      real(real64), intent(in) :: a(lda, *)
      real(real64), intent(inout) :: x(*), cnorm(*)
    end subroutine

    ! Solves op(A) x = scale b for triangular A, in single precision complex.
    pure subroutine clatrs(uplo, trans, diag, normin, n, a, lda, x, scale, &
        cnorm, info)
      import :: real32
      character, intent(in) :: uplo, trans, diag, normin
      integer, intent(in) :: n, lda
      real(real32), intent(inout) :: scale
      integer, intent(inout) :: info
      complex(real32), intent(in) :: a(lda, *)
      complex(real32), intent(inout) :: x(*)
      real(real32), intent(inout) :: cnorm(*)
    end subroutine

    ! Solves op(A) x = scale b for triangular A, in double precision complex.
    pure subroutine zlatrs(uplo, trans, diag, normin, n, a, lda, x, scale, &
        cnorm, info)
      import :: real64
      character, intent(in) :: uplo, trans, diag, normin
      integer, intent(in) :: n, lda
      real(real64), intent(inout) :: scale
      integer, intent(inout) :: info
      complex(real64), intent(in) :: a(lda, *)
      complex(real64), intent(inout) :: x(*)
      real(real64), intent(inout) :: cnorm(*)
    end subroutine

    ! Solves op(A) x = scale b for packed triangular A, in single precision.
    pure subroutine slatps(uplo, trans, diag, normin, n, ap, x, scale, cnorm, &
        info)
      import :: real32
      character, intent(in) :: uplo, trans, diag, normin
      integer, intent(in) :: n
      real(real32), intent(inout) :: scale
      integer, intent(inout) :: info
      real(real32), intent(in) :: ap(*)
      real(real32), intent(inout) :: x(*), cnorm(*)
    end subroutine

    ! Solves op(A) x = scale b for packed triangular A, in double precision.
    pure subroutine dlatps(uplo, trans, diag, normin, n, ap, x, scale, cnorm, &
        info)
      import :: real64
      character, intent(in) :: uplo, trans, diag, normin
      integer, intent(in) :: n
      real(real64), intent(inout) :: scale
      integer, intent(inout) :: info
      real(real64), intent(in) :: ap(*)
      real(real64), intent(inout) :: x(*), cnorm(*)
    end subroutine

    ! Solves op(A) x = scale b for packed triangular A, in single precision complex.
    pure subroutine clatps(uplo, trans, diag, normin, n, ap, x, scale, cnorm, &
        info)
      import :: real32
      character, intent(in) :: uplo, trans, diag, normin
      integer, intent(in) :: n
      real(real32), intent(inout) :: scale
      integer, intent(inout) :: info
      complex(real32), intent(in) :: ap(*)
      complex(real32), intent(inout) :: x(*)
      real(real32), intent(inout) :: cnorm(*)
    end subroutine

    ! Solves op(A) x = scale b for packed triangular A, in double precision complex.
    pure subroutine zlatps(uplo, trans, diag, normin, n, ap, x, scale, cnorm, &
        info)
      import :: real64
      character, intent(in) :: uplo, trans, diag, normin
      integer, intent(in) :: n
      real(real64), intent(inout) :: scale
      integer, intent(inout) :: info
      complex(real64), intent(in) :: ap(*)
      complex(real64), intent(inout) :: x(*)
      real(real64), intent(inout) :: cnorm(*)
    end subroutine

    ! Solves op(A) x = scale b for triangular band A, in single precision.
    pure subroutine slatbs(uplo, trans, diag, normin, n, kd, ab, ldab, x, &
        scale, cnorm, info)
      import :: real32
      character, intent(in) :: uplo, trans, diag, normin
      integer, intent(in) :: n, kd, ldab
      real(real32), intent(inout) :: scale
      integer, intent(inout) :: info
      real(real32), intent(in) :: ab(ldab, *)
      real(real32), intent(inout) :: x(*), cnorm(*)
    end subroutine

    ! Solves op(A) x = scale b for triangular band A, in double precision.
    pure subroutine dlatbs(uplo, trans, diag, normin, n, kd, ab, ldab, x, &
        scale, cnorm, info)
      import :: real64
      character, intent(in) :: uplo, trans, diag, normin
      integer, intent(in) :: n, kd, ldab
      real(real64), intent(inout) :: scale
      integer, intent(inout) :: info
      real(real64), intent(in) :: ab(ldab, *)
      real(real64), intent(inout) :: x(*), cnorm(*)
    end subroutine

    ! Solves op(A) x = scale b for triangular band A, in single precision complex.
    pure subroutine clatbs(uplo, trans, diag, normin, n, kd, ab, ldab, x, &
        scale, cnorm, info)
      import :: real32
      character, intent(in) :: uplo, trans, diag, normin
      integer, intent(in) :: n, kd, ldab
      real(real32), intent(inout) :: scale
      integer, intent(inout) :: info
      complex(real32), intent(in) :: ab(ldab, *)
      complex(real32), intent(inout) :: x(*)
      real(real32), intent(inout) :: cnorm(*)
    end subroutine

    ! Solves op(A) x = scale b for triangular band A, in double precision complex.
    pure subroutine zlatbs(uplo, trans, diag, normin, n, kd, ab, ldab, x, &
        scale, cnorm, info)
      import :: real64
      character, intent(in) :: uplo, trans, diag, normin
      integer, intent(in) :: n, kd, ldab
      real(real64), intent(inout) :: scale
      integer, intent(inout) :: info
      complex(real64), intent(in) :: ab(ldab, *)
      complex(real64), intent(inout) :: x(*)
      real(real64), intent(inout) :: cnorm(*)
    end subroutine

    ! Solves op(A) X = B diag(scale) for triangular A, in single precision.
    pure subroutine slatrs3(uplo, trans, diag, normin, n, nrhs, a, lda, x, &
        ldx, scale, cnorm, work, lwork, info)
      import :: real32
      character, intent(in) :: uplo, trans, diag, normin
      integer, intent(in) :: n, nrhs, lda, ldx, lwork
      integer, intent(inout) :: info
      real(real32), intent(in) :: a(lda, *)
      real(real32), intent(inout) :: x(ldx, *), scale(*), cnorm(*), work(*)
    end subroutine

    ! Solves op(A) X = B diag(scale) for triangular A, in double precision.
    pure subroutine dlatrs3(uplo, trans, diag, normin, n, nrhs, a, lda, x, &
        ldx, scale, cnorm, work, lwork, info)
      import :: real64
      character, intent(in) :: uplo, trans, diag, normin
      integer, intent(in) :: n, nrhs, lda, ldx, lwork
      integer, intent(inout) :: info
      real(real64), intent(in) :: a(lda, *)
      real(real64), intent(inout) :: x(ldx, *), scale(*), cnorm(*), work(*)
    end subroutine

    ! Solves op(A) X = B diag(scale) for triangular A, in single precision complex.
    pure subroutine clatrs3(uplo, trans, diag, normin, n, nrhs, a, lda, x, &
        ldx, scale, cnorm, work, lwork, info)
      import :: real32
      character, intent(in) :: uplo, trans, diag, normin
      integer, intent(in) :: n, nrhs, lda, ldx, lwork
      integer, intent(inout) :: info
      complex(real32), intent(in) :: a(lda, *)
      complex(real32), intent(inout) :: x(ldx, *)
      real(real32), intent(inout) :: scale(*), cnorm(*), work(*)
    end subroutine

    ! Solves op(A) X = B diag(scale) for triangular A, in double precision complex.
    pure subroutine zlatrs3(uplo, trans, diag, normin, n, nrhs, a, lda, x, &
        ldx, scale, cnorm, work, lwork, info)
      import :: real64
      character, intent(in) :: uplo, trans, diag, normin
      integer, intent(in) :: n, nrhs, lda, ldx, lwork
      integer, intent(inout) :: info
      complex(real64), intent(in) :: a(lda, *)
      complex(real64), intent(inout) :: x(ldx, *)
      real(real64), intent(inout) :: scale(*), cnorm(*), work(*)
    end subroutine

    ! Estimates the condition of A from its LU factors, in single precision.
    pure subroutine sgecon(norm, n, a, lda, anorm, rcond, work, iwork, info)
      import :: real32
      character, intent(in) :: norm
      integer, intent(in) :: n, lda
      real(real32), intent(in) :: anorm
      real(real32), intent(inout) :: rcond
      integer, intent(inout) :: info
      real(real32), intent(in) :: a(lda, *)
      real(real32), intent(inout) :: work(*)
      integer, intent(inout) :: iwork(*)
    end subroutine

    ! Estimates the condition of A from its LU factors, in double precision.
    pure subroutine dgecon(norm, n, a, lda, anorm, rcond, work, iwork, info)
      import :: real64
      character, intent(in) :: norm
      integer, intent(in) :: n, lda
      real(real64), intent(in) :: anorm
      real(real64), intent(inout) :: rcond
      integer, intent(inout) :: info
      real(real64), intent(in) :: a(lda, *)
      real(real64), intent(inout) :: work(*)
      integer, intent(inout) :: iwork(*)
    end subroutine

    ! Estimates the condition of A from its LU factors, in single precision complex.
    pure subroutine cgecon(norm, n, a, lda, anorm, rcond, work, rwork, info)
      import :: real32
      character, intent(in) :: norm
      integer, intent(in) :: n, lda
      real(real32), intent(in) :: anorm
      real(real32), intent(inout) :: rcond
      integer, intent(inout) :: info
      complex(real32), intent(in) :: a(lda, *)
      complex(real32), intent(inout) :: work(*)
      real(real32), intent(inout) :: rwork(*)
    end subroutine

    ! Estimates the condition of A from its LU factors, in double precision complex.
    pure subroutine zgecon(norm, n, a, lda, anorm, rcond, work, rwork, info)
      import :: real64
      character, intent(in) :: norm
      integer, intent(in) :: n, lda
      real(real64), intent(in) :: anorm
      real(real64), intent(inout) :: rcond
      integer, intent(inout) :: info
      complex(real64), intent(in) :: a(lda, *)
      complex(real64), intent(inout) :: work(*)
      real(real64), intent(inout) :: rwork(*)
    end subroutine

    ! Estimates the condition of band A from its LU factors, in single precision.
    pure subroutine sgbcon(norm, n, kl, ku, ab, ldab, ipiv, anorm, rcond, &
        work, iwork, info)
      import :: real32
      character, intent(in) :: norm
      integer, intent(in) :: n, kl, ku, ldab
      real(real32), intent(in) :: anorm
      real(real32), intent(inout) :: rcond
      integer, intent(inout) :: info
      real(real32), intent(in) :: ab(ldab, *)
      integer, intent(in) :: ipiv(*)
      real(real32), intent(inout) :: work(*)
      integer, intent(inout) :: iwork(*)
    end subroutine

    ! Estimates the condition of band A from its LU factors, in double precision.
    pure subroutine dgbcon(norm, n, kl, ku, ab, ldab, ipiv, anorm, rcond, &
        work, iwork, info)
      import :: real64
      character, intent(in) :: norm
      integer, intent(in) :: n, kl, ku, ldab
      real(real64), intent(in) :: anorm
      real(real64), intent(inout) :: rcond
      integer, intent(inout) :: info
      real(real64), intent(in) :: ab(ldab, *)
      integer, intent(in) :: ipiv(*)
      real(real64), intent(inout) :: work(*)
      integer, intent(inout) :: iwork(*)
    end subroutine

    ! Estimates the condition of band A from its LU factors, in single precision complex.
    pure subroutine cgbcon(norm, n, kl, ku, ab, ldab, ipiv, anorm, rcond, &
        work, rwork, info)
      import :: real32
      character, intent(in) :: norm
      integer, intent(in) :: n, kl, ku, ldab
      real(real32), intent(in) :: anorm
      real(real32), intent(inout) :: rcond
      integer, intent(inout) :: info
      complex(real32), intent(in) :: ab(ldab, *)
      integer, intent(in) :: ipiv(*)
      complex(real32), intent(inout) :: work(*)
      real(real32), intent(inout) :: rwork(*)
    end subroutine

    ! Estimates the condition of band A from its LU factors, in double precision complex.
    pure subroutine zgbcon(norm, n, kl, ku, ab, ldab, ipiv, anorm, rcond, &
        work, rwork, info)
      import :: real64
      character, intent(in) :: norm
      integer, intent(in) :: n, kl, ku, ldab
      real(real64), intent(in) :: anorm
      real(real64), intent(inout) :: rcond
      integer, intent(inout) :: info
      complex(real64), intent(in) :: ab(ldab, *)
      integer, intent(in) :: ipiv(*)
      complex(real64), intent(inout) :: work(*)
      real(real64), intent(inout) :: rwork(*)
    end subroutine

    ! Estimates the 1-norm condition of A from its Cholesky factor, in single precision.
    pure subroutine spocon(uplo, n, a, lda, anorm, rcond, work, iwork, info)
      import :: real32
      character, intent(in) :: uplo
      integer, intent(in) :: n, lda
      real(real32), intent(in) :: anorm
      real(real32), intent(inout) :: rcond
      integer, intent(inout) :: info
      real(real32), intent(in) :: a(lda, *)
      real(real32), intent(inout) :: work(*)
      integer, intent(inout) :: iwork(*)
    end subroutine

    ! Estimates the 1-norm condition of A from its Cholesky factor, in double precision.
    pure subroutine dpocon(uplo, n, a, lda, anorm, rcond, work, iwork, info)
      import :: real64
      character, intent(in) :: uplo
      integer, intent(in) :: n, lda
      real(real64), intent(in) :: anorm
      real(real64), intent(inout) :: rcond
      integer, intent(inout) :: info
      real(real64), intent(in) :: a(lda, *)
      real(real64), intent(inout) :: work(*)
      integer, intent(inout) :: iwork(*)
    end subroutine

    ! Estimates the 1-norm condition of A from its Cholesky factor, in single precision complex.
    pure subroutine cpocon(uplo, n, a, lda, anorm, rcond, work, rwork, info)
      import :: real32
      character, intent(in) :: uplo
      integer, intent(in) :: n, lda
      real(real32), intent(in) :: anorm
      real(real32), intent(inout) :: rcond
      integer, intent(inout) :: info
      complex(real32), intent(in) :: a(lda, *)
      complex(real32), intent(inout) :: work(*)
      real(real32), intent(inout) :: rwork(*)
    end subroutine

    ! Estimates the 1-norm condition of A from its Cholesky factor, in double precision complex.
    pure subroutine zpocon(uplo, n, a, lda, anorm, rcond, work, rwork, info)
      import :: real64
      character, intent(in) :: uplo
      integer, intent(in) :: n, lda
      real(real64), intent(in) :: anorm
      real(real64), intent(inout) :: rcond
      integer, intent(inout) :: info
      complex(real64), intent(in) :: a(lda, *)
      complex(real64), intent(inout) :: work(*)
      real(real64), intent(inout) :: rwork(*)
    end subroutine

    ! Estimates the 1-norm condition of A from its packed Cholesky factor, in single precision.
    pure subroutine sppcon(uplo, n, ap, anorm, rcond, work, iwork, info)
      import :: real32
      character, intent(in) :: uplo
      integer, intent(in) :: n
      real(real32), intent(in) :: anorm
      real(real32), intent(inout) :: rcond
      integer, intent(inout) :: info
      real(real32), intent(in) :: ap(*)
      real(real32), intent(inout) :: work(*)
      integer, intent(inout) :: iwork(*)
    end subroutine

    ! Estimates the 1-norm condition of A from its packed Cholesky factor, in double precision.
    pure subroutine dppcon(uplo, n, ap, anorm, rcond, work, iwork, info)
      import :: real64
      character, intent(in) :: uplo
      integer, intent(in) :: n
      real(real64), intent(in) :: anorm
      real(real64), intent(inout) :: rcond
      integer, intent(inout) :: info
      real(real64), intent(in) :: ap(*)
      real(real64), intent(inout) :: work(*)
      integer, intent(inout) :: iwork(*)
    end subroutine

    ! Estimates the 1-norm condition of A from its packed Cholesky factor, in single precision complex.
    pure subroutine cppcon(uplo, n, ap, anorm, rcond, work, rwork, info)
      import :: real32
      character, intent(in) :: uplo
      integer, intent(in) :: n
      real(real32), intent(in) :: anorm
      real(real32), intent(inout) :: rcond
      integer, intent(inout) :: info
      complex(real32), intent(in) :: ap(*)
      complex(real32), intent(inout) :: work(*)
      real(real32), intent(inout) :: rwork(*)
    end subroutine

    ! Estimates the 1-norm condition of A from its packed Cholesky factor, in double precision complex.
    pure subroutine zppcon(uplo, n, ap, anorm, rcond, work, rwork, info)
      import :: real64
      character, intent(in) :: uplo
      integer, intent(in) :: n
      real(real64), intent(in) :: anorm
      real(real64), intent(inout) :: rcond
      integer, intent(inout) :: info
      complex(real64), intent(in) :: ap(*)
      complex(real64), intent(inout) :: work(*)
      real(real64), intent(inout) :: rwork(*)
    end subroutine

    ! Estimates the 1-norm condition of A from its band Cholesky factor, in single precision.
    pure subroutine spbcon(uplo, n, kd, ab, ldab, anorm, rcond, work, iwork, &
        info)
      import :: real32
      character, intent(in) :: uplo
      integer, intent(in) :: n, kd, ldab
      real(real32), intent(in) :: anorm
      real(real32), intent(inout) :: rcond
      integer, intent(inout) :: info
      real(real32), intent(in) :: ab(ldab, *)
      real(real32), intent(inout) :: work(*)
      integer, intent(inout) :: iwork(*)
    end subroutine

    ! Estimates the 1-norm condition of A from its band Cholesky factor, in double precision.
    pure subroutine dpbcon(uplo, n, kd, ab, ldab, anorm, rcond, work, iwork, &
        info)
      import :: real64
      character, intent(in) :: uplo
      integer, intent(in) :: n, kd, ldab
      real(real64), intent(in) :: anorm
      real(real64), intent(inout) :: rcond
      integer, intent(inout) :: info
      real(real64), intent(in) :: ab(ldab, *)
      real(real64), intent(inout) :: work(*)
      integer, intent(inout) :: iwork(*)
    end subroutine

    ! Estimates the 1-norm condition of A from its band Cholesky factor, in single precision complex.
    pure subroutine cpbcon(uplo, n, kd, ab, ldab, anorm, rcond, work, rwork, &
        info)
      import :: real32
      character, intent(in) :: uplo
      integer, intent(in) :: n, kd, ldab
      real(real32), intent(in) :: anorm
      real(real32), intent(inout) :: rcond
      integer, intent(inout) :: info
      complex(real32), intent(in) :: ab(ldab, *)
      complex(real32), intent(inout) :: work(*)
      real(real32), intent(inout) :: rwork(*)
    end subroutine

    ! Estimates the 1-norm condition of A from its band Cholesky factor, in double precision complex.
    pure subroutine zpbcon(uplo, n, kd, ab, ldab, anorm, rcond, work, rwork, &
        info)
      import :: real64
      character, intent(in) :: uplo
      integer, intent(in) :: n, kd, ldab
      real(real64), intent(in) :: anorm
      real(real64), intent(inout) :: rcond
      integer, intent(inout) :: info
      complex(real64), intent(in) :: ab(ldab, *)
      complex(real64), intent(inout) :: work(*)
      real(real64), intent(inout) :: rwork(*)
    end subroutine

    ! Estimates the condition of triangular A, in single precision.
    pure subroutine strcon(norm, uplo, diag, n, a, lda, rcond, work, iwork, &
        info)
      import :: real32
      character, intent(in) :: norm, uplo, diag
      integer, intent(in) :: n, lda
      real(real32), intent(inout) :: rcond
      integer, intent(inout) :: info
      real(real32), intent(in) :: a(lda, *)
      real(real32), intent(inout) :: work(*)
      integer, intent(inout) :: iwork(*)
    end subroutine

    ! Estimates the condition of triangular A, in double precision.
    pure subroutine dtrcon(norm, uplo, diag, n, a, lda, rcond, work, iwork, &
        info)
      import :: real64
      character, intent(in) :: norm, uplo, diag
      integer, intent(in) :: n, lda
      real(real64), intent(inout) :: rcond
      integer, intent(inout) :: info
      real(real64), intent(in) :: a(lda, *)
      real(real64), intent(inout) :: work(*)
      integer, intent(inout) :: iwork(*)
    end subroutine

    ! Estimates the condition of triangular A, in single precision complex.
    pure subroutine ctrcon(norm, uplo, diag, n, a, lda, rcond, work, rwork, &
        info)
      import :: real32
      character, intent(in) :: norm, uplo, diag
      integer, intent(in) :: n, lda
      real(real32), intent(inout) :: rcond
      integer, intent(inout) :: info
      complex(real32), intent(in) :: a(lda, *)
      complex(real32), intent(inout) :: work(*)
      real(real32), intent(inout) :: rwork(*)
    end subroutine

    ! Estimates the condition of triangular A, in double precision complex.
    pure subroutine ztrcon(norm, uplo, diag, n, a, lda, rcond, work, rwork, &
        info)
      import :: real64
      character, intent(in) :: norm, uplo, diag
      integer, intent(in) :: n, lda
      real(real64), intent(inout) :: rcond
      integer, intent(inout) :: info
      complex(real64), intent(in) :: a(lda, *)
      complex(real64), intent(inout) :: work(*)
      real(real64), intent(inout) :: rwork(*)
    end subroutine

    ! Estimates the condition of packed triangular A, in single precision.
    pure subroutine stpcon(norm, uplo, diag, n, ap, rcond, work, iwork, info)
      import :: real32
      character, intent(in) :: norm, uplo, diag
      integer, intent(in) :: n
      real(real32), intent(inout) :: rcond
      integer, intent(inout) :: info
      real(real32), intent(in) :: ap(*)
      real(real32), intent(inout) :: work(*)
      integer, intent(inout) :: iwork(*)
    end subroutine

    ! Estimates the condition of packed triangular A, in double precision.
    pure subroutine dtpcon(norm, uplo, diag, n, ap, rcond, work, iwork, info)
      import :: real64
      character, intent(in) :: norm, uplo, diag
      integer, intent(in) :: n
      real(real64), intent(inout) :: rcond
      integer, intent(inout) :: info
      real(real64), intent(in) :: ap(*)
      real(real64), intent(inout) :: work(*)
      integer, intent(inout) :: iwork(*)
    end subroutine

    ! Estimates the condition of packed triangular A, in single precision complex.
    pure subroutine ctpcon(norm, uplo, diag, n, ap, rcond, work, rwork, info)
      import :: real32
      character, intent(in) :: norm, uplo, diag
      integer, intent(in) :: n
      real(real32), intent(inout) :: rcond
      integer, intent(inout) :: info
      complex(real32), intent(in) :: ap(*)
      complex(real32), intent(inout) :: work(*)
      real(real32), intent(inout) :: rwork(*)
    end subroutine

    ! Estimates the condition of packed triangular A, in double precision complex.
    pure subroutine ztpcon(norm, uplo, diag, n, ap, rcond, work, rwork, info)
      import :: real64
      character, intent(in) :: norm, uplo, diag
      integer, intent(in) :: n
      real(real64), intent(inout) :: rcond
      integer, intent(inout) :: info
      complex(real64), intent(in) :: ap(*)
      complex(real64), intent(inout) :: work(*)
      real(real64), intent(inout) :: rwork(*)
    end subroutine

    ! Estimates the condition of triangular band A, in single precision.
    pure subroutine stbcon(norm, uplo, diag, n, kd, ab, ldab, rcond, work, &
        iwork, info)
      import :: real32
      character, intent(in) :: norm, uplo, diag
      integer, intent(in) :: n, kd, ldab
      real(real32), intent(inout) :: rcond
      integer, intent(inout) :: info
      real(real32), intent(in) :: ab(ldab, *)
      real(real32), intent(inout) :: work(*)
      integer, intent(inout) :: iwork(*)
    end subroutine

    ! Estimates the condition of triangular band A, in double precision.
    pure subroutine dtbcon(norm, uplo, diag, n, kd, ab, ldab, rcond, work, &
        iwork, info)
      import :: real64
      character, intent(in) :: norm, uplo, diag
      integer, intent(in) :: n, kd, ldab
      real(real64), intent(inout) :: rcond
      integer, intent(inout) :: info
      real(real64), intent(in) :: ab(ldab, *)
      real(real64), intent(inout) :: work(*)
      integer, intent(inout) :: iwork(*)
    end subroutine

    ! Estimates the condition of triangular band A, in single precision complex.
    pure subroutine ctbcon(norm, uplo, diag, n, kd, ab, ldab, rcond, work, &
        rwork, info)
      import :: real32
      character, intent(in) :: norm, uplo, diag
      integer, intent(in) :: n, kd, ldab
      real(real32), intent(inout) :: rcond
      integer, intent(inout) :: info
      complex(real32), intent(in) :: ab(ldab, *)
      complex(real32), intent(inout) :: work(*)
      real(real32), intent(inout) :: rwork(*)
    end subroutine

    ! Estimates the condition of triangular band A, in double precision complex.
    pure subroutine ztbcon(norm, uplo, diag, n, kd, ab, ldab, rcond, work, &
        rwork, info)
      import :: real64
      character, intent(in) :: norm, uplo, diag
      integer, intent(in) :: n, kd, ldab
      real(real64), intent(inout) :: rcond
      integer, intent(inout) :: info
      complex(real64), intent(in) :: ab(ldab, *)
      complex(real64), intent(inout) :: work(*)
      real(real64), intent(inout) :: rwork(*)
    end subroutine

    ! Solves op(A) X + isgn X op(B) = scale C, in single precision.
    pure subroutine strsyl(trana, tranb, isgn, m, n, a, lda, b, ldb, &
        c, ldc, scale, info)
      import :: real32
      character, intent(in) :: trana, tranb
      integer, intent(in) :: isgn, m, n, lda, ldb, ldc
      real(real32), intent(inout) :: scale
      integer, intent(inout) :: info
      real(real32), intent(in) :: a(lda, *), b(ldb, *)
      real(real32), intent(inout) :: c(ldc, *)
    end subroutine

    ! Solves op(A) X + isgn X op(B) = scale C, in double precision.
    pure subroutine dtrsyl(trana, tranb, isgn, m, n, a, lda, b, ldb, &
        c, ldc, scale, info)
      import :: real64
      character, intent(in) :: trana, tranb
      integer, intent(in) :: isgn, m, n, lda, ldb, ldc
      real(real64), intent(inout) :: scale
      integer, intent(inout) :: info
      real(real64), intent(in) :: a(lda, *), b(ldb, *)
      real(real64), intent(inout) :: c(ldc, *)
    end subroutine

    ! Solves op(A) X + isgn X op(B) = scale C, in single precision complex.
    pure subroutine ctrsyl(trana, tranb, isgn, m, n, a, lda, b, ldb, &
        c, ldc, scale, info)
      import :: real32
      character, intent(in) :: trana, tranb
      integer, intent(in) :: isgn, m, n, lda, ldb, ldc
      real(real32), intent(inout) :: scale
      integer, intent(inout) :: info
      complex(real32), intent(in) :: a(lda, *), b(ldb, *)
      complex(real32), intent(inout) :: c(ldc, *)
    end subroutine

    ! Solves op(A) X + isgn X op(B) = scale C, in double precision complex.
    pure subroutine ztrsyl(trana, tranb, isgn, m, n, a, lda, b, ldb, &
        c, ldc, scale, info)
      import :: real64
      character, intent(in) :: trana, tranb
      integer, intent(in) :: isgn, m, n, lda, ldb, ldc
      real(real64), intent(inout) :: scale
      integer, intent(inout) :: info
      complex(real64), intent(in) :: a(lda, *), b(ldb, *)
      complex(real64), intent(inout) :: c(ldc, *)
    end subroutine

    ! Solves op(A) X + isgn X op(B) = scale C, and needs no workspace, in single precision.
    pure subroutine strsyl3(trana, tranb, isgn, m, n, a, lda, b, ldb, &
        c, ldc, scale, iwork, liwork, swork, ldswork, info)
      import :: real32
      character, intent(in) :: trana, tranb
      integer, intent(in) :: isgn, m, n, lda, ldb, ldc
      real(real32), intent(inout) :: scale
      integer, intent(in) :: liwork
      integer, intent(inout) :: ldswork, info
      real(real32), intent(in) :: a(lda, *), b(ldb, *)
      real(real32), intent(inout) :: c(ldc, *)
      integer, intent(inout) :: iwork(*)
      real(real32), intent(inout) :: swork(ldswork, *)
    end subroutine

    ! Solves op(A) X + isgn X op(B) = scale C, and needs no workspace, in double precision.
    pure subroutine dtrsyl3(trana, tranb, isgn, m, n, a, lda, b, ldb, &
        c, ldc, scale, iwork, liwork, swork, ldswork, info)
      import :: real64
      character, intent(in) :: trana, tranb
      integer, intent(in) :: isgn, m, n, lda, ldb, ldc
      real(real64), intent(inout) :: scale
      integer, intent(in) :: liwork
      integer, intent(inout) :: ldswork, info
      real(real64), intent(in) :: a(lda, *), b(ldb, *)
      real(real64), intent(inout) :: c(ldc, *)
      integer, intent(inout) :: iwork(*)
      real(real64), intent(inout) :: swork(ldswork, *)
    end subroutine

    ! Solves op(A) X + isgn X op(B) = scale C, and needs no workspace, in single precision complex.
    pure subroutine ctrsyl3(trana, tranb, isgn, m, n, a, lda, b, ldb, &
        c, ldc, scale, swork, ldswork, info)
      import :: real32
      character, intent(in) :: trana, tranb
      integer, intent(in) :: isgn, m, n, lda, ldb, ldc
      real(real32), intent(inout) :: scale
      integer, intent(inout) :: ldswork, info
      complex(real32), intent(in) :: a(lda, *), b(ldb, *)
      complex(real32), intent(inout) :: c(ldc, *)
      real(real32), intent(inout) :: swork(ldswork, *)
    end subroutine

    ! Solves op(A) X + isgn X op(B) = scale C, and needs no workspace, in double precision complex.
    pure subroutine ztrsyl3(trana, tranb, isgn, m, n, a, lda, b, ldb, &
        c, ldc, scale, swork, ldswork, info)
      import :: real64
      character, intent(in) :: trana, tranb
      integer, intent(in) :: isgn, m, n, lda, ldb, ldc
      real(real64), intent(inout) :: scale
      integer, intent(inout) :: ldswork, info
      complex(real64), intent(in) :: a(lda, *), b(ldb, *)
      complex(real64), intent(inout) :: c(ldc, *)
      real(real64), intent(inout) :: swork(ldswork, *)
    end subroutine

    ! Finds eigenvectors of a Schur form T, in single precision.
    pure subroutine strevc(side, howmny, select, n, t, ldt, vl, ldvl, vr, &
        ldvr, mm, m, work, info)
      import :: real32
      character, intent(in) :: side, howmny
      integer, intent(in) :: n, ldt, ldvl, ldvr, mm
      integer, intent(inout) :: m, info
      logical, intent(inout) :: select(*)
      real(real32), intent(in) :: t(ldt, *)
      real(real32), intent(inout) :: vl(ldvl, *), vr(ldvr, *), work(*)
    end subroutine

    ! Finds eigenvectors of a Schur form T, in double precision.
    pure subroutine dtrevc(side, howmny, select, n, t, ldt, vl, ldvl, vr, &
        ldvr, mm, m, work, info)
      import :: real64
      character, intent(in) :: side, howmny
      integer, intent(in) :: n, ldt, ldvl, ldvr, mm
      integer, intent(inout) :: m, info
      logical, intent(inout) :: select(*)
      real(real64), intent(in) :: t(ldt, *)
      real(real64), intent(inout) :: vl(ldvl, *), vr(ldvr, *), work(*)
    end subroutine

    ! Finds eigenvectors of a Schur form T, in single precision complex.
    pure subroutine ctrevc(side, howmny, select, n, t, ldt, vl, ldvl, vr, &
        ldvr, mm, m, work, rwork, info)
      import :: real32
      character, intent(in) :: side, howmny
      integer, intent(in) :: n, ldt, ldvl, ldvr, mm
      integer, intent(inout) :: m, info
      logical, intent(in) :: select(*)
      complex(real32), intent(inout) :: t(ldt, *), vl(ldvl, *), vr(ldvr, *), work(*)
      real(real32), intent(inout) :: rwork(*)
    end subroutine

    ! Finds eigenvectors of a Schur form T, in double precision complex.
    pure subroutine ztrevc(side, howmny, select, n, t, ldt, vl, ldvl, vr, &
        ldvr, mm, m, work, rwork, info)
      import :: real64
      character, intent(in) :: side, howmny
      integer, intent(in) :: n, ldt, ldvl, ldvr, mm
      integer, intent(inout) :: m, info
      logical, intent(in) :: select(*)
      complex(real64), intent(inout) :: t(ldt, *), vl(ldvl, *), vr(ldvr, *), work(*)
      real(real64), intent(inout) :: rwork(*)
    end subroutine

    ! Finds eigenvectors of a Schur form T, given the workspace's length, in single precision.
    pure subroutine strevc3(side, howmny, select, n, t, ldt, vl, ldvl, vr, &
        ldvr, mm, m, work, lwork, info)
      import :: real32
      character, intent(in) :: side, howmny
      integer, intent(in) :: n, ldt, ldvl, ldvr, mm
      integer, intent(inout) :: m
      integer, intent(in) :: lwork
      integer, intent(inout) :: info
      logical, intent(inout) :: select(*)
      real(real32), intent(in) :: t(ldt, *)
      real(real32), intent(inout) :: vl(ldvl, *), vr(ldvr, *), work(*)
    end subroutine

    ! Finds eigenvectors of a Schur form T, given the workspace's length, in double precision.
    pure subroutine dtrevc3(side, howmny, select, n, t, ldt, vl, ldvl, vr, &
        ldvr, mm, m, work, lwork, info)
      import :: real64
      character, intent(in) :: side, howmny
      integer, intent(in) :: n, ldt, ldvl, ldvr, mm
      integer, intent(inout) :: m
      integer, intent(in) :: lwork
      integer, intent(inout) :: info
      logical, intent(inout) :: select(*)
      real(real64), intent(in) :: t(ldt, *)
      real(real64), intent(inout) :: vl(ldvl, *), vr(ldvr, *), work(*)
    end subroutine

    ! Finds eigenvectors of a Schur form T, given the workspace's length, in single precision complex.
    pure subroutine ctrevc3(side, howmny, select, n, t, ldt, vl, ldvl, vr, &
        ldvr, mm, m, work, lwork, rwork, lrwork, info)
      import :: real32
      character, intent(in) :: side, howmny
      integer, intent(in) :: n, ldt, ldvl, ldvr, mm
      integer, intent(inout) :: m
      integer, intent(in) :: lwork, lrwork
      integer, intent(inout) :: info
      logical, intent(in) :: select(*)
      complex(real32), intent(inout) :: t(ldt, *), vl(ldvl, *), vr(ldvr, *), work(*)
      real(real32), intent(inout) :: rwork(*)
    end subroutine

    ! Finds eigenvectors of a Schur form T, given the workspace's length, in double precision complex.
    pure subroutine ztrevc3(side, howmny, select, n, t, ldt, vl, ldvl, vr, &
        ldvr, mm, m, work, lwork, rwork, lrwork, info)
      import :: real64
      character, intent(in) :: side, howmny
      integer, intent(in) :: n, ldt, ldvl, ldvr, mm
      integer, intent(inout) :: m
      integer, intent(in) :: lwork, lrwork
      integer, intent(inout) :: info
      logical, intent(in) :: select(*)
      complex(real64), intent(inout) :: t(ldt, *), vl(ldvl, *), vr(ldvr, *), work(*)
      real(real64), intent(inout) :: rwork(*)
    end subroutine

    ! Solves op(M) x = scale c for a real Schur form T, with an imaginary part beside it, in single precision.
    pure subroutine slaqtr(ltran, lreal, n, t, ldt, b, w, scale, x, &
        work, info)
      import :: real32
      logical, intent(in) :: ltran, lreal
      integer, intent(in) :: n, ldt
      real(real32), intent(in) :: w
      real(real32), intent(inout) :: scale
      integer, intent(inout) :: info
      real(real32), intent(in) :: t(ldt, *), b(*)
      real(real32), intent(inout) :: x(*), work(*)
    end subroutine

    ! Solves op(M) x = scale c for a real Schur form T, with an imaginary part beside it, in double precision.
    pure subroutine dlaqtr(ltran, lreal, n, t, ldt, b, w, scale, x, &
        work, info)
      import :: real64
      logical, intent(in) :: ltran, lreal
      integer, intent(in) :: n, ldt
      real(real64), intent(in) :: w
      real(real64), intent(inout) :: scale
      integer, intent(inout) :: info
      real(real64), intent(in) :: t(ldt, *), b(*)
      real(real64), intent(inout) :: x(*), work(*)
    end subroutine
  end interface
end module
