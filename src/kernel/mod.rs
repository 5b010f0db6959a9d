//! The loops that touch the matrix, generic over element type and instruction set.
//!
//! The rows of a panel nearest to its diagonal block, as many as fill whole vectors in every column, are done in
//! vectors. The *remainder* is done one entry at a time. The split depends on the shape alone, never on addresses, so
//! the same input gives the same bits wherever it lies.
//!
//! Everything here is inlined into a [`Simd::run`](crate::simd::Simd::run) call.
#![allow(clippy::needless_range_loop, reason = "constant index loops unroll into registers")]

mod axpy;
mod band_equation;
mod diagonal_block;
mod distances;
mod lane_substitution;
mod largest_entry;
mod panel_dots;
mod panel_update;
mod product;
mod reductions;
mod runs;
mod shapes;
mod vector_division;
mod wide_sums;

pub use axpy::minus_axpy;
pub use band_equation::solve_equation;
pub use diagonal_block::{block_norms, block_unknown, eliminate, solve_block, solve_block_with_b_last};
pub use distances::{nearest, span};
pub use lane_substitution::{solve_lanes, subtract_multiple};
pub use largest_entry::{LargestParts, largest_entry, largest_parts};
pub use panel_dots::{minus_dots_in_order, subtract_dots};
pub use panel_update::subtract_columns;
pub use product::{subtract_product, subtract_run};
pub use reductions::{largest_exponent, norm};
pub use runs::{add_run, group_length, run_length};
pub use shapes::{
    NR_VECTORS, eight_columns_pay, eight_dots_pay, has_panels_of_eight, micro_panel_rows, per_vector, unroll,
};
pub use vector_division::{Divisor, LaneDivisors};
pub use wide_sums::{row_sums, wide_dot};
