//! The sweep without transpose: subtract multiples of a panel's columns from `K` vectors. BLAS would use xGEMV.

use super::distances::{at, nearest, visit_remainder};
use super::per_vector;
use crate::scalar::Element;
use crate::simd::Simd;
use crate::view::{OffDiagonal, PanelRow};
use bytemuck::{Zeroable, cast_slice_mut};

/// `sums -= columns * solved`, where each of `sums` is as long as the longest column; with `NORMS`,
/// adds each column's 1-norm to `norms` from the same loads. The nearest rows go first, because the
/// next block waits for them alone.
#[inline(always)]
pub fn subtract_columns<
    T: Element,
    S: Simd<T::Part>,
    const P: usize,
    const K: usize,
    const UPPER: bool,
    const NORMS: bool,
>(
    simd: S,
    columns: OffDiagonal<T, P, UPPER>,
    solved: [[T; P]; K],
    mut sums: [&mut [T]; K],
    norms: &mut [T::Part; P],
) {
    let vectors = columns.chunks::<S::Vector>();
    let len = columns.longest();
    let vector_rows = vectors * per_vector::<T, S>();
    if vectors > 0 {
        // A complex a x is a re(x) + swap(a (im(x), -im(x))), with `swap` for exchanging the parts of each entry.
        let [mut re, mut im] = [[[Zeroable::zeroed(); P]; K]; 2];
        let mut norm = [Zeroable::zeroed(); P];
        let mut in_vectors: [&mut [S::Vector]; K] = core::array::from_fn(|_| Default::default());
        for (s, sums) in sums.iter_mut().enumerate() {
            for c in 0..P {
                let parts = solved[s][c].parts();
                re[s][c] = simd.splat(parts.0);
                im[s][c] = simd.splat_pair(parts.1, -parts.1);
            }
            in_vectors[s] = &mut cast_slice_mut(&mut sums[nearest::<UPPER>(len, vector_rows)])[..vectors];
        }
        for k in 0..vectors {
            let mut totals: [S::Vector; K] = [Zeroable::zeroed(); K];
            let [mut by_re, mut by_im] = [totals; 2];
            for step in 0..P {
                // In the order of substitution, so that only the last product waits for the block.
                let c = at::<UPPER>(P, step);
                let a = columns.chunk(c, k);
                // The products are added up first, so that a sum is rounded once for the whole panel.
                let is_first_product = step == 0 || S::IS_IN_ORDER;
                let is_last_product = step == P - 1 || S::IS_IN_ORDER;
                for s in 0..K {
                    by_re[s] =
                        if is_first_product { simd.mul(a, re[s][c]) } else { simd.mul_add(a, re[s][c], by_re[s]) };
                    by_im[s] =
                        if is_first_product { simd.mul(a, im[s][c]) } else { simd.mul_add(a, im[s][c], by_im[s]) };
                    if is_last_product {
                        let sum =
                            if S::IS_IN_ORDER && step > 0 { totals[s] } else { in_vectors[s][at::<UPPER>(vectors, k)] };
                        let product = if T::COMPLEX { simd.add(by_re[s], simd.swap_pairs(by_im[s])) } else { by_re[s] };
                        totals[s] = simd.sub(sum, product);
                    }
                }
                if NORMS {
                    norm[c] = simd.add(norm[c], simd.abs(a));
                }
            }
            for s in 0..K {
                in_vectors[s][at::<UPPER>(vectors, k)] = totals[s];
            }
        }
        if NORMS {
            for c in 0..P {
                norms[c] = norms[c] + simd.sum(norm[c]);
            }
        }
    }
    visit_remainder::<T, P, UPPER, false>(
        columns,
        vector_rows,
        #[inline(always)]
        |PanelRow { distance, entries }| {
            let i = at::<UPPER>(len, distance);
            let mut row: [T; K] = core::array::from_fn(|s| sums[s][i]);
            for step in 0..P {
                let c = at::<UPPER>(P, step);
                if let Some(a) = entries[c] {
                    for s in 0..K {
                        row[s] = row[s].minus_product(a, solved[s][c], S::FUSION);
                    }
                    if NORMS {
                        norms[c] = norms[c] + a.abs1();
                    }
                }
            }
            for s in 0..K {
                sums[s][i] = row[s];
            }
        },
    );
}
