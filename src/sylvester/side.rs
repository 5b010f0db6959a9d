//! A or B as it acts on X.

use crate::scalar::{Element, Real};
use crate::small::blocks::{Block, blocks};
use crate::view::{Op, SchurView};
use crate::{Sign, Trans};
use core::ops::Range;
use num_traits::One;

/// `op(A)`, which acts on each column of X, or the transpose of `± op(B)`, which acts on each row. In steps of
/// substitution either is lower triangular, but for the 2 by 2 blocks.
#[derive(Clone, Copy)]
pub struct Side<'a, T: Element> {
    pub form: &'a SchurView<'a, T>,
    trans: Trans,
    /// What the stored real and imaginary parts are multiplied by: 1 or -1.
    pub signs: [T::Part; 2],
}

impl<'a, T: Element> Side<'a, T> {
    #[inline(always)]
    pub fn left(form: &'a SchurView<'a, T>, trans: Trans) -> Self {
        let one = T::Part::one();
        Self { form, trans, signs: [one, if trans == Trans::ConjugateTranspose { -one } else { one }] }
    }

    #[inline(always)]
    pub fn right(form: &'a SchurView<'a, T>, trans: Trans, sign: Sign) -> Self {
        let [re, im] = Self::left(form, trans).signs;
        let trans = if trans == Trans::No { Trans::Transpose } else { Trans::No };
        Self { form, trans, signs: if sign == Sign::Plus { [re, im] } else { [-re, -im] } }
    }

    #[inline(always)]
    pub fn n(&self) -> usize {
        self.form.n()
    }

    /// Its triangle, with the entries as they are stored.
    #[inline(always)]
    pub fn op(&self) -> Op<'a, T> {
        self.form.op(self.trans)
    }

    /// The sign of the whole side.
    #[inline(always)]
    pub fn sign(&self) -> T::Part {
        self.signs[0]
    }

    /// A stored entry as it acts, with its sign and conjugation.
    #[inline(always)]
    pub fn acting(&self, entry: T) -> T {
        T::from_parts(entry.parts().0 * self.signs[0], entry.parts().1 * self.signs[1])
    }

    #[inline(always)]
    pub fn pivot(&self, step: usize) -> T {
        self.acting(self.op().pivot(step).unwrap_or(T::from_real(Real::pow2(0))))
    }

    /// Entry `(i, j)` as it acts, by rows and columns and not by steps. It is zero where the form is not read.
    #[inline(always)]
    pub fn entry(&self, i: usize, j: usize) -> T {
        let [row, column] = if self.op().is_transposed() { [j, i] } else { [i, j] };
        self.form.column(column).get(row).map_or(T::zeroed(), |&entry| self.acting(entry))
    }

    /// A stored entry with this side's conjugation, but not its sign.
    #[inline(always)]
    pub fn conjugated(&self, entry: T) -> T {
        T::from_parts(entry.parts().0, entry.parts().1 * (self.signs[0] * self.signs[1]))
    }

    /// The steps that are 1 by 1 blocks.
    pub fn single_steps(&self) -> impl Iterator<Item = usize> {
        blocks(self.form).filter(|rows| rows.len() == 1).map(|rows| self.op().unknown(rows.start))
    }

    /// The coefficients of one or two steps' unknowns in their own equations.
    #[inline(always)]
    pub fn diagonal_block(&self, steps: Range<usize>) -> Block<T> {
        let first = steps.start;
        if steps.len() == 1 {
            return Block::single(self.pivot(first));
        }
        let stored = Block::at::<2>(self.form, self.op().unknowns(steps).start);
        let in_steps = if self.op().is_transposed() { stored.transposed() } else { stored.reversed() };
        in_steps.map(|entry| self.acting(entry))
    }

    /// Two steps from `first` on, or one if that would split a block or there are no more.
    #[inline(always)]
    pub fn pair_at(&self, first: usize) -> Range<usize> {
        let joins = |step| self.form.joins_next(step, self.op().is_forward());
        let is_pair = first + 1 < self.n() && (joins(first) || !joins(first + 1));
        first..first + 1 + usize::from(is_pair)
    }

    #[cold]
    pub fn has_infinity(&self) -> bool {
        let mut parts = (0..self.n()).flat_map(|j| bytemuck::cast_slice::<T, T::Part>(self.form.column(j)));
        parts.any(|part| !part.is_finite() && !part.is_nan())
    }
}
