//! The four element types. A complex number is a pair of reals; a real has no second part.

mod divide;
mod instructions;
mod real;
mod wide;

pub use divide::divide;
pub use instructions::{Fusion, Instructions};
pub use real::Real;
pub use wide::Wide;

use bytemuck::Pod;
use num_complex::Complex;
use num_traits::Zero;

pub trait Element: Pod {
    type Part: Real;
    const COMPLEX: bool;
    const PARTS: usize = if Self::COMPLEX { 2 } else { 1 };

    /// A real type drops `im`, and the compiler then drops the work that made it.
    fn from_parts(re: Self::Part, im: Self::Part) -> Self;
    fn parts(self) -> (Self::Part, Self::Part);

    #[inline(always)]
    fn from_real(re: Self::Part) -> Self {
        Self::from_parts(re, Zero::zero())
    }

    /// `|re| + |im|`, the magnitude in a column norm.
    #[inline(always)]
    fn abs1(self) -> Self::Part {
        let (re, im) = self.parts();
        if Self::COMPLEX { re.abs() + im.abs() } else { re.abs() }
    }

    /// The larger [`Real::exponent_field`] of the parts.
    #[inline(always)]
    fn magnitude(self) -> i32 {
        let (re, im) = self.parts();
        if Self::COMPLEX { re.exponent_field().max(im.exponent_field()) } else { re.exponent_field() }
    }

    #[inline(always)]
    fn finite(self) -> bool {
        let (re, im) = self.parts();
        re.is_finite() && im.is_finite()
    }

    #[inline(always)]
    fn vanishes(self) -> bool {
        let (re, im) = self.parts();
        re.is_zero() && im.is_zero()
    }

    /// Subtracts from zero, so that a zero imaginary part does not turn into -0.
    #[inline(always)]
    fn conjugate(self) -> Self {
        let (re, im) = self.parts();
        Self::from_parts(re, Self::Part::zero() - im)
    }

    #[inline(always)]
    fn plus(self, other: Self) -> Self {
        let ((re, im), (other_re, other_im)) = (self.parts(), other.parts());
        Self::from_parts(re + other_re, im + other_im)
    }

    #[inline(always)]
    fn minus(self, other: Self) -> Self {
        let ((re, im), (other_re, other_im)) = (self.parts(), other.parts());
        Self::from_parts(re - other_re, im - other_im)
    }

    #[inline(always)]
    fn times(self, factor: Self::Part) -> Self {
        let (re, im) = self.parts();
        Self::from_parts(re * factor, im * factor)
    }

    /// `self - a x`.
    #[inline(always)]
    fn minus_product(self, a: Self, x: Self, fusion: Fusion) -> Self {
        let ((re, im), (a_re, a_im), (x_re, x_im)) = (self.parts(), a.parts(), x.parts());
        let re = (-a_re).times_plus(x_re, re, fusion);
        if !Self::COMPLEX {
            return Self::from_real(re);
        }
        let im = (-a_im).times_plus(x_re, im, fusion);
        Self::from_parts(a_im.times_plus(x_im, re, fusion), (-a_re).times_plus(x_im, im, fusion))
    }
}

macro_rules! elements {
    ($($real:ty),*) => {$(
        impl Element for $real {
            type Part = $real;
            const COMPLEX: bool = false;

            #[inline(always)]
            fn from_parts(re: $real, _: $real) -> Self {
                re
            }

            #[inline(always)]
            fn parts(self) -> ($real, $real) {
                (self, 0.0)
            }
        }

        impl Element for Complex<$real> {
            type Part = $real;
            const COMPLEX: bool = true;

            #[inline(always)]
            fn from_parts(re: $real, im: $real) -> Self {
                Complex { re, im }
            }

            #[inline(always)]
            fn parts(self) -> ($real, $real) {
                (self.re, self.im)
            }
        }
    )*};
}

elements!(f32, f64);
