//! A coefficient in each vector lane, real or complex, so that one elimination serves both.

use crate::kernel::LaneDivisors;
use crate::scalar::Real;
use crate::simd::Simd;

/// Its arithmetic with another coefficient, and with a vector of values such as a right-hand side.
pub trait Coefficient<R: Real, S: Simd<R>>: Copy {
    /// `|re| + |im|`.
    fn size(self, simd: S) -> S::Vector;
    /// In each lane, `less` where `a < b`, and otherwise `other`.
    fn pick(simd: S, a: S::Vector, b: S::Vector, less: Self, other: Self) -> Self;
    fn over(self, simd: S, divisor: Self) -> Self;
    /// `self - a b`.
    fn minus_product(self, simd: S, a: Self, b: Self) -> Self;
    /// `values / self`.
    fn divide(self, simd: S, values: S::Vector) -> S::Vector;
    /// `sums - self values`.
    fn subtract_times(self, simd: S, sums: S::Vector, values: S::Vector) -> S::Vector;
}

#[derive(Clone, Copy)]
pub struct RealLanes<Vector>(pub Vector);

impl<R: Real, S: Simd<R>> Coefficient<R, S> for RealLanes<S::Vector> {
    #[inline(always)]
    fn size(self, simd: S) -> S::Vector {
        simd.abs(self.0)
    }

    #[inline(always)]
    fn pick(simd: S, a: S::Vector, b: S::Vector, less: Self, other: Self) -> Self {
        Self(simd.pick(a, b, less.0, other.0))
    }

    #[inline(always)]
    fn over(self, simd: S, divisor: Self) -> Self {
        Self(simd.div(self.0, divisor.0))
    }

    #[inline(always)]
    fn minus_product(self, simd: S, a: Self, b: Self) -> Self {
        Self(simd.minus_product(self.0, a.0, b.0))
    }

    #[inline(always)]
    fn divide(self, simd: S, values: S::Vector) -> S::Vector {
        simd.div(values, self.0)
    }

    #[inline(always)]
    fn subtract_times(self, simd: S, sums: S::Vector, values: S::Vector) -> S::Vector {
        simd.minus_product(sums, self.0, values)
    }
}

/// Among themselves, these are simply a complex number in each lane.
///
/// A complex *value* takes two lanes, as it lies in memory. The coefficient `p + i q` that acts on it has `(p, p)` in `re`
/// and `(-q, q)` in `im`, so their product is `re values + im swap(values)`. Two lanes with `im = 0` are two separate real
/// numbers, whose quotients are rounded just as a real division rounds them.
#[derive(Clone, Copy)]
pub struct ComplexLanes<Vector> {
    pub re: Vector,
    pub im: Vector,
}

impl<R: Real, S: Simd<R>> Coefficient<R, S> for ComplexLanes<S::Vector> {
    #[inline(always)]
    fn size(self, simd: S) -> S::Vector {
        simd.add(simd.abs(self.re), simd.abs(self.im))
    }

    #[inline(always)]
    fn pick(simd: S, a: S::Vector, b: S::Vector, less: Self, other: Self) -> Self {
        Self { re: simd.pick(a, b, less.re, other.re), im: simd.pick(a, b, less.im, other.im) }
    }

    #[inline(always)]
    fn over(self, simd: S, divisor: Self) -> Self {
        let [re, im] = LaneDivisors::new(simd, divisor.re, divisor.im).divide_parts(simd, [self.re, self.im]);
        Self { re, im }
    }

    #[inline(always)]
    fn minus_product(self, simd: S, a: Self, b: Self) -> Self {
        Self {
            re: simd.mul_add(a.im, b.im, simd.minus_product(self.re, a.re, b.re)),
            im: simd.minus_product(simd.minus_product(self.im, a.re, b.im), a.im, b.re),
        }
    }

    #[inline(always)]
    fn divide(self, simd: S, values: S::Vector) -> S::Vector {
        LaneDivisors::new(simd, self.re, self.im).divide_pairs(simd, values)
    }

    #[inline(always)]
    fn subtract_times(self, simd: S, sums: S::Vector, values: S::Vector) -> S::Vector {
        simd.minus_product(simd.minus_product(sums, self.re, values), self.im, simd.swap_pairs(values))
    }
}
