//! The largest entry of A and B, and the thresholds that follow from it.

use super::side::Side;
use crate::kernel::per_vector;
use crate::scalar::{Element, Instructions, Real, Wide};
use crate::simd::{Simd, vectorized};
use bytemuck::cast_slice;
use num_traits::{One, Zero};

#[derive(Clone, Copy)]
pub struct Thresholds<R> {
    /// Of the largest entry.
    pub magnitude: i32,
    /// A pivot that is no larger is replaced by this.
    pub least_pivot: R,
    /// The vector kernels may solve a cell whose pivots are sure to exceed this. It also keeps them from both ends
    /// of the range.
    pub safe_pivot: R,
}

impl<R: Real> Thresholds<R> {
    /// `eps` times `largest`, and at least `u`.
    #[inline(always)]
    pub fn least_beside(largest: Wide<R>) -> R {
        largest.over_pow2(R::FRACTION_BITS).larger(R::pow2(R::MIN_EXPONENT))
    }
}

/// `None` if A or B holds an Inf or NaN.
#[inline(always)]
pub fn thresholds<T: Element, S: Simd<T::Part>>(simd: S, a: &Side<T>, b: &Side<T>) -> Option<Thresholds<T::Part>> {
    let (high, tiny) = (T::Part::MAX_EXPONENT, T::Part::pow2(-T::Part::BIG_EXPONENT));
    let mut largest = Wide::new(largest_modulus(simd, [a, b], One::one())?);
    // A complex entry's square may have left the range.
    if T::COMPLEX && (!largest.value.is_finite() || largest.magnitude() < T::Part::FRACTION_BITS - high / 2) {
        let exponent = if largest.value.is_finite() { T::Part::MIN_EXPONENT + high / 2 } else { high / 2 + 3 };
        largest = Wide { value: largest_modulus(simd, [a, b], Real::pow2(-exponent))?, exponent };
    }
    let least_pivot = if largest.value.is_zero() { tiny } else { Thresholds::least_beside(largest) };
    let safe_pivot = if largest.magnitude() < high - 8 { least_pivot.larger(tiny) } else { Real::pow2(high + 1) };
    Some(Thresholds { magnitude: largest.magnitude(), least_pivot, safe_pivot })
}

/// Of the entries times `factor`, which a real type ignores. `None` if one is not finite.
#[inline(never)]
fn largest_modulus<T: Element, S: Simd<T::Part>>(simd: S, sides: [&Side<T>; 2], factor: T::Part) -> Option<T::Part> {
    const CHAINS: usize = 4;
    vectorized!(simd, || {
        let (zero, factors) = (simd.splat(Zero::zero()), simd.splat(factor));
        // Zero times an Inf or NaN is a NaN, which sticks.
        let (mut tops, mut flaws) = ([zero; CHAINS], [zero; CHAINS]);
        let (mut top, mut flaw) = (T::Part::zero(), T::Part::zero());
        macro_rules! take {
            ($chain:expr, $entries:expr) => {{
                let squares = simd.mul(simd.mul($entries, factors), simd.mul($entries, factors));
                let sizes = if T::COMPLEX { simd.add(squares, simd.swap_pairs(squares)) } else { simd.abs($entries) };
                tops[$chain] = simd.larger(tops[$chain], sizes);
                flaws[$chain] = simd.mul_add($entries, zero, flaws[$chain]);
            }};
        }
        for side in sides {
            for j in 0..side.n() {
                let column = side.form.column(j);
                let (body, fringe) = column.split_at(column.len() - column.len() % per_vector::<T, S>());
                let (groups, rest) = cast_slice::<T, S::Vector>(body).as_chunks::<CHAINS>();
                for group in groups {
                    for chain in 0..CHAINS {
                        take!(chain, group[chain]);
                    }
                }
                for &entries in rest {
                    take!(0, entries);
                }
                for entry in fringe {
                    let (re, im) = entry.times(factor).parts();
                    top = top.larger(if T::COMPLEX { re * re + im * im } else { entry.abs1() });
                    flaw = flaw + entry.times(Zero::zero()).abs1();
                }
            }
        }
        for chain in 1..CHAINS {
            (tops[0], flaws[0]) = (simd.larger(tops[0], tops[chain]), simd.add(flaws[0], flaws[chain]));
        }
        let top = cast_slice::<_, T::Part>(&[tops[0]]).iter().fold(top, |top, &lane| top.larger(lane));
        (flaw + simd.sum(flaws[0])).is_zero().then(|| if T::COMPLEX { top.square_root() } else { top })
    })
}
