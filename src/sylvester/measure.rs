//! The largest entry of A and B, and the thresholds that follow from it.

use super::side::Side;
use crate::kernel::per_vector;
use crate::scalar::{Element, Instructions, Real, Wide};
use crate::simd::{Simd, vectorized};
use crate::small::scalar::smin_beside;
use crate::view::SchurView;
use bytemuck::{Zeroable, cast_slice};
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
    /// An entry of X whose parts are under two to this power cannot overflow in a product with an entry of A or B.
    #[inline(always)]
    pub fn large_magnitude(&self) -> i32 {
        // Each modulus is under twice its bound: 2^(magnitude + 1) and this.
        R::MAX_EXPONENT - 2 - self.magnitude.clamp(0, R::MAX_EXPONENT)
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
        largest = Wide { value: largest_scaled_modulus(simd, [a, b], exponent)?, exponent };
    }
    let least_pivot = if largest.value.is_zero() { tiny } else { smin_beside(largest) };
    let safe_pivot = if largest.magnitude() < high - 8 { least_pivot.larger(tiny) } else { Real::pow2(high + 1) };
    Some(Thresholds { magnitude: largest.magnitude(), least_pivot, safe_pivot })
}

#[cold]
#[inline(never)]
fn largest_scaled_modulus<T: Element, S: Simd<T::Part>>(
    simd: S,
    sides: [&Side<T>; 2],
    exponent: i32,
) -> Option<T::Part> {
    vectorized!(simd, || largest_modulus(simd, sides, Real::pow2(-exponent)))
}

/// Of the entries times `factor`, which a real type ignores. `None` if one is not finite.
#[inline(always)]
fn largest_modulus<T: Element, S: Simd<T::Part>>(simd: S, sides: [&Side<T>; 2], factor: T::Part) -> Option<T::Part> {
    let width = per_vector::<T, S>();
    let mut largest = T::Part::zero();
    // Zero times an Inf or NaN is a NaN, which sticks.
    let mut flaw = T::Part::zero();
    for side in sides {
        let form = *side.form;
        // The columns that are shorter than a vector.
        let short = form.n().min(width - 1);
        for j in 0..short {
            for entry in form.column(j) {
                let (re, im) = entry.times(factor).parts();
                largest = largest.larger(if T::COMPLEX { re * re + im * im } else { entry.abs1() });
                flaw = flaw + entry.times(Zero::zero()).abs1();
            }
        }
        if short < form.n() {
            let sizes = Sizes::of_columns(simd, &form, short, factor);
            largest = cast_slice::<_, T::Part>(&[sizes.largest]).iter().fold(largest, |most, &lane| most.larger(lane));
            flaw = flaw + simd.sum(sizes.flaws);
        }
    }
    flaw.is_zero().then(|| if T::COMPLEX { largest.square_root() } else { largest })
}

/// What [`largest_modulus`] keeps, in each lane.
#[derive(Clone, Copy)]
struct Sizes<T: Element, S: Simd<T::Part>> {
    largest: S::Vector,
    flaws: S::Vector,
}

impl<T: Element, S: Simd<T::Part>> Sizes<T, S> {
    /// Of the columns from `first` on, each of which fills a vector.
    #[inline(always)]
    fn of_columns(simd: S, form: &SchurView<T>, first: usize, factor: T::Part) -> Self {
        const ACCUMULATORS: usize = 4;
        let width = per_vector::<T, S>();
        let factor = simd.splat(factor);
        let mut sizes = [Self { largest: Zeroable::zeroed(), flaws: Zeroable::zeroed() }; ACCUMULATORS];
        for j in first..form.n() {
            let column = form.column(j);
            // The last vector overlaps the others.
            sizes[1].take(simd, cast_slice(&column[column.len() - width..])[0], factor);
            let whole = &column[..(column.len() - 1) / width * width];
            let (groups, rest) = cast_slice::<T, S::Vector>(whole).as_chunks::<ACCUMULATORS>();
            for group in groups {
                for k in 0..ACCUMULATORS {
                    sizes[k].take(simd, group[k], factor);
                }
            }
            for &entries in rest {
                sizes[0].take(simd, entries, factor);
            }
        }
        for k in 1..ACCUMULATORS {
            sizes[0].largest = simd.larger(sizes[0].largest, sizes[k].largest);
            sizes[0].flaws = simd.add(sizes[0].flaws, sizes[k].flaws);
        }
        sizes[0]
    }

    #[inline(always)]
    fn take(&mut self, simd: S, entries: S::Vector, factor: S::Vector) {
        let squares = simd.mul(simd.mul(entries, factor), simd.mul(entries, factor));
        let sizes = if T::COMPLEX { simd.add(squares, simd.swap_pairs(squares)) } else { simd.abs(entries) };
        self.largest = simd.larger(self.largest, sizes);
        self.flaws = simd.mul_add(entries, Zeroable::zeroed(), self.flaws);
    }
}
