//! The loops that touch the matrix, generic over element type and instruction set.
//!
//! A panel's rows are counted by their distance from its diagonal block, so one loop serves both
//! triangles. The nearest rows, as many as fill whole vectors in every column, are the body; the
//! rest are the fringe, done one entry at a time. The split depends on the shape alone, never on
//! addresses, so the same input gives the same bits wherever it lies.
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

/// The index of the item at `distance` from the diagonal block, among `len` that touch it.
#[inline(always)]
fn at<const UPPER: bool>(len: usize, distance: usize) -> usize {
    if UPPER { len - 1 - distance } else { distance }
}

/// The indices of the `count` items nearest to the diagonal block, among `len` that touch it.
#[inline(always)]
pub fn nearest<const UPPER: bool>(len: usize, count: usize) -> Range<usize> {
    if UPPER { len - count..len } else { 0..count }
}

/// The number of vectors in a panel's body.
#[inline(always)]
fn body_vectors<T: Element, S: Simd<T::Part>, const P: usize, const UPPER: bool>(columns: &[&[T]; P]) -> usize {
    let shortest = columns[if UPPER { P - 1 } else { 0 }].len();
    shortest / per_vector::<T, S>()
}

/// The `vectors` of a column that are nearest to the diagonal block.
#[inline(always)]
fn body<T: Element, S: Simd<T::Part>, const UPPER: bool>(column: &[T], vectors: usize) -> &[S::Vector] {
    &bytemuck::cast_slice(&column[nearest::<UPPER>(column.len(), vectors * per_vector::<T, S>())])[..vectors]
}

/// Marks a branch as rare, which keeps its test out of the common path.
#[cold]
#[inline(always)]
fn rarely() {}
