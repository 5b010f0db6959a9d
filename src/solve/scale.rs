//! The scale, kept as an integer exponent, and the rescaling of `x` that changes it.

use crate::Outcome;
use crate::kernel::largest_magnitude;
use crate::scalar::{Element, Real};
use std::ops::Range;

/// How many bits a solved entry may grow past `BIG` before a rescale. The rest of the range is
/// left for the panel in progress.
pub const fn headroom<R: Real>() -> i32 {
    (R::MAX_EXPONENT - R::BIG_EXPONENT) * 2 / 3
}

/// `x` holds its true values times `2^exponent`.
pub struct Scale {
    exponent: i64,
    /// The entries that were not zero at the last rescale lie in this range.
    live: Range<usize>,
}

impl Scale {
    #[inline(always)]
    pub fn one(n: usize) -> Self {
        Self { exponent: 0, live: 0..n }
    }

    /// Divides `x` by at least `2^bits`. Whatever substitution has written since the last call
    /// lies between the old live range and the far end of `touched`.
    ///
    /// A bounded number of steps takes any entry to zero, and zeros leave the live range. So all
    /// the rescales of a solve together cost a bounded amount per entry.
    #[inline(always)]
    pub fn step_down<T: Element>(&mut self, x: &mut [T], touched: Range<usize>, bits: i32) {
        // The first steps are the smallest that will do, so that little underflows needlessly.
        let mut bits = bits.max((-self.exponent).clamp(1, headroom::<T::Part>().into()) as i32);
        if self.exponent < T::Part::MIN_EXPONENT.into() {
            // SCALE will be zero and only a direction is left to find: step rarely.
            bits += T::Part::BIG_EXPONENT / 2;
        }
        self.exponent -= i64::from(bits);
        let live = &mut self.live;
        *live = live.start.min(touched.start)..live.end.max(touched.end);
        shift(&mut x[live.clone()], (-bits).into());
        while live.start < touched.start && x[live.start].vanishes() {
            live.start += 1;
        }
        while live.end > touched.end && x[live.end - 1].vanishes() {
            live.end -= 1;
        }
    }

    /// Moves a finite `x` to the largest scale, at most 1, at which no part exceeds `BIG`.
    #[inline(always)]
    pub fn settle<T: Element>(&self, x: &mut [T]) -> Outcome {
        let exponent = match ceil_log2_of_largest(bytemuck::cast_slice::<T, T::Part>(x)) {
            Some(largest) => (self.exponent + i64::from(T::Part::BIG_EXPONENT - largest)).min(0),
            None => 0,
        };
        shift(x, exponent - self.exponent);
        if exponent == 0 { Outcome::Unscaled } else { Outcome::Scaled { exponent } }
    }

    /// Moves `x` back to scale 1, overflow or not.
    #[inline(always)]
    pub fn undo<T: Element>(&self, x: &mut [T]) {
        shift(x, -self.exponent);
    }
}

/// The least `e` with every `|part| <= 2^e`, or `None` if all are zero.
#[inline(always)]
fn ceil_log2_of_largest<R: Real>(parts: &[R]) -> Option<i32> {
    // The exponent fields narrow the answer to two values, in loops that vectorise.
    let field = largest_magnitude(parts);
    if field > -R::MAX_EXPONENT {
        let exceeds = parts.iter().fold(false, |any, part| any | (part.abs() > R::pow2(field)));
        return Some(field + i32::from(exceeds));
    }
    let largest = parts.iter().fold(R::zero(), |largest, part| largest.max(part.abs()));
    let (fraction, exponent) = largest.split();
    (!largest.is_zero()).then(|| exponent - i32::from(fraction == R::pow2(-1)))
}

/// Multiplies `x` by `2^bits`, in as many factors as it takes for each to be a normal number.
#[inline(always)]
fn shift<T: Element>(x: &mut [T], bits: i64) {
    let widest = i64::from(T::Part::MAX_EXPONENT - 1);
    // Three factors take every nonzero number out of range, so more would change nothing.
    let mut bits = bits.clamp(-3 * widest, 3 * widest);
    while bits != 0 {
        let now = bits.clamp(-widest, widest);
        let factor = T::Part::pow2(now as i32);
        for part in bytemuck::cast_slice_mut::<T, T::Part>(x) {
            *part = *part * factor;
        }
        bits -= now;
    }
}
