//! The product with a micro-panel that is mostly zeros, for lanes that are known to be finite.

use crate::kernel::subtract_run;
use crate::scalar::Element;
use crate::scaling::LaneRow;
use crate::simd::{Simd, vectorized};
use crate::tuning::{LEAST_COLUMNS_FOR_ZERO_SEARCH, PRODUCT_RUN};
use crate::view::MicroPanel;
use num_traits::Zero;

/// [`update`](super::update) with only the columns of `panel` that are not zero. Returns false, with nothing changed, if
/// those are too many.
#[inline(always)]
pub fn update_if_sparse<T: Element, S: Simd<T::Part>, const MR: usize, const V: usize>(
    simd: S,
    panel: MicroPanel<T, MR>,
    solved: usize,
    first: usize,
    strips: &mut [LaneRow<T, S, V>],
    strip_len: usize,
) -> bool {
    // This is all that a dense matrix pays.
    let looks_dense = panel.columns() < LEAST_COLUMNS_FOR_ZERO_SEARCH || (0..4).all(|k| !panel.entry(0, k).is_zero());
    !looks_dense && search_and_update::<T, S, MR, V>(simd, panel, solved, first, strips, strip_len)
}

#[inline(never)]
fn search_and_update<T: Element, S: Simd<T::Part>, const MR: usize, const V: usize>(
    simd: S,
    panel: MicroPanel<T, MR>,
    solved: usize,
    first: usize,
    strips: &mut [LaneRow<T, S, V>],
    strip_len: usize,
) -> bool {
    vectorized!(simd, move || {
        let mut columns = [0u16; PRODUCT_RUN];
        let mut count = 0;
        for k in 0..panel.columns() {
            panel.prefetch(k);
            if (1..MR).fold(panel.entry(0, k).abs1(), |size, r| size + panel.entry(r, k).abs1()).is_zero() {
                continue;
            }
            // The search ends as soon as over half of the columns so far are needed.
            if count == columns.len() || count > k / 2 + 4 {
                return false;
            }
            columns[count] = k as u16;
            count += 1;
        }
        for strip in strips.chunks_exact_mut(strip_len).take_while(|_| count > 0) {
            let (above, below) = strip.split_at_mut(first);
            let columns = columns[..count].iter().map(|&k| usize::from(k));
            subtract_run::<T, S, MR, V, V>(simd, panel, columns, &above[solved..], below);
        }
        true
    })
}
