//! What the solvers ask of an element, and of its real parts. Each of the two traits refers to the other.

use super::instructions::{Fusion, Instructions};
use bytemuck::Pod;
use core::fmt::LowerExp;
use core::ops::Neg;
use num_traits::{Num, Zero};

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

    #[inline(always)]
    fn nan() -> Self {
        Self::from_parts(Real::NAN, Real::NAN)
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

    /// `self - a x`. Without `fusion` the product is formed whole, so that `a x` and `x a` cancel exactly.
    #[inline(always)]
    fn minus_product(self, a: Self, x: Self, fusion: Fusion) -> Self {
        let (re, im) = self.parts();
        let (a_re, a_im) = a.parts();
        let (x_re, x_im) = x.parts();
        if Self::COMPLEX && fusion.is_none() {
            return Self::from_parts(re - (a_re * x_re - a_im * x_im), im - (a_im * x_re + a_re * x_im));
        }
        let re = (-a_re).times_plus(x_re, re, fusion);
        if !Self::COMPLEX {
            return Self::from_real(re);
        }
        let im = (-a_im).times_plus(x_re, im, fusion);
        Self::from_parts(a_im.times_plus(x_im, re, fusion), (-a_re).times_plus(x_im, im, fusion))
    }
}

pub trait Real: Num + PartialOrd + Neg<Output = Self> + LowerExp + Instructions + Element<Part = Self> {
    type Complex: Element<Part = Self>;

    const NAN: Self;
    /// `eps` is two to the minus this.
    const FRACTION_BITS: i32;
    /// The exponent of the largest finite number.
    const MAX_EXPONENT: i32;
    /// The exponent of the smallest subnormal number.
    const MIN_EXPONENT: i32 = 1 - Self::MAX_EXPONENT - Self::FRACTION_BITS;
    /// The exponent of `BIG`, the bound on a returned solution.
    const BIG_EXPONENT: i32 = Self::MAX_EXPONENT - 1 - Self::FRACTION_BITS;

    /// `2^k`, or 0 where that underflows, or Inf for `MAX_EXPONENT + 1`. Made from bits, so it is
    /// safe to call in the caller's floating-point mode.
    fn pow2(k: i32) -> Self;

    /// The same for a `k` above `-MAX_EXPONENT`, with no branch.
    fn normal_pow2(k: i32) -> Self;

    /// The unbiased exponent field: `|self| < 2^(field + 1)`, and above `MAX_EXPONENT` for Inf
    /// and NaN alone. Loops over it vectorise.
    fn unbiased_exponent(self) -> i32;

    /// `(m, e)` with `self = m 2^e` and `0.5 <= |m| < 1`; `(0, 0)` for zero.
    fn split(self) -> (Self, i32);

    /// `self 2^k`, rounded once.
    fn times_pow2(self, k: i32) -> Self;

    fn from_count(count: usize) -> Self;

    /// `count`, rounded up. It needs no rounding instruction, so it is safe to call in the caller's floating-point mode.
    #[inline(always)]
    fn at_least_count(count: usize) -> Self {
        let dropped = (count | 1).ilog2().saturating_sub(Self::FRACTION_BITS as u32);
        Self::from_count(count.div_ceil(1 << dropped)) * Self::pow2(dropped as i32)
    }

    fn abs(self) -> Self;

    /// Read from the bits, like the next, so that no comparison traps in the caller's mode.
    fn is_nan(self) -> bool;
    fn is_below_zero(self) -> bool;

    /// `other` if either is NaN.
    #[inline(always)]
    fn larger(self, other: Self) -> Self {
        if self > other { self } else { other }
    }
}
