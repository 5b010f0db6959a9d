//! Vectors at even distances in a slice, checked once so that a hot loop need not check each.

use bytemuck::Pod;
use core::marker::PhantomData;

/// Lines 0 to `last`, each of up to four vectors. Vector `k` of line `d` is at `start + d step + k gap`.
pub struct VectorLines<'a, R, Vector> {
    start: *const R,
    count: usize,
    gap: usize,
    step: isize,
    last: usize,
    borrow: PhantomData<(&'a [R], Vector)>,
}

impl<'a, R: Pod, Vector: Pod> VectorLines<'a, R, Vector> {
    /// Each distance is held under 2^15, so that no sum here can wrap.
    #[inline(always)]
    pub fn new(data: &'a [R], start: usize, count: usize, gap: usize, step: isize, last: usize) -> Self {
        const { assert!(size_of::<Vector>().is_multiple_of(size_of::<R>()), "a vector spans whole entries") };
        assert!((1..=4).contains(&count) && (start | gap | step.unsigned_abs() | last) < 1 << 15);
        let end = start.wrapping_add_signed(step * last as isize);
        let span = (count - 1) * gap + size_of::<Vector>() / size_of::<R>();
        assert!(end < data.len() && start.max(end) + span <= data.len());
        Self { start: data.as_ptr().wrapping_add(start), count, gap, step, last, borrow: PhantomData }
    }

    /// A line's vectors, and then zeros.
    #[inline(always)]
    pub fn get(&self, line: usize) -> [Vector; 4] {
        assert!(line <= self.last);
        let start = self.start.wrapping_offset(line as isize * self.step);
        let mut vectors = [Vector::zeroed(); 4];
        for (k, vector) in vectors.iter_mut().enumerate().take(self.count) {
            // SAFETY: `new` checked the first line and the last, and any bits make a `Pod`.
            *vector = unsafe { start.add(k * self.gap).cast::<Vector>().read_unaligned() };
        }
        vectors
    }
}
