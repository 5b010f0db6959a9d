//! The loops that touch the matrix, generic over element type and instruction set.
//!
//! The rows of a panel nearest to its diagonal block, as many as fill whole vectors in every
//! column, are its body; the rest are its fringe, done one entry at a time. The split depends on
//! the shape alone, never on addresses, so the same input gives the same bits wherever it lies.
//!
//! Everything here is inlined into a [`Simd::run`] call.
#![allow(clippy::needless_range_loop, reason = "constant index loops unroll into registers")]

/// A loop of at most 12 turns that is too long for the optimiser to unroll of its own accord.
macro_rules! unrolled {
    ($index:ident in 0..$count:ident, $body:block) => {
        const { assert!($count <= 12) };
        unrolled!(@ $index, $count, $body, 0 1 2 3 4 5 6 7 8 9 10 11);
    };
    (@ $index:ident, $count:ident, $body:block, $($turn:literal)*) => {$(
        if const { $turn < $count } {
            let $index = $turn % $count;
            $body
        }
    )*};
}
pub(crate) use unrolled;

mod block;
mod dot;
mod equation;
mod level1;
mod norm;
mod product;
mod substitute;
mod sums;
mod update;

pub use block::{block_norms, block_unknown, eliminate, solve_block};
pub use dot::subtract_dots;
pub use equation::solve_equation;
pub use level1::{minus_axpy, minus_dot};
pub use norm::{largest_magnitude, norm};
pub use product::{strip_rows, subtract_product};
pub use substitute::{Divisor, solve_lanes, subtract_multiple};
pub use sums::{row_sums, wide_dot};
pub use update::subtract_columns;

use crate::scalar::Element;
use crate::simd::Simd;
use crate::view::{Flank, Row, View};
use core::ops::Range;

/// The elements in one vector.
#[inline(always)]
pub const fn per_vector<T: Element, S: Simd<T::Part>>() -> usize {
    S::LANES / T::PARTS
}

/// Whether a panel may have eight columns.
pub const fn eight_fit<T: Element, S: Simd<T::Part>>() -> bool {
    !T::COMPLEX && size_of::<S::Vector>() >= 32
}

/// Whether panels of eight beat panels of four. In a thin band they would be mostly fringe.
#[inline(always)]
pub fn eight_pay<T: Element>(a: &View<T>) -> bool {
    a.bandwidth() >= a.n().min(128)
}

/// The same with transpose, where long columns need many registers. A thin band mostly waits for the block before,
/// so fewer panels pay unless each column also has a norm to sum.
#[inline(always)]
pub fn eight_dots_pay<T: Element, S: Simd<T::Part>, const NORMS: bool>(a: &View<T>) -> bool {
    S::REGISTERS >= 32 && eight_pay(a) || !NORMS && (8..=24.min(a.n() / 2)).contains(&a.bandwidth())
}

/// Visits the rows after the body. Those that a band's edge cuts are spelt out, so that no entry needs a test.
#[inline(always)]
fn visit_fringe<T: Element, const P: usize, const UPPER: bool, const FARTHEST_FIRST: bool>(
    columns: Flank<T, P, UPPER>,
    body_rows: usize,
    mut visit: impl FnMut(Row<T, P>),
) {
    if !FARTHEST_FIRST {
        for distance in body_rows..columns.shortest() {
            visit(columns.full_row(distance));
        }
    }
    if columns.shortest() < columns.longest() {
        unrolled!(turn in 0..P, {
            if let Some(row) = columns.cut_row(at::<FARTHEST_FIRST>(P, turn)) {
                visit(row);
            }
        });
    }
    if FARTHEST_FIRST {
        for distance in (body_rows..columns.shortest()).rev() {
            visit(columns.full_row(distance));
        }
    }
}

/// The indices of the items at `distances` from the diagonal block, among `len` that touch it.
#[inline(always)]
pub fn span<const UPPER: bool>(len: usize, distances: Range<usize>) -> Range<usize> {
    if UPPER { len - distances.end..len - distances.start } else { distances }
}

/// The [`span`] of the `count` nearest items.
#[inline(always)]
pub fn nearest<const UPPER: bool>(len: usize, count: usize) -> Range<usize> {
    span::<UPPER>(len, 0..count)
}

/// The index of the item at `distance` from the diagonal block, among `len` that touch it.
#[inline(always)]
fn at<const UPPER: bool>(len: usize, distance: usize) -> usize {
    if UPPER { len - 1 - distance } else { distance }
}

/// How many of `terms` to add up before their sum joins the total, and no fewer than `least`.
///
/// Rounding errors can all fall the same way, so a single running sum is off by a multiple of its
/// length. With runs of about the square root of that length, neither sum is long.
#[inline(always)]
pub fn run_length(terms: usize, least: usize) -> usize {
    least.max(1 << ((terms | 1).ilog2() / 2))
}
