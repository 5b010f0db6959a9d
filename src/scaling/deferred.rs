//! The rescalings that the rows outside the present K block have yet to get. They get them all in one.

use super::lane_rescaling::{LaneRescaling, LaneRow, LaneSet, MOST_LANES};
use super::rescaling::Rescaling;
use crate::kernel::per_vector;
use crate::scalar::Element;
use crate::simd::{Simd, vectorized};

pub struct DeferredRescalings {
    /// By how many bits each lane's scale has dropped since the K block began.
    bits: [i32; MOST_LANES],
    /// At least one lane of each strip in which any has.
    lanes: LaneSet,
}

impl DeferredRescalings {
    pub const NONE: Self = Self { bits: [0; MOST_LANES], lanes: 0 };

    #[inline(always)]
    pub fn is_empty(&self) -> bool {
        self.lanes == 0
    }

    /// Some lanes of one strip, from `first_lane` on, have dropped by these `bits`.
    #[inline(always)]
    pub fn add(&mut self, first_lane: usize, bits: &[i32]) {
        self.bits[first_lane..].iter_mut().zip(bits).for_each(|(total, bits)| *total += bits);
        self.lanes |= 1 << first_lane;
    }

    /// Brings some `rows` of that `strip` to the present scale. `rescaling` says how, for a lane and its bits.
    #[inline(always)]
    pub fn apply<T: Element, S: Simd<T::Part>, const V: usize>(
        &self,
        simd: S,
        strip: usize,
        rows: &mut [LaneRow<T, S, V>],
        rescaling: impl Fn(usize, i32) -> Rescaling<T::Part>,
    ) {
        let width = V * per_vector::<T, S>();
        let first_lane = strip * width;
        if self.lanes >> first_lane & ((1 << width) - 1) != 0 {
            rescale::<T, S, V>(simd, rows, |offset| rescaling(first_lane + offset, self.bits[first_lane + offset]));
        }
    }

    /// Every row has had them.
    #[inline(always)]
    pub fn clear(&mut self) {
        if !self.is_empty() {
            *self = Self::NONE;
        }
    }
}

#[inline(never)]
fn rescale<T: Element, S: Simd<T::Part>, const V: usize>(
    simd: S,
    rows: &mut [LaneRow<T, S, V>],
    of_lane: impl Fn(usize) -> Rescaling<T::Part>,
) {
    vectorized!(simd, || LaneRescaling::from_fn::<T, S>(simd, of_lane).apply::<T, S>(simd, rows));
}
