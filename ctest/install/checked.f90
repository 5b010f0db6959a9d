! Calls a routine of each group through the module, with arrays of each rank, a LOGICAL and a workspace query.
program checked
  use latrs
  implicit none
  double precision :: a(2, 2), x(2, 1), scales(1), scale, cnorm(2), rcond, work(6), v(2, 1), unused(1, 1)
  complex :: z(1, 1), c(1, 1)
  real :: single_scale
  integer :: info, m, iwork(2)
  logical :: marks(2)

  a = reshape([2, 0, 1, 4], [2, 2])
  x(:, 1) = [4, 8]
  call dlatrs3('Upper', 'No transpose', 'Non-unit', 'N', 2, 1, a, 2, x, 2, scales, cnorm, work, 1, info)
  call expect(x(:, 1), [1d0, 2d0])
  call dlatrs('U', 'N', 'N', 'Y', n=2, a=a, lda=2, x=x, scale=scale, cnorm=cnorm, info=info)
  call expect(x(:, 1), [0.25d0, 0.5d0])
  call dtrcon('1', 'U', 'N', 2, a, 2, rcond, work, iwork, info)
  call expect([rcond], [0.4d0])

  z = (0, 1)
  c = (0, 6)
  call ctrsyl('N', 'N', 1, 1, 1, z, 1, z, 1, c, 1, single_scale, info)
  call expect([dble(c), dble(aimag(c))], [3d0, 0d0])

  marks = [.false., .true.]
  call dtrevc3('R', 'S', marks, 2, a, 2, unused, 1, v, 2, 1, m, work, -1, info)
  call expect([work(1), dble(m)], [258d0, 1d0])
  call dtrevc3('R', 'S', marks, 2, a, 2, unused, 1, v, 2, 1, m, work, 6, info)
  call expect(v(:, 1), [0.5d0, 1d0])

contains
  subroutine expect(found, right)
    double precision, intent(in) :: found(:), right(:)
    if (info /= 0 .or. .not. all(abs(found - right) <= 1d-15)) error stop 'a wrong result'
  end subroutine
end program
