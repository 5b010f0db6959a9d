! Calls that LAPACK's users write, and that the module must not break.
program aliased
  use latrs
  implicit none
  double precision :: t(2, 2), v(2, 2), work(6), norm_then_rcond
  integer :: n, info, iwork(2)
  logical :: marks(2)

  ! As in ARPACK, one variable is N, MM and M.
  n = 2
  t = reshape([2, 0, 1, 4], [2, 2])
  call dtrevc('R', 'A', marks, n, t, n, v, n, v, n, n, n, work, info)
  if (info /= 0 .or. .not. all(abs(v(:, 2) - [0.5d0, 1d0]) <= 1d-15)) error stop 'a wrong vector'

  norm_then_rcond = 16
  call dpocon('U', 2, t, 2, norm_then_rcond, norm_then_rcond, work, iwork, info)
  if (info /= 0 .or. .not. norm_then_rcond > 0.1d0) error stop 'a wrong estimate'

  if (.not. all(abs(solution(t, [4d0, 8d0]) - [1, 2]) <= 1d-15)) error stop 'a wrong solution'

contains
  pure function solution(a, b) result(x)
    double precision, intent(in) :: a(2, 2), b(2)
    double precision :: x(2), scale, cnorm(2)
    integer :: status
    x = b
    call dlatrs('U', 'N', 'N', 'N', 2, a, 2, x, scale, cnorm, status)
  end function
end program
