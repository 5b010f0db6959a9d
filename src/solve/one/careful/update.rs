//! Without transpose, the way on when a pending sum overflows.
//!
//! While every row counts, lowering the scale for it could lose an entry, and `x` has no room for an exponent
//! beside each sum. So the equations are summed a block at a time, when their turn comes. That reads across the
//! columns and is slower, but only huge entries of `A` or `b` lead here.

use super::Careful;
use super::rows::BLOCK;
use crate::kernel::{largest_magnitude, row_sums};
use crate::scalar::{Element, Real, Wide};
use crate::simd::{Simd, vectorized};
use crate::solve::limits::Limits;
use crate::solve::one::pending::{self, GROUP_COLUMNS};
use crate::solve::status::ZeroPivot;
use crate::view::Buffer;
use core::ops::Range;

impl<T: Element, S: Simd<T::Part>> Careful<'_, '_, T, S> {
    /// Solves on after `group`, which the equations from `behind` on have not had applied. Returns the
    /// step at which every pending equation is up to date again.
    #[cold]
    #[inline(never)]
    pub fn redo_update(&mut self, group: Range<usize>, behind: usize, buffer: &mut Buffer) -> Result<usize, ZeroPivot> {
        let (a, mut done) = (self.progress.a, group.end);
        let equations = behind..a.n().min(done + a.bandwidth());
        let Some(behind) = self.force(group.clone(), equations, buffer)? else { return Ok(done) };
        while done < a.n() && self.progress.every_row_counts() {
            let (unapplied, end) = if done < behind { (group.end, behind) } else { (group.start, a.n()) };
            let steps = done..end.min(done + BLOCK);
            self.solve_by_rows(unapplied.max(a.first_term(done)), steps.clone())?;
            done = steps.end;
        }

        // From here an overflow may lower the scale, so the columns can take over again.
        let (behind, end) = (behind.max(done), a.n().min(done + a.bandwidth()));
        self.progress.scale.admit(self.x, end);
        for (unapplied, equations) in [(group.end, done..behind.min(end)), (group.start, behind..end)] {
            for start in (unapplied.max(a.first_term(done))..done).step_by(GROUP_COLUMNS) {
                let left = self.force(start..done.min(start + GROUP_COLUMNS), equations.clone(), buffer)?;
                assert!(left.is_none(), "not every row counts");
            }
        }
        Ok(done)
    }

    /// [`pending::apply`], lowering the scale for a sum that overflows unless every row counts.
    fn force(
        &mut self,
        group: Range<usize>,
        mut equations: Range<usize>,
        buffer: &mut Buffer,
    ) -> Result<Option<usize>, ZeroPivot> {
        let (a, Self { progress, x }) = (self.progress.a, self);
        let apply = if a.stored.is_upper() {
            pending::apply::<T, S, true, false>
        } else {
            pending::apply::<T, S, false, false>
        };
        while let Some(behind) = apply(progress, group.clone(), equations.clone(), x, &mut [], buffer) {
            equations.start = behind;
            let rows = a.unknowns(behind..equations.end.min(behind + buffer.capacity::<T>()));
            let (mut entry, mut product) = (i32::MIN, 0);
            vectorized!(progress.simd, || {
                for j in a.unknowns(group.clone()) {
                    let stored = a.stored.rows(j);
                    let largest =
                        largest_magnitude(a.stored.segment(j, rows.start.max(stored.start)..rows.end.min(stored.end)));
                    (entry, product) = (entry.max(largest), product.max(largest + x[j].magnitude()));
                }
            });
            if entry.max(largest_magnitude(&x[rows])) > T::Part::MAX_EXPONENT {
                progress.meet_non_finite(group.end)?;
            } else if progress.every_row_counts() {
                return Ok(Some(behind));
            } else {
                // A part of a product is under 2^(product + 3), and so their sum is under 2^bound. The step
                // leaves that and the entry of `x` each under half the overflow threshold, and is never short.
                let bound = product + 3 + group.len().next_power_of_two().ilog2() as i32;
                progress.scale.lower(
                    x,
                    (bound - T::Part::MAX_EXPONENT).max(T::Part::FRACTION_BITS),
                    group.end..group.end,
                );
                progress.hold_to(Limits::new(entry, entry));
            }
        }
        Ok(None)
    }

    /// Solves for `steps`, whose equations still lack their terms from step `unapplied` on.
    #[inline(never)]
    fn solve_by_rows(&mut self, unapplied: usize, steps: Range<usize>) -> Result<(), ZeroPivot> {
        self.progress.scale.admit(self.x, steps.end);
        let (simd, a, x) = (self.progress.simd, self.progress.a, &*self.x);
        let (rows, columns) = (a.unknowns(steps.clone()), a.unknowns(unapplied..steps.start));
        let sums = row_sums::<T, S, BLOCK, false>(simd, &a.stored, rows.clone(), columns.clone(), x);
        let (mut heads, mut wide_sums) = ([Wide::new(T::zeroed()); BLOCK], None);
        for (head, i) in heads.iter_mut().zip(steps.clone().map(|step| a.unknown(step))) {
            head.value = x[i].minus(sums[i - rows.start]);
            if !head.value.finite() {
                let wide = || row_sums::<T, S, BLOCK, true>(simd, &a.stored, rows.clone(), columns.clone(), x);
                *head = Wide::difference(x[i], wide_sums.get_or_insert_with(wide)[i - rows.start]);
            }
        }
        self.solve_rows(steps.start, steps.start, &heads[..steps.len()], steps.end)
    }
}
