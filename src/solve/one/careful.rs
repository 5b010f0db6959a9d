//! What happens when a check fails: the same rows again, with exponents held apart.

use super::descent::Descent;
use crate::scalar::{Element, Real, Wide};
use crate::simd::Simd;
use crate::solve::limits::Limits;
use crate::solve::scale::shift;
use crate::solve::status::{Status, ZeroPivot, check_pivots};
use crate::solve::working_scale::WorkingScale;
use crate::view::{Panel, View};
use core::ops::Range;

/// The most rows in a block.
pub const BLOCK: usize = 8;

#[derive(Clone, Copy, PartialEq)]
enum Mode {
    /// No check has failed: the scale is 1 and every solved entry is within `BIG`.
    Untroubled,
    Scaling,
    /// The input holds an Inf or NaN. Scaling is pointless, and results are stored unchecked.
    NonFinite,
}

/// The state of one solve.
pub struct Careful<'a, T: Element, S> {
    pub simd: S,
    pub a: &'a View<'a, T>,
    pub transposed: bool,
    pub scale: WorkingScale,
    /// If a zero pivot is reported, the column norms of this many steps are complete.
    pub normed: usize,
    mode: Mode,
    limits: Limits<T::Part>,
    /// The bound on the sum of a block's solved entries.
    bound: T::Part,
}

impl<'a, T: Element, S: Simd<T::Part>> Careful<'a, T, S> {
    #[inline(always)]
    pub fn new(simd: S, a: &'a View<'a, T>, transposed: bool) -> Self {
        let (scale, bound) = (WorkingScale::one(a.is_upper() == transposed), Real::pow2(T::Part::BIG_EXPONENT));
        Self { simd, a, transposed, scale, normed: 0, mode: Mode::Untroubled, limits: Limits::for_entries(0), bound }
    }

    #[inline(always)]
    pub fn is_checking(&self) -> bool {
        self.mode != Mode::NonFinite
    }

    /// Whether SCALE may yet be positive, so that each row has to be right by itself.
    #[inline(always)]
    pub fn every_row_counts(&self) -> bool {
        self.is_checking() && !Limits::<T::Part>::underflows(self.scale.exponent())
    }

    /// Whether a block's solution may be stored. A NaN fails the comparison.
    #[inline(always)]
    pub fn accepts<const P: usize>(&self, solved: [T; P]) -> bool {
        let mut sum = solved[0].abs1();
        for entry in &solved[1..] {
            sum = sum + entry.abs1();
        }
        sum <= self.bound || !self.is_checking()
    }

    #[inline(always)]
    pub fn finish(&self, x: &mut [T]) -> Status {
        match self.mode {
            Mode::Untroubled => Status::UNSCALED,
            Mode::Scaling | Mode::NonFinite => self.finish_troubled(x),
        }
    }

    #[inline(never)]
    fn finish_troubled(&self, x: &mut [T]) -> Status {
        if self.is_checking() {
            return self.simd.run(
                #[inline(always)]
                || self.scale.settle(x),
            );
        }
        shift(x, -self.scale.exponent());
        Status::NonFinite
    }

    /// Stops checking, unless the matrix turns out to be singular after the first `done` steps.
    #[cold]
    pub fn meet_non_finite(&mut self, done: usize) -> Result<(), ZeroPivot> {
        if self.is_checking() {
            check_pivots(self.a, self.transposed, done)?;
            self.mode = Mode::NonFinite;
        }
        Ok(())
    }

    /// Lowers the scale for the sake of a sum with matrix entries of `magnitude`, and keeps room
    /// for more of them. That may lose entries, so it is for when not [`Self::every_row_counts`].
    pub fn make_room(&mut self, x: &mut [T], done: usize, bits: i32, magnitude: i32) {
        self.scale.lower(x, bits, done..done);
        self.limits = Limits::for_entries(magnitude);
        self.bound = Real::pow2(self.limits.ceiling(self.scale.exponent()));
    }

    /// What [`Self::redo_block`] does for the panel after the first `done` steps, but faster. `None`,
    /// with `x` unchanged, if there is more to deal with than growth.
    #[inline(always)]
    pub fn redo_growth<const P: usize, const UPPER: bool, const TRANS: bool>(
        &mut self,
        x: &mut [T],
        done: usize,
        b: [T; P],
        spared: usize,
    ) -> Option<i32> {
        // The narrower panels come once in a solve, and are not worth the code.
        if const { P < 4 } {
            return None;
        }
        let (panel, mut descent) = (Panel::<T, P, UPPER>::at_step(self.a, TRANS, done), self.begin_descent());
        panel.store(descent.solve_block::<P, UPPER, TRANS>(&panel, b, S::FUSION)?, x);
        Some(self.end_descent(descent, x, done..spared))
    }

    /// [`Self::solve_rows`] for a diagonal block whose right-hand side is `b`, in the order of memory.
    #[cold]
    #[inline(never)]
    pub fn redo_block(&mut self, x: &mut [T], steps: Range<usize>, b: &[T], spared: usize) -> Result<i32, ZeroPivot> {
        let first = self.a.unknowns(self.transposed, steps.clone()).start;
        let mut heads = [Wide::new(T::zeroed()); BLOCK];
        for (head, step) in heads.iter_mut().zip(steps.clone()) {
            head.value = b[self.a.unknown(self.transposed, step) - first];
        }
        self.solve_rows(x, steps.start, steps, &heads, spared)
    }

    /// Solves for `steps`. Each of `heads` is an equation's right-hand side, less its terms from the
    /// steps before `known`. Returns the bits by which that lowered the scale: all of `x` follows,
    /// but for the pending entries before step `spared`.
    ///
    /// The operations are the fast loops' own and in their order, so that both round alike.
    #[inline(never)]
    pub fn solve_rows(
        &mut self,
        x: &mut [T],
        known: usize,
        steps: Range<usize>,
        heads: &[Wide<T>],
        spared: usize,
    ) -> Result<i32, ZeroPivot> {
        self.simd.run(
            #[inline(always)]
            || {
                let (a, transposed, mut descent) = (*self.a, self.transposed, self.begin_descent());
                for (step, &head) in steps.zip(heads) {
                    let i = a.unknown(transposed, step);
                    let sum = Self::subtract_terms(&a, transposed, x, known..step, head, descent.lowered());
                    let solved = sum.over(a.pivot(i), S::FUSION);
                    if descent.lets_pass(solved) {
                        x[i] = solved.value;
                        continue;
                    }
                    if !solved.value.finite() {
                        self.meet_non_finite(step)?;
                    }
                    let bits = if self.is_checking() { descent.make_way_for(solved) } else { 0 };
                    shift(self.scale.part(x, known..step), (-bits).into());
                    x[i] = solved.over_pow2(bits);
                }
                Ok(self.end_descent(descent, x, known..spared))
            },
        )
    }

    #[inline(always)]
    fn begin_descent(&mut self) -> Descent<T> {
        if self.mode == Mode::Untroubled {
            (self.mode, self.limits) = (Mode::Scaling, Limits::sampled(self.a));
        }
        Descent::from(self.limits, self.scale.exponent())
    }

    /// Makes `x` follow, but for the steps in `spared`. Returns the bits.
    #[inline(always)]
    fn end_descent(&mut self, descent: Descent<T>, x: &mut [T], spared: Range<usize>) -> i32 {
        if descent.lowered() > 0 {
            let end = spared.end.min(self.scale.admitted()).max(spared.start);
            self.scale.lower(x, descent.lowered(), spared.start..end);
        }
        self.bound = Real::pow2(self.limits.ceiling(self.scale.exponent()));
        descent.lowered()
    }

    /// `head / 2^lowered`, less the `terms` of the equation that follows them.
    #[inline(always)]
    fn subtract_terms(
        a: &View<T>,
        transposed: bool,
        x: &[T],
        terms: Range<usize>,
        head: Wide<T>,
        lowered: i32,
    ) -> Wide<T> {
        let (i, mut sum) = (a.unknown(transposed, terms.end), head.over_pow2(lowered));
        for step in terms.clone() {
            let j = a.unknown(transposed, step);
            sum = sum.minus_product(a.entry(transposed, i, j), x[j], S::FUSION);
        }
        if sum.finite() {
            return Wide::new(sum);
        }
        let exponent = Wide::<T>::SUM_EXPONENT;
        let mut sum = head.over_pow2(lowered + exponent);
        for step in terms {
            let j = a.unknown(transposed, step);
            sum = sum.minus_product(Wide::factor(a.entry(transposed, i, j)), Wide::factor(x[j]), S::FUSION);
        }
        Wide { value: sum, exponent }
    }
}
