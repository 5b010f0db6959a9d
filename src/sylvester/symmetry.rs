//! The exact symmetry of a Lyapunov equation's solution.
//!
//! If `± op(B)` is the adjoint of `op(A)`, and C is Hermitian or skew-Hermitian, then so is X. Callers test that with `==`.
//! The solvers round the two triangles differently, so afterwards X is replaced by its Hermitian or skew-Hermitian part.
//! Its residual is the same part of the residual, and so no larger. Copying one triangle to the other would not keep that.
//!
//! The same holds with the rows and columns of B, and the columns of C and X, in reverse order. That is how a chain and
//! its transpose arrive, once each has been permuted to upper triangular form.

use super::side::Side;
use crate::scalar::{Element, Real};
use crate::scaling::{Status, settle_matrix};
use crate::view::Columns;

/// `X(j, i) = sign conj(X(i, j))`, with the columns counted in that `order`.
#[derive(Clone, Copy)]
pub struct Symmetry<R> {
    order: Order,
    sign: R,
}

/// Which column of X, and which row and column of B, goes with a row of X.
#[derive(Clone, Copy, PartialEq)]
enum Order {
    Same,
    Reversed,
}

impl Order {
    #[inline(always)]
    fn partner(self, i: usize, n: usize) -> usize {
        if self == Self::Same { i } else { n - 1 - i }
    }
}

impl<R: Real> Symmetry<R> {
    /// That of the solution, if it has one. Each test ends at the first entry, or column of A, that rules it out.
    #[inline(always)]
    pub fn of<T: Element<Part = R>>(a: &Side<T>, b: &Side<T>, c: &mut Columns<T>) -> Option<Self> {
        let n = a.n();
        let may_be_adjoint =
            |order: Order| are_conjugate(a.entry(0, 0), b.entry(order.partner(0, n), order.partner(0, n)));
        let may_have_one = n == b.n() && (may_be_adjoint(Order::Same) || may_be_adjoint(Order::Reversed));
        if may_have_one { Self::search(a, b, c) } else { None }
    }

    #[inline(never)]
    fn search<T: Element<Part = R>>(a: &Side<T>, b: &Side<T>, c: &mut Columns<T>) -> Option<Self> {
        // In the other order, the two sides can be adjoint only if they are block diagonal.
        let likely = if a.op().is_forward() == b.op().is_forward() { Order::Same } else { Order::Reversed };
        let other = if likely == Order::Same { Order::Reversed } else { Order::Same };
        [likely, other].into_iter().find_map(|order| {
            let symmetry =
                [R::one(), -R::one()].map(|sign| Self { order, sign }).into_iter().find(|it| it.holds_in(c))?;
            are_adjoint(a, b, order).then_some(symmetry)
        })
    }

    /// `sign conj(entry)`, with no negative zero.
    #[inline(always)]
    fn mirrored<T: Element<Part = R>>(self, entry: T) -> T {
        entry.conjugate().times_without_negative_zero(self.sign)
    }

    #[inline(always)]
    fn holds_in<T: Element<Part = R>>(self, c: &mut Columns<T>) -> bool {
        c.all_mirrored_pairs(self.order == Order::Reversed, |entry, mirror| {
            are_conjugate(*entry, mirror.times(self.sign))
        })
    }

    /// Replaces each entry by its mean with its mirror image. That may make a scaled `x` smaller, so its `status` changes too.
    #[inline(never)]
    pub fn impose<T: Element<Part = R>>(self, x: &mut Columns<T>, status: Status) -> Status {
        x.all_mirrored_pairs(self.order == Order::Reversed, |entry, mirror| {
            *entry = mean(*entry, self.mirrored(*mirror));
            *mirror = self.mirrored(*entry);
            true
        });
        if let Status::Solved { exponent } = status { settle_matrix(x, exponent) } else { status }
    }
}

/// It is exact for equal numbers, subnormal or near overflow.
#[inline(always)]
fn mean<T: Element>(one: T, other: T) -> T {
    let half = T::Part::pow2(-1);
    let sum = one.plus(other);
    if sum.is_finite() { sum.times(half) } else { one.times(half).plus(other.times(half)) }
}

#[inline(always)]
fn are_conjugate<T: Element>(one: T, other: T) -> bool {
    let [(re, im), (other_re, other_im)] = [one.parts(), other.parts()];
    (re == other_re) & (im == -other_im)
}

/// Whether `b` acts on each row as the conjugate of `a` does on each column.
#[inline(always)]
fn are_adjoint<T: Element>(a: &Side<T>, b: &Side<T>, order: Order) -> bool {
    let n = a.n();
    let have_one_direction = a.op().is_forward() == b.op().is_forward();
    if order == Order::Same && have_one_direction {
        // The usual case, in which their stored entries correspond.
        let agree = |(&one, &other): (&T, &T)| are_conjugate(a.acting(one), b.acting(other));
        return (0..n).all(|j| a.form.column(j).iter().zip(b.form.column(j)).fold(true, |all, pair| all & agree(pair)));
    }
    let agree = |i: usize, j: usize| are_conjugate(a.entry(i, j), b.entry(order.partner(i, n), order.partner(j, n)));
    // Where their triangles lie alike, both are zero beyond a block's corner.
    let have_one_shape = order == Order::Reversed && !have_one_direction;
    (0..n).all(|j| {
        let mut stored = 0..if have_one_shape { a.form.column(j).len() } else { n };
        stored.all(|i| if a.op().is_transposed() { agree(j, i) } else { agree(i, j) })
    })
}
