//! A few adjacent columns, checked once so that the hot loop need not check each entry.

use super::{OffDiagonal, View, indices_at};
use core::marker::PhantomData;
use core::ops::Range;

/// `P` columns: a triangular block on the diagonal, and each column's entries outside it.
///
/// ```text
///   UPPER:  x x x   off-diagonal        lower:  d       block
///           x x x                               x d
///           d x x                               x x d
///             d x   block                       x x x   off-diagonal
///               d                               x x x
/// ```
#[derive(Clone, Copy)]
pub struct Panel<'a, T, const P: usize, const UPPER: bool> {
    /// Each column's entry in the block's first row.
    tops: [*const T; P],
    first: usize,
    /// The rows of the matrix on the stored side of the block.
    rows_outside: usize,
    bandwidth: usize,
    unit: bool,
    borrow: PhantomData<&'a [T]>,
}

impl<'a, T: Copy, const P: usize, const UPPER: bool> Panel<'a, T, P, UPPER> {
    /// The panel that substitution reaches after `step` unknowns.
    #[inline(always)]
    pub fn at_step<const TRANS: bool>(a: &View<'a, T>, step: usize) -> Self {
        Self::new(a, indices_at(step..step + P, a.n, UPPER == TRANS).start)
    }

    #[inline(always)]
    pub fn new(a: &View<'a, T>, first: usize) -> Self {
        assert!(a.upper == UPPER && first < a.n && P <= a.n - first && P - 1 <= a.bandwidth);
        let mut tops = [opaque(a.origin(first).wrapping_add(first)); P];
        let mut step = a.stride.wrapping_add_signed(a.curve * first as isize);
        for c in 1..P {
            step = step.wrapping_add_signed(a.curve);
            tops[c] = opaque(tops[c - 1].wrapping_add(step));
        }
        let rows_outside = if UPPER { first } else { a.n - first - P };
        Self { tops, first, rows_outside, bandwidth: a.bandwidth, unit: a.unit, borrow: PhantomData }
    }

    #[inline(always)]
    pub fn columns(&self) -> Range<usize> {
        self.first..self.first + P
    }

    /// The panel's own entries of `x`.
    #[inline(always)]
    pub fn part_of(&self, x: &[T]) -> [T; P] {
        load(&x[self.columns()])
    }

    /// Sets the panel's own entries of `x`, one by one for the reason that [`load`] gives.
    #[inline(always)]
    pub fn store<U: Copy>(&self, values: [U; P], x: &mut [U]) {
        let x = &mut x[self.first..][..P];
        (0..P).for_each(|c| x[c] = values[c]);
    }

    /// The block's `c`-th diagonal entry, or `None` for a unit diagonal.
    #[inline(always)]
    pub fn pivot(&self, c: usize) -> Option<T> {
        // SAFETY: the panel is within the matrix, and a diagonal that is not unit is referenced.
        if self.unit { None } else { Some(unsafe { *self.tops[c].wrapping_add(c) }) }
    }

    /// Entry `(r, c)` of the block, strictly inside its triangle.
    #[inline(always)]
    pub fn entry(&self, r: usize, c: usize) -> T {
        assert!(r < P && if UPPER { r < c } else { r > c });
        // SAFETY: `new` checked that the whole block is within the matrix and the band.
        unsafe { *self.tops[c].wrapping_add(r) }
    }

    #[inline(always)]
    pub fn off_diagonal(&self) -> OffDiagonal<'a, T, P, UPPER> {
        let mut edges = self.tops;
        for edge in &mut edges {
            *edge = edge.wrapping_add(if UPPER { 0 } else { P });
        }
        OffDiagonal {
            edges,
            longest: self.rows_outside.min(self.bandwidth),
            reach: self.bandwidth,
            is_rectangle: false,
            borrow: PhantomData,
        }
    }
}

/// The first `P` entries, one by one: a small array copied whole goes through integer registers.
#[inline(always)]
pub fn load<T: Copy, const P: usize>(entries: &[T]) -> [T; P] {
    core::array::from_fn(|c| entries[c])
}

/// The same pointer, from an origin that the optimiser cannot see. Otherwise it works each column's
/// address out again for every loop, from dozens of terms that it keeps on the stack.
#[inline(always)]
#[allow(unused_mut, clippy::pointers_in_nomem_asm_block)]
fn opaque<T>(mut pointer: *const T) -> *const T {
    #[cfg(any(target_arch = "x86_64", target_arch = "aarch64"))]
    // SAFETY: there is no instruction.
    unsafe {
        core::arch::asm!("/* {} */", inout(reg) pointer, options(pure, nomem, nostack, preserves_flags));
    }
    pointer
}
