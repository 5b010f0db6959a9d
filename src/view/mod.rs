//! Views of the caller's matrices, and of workspace. Every address within a matrix is worked out in this module.
//!
//! No slice spans more than the referenced entries of one column, because the caller may keep
//! `x` in the rest of the array.
#![allow(unsafe_code)]

mod band;
mod cache;
mod columns;
mod heap;
mod micro_panel;
mod off_diagonal;
mod op;
#[cfg(feature = "capi")]
mod output;
mod packed_rows;
mod panel;
mod schur;
mod scratch;
mod strided;
mod triangle;
mod vector_lines;

pub use band::NarrowBand;
pub use cache::CACHE_LINE;
pub use columns::Columns;
pub use heap::{reserve, zeros_in};
pub use micro_panel::{DiagonalTriangle, MicroPanel};
pub use off_diagonal::{OffDiagonal, PanelRow};
pub use op::{Op, index_at, indices_at};
#[cfg(feature = "capi")]
pub use output::assume_initialised;
pub use packed_rows::PackedRows;
pub use panel::{Panel, load};
pub use schur::SchurView;
pub use scratch::{Buffer, Scratch};
pub use strided::StridedMatrix;
pub use triangle::{Storage, View};
pub use vector_lines::VectorLines;
