//! Sums of products for the overflow path. They can be taken at [`Wide::SUM_EXPONENT`], where none overflows.

use super::run_length;
use crate::scalar::{Element, Wide};
use crate::simd::{Simd, vectorized};
use crate::tuning;
use crate::view::View;
use core::ops::Range;

/// The dot product at [`Wide::SUM_EXPONENT`].
#[inline(never)]
pub fn wide_dot<T: Element, S: Simd<T::Part>>(simd: S, column: &[T], x: &[T]) -> T {
    const ACCUMULATORS: usize = 8;
    vectorized!(simd, || {
        let run = ACCUMULATORS * run_length(x.len() / ACCUMULATORS, tuning::WIDE_RUN);
        let mut total = T::zeroed();
        for (column, x) in column.chunks(run).zip(x.chunks(run)) {
            let (column, column_rest) = column.as_chunks::<ACCUMULATORS>();
            let (x, x_rest) = x.as_chunks::<ACCUMULATORS>();
            let mut negated = [T::zeroed(); ACCUMULATORS];
            for (a, x) in column.iter().zip(x) {
                for k in 0..ACCUMULATORS {
                    negated[k] = negated[k].minus_product(Wide::factor(a[k]), Wide::factor(x[k]), S::FUSION);
                }
            }
            for ((sum, &a), &x) in negated.iter_mut().zip(column_rest).zip(x_rest) {
                *sum = sum.minus_product(Wide::factor(a), Wide::factor(x), S::FUSION);
            }
            total = total.minus(negated.into_iter().fold(T::zeroed(), T::plus));
        }
        total
    })
}

/// `A[rows, columns] x[columns]` for at most `R` rows; with `WIDE`, at [`Wide::SUM_EXPONENT`].
#[inline(never)]
pub fn row_sums<T: Element, S: Simd<T::Part>, const R: usize, const WIDE: bool>(
    simd: S,
    a: &View<T>,
    rows: Range<usize>,
    columns: Range<usize>,
    x: &[T],
) -> [T; R] {
    let factor = |value| if WIDE { Wide::factor(value) } else { value };
    vectorized!(simd, || {
        let run = run_length(columns.len(), tuning::WIDE_RUN);
        let mut totals = [T::zeroed(); R];
        for start in columns.clone().step_by(run) {
            let mut negated = [T::zeroed(); R];
            for j in start..columns.end.min(start + run) {
                let stored = a.rows(j);
                let first = rows.start.max(stored.start);
                let segment = a.segment(j, first..rows.end.min(stored.end));
                let entries = segment.first_chunk::<R>().copied().unwrap_or_else(|| {
                    let mut padded = [T::zeroed(); R];
                    padded.iter_mut().skip(first - rows.start).zip(segment).for_each(|(slot, &a)| *slot = a);
                    padded
                });
                for r in 0..R {
                    negated[r] = negated[r].minus_product(factor(entries[r]), factor(x[j]), S::FUSION);
                }
            }
            for r in 0..R {
                totals[r] = totals[r].minus(negated[r]);
            }
        }
        totals
    })
}
