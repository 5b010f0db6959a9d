//! The exported LAPACK symbols: pointers become views here, and nothing below sees a C type.
//!
//! The hidden string lengths are never touched, because many C callers leave them out.
#![allow(unsafe_code, non_camel_case_types, missing_docs, clippy::missing_safety_doc)]

mod arguments;
pub mod eigenvectors;
pub mod estimators;
#[cfg_attr(not(all(target_os = "linux", target_has_atomic = "64")), path = "no_profile.rs")]
mod profile;
pub mod quasi_triangular;
pub mod solves;
mod switch;
pub mod sylvester;
mod symbol;
mod verbose;
mod xerbla;

/// What the functions that the build script writes out are made of.
pub mod prelude {
    pub use super::profile::Timer;
    pub use super::symbol::{Naming, Symbol};
    pub use super::xerbla::{Complaint, latrs_complain};
    pub use super::{eigenvectors, estimators, quasi_triangular, solves, sylvester};
    pub use core::ffi::c_char;

    #[cfg(not(feature = "ilp64"))]
    pub type latrs_int = i32;
    #[cfg(feature = "ilp64")]
    pub type latrs_int = i64;
    pub type latrs_complex_float = crate::Complex<f32>;
    pub type latrs_complex_double = crate::Complex<f64>;
}

mod exports {
    use super::prelude::*;

    include!(concat!(env!("OUT_DIR"), "/exports.rs"));
}
