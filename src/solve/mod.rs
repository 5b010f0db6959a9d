//! The triangular solves: `one` for a single right-hand side, `many` for a block of them, `unchecked` for a few
//! that their caller can make again, and `shifted` for a Schur form less an eigenvalue.

mod column_norms;
pub mod many;
mod one;
pub mod shifted;
mod solver;
pub mod unchecked;
mod zero_pivot;

pub use many::Report;
pub use solver::{Solver, arch_for};
