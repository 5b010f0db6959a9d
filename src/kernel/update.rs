//! The sweep without transpose: subtract multiples of a panel's columns from `x`.

use super::{at, body, body_vectors, nearest, per_vector};
use crate::scalar::Element;
use crate::simd::Simd;

/// `x -= columns * solved`, where `x` is as long as the longest column; with `NORMS`, adds each
/// column's 1-norm to `norms` from the same loads.
///
/// If `checked`, a result that is not finite is never stored. The error is then the number of
/// nearest rows that are done; the others are untouched, and `norms` is incomplete.
#[inline(always)]
pub fn subtract_columns<T: Element, S: Simd<T::Part>, const P: usize, const UPPER: bool, const NORMS: bool>(
    simd: S,
    columns: [&[T]; P],
    solved: [T; P],
    x: &mut [T],
    norms: &mut [T::Part; P],
    checked: bool,
) -> Result<(), usize> {
    let vectors = body_vectors::<T, S, P, UPPER>(&columns);
    let body_rows = vectors * per_vector::<T, S>();
    if vectors > 0 {
        let zero = bytemuck::Zeroable::zeroed();
        let mut bodies: [&[S::Vector]; P] = [&[]; P];
        let (mut re, mut im, mut norm) = ([zero; P], [zero; P], [zero; P]);
        for c in 0..P {
            bodies[c] = body::<T, S, UPPER>(columns[c], vectors);
            let parts = solved[c].parts();
            (re[c], im[c]) = (simd.splat(parts.0), simd.splat_pair(parts.1, -parts.1));
        }
        let rows = nearest::<UPPER>(x.len(), body_rows);
        let x: &mut [S::Vector] = &mut bytemuck::cast_slice_mut(&mut x[rows])[..vectors];
        // Nearest first: the next block waits for those rows alone.
        for distance in 0..vectors {
            let i = at::<UPPER>(vectors, distance);
            let (mut by_re, mut by_im) = (zero, zero);
            for c in 0..P {
                let a = bodies[c][i];
                by_re = if c == 0 { simd.mul(a, re[c]) } else { simd.mul_add(a, re[c], by_re) };
                by_im = if c == 0 { simd.mul(a, im[c]) } else { simd.mul_add(a, im[c], by_im) };
                if NORMS {
                    norm[c] = simd.add(norm[c], simd.abs(a));
                }
            }
            let products = if T::COMPLEX { simd.add(by_re, simd.swap_pairs(by_im)) } else { by_re };
            let result = simd.sub(x[i], products);
            if !simd.all_finite(result) {
                super::rarely();
                if checked {
                    return Err(distance * per_vector::<T, S>());
                }
            }
            x[i] = result;
        }
        if NORMS {
            for c in 0..P {
                norms[c] = norms[c] + simd.sum(norm[c]);
            }
        }
    }
    for distance in body_rows..x.len() {
        let i = at::<UPPER>(x.len(), distance);
        let mut result = x[i];
        for c in 0..P {
            if P == 1 || distance < columns[c].len() {
                let a = columns[c][at::<UPPER>(columns[c].len(), distance)];
                result = result.minus_product(a, solved[c], S::FUSED);
                if NORMS {
                    norms[c] = norms[c] + a.abs1();
                }
            }
        }
        if !result.finite() {
            super::rarely();
            if checked {
                return Err(distance);
            }
        }
        x[i] = result;
    }
    Ok(())
}
