! Built with -ffpe-trap=invalid,zero,overflow. Each solve would trap if done plainly.
program traps
  use, intrinsic :: ieee_arithmetic
  implicit none
  integer, parameter :: n = 70, dp = kind(1d0)
  real(dp) :: a(n, n), x(n, 5), scales(5), cnorm(n), work(1)
  real(dp), volatile :: zero = 0
  complex(dp) :: za(n, n), zx(n)
  integer :: info, j, k
  logical :: raised(3)
  character, parameter :: transposes(2) = ['N', 'T']

  do k = 1, 2
    a = -1d20
    do j = 1, n
      a(j, j) = 1
    end do
    x = 1
    call dlatrs('Upper', transposes(k), 'Non-unit', 'No', n, a, n, x, scales, cnorm, info)
    if (info /= 0 .or. scales(1) >= 1 .or. .not. all(ieee_is_finite(x))) error stop 'overflow'
    x = 1
    call dlatrs3('L', transposes(k), 'N', 'N', n, 5, a, n, x, n, scales, cnorm, work, 1, info)
    if (info /= 0 .or. any(scales >= 1) .or. .not. all(ieee_is_finite(x))) error stop 'overflow in a block'
    za = cmplx(huge(a), huge(a), dp)
    zx = (1, 1)
    call zlatrs('U', transposes(k), 'N', 'N', n, za, n, zx, scales, cnorm, info)
    if (info /= 0 .or. scales(1) < 1 .or. ieee_is_finite(cnorm(n))) error stop 'overflow in the norms'

    a(9, 9) = 0
    x = 0
    call dlatrs('U', transposes(k), 'N', 'N', n, a, n, x, scales, cnorm, info)
    if (info /= 0 .or. scales(1) > 0 .or. maxval(abs(x)) < 1) error stop 'zero pivot'
    a(9, 9) = 1
    a(2, 60) = ieee_value(zero, ieee_positive_inf)
    x = 0
    call dlatrs('U', transposes(k), 'N', 'N', n, a, n, x, scales, cnorm, info)
    if (info /= 0 .or. all(ieee_is_finite(x))) error stop 'Inf times zero'
  end do

  call ieee_get_flag(ieee_usual, raised)
  if (any(raised)) error stop 'a flag was left raised'
  print '(a)', 'no trap so far'
  flush (6)
  ! The traps must still be armed, so this kills the program.
  print *, 1 / zero
end program
