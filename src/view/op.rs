//! A matrix as `op(A)` sees it.

use super::View;
use crate::Trans;
use crate::scalar::Element;
use core::ops::Range;

/// The index of the unknown that is solved after `step` others, of `n`. The map is its own inverse.
#[inline(always)]
pub fn index_at(step: usize, n: usize, is_forward: bool) -> usize {
    if is_forward { step } else { n - 1 - step }
}

#[inline(always)]
pub fn indices_at(steps: Range<usize>, n: usize, is_forward: bool) -> Range<usize> {
    if is_forward { steps } else { n - steps.end..n - steps.start }
}

/// Equations and unknowns are counted in steps of substitution, which makes every `op(A)` lower triangular:
/// step `s` has index `s` if `op(A)` is lower triangular as it stands, and `n - 1 - s` if it is upper.
///
/// Entries are given as they are stored: whoever solves applies [`Self::conjugate`] instead.
#[derive(Clone, Copy)]
pub struct Op<'a, T> {
    pub stored: View<'a, T>,
    pub trans: Trans,
}

impl<T: Element> Op<'_, T> {
    #[inline(always)]
    pub fn n(&self) -> usize {
        self.stored.n
    }

    #[inline(always)]
    pub fn bandwidth(&self) -> usize {
        self.stored.bandwidth
    }

    #[inline(always)]
    pub fn is_transposed(&self) -> bool {
        self.trans != Trans::No
    }

    /// Whether the steps follow the order of memory.
    #[inline(always)]
    pub fn is_forward(&self) -> bool {
        self.stored.upper == self.is_transposed()
    }

    /// [`index_at`].
    #[inline(always)]
    pub fn unknown(&self, step: usize) -> usize {
        index_at(step, self.n(), self.is_forward())
    }

    #[inline(always)]
    pub fn unknowns(&self, steps: Range<usize>) -> Range<usize> {
        indices_at(steps, self.n(), self.is_forward())
    }

    /// The first step whose unknown appears in `equation`.
    #[inline(always)]
    pub fn first_term(&self, equation: usize) -> usize {
        equation.saturating_sub(self.bandwidth())
    }

    /// The end of the equations that hold any of the first `steps` unknowns.
    #[inline(always)]
    pub fn reach(&self, steps: usize) -> usize {
        self.n().min(steps + self.bandwidth())
    }

    /// `None` for a unit diagonal.
    #[inline(always)]
    pub fn pivot(&self, step: usize) -> Option<T> {
        self.stored.pivot(self.unknown(step))
    }

    /// The coefficient of an earlier step's unknown, within the band.
    #[inline(always)]
    pub fn entry(&self, equation: usize, step: usize) -> T {
        assert!(step < equation && equation < self.n() && equation - step <= self.bandwidth());
        // SAFETY: the entry was just checked to be referenced.
        unsafe { *self.address(equation, step) }
    }

    #[inline(always)]
    pub(super) fn address(&self, equation: usize, step: usize) -> *const T {
        let i = self.unknown(equation);
        let j = self.unknown(step);
        let (row, column) = if self.is_transposed() { (j, i) } else { (i, j) };
        self.stored.origin(column).wrapping_add(row)
    }

    /// From one step's index to the next one's.
    #[inline(always)]
    pub(super) fn index_step(&self) -> isize {
        if self.is_forward() { 1 } else { -1 }
    }

    /// In full storage, from an entry to that of the next equation, and to that of the next unknown.
    #[inline(always)]
    pub(super) fn strides(&self) -> [isize; 2] {
        let down = self.index_step();
        let across = self.index_step() * self.stored.stride as isize;
        if self.is_transposed() { [across, down] } else { [down, across] }
    }

    /// The system that is left after `steps` unknowns of zero.
    #[inline(always)]
    pub fn after_zeros(&self, steps: usize) -> Self {
        assert!(steps <= self.n());
        let a = &self.stored;
        let n = self.n() - steps;
        let first = self.unknowns(steps..self.n()).start;
        let base = a.origin(first).wrapping_add(first);
        let stride = a.stride.wrapping_add_signed(a.curve * first as isize);
        Self { stored: View { base, stride, n, bandwidth: a.bandwidth.min(n), ..*a }, ..*self }
    }

    /// `A^H x = b` is `A^T conj(x) = conj(b)`. So this goes before and after a solve, and no kernel conjugates.
    #[inline(always)]
    pub fn conjugate(&self, x: &mut [T]) {
        if T::COMPLEX && self.trans == Trans::ConjugateTranspose {
            x.iter_mut().for_each(|entry| *entry = entry.conjugate());
        }
    }
}
