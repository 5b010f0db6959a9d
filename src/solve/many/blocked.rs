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
use super::sparse::update_if_sparse;
use crate::kernel::{run_length, subtract_product};
use crate::scalar::Element;
use crate::scaling::LaneRow;
use crate::simd::{Simd, vectorized};
use crate::solve::norms::column_norms;
use crate::tuning::{KC_ACROSS, KC_DOWN, KC_DOWN_MANY_LANES, KC_PACKED};
use crate::view::{MicroPanel, Op};
use core::ops::Range;

/// The entries in a packed micro-panel. A K block may begin with a row that the one before it left over.
pub fn packed_len<const MR: usize>(n: usize) -> usize {
    MR * (KC_PACKED + 1).min(n)
}

/// The place of a diagonal block.
pub struct DiagonalSteps {
    pub steps: Range<usize>,
    /// The rows from this one up to the next follow a rescaling at once. For all others it is deferred.
    pub k_block_start: usize,
    pub end_of_sums: usize,
    /// The rows in each strip. There may be more than there are steps.
    pub strip_len: usize,
}

/// What the blocked substitution leaves to its caller: the diagonal, and the lanes' scales.
pub trait DiagonalSolver<T: Element, S: Simd<T::Part>, const MR: usize, const V: usize> {
    /// Whether the matrix and the lanes are known to be finite, so that products with zeros may be skipped.
    const SKIPS_ZEROS: bool;

    /// The solved rows from this one on are zero in every strip.
    fn end_row(&self) -> usize;

    /// In the present K block, that strip's rows are zero before this one.
    fn first_row(&self, strip: usize) -> usize;

    /// How far a diagonal block that should end at `row` does go. That is one row less if it would split a 2 by 2 block.
    /// The row left over gets this block's terms from [`Self::solve`], and is solved with the next one.
    fn boundary(&self, row: usize) -> usize;

    /// Solves for a diagonal block in every strip, and lowers the lanes' scales as needed.
    fn solve(&mut self, simd: S, a: &Op<T>, block: DiagonalSteps, strips: &mut [LaneRow<T, S, V>]);

    /// Brings `rows` of every strip from the scale at which the K block began to the present one.
    fn apply_deferred(&mut self, simd: S, strips: &mut [LaneRow<T, S, V>], strip_len: usize, rows: Range<usize>);

    /// Every row has had its deferred rescaling.
    fn end_k_block(&mut self);
}

/// Solves the copy in place. Fills `norms` unless it is empty, each just before its column is first used, so that
/// the matrix comes from memory once.
#[inline(always)]
pub fn substitute<T: Element, S: Simd<T::Part>, const MR: usize, const V: usize, D: DiagonalSolver<T, S, MR, V>>(
    simd: S,
    a: &Op<T>,
    diagonal: &mut D,
    copy: &mut LaneCopy<T, S, V>,
    norms: &mut [T::Part],
) {
    vectorized!(simd, || {
        // For the optimiser alone: a copy can stay in registers. That gains 8% at n = 40, with 7 columns.
        let a = &{ *a };
        let n = a.n();
        let vectors = copy.vectors();
        let strip_len = copy.rows();
        let (buffer, strips) = copy.parts();
        let has_many_lanes = vectors > 2 * V;
        let kc = k_block_len::<T, MR>(a, has_many_lanes);

        // The rows left over go first, where there is no product to form.
        let mut k_block = 0..n.min(kc - (MR - n % MR) % MR);
        while k_block.start < n {
            let k_block_start = diagonal.boundary(k_block.start);
            let mut solved = k_block_start..k_block_start;
            let mut rows = k_block.start..k_block.start + (n - k_block.start - 1) % MR + 1;
            while rows.start < n {
                let is_first_use = if a.is_transposed() { k_block.start == 0 } else { rows.start < k_block.end };
                if !norms.is_empty() && is_first_use {
                    column_norms(simd, a, rows.clone(), norms);
                }
                diagonal.apply_deferred(simd, strips, strip_len, rows.clone());
                // X(rows) -= op(A)(rows, solved) X(solved)
                let nonzero = solved.start..solved.end.min(diagonal.end_row());
                if !nonzero.is_empty() {
                    let k = solved.start;
                    let row = rows.start;
                    let panel = MicroPanel::<T, MR>::new(a, row, nonzero);
                    let first_row = |strip| diagonal.first_row(strip);
                    if D::SKIPS_ZEROS && update_if_sparse::<T, S, MR, V>(simd, panel, k, row, strips, strip_len) {
                        // Its few columns are done.
                    } else if const { S::IS_TUNED } && has_many_lanes && !a.is_transposed() {
                        // Packing pays only for a micro-panel that runs across columns, and that several strips use.
                        let packed = panel.packed(buffer, |entry| entry);
                        update::<T, S, MR, V>(simd, packed, k, row, strips, strip_len, vectors, first_row);
                    } else {
                        update::<T, S, MR, V>(simd, panel, k, row, strips, strip_len, vectors, first_row);
                    }
                }
                // X(steps) = op(A)(steps, steps)^-1 X(steps)
                if rows.start < k_block.end {
                    let steps = solved.end..diagonal.boundary(rows.end);
                    solved.end = steps.end;
                    let block = DiagonalSteps { steps, k_block_start, end_of_sums: rows.end, strip_len };
                    diagonal.solve(simd, a, block, strips);
                }
                rows = rows.end..rows.end + MR;
            }
            diagonal.apply_deferred(simd, strips, strip_len, 0..k_block_start);
            diagonal.end_k_block();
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

/// In each strip of `strip_len` rows, subtracts `panel` times the rows from `solved` on from the rows from `first` on. The
/// lanes fill that many `vectors` in all. A strip's rows before its `first_row` are zero, and are left out.
#[inline(always)]
#[allow(clippy::too_many_arguments, reason = "they are the operands of one product")]
pub fn update<T: Element, S: Simd<T::Part>, const MR: usize, const V: usize>(
    simd: S,
    panel: MicroPanel<T, MR>,
    solved: usize,
    first: usize,
    strips: &mut [LaneRow<T, S, V>],
    strip_len: usize,
    vectors: usize,
    first_row: impl Fn(usize) -> usize,
) {
    let mut rest = strips;
    let mut index = 0;
    while let Some((strip, later_strips)) = rest.split_at_mut_checked(strip_len) {
        let (above, below) = strip.split_at_mut(first);
        let zeros = first_row(index).saturating_sub(solved).min(panel.columns());
        let panel = panel.part(zeros, panel.columns());
        if V > 1 && later_strips.is_empty() && vectors % V == 1 {
            subtract_product::<T, S, MR, V, 1>(simd, panel, &above[solved + zeros..], below, strip_len);
        } else {
            subtract_product::<T, S, MR, V, V>(simd, panel, &above[solved + zeros..], below, strip_len);
        }
        rest = later_strips;
        index += 1;
    }
}
