//! Norms, which may lie far outside the floating-point range.

use crate::scalar::Real;

/// `fraction 2^exponent`, not negative. The fields are in this order so that sizes compare.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
pub struct Size<R> {
    exponent: i64,
    fraction: R,
}

impl<R: Real> Size<R> {
    const ZERO_EXPONENT: i64 = i64::MIN / 2;

    /// `value 2^exponent`, for a finite value.
    pub fn new(value: R, exponent: i64) -> Self {
        let (fraction, own) = value.split();
        Self { exponent: if value.is_zero() { Self::ZERO_EXPONENT } else { exponent + i64::from(own) }, fraction }
    }

    pub fn is_zero(self) -> bool {
        self.fraction.is_zero()
    }

    pub fn exponent(self) -> i64 {
        self.exponent
    }

    /// `self 2^bits / divisor`.
    pub fn scaled(self, bits: i64, divisor: R) -> Self {
        Self::new(self.fraction / divisor, self.exponent + bits)
    }

    /// `1 / self / other`, as a plain number.
    pub fn reciprocal_over(self, other: Self) -> R {
        let bits = (-self.exponent - other.exponent).clamp(i16::MIN.into(), i16::MAX.into());
        (R::one() / self.fraction / other.fraction).times_pow2(bits as i32)
    }
}
