//! What a solve left in `x`.

use super::Scalar;
use crate::scaling::Status;

/// What a solve left in `x`.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[must_use = "x may be scaled, or be a null vector instead of a solution"]
pub enum Outcome {
    /// `op(A) x = b`. Also the outcome when an Inf or NaN in the input has reached `x`.
    #[default]
    Unscaled,
    /// `op(A) x = 2^exponent b`, because the solution itself is too large.
    Scaled {
        /// Negative, and exact even where `2^exponent` underflows.
        exponent: i64,
    },
    /// A diagonal entry is zero, and `x` is a nonzero vector with `op(A) x = 0`.
    Singular,
}

impl Outcome {
    /// LAPACK's `SCALE`: 1, a smaller power of two, or 0 if that underflows or the matrix is
    /// singular.
    #[inline]
    pub fn scale<T: Scalar>(self) -> T {
        T::latrs_scale(match self {
            Self::Unscaled => Status::UNSCALED,
            Self::Scaled { exponent } => Status::Solved { exponent },
            Self::Singular => Status::Singular,
        })
    }

    #[inline]
    pub(super) fn of(status: Status) -> Self {
        match status {
            Status::UNSCALED | Status::NonFinite => Self::Unscaled,
            Status::Solved { exponent } => Self::Scaled { exponent },
            Status::Singular => Self::Singular,
        }
    }
}
