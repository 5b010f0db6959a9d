//! Reading the diagonal by itself: for the sizes of the pivots, and for a zero among them.

use crate::scalar::{Element, Real};
use crate::view::{Op, View};
use core::ops::Range;

/// The least and the largest [`Element::binary_exponent`] of some pivots. Those of a unit diagonal are 0.
#[derive(Clone, Copy)]
pub struct PivotExponents {
    pub least: i32,
    pub largest: i32,
}

impl PivotExponents {
    #[inline(never)]
    pub fn of<T: Element>(a: &View<T>, columns: Range<usize>) -> Self {
        let Some(pivots) = a.pivots(columns) else { return Self { least: 0, largest: 0 } };
        pivots.map(T::binary_exponent).fold(Self { least: i32::MAX, largest: i32::MIN }, |range, exponent| Self {
            least: range.least.min(exponent),
            largest: range.largest.max(exponent),
        })
    }

    /// Whether none is zero, subnormal, infinite or NaN.
    #[inline(always)]
    pub fn are_normal<T: Element>(self) -> bool {
        self.least > -T::Part::MAX_EXPONENT && self.largest <= T::Part::MAX_EXPONENT
    }
}

pub struct ZeroPivot {
    /// The step of the last one.
    pub step: usize,
    /// The steps that were complete, with their norms, when it was found.
    pub done: usize,
}

/// Looks for the last zero pivot after the first `done` steps, so that any number of them costs one restart.
pub fn check_pivots<T: Element>(a: &Op<T>, done: usize) -> Result<(), ZeroPivot> {
    let last = (done..a.n()).rfind(|&step| a.pivot(step).is_some_and(|pivot| pivot.is_zero()));
    last.map_or(Ok(()), |step| Err(ZeroPivot { step, done }))
}
