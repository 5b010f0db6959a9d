//! The norm of a triangular matrix, even where it is not representable.

use super::measure::{at_any_scale, modulus, sum_of_moduli};
use super::size::Size;
use crate::Norm;
use crate::kernel::largest_magnitude;
use crate::scalar::{Element, Real};
use crate::simd::Simd;
use crate::view::View;
use num_traits::{One, Zero};

/// `None` if the matrix holds an Inf or NaN. `work` has at least `n` entries.
pub fn norm<T: Element, S: Simd<T::Part>>(simd: S, a: &View<T>, norm: Norm, work: &mut [T]) -> Option<Size<T::Part>> {
    let sums = &mut bytemuck::cast_slice_mut(work)[..a.n()];
    let scaled_by = |factor| {
        simd.run(
            #[inline(always)]
            || largest_sum(*a, norm, factor, sums),
        )
    };
    let largest = |j| largest_magnitude(a.segment(j, a.rows(j))).max(diagonal(a, j).magnitude());
    at_any_scale(scaled_by, || (0..a.n()).map(largest).fold(i32::MIN, i32::max))
}

#[inline(always)]
fn diagonal<T: Element>(a: &View<T>, j: usize) -> T {
    a.pivot(j).unwrap_or(T::from_real(One::one()))
}

/// The norm of `a` times `factor`; not finite if any sum is not.
#[inline(always)]
fn largest_sum<T: Element>(a: View<T>, norm: Norm, factor: T::Part, sums: &mut [T::Part]) -> T::Part {
    for (j, sum) in sums.iter_mut().enumerate() {
        *sum = modulus(diagonal(&a, j).times(factor));
    }
    for j in 0..a.n() {
        let column = a.segment(j, a.rows(j));
        if norm == Norm::One {
            sums[j] = sums[j] + sum_of_moduli(column, factor);
        } else {
            for (sum, entry) in sums[a.rows(j)].iter_mut().zip(column) {
                *sum = *sum + modulus(entry.times(factor));
            }
        }
    }
    if largest_magnitude(sums) > T::Part::MAX_EXPONENT {
        return Real::NAN;
    }
    sums.iter().copied().fold(Zero::zero(), Real::larger)
}
