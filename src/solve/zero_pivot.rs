//! Finding that a matrix is singular.

use crate::scalar::Element;
use crate::view::Op;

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
