//! The two real types, and exact work on their exponents.

use super::{Element, Instructions};
use core::fmt::LowerExp;
use core::ops::Neg;
use num_traits::Num;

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

macro_rules! real {
    ($real:ty, $bits:ty, $frexp:path, $scalbn:path) => {
        impl Real for $real {
            type Complex = num_complex::Complex<$real>;

            const NAN: Self = <$real>::NAN;
            const FRACTION_BITS: i32 = <$real>::MANTISSA_DIGITS as i32 - 1;
            const MAX_EXPONENT: i32 = <$real>::MAX_EXP - 1;

            #[inline(always)]
            fn pow2(k: i32) -> Self {
                if k > -Self::MAX_EXPONENT {
                    Self::normal_pow2(k)
                } else {
                    Self::from_bits(if k >= Self::MIN_EXPONENT { 1 << (k - Self::MIN_EXPONENT) } else { 0 })
                }
            }

            #[inline(always)]
            fn normal_pow2(k: i32) -> Self {
                Self::from_bits(((k + Self::MAX_EXPONENT) as $bits) << Self::FRACTION_BITS)
            }

            #[inline(always)]
            fn unbiased_exponent(self) -> i32 {
                (self.to_bits() << 1 >> (Self::FRACTION_BITS + 1)) as i32 - Self::MAX_EXPONENT
            }

            #[inline(always)]
            fn split(self) -> (Self, i32) {
                $frexp(self)
            }

            #[inline(always)]
            fn times_pow2(self, k: i32) -> Self {
                $scalbn(self, k)
            }

            #[inline(always)]
            fn from_count(count: usize) -> Self {
                count as $real
            }

            #[inline(always)]
            fn abs(self) -> Self {
                <$real>::abs(self)
            }

            #[inline(always)]
            fn is_nan(self) -> bool {
                core::hint::black_box(self.to_bits()) << 1 > <$real>::INFINITY.to_bits() << 1
            }

            #[inline(always)]
            fn is_below_zero(self) -> bool {
                let bits = core::hint::black_box(self.to_bits());
                (-0.0 as $real).to_bits() < bits && bits <= <$real>::NEG_INFINITY.to_bits()
            }
        }
    };
}

real!(f32, u32, libm::frexpf, libm::scalbnf);
real!(f64, u64, libm::frexp, libm::scalbn);
