//! When a solved entry lowers the scale, and by how much.
//!
//! The working scale never drops below the final one, so an entry underflows only if it would in
//! the result. Hence only a solved entry above `BIG` lowers it, and no further than to `BIG`.
//! Once SCALE is sure to be 0, only a direction is left to find, and the steps are long and rare.

use crate::kernel::largest_magnitude;
use crate::scalar::{Element, Real};
use crate::view::View;
use core::marker::PhantomData;

/// The bits that are left for adding products up.
const SUM_BITS: i32 = 10;
/// The least that an entry may grow past `BIG`, which bounds the number of steps.
const LEAST_HEADROOM: i32 = 8;
const SAMPLE: usize = 64;

/// Whether a scale of `2^exponent` is returned as 0.
#[inline(always)]
pub fn underflows<R: Real>(exponent: i64) -> bool {
    exponent < R::MIN_EXPONENT.into()
}

/// At such a scale a shift keeps nothing under two to this power, so that products with it are seldom subnormal.
#[inline(always)]
pub const fn floor<R: Real>() -> i32 {
    1 - R::MAX_EXPONENT + R::FRACTION_BITS / 2
}

#[derive(Clone, Copy)]
pub struct Limits<R> {
    /// Solved entries under `2^room` are unlikely to overflow a sum. Speed alone depends on that.
    room: i32,
    /// The magnitude to which a long step takes an entry.
    landing: i32,
    real: PhantomData<R>,
}

impl<R: Real> Limits<R> {
    /// For a matrix that has an entry of magnitude `largest`, and off its diagonal entries of about `usual`.
    #[inline(always)]
    pub fn new(largest: i32, usual: i32) -> Self {
        let room = R::MAX_EXPONENT - SUM_BITS - usual.clamp(0, R::MAX_EXPONENT);
        let largest = if largest > -R::MAX_EXPONENT { largest } else { R::MIN_EXPONENT };
        // What lies under the floor is then lost in rounding beside the entry's products, and is under 1 at `BIG`.
        let landing = floor::<R>() + SUM_BITS + R::BIG_EXPONENT.max(R::FRACTION_BITS - largest);
        Self { room, landing: landing.min(room - R::FRACTION_BITS), real: PhantomData }
    }

    /// Guesses from the middle column.
    #[inline(always)]
    pub fn sampled<T: Element<Part = R>>(a: &View<T>) -> Self {
        let column = a.segment(a.n() / 2, a.rows(a.n() / 2));
        let usual = largest_magnitude(&column[..column.len().min(SAMPLE)]);
        let pivot = a.pivot(a.n() / 2).map_or(0, |pivot| if pivot.finite() { pivot.magnitude() } else { usual });
        Self::new(usual.max(pivot), usual)
    }

    /// At a scale of `2^exponent`, solved entries are kept under two to this power.
    #[inline(always)]
    pub fn ceiling(self, exponent: i64) -> i32 {
        let may_drop_freely = exponent > 0 || underflows::<R>(exponent);
        if may_drop_freely { self.room } else { self.room.max(R::BIG_EXPONENT + LEAST_HEADROOM) }
    }

    /// Solved entries under two to this power are unlikely to overflow a sum.
    #[inline(always)]
    pub fn room(self) -> i32 {
        self.room
    }

    /// The bits by which an entry of `magnitude`, near the ceiling or above, lowers the scale.
    #[inline(always)]
    pub fn step(self, exponent: i64, magnitude: i32) -> i32 {
        // A raised scale goes back to 1 at least.
        let to_big = (magnitude - R::BIG_EXPONENT).max(exponent.max(0) as i32);
        if underflows::<R>(exponent - i64::from(to_big)) { magnitude - self.landing } else { to_big }
    }
}
