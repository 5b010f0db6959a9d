//! Measures of one vector.

use super::per_vector;
use crate::scalar::Element;
use crate::simd::Simd;
use num_traits::Zero;

/// The sum of `|re| + |im|`.
#[inline(always)]
pub fn norm<T: Element, S: Simd<T::Part>>(simd: S, column: &[T]) -> T::Part {
    const CHAINS: usize = 4;
    let (body, fringe) = column.split_at(column.len() - column.len() % per_vector::<T, S>());
    let (groups, rest) = bytemuck::cast_slice::<T, S::Vector>(body).as_chunks::<CHAINS>();
    let mut sums = [simd.splat(Zero::zero()); CHAINS];
    for group in groups {
        for chain in 0..CHAINS {
            sums[chain] = simd.add(sums[chain], simd.abs(group[chain]));
        }
    }
    let mut total = simd.add(simd.add(sums[0], sums[1]), simd.add(sums[2], sums[3]));
    for &vector in rest {
        total = simd.add(total, simd.abs(vector));
    }
    fringe.iter().fold(simd.sum(total), |sum, entry| sum + entry.abs1())
}

/// The largest [`Element::magnitude`], or that of zero if there are no values.
#[inline(always)]
pub fn largest_magnitude<T: Element>(values: &[T]) -> i32 {
    let mut largest = T::zeroed().magnitude();
    for value in values {
        largest = largest.max(value.magnitude());
    }
    largest
}
