//! Without transpose, the way on when a pending equation's sum overflows.
//!
//! While every row counts, lowering the scale for that sum could lose an entry, and `x` has no room for an exponent
//! beside each sum. So the equations are summed a block at a time, when their turn comes. That reads across the
//! columns and is slower, but only huge entries of `A` or `b` lead here.

use super::by_rows::BLOCK_ROWS;
use super::recovery::Recovery;
use crate::kernel::{largest_exponent, row_sums};
use crate::scalar::{Element, Real, Wide};
use crate::scaling::SolutionLimits;
use crate::simd::{Simd, vectorized};
use crate::solve::one::pending;
use crate::solve::pivots::ZeroPivot;
use crate::tuning::GROUP_COLUMNS;
use crate::view::Buffer;
use core::ops::Range;

/// The largest binary exponents in an update that overflowed.
struct UpdateSizes {
    /// Of an entry of A.
    entry: i32,
    /// Of such an entry plus that of the unknown that it multiplies, or 0.
    product: i32,
}

impl<T: Element, S: Simd<T::Part>> Recovery<'_, '_, T, S> {
    /// Solves on after `group`, whose terms the equations from `first_outdated` on still lack. Returns the step at which every
    /// pending equation is up to date again.
    #[cold]
    #[inline(never)]
    pub fn redo_update<Sweep: Simd<T::Part, Short = S>>(
        &mut self,
        simd: Sweep,
        group: Range<usize>,
        first_outdated: usize,
        buffer: &mut Buffer,
    ) -> Result<usize, ZeroPivot> {
        let a = self.progress.a;
        let mut done = group.end;
        let equations = first_outdated..a.reach(done);
        let Some(first_outdated) = self.update(simd, group.clone(), equations, buffer)? else { return Ok(done) };

        // An equation before `first_outdated` lacks its terms from the group's end on, and a later one from its start.
        while done < a.n() && self.every_row_counts() {
            let first_lacking = if done < first_outdated { group.end } else { group.start };
            let end = if done < first_outdated { first_outdated } else { a.n() };
            let steps = done..end.min(done + BLOCK_ROWS);
            self.solve_by_rows(first_lacking.max(a.first_term(done)), steps.clone())?;
            done = steps.end;
        }

        // From here an overflow may lower the scale, so the columns can take over again.
        let first_outdated = first_outdated.max(done);
        let end = a.reach(done);
        self.progress.scale.activate(self.x, end);
        for (first_lacking, equations) in
            [(group.end, done..first_outdated.min(end)), (group.start, first_outdated..end)]
        {
            for start in (first_lacking.max(a.first_term(done))..done).step_by(GROUP_COLUMNS) {
                let left = self.update(simd, start..done.min(start + GROUP_COLUMNS), equations.clone(), buffer)?;
                assert!(left.is_none(), "not every row counts");
            }
        }
        Ok(done)
    }

    /// [`pending::update`], lowering the scale for a sum that overflows unless every row counts.
    fn update<Sweep: Simd<T::Part, Short = S>>(
        &mut self,
        simd: Sweep,
        group: Range<usize>,
        mut equations: Range<usize>,
        buffer: &mut Buffer,
    ) -> Result<Option<usize>, ZeroPivot> {
        let a = self.progress.a;
        let update =
            if a.stored.is_upper() { pending::update::<T, Sweep, true> } else { pending::update::<T, Sweep, false> };
        while let Some(first_outdated) =
            update(simd, self.progress, group.clone(), equations.clone(), self.x, &mut [], buffer)
        {
            equations.start = first_outdated;
            let rows = a.unknowns(first_outdated..equations.end.min(first_outdated + buffer.capacity::<T>()));
            let sizes = self.update_sizes(rows.clone(), a.unknowns(group.clone()));
            if sizes.entry.max(largest_exponent(&self.x[rows])) > T::Part::MAX_EXPONENT {
                self.meet_non_finite(group.end)?;
            } else if self.every_row_counts() {
                return Ok(Some(first_outdated));
            } else {
                // A part of a product is under 2^(product + 3), and so their sum is under 2^bound. The step
                // leaves that and the entry of `x` each under half the overflow threshold, and is never short.
                let bound = sizes.product + 3 + group.len().next_power_of_two().ilog2() as i32;
                let bits = (bound - T::Part::MAX_EXPONENT).max(T::Part::FRACTION_BITS);
                self.lower(bits, group.end..group.end);
                self.progress
                    .check
                    .hold_to(SolutionLimits::new(sizes.entry, sizes.entry), self.progress.scale.exponent());
            }
        }
        Ok(None)
    }

    /// Of `A(rows, columns) x(columns)`.
    fn update_sizes(&self, rows: Range<usize>, columns: Range<usize>) -> UpdateSizes {
        let a = &self.progress.a.stored;
        vectorized!(self.progress.simd, || {
            let mut sizes = UpdateSizes { entry: i32::MIN, product: 0 };
            for j in columns {
                let stored = a.rows(j);
                let largest = largest_exponent(a.segment(j, rows.start.max(stored.start)..rows.end.min(stored.end)));
                sizes.entry = sizes.entry.max(largest);
                sizes.product = sizes.product.max(largest + self.x[j].binary_exponent());
            }
            sizes
        })
    }

    /// Solves for `steps`, whose equations still lack their terms from step `first_lacking` on.
    #[inline(never)]
    fn solve_by_rows(&mut self, first_lacking: usize, steps: Range<usize>) -> Result<(), ZeroPivot> {
        self.progress.scale.activate(self.x, steps.end);
        let simd = self.progress.simd;
        let a = self.progress.a;
        let x = &*self.x;
        let rows = a.unknowns(steps.clone());
        let columns = a.unknowns(first_lacking..steps.start);

        // sums = x(rows) - A(rows, columns) x(columns)
        let terms = row_sums::<T, S, BLOCK_ROWS, false>(simd, &a.stored, rows.clone(), columns.clone(), x);
        let mut wide_terms = None;
        let mut sums = [Wide::new(T::zeroed()); BLOCK_ROWS];
        for (sum, i) in sums.iter_mut().zip(steps.clone().map(|step| a.unknown(step))) {
            sum.value = x[i].minus(terms[i - rows.start]);
            if !sum.value.is_finite() {
                let wide = || row_sums::<T, S, BLOCK_ROWS, true>(simd, &a.stored, rows.clone(), columns.clone(), x);
                *sum = Wide::difference(x[i], wide_terms.get_or_insert_with(wide)[i - rows.start]);
            }
        }
        self.solve_rows(steps.start, steps.start, &sums[..steps.len()], steps.end)
    }
}
