//! The element types of the safe API.

use crate::solve::Solver;
use num_complex::Complex;

/// `f32`, `f64`, `Complex<f32>` or `Complex<f64>`. No other type can implement it.
pub trait Scalar: Solver<Part = <Self as Scalar>::Real> {
    /// The type of a real part, and of a norm.
    type Real;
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
