//! Without transpose, the way on when a pending sum overflows.
//!
//! Lowering the scale for it could lose an entry, and `x` has no room for an exponent beside each
//! sum. So the equations are summed a block at a time, when their turn comes. That reads across the
//! columns and is slower, but only huge entries of `A` or `b` lead here.

use super::careful::{BLOCK, Careful};
use super::pending::{self, GROUP_COLUMNS};
use crate::kernel::row_sums;
use crate::scalar::{Element, Wide};
use crate::simd::Simd;
use crate::solve::status::ZeroPivot;
use crate::view::Buffer;
use core::ops::Range;

/// Solves on after `group`, which the equations from `behind` on have not had applied. Returns the
/// step at which every pending equation is up to date again.
#[cold]
#[inline(never)]
pub fn solve<T: Element, S: Simd<T::Part>, const UPPER: bool, const NORMS: bool>(
    careful: &mut Careful<T, S>,
    group: Range<usize>,
    behind: usize,
    x: &mut [T],
    buffer: &mut Buffer,
) -> Result<usize, ZeroPivot> {
    let (n, bandwidth, mut done) = (careful.a.n(), careful.a.bandwidth(), group.end);
    while done < n && careful.every_row_counts() {
        let (unapplied, end) = if done < behind { (group.end, behind) } else { (group.start, n) };
        let steps = done..end.min(done + BLOCK);
        solve_block(careful, unapplied.max(done.saturating_sub(bandwidth)), steps.clone(), x)?;
        done = steps.end;
    }

    // From here an overflow may lower the scale, so the columns can take over again.
    let (behind, end) = (behind.max(done), n.min(done + bandwidth));
    careful.scale.admit(x, end);
    for (unapplied, equations) in [(group.end, done..behind.min(end)), (group.start, behind..end)] {
        for start in (unapplied.max(done.saturating_sub(bandwidth))..done).step_by(GROUP_COLUMNS) {
            let columns = start..done.min(start + GROUP_COLUMNS);
            let left = pending::apply::<T, S, UPPER, NORMS>(careful, columns, equations.clone(), x, &mut [], buffer)?;
            assert!(left.is_none(), "not every row counts");
        }
    }
    Ok(done)
}

/// Solves for `steps`, whose equations still lack their terms from step `unapplied` on.
#[inline(never)]
fn solve_block<T: Element, S: Simd<T::Part>>(
    careful: &mut Careful<T, S>,
    unapplied: usize,
    steps: Range<usize>,
    x: &mut [T],
) -> Result<(), ZeroPivot> {
    careful.scale.admit(x, steps.end);
    let (simd, a, exponent) = (careful.simd, careful.a, Wide::<T>::SUM_EXPONENT);
    let (rows, columns) = (a.unknowns(false, steps.clone()), a.unknowns(false, unapplied..steps.start));
    let sums = row_sums::<T, S, BLOCK, false>(simd, a, rows.clone(), columns.clone(), x);
    let (mut heads, mut wide_sums) = ([Wide::new(T::zeroed()); BLOCK], None);
    for (head, step) in heads.iter_mut().zip(steps.clone()) {
        let i = a.unknown(false, step);
        head.value = x[i].minus(sums[i - rows.start]);
        if !head.value.finite() {
            let sums = wide_sums
                .get_or_insert_with(|| row_sums::<T, S, BLOCK, true>(simd, a, rows.clone(), columns.clone(), x));
            *head = Wide { value: Wide::new(x[i]).over_pow2(exponent).minus(sums[i - rows.start]), exponent };
        }
    }
    careful.solve_rows(x, steps.start, steps.clone(), &heads, steps.end).map(drop)
}
