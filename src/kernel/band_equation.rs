//! One equation of a narrow band.

use crate::scalar::{Element, Fusion, divide};
use crate::view::{NarrowBand, index_at};

/// The unknown `i`, by plain substitution. It waits for `latest`, the one before it, so that comes in
/// a register and its term goes last.
#[inline(always)]
pub fn solve_equation<T: Element, const UPPER: bool, const TRANS: bool>(
    band: &NarrowBand<T>,
    i: usize,
    x: &[T],
    latest: T,
    fusion: Fusion,
) -> T {
    let equation = band.line::<UPPER, TRANS>(i);
    let mut sum = x[i];
    let len = equation.len();
    let known = if UPPER == TRANS { &x[i - len..][..len] } else { &x[i + 1..][..len] };
    for between in (1..len).rev() {
        let x = known[index_at(between, len, UPPER != TRANS)];
        sum = sum.minus_product(equation.entry(between), x, fusion);
    }
    if len > 0 {
        sum = sum.minus_product(equation.entry(0), latest, fusion);
    }
    match band.pivot(i) {
        Some(pivot) => divide(sum, pivot, fusion),
        None => sum,
    }
}
