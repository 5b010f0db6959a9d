//! Blocked substitution on the copy. Each K block solves for `KC` rows, and takes them out of all the later ones.
//!
//! ```text
//!               K block
//!            |<-- KC -->|
//!         \  :          :
//!           \:          :
//!            |\         :
//!     MR {   |==\       :     in the K block, a micro-panel and then a diagonal block
//!            |    \     :
//!            |      \   :
//!            |        \ :
//!            |          |\
//!     MR {   |==========|  \  below it, a micro-panel alone
//! ```

use super::copy::LaneCopy;
use super::diagonal::{self, DiagonalSteps};
use crate::kernel::{per_vector, run_length, subtract_product};
use crate::scalar::Element;
use crate::scaling::{LaneRow, LaneScales};
use crate::simd::{Simd, vectorized};
use crate::solve::column_norms::column_norms;
use crate::view::{MicroPanel, Op};

/// With a packed micro-panel: a K block's rows of the copy stay in the second-level cache.
const KC_PACKED: usize = 144;
/// Across columns in place: each is on a page of its own, and the TLB holds that many.
const KC_ACROSS: usize = 48;
/// Down columns in place: long reads suit the prefetcher, while the K block's rows of the copy stay in cache.
const KC_DOWN: usize = 1152;
const KC_DOWN_MANY_LANES: usize = 288;

/// The entries in a packed micro-panel.
pub fn packed_len<const MR: usize>(n: usize) -> usize {
    MR * KC_PACKED.min(n)
}

/// Solves the copy in place. `scales` stays `None` if every entry is under `BIG`. Fills `norms` unless it is empty,
/// each just before its column is first used, so that the matrix comes from memory once.
#[inline(always)]
pub fn substitute<T: Element, S: Simd<T::Part>, const MR: usize, const V: usize>(
    simd: S,
    a: &Op<T>,
    copy: &mut LaneCopy<T, S, V>,
    norms: &mut [T::Part],
    scales: &mut Option<LaneScales<T>>,
) {
    vectorized!(simd, || {
        // A copy can stay in registers.
        let a = &{ *a };
        let n = a.n();
        let vectors = copy.lanes().div_ceil(per_vector::<T, S>());
        let (buffer, groups) = copy.parts();
        let has_many_lanes = vectors > 2 * V;
        let kc = k_block_len::<T, MR>(a, has_many_lanes);

        // The rows left over go first, where there is no product to form.
        let mut k_block = 0..n.min(kc - (MR - n % MR) % MR);
        while k_block.start < n {
            let mut rows = k_block.start..k_block.start + (n - k_block.start - 1) % MR + 1;
            while rows.start < n {
                let is_first_use = if a.is_transposed() { k_block.start == 0 } else { rows.start < k_block.end };
                if !norms.is_empty() && is_first_use {
                    column_norms(simd, a, rows.clone(), norms);
                }
                if let Some(scales) = scales {
                    scales.apply_pending::<S, V>(simd, groups, n, rows.clone());
                }
                // X(rows) -= op(A)(rows, solved) X(solved)
                let solved = k_block.start..k_block.end.min(rows.start);
                if !solved.is_empty() {
                    let panel = MicroPanel::<T, MR>::new(a, rows.start, solved.clone());
                    // Packing pays only for a micro-panel that runs across columns, and that several groups use.
                    if has_many_lanes && !a.is_transposed() {
                        let packed = panel.packed(buffer, |entry| entry);
                        update::<T, S, MR, V>(simd, packed, solved.start, rows.start, groups, n, vectors);
                    } else {
                        update::<T, S, MR, V>(simd, panel, solved.start, rows.start, groups, n, vectors);
                    }
                }
                // X(rows) = op(A)(rows, rows)^-1 X(rows)
                if rows.start < k_block.end {
                    let block = DiagonalSteps { steps: rows.clone(), k_block_start: k_block.start };
                    diagonal::solve::<T, S, MR, V>(simd, a, block, groups, scales);
                }
                rows = rows.end..rows.end + MR;
            }
            if let Some(scales) = scales {
                scales.apply_pending::<S, V>(simd, groups, n, 0..k_block.start);
                scales.end_k_block();
            }
            k_block = k_block.end..n.min(k_block.end + kc);
        }
    });
}

/// `KC`, a multiple of `MR`.
#[inline(always)]
fn k_block_len<T: Element, const MR: usize>(a: &Op<T>, has_many_lanes: bool) -> usize {
    const { assert!(KC_PACKED.is_multiple_of(MR) && KC_DOWN.is_multiple_of(MR) && KC_DOWN_MANY_LANES.is_multiple_of(MR)) };
    match (a.is_transposed(), has_many_lanes) {
        (false, true) => KC_PACKED,
        (false, false) => run_length(a.n(), KC_ACROSS).next_multiple_of(MR),
        (true, true) => KC_DOWN_MANY_LANES,
        (true, false) => KC_DOWN,
    }
}

/// In each group of `n` rows, subtracts `panel` times the rows from `solved` on from the rows from `first` on. The
/// right-hand sides fill that many `vectors` in all.
#[inline(always)]
fn update<T: Element, S: Simd<T::Part>, const MR: usize, const V: usize>(
    simd: S,
    panel: MicroPanel<T, MR>,
    solved: usize,
    first: usize,
    groups: &mut [LaneRow<T, S, V>],
    n: usize,
    vectors: usize,
) {
    let mut rest = groups;
    while let Some((group, later_groups)) = rest.split_at_mut_checked(n) {
        let (above, below) = group.split_at_mut(first);
        if V > 1 && later_groups.is_empty() && vectors % V == 1 {
            subtract_product::<T, S, MR, V, 1>(simd, panel, &above[solved..], below, n);
        } else {
            subtract_product::<T, S, MR, V, V>(simd, panel, &above[solved..], below, n);
        }
        rest = later_groups;
    }
}
