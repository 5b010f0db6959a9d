//! The rescalings that a batch's rows outside the present K block have yet to get. They get them all in one.

use super::batch::{Row, width};
use crate::scalar::Element;
use crate::scaling::{EigenvectorLimits, LaneRescaling, MOST_LANES};
use crate::simd::{Simd, vectorized};

pub struct PendingRescalings {
    /// By how many bits each lane's scale has dropped since the K block began.
    bits: [i32; MOST_LANES],
    /// A bit for each lane group in which any has.
    groups: u64,
}

impl PendingRescalings {
    pub const NONE: Self = Self { bits: [0; MOST_LANES], groups: 0 };

    #[inline(always)]
    pub fn is_empty(&self) -> bool {
        self.groups == 0
    }

    /// The lanes of that `group` have dropped by these `bits`.
    #[inline(always)]
    pub fn add(&mut self, group: usize, bits: &[i32]) {
        self.bits[group * bits.len()..].iter_mut().zip(bits).for_each(|(total, bits)| *total += bits);
        self.groups |= 1 << group;
    }

    /// Brings some `rows` of that `group` to the present scale.
    #[inline(always)]
    pub fn apply<T: Element, S: Simd<T::Part>>(
        &self,
        simd: S,
        limits: EigenvectorLimits<T::Part>,
        group: usize,
        rows: &mut [Row<T, S>],
    ) {
        const { assert!(MOST_LANES / width::<T, S>() <= u64::BITS as usize) };
        if self.groups >> group & 1 == 1 {
            rescale::<T, S>(simd, limits, &self.bits[group * width::<T, S>()..], rows);
        }
    }
}

#[inline(never)]
fn rescale<T: Element, S: Simd<T::Part>>(
    simd: S,
    limits: EigenvectorLimits<T::Part>,
    bits: &[i32],
    rows: &mut [Row<T, S>],
) {
    vectorized!(simd, || rescaling::<T, S>(simd, limits, bits).apply::<T, S>(simd, rows));
}

/// Division of each lane of a group by two to the power of its `bits`.
#[inline(always)]
pub fn rescaling<T: Element, S: Simd<T::Part>>(
    simd: S,
    limits: EigenvectorLimits<T::Part>,
    bits: &[i32],
) -> LaneRescaling<Row<T, S>> {
    let mut rescaling = LaneRescaling::identity::<T, S>(simd);
    for (offset, &bits) in bits[..width::<T, S>()].iter().enumerate() {
        rescaling.set::<T>(offset, limits.rescaling(bits));
    }
    rescaling
}
