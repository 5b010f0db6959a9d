//! Blocked substitution on the copy: passes that each solve some rows and apply them to the rest.

use super::diagonal::{self, Block};
use super::scales::Scales;
use super::tiles::{Row, Tiles};
use crate::kernel::{per_vector, run_length, subtract_product};
use crate::scalar::Element;
use crate::simd::{Simd, vectorized};
use crate::solve::norms::column_norms;
use crate::view::{Op, Strip};

// The depth of a pass: how many unknowns it applies to the pending rows.
/// With a packed strip: their rows of the copy stay in the second-level cache.
const DEPTH_PACKED: usize = 144;
/// Across columns in place: each is on a page of its own, and the address cache holds that many.
const DEPTH_ACROSS: usize = 48;
/// Down columns in place: long runs suit the prefetcher, while the rows of the copy stay in cache.
const DEPTH_DOWN: usize = 1152;
const DEPTH_DOWN_WIDE: usize = 288;

/// The entries in a packed strip of `M` rows.
pub fn strip_len<const M: usize>(n: usize) -> usize {
    M * DEPTH_PACKED.min(n)
}

/// Solves the copy in place, `M` rows at a time. `scales` stays `None` if every entry is under `BIG`. Fills `norms`
/// unless it is empty, each just before its column is first used, so that the matrix comes from memory once.
#[inline(always)]
pub fn substitute<T: Element, S: Simd<T::Part>, const M: usize, const V: usize>(
    simd: S,
    a: &Op<T>,
    copy: &mut Tiles<T, S, V>,
    norms: &mut [T::Part],
    scales: &mut Option<Scales<T>>,
) {
    vectorized!(simd, || {
        let (a, n, vectors) = (&{ *a }, a.n(), copy.columns().div_ceil(per_vector::<T, S>()));
        let (buffer, tiles) = copy.parts();
        // Packing pays only for a strip that runs across columns, and that several tiles use.
        let is_wide = vectors > 2 * V;
        let depth = match (a.is_transposed(), is_wide) {
            (false, true) => DEPTH_PACKED,
            (false, false) => run_length(n, DEPTH_ACROSS).next_multiple_of(M),
            (true, true) => DEPTH_DOWN_WIDE,
            (true, false) => DEPTH_DOWN,
        };
        debug_assert!(depth.is_multiple_of(M));
        // The rows left over go first, where there is no product to form.
        let mut pass = 0..n.min(depth - (M - n % M) % M);
        while pass.start < n {
            let mut rows = pass.start..pass.start + (n - pass.start - 1) % M + 1;
            while rows.start < n {
                if !norms.is_empty() && if a.is_transposed() { pass.start == 0 } else { rows.start < pass.end } {
                    column_norms(simd, a, rows.clone(), norms);
                }
                if let Some(scales) = scales {
                    scales.pay::<S, V>(simd, tiles, n, rows.clone());
                }
                let solved = pass.start..pass.end.min(rows.start);
                if !solved.is_empty() {
                    let strip = Strip::<T, M>::new(a, rows.start, solved.clone());
                    if is_wide && !a.is_transposed() {
                        apply::<T, S, M, V>(
                            simd,
                            strip.packed(buffer, |entry| entry),
                            solved.start,
                            rows.start,
                            tiles,
                            n,
                            vectors,
                        );
                    } else {
                        apply::<T, S, M, V>(simd, strip, solved.start, rows.start, tiles, n, vectors);
                    }
                }
                if rows.start < pass.end {
                    let block = Block { steps: rows.clone(), pass_start: pass.start };
                    diagonal::solve::<T, S, M, V>(simd, a, block, tiles, scales);
                }
                rows = rows.end..rows.end + M;
            }
            if let Some(scales) = scales {
                scales.pay::<S, V>(simd, tiles, n, 0..pass.start);
                scales.end_pass();
            }
            pass = pass.end..n.min(pass.end + depth);
        }
    });
}

/// Subtracts `strip` times the rows from `solved` on from the rows from `first` on, in tiles of
/// `n` rows. The right-hand sides fill that many `vectors`.
#[inline(always)]
fn apply<T: Element, S: Simd<T::Part>, const M: usize, const V: usize>(
    simd: S,
    strip: Strip<T, M>,
    solved: usize,
    first: usize,
    tiles: &mut [Row<T, S, V>],
    n: usize,
    vectors: usize,
) {
    let mut rest = tiles;
    while let Some((tile, others)) = rest.split_at_mut_checked(n) {
        let (above, below) = tile.split_at_mut(first);
        if V > 1 && others.is_empty() && vectors % V == 1 {
            subtract_product::<T, S, M, V, 1>(simd, strip, &above[solved..], below, n);
        } else {
            subtract_product::<T, S, M, V, V>(simd, strip, &above[solved..], below, n);
        }
        rest = others;
    }
}
