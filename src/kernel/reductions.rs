//! Sizes of one vector.

use super::per_vector;
use crate::scalar::Element;
use crate::simd::Simd;
use num_traits::Zero;

/// The sum of `|re| + |im|`.
#[inline(always)]
pub fn norm<T: Element, S: Simd<T::Part>>(simd: S, column: &[T]) -> T::Part {
    const ACCUMULATORS: usize = 4;
    let (in_vectors, remainder) = column.split_at(column.len() - column.len() % per_vector::<T, S>());
    let (chunks, rest) = bytemuck::cast_slice::<T, S::Vector>(in_vectors).as_chunks::<ACCUMULATORS>();
    let mut sums = [simd.splat(Zero::zero()); ACCUMULATORS];
    for chunk in chunks {
        for k in 0..ACCUMULATORS {
            sums[k] = simd.add(sums[k], simd.abs(chunk[k]));
        }
    }
    let mut total = simd.add(simd.add(sums[0], sums[1]), simd.add(sums[2], sums[3]));
    for &vector in rest {
        total = simd.add(total, simd.abs(vector));
    }
    remainder.iter().fold(simd.sum(total), |sum, entry| sum + entry.abs1())
}

/// The largest [`Element::binary_exponent`], or that of zero if there are no values.
#[inline(always)]
pub fn largest_exponent<T: Element>(values: &[T]) -> i32 {
    let mut largest = T::zeroed().binary_exponent();
    for value in values {
        largest = largest.max(value.binary_exponent());
    }
    largest
}
