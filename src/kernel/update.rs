//! The sweep without transpose: subtract multiples of a panel's columns from a vector.

use super::{at, nearest, per_vector};
use crate::scalar::Element;
use crate::simd::Simd;
use crate::view::Flank;
use bytemuck::{Zeroable, cast_slice_mut};

/// `sums -= columns * solved`, where `sums` is as long as the longest column; with `NORMS`, adds
/// each column's 1-norm to `norms` from the same loads. The nearest rows go first, because the next
/// block waits for them alone.
#[inline(always)]
pub fn subtract_columns<T: Element, S: Simd<T::Part>, const P: usize, const UPPER: bool, const NORMS: bool>(
    simd: S,
    columns: Flank<T, P, UPPER>,
    solved: [T; P],
    sums: &mut [T],
    norms: &mut [T::Part; P],
) {
    let vectors = columns.chunks::<S::Vector>();
    let body_rows = vectors * per_vector::<T, S>();
    if vectors > 0 {
        let [mut re, mut im, mut norm] = [[Zeroable::zeroed(); P]; 3];
        for c in 0..P {
            let parts = solved[c].parts();
            (re[c], im[c]) = (simd.splat(parts.0), simd.splat_pair(parts.1, -parts.1));
        }
        let rows = nearest::<UPPER>(sums.len(), body_rows);
        let body = &mut cast_slice_mut::<T, S::Vector>(&mut sums[rows])[..vectors];
        for k in 0..vectors {
            // The products are added up first, so that a sum is rounded once for the whole panel.
            let [mut by_re, mut by_im] = [Zeroable::zeroed(); 2];
            for step in 0..P {
                // In the order of substitution, so that only the last product waits for the block.
                let c = at::<UPPER>(P, step);
                let a = columns.chunk(c, k);
                by_re = if step == 0 { simd.mul(a, re[c]) } else { simd.mul_add(a, re[c], by_re) };
                by_im = if step == 0 { simd.mul(a, im[c]) } else { simd.mul_add(a, im[c], by_im) };
                if NORMS {
                    norm[c] = simd.add(norm[c], simd.abs(a));
                }
            }
            let sum = &mut body[at::<UPPER>(vectors, k)];
            *sum = simd.sub(*sum, if T::COMPLEX { simd.add(by_re, simd.swap_pairs(by_im)) } else { by_re });
        }
        if NORMS {
            for c in 0..P {
                norms[c] = norms[c] + simd.sum(norm[c]);
            }
        }
    }
    for distance in body_rows..sums.len() {
        let i = at::<UPPER>(sums.len(), distance);
        let mut sum = sums[i];
        for step in 0..P {
            let c = at::<UPPER>(P, step);
            if let Some(a) = columns.entry(c, distance) {
                sum = sum.minus_product(a, solved[c], S::FUSED);
                if NORMS {
                    norms[c] = norms[c] + a.abs1();
                }
            }
        }
        sums[i] = sum;
    }
}
