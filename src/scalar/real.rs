//! The two real types, and exact work on their exponents.

use super::traits::Real;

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
