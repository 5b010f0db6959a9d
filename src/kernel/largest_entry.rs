//! The largest entry of some Schur forms, and whether all are finite, in one read. LAPACK uses xLANGE for that.

use super::per_vector;
use crate::scalar::{Element, Instructions, Real};
use crate::simd::{Simd, inlined};
use crate::view::SchurView;
use bytemuck::{Zeroable, cast_slice};
use core::ops::Range;
use num_traits::{One, Zero};

/// The largest real or imaginary part; or with `MODULI`, the largest modulus of a complex entry times `factor`. `None`
/// if an entry is not finite.
#[inline(always)]
pub fn largest_entry<T: Element, S: Simd<T::Part>, const MODULI: bool>(
    simd: S,
    forms: &[&SchurView<T>],
    factor: T::Part,
) -> Option<T::Part> {
    let mut search = Search::<T, S, MODULI>::new(simd, factor);
    for &&form in forms {
        let short = form.n().min(per_vector::<T, S>() - 1);
        (0..short).for_each(|j| search.take_entries(form.column(j)));
        if short < form.n() {
            search.take_columns(
                short..form.n(),
                #[inline(always)]
                |j| form.column(j),
            );
        }
    }
    search.result()
}

/// The largest real or imaginary parts in a Schur form.
#[derive(Clone, Copy)]
pub struct LargestParts<R> {
    pub anywhere: R,
    /// No part above the diagonal blocks is larger. In a normal matrix it is tiny.
    pub coupling: R,
}

/// `None` if an entry is not finite.
#[inline(always)]
pub fn largest_parts<T: Element, S: Simd<T::Part>>(simd: S, form: &SchurView<T>) -> Option<LargestParts<T::Part>> {
    let mut above = Search::<T, S, false>::new(simd, One::one());
    let mut own = above;
    let mut above_block = inlined!(|j: usize| {
        let is_second_of_block = j > 0 && form.is_block_at(j - 1);
        let (above, in_block) = form.column(j).split_at(j - usize::from(is_second_of_block));
        own.take_entries(in_block);
        above
    });
    let short = form.n().min(per_vector::<T, S>() + 1);
    for j in 0..short {
        above.take_entries(above_block(j));
    }
    if short < form.n() {
        above.take_columns(short..form.n(), above_block);
    }
    let coupling = above.result()?;
    Some(LargestParts { anywhere: own.result()?.larger(coupling), coupling })
}

/// The largest of the entries that it has taken.
#[derive(Clone, Copy)]
struct Search<T: Element, S, const MODULI: bool> {
    simd: S,
    factor: T::Part,
    /// Of a modulus, the square.
    largest: T::Part,
    /// Zero times an Inf or NaN is a NaN, which sticks.
    nan_if_not_finite: T::Part,
}

impl<T: Element, S: Simd<T::Part>, const MODULI: bool> Search<T, S, MODULI> {
    #[inline(always)]
    fn new(simd: S, factor: T::Part) -> Self {
        Self { simd, factor, largest: Zero::zero(), nan_if_not_finite: Zero::zero() }
    }

    #[inline(always)]
    fn take_entries(&mut self, entries: &[T]) {
        for entry in entries {
            let (re, im) = entry.times(self.factor).parts();
            let largest_part = entry.parts().0.abs().larger(entry.parts().1.abs());
            self.largest = self.largest.larger(if T::COMPLEX && MODULI { re * re + im * im } else { largest_part });
            self.nan_if_not_finite = self.nan_if_not_finite + entry.times(Zero::zero()).abs1();
        }
    }

    /// Each `column` fills a vector at least.
    #[inline(always)]
    fn take_columns<'a>(&mut self, columns: Range<usize>, mut column: impl FnMut(usize) -> &'a [T]) {
        const ACCUMULATORS: usize = 4;
        let simd = self.simd;
        let width = per_vector::<T, S>();
        let factor = simd.splat(self.factor);
        let mut lanes = [Lanes::<T, S, MODULI> { largest: Zeroable::zeroed(), nans: Zeroable::zeroed() }; ACCUMULATORS];
        for j in columns {
            let column = column(j);
            // The last vector overlaps the others.
            lanes[1].take(simd, cast_slice(&column[column.len() - width..])[0], factor);
            let whole = &column[..(column.len() - 1) / width * width];
            let (chunks, rest) = cast_slice::<T, S::Vector>(whole).as_chunks::<ACCUMULATORS>();
            for chunk in chunks {
                for k in 0..ACCUMULATORS {
                    lanes[k].take(simd, chunk[k], factor);
                }
            }
            for &entries in rest {
                lanes[0].take(simd, entries, factor);
            }
        }
        for k in 1..ACCUMULATORS {
            lanes[0].largest = simd.larger(lanes[0].largest, lanes[k].largest);
            lanes[0].nans = simd.add(lanes[0].nans, lanes[k].nans);
        }
        self.largest = cast_slice(&[lanes[0].largest]).iter().fold(self.largest, |most, &lane| most.larger(lane));
        self.nan_if_not_finite = self.nan_if_not_finite + simd.sum(lanes[0].nans);
    }

    #[inline(always)]
    fn result(&self) -> Option<T::Part> {
        let is_finite = self.nan_if_not_finite.is_zero();
        is_finite.then(|| if T::COMPLEX && MODULI { self.largest.square_root() } else { self.largest })
    }
}

/// What a [`Search`] keeps, in each lane.
#[derive(Clone, Copy)]
struct Lanes<T: Element, S: Simd<T::Part>, const MODULI: bool> {
    largest: S::Vector,
    nans: S::Vector,
}

impl<T: Element, S: Simd<T::Part>, const MODULI: bool> Lanes<T, S, MODULI> {
    #[inline(always)]
    fn take(&mut self, simd: S, entries: S::Vector, factor: S::Vector) {
        let squares = simd.mul(simd.mul(entries, factor), simd.mul(entries, factor));
        let sizes = if T::COMPLEX && MODULI { simd.add(squares, simd.swap_pairs(squares)) } else { simd.abs(entries) };
        self.largest = simd.larger(sizes, self.largest);
        self.nans = simd.mul_add(entries, Zeroable::zeroed(), self.nans);
    }
}
