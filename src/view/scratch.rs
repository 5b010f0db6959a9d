//! A fixed buffer on the stack, of which only the part in use is ever initialised.

use bytemuck::Pod;
use std::mem::MaybeUninit;

/// Long enough to stream a column, and small enough for any stack and the first-level cache.
const BYTES: usize = 8192;

#[repr(align(64))]
pub struct Scratch(MaybeUninit<[u8; BYTES]>);

impl Scratch {
    #[inline(always)]
    pub fn new() -> Self {
        Self(MaybeUninit::uninit())
    }

    pub const fn capacity<T>() -> usize {
        BYTES / size_of::<T>()
    }

    /// `before` zeros, a copy of `copied`, and `after` zeros.
    #[inline(always)]
    pub fn filled<T: Pod>(&mut self, before: usize, copied: &[T], after: usize) -> &mut [T] {
        const { assert!(align_of::<T>() <= align_of::<Self>()) };
        let len = before.saturating_add(copied.len()).saturating_add(after);
        assert!(len <= Self::capacity::<T>());
        let start = self.0.as_mut_ptr().cast::<T>();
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
            std::slice::from_raw_parts_mut(start, len)
        }
    }
}
