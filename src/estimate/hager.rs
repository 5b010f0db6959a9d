//! Hager's estimate of the 1-norm of an operator that can only be applied, as Higham refined it
//! (ACM TOMS 14, 1988). Every probe gives a lower bound, and a gradient picks the next one.

use super::inverse::Inverse;
use super::measure::{copy_near_one, first_largest, modulus, norm_of, signs};
use crate::scalar::{Element, Real, Wide};
use crate::simd::{Simd, vectorized};
use crate::solve::Solver;
use bytemuck::cast_slice;
use num_traits::One;

const MOST_UNIT_VECTORS: usize = 4;

/// The entries of workspace for order `n`: a probe, a spare vector, and for real types the last signs.
pub const fn work_len<T: Element>(n: usize) -> usize {
    if T::COMPLEX { 2 * n } else { 3 * n }
}

/// Estimates the 1-norm of `inverse`, that of a matrix whose norm is about `2^magnitude`. `None` if its factors
/// hold an Inf or NaN.
///
/// If the inverse [`leaves_image`](Inverse::leaves_image), the second `n` entries of `work` end as a positive
/// multiple of the one that gave the estimate, scaled to near 1.
pub fn one_norm<T: Solver, S: Simd<T::Part>>(
    simd: S,
    inverse: &Inverse<T>,
    magnitude: i64,
    work: &mut [T],
) -> Option<Wide<T::Part>> {
    let (n, adjoint) = (inverse.n(), inverse.adjoint());
    let (x, rest) = work.split_at_mut(n);
    let (spare, last_signs) = rest.split_at_mut(n);

    // The probes are scaled halfway toward the matrix, so that they and their images are all far
    // from both ends of the range.
    let lift = (magnitude / 2).clamp((-T::Part::MAX_EXPONENT / 2).into(), T::Part::BIG_EXPONENT.into());
    let (unit, count) = (T::Part::pow2(lift as i32), T::Part::from_count(n));
    let even = |x: &mut [T]| x.fill(T::from_real(unit / count));
    let alternating = |x: &mut [T]| fill_alternating(simd, x, unit);

    // Neither of these two depends on anything, so they share a pass unless one overflows.
    even(x);
    alternating(spare);
    inverse.apply_unchecked(simd, x, spare);
    let unchecked = norm_of(simd, x).zip(norm_of(simd, spare));
    let (mut estimate, safeguard) = match unchecked {
        Some((first, last)) => (first.scaled(-lift, One::one()), last.scaled(-lift, One::one())),
        None => {
            alternating(x);
            let safeguard = image_norm(simd, inverse, x, spare, None, lift)?;
            even(x);
            (image_norm(simd, inverse, x, spare, None, lift)?, safeguard)
        }
    };
    let keep = |image: &[T], spare: &mut [T]| {
        if inverse.leaves_image {
            copy_near_one(simd, image, spare);
        }
    };
    if n == 1 {
        keep(x, spare);
        return Some(estimate);
    }
    // The alternating vector's own norm is 3 n / 2.
    let safeguard = safeguard.scaled(1, T::Part::from_count(3) * count);
    let mut spare_holds_safeguard = unchecked.is_some();

    let mut tried = None;
    for _ in 0..MOST_UNIT_VECTORS {
        signs(simd, x, unit);
        if !T::COMPLEX {
            if tried.is_some() && cast_slice::<T, T::Part>(x) == cast_slice::<T, T::Part>(last_signs) {
                break;
            }
            last_signs.copy_from_slice(x);
        }
        adjoint.apply(simd, x, spare, None)?;
        let (steepest, factor) = first_largest(simd, x);
        let slope = |j: usize| if T::COMPLEX { modulus(x[j].times(factor)) } else { x[j].parts().0 * factor };
        if tried.is_some_and(|tried| slope(tried) == slope(steepest).abs()) {
            break;
        }
        tried = Some(steepest);
        x.fill(T::zeroed());
        x[steepest] = T::from_real(unit);
        let previous = core::mem::replace(&mut estimate, image_norm(simd, inverse, x, spare, tried, lift)?);
        if !safeguard.exceeds(estimate) {
            keep(x, spare);
            spare_holds_safeguard = false;
        }
        if !estimate.exceeds(previous) {
            break;
        }
    }
    if !safeguard.exceeds(estimate) {
        return Some(estimate);
    }
    if inverse.leaves_image {
        if spare_holds_safeguard {
            x.copy_from_slice(spare);
        } else {
            alternating(x);
            inverse.apply(simd, x, spare, None)?;
        }
        keep(x, spare);
    }
    Some(safeguard)
}

/// Applies `inverse` to a probe that was scaled by `2^lift`, and gives the true image's 1-norm.
fn image_norm<T: Solver, S: Simd<T::Part>>(
    simd: S,
    inverse: &Inverse<T>,
    x: &mut [T],
    spare: &mut [T],
    only_entry: Option<usize>,
    lift: i64,
) -> Option<Wide<T::Part>> {
    let exponent = inverse.apply(simd, x, spare, only_entry)?;
    Some(norm_of(simd, x)?.scaled(-exponent - lift, One::one()))
}

/// Sizes that rise evenly from `unit` to twice that, with alternating signs.
fn fill_alternating<T: Element, S: Simd<T::Part>>(simd: S, x: &mut [T], unit: T::Part) {
    let rise = unit / T::Part::from_count(x.len().max(2) - 1);
    vectorized!(simd, || {
        for (i, entry) in x.iter_mut().enumerate() {
            let size = unit + rise * T::Part::from_count(i);
            *entry = T::from_real(if i % 2 == 0 { size } else { -size });
        }
    });
}
