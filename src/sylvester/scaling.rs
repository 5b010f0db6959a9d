//! The one scale of all of X. It drops only after something has overflowed, and rises again at the end if it can.

use crate::kernel::largest_magnitude;
use crate::scalar::{Element, Real};
use crate::solve::Status;
use crate::solve::limits::Limits;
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

    /// Lowers the scale for an entry of `magnitude`, at the ceiling or above. If it has overflowed, the step is a
    /// short one, after which the caller tries again. So the scale never drops much further than it must.
    #[inline(always)]
    pub fn lower_for(&mut self, magnitude: i32) -> Shift<R> {
        let from = self.exponent;
        let bits = if magnitude > R::MAX_EXPONENT { R::FRACTION_BITS } else { self.limits.step(from, magnitude) };
        self.exponent -= i64::from(bits);
        Shift::new(from, self.exponent)
    }

    /// Moves the finished `x` to scale 1 if it is representable there, and otherwise to within `BIG`.
    #[inline(always)]
    pub fn settle<T: Element<Part = R>>(&self, x: &mut Columns<T>) -> Status {
        if self.exponent == 0 {
            return Status::UNSCALED;
        }
        let (mut magnitude, mut largest) = (i32::MIN, None);
        for j in 0..x.count() {
            let own = largest_magnitude(x.column(j));
            if own >= magnitude {
                (magnitude, largest) = (own, largest.max(ceil_log2_of_largest(x.column(j))));
            }
        }
        let fits = i64::from(magnitude) - self.exponent <= R::MAX_EXPONENT.into();
        let exponent = if fits { 0 } else { settled_exponent::<R>(largest, self.exponent) };
        let shift = Shift::new(self.exponent, exponent);
        for j in 0..x.count() {
            shift.apply(x.column(j));
        }
        Status::Solved { exponent }
    }
}
