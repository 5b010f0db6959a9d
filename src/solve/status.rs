//! How a solve ended.

use crate::scalar::{Element, Real};
use crate::view::Op;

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

/// The matrix is singular.
pub struct ZeroPivot {
    /// The step of the last one.
    pub step: usize,
    /// The steps that were complete, with their norms, when it was found.
    pub done: usize,
}

/// Looks for the last zero pivot after the first `done` steps, so that any number of them costs
/// one restart.
pub fn check_pivots<T: Element>(a: &Op<T>, done: usize) -> Result<(), ZeroPivot> {
    let last = (done..a.n()).rfind(|&step| a.pivot(step).is_some_and(T::vanishes));
    last.map_or(Ok(()), |step| Err(ZeroPivot { step, done }))
}
