//! Triangular solves that never overflow: LAPACK's `xLATRS`, `xLATPS`, `xLATBS` and `xLATRS3`.
//!
//! [`Triangular::solve`] finds `x` with `op(A) x = scale b`. The scale is the largest power of two,
//! at most 1, that keeps every real and imaginary part of `x` within 2^970 (2^103 in single
//! precision). The [`Outcome`] gives its exact exponent, or says that the matrix is singular.
//!
//! ```
//! use latrs::{Diag, Outcome, Trans, Triangular, Uplo};
//!
//! // [2 1; 0 4], column by column.
//! let a = Triangular::full(Uplo::Upper, Diag::NonUnit, 2, &[2.0, 0.0, 1.0, 4.0], 2)?;
//! let mut x = [4.0, 8.0];
//! assert_eq!(a.solve(Trans::No, &mut x)?, Outcome::Unscaled);
//! assert_eq!(x, [1.0, 2.0]);
//!
//! // Here the solution, 2^1100, is not a double.
//! let tiny = [2f64.powi(-600)];
//! let mut x = [2f64.powi(500)];
//! let outcome = Triangular::packed(Uplo::Upper, Diag::NonUnit, 1, &tiny)?.solve(Trans::No, &mut x)?;
//! assert_eq!(outcome, Outcome::Scaled { exponent: -130 });
//! assert_eq!((x[0], outcome.scale::<f64>()), (2f64.powi(970), 2f64.powi(-130)));
//! # Ok::<(), latrs::Error>(())
//! ```
//!
//! For a nonsingular matrix, an Inf or NaN in the input leaves one in `x`, and the outcome is then [`Outcome::Unscaled`]. The
//! exception is an infinite real pivot, which gives a zero.
//!
//! [`Triangular::rcond`], [`Triangular::cholesky_rcond`] and [`Lu::rcond`] estimate reciprocal
//! condition numbers, as LAPACK's `xTRCON`, `xPOCON` and `xGECON` do, at any scale of the matrix.
//!
//! [`Schur::solve_sylvester`] solves `op(A) X ± X op(B) = scale C`, as LAPACK's `xTRSYL` does. [`Schur::eigenvectors`]
//! is `xTREVC3`.
//!
//! # Features
//!
//! - `capi` (default) defines the LAPACK symbols, `dlatrs_` and the rest. Turn it off with
//!   `default-features = false` to keep them out of your program.
//! - `ilp64` makes the symbols without a suffix take 64-bit integers.
#![no_std]
#![deny(unsafe_code)]
#![warn(missing_docs)]
#![cfg_attr(test, allow(dead_code, reason = "the unit tests leave the C routines out, so that no solver is compiled"))]

extern crate alloc;

// Public for the C libraries in capi/ alone. It is no part of the API, and may change in any release.
#[cfg(all(feature = "capi", not(test)))]
#[doc(hidden)]
#[path = "abi/mod.rs"]
pub mod __abi;
mod api;
mod eigenvectors;
mod estimate;
mod fenv;
mod kernel;
mod options;
mod process;
#[cfg(feature = "capi")]
mod quasi_triangular;
mod routines;
mod scalar;
mod scaling;
mod simd;
mod small;
mod solve;
mod sylvester;
mod tuning;
mod view;

pub use api::{Error, Lu, Outcome, Scalar, Schur, SylvesterOutcome, Triangular};
pub use num_complex::Complex;
pub use options::{Diag, Norm, Sign, Trans, Uplo};
