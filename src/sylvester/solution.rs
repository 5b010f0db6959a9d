//! How a Sylvester solve ended.

use crate::scaling::Status;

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
    /// No product of an entry of X with one of A or B can overflow.
    pub products_are_safe: bool,
}
