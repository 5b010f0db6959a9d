//! The one scale of all of X. It drops only after something has overflowed, and rises again at the end if it can.

use crate::kernel::largest_magnitude;
use crate::scalar::{Element, Real};
use crate::solve::Status;
use crate::solve::limits::{Limits, floor};
use crate::solve::scale::{Shift, ceil_log2_of_largest, settled_exponent};
use crate::view::Columns;

#[derive(Clone, Copy)]
pub struct Scaling<R> {
    exponent: i64,
    limits: Limits<R>,
}

impl<R: Real> Scaling<R> {
    /// For matrices whose largest entry has this magnitude.
    #[inline(always)]
    pub fn one(magnitude: i32) -> Self {
        Self { exponent: 0, limits: Limits::new(magnitude, magnitude) }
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

    /// Lowers the scale for an entry of `magnitude`, at the ceiling or above.
    #[inline(always)]
    pub fn lower_for(&mut self, magnitude: i32) {
        self.exponent -= i64::from(self.limits.step(self.exponent, magnitude));
    }

    /// Lowers the scale after a sum of products has overflowed, so that it can be formed again. By how much it
    /// overflowed is not known, so the step is a short one, and the scale never drops much further than it must.
    #[inline(always)]
    pub fn lower_for_retry(&mut self, retries: &mut Retries) {
        retries.0 += 1;
        assert!(retries.0 <= most_retries::<R>(), "a sum of finite products stops overflowing");
        self.exponent -= i64::from(R::FRACTION_BITS);
    }

    /// Moves the finished `x` to scale 1 if it is representable there, and otherwise to within `BIG`.
    #[inline(always)]
    pub fn settle<T: Element<Part = R>>(&self, x: &mut Columns<T>) -> Status {
        if self.exponent == 0 {
            return Status::UNSCALED;
        }
        let magnitude = (0..x.count()).fold(i32::MIN, |largest, j| largest.max(largest_magnitude(x.column(j))));
        if i64::from(magnitude) - self.exponent <= R::MAX_EXPONENT.into() {
            rescale(x, self.exponent, 0)
        } else {
            scale_to_big(x, self.exponent)
        }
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
/// `2^(-TERM_BITS - 2 - FRACTION_BITS)` or more, which no change of scale takes for zero: they never empty X.
const fn most_retries<R: Real>() -> i32 {
    const { assert!(-TERM_BITS - 2 - R::FRACTION_BITS > floor::<R>()) };
    (R::MAX_EXPONENT + 1 + TERM_BITS + 2) / R::FRACTION_BITS + 1
}

/// Takes `x`, the solution times `2^exponent`, to the largest scale, at most 1, at which no part exceeds `BIG`.
#[inline(always)]
pub fn scale_to_big<T: Element>(x: &mut Columns<T>, exponent: i64) -> Status {
    let mut magnitude = i32::MIN;
    let mut largest = None;
    for j in 0..x.count() {
        let own = largest_magnitude(x.column(j));
        if own >= magnitude {
            magnitude = own;
            largest = largest.max(ceil_log2_of_largest(x.column(j)));
        }
    }
    rescale(x, exponent, settled_exponent::<T::Part>(largest, exponent))
}

#[inline(always)]
fn rescale<T: Element>(x: &mut Columns<T>, from: i64, to: i64) -> Status {
    let shift = Shift::new(from, to);
    for j in 0..x.count() {
        shift.apply(x.column(j));
    }
    Status::Solved { exponent: to }
}
