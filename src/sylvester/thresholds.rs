//! The largest entry of A and B, and the thresholds that follow from it.

use super::side::Side;
use crate::kernel::per_vector;
use crate::scalar::{Element, Instructions, Real, Wide};
use crate::simd::{Simd, vectorized};
use crate::small::scalar_solver::smin_beside;
use crate::view::SchurView;
use bytemuck::{Zeroable, cast_slice};
use num_traits::Zero;

#[derive(Clone, Copy)]
pub struct Thresholds<R> {
    /// The binary exponent of the largest entry's modulus.
    pub largest_exponent: i32,
    /// A pivot that is no larger is replaced by this.
    pub smin: R,
    /// The vector solver may solve a cell whose pivots are sure to exceed this. It is at least `1 / BIG`, so that their
    /// reciprocals are finite. It is infinite if a sum of a few entries could overflow.
    pub safe_pivot: R,
}

impl<R: Real> Thresholds<R> {
    /// `None` if A or B holds an Inf or NaN.
    #[inline(always)]
    pub fn new<T: Element<Part = R>, S: Simd<R>>(simd: S, a: &Side<T>, b: &Side<T>) -> Option<Self> {
        let half_range = R::MAX_EXPONENT / 2;
        let mut largest = Wide::new(largest_modulus(simd, [a, b], R::one())?);
        // A complex entry's square may have left the range.
        if T::COMPLEX && (!largest.value.is_finite() || largest.binary_exponent() < R::FRACTION_BITS - half_range) {
            let exponent = if largest.value.is_finite() { R::MIN_EXPONENT + half_range } else { half_range + 3 };
            largest = Wide { value: largest_scaled_modulus(simd, [a, b], exponent)?, exponent };
        }
        let one_over_big = R::pow2(-R::BIG_EXPONENT);
        let smin = if largest.value.is_zero() { one_over_big } else { smin_beside(largest) };
        let is_near_overflow = largest.binary_exponent() >= R::MAX_EXPONENT - 8;
        let safe_pivot = if is_near_overflow { R::pow2(R::MAX_EXPONENT + 1) } else { smin.larger(one_over_big) };
        Some(Self { largest_exponent: largest.binary_exponent(), smin, safe_pivot })
    }

    /// An entry of X with `|re| + |im|` under two to this power cannot overflow in a product with an entry of A or B,
    /// whose modulus is under `2^(largest_exponent + 1)`.
    #[inline(always)]
    pub fn moderate_exponent(&self) -> i32 {
        R::MAX_EXPONENT - 2 - self.largest_exponent.clamp(0, R::MAX_EXPONENT)
    }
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
    let mut nan_if_not_finite = T::Part::zero();
    for side in sides {
        let form = *side.form;
        // The columns that are shorter than a vector.
        let short = form.n().min(width - 1);
        for j in 0..short {
            for entry in form.column(j) {
                let (re, im) = entry.times(factor).parts();
                largest = largest.larger(if T::COMPLEX { re * re + im * im } else { entry.abs1() });
                nan_if_not_finite = nan_if_not_finite + entry.times(Zero::zero()).abs1();
            }
        }
        if short < form.n() {
            let sizes = Sizes::of_columns(simd, &form, short, factor);
            largest = cast_slice::<_, T::Part>(&[sizes.largest]).iter().fold(largest, |most, &lane| most.larger(lane));
            nan_if_not_finite = nan_if_not_finite + simd.sum(sizes.nans);
        }
    }
    nan_if_not_finite.is_zero().then(|| if T::COMPLEX { largest.square_root() } else { largest })
}

/// What [`largest_modulus`] keeps, in each lane.
#[derive(Clone, Copy)]
struct Sizes<T: Element, S: Simd<T::Part>> {
    largest: S::Vector,
    nans: S::Vector,
}

impl<T: Element, S: Simd<T::Part>> Sizes<T, S> {
    /// Of the columns from `first` on, each of which fills a vector.
    #[inline(always)]
    fn of_columns(simd: S, form: &SchurView<T>, first: usize, factor: T::Part) -> Self {
        const ACCUMULATORS: usize = 4;
        let width = per_vector::<T, S>();
        let factor = simd.splat(factor);
        let mut sizes = [Self { largest: Zeroable::zeroed(), nans: Zeroable::zeroed() }; ACCUMULATORS];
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
            sizes[0].nans = simd.add(sizes[0].nans, sizes[k].nans);
        }
        sizes[0]
    }

    #[inline(always)]
    fn take(&mut self, simd: S, entries: S::Vector, factor: S::Vector) {
        let squares = simd.mul(simd.mul(entries, factor), simd.mul(entries, factor));
        let sizes = if T::COMPLEX { simd.add(squares, simd.swap_pairs(squares)) } else { simd.abs(entries) };
        self.largest = simd.larger(self.largest, sizes);
        self.nans = simd.mul_add(entries, Zeroable::zeroed(), self.nans);
    }
}
