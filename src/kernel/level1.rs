//! AXPY and DOT on one column, with next to no set-up: most of their calls are short.
#![allow(clippy::needless_range_loop, reason = "constant index loops unroll into registers")]

use super::{per_vector, run_length, subtract_multiple};
use crate::scalar::Element;
use crate::simd::Simd;
use bytemuck::{Zeroable, cast_slice, cast_slice_mut};

/// The fewest vectors that are summed apart.
const LEAST_RUN: usize = 64;

/// `y -= factor column`.
#[inline(always)]
pub fn minus_axpy<T: Element, S: Simd<T::Part>>(simd: S, y: &mut [T], column: &[T], factor: T) {
    minus_axpys(simd, [y], [column], [[factor]]);
}

/// `y[k] -= factors[k][j] columns[j]`, for every `k` and each `j` in turn, in one pass.
#[inline(always)]
pub fn minus_axpys<T: Element, S: Simd<T::Part>, const K: usize, const M: usize>(
    simd: S,
    mut y: [&mut [T]; K],
    columns: [&[T]; M],
    factors: [[T; M]; K],
) {
    let remainder = columns[0].len() % per_vector::<T, S>();
    let whole = columns[0].len() - remainder;

    // The last entries go first, since substitution solves for them next.
    let last: [&[T]; M] = core::array::from_fn(|j| &columns[j][whole..][..remainder]);
    let last_sums = y.each_mut().map(|y| &mut y[whole..][..remainder]);
    for i in 0..per_vector::<T, S>() - 1 {
        if i == remainder {
            break;
        }
        for k in 0..K {
            for j in 0..M {
                last_sums[k][i] = last_sums[k][i].minus_product(last[j][i], factors[k][j], S::FUSION);
            }
        }
    }

    let entries: [&[S::Vector]; M] = core::array::from_fn(|j| cast_slice(&columns[j][..whole]));
    let sums = y.map(|y| cast_slice_mut::<T, S::Vector>(&mut y[..whole]));
    for i in 0..entries[0].len() {
        for k in 0..K {
            for j in 0..M {
                sums[k][i] = subtract_multiple::<T, S>(simd, sums[k][i], factors[k][j], entries[j][i]);
            }
        }
    }
}

/// `sum - column^T x`. The last terms go last, since substitution has only just solved for them.
#[inline(always)]
pub fn minus_dot<T: Element, S: Simd<T::Part>>(simd: S, mut sum: T, column: &[T], x: &[T]) -> T {
    let remainder = column.len() % per_vector::<T, S>();
    let (column, last) = column.split_at(column.len() - remainder);
    let (x, last_x) = x.split_at(column.len());
    let last_x = &last_x[..remainder];
    let column = cast_slice::<T, S::Vector>(column);
    let x = cast_slice::<T, S::Vector>(x);
    let mut done = 0;
    while done < column.len() {
        let end = column.len().min(done + run_length(column.len(), LEAST_RUN));
        let mut straight = Zeroable::zeroed();
        let mut crossed = Zeroable::zeroed();
        for (&a, &x) in column[done..end].iter().zip(&x[done..end]) {
            straight = simd.mul_add(a, x, straight);
            crossed = simd.mul_add(a, simd.swap_pairs(x), crossed);
        }
        sum = sum.minus(dot_of::<T, S>(simd, straight, crossed));
        done = end;
    }
    for i in 0..per_vector::<T, S>() - 1 {
        if i == remainder {
            break;
        }
        sum = sum.minus_product(last[i], last_x[i], S::FUSION);
    }
    sum
}

/// A dot product, from its lanes' sums of `a x` and, for a complex type, of `a` times `x` with its parts exchanged.
#[inline(always)]
pub(super) fn dot_of<T: Element, S: Simd<T::Part>>(simd: S, straight: S::Vector, crossed: S::Vector) -> T {
    if !T::COMPLEX {
        return T::from_real(simd.sum(straight));
    }
    let (re_re, im_im) = simd.sum_pairs(straight);
    T::from_parts(re_re - im_im, simd.sum(crossed))
}
