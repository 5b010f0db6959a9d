//! The triangular solves: `one` for a single right-hand side, `many` for a block of them, `unchecked` for a few
//! that their caller can make again, and `shifted` for a Schur form less an eigenvalue.

pub mod many;
mod norms;
mod one;
pub mod shifted;
mod solver;
pub mod unchecked;
mod zero_pivot;

pub use many::Report;
pub use norms::{FiniteColumns, Norms};
pub use solver::{Solver, arch_for};
