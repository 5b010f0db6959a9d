! Reaches the library only through LAPACK's condition estimator.
program driver
  implicit none
  double precision :: a(2, 2), rcond, work(6)
  integer :: iwork(2), info
  a = reshape([1, 0, 0, 4], [2, 2])
  call dtrcon('1', 'U', 'N', 2, a, 2, rcond, work, iwork, info)
  if (info /= 0 .or. abs(rcond - 0.25d0) > 0) error stop 'wrong estimate'
end program
