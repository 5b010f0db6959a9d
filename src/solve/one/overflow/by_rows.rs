//! Substitution a row at a time, which can deal with anything.

use super::recovery::Recovery;
use crate::kernel::wide_dot;
use crate::scalar::{Element, Fusion, Wide};
use crate::simd::{Simd, vectorized};
use crate::solve::pivots::ZeroPivot;
use crate::view::Op;
use core::ops::Range;

/// The most rows in a diagonal block.
pub const BLOCK_ROWS: usize = 8;

impl<T: Element, S: Simd<T::Part>> Recovery<'_, '_, T, S> {
    /// [`Self::solve_rows`] for a diagonal block. With transpose, those of its `sums` that overflowed are taken again.
    #[cold]
    #[inline(never)]
    pub fn solve_block(&mut self, done: usize, sums: &[T], skipped_end: usize) -> Result<(), ZeroPivot> {
        let a = self.progress.a;
        let x = &*self.x;
        let steps = done..done + sums.len();
        let mut wide_sums = [Wide::new(T::zeroed()); BLOCK_ROWS];
        for (sum, step) in wide_sums.iter_mut().zip(steps.clone()) {
            let j = a.unknown(step);
            sum.value = sums[j - a.unknowns(steps.clone()).start];
            if !sum.value.is_finite() && a.is_transposed() {
                // b(j) - A(rows, j)^T x(rows)
                let rows = a.unknowns(a.first_term(step)..done);
                let dot = wide_dot(self.progress.simd, a.stored.segment(j, rows.clone()), &x[rows]);
                *sum = Wide::difference(x[j], dot);
            }
        }
        self.solve_rows(done, done, &wide_sums[..sums.len()], skipped_end)
    }

    /// Solves the equations after the first `done`. Each of `sums` is one's right-hand side, less its terms from the
    /// steps before `first_term`. The pending steps before `skipped_end` are [not rescaled](Self::end_block).
    ///
    /// The operations are the fast loops' own and in their order, so that both round alike.
    #[cold]
    #[inline(never)]
    pub fn solve_rows(
        &mut self,
        first_term: usize,
        done: usize,
        sums: &[Wide<T>],
        skipped_end: usize,
    ) -> Result<(), ZeroPivot> {
        vectorized!(self.progress.simd, || {
            let a = self.progress.a;
            let mut scale = self.begin_block();
            for (step, &sum) in (done..).zip(sums) {
                // x(i) = (sum - op(A)(i, terms) x(terms)) / A(i, i)
                let sum = subtract_terms(a, self.x, first_term..step, sum, scale.lowered(), S::FUSION);
                let solved = sum.over(a.pivot(step), S::FUSION);
                if scale.accepts(solved) {
                    self.x[a.unknown(step)] = solved.value;
                    continue;
                }
                if !solved.value.is_finite() {
                    self.meet_non_finite(done)?;
                }
                let terms = &mut self.x[a.unknowns(first_term..step)];
                self.x[a.unknown(step)] =
                    if self.progress.check.is_on() { scale.lower_for(solved, terms) } else { solved.over_pow2(0) };
            }
            self.end_block(scale, first_term..skipped_end);
            Ok(())
        })
    }
}

/// `start / 2^lowered`, less the `terms` of the equation that follows them.
#[inline(always)]
fn subtract_terms<T: Element>(
    a: &Op<T>,
    x: &[T],
    terms: Range<usize>,
    start: Wide<T>,
    lowered: i32,
    fusion: Fusion,
) -> Wide<T> {
    let sum = subtract_products(a, x, terms.clone(), start.over_pow2(lowered), |plain| plain, fusion);
    if sum.is_finite() {
        return Wide::new(sum);
    }
    let exponent = Wide::<T>::SUM_EXPONENT;
    let start = start.over_pow2(lowered + exponent);
    Wide { value: subtract_products(a, x, terms, start, Wide::factor, fusion), exponent }
}

/// The same in plain numbers, with both factors of each product through `scaled`.
#[inline(always)]
fn subtract_products<T: Element>(
    a: &Op<T>,
    x: &[T],
    terms: Range<usize>,
    start: T,
    scaled: impl Fn(T) -> T,
    fusion: Fusion,
) -> T {
    let equation = terms.end;
    let mut sum = start;
    for step in terms {
        sum = sum.minus_product(scaled(a.entry(equation, step)), scaled(x[a.unknown(step)]), fusion);
    }
    sum
}
