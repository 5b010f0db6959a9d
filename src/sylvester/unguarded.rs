//! What xTRSYL does with a solution that is not representable: what the reference does.
//!
//! The reference guards only its divisions. So it scales some such solutions and overflows on the others, at once or after
//! a scaling. SciPy and Octave misuse SCALE, and the Inf or NaN is then all that warns their users. Which happens depends
//! on the order of the work. So X is solved here in the reference's order: a [`Place`] at a time, down each block column.
//! No memory is needed.
//!
//! [`ReferenceScale`] follows the reference's SCALE, which drops by hundreds of bits at a time and so loses small entries.
//! Our working scale drops only as far as it must, and never below that one. So whatever still overflows, overflows in the
//! reference too.

use super::cell;
use super::partition::SolvedPart;
use super::place::Place;
use super::reference_scale::{ReferenceScale, SmallEquation};
use super::side::Side;
use super::solution::Solution;
use super::thresholds::Thresholds;
use crate::scalar::{Element, Fusion, Real, divide};
use crate::scaling::{Rescaling, settle_matrix, underflows};
use crate::simd::Simd;
use crate::small::blocks::{Cell, blocks_in_steps, is_finite, map_cell};
use crate::small::scalar_solver::{self, SmallSolution};
use crate::small::vector_solver;
use crate::view::Columns;
use bytemuck::Zeroable;

/// On entry `x` is finite and at scale 1: it holds the solution in the `solved` part, and C elsewhere. On exit it holds the
/// scaled solution, with an Inf or NaN in each entry that an overflow has reached.
#[cold]
#[inline(never)]
pub fn solve<T: Element, S: Simd<T::Part>>(
    simd: S,
    [a, b]: [&Side<T>; 2],
    thresholds: &Thresholds<T::Part>,
    solved: &SolvedPart,
    x: &mut Columns<T>,
) -> Solution {
    let reference = ReferenceScale::one(a.n() * b.n(), thresholds);
    let mut state = Unguarded { simd, a, b, thresholds, solved, x, exponent: 0, reference, is_perturbed: false };
    for columns in blocks_in_steps(b.form, b.op()) {
        for rows in blocks_in_steps(a.form, a.op()) {
            match (!T::COMPLEX && rows.len() == 2, !T::COMPLEX && columns.len() == 2) {
                (false, false) => state.visit::<1, 1>(rows.start, columns.start),
                (false, true) => state.visit::<1, 2>(rows.start, columns.start),
                (true, false) => state.visit::<2, 1>(rows.start, columns.start),
                (true, true) => state.visit::<2, 2>(rows.start, columns.start),
            }
        }
    }
    Solution { status: settle_matrix(state.x, state.exponent), is_perturbed: state.is_perturbed }
}

struct Unguarded<'u, 'x, T: Element, S> {
    simd: S,
    a: &'u Side<'u, T>,
    b: &'u Side<'u, T>,
    thresholds: &'u Thresholds<T::Part>,
    solved: &'u SolvedPart,
    /// The solution so far and the rest of C, both times `2^exponent`.
    x: &'u mut Columns<'x, T>,
    exponent: i64,
    reference: ReferenceScale<T::Part>,
    is_perturbed: bool,
}

impl<T: Element, S: Simd<T::Part>> Unguarded<'_, '_, T, S> {
    /// Leaves the solution in the `M` by `N` block from those steps on.
    #[inline(always)]
    fn visit<const M: usize, const N: usize>(&mut self, row: usize, column: usize) {
        let place = Place::<T, M, N> { a: self.a, b: self.b, row, column };
        if row < self.solved.rows_in(column) {
            // The tiles have solved it. If the reference overflows here, it scales no more, and that shows further on.
            return self.reference.follow_solved(
                || place.equation(Zeroable::zeroed()),
                place.load(self.x),
                self.exponent,
            );
        }
        let mut sums = place.sums(self.x);
        while !is_finite(sums) && self.lower_scale(T::Part::FRACTION_BITS) > 0 {
            sums = place.sums(self.x);
        }
        let equation = place.equation(sums);
        let solution = self.solve_small::<M, N>(&equation);
        if !is_finite(sums) || !self.reference.follow(&equation, &solution, self.exponent) {
            self.reference.overflow();
            return place.store(overflowed(&equation), self.x);
        }
        let size = solution.binary_exponent();
        let dropped = if size > T::Part::MAX_EXPONENT { self.lower_scale(size - T::Part::BIG_EXPONENT) } else { 0 };
        let cell = solution.over_pow2(dropped);
        place.store(if is_finite(cell) { cell } else { overflowed(&equation) }, self.x);
    }

    /// It is solved even if its sums have overflowed, since its pivots still decide INFO.
    #[inline(always)]
    fn solve_small<const M: usize, const N: usize>(&mut self, equation: &SmallEquation<T>) -> SmallSolution<T> {
        let SmallEquation { a, b, sums } = equation;
        let Thresholds { smin, range, .. } = *self.thresholds;
        let sums = if is_finite(*sums) { *sums } else { Zeroable::zeroed() };
        let solution = if M * N == 1 {
            scalar_solver::solve(a, b, sums, smin, Fusion::NONE)
        } else {
            match vector_solver::solve_one::<T, S, M, N>(self.simd, a, b, sums, range) {
                Some(cell) if is_finite(cell) => SmallSolution::exactly(cell),
                _ => cell::solve(self.simd, a, b, sums, smin),
            }
        };
        self.is_perturbed |= solution.is_perturbed;
        solution
    }

    /// Lowers the working scale by that many `bits`, or to the reference's if that is nearer. Once SCALE is sure to be 0, it
    /// goes there at once. Returns by how many it has dropped.
    #[inline(always)]
    fn lower_scale(&mut self, bits: i32) -> i32 {
        let from = self.exponent;
        let wanted = from - i64::from(bits);
        let least = self.reference.exponent();
        self.exponent = if underflows::<T::Part>(wanted) { least } else { wanted.max(least) };
        if self.exponent < from {
            rescale(self.x, Rescaling::new(from, self.exponent));
        }
        (from - self.exponent) as i32
    }
}

#[inline(never)]
fn rescale<T: Element>(x: &mut Columns<T>, rescaling: Rescaling<T::Part>) {
    (0..x.count()).for_each(|j| rescaling.apply(x.column(j)));
}

/// What stands for a solution that has overflowed. Only a real division keeps an Inf: an elimination spoils every entry, and a
/// complex division both parts. That matters, because xLACN2 takes the sign of a complex NaN for 1, but that of an Inf for NaN.
#[inline(always)]
fn overflowed<T: Element>(equation: &SmallEquation<T>) -> Cell<T> {
    let is_real_division = !T::COMPLEX && equation.order() == 1;
    let quotient = is_real_division.then(|| divide(equation.sums[0][0], equation.coefficient(0, 0), Fusion::NONE));
    let entry = quotient.filter(|quotient| !quotient.is_finite()).unwrap_or(T::nan());
    map_cell(equation.sums, |_| entry)
}
