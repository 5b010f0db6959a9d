//! An eigenvalue whose vector is wanted.

use crate::scalar::{Element, Instructions, Real};
use crate::small::blocks::{Block, blocks};
use crate::small::shifted::Complex;
use crate::view::SchurView;
use core::ops::Range;

/// That of the diagonal block in those `rows`. Of a real block's two, it is the one with a positive imaginary part.
#[inline(always)]
pub fn eigenvalue_of<T: Element>(form: &SchurView<T>, rows: Range<usize>) -> Complex<T> {
    let (re, im) = form.column(rows.start)[rows.start].parts();
    if rows.len() == 1 {
        return Element::from_parts(re, im);
    }
    let [[_, b], [c, _]] = Block::at::<2>(form, rows.start).entries;
    Element::from_parts(re, b.abs1().square_root() * c.abs1().square_root())
}

/// One eigenvalue, or in a real T a conjugate pair.
#[derive(Clone, Copy)]
pub struct Eigenvalue<R: Real> {
    /// Of its diagonal block.
    pub first_step: usize,
    pub order: usize,
    /// The first of the `order` output columns.
    pub first_column: usize,
    /// What is subtracted from the diagonal of T, as that is stored.
    pub shift: R::Complex,
    /// A smaller pivot is replaced by this.
    pub smin: R,
    /// The vector within the block: a real entry in its first row, and in a pair an imaginary entry in its second.
    pub given: [R; 2],
}

impl<R: Real> Eigenvalue<R> {
    /// The `|re| + |im|` of the pivot for a `diagonal` entry of T, after any replacement.
    #[inline(always)]
    pub fn pivot_size<T: Element<Part = R>>(&self, diagonal: T) -> R {
        let (re, im) = diagonal.parts();
        R::Complex::from_parts(re, im).minus(self.shift).abs1().larger(self.smin)
    }

    #[inline(always)]
    pub fn columns(&self) -> Range<usize> {
        self.first_column..self.first_column + self.order
    }

    /// The first step after its block.
    #[inline(always)]
    pub fn end_step(&self) -> usize {
        self.first_step + self.order
    }

    /// Whether an eigenvalue with that real part could be within SMIN of it.
    #[inline(always)]
    pub fn may_be_near(&self, re: R) -> bool {
        (re - self.shift.parts().0).abs() < self.smin
    }

    /// Whether `form` has an eigenvalue within SMIN of it, so that its vector would have a pivot replaced there.
    #[inline(always)]
    pub fn is_repeated_in<T: Element<Part = R>>(&self, form: &SchurView<T>) -> bool {
        let diagonal = |j: usize| form.column(j)[j].parts();
        (0..form.n()).any(|j| self.may_be_near(diagonal(j).0)) && self.is_near_a_block_of(form)
    }

    #[cold]
    #[inline(never)]
    fn is_near_a_block_of<T: Element<Part = R>>(&self, form: &SchurView<T>) -> bool {
        let (own_re, own_im) = self.shift.parts();
        blocks(form).any(|rows| {
            let own_im = if rows.len() == 1 { own_im } else { own_im.abs() };
            let (re, im) = eigenvalue_of(form, rows).parts();
            (re - own_re).abs() + (im - own_im).abs() < self.smin
        })
    }
}
