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

#[derive(Clone, Copy)]
pub struct Limits<R> {
    /// Solved entries under `2^room` are unlikely to overflow a sum. Speed alone depends on that.
    room: i32,
    real: PhantomData<R>,
}

impl<R: Real> Limits<R> {
    /// For a matrix whose entries have this magnitude.
    #[inline(always)]
    pub fn for_entries(magnitude: i32) -> Self {
        Self { room: R::MAX_EXPONENT - SUM_BITS - magnitude.clamp(0, R::MAX_EXPONENT), real: PhantomData }
    }

    /// Guesses the magnitude from the middle column.
    #[inline(always)]
    pub fn sampled<T: Element<Part = R>>(a: &View<T>) -> Self {
        let column = a.segment(a.n() / 2, a.rows(a.n() / 2));
        Self::for_entries(largest_magnitude(&column[..column.len().min(SAMPLE)]))
    }

    /// Whether a scale of `2^exponent` is returned as 0.
    #[inline(always)]
    pub fn underflows(exponent: i64) -> bool {
        exponent < R::MIN_EXPONENT.into()
    }

    /// At a scale of `2^exponent`, solved entries are kept under two to this power.
    #[inline(always)]
    pub fn ceiling(self, exponent: i64) -> i32 {
        if Self::underflows(exponent) { self.room } else { self.room.max(R::BIG_EXPONENT + LEAST_HEADROOM) }
    }

    /// The bits by which an entry of `magnitude`, near the ceiling or above, lowers the scale.
    #[inline(always)]
    pub fn step(self, exponent: i64, magnitude: i32) -> i32 {
        let to_big = (magnitude - R::BIG_EXPONENT).max(0);
        if !Self::underflows(exponent - i64::from(to_big)) {
            return to_big;
        }
        // High enough that its products with the least subnormal still have every digit.
        magnitude - (2 * R::FRACTION_BITS + 5).min(self.room - R::FRACTION_BITS)
    }
}
