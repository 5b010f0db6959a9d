//! The sweep with transpose: dot products of a panel's columns with the solved part of `K` vectors.
//! BLAS would use xGEMV.

use super::distances::{at, visit_remainder};
use super::{per_vector, run_length};
use crate::scalar::Element;
use crate::simd::Simd;
use crate::tuning;
use crate::view::{OffDiagonal, PanelRow};
use bytemuck::Zeroable;

/// `b - columns^T x`, where each of `x` is as long as the longest column; with `NORMS`, adds each
/// column's 1-norm to `norms` from the same loads. The nearest rows go last, because the previous
/// block has only just solved them.
#[inline(always)]
pub fn subtract_dots<
    T: Element,
    S: Simd<T::Part>,
    const P: usize,
    const K: usize,
    const UPPER: bool,
    const NORMS: bool,
>(
    simd: S,
    columns: OffDiagonal<T, P, UPPER>,
    x: [&[T]; K],
    mut b: [[T; P]; K],
    norms: &mut [T::Part; P],
) -> [[T; P]; K] {
    let vectors = columns.chunks::<S::Vector>();
    let len = columns.longest();
    let vector_rows = vectors * per_vector::<T, S>();
    visit_remainder::<T, P, UPPER, true>(
        columns,
        vector_rows,
        #[inline(always)]
        |PanelRow { distance, entries }| {
            for c in 0..P {
                if let Some(a) = entries[c] {
                    for s in 0..K {
                        b[s][c] = b[s][c].minus_product(a, x[s][at::<UPPER>(len, distance)], S::FUSION);
                    }
                    if NORMS {
                        norms[c] = norms[c] + a.abs1();
                    }
                }
            }
        },
    );
    if vectors > 0 {
        let known: [OffDiagonal<T, 1, UPPER>; K] = core::array::from_fn(|s| x[s][..len].into());
        let mut norm = [Zeroable::zeroed(); P];
        let mut end = vectors;
        while end > 0 {
            let [mut straight, mut crossed] = [[[Zeroable::zeroed(); P]; K]; 2];
            let start = end.saturating_sub(run_length(vectors, tuning::DOT_RUN));
            for k in (start..end).rev() {
                for c in 0..P {
                    let a = columns.chunk(c, k);
                    for s in 0..K {
                        let x = known[s].chunk(0, k);
                        straight[s][c] = simd.mul_add(a, x, straight[s][c]);
                        if T::COMPLEX {
                            crossed[s][c] = simd.mul_add(a, simd.swap_pairs(x), crossed[s][c]);
                        }
                    }
                    if NORMS {
                        norm[c] = simd.add(norm[c], simd.abs(a));
                    }
                }
            }
            for s in 0..K {
                for c in 0..P {
                    b[s][c] = b[s][c].minus(dot_of::<T, S>(simd, straight[s][c], crossed[s][c]));
                }
            }
            end = start;
        }
        if NORMS {
            for c in 0..P {
                norms[c] = norms[c] + simd.sum(norm[c]);
            }
        }
    }
    b
}

/// A dot product, from its lanes' sums of `a x` and, for a complex type, of `a` times `x` with its parts exchanged.
#[inline(always)]
fn dot_of<T: Element, S: Simd<T::Part>>(simd: S, straight: S::Vector, crossed: S::Vector) -> T {
    if !T::COMPLEX {
        return T::from_real(simd.sum(straight));
    }
    let (re_re, im_im) = simd.sum_pairs(straight);
    T::from_parts(re_re - im_im, simd.sum(crossed))
}
