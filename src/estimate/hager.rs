//! Hager's estimate of the 1-norm of an operator `B` that can only be applied, as Higham refined it (ACM TOMS 14, 1988).
//! This is LAPACK's xLACN2, with calls in place of its reverse communication.
//!
//! Every *probe* `v` gives the lower bound `|B v| / |v|`. The first is constant. The gradient of that bound,
//! `B^H sign(B v)`, picks a unit vector for the next, until there is no more gain. A last probe, of alternating signs,
//! is a safeguard against the matrices that defeat this search.

use super::inverse::{Inverse, Probe};
use super::vector_norms::{copy_near_one, first_largest, modulus, norm_of, signs};
use crate::scalar::{Element, Real, Wide};
use crate::simd::{Simd, vectorized};
use crate::solve::Solver;
use bytemuck::cast_slice;
use num_traits::One;

const MOST_UNIT_VECTORS: usize = 4;

/// The entries of workspace for order `n`: a probe, a spare vector, and for real types the last signs.
pub const fn work_len<T, R>(n: usize) -> usize {
    let is_complex = size_of::<T>() > size_of::<R>();
    if is_complex { 2 * n } else { 3 * n }
}

/// Estimates the 1-norm of `inverse`, that of a matrix whose norm is about `2^size`. `None` if its factors hold an Inf
/// or NaN.
///
/// If the inverse [`leaves_image`](Inverse::leaves_image), the second `n` entries of `work` end as a positive
/// multiple of the one that gave the estimate, scaled to near 1.
pub fn one_norm<T: Solver, S: Simd<T::Part>>(
    simd: S,
    inverse: &Inverse<T>,
    size: i64,
    work: &mut [T],
) -> Option<Wide<T::Part>> {
    let mut probes = Probes::new(simd, inverse, size, work);
    let FixedProbes { constant: mut estimate, alternating } = probes.apply_fixed()?;
    if inverse.n() == 1 {
        probes.keep_image();
        return Some(estimate);
    }
    // The alternating vector's own norm is 3 n / 2.
    let safeguard = alternating.scaled(1, T::Part::from_count(3) * T::Part::from_count(inverse.n()));

    let mut tried = None;
    for _ in 0..MOST_UNIT_VECTORS {
        // The same signs would lead to the same unit vector.
        if probes.take_signs() && tried.is_some() {
            break;
        }
        let Some(steepest) = probes.steepest_unless(tried)? else { break };
        tried = Some(steepest);
        let previous = estimate;
        estimate = probes.apply_unit_vector(steepest)?;
        if !safeguard.exceeds(estimate) {
            probes.keep_image();
        }
        if !estimate.exceeds(previous) {
            break;
        }
    }
    if !safeguard.exceeds(estimate) {
        return Some(estimate);
    }
    probes.keep_alternating_image()?;
    Some(safeguard)
}

/// The norms of the images of the two probes that depend on nothing.
struct FixedProbes<R> {
    constant: Wide<R>,
    alternating: Wide<R>,
}

struct Probes<'p, T: Element, S> {
    simd: S,
    inverse: &'p Inverse<'p, T>,
    /// Every probe is scaled by two to this power, halfway toward the matrix. So the probes and their images are all far
    /// from both ends of the range.
    exponent: i64,
    /// The latest probe, or its image.
    x: &'p mut [T],
    spare: &'p mut [T],
    last_signs: &'p mut [T],
    spare_holds_alternating_image: bool,
}

impl<'p, T: Solver, S: Simd<T::Part>> Probes<'p, T, S> {
    #[inline(always)]
    fn new(simd: S, inverse: &'p Inverse<'p, T>, size: i64, work: &'p mut [T]) -> Self {
        let (x, rest) = work.split_at_mut(inverse.n());
        let (spare, last_signs) = rest.split_at_mut(inverse.n());
        let exponent = (size / 2).clamp((-T::Part::MAX_EXPONENT / 2).into(), T::Part::BIG_EXPONENT.into());
        Self { simd, inverse, exponent, x, spare, last_signs, spare_holds_alternating_image: false }
    }

    /// What stands for 1 in a probe.
    #[inline(always)]
    fn unit(&self) -> T::Part {
        Real::pow2(self.exponent as i32)
    }

    /// Leaves the constant probe's image in `x`. The two share a read of the factors, unless one overflows.
    #[inline(always)]
    fn apply_fixed(&mut self) -> Option<FixedProbes<T::Part>> {
        let unit = self.unit();
        let constant_entry = T::from_real(unit / T::Part::from_count(self.x.len()));
        self.x.fill(constant_entry);
        fill_alternating(self.simd, self.spare, unit);
        self.inverse.apply_unchecked(self.simd, self.x, self.spare);
        if let Some((constant, alternating)) = norm_of(self.simd, self.x).zip(norm_of(self.simd, self.spare)) {
            self.spare_holds_alternating_image = true;
            let [constant, alternating] = [constant, alternating].map(|norm| norm.scaled(-self.exponent, One::one()));
            return Some(FixedProbes { constant, alternating });
        }
        fill_alternating(self.simd, self.x, unit);
        let alternating = self.apply(Probe::First)?;
        self.x.fill(constant_entry);
        Some(FixedProbes { constant: self.apply(Probe::Later)?, alternating })
    }

    /// Replaces the image by its signs. Returns whether they are real, and the same as last time.
    #[inline(always)]
    fn take_signs(&mut self) -> bool {
        signs(self.simd, self.x, self.unit());
        if T::COMPLEX {
            return false;
        }
        let are_same = cast_slice::<T, T::Part>(self.x) == cast_slice::<T, T::Part>(self.last_signs);
        self.last_signs.copy_from_slice(self.x);
        are_same
    }

    /// Turns the signs into the gradient, and gives the index of its largest entry, unless that at `tried` is as large.
    /// The outer `None` is for an Inf or NaN.
    #[inline(always)]
    fn steepest_unless(&mut self, tried: Option<usize>) -> Option<Option<usize>> {
        self.inverse.adjoint().apply(self.simd, self.x, self.spare, Probe::Later)?;
        let (steepest, factor) = first_largest(self.simd, self.x);
        let slope = |j: usize| if T::COMPLEX { modulus(self.x[j].times(factor)) } else { self.x[j].parts().0 * factor };
        let is_no_better = tried.is_some_and(|tried| slope(tried) == slope(steepest).abs());
        Some((!is_no_better).then_some(steepest))
    }

    #[inline(always)]
    fn apply_unit_vector(&mut self, j: usize) -> Option<Wide<T::Part>> {
        self.x.fill(T::zeroed());
        self.x[j] = T::from_real(self.unit());
        self.apply(Probe::UnitVector(j))
    }

    /// Replaces the probe by its image, and gives the norm that this would have at scale 1.
    fn apply(&mut self, probe: Probe) -> Option<Wide<T::Part>> {
        let exponent = self.inverse.apply(self.simd, self.x, self.spare, probe)?;
        Some(norm_of(self.simd, self.x)?.scaled(-exponent - self.exponent, One::one()))
    }

    /// Copies the image to the spare vector, if it is wanted there.
    #[inline(always)]
    fn keep_image(&mut self) {
        self.spare_holds_alternating_image = false;
        if self.inverse.leaves_image {
            copy_near_one(self.simd, self.x, self.spare);
        }
    }

    #[inline(always)]
    fn keep_alternating_image(&mut self) -> Option<()> {
        if self.inverse.leaves_image {
            if self.spare_holds_alternating_image {
                self.x.copy_from_slice(self.spare);
            } else {
                fill_alternating(self.simd, self.x, self.unit());
                self.inverse.apply(self.simd, self.x, self.spare, Probe::Later)?;
            }
            self.keep_image();
        }
        Some(())
    }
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
