//! The sweep with transpose: dot products of a panel's columns with the solved part of `x`.

use super::{at, body, body_vectors, per_vector};
use crate::scalar::Element;
use crate::simd::Simd;

/// `b - columns' * x`, where `x` is as long as the longest column; with `NORMS`, adds each
/// column's 1-norm to `norms` from the same loads.
#[inline(always)]
pub fn subtract_dots<T: Element, S: Simd<T::Part>, const P: usize, const UPPER: bool, const NORMS: bool>(
    simd: S,
    columns: [&[T]; P],
    x: &[T],
    mut b: [T; P],
    norms: &mut [T::Part; P],
) -> [T; P] {
    let vectors = body_vectors::<T, S, P, UPPER>(&columns);
    // Nearest last: those entries of `x` come from the previous block, and are the last ready.
    for distance in (vectors * per_vector::<T, S>()..x.len()).rev() {
        for c in 0..P {
            if P == 1 || distance < columns[c].len() {
                let a = columns[c][at::<UPPER>(columns[c].len(), distance)];
                b[c] = b[c].minus_product(a, x[at::<UPPER>(x.len(), distance)], S::FUSED);
                if NORMS {
                    norms[c] = norms[c] + a.abs1();
                }
            }
        }
    }
    if vectors > 0 {
        let zero = bytemuck::Zeroable::zeroed();
        let mut bodies: [&[S::Vector]; P] = [&[]; P];
        for c in 0..P {
            bodies[c] = body::<T, S, UPPER>(columns[c], vectors);
        }
        let x = body::<T, S, UPPER>(x, vectors);
        let (mut straight, mut crossed, mut norm) = ([zero; P], [zero; P], [zero; P]);
        for distance in (0..vectors).rev() {
            let i = at::<UPPER>(vectors, distance);
            let swapped = simd.swap_pairs(x[i]);
            for c in 0..P {
                let a = bodies[c][i];
                straight[c] = simd.mul_add(a, x[i], straight[c]);
                if T::COMPLEX {
                    crossed[c] = simd.mul_add(a, swapped, crossed[c]);
                }
                if NORMS {
                    norm[c] = simd.add(norm[c], simd.abs(a));
                }
            }
        }
        for c in 0..P {
            let dot = if T::COMPLEX {
                let (re_re, im_im) = simd.sum_pairs(straight[c]);
                T::from_parts(re_re - im_im, simd.sum(crossed[c]))
            } else {
                T::from_real(simd.sum(straight[c]))
            };
            b[c] = b[c].minus(dot);
            if NORMS {
                norms[c] = norms[c] + simd.sum(norm[c]);
            }
        }
    }
    b
}
