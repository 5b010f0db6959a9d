//! The two real types, and exact work on their exponents.

use super::Element;
use num_traits::Float;

pub trait Real: Float + Element<Part = Self> {
    /// `eps` is two to the minus this.
    const FRACTION_BITS: i32;
    /// The exponent of the largest finite number.
    const MAX_EXPONENT: i32;
    /// The exponent of the smallest subnormal number.
    const MIN_EXPONENT: i32 = 1 - Self::MAX_EXPONENT - Self::FRACTION_BITS;
    /// The exponent of `BIG`, the bound on a returned solution.
    const BIG_EXPONENT: i32 = Self::MAX_EXPONENT - 1 - Self::FRACTION_BITS;

    /// `2^k` for `k <= MAX_EXPONENT`, or 0 where that underflows. Made from bits, so it is
    /// safe to call in the caller's floating-point mode.
    fn pow2(k: i32) -> Self;

    /// The unbiased exponent field: `|self| < 2^(field + 1)`, and above `MAX_EXPONENT` for Inf
    /// and NaN alone. Loops over it vectorise.
    fn exponent_field(self) -> i32;

    /// `(m, e)` with `self = m 2^e` and `0.5 <= |m| < 1`; `(0, 0)` for zero.
    fn split(self) -> (Self, i32);

    /// `self 2^k`, rounded once.
    fn times_pow2(self, k: i32) -> Self;
}

macro_rules! real {
    ($real:ty, $bits:ty, $frexp:path, $scalbn:path) => {
        impl Real for $real {
            const FRACTION_BITS: i32 = <$real>::MANTISSA_DIGITS as i32 - 1;
            const MAX_EXPONENT: i32 = <$real>::MAX_EXP - 1;

            #[inline(always)]
            fn pow2(k: i32) -> Self {
                Self::from_bits(if k > -Self::MAX_EXPONENT {
                    ((k + Self::MAX_EXPONENT) as $bits) << Self::FRACTION_BITS
                } else if k >= Self::MIN_EXPONENT {
                    1 << (k - Self::MIN_EXPONENT)
                } else {
                    0
                })
            }

            #[inline(always)]
            fn exponent_field(self) -> i32 {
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
        }
    };
}

real!(f32, u32, libm::frexpf, libm::scalbnf);
real!(f64, u64, libm::frexp, libm::scalbn);
