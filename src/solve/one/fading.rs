//! Ends a solution that is dying away.
//!
//! One that loses less than a bit a row sticks at a few subnormals for good, and an Intel core then takes ten times
//! as long. The bound on a row's residual allows `30 u` for each unit of its coefficients, and `30 u n` besides. So
//! once in a run of rows, a whole window of such entries becomes zero. What rounding needs of the bound is left.

use crate::scalar::{Element, Real};
use crate::view::Op;
use core::ops::Range;

const PER_COEFFICIENT: usize = 24;
const PER_EQUATION: usize = 12;
/// The most solved entries that one look takes in. It covers a run of rows.
const SOLVED_WINDOW: usize = 40;

#[derive(Default)]
pub struct Fading {
    /// A solution that was never normal is not fading, and is left as it is.
    was_normal: bool,
}

impl Fading {
    /// Whether the unknown before step `done` has left the normal range.
    #[inline(always)]
    fn has_begun<T: Element>(&mut self, a: &Op<T>, x: &[T], done: usize) -> bool {
        let is_normal = done > 0 && x[a.unknown(done - 1)].magnitude() > -T::Part::MAX_EXPONENT;
        self.was_normal |= is_normal;
        self.was_normal && !is_normal
    }

    /// For the loops that read the solved entries, of which there are `done`.
    #[inline(always)]
    pub fn look_at_solved<T: Element>(&mut self, a: &Op<T>, x: &mut [T], done: usize) {
        if self.has_begun(a, x, done) {
            let per_term = T::Part::from_count(PER_EQUATION * (a.n() / (a.bandwidth().min(a.n() - 1) + 1)));
            self.end(a, x, done.saturating_sub(a.bandwidth().min(SOLVED_WINDOW))..done, |step, units| {
                let is_small = |coefficient: T| units * coefficient.abs1() <= per_term;
                let mut later = step + 1..a.n().min(step + 1 + a.bandwidth());
                units <= Real::from_count(PER_COEFFICIENT)
                    || units < Real::pow2(T::Part::FRACTION_BITS)
                        && is_small(a.pivot(step).unwrap_or(T::from_real(Real::pow2(0))))
                        && later.all(|equation| is_small(a.entry(equation, step)))
            });
        }
    }

    /// For the loop that updates the pending sums, before it solves for the `steps` that follow those done.
    #[inline(always)]
    pub fn look_at_sums<T: Element>(&mut self, a: &Op<T>, x: &mut [T], steps: Range<usize>) {
        if self.has_begun(a, x, steps.start) {
            self.end(a, x, steps.start..steps.end.min(steps.start + a.bandwidth()), |step, units| {
                let (re, im) = a.pivot(step).unwrap_or(T::from_real(Real::pow2(0))).parts();
                let pivot = re.abs().larger(im.abs());
                units < pivot * Real::pow2(T::Part::FRACTION_BITS)
                    && units < pivot * Real::from_count(PER_COEFFICIENT) + Real::from_count(PER_EQUATION * a.n())
            });
        }
    }

    /// Zeroes the `window` if every entry may go, by its step and its size in units of `u`.
    #[cold]
    #[inline(never)]
    fn end<T: Element>(
        &mut self,
        a: &Op<T>,
        x: &mut [T],
        window: Range<usize>,
        may_go: impl Fn(usize, T::Part) -> bool,
    ) {
        let (high, rest) = (T::Part::MAX_EXPONENT, -T::Part::MIN_EXPONENT - T::Part::MAX_EXPONENT);
        let units = |entry: T| entry.abs1() * Real::pow2(high) * Real::pow2(rest);
        let mut left = window.clone().filter(|&step| !x[a.unknown(step)].vanishes()).peekable();
        self.was_normal = left.peek().is_some();
        if left.all(|step| may_go(step, units(x[a.unknown(step)]))) {
            x[a.unknowns(window)].fill(T::zeroed());
        }
    }
}
