//! When a Sylvester solve may scale, and how it ended.

use crate::scaling::Status;

/// Which solutions are scaled.
#[derive(Clone, Copy, PartialEq)]
pub enum Scaling {
    /// The Rust API: all that are not representable, and no others.
    Least,
    /// xTRSYL3: those, and a few that lack [`headroom`](super::headroom).
    WithHeadroom,
    /// xTRSYL: the same, but one on which the reference would overflow is left [`unguarded`](super::unguarded).
    AsReference,
}

#[derive(Clone, Copy)]
pub struct Solution {
    /// Never singular.
    pub status: Status,
    /// LAPACK's `INFO = 1`: a pivot was no larger than SMIN.
    pub is_perturbed: bool,
}

/// What either way of solving returns.
pub struct Finished {
    pub solution: Solution,
    /// No product of an entry of X with one of A or B can overflow, unless X has overflowed itself.
    pub products_are_safe: bool,
}
