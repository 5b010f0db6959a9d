//! The systems of order 1, 2 and 4 that the diagonal blocks of two Schur forms make.
//!
//! Blocks `a` and `b`, each of order 1 or 2, give the equation `a x + x b^T = c`. With the columns of `x` and of `c`
//! stacked, it is a linear system:
//!
//! ```text
//! order 1    (a + b) x = c
//!
//! order 2    | a00+b   a01   | | x0 | = | c0 |
//!            | a10     a11+b | | x1 |   | c1 |
//!
//! order 4    | a00+b00   a01       b01       0       | | x00 |   | c00 |
//!            | a10       a11+b00   0         b01     | | x10 | = | c10 |
//!            | b10       0         a00+b11   a01     | | x01 |   | c01 |
//!            | 0         b10       a10       a11+b11 | | x11 |   | c11 |
//! ```
//!
//! An eigenvector's `(a - w) x = c` is the case `b = -w`, which may be complex even for a real `a`.
//!
//! The [`vector_solver`] solves one system in each lane, and says which of its results can be trusted; [`shifted`] does
//! the same for eigenvectors. The [`scalar_solver`] solves any one system at any scale, and replaces pivots that are too
//! small. [`blocks`] finds the blocks. Together they do the work of LAPACK's xLALN2 and xLASY2.

mod balancing;
pub mod blocks;
pub mod coefficient;
mod complete_pivoting;
pub mod near_singular;
mod order_2;
mod order_4;
pub mod scalar_solver;
pub mod shifted;
pub mod vector_solver;

#[cfg(test)]
mod tests;
