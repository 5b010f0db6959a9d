//! Substitution a row at a time, which can deal with anything.

use super::Careful;
use super::descent::Descent;
use crate::kernel::wide_dot;
use crate::scalar::{Element, Fusion, Wide};
use crate::simd::{Simd, vectorized};
use crate::solve::status::ZeroPivot;
use crate::view::Op;
use core::ops::Range;

/// The most rows in a block.
pub const BLOCK: usize = 8;

impl<T: Element, S: Simd<T::Part>> Careful<'_, '_, T, S> {
    /// [`Self::solve_rows`] for a diagonal block. With transpose, those of its `sums` that overflowed are taken again.
    #[cold]
    #[inline(never)]
    pub fn solve_block(&mut self, done: usize, sums: &[T], spared: usize) -> Result<(), ZeroPivot> {
        let (a, x, steps) = (self.progress.a, &*self.x, done..done + sums.len());
        let mut heads = [Wide::new(T::zeroed()); BLOCK];
        for (head, step) in heads.iter_mut().zip(steps.clone()) {
            let j = a.unknown(step);
            head.value = sums[j - a.unknowns(steps.clone()).start];
            if !head.value.finite() && a.is_transposed() {
                let rows = a.unknowns(a.first_term(step)..done);
                *head =
                    Wide::difference(x[j], wide_dot(self.progress.simd, a.stored.segment(j, rows.clone()), &x[rows]));
            }
        }
        self.solve_rows(done, done, &heads[..sums.len()], spared)
    }

    /// Solves the equations after the first `done`. Each of `heads` is one's right-hand side, less its terms from the
    /// steps before `known`. All of `x` follows a change of scale, but for the pending entries before step `spared`.
    ///
    /// The operations are the fast loops' own and in their order, so that both round alike.
    #[cold]
    #[inline(never)]
    pub fn solve_rows(&mut self, known: usize, done: usize, heads: &[Wide<T>], spared: usize) -> Result<(), ZeroPivot> {
        let Self { progress, x } = self;
        vectorized!(progress.simd, || {
            let (a, mut descent) = (*progress.a, Descent::begin(progress));
            for (step, &head) in (done..).zip(heads) {
                let sum = subtract_terms(&a, x, known..step, head, descent.lowered(), S::FUSION);
                let solved = sum.over(a.pivot(step), S::FUSION);
                if descent.lets_pass(solved) {
                    x[a.unknown(step)] = solved.value;
                    continue;
                }
                if !solved.value.finite() {
                    progress.meet_non_finite(done)?;
                }
                let earlier = &mut x[a.unknowns(known..step)];
                x[a.unknown(step)] =
                    if progress.is_checking() { descent.make_way_for(solved, earlier) } else { solved.over_pow2(0) };
            }
            descent.end(progress, x, known..spared);
            Ok(())
        })
    }
}

/// `head / 2^lowered`, less the `terms` of the equation that follows them.
#[inline(always)]
fn subtract_terms<T: Element>(
    a: &Op<T>,
    x: &[T],
    terms: Range<usize>,
    head: Wide<T>,
    lowered: i32,
    fusion: Fusion,
) -> Wide<T> {
    let mut sum = head.over_pow2(lowered);
    for step in terms.clone() {
        sum = sum.minus_product(a.entry(terms.end, step), x[a.unknown(step)], fusion);
    }
    if sum.finite() {
        return Wide::new(sum);
    }
    let exponent = Wide::<T>::SUM_EXPONENT;
    let mut sum = head.over_pow2(lowered + exponent);
    for step in terms.clone() {
        sum = sum.minus_product(Wide::factor(a.entry(terms.end, step)), Wide::factor(x[a.unknown(step)]), fusion);
    }
    Wide { value: sum, exponent }
}
