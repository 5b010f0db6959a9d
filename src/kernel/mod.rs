//! The loops that touch the matrix, generic over element type and instruction set.
//!
//! The rows of a panel nearest to its diagonal block, as many as fill whole vectors in every
//! column, are its body; the rest are its fringe, done one entry at a time. The split depends on
//! the shape alone, never on addresses, so the same input gives the same bits wherever it lies.
//!
//! Everything here is inlined into a [`Simd::run`] call.
#![allow(clippy::needless_range_loop, reason = "constant index loops unroll into registers")]

mod block;
mod dot;
mod norm;
mod product;
mod update;

pub use block::{block_norms, solve_block};
pub use dot::subtract_dots;
pub use norm::{largest_magnitude, norm};
pub use product::subtract_product;
pub use update::subtract_columns;

use crate::scalar::Element;
use crate::simd::Simd;
use std::ops::Range;

/// The elements in one vector.
#[inline(always)]
pub const fn per_vector<T: Element, S: Simd<T::Part>>() -> usize {
    S::LANES / T::PARTS
}

/// The indices of the `k`-th nearest run of `width` items, among `len` that touch the diagonal block.
#[inline(always)]
pub fn nearest<const UPPER: bool>(len: usize, width: usize, k: usize) -> Range<usize> {
    if UPPER { len - (k + 1) * width..len - k * width } else { k * width..(k + 1) * width }
}

/// The index of the item at `distance` from the diagonal block, among `len` that touch it.
#[inline(always)]
fn at<const UPPER: bool>(len: usize, distance: usize) -> usize {
    if UPPER { len - 1 - distance } else { distance }
}

/// Marks a branch as rare, which keeps its test out of the common path.
#[cold]
#[inline(always)]
fn rarely() {}
