//! The largest entry of some Schur forms, and whether all are finite, in one read. LAPACK uses xLANGE for that.

use super::per_vector;
use crate::scalar::{Element, Instructions, Real};
use crate::simd::Simd;
use crate::view::SchurView;
use bytemuck::{Zeroable, cast_slice};
use num_traits::Zero;

/// The largest real or imaginary part; or with `MODULI`, the largest modulus of a complex entry times `factor`. `None`
/// if an entry is not finite.
#[inline(always)]
pub fn largest_entry<T: Element, S: Simd<T::Part>, const MODULI: bool>(
    simd: S,
    forms: &[&SchurView<T>],
    factor: T::Part,
) -> Option<T::Part> {
    let width = per_vector::<T, S>();
    let mut largest = T::Part::zero();
    // Zero times an Inf or NaN is a NaN, which sticks.
    let mut nan_if_not_finite = T::Part::zero();
    for &&form in forms {
        // The columns that are shorter than a vector.
        let short = form.n().min(width - 1);
        for j in 0..short {
            for entry in form.column(j) {
                let (re, im) = entry.times(factor).parts();
                largest = largest.larger(if T::COMPLEX && MODULI {
                    re * re + im * im
                } else {
                    entry.parts().0.abs().larger(entry.parts().1.abs())
                });
                nan_if_not_finite = nan_if_not_finite + entry.times(Zero::zero()).abs1();
            }
        }
        if short < form.n() {
            let sizes = LaneSizes::<T, S, MODULI>::of_columns(simd, &form, short, factor);
            largest = cast_slice::<_, T::Part>(&[sizes.largest]).iter().fold(largest, |most, &lane| most.larger(lane));
            nan_if_not_finite = nan_if_not_finite + simd.sum(sizes.nans);
        }
    }
    nan_if_not_finite.is_zero().then(|| if T::COMPLEX && MODULI { largest.square_root() } else { largest })
}

/// What [`largest_entry`] keeps, in each lane.
#[derive(Clone, Copy)]
struct LaneSizes<T: Element, S: Simd<T::Part>, const MODULI: bool> {
    largest: S::Vector,
    nans: S::Vector,
}

impl<T: Element, S: Simd<T::Part>, const MODULI: bool> LaneSizes<T, S, MODULI> {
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
        let sizes = if T::COMPLEX && MODULI { simd.add(squares, simd.swap_pairs(squares)) } else { simd.abs(entries) };
        self.largest = simd.larger(sizes, self.largest);
        self.nans = simd.mul_add(entries, Zeroable::zeroed(), self.nans);
    }
}
