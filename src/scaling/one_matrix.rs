//! One working scale for all of a matrix X. It drops only after something has overflowed, and rises again at the end if it can.

use super::rescaling::{Rescaling, ceil_log2_of_largest, final_exponent, floor};
use super::solution_limits::SolutionLimits;
use super::status::Status;
use crate::kernel::largest_exponent;
use crate::scalar::{Element, Real};
use crate::view::Columns;

#[derive(Clone, Copy)]
pub struct MatrixScale<R> {
    exponent: i64,
    limits: SolutionLimits<R>,
}

impl<R: Real> MatrixScale<R> {
    /// For matrices whose largest entry has this binary exponent.
    #[inline(always)]
    pub fn one(binary_exponent: i32) -> Self {
        Self { exponent: 0, limits: SolutionLimits::new(binary_exponent, binary_exponent) }
    }

    #[inline(always)]
    pub fn exponent(&self) -> i64 {
        self.exponent
    }

    /// Solved entries are kept under two to this power. Until the first overflow any finite one will do.
    #[inline(always)]
    pub fn ceiling(&self) -> i32 {
        if self.exponent == 0 { R::MAX_EXPONENT + 1 } else { self.limits.ceiling(self.exponent) }
    }

    /// Lowers the scale for an entry of `binary_exponent`, at the ceiling or above.
    #[inline(always)]
    pub fn lower_for(&mut self, binary_exponent: i32) {
        self.exponent -= i64::from(self.limits.step(self.exponent, binary_exponent));
    }

    /// Lowers the scale after a sum of products has overflowed, so that it can be formed again. By how much it
    /// overflowed is not known, so the step is a short one, and the scale never drops much further than it must.
    #[inline(always)]
    pub fn lower_for_retry(&mut self, retries: &mut Retries) {
        retries.0 += 1;
        assert!(retries.0 <= most_retries::<R>(), "a sum of finite products stops overflowing");
        self.exponent -= i64::from(R::FRACTION_BITS);
    }

    /// Whether an entry that has this `binary_exponent` now would be finite at scale 1.
    #[inline(always)]
    pub fn is_representable(&self, binary_exponent: i32) -> bool {
        is_representable::<R>(binary_exponent, self.exponent)
    }
}

#[inline(always)]
fn is_representable<R: Real>(binary_exponent: i32, scale_exponent: i64) -> bool {
    i64::from(binary_exponent) - scale_exponent <= R::MAX_EXPONENT.into()
}

/// Moves `x`, the solution times `2^exponent`, to scale 1 if it is representable there, and otherwise to within `BIG`.
/// One that has overflowed stays as it is.
#[inline(always)]
pub fn settle_matrix<T: Element>(x: &mut Columns<T>, exponent: i64) -> Status {
    if exponent == 0 {
        return Status::UNSCALED;
    }
    let largest = (0..x.count()).fold(i32::MIN, |largest, j| largest.max(largest_exponent(x.column(j))));
    if largest > T::Part::MAX_EXPONENT {
        Status::Solved { exponent }
    } else if is_representable::<T::Part>(largest, exponent) {
        rescale(x, exponent, 0)
    } else {
        scale_to_big(x, exponent)
    }
}

/// How often one sum has overflowed.
#[derive(Default)]
pub struct Retries(i32);

/// A sum has fewer than `2^TERM_BITS` real terms: at most `2 (M + N) + 1`, for matrices that fit in memory.
const TERM_BITS: i32 = 34;

/// A sum is an entry of C less products of a coefficient, under `2^(MAX + 1)`, and a solved entry. It cannot overflow
/// once that entry of C is under `2^(MAX - 1)` and the solved entries are under `2^(-TERM_BITS - 2)`. They all start
/// under `2^(MAX + 1)`, so this many retries are enough.
///
/// Conversely, while it does overflow, one of them is above its bound. So the retries leave that one at
/// `2^(-TERM_BITS - 2 - FRACTION_BITS)` or more, which no rescaling takes for zero: they never empty X.
const fn most_retries<R: Real>() -> i32 {
    const { assert!(-TERM_BITS - 2 - R::FRACTION_BITS > floor::<R>()) };
    (R::MAX_EXPONENT + 1 + TERM_BITS + 2) / R::FRACTION_BITS + 1
}

/// Takes `x`, the solution times `2^exponent`, to the largest scale, at most 1, at which no part exceeds `BIG`.
#[inline(always)]
pub fn scale_to_big<T: Element>(x: &mut Columns<T>, exponent: i64) -> Status {
    let mut largest_so_far = i32::MIN;
    let mut largest = None;
    for j in 0..x.count() {
        // The exact bound takes a second read, which a column that is plainly smaller can do without.
        let own = largest_exponent(x.column(j));
        if own >= largest_so_far {
            largest_so_far = own;
            largest = largest.max(ceil_log2_of_largest(x.column(j)));
        }
    }
    rescale(x, exponent, final_exponent::<T::Part>(largest, exponent))
}

#[inline(always)]
fn rescale<T: Element>(x: &mut Columns<T>, from: i64, to: i64) -> Status {
    let rescaling = Rescaling::new(from, to);
    for j in 0..x.count() {
        rescaling.apply(x.column(j));
    }
    Status::Solved { exponent: to }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn retry(times: i32) -> i64 {
        let mut scale = MatrixScale::<f32>::one(0);
        let mut retries = Retries::default();
        (0..times).for_each(|_| scale.lower_for_retry(&mut retries));
        scale.exponent()
    }

    #[test]
    fn the_retries_are_enough_for_the_largest_sum() {
        let entry = f64::from(f32::MAX) * f64::pow2(retry(most_retries::<f32>()) as i32);
        assert!(f64::pow2(TERM_BITS) * f64::from(f32::MAX) * entry + entry < f64::from(f32::MAX));
    }

    #[test]
    #[should_panic = "stops overflowing"]
    fn one_more_retry_is_a_bug() {
        retry(most_retries::<f32>() + 1);
    }

    #[test]
    fn a_representable_solution_returns_to_scale_one() {
        for (exponent, settled, last) in [(-27, 0, 127), (-28, -25, 103)] {
            let mut x = [1.0, f32::pow2(100)];
            let status = settle_matrix(&mut Columns::new(&mut x, 1, 2, 1).unwrap(), exponent);
            assert_eq!(status, Status::Solved { exponent: settled });
            assert_eq!(x, [f32::pow2(last - 100), f32::pow2(last)]);
        }
    }
}
