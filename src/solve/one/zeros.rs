//! Skipping unknowns that are zero.
//!
//! A sum that is zero gives an unknown that is zero, and that adds nothing to any later equation. But zero times an Inf or
//! NaN has to show, and so does a zero pivot. So only columns that are known to be finite are skipped, and their pivots are
//! still read. Skipping never regroups a sum, so it changes nothing but the sign of a zero.

use crate::scalar::Element;
use crate::solve::norms::FiniteColumns;
use crate::solve::zero_pivot::{ZeroPivot, check_pivots};
use crate::view::Op;
use core::ops::Range;

/// What is known of a matrix, that lets a solve skip its columns.
#[derive(Clone, Copy)]
pub struct Skippable<'n, R> {
    pub finite_columns: FiniteColumns<'n, R>,
    /// Every pivot is finite, and none is zero.
    are_pivots_regular: bool,
}

impl<'n, R: Element> Skippable<'n, R> {
    #[inline(always)]
    pub fn new(finite_columns: FiniteColumns<'n, R>) -> Self {
        Self { finite_columns, are_pivots_regular: matches!(finite_columns, FiniteColumns::AllWithPivots) }
    }

    /// Reads the whole diagonal, unless it is known already.
    #[inline(never)]
    pub fn search_pivots<T: Element<Part = R>>(&mut self, a: &Op<T>) -> Result<(), ZeroPivot> {
        self.are_pivots_regular = self.are_pivots_regular || (0..a.n()).all(|j| is_regular(a.stored.pivot(j)));
        if self.are_pivots_regular { Ok(()) } else { check_pivots(a, 0) }
    }

    /// How many of `steps`, from the first on, solve to zero with no arithmetic. Their `sums` are in the order of memory.
    #[inline(always)]
    pub fn leading_zeros<T: Element<Part = R>>(&self, a: &Op<T>, steps: Range<usize>, sums: &[T]) -> usize {
        // This is all that a dense solve pays.
        let first = if a.is_forward() { sums.first() } else { sums.last() };
        if first.is_some_and(|sum| sum.is_zero()) { self.count(a, steps, sums) } else { 0 }
    }

    #[inline(never)]
    fn count<T: Element<Part = R>>(&self, a: &Op<T>, steps: Range<usize>, sums: &[T]) -> usize {
        let is_skipped = |(j, sum): &(usize, &T)| {
            sum.is_zero()
                && self.finite_columns.include(*j..j + 1)
                && (self.are_pivots_regular || is_regular(a.stored.pivot(*j)))
        };
        let columns = a.unknowns(steps).zip(sums);
        if a.is_forward() {
            columns.take_while(is_skipped).count()
        } else {
            columns.rev().take_while(is_skipped).count()
        }
    }
}

#[inline(always)]
fn is_regular<T: Element>(pivot: Option<T>) -> bool {
    pivot.is_none_or(|pivot| pivot.is_finite() && !pivot.is_zero())
}
