//! The diagonal blocks of a Schur form.

use crate::scalar::Element;
use crate::view::{Op, SchurView};
use core::ops::Range;

/// Whether rows `j` and `j + 1` make a 2 by 2 block: they do wherever a real subdiagonal entry is not zero.
#[inline(always)]
pub fn is_block_at<T: Element>(form: &SchurView<T>, j: usize) -> bool {
    !T::COMPLEX && j + 1 < form.n() && !form.column(j)[j + 1].is_zero()
}

/// The steps of the block that substitution in `op`, which is the triangle of `form`, enters at step `first`.
#[inline(always)]
pub fn block_steps<T: Element>(form: &SchurView<T>, op: &Op<T>, first: usize) -> Range<usize> {
    let is_pair = first + 1 < form.n() && is_block_at(form, op.unknowns(first..first + 2).start);
    first..first + 1 + usize::from(is_pair)
}

/// The rows of each block, from the first row on.
#[inline(always)]
pub fn blocks<T: Element>(form: &SchurView<T>) -> impl Iterator<Item = Range<usize>> {
    let mut row = 0;
    core::iter::from_fn(move || {
        let first = row;
        row += 1 + usize::from(is_block_at(form, first));
        (first < form.n()).then_some(first..row)
    })
}

/// A matrix of order 1 or 2, by rows.
#[derive(Clone, Copy)]
pub struct Block<T> {
    /// Order 1 is padded to a multiple of the identity, so that the vector solver can take it for order 2.
    pub entries: [[T; 2]; 2],
    pub order: usize,
}

impl<T: Element> Block<T> {
    #[inline(always)]
    pub fn single(entry: T) -> Self {
        Self { entries: [[entry, T::zeroed()], [T::zeroed(), entry]], order: 1 }
    }

    #[inline(always)]
    pub fn pair(entries: [[T; 2]; 2]) -> Self {
        Self { entries, order: 2 }
    }

    /// Whether its first equation holds its second unknown. If not, it is lower triangular.
    #[inline(always)]
    pub fn is_coupled(&self) -> bool {
        !T::COMPLEX && !self.entries[0][1].is_zero()
    }
}
