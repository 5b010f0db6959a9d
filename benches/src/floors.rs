//! Work that no solve can beat: one read of the triangle.

use crate::array::{Array, element_size};
use crate::case::Case;
use pulp::{Simd, WithSimd};

/// How many columns a read takes at a time. The faster of the two is the floor.
pub const READ_STREAMS: [usize; 2] = [4, 8];

/// Loads each word of the triangle of `a` once, with the processor's widest vectors.
pub fn read_triangle(case: &Case, upper: bool, a: &Array, streams: usize) {
    let a = bytemuck::cast_slice(a.bytes());
    let element = element_size(case.precision) / 4;
    let stride = case.lda * element;
    match streams {
        4 => pulp::Arch::new().dispatch(Read::<4> { a, n: case.n, stride, element, upper }),
        _ => pulp::Arch::new().dispatch(Read::<8> { a, n: case.n, stride, element, upper }),
    }
}

struct Read<'a, const STREAMS: usize> {
    a: &'a [u32],
    n: usize,
    /// In words, like `element`.
    stride: usize,
    element: usize,
    upper: bool,
}

impl<const STREAMS: usize> WithSimd for Read<'_, STREAMS> {
    type Output = ();

    #[inline(always)]
    fn with_simd<S: Simd>(self, simd: S) {
        let mut sums = [simd.splat_u32s(0); STREAMS];
        // Only whole vectors of the rows that a group of columns shares: a little less than all.
        for first in (0..self.n - self.n % STREAMS).step_by(STREAMS) {
            let rows = if self.upper { 0..first + 1 } else { first + STREAMS - 1..self.n };
            let vectors = rows.len() * self.element / S::U32_LANES;
            let mut columns: [&[S::u32s]; STREAMS] = [&[]; STREAMS];
            for (c, column) in columns.iter_mut().enumerate() {
                *column =
                    &S::as_simd_u32s(&self.a[(first + c) * self.stride + rows.start * self.element..]).0[..vectors];
            }
            for i in 0..vectors {
                for (sum, column) in sums.iter_mut().zip(columns) {
                    *sum = simd.xor_u32s(*sum, column[i]);
                }
            }
        }
        std::hint::black_box(sums);
    }
}
