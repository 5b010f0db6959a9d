//! The right-hand sides of the next equations, while a group of panels is subtracted from them.

use crate::kernel::{nearest, span};
use crate::scalar::Element;
use crate::view::Buffer;

/// They lie in the order of memory, which for an `UPPER` triangle is the reverse of the steps. The methods count in steps.
pub struct Sums<'b, T, const UPPER: bool>(&'b mut [T]);

impl<'b, T: Element, const UPPER: bool> Sums<'b, T, UPPER> {
    /// A copy of the `first` equations, and then zeros for that many `later` ones.
    #[inline(always)]
    pub fn new(buffer: &'b mut Buffer, first: &[T], later: usize) -> Self {
        Self(if UPPER { buffer.filled::<T, false>(later, first, 0) } else { buffer.filled::<T, true>(0, first, later) })
    }

    #[inline(always)]
    pub fn len(&self) -> usize {
        self.0.len()
    }

    #[inline(always)]
    pub fn all(&mut self) -> &mut [T] {
        self.0
    }

    #[inline(always)]
    pub fn first(&mut self, count: usize) -> &mut [T] {
        let len = self.len();
        &mut self.0[nearest::<UPPER>(len, count)]
    }

    /// Leaves out the first `count`, which are solved.
    #[inline(always)]
    pub fn advance(&mut self, count: usize) {
        let rest = span::<UPPER>(self.len(), count..self.len());
        self.0 = &mut core::mem::take(&mut self.0)[rest];
    }

    /// The same sums, to be advanced without changing where these begin.
    #[inline(always)]
    pub fn reborrow(&mut self) -> Sums<'_, T, UPPER> {
        Sums(self.0)
    }
}
