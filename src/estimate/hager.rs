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

/// Estimates the 1-norm of the operator that is probed. `None` if its factors hold an Inf or NaN.
pub fn one_norm<T: Solver, S: Simd<T::Part>>(probes: &mut Probes<T, S>) -> Option<Wide<T::Part>> {
    let n = probes.inverse.n();
    let FixedProbes { constant: mut estimate, alternating } = probes.apply_fixed()?;
    if n == 1 {
        probes.keep_image();
        return Some(estimate);
    }

    let mut tried = None;
    for _ in 0..MOST_UNIT_VECTORS {
        // The same signs would lead to the same unit vector.
        if probes.take_signs() && tried.is_some() {
            break;
        }
        let gradient = probes.gradient()?;
        if tried.is_some_and(|j| gradient.is_as_steep_at(j)) {
            break;
        }
        let steepest = gradient.steepest;
        tried = Some(steepest);
        let previous = estimate;
        estimate = probes.apply_unit_vector(steepest)?;
        if !estimate.exceeds(previous) {
            break;
        }
    }

    // The alternating vector's own norm is 3 n / 2.
    let safeguard = alternating.scaled(1, T::Part::from_count(3) * T::Part::from_count(n));
    if !safeguard.exceeds(estimate) {
        return Some(estimate);
    }
    if probes.inverse.leaves_image {
        probes.apply_alternating(Probe::Later)?;
        probes.keep_image();
    }
    Some(safeguard)
}

/// `B^H sign(B v)`, at any scale.
struct Gradient<'g, T: Element> {
    entries: &'g [T],
    /// The index of the first largest entry, and a factor that takes it near 1.
    steepest: usize,
    factor: T::Part,
}

impl<T: Element> Gradient<'_, T> {
    /// Whether the unit vector `j` promises as much as any. A real entry has to be positive too.
    #[inline(always)]
    fn is_as_steep_at(&self, j: usize) -> bool {
        let slope = |j: usize| {
            let entry = self.entries[j].times(self.factor);
            if T::COMPLEX { modulus(entry) } else { entry.parts().0 }
        };
        slope(j) == slope(self.steepest).abs()
    }
}

/// The norms of the images of the two probes that depend on nothing.
struct FixedProbes<R> {
    constant: Wide<R>,
    alternating: Wide<R>,
}

/// If the inverse [`leaves_image`](Inverse::leaves_image), the spare vector ends as a positive multiple of the image that gave
/// the estimate, scaled to near 1.
pub struct Probes<'p, T: Element, S> {
    simd: S,
    inverse: &'p Inverse<'p, T>,
    /// Every probe is scaled by two to this power, halfway toward the matrix. So the probes and their images are all far
    /// from both ends of the range.
    exponent: i64,
    /// The latest probe, or its image.
    x: &'p mut [T],
    spare: &'p mut [T],
    last_signs: &'p mut [T],
}

impl<'p, T: Solver, S: Simd<T::Part>> Probes<'p, T, S> {
    /// For the `inverse` of a matrix whose norm is about `2^size`.
    #[inline(always)]
    pub fn new(simd: S, inverse: &'p Inverse<'p, T>, size: i64, work: &'p mut [T]) -> Self {
        let (x, rest) = work.split_at_mut(inverse.n());
        let (spare, last_signs) = rest.split_at_mut(inverse.n());
        let exponent = (size / 2).clamp((-T::Part::MAX_EXPONENT / 2).into(), T::Part::BIG_EXPONENT.into());
        Self { simd, inverse, exponent, x, spare, last_signs }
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
            let [constant, alternating] = [constant, alternating].map(|norm| norm.scaled(-self.exponent, One::one()));
            return Some(FixedProbes { constant, alternating });
        }
        let alternating = self.apply_alternating(Probe::First)?;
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

    /// Turns the signs into the gradient.
    #[inline(always)]
    fn gradient(&mut self) -> Option<Gradient<'_, T>> {
        self.inverse.adjoint().apply(self.simd, self.x, self.spare, Probe::Later)?;
        let (steepest, factor) = first_largest(self.simd, self.x);
        Some(Gradient { entries: self.x, steepest, factor })
    }

    /// Its image is kept.
    #[inline(always)]
    pub fn apply_unit_vector(&mut self, j: usize) -> Option<Wide<T::Part>> {
        self.x.fill(T::zeroed());
        self.x[j] = T::from_real(self.unit());
        let norm = self.apply(Probe::UnitVector(j))?;
        self.keep_image();
        Some(norm)
    }

    #[inline(always)]
    fn apply_alternating(&mut self, probe: Probe) -> Option<Wide<T::Part>> {
        fill_alternating(self.simd, self.x, self.unit());
        self.apply(probe)
    }

    /// Replaces the probe by its image, and gives the norm that this would have at scale 1.
    fn apply(&mut self, probe: Probe) -> Option<Wide<T::Part>> {
        let exponent = self.inverse.apply(self.simd, self.x, self.spare, probe)?;
        Some(norm_of(self.simd, self.x)?.scaled(-exponent - self.exponent, One::one()))
    }

    /// Copies the image to the spare vector, if it is wanted there.
    #[inline(always)]
    fn keep_image(&mut self) {
        if self.inverse.leaves_image {
            copy_near_one(self.simd, self.x, self.spare);
        }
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
