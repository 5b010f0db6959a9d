//! What happens when a check fails: find the cause, make room, and redo that piece.
//!
//! A result that fails its check is never stored in `x`, so every piece can be redone from `x` as it stands.

use super::scale::{Scale, headroom};
use crate::Outcome;
use crate::kernel::{largest_magnitude, subtract_dots};
use crate::scalar::{Element, Real, divide};
use crate::simd::Simd;
use crate::view::View;
use num_traits::{Float, Zero};
use std::ops::Range;

/// The matrix is singular, and its last zero pivot is met after `step` other unknowns.
pub struct ZeroPivot {
    pub step: usize,
}

/// The last zero pivot that substitution meets, if it comes after the first `done` steps.
pub fn last_zero_pivot<T: Element>(a: &View<T>, transposed: bool, done: usize) -> Option<ZeroPivot> {
    let is_zero = |&step: &usize| a.pivot(a.unknown(transposed, step)).is_some_and(T::vanishes);
    (done..a.n()).rev().find(is_zero).map(|step| ZeroPivot { step })
}

#[derive(Clone, Copy, PartialEq)]
enum Mode {
    /// No check has failed: the scale is 1 and every solved entry is within `BIG`.
    Untroubled,
    /// No zero pivot lies ahead, and all of `x` is finite.
    Scaling,
    /// The input holds an Inf or NaN. Scaling is pointless, and results are stored unchecked.
    NonFinite,
}

/// The state of one solve.
pub struct Careful<'a, T: Element, S> {
    pub simd: S,
    pub a: &'a View<'a, T>,
    pub transposed: bool,
    mode: Mode,
    /// The bound on the sum of a block's solved entries.
    limit: T::Part,
    scale: Scale,
}

impl<'a, T: Element, S: Simd<T::Part>> Careful<'a, T, S> {
    const CEILING: i32 = T::Part::BIG_EXPONENT + headroom::<T::Part>();

    #[inline(always)]
    pub fn new(simd: S, a: &'a View<'a, T>, transposed: bool) -> Self {
        let limit = Real::pow2(T::Part::BIG_EXPONENT);
        Self { simd, a, transposed, mode: Mode::Untroubled, limit, scale: Scale::one(a.n()) }
    }

    #[inline(always)]
    pub fn is_checking(&self) -> bool {
        self.mode != Mode::NonFinite
    }

    /// Whether a block's solution may be stored. A NaN fails the comparison.
    #[inline(always)]
    pub fn accepts<const P: usize>(&self, solved: [T; P]) -> bool {
        let mut sum = solved[0].abs1();
        for entry in &solved[1..] {
            sum = sum + entry.abs1();
        }
        sum <= self.limit || !self.is_checking()
    }

    #[inline(always)]
    pub fn finish(&self, x: &mut [T]) -> Outcome {
        match self.mode {
            Mode::Untroubled => Outcome::Unscaled,
            Mode::Scaling => self.simd.run(
                #[inline(always)]
                || self.scale.settle(x),
            ),
            Mode::NonFinite => {
                self.scale.undo(x);
                Outcome::Unscaled
            }
        }
    }

    /// With transpose, solves a panel whose fast solution was refused. `b` is what its dot
    /// products gave. If they did not overflow they must be kept, since a rescale could take
    /// their terms to zero.
    #[cold]
    #[inline(never)]
    pub fn redo_dots_and_block(&mut self, block: Range<usize>, b: &[T], x: &mut [T]) -> Result<(), ZeroPivot> {
        if b.iter().all(|entry| entry.finite()) {
            x[block.clone()].copy_from_slice(b);
        } else {
            self.simd.run(
                #[inline(always)]
                || {
                    self.survey(&block, x)?;
                    for j in block.clone() {
                        self.subtract_dot(&block, j, x);
                    }
                    Ok(())
                },
            )?;
        }
        self.redo_block(block, x)
    }

    /// Solves a diagonal block in place, where its fast solution was refused.
    #[cold]
    #[inline(never)]
    pub fn redo_block(&mut self, block: Range<usize>, x: &mut [T]) -> Result<(), ZeroPivot> {
        self.simd.run(
            #[inline(always)]
            || {
                self.survey(&block, x)?;
                let forward = self.a.is_upper() == self.transposed;
                let unknown = |step| if forward { block.start + step } else { block.end - 1 - step };
                // In the fast path's order, so that both round alike.
                for step in 0..block.len() {
                    for earlier in 0..step {
                        self.subtract_term(&block, unknown(step), unknown(earlier), x);
                    }
                    self.divide_by_pivot(&block, unknown(step), x);
                }
                Ok(())
            },
        )
    }

    /// Answers an update of `rows` by a whole `group` of columns that was not finite.
    #[cold]
    #[inline(never)]
    pub fn make_room_for_group(
        &mut self,
        group: Range<usize>,
        rows: Range<usize>,
        x: &mut [T],
    ) -> Result<(), ZeroPivot> {
        self.simd.run(
            #[inline(always)]
            || {
                self.survey(&group, x)?;
                let (mut entry, mut product) = (i32::MIN, i32::MIN);
                for j in group.clone() {
                    let stored = self.a.rows(j);
                    let largest =
                        largest_magnitude(self.a.segment(j, rows.start.max(stored.start)..rows.end.min(stored.end)));
                    (entry, product) = (entry.max(largest), product.max(largest + x[j].magnitude()));
                }
                self.make_room_for_sum(&group, entry, product, group.len(), x);
                Ok(())
            },
        )
    }

    /// At the first trouble, looks once for the two causes that scaling cannot cure. Finding the
    /// last zero pivot now means that any number of them costs one restart.
    #[inline(always)]
    fn survey(&mut self, block: &Range<usize>, x: &[T]) -> Result<(), ZeroPivot> {
        if self.mode == Mode::Untroubled {
            let step = |j| self.a.unknown(self.transposed, j);
            last_zero_pivot(self.a, self.transposed, step(block.start).min(step(block.end - 1))).map_or(Ok(()), Err)?;
            self.mode = if largest_magnitude(x) > T::Part::MAX_EXPONENT { Mode::NonFinite } else { Mode::Scaling };
            self.limit = Real::pow2(Self::CEILING);
        }
        Ok(())
    }

    /// `x[j] -= A[.., j]' x` over the rows outside `block`.
    #[inline(always)]
    fn subtract_dot(&mut self, block: &Range<usize>, j: usize, x: &mut [T]) {
        let stored = self.a.rows(j);
        let rows = if self.a.is_upper() { stored.start..block.start } else { block.end..stored.end };
        let column = self.a.segment(j, rows.clone());
        loop {
            let solved = &x[rows.clone()];
            let [result] =
                subtract_dots::<T, S, 1, false, false>(self.simd, column.into(), solved, [x[j]], &mut [Zero::zero()]);
            if result.finite() || !self.is_checking() {
                x[j] = result;
                return;
            }
            let mut product = i32::MIN;
            for (a, x) in column.iter().zip(solved) {
                product = product.max(a.magnitude() + x.magnitude());
            }
            self.make_room_for_sum(block, largest_magnitude(column), product, column.len(), x);
        }
    }

    /// `x[i] -= op(A)[i, j] x[j]`.
    #[inline(always)]
    fn subtract_term(&mut self, block: &Range<usize>, i: usize, j: usize, x: &mut [T]) {
        let a = self.a.entry(self.transposed, i, j);
        while !x[i].minus_product(a, x[j], S::FUSED).finite() && self.is_checking() {
            self.make_room_for_sum(block, a.magnitude(), a.magnitude() + x[j].magnitude(), 1, x);
        }
        x[i] = x[i].minus_product(a, x[j], S::FUSED);
    }

    /// `x[j] /= A[j, j]`, leaving it far enough under the limit for a whole block to pass.
    #[inline(always)]
    fn divide_by_pivot(&mut self, block: &Range<usize>, j: usize, x: &mut [T]) {
        let pivot = self.a.pivot(j).unwrap_or(T::from_real(Real::pow2(0)));
        let quotient = divide(x[j], pivot, S::FUSED);
        if quotient.magnitude() < Self::CEILING - 4 || !self.is_checking() {
            x[j] = quotient;
            return;
        }
        if pivot.finite() {
            // The quotient's exponent is within 2 of the difference, so it lands just above BIG:
            // no lower than the final scale, and with its numerator far from underflow.
            self.step_down(block, exponent(x[j]) - exponent(pivot) - 2 - T::Part::BIG_EXPONENT, x);
        } else {
            self.mode = Mode::NonFinite;
        }
        x[j] = divide(x[j], pivot, S::FUSED);
    }

    /// Answers a sum that was not finite: one entry of `x`, minus `terms` products. The magnitude
    /// of a product's matrix entry is at most `entry`, and with that of its unknown at most `product`.
    #[inline(always)]
    fn make_room_for_sum(&mut self, block: &Range<usize>, entry: i32, product: i32, terms: usize, x: &mut [T]) {
        if entry > T::Part::MAX_EXPONENT || !self.is_checking() {
            self.mode = Mode::NonFinite;
            return;
        }
        // A part of a product is under 2^(product + 3), and so their sum is under 2^bound. The step
        // leaves that and the entry of `x` each under half the overflow threshold.
        let bound = product + 3 + terms.next_power_of_two().ilog2() as i32;
        self.step_down(block, (bound - T::Part::MAX_EXPONENT).max(1), x);
    }

    #[inline(never)]
    fn step_down(&mut self, block: &Range<usize>, bits: i32, x: &mut [T]) {
        let reach = self.a.bandwidth();
        let touched = block.start.saturating_sub(reach)..x.len().min(block.end + reach);
        self.simd.run(
            #[inline(always)]
            || self.scale.step_down(x, touched, bits),
        );
    }
}

/// The exact exponent of the larger part of a nonzero value, subnormal or not.
#[inline(always)]
fn exponent<T: Element>(value: T) -> i32 {
    let (re, im) = value.parts();
    re.abs().max(im.abs()).split().1
}
