! LAPACK's own routines write to these two arguments, so a constant for either must not compile.
program written
  use latrs
  implicit none
  double precision :: a(1, 1), c(1, 1), scale, swork(2, 2), rwork(1)
  complex(kind(1d0)), parameter :: constant(1, 1) = 1
  complex(kind(1d0)) :: t(1, 1), v(1, 1), work(2)
  integer :: iwork(1), ldswork, m, info
  logical :: marks(1)

  a = 1
  ldswork = -1
  call dtrsyl3('N', 'N', 1, 1, 1, a, 1, a, 1, c, 1, scale, iwork, -1, swork, ldswork, info)
  t = constant
  call ztrevc('R', 'A', marks, 1, t, 1, v, 1, v, 1, 1, m, work, rwork, info)
  if (info /= 0) error stop 'a wrong result'
end program
