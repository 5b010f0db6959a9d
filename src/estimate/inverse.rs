//! The operator whose norm is estimated: solves with one or two factors, one after the other.

use super::band_lower::BandLower;
use crate::Trans;
use crate::scalar::Element;
use crate::scaling::Status;
use crate::simd::Simd;
use crate::solve::{Norms, Skippable, Solver, unchecked};
use crate::view::{Op, View};

#[derive(Clone, Copy)]
enum FactorKind<'a, T> {
    Triangle(View<'a, T>),
    BandLower(BandLower<'a, T>),
}

/// A matrix to solve with, or its adjoint.
#[derive(Clone, Copy)]
pub struct Factor<'a, T> {
    kind: FactorKind<'a, T>,
    is_adjoint: bool,
}

impl<'a, T: Element> Factor<'a, T> {
    pub fn triangle(a: View<'a, T>) -> Self {
        Self { kind: FactorKind::Triangle(a), is_adjoint: false }
    }

    pub fn band_lower(lower: BandLower<'a, T>) -> Self {
        Self { kind: FactorKind::BandLower(lower), is_adjoint: false }
    }

    pub fn adjoint(self) -> Self {
        Self { is_adjoint: !self.is_adjoint, ..self }
    }

    fn op(&self, stored: View<'a, T>) -> Op<'a, T> {
        Op { stored, trans: if self.is_adjoint { Trans::ConjugateTranspose } else { Trans::No } }
    }
}

/// What is known when a vector is solved for.
#[derive(Clone, Copy)]
pub enum Probe {
    /// The factors have yet to be read in full, and may hold an Inf or NaN.
    First,
    /// They are finite, so zeros may be skipped.
    Later,
    /// The same, and the vector is zero but for that entry.
    UnitVector(usize),
}

/// The inverse of the product `first second`.
pub struct Inverse<'a, T> {
    first: Factor<'a, T>,
    second: Option<Factor<'a, T>>,
    /// Whether the image that gave the estimate is wanted too: xLATDF reads it from xGECON's workspace. Only
    /// for triangles, which leave the spare vector alone.
    pub leaves_image: bool,
}

impl<'a, T: Element> Inverse<'a, T> {
    pub fn of(first: Factor<'a, T>, second: Option<Factor<'a, T>>) -> Self {
        Self { first, second, leaves_image: false }
    }

    pub fn leaving_image(self) -> Self {
        Self { leaves_image: true, ..self }
    }

    pub fn adjoint(&self) -> Self {
        match self.second {
            Some(second) => Self { first: second.adjoint(), second: Some(self.first.adjoint()), ..*self },
            None => Self { first: self.first.adjoint(), ..*self },
        }
    }

    pub fn n(&self) -> usize {
        match &self.first.kind {
            FactorKind::Triangle(a) => a.n(),
            FactorKind::BandLower(lower) => lower.n(),
        }
    }

    fn factors(&self) -> impl Iterator<Item = &Factor<'a, T>> {
        core::iter::once(&self.first).chain(&self.second)
    }

    /// Overwrites both vectors with their images. Whatever goes wrong leaves an Inf or NaN.
    pub fn apply_unchecked<S: Simd<T::Part>>(&self, simd: S, x: &mut [T], y: &mut [T]) {
        for factor in self.factors() {
            match &factor.kind {
                FactorKind::Triangle(a) => unchecked::solve_pair(simd, &factor.op(*a), [x, y]),
                FactorKind::BandLower(lower) => lower.solve_unchecked(simd.short(), factor.is_adjoint, [x, y], None),
            }
        }
    }

    /// Overwrites `x` with its image times two to the returned power. `None` if it meets an Inf or NaN.
    pub fn apply<S: Simd<T::Part>>(&self, simd: S, x: &mut [T], spare: &mut [T], probe: Probe) -> Option<i64>
    where
        T: Solver,
    {
        let mut only_entry = if let Probe::UnitVector(j) = probe { Some(j) } else { None };
        let skippable = if let Probe::First = probe { Skippable::NOTHING } else { Skippable::EVERYTHING };
        let mut total = 0;
        for factor in self.factors() {
            total += match &factor.kind {
                FactorKind::BandLower(lower) => {
                    lower.solve(simd.short(), factor.is_adjoint, x, spare, only_entry.take())?
                }
                FactorKind::Triangle(a) => {
                    let a = factor.op(*a);
                    let zeros = only_entry.take().map_or(0, |j| a.unknown(j));
                    match T::solve_one(&a.after_zeros(zeros), &mut x[a.unknowns(zeros..a.n())], Norms::Known(skippable))
                    {
                        Status::Solved { exponent } => exponent,
                        Status::Singular | Status::NonFinite => return None,
                    }
                }
            };
        }
        Some(total)
    }
}
