//! Skipping unknowns that are zero.
//!
//! A sum that is zero gives an unknown that is zero, and that adds nothing to any later equation. But zero times an Inf or
//! NaN has to show, and so does a zero pivot. So only columns that are known to be finite are skipped, and their pivots are
//! still read. Skipping never regroups a sum, so it changes nothing but the sign of a zero.

use super::pivots::PivotExponents;
use crate::scalar::Element;
use crate::view::Op;
use core::ops::Range;
use num_traits::Zero;

/// The entries that are compared with zero at a time.
const CHUNK: usize = 8;

/// What is known of a matrix, that lets a solve skip its columns.
#[derive(Clone, Copy)]
pub struct Skippable<'n, R> {
    finite_columns: FiniteColumns<'n, R>,
    /// Every pivot is finite, and none is zero.
    pub are_pivots_regular: bool,
}

/// The columns that hold no Inf or NaN off the diagonal.
#[derive(Clone, Copy)]
enum FiniteColumns<'n, R> {
    Unknown,
    ByNorms(&'n [R]),
    All,
}

impl<'n, R> Skippable<'n, R> {
    pub const NOTHING: Self = Self { finite_columns: FiniteColumns::Unknown, are_pivots_regular: false };
    /// For a finite matrix without a zero pivot.
    pub const EVERYTHING: Self = Self { finite_columns: FiniteColumns::All, are_pivots_regular: true };

    /// NORMIN = 'Y': the columns whose norm is finite. `norms` is empty for a null CNORM.
    #[cfg_attr(not(feature = "capi"), allow(dead_code, reason = "only the C routines are given norms"))]
    pub fn by_norms(norms: &'n [R]) -> Self {
        Self { finite_columns: FiniteColumns::ByNorms(norms), are_pivots_regular: false }
    }

    pub fn is_by_norms(&self) -> bool {
        matches!(self.finite_columns, FiniteColumns::ByNorms(_))
    }
}

impl<R: Element> Skippable<'_, R> {
    #[inline(always)]
    pub fn are_finite(&self, columns: Range<usize>) -> bool {
        match self.finite_columns {
            FiniteColumns::Unknown => false,
            FiniteColumns::ByNorms(norms) => {
                norms.get(columns).is_some_and(|norms| norms.iter().fold(true, |all, norm| all & norm.is_finite()))
            }
            FiniteColumns::All => true,
        }
    }

    /// How many of `steps`, from the first on, solve to zero with no arithmetic. Their `sums` are in the order of memory.
    #[inline(always)]
    pub fn leading_zeros<T: Element<Part = R>>(&self, a: &Op<T>, steps: Range<usize>, sums: &[T]) -> usize {
        // This is all that a dense solve pays.
        let first = if a.is_forward() { sums.first() } else { sums.last() };
        if first.is_some_and(|sum| sum.is_zero()) { self.count(a, steps.start, sums) } else { 0 }
    }

    #[inline(never)]
    fn count<T: Element<Part = R>>(&self, a: &Op<T>, first_step: usize, sums: &[T]) -> usize {
        if !self.are_finite(a.unknowns(first_step..first_step + 1)) {
            return 0;
        }
        let zeros = if a.is_forward() {
            let whole = CHUNK * sums.as_chunks::<CHUNK>().0.iter().take_while(|chunk| are_zero(*chunk)).count();
            whole + sums[whole..].iter().take_while(|sum| sum.is_zero()).count()
        } else {
            let whole = CHUNK * sums.as_rchunks::<CHUNK>().1.iter().rev().take_while(|chunk| are_zero(*chunk)).count();
            whole + sums[..sums.len() - whole].iter().rev().take_while(|sum| sum.is_zero()).count()
        };
        let columns = a.unknowns(first_step..first_step + zeros);
        let are_pivots_regular =
            self.are_pivots_regular || PivotExponents::of(&a.stored, columns.clone()).are_normal::<T>();
        if are_pivots_regular && self.are_finite(columns) { zeros } else { 0 }
    }
}

#[inline(always)]
pub fn are_zero<T: Element>(entries: &[T]) -> bool {
    bytemuck::cast_slice::<T, T::Part>(entries).iter().fold(true, |all, part| all & part.is_zero())
}
