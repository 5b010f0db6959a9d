//! A fixed buffer on the stack, of which only the part in use is ever initialised.

use super::CACHE_LINE;
use bytemuck::Pod;
use core::mem::MaybeUninit;

#[repr(align(64))]
pub struct Scratch<const BYTES: usize>([MaybeUninit<u8>; BYTES]);

/// A [`Scratch`] of any size.
pub struct Buffer<'a>(&'a mut [MaybeUninit<u8>]);

impl<const BYTES: usize> Scratch<BYTES> {
    #[inline(always)]
    pub fn new() -> Self {
        Self([MaybeUninit::uninit(); BYTES])
    }

    #[inline(always)]
    pub fn buffer(&mut self) -> Buffer<'_> {
        Buffer(&mut self.0)
    }
}

impl<'a> Buffer<'a> {
    /// `len` zeros, which start on a cache line.
    #[inline(always)]
    pub fn into_zeros<T: Pod>(mut self, len: usize) -> &'a mut [T] {
        let zeros = core::ptr::from_mut(self.filled::<T, false>(0, &[], len));
        // SAFETY: they lie in the memory that this buffer had borrowed for `'a`, and it is gone.
        unsafe { &mut *zeros }
    }

    /// A line is kept spare, for alignment.
    #[inline(always)]
    pub fn capacity<T>(&self) -> usize {
        self.0.len().saturating_sub(CACHE_LINE) / size_of::<T>()
    }

    /// `before` zeros, a copy of `copied`, and `after` zeros. The copy ends on a cache line if
    /// `ALIGN_END`, and otherwise starts on one.
    #[inline(always)]
    pub fn filled<T: Pod, const ALIGN_END: bool>(&mut self, before: usize, copied: &[T], after: usize) -> &mut [T] {
        const { assert!(CACHE_LINE.is_multiple_of(size_of::<T>())) };
        let len = before.saturating_add(copied.len()).saturating_add(after);
        assert!(len <= self.capacity::<T>());
        let aligned = if ALIGN_END { before + copied.len() } else { before };
        let skipped = aligned.wrapping_neg() % (CACHE_LINE / size_of::<T>());
        let start = self.0.as_mut_ptr().cast::<T>().wrapping_add(skipped);
        // SAFETY: the three parts fit, and together initialise the slice; zero bits make a `Pod`.
        // Each test spares a small solve a call into the C library.
        unsafe {
            if before > 0 {
                start.write_bytes(0, before);
            }
            if !copied.is_empty() {
                start.add(before).copy_from_nonoverlapping(copied.as_ptr(), copied.len());
            }
            if after > 0 {
                start.add(len - after).write_bytes(0, after);
            }
            core::slice::from_raw_parts_mut(start, len)
        }
    }
}
