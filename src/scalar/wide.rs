//! Numbers beyond the floating-point range, with the exponent held apart.

use super::{Element, Fusion, Real, divide};

/// `value 2^exponent`.
#[derive(Clone, Copy)]
pub struct Wide<T> {
    pub value: T,
    pub exponent: i32,
}

impl<T: Element> Wide<T> {
    /// With both factors divided by two to this power, a product is under `2^(MAX - 33)`. So a sum of `2^32` of them does
    /// not overflow. What underflows instead is far below the rounding error of a sum that did.
    const FACTOR_BITS: i32 = T::Part::MAX_EXPONENT / 2 + 18;
    pub const SUM_EXPONENT: i32 = 2 * Self::FACTOR_BITS;

    #[inline(always)]
    pub fn new(value: T) -> Self {
        Self { value, exponent: 0 }
    }

    /// A factor of a product in a sum that has [`Self::SUM_EXPONENT`].
    #[inline(always)]
    pub fn factor(value: T) -> T {
        value.times(Real::pow2(-Self::FACTOR_BITS))
    }

    /// `b - sum`, for a sum that has [`Self::SUM_EXPONENT`].
    #[inline(always)]
    pub fn difference(b: T, sum: T) -> Self {
        Self { value: Self::new(b).over_pow2(Self::SUM_EXPONENT).minus(sum), exponent: Self::SUM_EXPONENT }
    }

    /// The same number with a value near 1: under 4, and at least `eps` unless it is zero.
    #[inline(always)]
    pub fn normalized(value: T) -> Self {
        let exponent = value.binary_exponent().clamp(1 - T::Part::MAX_EXPONENT, T::Part::MAX_EXPONENT) - 1;
        Self { value: value.times(Real::pow2(-exponent)), exponent }
    }

    /// As [`Element::binary_exponent`], but for any exponent.
    #[inline(always)]
    pub fn binary_exponent(self) -> i32 {
        self.value.binary_exponent() + if self.value.is_zero() { 0 } else { self.exponent }
    }

    /// The number over `2^bits`, as a plain one.
    #[inline(always)]
    pub fn over_pow2(self, bits: i32) -> T {
        let bits = self.exponent - bits;
        if bits == 0 {
            return self.value;
        }
        if bits.abs() < T::Part::MAX_EXPONENT {
            return self.value.times(Real::pow2(bits));
        }
        let [first, second, third] = pow2_factors(bits.into());
        self.value.times(first).times(second).times(third)
    }

    /// The quotient by a nonzero pivot, or by 1 if there is none. It is finite if both are, and
    /// rounded as [`divide`] would round it at any scale.
    #[inline(always)]
    pub fn over(self, pivot: Option<T>, fusion: Fusion) -> Self {
        let Some(pivot) = pivot else { return self };
        if self.exponent == 0 {
            let quotient = divide(self.value, pivot, fusion);
            if quotient.is_finite() {
                return Self::new(quotient);
            }
        }
        let above = Self::normalized(self.value);
        let below = Self::normalized(pivot);
        Self {
            value: divide(above.value, below.value, fusion),
            exponent: self.exponent + above.exponent - below.exponent,
        }
    }
}

/// Norms, which are not negative.
impl<R: Real> Wide<R> {
    /// An exponent past this is as good as infinite, and two of them still add up.
    const FARTHEST: i64 = 1 << 29;

    /// A finite `value` times `2^exponent`, with a value from 1/2 to 1 unless it is zero.
    pub fn split(value: R, exponent: i64) -> Self {
        let (value, own) = value.split();
        let exponent = if value.is_zero() { i64::MIN } else { exponent + i64::from(own) };
        Self { value, exponent: exponent.clamp(-Self::FARTHEST, Self::FARTHEST) as i32 }
    }

    /// `self 2^bits / divisor`, split.
    pub fn scaled(self, bits: i64, divisor: R) -> Self {
        Self::split(self.value / divisor, i64::from(self.exponent) + bits)
    }

    /// Both are split.
    pub fn exceeds(self, other: Self) -> bool {
        (self.exponent, self.value) > (other.exponent, other.value)
    }

    /// `1 / self / other`, as a plain number.
    pub fn reciprocal_over(self, other: Self) -> R {
        (R::one() / self.value / other.value).times_pow2(-self.exponent - other.exponent)
    }
}

/// Three normal numbers that together scale as `2^bits` does. They can take any nonzero number
/// out of range, so more would change nothing.
#[inline(always)]
fn pow2_factors<R: Real>(bits: i64) -> [R; 3] {
    let most_bits = i64::from(R::MAX_EXPONENT - 1);
    let first = bits.clamp(-most_bits, most_bits);
    let second = (bits - first).clamp(-most_bits, most_bits);
    let third = (bits - first - second).clamp(-most_bits, most_bits);
    [R::pow2(first as i32), R::pow2(second as i32), R::pow2(third as i32)]
}
