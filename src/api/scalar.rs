//! The element types of the safe API.

use crate::routines::Routines;
use bytemuck::Pod;
use core::fmt::{Debug, Display, LowerExp};
use core::ops::Neg;
use num_complex::Complex;
use num_traits::NumOps;

/// `f32`, `f64`, `Complex<f32>` or `Complex<f64>`. No other type can implement it.
pub trait Scalar: Pod + Routines<<Self as Scalar>::Real> {
    /// `f32` or `f64`: the type of a real part, and of a norm.
    type Real: Copy
        + Default
        + PartialOrd
        + Debug
        + Display
        + LowerExp
        + Send
        + Sync
        + From<f32>
        + Into<f64>
        + Neg<Output = Self::Real>
        + NumOps;
}

impl Scalar for f32 {
    type Real = f32;
}

impl Scalar for f64 {
    type Real = f64;
}

impl Scalar for Complex<f32> {
    type Real = f32;
}

impl Scalar for Complex<f64> {
    type Real = f64;
}
