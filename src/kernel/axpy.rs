//! BLAS's AXPY, with next to no set-up: most of its calls are short.

use super::lane_substitution::subtract_multiple;
use super::shapes::per_vector;
use crate::scalar::Element;
use crate::simd::Simd;
use bytemuck::{cast_slice, cast_slice_mut};

/// `y -= factor column`.
#[inline(always)]
pub fn minus_axpy<T: Element, S: Simd<T::Part>>(simd: S, y: &mut [T], column: &[T], factor: T) {
    let remainder = column.len() % per_vector::<T, S>();
    let (column, last) = column.split_at(column.len() - remainder);
    let (y, last_sums) = y.split_at_mut(column.len());
    let last_sums = &mut last_sums[..remainder];
    // With a constant bound this unrolls. Otherwise it would be vectorised, with a set-up that costs more than its work.
    for i in 0..per_vector::<T, S>() - 1 {
        if i == remainder {
            break;
        }
        last_sums[i] = last_sums[i].minus_product(last[i], factor, S::FUSION);
    }
    for (sums, &entries) in cast_slice_mut::<T, S::Vector>(y).iter_mut().zip(cast_slice(column)) {
        *sums = subtract_multiple::<T, S>(simd, *sums, factor, entries);
    }
}
