//! Dividing vectors by pivots, whose squares may be out of range. For complex ones this is LAPACK's xLADIV.
//!
//! A [`Divisor`] is one pivot for all lanes, which scalar code can scale to near 1 once and for all. [`LaneDivisors`] has a
//! pivot in each lane, and vectors have no cheap way to find their exponents. So it divides by the pivot's size instead, at
//! the cost of two more divisions.

use crate::scalar::{Element, Real, Wide};
use crate::simd::Simd;
use num_traits::Zero;

/// One pivot, ready to divide vectors.
#[derive(Clone, Copy)]
pub enum Divisor<T: Element, S: Simd<T::Part>> {
    One,
    Real(S::Vector),
    /// The pivot is scaled to near 1, so that its square is in range, and `factor` undoes that.
    Complex {
        re: S::Vector,
        im: S::Vector,
        square: S::Vector,
        factor: S::Vector,
    },
}

impl<T: Element, S: Simd<T::Part>> Divisor<T, S> {
    #[inline(always)]
    pub fn new(simd: S, pivot: Option<T>) -> Self {
        let Some(pivot) = pivot else { return Self::One };
        if T::COMPLEX && !pivot.is_finite() {
            return Self::Real(simd.splat(Real::NAN));
        }
        if pivot.parts().1.is_zero() {
            return Self::Real(simd.splat(pivot.parts().0));
        }
        // Twice, to lift a subnormal pivot all the way.
        let once = Wide::normalized(pivot);
        let twice = Wide::normalized(once.value);
        let (re, im) = twice.value.parts();
        let square = (re * re + im * im) * Real::pow2(twice.exponent);
        let factor = simd.splat(Real::pow2(-once.exponent));
        Self::Complex { re: simd.splat(re), im: simd.splat_pair(im, -im), square: simd.splat(square), factor }
    }

    /// Not finite if anything overflows on the way.
    #[inline(always)]
    pub fn divide(&self, simd: S, sums: S::Vector) -> S::Vector {
        match *self {
            Self::One => sums,
            Self::Real(pivot) => simd.div(sums, pivot),
            Self::Complex { re, im, square, factor } => {
                let sums = simd.mul(sums, factor);
                simd.div(simd.mul_add(sums, re, simd.mul(simd.swap_pairs(sums), im)), square)
            }
        }
    }
}

/// A complex pivot `p` in each lane. With `v = p / (|re p| + |im p|)`, `x / p` is `(x / (p conj(v))) conj(v)`, where
/// `p conj(v)` is real. No square is formed, and the division comes first, so that a subnormal `x` loses nothing.
pub struct LaneDivisors<Vector> {
    v_re: Vector,
    v_im: Vector,
    real_divisor: Vector,
}

impl<Vector: Copy> LaneDivisors<Vector> {
    #[inline(always)]
    pub fn new<R: Real, S: Simd<R, Vector = Vector>>(simd: S, re: Vector, im: Vector) -> Self {
        let size = simd.add(simd.abs(re), simd.abs(im));
        let [v_re, v_im] = [simd.div(re, size), simd.div(im, size)];
        Self { v_re, v_im, real_divisor: simd.mul_add(re, v_re, simd.mul(im, v_im)) }
    }

    /// For numbers whose real and imaginary parts are in a vector each.
    #[inline(always)]
    pub fn divide_parts<R: Real, S: Simd<R, Vector = Vector>>(&self, simd: S, [re, im]: [Vector; 2]) -> [Vector; 2] {
        let [re, im] = [simd.div(re, self.real_divisor), simd.div(im, self.real_divisor)];
        [
            simd.mul_add(re, self.v_re, simd.mul(im, self.v_im)),
            simd.minus_product(simd.mul(im, self.v_re), re, self.v_im),
        ]
    }

    /// For numbers that take two lanes each. The pivot's imaginary part must have been negated in the first.
    #[inline(always)]
    pub fn divide_pairs<R: Real, S: Simd<R, Vector = Vector>>(&self, simd: S, values: Vector) -> Vector {
        let quotients = simd.div(values, self.real_divisor);
        simd.minus_product(simd.mul(quotients, self.v_re), simd.swap_pairs(quotients), self.v_im)
    }
}
