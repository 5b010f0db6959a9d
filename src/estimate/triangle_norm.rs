//! The norm of a triangular matrix, even where it is not representable: LAPACK's xLANTR, xLANTP and xLANTB.

use super::vector_norms::{at_any_scale, modulus};
use crate::Norm;
use crate::kernel::largest_exponent;
use crate::scalar::{Element, Real, Wide};
use crate::simd::{Simd, vectorized};
use crate::view::{Panel, View};
use num_traits::{One, Zero};

/// The columns that are read together, and the rows of each in one step.
const PANEL: usize = 4;
const ROWS: usize = 4;

/// `None` if the matrix holds an Inf or NaN. `work` has at least `n` entries.
pub fn norm<T: Element, S: Simd<T::Part>>(simd: S, a: &View<T>, norm: Norm, work: &mut [T]) -> Option<Wide<T::Part>> {
    let sums = &mut bytemuck::cast_slice_mut(work)[..a.n()];
    let scaled_by = |factor| vectorized!(simd, || largest_sum(*a, norm, factor, sums));
    let largest = |j| largest_exponent(a.segment(j, a.rows(j))).max(diagonal(a, j).binary_exponent());
    at_any_scale(scaled_by, || (0..a.n()).map(largest).fold(i32::MIN, i32::max))
}

#[inline(always)]
fn diagonal<T: Element>(a: &View<T>, j: usize) -> T {
    a.pivot(j).unwrap_or(T::from_real(One::one()))
}

/// The norm of `a` times `factor`; not finite if any sum is not.
#[inline(always)]
fn largest_sum<T: Element>(a: View<T>, norm: Norm, factor: T::Part, sums: &mut [T::Part]) -> T::Part {
    for (j, sum) in sums.iter_mut().enumerate() {
        *sum = modulus(diagonal(&a, j).times(factor));
    }
    let in_panels = if a.bandwidth() >= PANEL + ROWS { a.n() - a.n() % PANEL } else { 0 };
    // The columns left over are the shortest.
    let panels = if a.is_upper() { a.n() - in_panels..a.n() } else { 0..in_panels };
    let left_over = if a.is_upper() { 0..panels.start } else { panels.end..a.n() };
    for first in panels.step_by(PANEL) {
        match (a.is_upper(), norm == Norm::One) {
            (false, false) => add_panel::<T, false, false>(&a, first, factor, sums),
            (false, true) => add_panel::<T, false, true>(&a, first, factor, sums),
            (true, false) => add_panel::<T, true, false>(&a, first, factor, sums),
            (true, true) => add_panel::<T, true, true>(&a, first, factor, sums),
        }
    }
    for j in left_over {
        for (i, entry) in a.rows(j).zip(a.segment(j, a.rows(j))) {
            let sum = &mut sums[if norm == Norm::One { j } else { i }];
            *sum = *sum + modulus(entry.times(factor));
        }
    }
    if largest_exponent(sums) > T::Part::MAX_EXPONENT {
        return Real::NAN;
    }
    sums.iter().copied().fold(Zero::zero(), Real::larger)
}

/// Adds the off-diagonal moduli of the panel at column `first` to their columns' or their rows' `sums`.
#[inline(always)]
#[allow(clippy::needless_range_loop, reason = "constant index loops unroll into registers")]
fn add_panel<T: Element, const UPPER: bool, const BY_COLUMNS: bool>(
    a: &View<T>,
    first: usize,
    factor: T::Part,
    sums: &mut [T::Part],
) {
    let panel = Panel::<T, PANEL, UPPER>::new(a, first);
    let columns = panel.off_diagonal();
    let mut totals = [[T::Part::zero(); ROWS]; PANEL];
    let chunks = columns.chunks::<[T; ROWS]>();
    let row = |distance: usize| if UPPER { first - 1 - distance } else { first + PANEL + distance };
    for k in 0..chunks {
        let mut across = [T::Part::zero(); ROWS];
        for c in 0..PANEL {
            let entries = columns.chunk::<[T; ROWS]>(c, k);
            let total = if BY_COLUMNS { &mut totals[c] } else { &mut across };
            for r in 0..ROWS {
                total[r] = total[r] + modulus(entries[r].times(factor));
            }
        }
        if !BY_COLUMNS {
            let sums = &mut sums[row(k * ROWS).min(row(k * ROWS + ROWS - 1))..][..ROWS];
            for r in 0..ROWS {
                sums[r] = sums[r] + across[r];
            }
        }
    }
    for c in 0..PANEL {
        let mut total = totals[c].into_iter().fold(T::Part::zero(), Element::plus);
        let mut add = |i: usize, entry: T| {
            let sum = if BY_COLUMNS { &mut total } else { &mut sums[i] };
            *sum = *sum + modulus(entry.times(factor));
        };
        for r in if UPPER { 0..c } else { c + 1..PANEL } {
            add(first + r, panel.entry(r, c));
        }
        for distance in chunks * ROWS..columns.longest() {
            if let Some(entry) = columns.entry(c, distance) {
                add(row(distance), entry);
            }
        }
        if BY_COLUMNS {
            sums[first + c] = sums[first + c] + total;
        }
    }
}
