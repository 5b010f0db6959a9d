//! Rows counted by their distance from a panel's diagonal block, so that one loop serves both triangles.
//!
//! ```text
//! UPPER:   index     0    1    2  | block        lower:   block |  0    1    2    index
//!          distance  2    1    0  |                             |  0    1    2    distance
//! ```

use super::unroll;
use crate::scalar::Element;
use crate::view::{OffDiagonal, PanelRow};
use core::ops::Range;

/// The index of the item at `distance`, among the `len` nearest.
#[inline(always)]
pub fn at<const UPPER: bool>(len: usize, distance: usize) -> usize {
    if UPPER { len - 1 - distance } else { distance }
}

/// The indices of the items at `distances`, among the `len` nearest.
#[inline(always)]
pub fn span<const UPPER: bool>(len: usize, distances: Range<usize>) -> Range<usize> {
    if UPPER { len - distances.end..len - distances.start } else { distances }
}

/// The [`span`] of the `count` nearest items.
#[inline(always)]
pub fn nearest<const UPPER: bool>(len: usize, count: usize) -> Range<usize> {
    span::<UPPER>(len, 0..count)
}

/// Visits the rows beyond the nearest `vector_rows`. Those that a band's edge cuts are unrolled, so that no entry needs
/// a test.
#[inline(always)]
pub fn visit_remainder<T: Element, const P: usize, const UPPER: bool, const FARTHEST_FIRST: bool>(
    columns: OffDiagonal<T, P, UPPER>,
    vector_rows: usize,
    mut visit: impl FnMut(PanelRow<T, P>),
) {
    if !FARTHEST_FIRST {
        for distance in vector_rows..columns.shortest() {
            visit(columns.full_row(distance));
        }
    }
    if columns.shortest() < columns.longest() {
        unroll::<P>(
            #[inline(always)]
            |turn| {
                if let Some(row) = columns.cut_row(at::<FARTHEST_FIRST>(P, turn)) {
                    visit(row);
                }
            },
        );
    }
    if FARTHEST_FIRST {
        for distance in (vector_rows..columns.shortest()).rev() {
            visit(columns.full_row(distance));
        }
    }
}
