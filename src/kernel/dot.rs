//! The sweep with transpose: dot products of a panel's columns with the solved part of `x`.

use super::{at, per_vector, run_length, span};
use crate::scalar::Element;
use crate::simd::Simd;
use crate::view::Flank;
use bytemuck::{Zeroable, cast_slice};

/// The fewest vectors that are summed apart.
const LEAST_RUN: usize = 64;

/// `b - columns' * x`, where `x` is as long as the longest column; with `NORMS`, adds each
/// column's 1-norm to `norms` from the same loads. The nearest rows go last, because the previous
/// block has only just solved them.
#[inline(always)]
pub fn subtract_dots<T: Element, S: Simd<T::Part>, const P: usize, const UPPER: bool, const NORMS: bool>(
    simd: S,
    columns: Flank<T, P, UPPER>,
    x: &[T],
    mut b: [T; P],
    norms: &mut [T::Part; P],
) -> [T; P] {
    let vectors = columns.chunks::<S::Vector>();
    let body_rows = vectors * per_vector::<T, S>();
    for distance in (body_rows..x.len()).rev() {
        for c in 0..P {
            if let Some(a) = columns.entry(c, distance) {
                b[c] = b[c].minus_product(a, x[at::<UPPER>(x.len(), distance)], S::FUSED);
                if NORMS {
                    norms[c] = norms[c] + a.abs1();
                }
            }
        }
    }
    if vectors > 0 {
        let (mut norm, mut end) = ([Zeroable::zeroed(); P], body_rows);
        while end > 0 {
            let [mut straight, mut crossed] = [[Zeroable::zeroed(); P]; 2];
            let start = end.saturating_sub(run_length(vectors, LEAST_RUN) * per_vector::<T, S>());
            let run = columns.window(start, end - start);
            let (count, rows) = (run.chunks::<S::Vector>(), span::<UPPER>(x.len(), start..end));
            let x = &cast_slice::<T, S::Vector>(&x[rows])[..count];
            for k in (0..count).rev() {
                let x = x[at::<UPPER>(count, k)];
                for c in 0..P {
                    let a = run.chunk(c, k);
                    straight[c] = simd.mul_add(a, x, straight[c]);
                    if T::COMPLEX {
                        crossed[c] = simd.mul_add(a, simd.swap_pairs(x), crossed[c]);
                    }
                    if NORMS {
                        norm[c] = simd.add(norm[c], simd.abs(a));
                    }
                }
            }
            for c in 0..P {
                b[c] = b[c].minus(if T::COMPLEX {
                    let (re_re, im_im) = simd.sum_pairs(straight[c]);
                    T::from_parts(re_re - im_im, simd.sum(crossed[c]))
                } else {
                    T::from_real(simd.sum(straight[c]))
                });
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
