//! How a solve ended.

use crate::scalar::{Element, Real};
use crate::view::View;

/// What a solve left in `x`, in the order of the scale.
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

/// The matrix is singular, and its last zero pivot is met after `step` other unknowns.
pub struct ZeroPivot {
    pub step: usize,
}

/// Looks for the last zero pivot after the first `done` steps, so that any number of them costs
/// one restart.
pub fn check_pivots<T: Element>(a: &View<T>, transposed: bool, done: usize) -> Result<(), ZeroPivot> {
    let is_zero = |&step: &usize| a.pivot(a.unknown(transposed, step)).is_some_and(T::vanishes);
    (done..a.n()).rev().find(is_zero).map_or(Ok(()), |step| Err(ZeroPivot { step }))
}
