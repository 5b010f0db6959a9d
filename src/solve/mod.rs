//! The triangular solves: `one` for a single right-hand side, `many` for a block of them, `unchecked` for a few
//! that their caller can make again, and `shifted` for a Schur form less an eigenvalue.

pub mod many;
mod norms;
mod one;
mod pivots;
pub mod shifted;
mod solver;
pub mod unchecked;
mod zeros;

pub use many::Report;
pub use norms::Norms;
pub use pivots::{PivotExponents, check_pivots};
pub use solver::{Solver, arch_for};
pub use zeros::Skippable;
