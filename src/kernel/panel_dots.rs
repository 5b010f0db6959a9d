//! The sweep with transpose: dot products of a panel's columns with the solved part of `K` vectors.
//! BLAS would use xGEMV.

use super::distances::{at, span, visit_remainder};
use super::{add_run, per_vector};
use crate::scalar::Element;
use crate::simd::Simd;
use crate::tuning::{DOT_PIECE, DOT_RUN, ROWS_IN_ORDER};
use crate::view::{OffDiagonal, PanelRow};
use bytemuck::Zeroable;
use core::ops::Range;

/// The distances outside which a vector is zero, if that is known.
pub type NonzeroRows = Option<Range<usize>>;

/// `b - columns^T x`, where each of `x` is as long as the longest column; with `NORMS`, adds each
/// column's 1-norm to `norms` from the same loads. The nearest rows go last, because the previous
/// block has only just solved them.
///
/// The vectors are added up in runs, and with `PIECES` the runs of a long column in pieces. Those that lie wholly
/// outside `nonzero` are left out, which regroups nothing.
#[inline(always)]
pub fn subtract_dots<
    T: Element,
    S: Simd<T::Part>,
    const P: usize,
    const K: usize,
    const UPPER: bool,
    const NORMS: bool,
    const PIECES: bool,
>(
    simd: S,
    columns: OffDiagonal<T, P, UPPER>,
    x: [&[T]; K],
    nonzero: NonzeroRows,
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
        let has_pieces = PIECES && vectors > DOT_PIECE;
        let mut totals = b;
        if has_pieces {
            b = [[T::zeroed(); P]; K];
        }
        let mut end = vectors;
        while end > 0 {
            if has_pieces && (vectors - end).is_multiple_of(DOT_PIECE) {
                add_run(totals.as_flattened_mut(), b.as_flattened());
                b = [[T::zeroed(); P]; K];
            }
            let mut run = end.saturating_sub(DOT_RUN)..end;
            end = run.start;
            if let Some(rows) = &nonzero {
                run.start = run.start.max(rows.start / per_vector::<T, S>());
                run.end = run.end.min(rows.end.div_ceil(per_vector::<T, S>()));
                if run.is_empty() {
                    continue;
                }
            }
            let [mut straight, mut crossed] = [[[Zeroable::zeroed(); P]; K]; 2];
            for k in run.rev() {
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
        }
        if has_pieces {
            add_run(b.as_flattened_mut(), totals.as_flattened());
        }
        if NORMS {
            for c in 0..P {
                norms[c] = norms[c] + simd.sum(norm[c]);
            }
        }
    }
    b
}

/// `-columns^T x`, for columns that no band's edge cuts. The terms of the nearest rows are subtracted one by one.
///
/// The other rows are a multiple of [`ROWS_IN_ORDER`]. So neighbouring panels mostly have the same ones, and sum them alike.
#[inline(always)]
pub fn minus_dots_in_order<T: Element, S: Simd<T::Part>, const P: usize, const UPPER: bool>(
    simd: S,
    columns: OffDiagonal<T, P, UPPER>,
    x: &[T],
) -> [T; P] {
    let columns = columns.rectangle();
    let len = columns.longest();
    let near = len % ROWS_IN_ORDER;
    let far_x = &x[span::<UPPER>(len, near..len)];
    let [mut sums] = subtract_dots::<T, S, P, 1, UPPER, false, true>(
        simd,
        columns.rows(near, len),
        [far_x],
        None,
        [[T::zeroed(); P]],
        &mut [Zeroable::zeroed(); P],
    );
    for distance in (0..near).rev() {
        for c in 0..P {
            sums[c] = sums[c].minus_product(columns.chunk(c, distance), x[at::<UPPER>(len, distance)], S::FUSION);
        }
    }
    sums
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
