//! One equation of a narrow band.

use crate::scalar::{Element, Fusion, divide};
use crate::view::NarrowBand;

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
    let (equation, mut sum) = (band.line::<UPPER, TRANS>(i), x[i]);
    for between in (1..equation.len()).rev() {
        let j = if UPPER == TRANS { i - 1 - between } else { i + 1 + between };
        sum = sum.minus_product(equation.entry(between), x[j], fusion);
    }
    if equation.len() > 0 {
        sum = sum.minus_product(equation.entry(0), latest, fusion);
    }
    match band.pivot(i) {
        Some(pivot) => divide(sum, pivot, fusion),
        None => sum,
    }
}
