//! Workspace on the heap. Every solver has a way on without it, so a failed allocation is no error.

use super::CACHE_LINE;
use alloc::vec::Vec;
use bytemuck::Pod;

/// Whether the empty `heap` can have room for `len` entries and their alignment.
#[inline(always)]
pub fn reserve<T>(heap: &mut Vec<T>, len: usize) -> bool {
    heap.try_reserve_exact(len.saturating_add(CACHE_LINE)).is_ok()
}

/// `len` zeros in the empty `heap`, which start on a cache line.
#[inline(always)]
pub fn zeros_in<T: Pod>(heap: &mut Vec<T>, len: usize) -> Option<&mut [T]> {
    reserve(heap, len).then(|| {
        heap.resize(len + CACHE_LINE, T::zeroed());
        let skipped = heap.as_ptr().addr().wrapping_neg() % CACHE_LINE / size_of::<T>();
        &mut heap[skipped..][..len]
    })
}
