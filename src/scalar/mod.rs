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

pub trait Element: Pod + Zero {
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

    /// `|re| + |im|`, which is LAPACK's CABS1.
    #[inline(always)]
    fn abs1(self) -> Self::Part {
        let (re, im) = self.parts();
        if Self::COMPLEX { re.abs() + im.abs() } else { re.abs() }
    }

    /// The larger [`Real::unbiased_exponent`] of the parts. Each is under two to the power of one more than this.
    #[inline(always)]
    fn binary_exponent(self) -> i32 {
        let (re, im) = self.parts();
        if Self::COMPLEX { re.unbiased_exponent().max(im.unbiased_exponent()) } else { re.unbiased_exponent() }
    }

    fn is_finite(self) -> bool;

    /// Subtracts from zero, so that a zero imaginary part does not turn into -0.
    #[inline(always)]
    fn conjugate(self) -> Self {
        let (re, im) = self.parts();
        Self::from_parts(re, Self::Part::zero() - im)
    }

    #[inline(always)]
    fn plus(self, other: Self) -> Self {
        let (re, im) = self.parts();
        let (other_re, other_im) = other.parts();
        Self::from_parts(re + other_re, im + other_im)
    }

    #[inline(always)]
    fn minus(self, other: Self) -> Self {
        let (re, im) = self.parts();
        let (other_re, other_im) = other.parts();
        Self::from_parts(re - other_re, im - other_im)
    }

    #[inline(always)]
    fn times(self, factor: Self::Part) -> Self {
        let (re, im) = self.parts();
        Self::from_parts(re * factor, im * factor)
    }

    /// [`Self::times`], but a part that comes out as zero is +0. A user who prints an eigenvector would see the sign.
    #[inline(always)]
    fn times_without_negative_zero(self, factor: Self::Part) -> Self {
        self.times(factor).plus(Self::zeroed())
    }

    /// `self - a x`.
    #[inline(always)]
    fn minus_product(self, a: Self, x: Self, fusion: Fusion) -> Self {
        let (re, im) = self.parts();
        let (a_re, a_im) = a.parts();
        let (x_re, x_im) = x.parts();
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

            #[inline(always)]
            fn is_finite(self) -> bool {
                <$real>::is_finite(self)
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

            #[inline(always)]
            fn is_finite(self) -> bool {
                self.re.is_finite() && self.im.is_finite()
            }
        }
    )*};
}

elements!(f32, f64);
