//! Work that no solve can beat: one read of the triangle, and the bare products of a blocked solve.

use crate::input::{Array, element_size};
use crate::plan::Case;
use gemm::Parallelism;
use matrixmultiply::CGemmOption::Standard;
use num_complex::Complex64;
use pulp::{Simd, WithSimd};
use std::ops::Range;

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

#[derive(Clone, Copy)]
pub enum Crate {
    Gemm,
    Matrixmultiply,
}

/// The matrix products of a recursive solve, by a crate. The diagonal blocks are left out, so a
/// solve built on that crate would take longer.
pub struct Products {
    pub by: Crate,
    pub complex: bool,
    pub a: *const f64,
    pub x: *mut f64,
    pub n: usize,
    pub nrhs: usize,
    pub upper: bool,
    pub transposed: bool,
}

impl Products {
    const LEAF: usize = 16;

    /// # Safety
    /// `a` is `n` by `n` and `x` is `n` by `nrhs`, both without padding.
    pub unsafe fn run(&self, unknowns: Range<usize>) {
        if unknowns.len() <= Self::LEAF {
            return;
        }
        let middle = unknowns.start + (unknowns.len() / 2).next_multiple_of(8);
        let (low, high) = (unknowns.start..middle, middle..unknowns.end);
        let (solved, pending) = if self.upper == self.transposed { (low, high) } else { (high, low) };
        let (n, parts) = (self.n as isize, 1 + usize::from(self.complex));
        let (down, across) = if self.transposed { (n, 1) } else { (1, n) };
        let (m, k, nrhs) = (pending.len(), solved.len(), self.nrhs);
        // SAFETY: the blocks lie within the two arrays, and the two blocks of `x` are disjoint.
        unsafe {
            self.run(solved.clone());
            let a = self.a.add(parts * (pending.start * down as usize + solved.start * across as usize));
            let (b, c) = (self.x.add(parts * solved.start).cast_const(), self.x.add(parts * pending.start));
            macro_rules! gemm {
                ($one:expr) => {
                    gemm::gemm(
                        m,
                        nrhs,
                        k,
                        c.cast(),
                        n,
                        1,
                        true,
                        a.cast(),
                        across,
                        down,
                        b.cast(),
                        n,
                        1,
                        $one,
                        -$one,
                        false,
                        false,
                        false,
                        Parallelism::None,
                    )
                };
            }
            match (self.by, self.complex) {
                (Crate::Gemm, false) => gemm!(1.0f64),
                (Crate::Gemm, true) => gemm!(Complex64::ONE),
                (Crate::Matrixmultiply, false) => {
                    matrixmultiply::dgemm(m, k, nrhs, -1.0, a, down, across, b, 1, n, 1.0, c, 1, n)
                }
                (Crate::Matrixmultiply, true) => matrixmultiply::zgemm(
                    Standard,
                    Standard,
                    m,
                    k,
                    nrhs,
                    [-1.0, 0.0],
                    a.cast(),
                    down,
                    across,
                    b.cast(),
                    1,
                    n,
                    [1.0, 0.0],
                    c.cast(),
                    1,
                    n,
                ),
            }
            self.run(pending);
        }
    }
}
