//! How a solve ended.

use crate::scalar::Real;

/// What a solve left in `x`. The variants are in the order of their scales.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Status {
    /// A null vector.
    Singular,
    /// An Inf or NaN from the input.
    NonFinite,
    /// The solution times `2^exponent`.
    Solved { exponent: i64 },
}

impl Status {
    pub const UNSCALED: Self = Self::Solved { exponent: 0 };

    /// LAPACK's `SCALE`. It is 0 beside an Inf or NaN because only that makes a driver give up.
    #[inline(always)]
    pub fn scale<R: Real>(self) -> R {
        match self {
            Self::Solved { exponent } => R::pow2(exponent.clamp(i32::MIN.into(), 0) as i32),
            Self::Singular | Self::NonFinite => R::zeroed(),
        }
    }
}
