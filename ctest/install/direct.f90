! Calls the library itself, and needs no LAPACK.
program direct
  implicit none
  double precision :: a(2, 2), x(2), scale, cnorm(2)
  integer :: info
  a = reshape([2, 0, 1, 4], [2, 2])
  x = [4, 8]
  call dlatrs('U', 'N', 'N', 'N', 2, a, 2, x, scale, cnorm, info)
  if (info /= 0 .or. maxval(abs(x - [1, 2])) > 0) error stop 'wrong solution'
end program
