//! How much work a kernel takes at a time.

use crate::scalar::Element;
use crate::simd::Simd;
use crate::tuning;
use crate::view::View;

/// The elements in one vector.
#[inline(always)]
pub const fn per_vector<T: Element, S: Simd<T::Part>>() -> usize {
    S::LANES / T::PARTS
}

/// `NR`, in vectors: the width of the product kernel's accumulators.
pub const NR_VECTORS: usize = 2;

/// `MR`: the rows of a micro-panel whose accumulators take three quarters of the registers. A complex
/// row takes twice as many as a real one.
pub const fn micro_panel_rows<T: Element, S: Simd<T::Part>>() -> usize {
    (if S::REGISTERS >= 32 { 12 } else { 6 }) / T::PARTS
}

/// Whether a panel may have eight columns and not four.
pub const fn has_panels_of_eight<T: Element, S: Simd<T::Part>>() -> bool {
    !T::COMPLEX && size_of::<S::Vector>() >= 32
}

/// Whether eight are faster without transpose. In a thin band they would be mostly remainder.
#[inline(always)]
pub fn eight_columns_pay<T: Element>(a: &View<T>) -> bool {
    a.bandwidth() >= a.n().min(tuning::LEAST_BANDWIDTH_FOR_EIGHT_COLUMNS)
}

/// The same with transpose, where long columns need many registers. A thin band mostly waits for the block before,
/// so fewer panels pay unless each column also has a norm to sum.
#[inline(always)]
pub fn eight_dots_pay<T: Element, S: Simd<T::Part>, const NORMS: bool>(a: &View<T>) -> bool {
    S::REGISTERS >= 32 && eight_columns_pay(a)
        || !NORMS && (8..=tuning::MOST_BANDWIDTH_FOR_THIN_DOTS.min(a.n() / 2)).contains(&a.bandwidth())
}

/// `(0..N).for_each(body)`, for a body that is too long for the optimiser to unroll of its own accord. The body must be
/// `#[inline(always)]`, so that each index is a constant and the arrays that it indexes stay in registers.
#[inline(always)]
pub fn unroll<const N: usize>(mut body: impl FnMut(usize)) {
    const { assert!(N <= 12) };
    unroll_four::<N, 0>(&mut body);
    unroll_four::<N, 4>(&mut body);
    unroll_four::<N, 8>(&mut body);
}

#[inline(always)]
fn unroll_four<const N: usize, const FIRST: usize>(body: &mut impl FnMut(usize)) {
    if const { FIRST < N } {
        body(FIRST);
    }
    if const { FIRST + 1 < N } {
        body(FIRST + 1);
    }
    if const { FIRST + 2 < N } {
        body(FIRST + 2);
    }
    if const { FIRST + 3 < N } {
        body(FIRST + 3);
    }
}
