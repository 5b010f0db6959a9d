//! The diagonal blocks of a Schur form.

use crate::scalar::{Element, Real};
use crate::view::{Op, SchurView};
use core::ops::Range;
use num_traits::Zero;

/// The steps of the block that substitution in `op`, which is the triangle of `form`, enters at step `first`.
#[inline(always)]
pub fn block_steps<T: Element>(form: &SchurView<T>, op: &Op<T>, first: usize) -> Range<usize> {
    first..first + 1 + usize::from(form.joins_next(first, op.is_forward()))
}

/// The rows of each block, from the first row on.
#[inline(always)]
pub fn blocks<T: Element>(form: &SchurView<T>) -> impl Iterator<Item = Range<usize>> {
    let mut row = 0;
    core::iter::from_fn(move || {
        let first = row;
        row += 1 + usize::from(form.is_block_at(first));
        (first < form.n()).then_some(first..row)
    })
}

/// The steps of each block, in the order of substitution in `op`.
#[inline(always)]
pub fn blocks_in_steps<T: Element>(form: &SchurView<T>, op: Op<T>) -> impl Iterator<Item = Range<usize>> {
    let mut steps = 0..0;
    core::iter::from_fn(move || {
        steps = block_steps(form, &op, steps.end);
        (steps.start < form.n()).then_some(steps.clone())
    })
}

/// `x` or `c` of a small system, by rows. The entries that a block of order 1 leaves over are zero.
pub type Cell<T> = [[T; 2]; 2];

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

    /// The `M` rows and columns of `form` from `row` on.
    #[inline(always)]
    pub fn at<const M: usize>(form: &SchurView<T>, row: usize) -> Self {
        let first = form.column(row);
        if M == 1 {
            return Self::single(first[row]);
        }
        let second = form.column(row + 1);
        let subdiagonal = if T::COMPLEX { T::zeroed() } else { first[row + 1] };
        Self::pair([[first[row], second[row]], [subdiagonal, second[row + 1]]])
    }

    #[inline(always)]
    pub fn transposed(self) -> Self {
        let [[a00, a01], [a10, a11]] = self.entries;
        Self { entries: [[a00, a10], [a01, a11]], ..self }
    }

    /// With its rows, and its columns, in the other order.
    #[inline(always)]
    pub fn reversed(self) -> Self {
        let [[a00, a01], [a10, a11]] = self.entries;
        Self { entries: [[a11, a10], [a01, a00]], ..self }
    }

    #[inline(always)]
    pub fn map(self, map: impl Fn(T) -> T) -> Self {
        Self { entries: map_cell(self.entries, map), ..self }
    }

    /// Whether its first equation holds its second unknown. If not, it is lower triangular.
    #[inline(always)]
    pub fn is_coupled(&self) -> bool {
        !T::COMPLEX && !self.entries[0][1].is_zero()
    }
}

#[inline(always)]
pub fn map_cell<T: Copy>([[x00, x01], [x10, x11]]: Cell<T>, map: impl Fn(T) -> T) -> Cell<T> {
    [[map(x00), map(x01)], [map(x10), map(x11)]]
}

#[inline(always)]
pub fn is_finite<T: Element>(cell: Cell<T>) -> bool {
    cell.as_flattened().iter().all(|entry| entry.is_finite())
}

/// The largest real or imaginary part, in size.
#[inline(always)]
pub fn largest_part<T: Element>(entries: &[T]) -> T::Part {
    bytemuck::cast_slice::<T, T::Part>(entries).iter().fold(Zero::zero(), |largest, part| part.abs().larger(largest))
}
