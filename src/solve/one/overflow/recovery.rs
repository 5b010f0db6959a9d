//! What the parts of the overflow path work on.

use crate::scalar::Element;
use crate::solve::one::progress::Progress;

/// Its methods rescale all of `x` as the scale drops, but for the pending entries before their `skipped_end`.
pub struct Recovery<'r, 'a, T: Element, S> {
    pub progress: &'r mut Progress<'a, T, S>,
    pub x: &'r mut [T],
}
