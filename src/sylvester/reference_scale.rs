//! Where the reference's xTRSYL scales its solution, and by how much.
//!
//! It looks only at the small system that it is about to solve, with the matrix `m`, the right-hand side `c` and the
//! solution `x`. Each rule leaves `x` near 1:
//!
//! | order | it scales if | and divides everything by |
//! |---|---|---|
//! | 1 | `abs(m) < 1` and `abs(x) > BIG / (M N)` | `abs(c)` |
//! | 2 (xLALN2) | complete pivoting's second pivot `u` is under 1, and `y > HUGE u` | `y`, the size of the eliminated `c` |
//! | | or else `max(m) > 1` and `max(m) max(x) > HUGE` | `HUGE / max(m)` |
//! | 4 (xLASY2) | `max(x) > BIG / 8` | about `8 max(c)` |
//!
//! `HUGE` is half the reciprocal of the least normal number.

use super::thresholds::Thresholds;
use crate::scalar::{Element, Fusion, Real, Wide};
use crate::small::blocks::{Block, Cell, is_finite, largest_part, map_cell};
use crate::small::scalar_solver::SmallSolution;
use core::array::from_fn;
use num_traits::{One, Zero};

/// `a x + x b^T = sums`.
#[derive(Clone, Copy)]
pub struct SmallEquation<T> {
    pub a: Block<T>,
    pub b: Block<T>,
    pub sums: Cell<T>,
}

impl<T: Element> SmallEquation<T> {
    #[inline(always)]
    pub fn order(&self) -> usize {
        self.a.order * self.b.order
    }

    /// An entry of the system's matrix, unless both blocks are of order 2.
    #[inline(always)]
    pub fn coefficient(&self, i: usize, j: usize) -> T {
        self.a.entries[i][j].plus(self.b.entries[i][j])
    }

    /// `a x + x b^T`.
    #[inline(always)]
    fn left_side(&self, x: Cell<T>) -> Cell<T> {
        let [a, b] = [self.a.entries, self.b.entries];
        let entry = |i: usize, j: usize| {
            let terms = [(a[i][i].plus(b[j][j]), x[i][j]), (a[i][1 - i], x[1 - i][j]), (b[j][1 - j], x[i][1 - j])];
            let negated = terms.into_iter().fold(T::zeroed(), |sum, (m, x)| sum.minus_product(m, x, Fusion::NONE));
            T::zeroed().minus(negated)
        };
        from_fn(|i| from_fn(|j| entry(i, j)))
    }
}

/// The reference's SCALE, which is `excess 2^exponent`.
pub struct ReferenceScale<R> {
    exponent: i64,
    /// From 1 to 2.
    excess: R,
    /// After an overflow no scaling could help, and none may hide it.
    has_overflowed: bool,
    /// `BIG / (M N)`.
    bound_for_order_1: R,
    /// No rule applies to a solution under two to this power, and none of its sums overflows.
    quiet_exponent: i32,
    smin: R,
}

impl<R: Real> ReferenceScale<R> {
    pub fn one(unknowns: usize, thresholds: &Thresholds<R>) -> Self {
        let bound_for_order_1 = R::pow2(R::BIG_EXPONENT) / R::from_count(unknowns);
        // A sum has three terms, each a product with a sum of two coefficients; and the excess is under 2.
        let quiet_exponent = bound_for_order_1.binary_exponent().min(thresholds.safe_exponent()) - 5;
        Self {
            exponent: 0,
            excess: R::one(),
            has_overflowed: false,
            bound_for_order_1,
            quiet_exponent,
            smin: thresholds.smin,
        }
    }

    #[inline(always)]
    pub fn exponent(&self) -> i64 {
        self.exponent
    }

    /// From now on the reference scales no more.
    #[inline(always)]
    pub fn overflow(&mut self) {
        self.has_overflowed = true;
    }

    #[inline(always)]
    fn is_quiet<T: Element<Part = R>>(&self, solution: &SmallSolution<T>, exponent: i64) -> bool {
        i64::from(solution.binary_exponent()) - (exponent - self.exponent) < self.quiet_exponent.into()
    }

    /// Does what the reference does at that `equation`, which has finite sums. It and its `solution` are at the scale
    /// `2^exponent`. Returns false if the reference overflows there.
    #[inline(always)]
    pub fn follow<T: Element<Part = R>>(
        &mut self,
        equation: &SmallEquation<T>,
        solution: &SmallSolution<T>,
        exponent: i64,
    ) -> bool {
        self.is_quiet(solution, exponent) || self.apply_rules(equation, solution, (exponent - self.exponent) as i32)
    }

    /// The same for an equation whose sums are gone. Its `solution` shows what they were.
    #[inline(always)]
    pub fn follow_solved<T: Element<Part = R>>(
        &mut self,
        equation: impl FnOnce() -> SmallEquation<T>,
        solution: Cell<T>,
        exponent: i64,
    ) {
        let solution = SmallSolution::exactly(solution);
        if !self.is_quiet(&solution, exponent) {
            let solution = SmallSolution::exactly(solution.over_pow2((exponent - self.exponent) as i32));
            let equation = equation();
            let equation = SmallEquation { sums: equation.left_side(solution.x), ..equation };
            self.has_overflowed |= !self.apply_rules(&equation, &solution, 0);
        }
    }

    /// [`Self::follow`], for an equation whose scale is that many `bits_above` `2^self.exponent`.
    #[inline(never)]
    fn apply_rules<T: Element<Part = R>>(
        &mut self,
        equation: &SmallEquation<T>,
        solution: &SmallSolution<T>,
        bits_above: i32,
    ) -> bool {
        let sums = SmallSolution::exactly(equation.sums).over_pow2(bits_above);
        let equation = SmallEquation { sums: map_cell(sums, |sum| sum.times(self.excess)), ..*equation };
        let size = Wide { value: largest_part(solution.x.as_flattened()), exponent: solution.exponent - bits_above };
        let divisor = self.divisor(&equation, size.over_pow2(0) * self.excess);
        let is_in_range = is_finite(equation.sums) && divisor.is_finite();
        if !is_in_range || divisor.is_zero() || self.has_overflowed {
            return is_in_range;
        }
        // The reference has no pivot under `1 / BIG`, and we do. Whatever the pivot is, the solution ends under
        // `2^(MAX / 2)`. So each scaling is a long one, which bounds their number.
        let least = Wide::split(size.value, i64::from(size.exponent - R::MAX_EXPONENT / 2));
        let divisor = Wide::split(divisor, 0);
        let divisor = if divisor.exceeds(least) { divisor } else { least };
        let factor = Wide::split(self.excess / divisor.value, -i64::from(divisor.exponent));
        self.excess = factor.value + factor.value;
        self.exponent += i64::from(factor.exponent - 1).min(0);
        true
    }

    /// The table's last column for a solution of that `size`: zero if no rule applies, and not finite if the elimination
    /// overflows.
    #[inline(always)]
    fn divisor<T: Element<Part = R>>(&self, equation: &SmallEquation<T>, size: R) -> R {
        let sums = equation.sums.as_flattened();
        let largest_finite = R::pow2(R::MAX_EXPONENT);
        let at_most_finite = |divisor: R| if divisor < largest_finite { divisor } else { largest_finite };
        match equation.order() {
            1 if equation.coefficient(0, 0).abs1() < One::one() && size > self.bound_for_order_1 => {
                at_most_finite(sums[0].abs1())
            }
            1 => R::zero(),
            2 => self.divisor_for_order_2(equation, size),
            _ => {
                // The elimination adds two of the sums, on average.
                let eliminated = sums.iter().fold(R::zero(), |total, sum| total + sum.abs1() * R::pow2(-1));
                match eliminated.is_finite() {
                    false => eliminated,
                    true if size > R::pow2(R::BIG_EXPONENT - 3) => at_most_finite(largest_part(sums) * R::pow2(3)),
                    true => R::zero(),
                }
            }
        }
    }

    #[inline(always)]
    fn divisor_for_order_2<T: Element<Part = R>>(&self, equation: &SmallEquation<T>, size: R) -> R {
        let huge = R::pow2(R::MAX_EXPONENT - 2);
        let m = |i: usize, j: usize| equation.coefficient(i, j).parts().0;
        // The cell is one column or one row, and the rest of it is zero.
        let c = [equation.sums[0][0], equation.sums[1][0].plus(equation.sums[0][1])].map(|sum| sum.parts().0);
        let [i, j] = [[1, 0], [0, 1], [1, 1]]
            .into_iter()
            .fold([0, 0], |[p, q], [i, j]| if m(i, j).abs() > m(p, q).abs() { [i, j] } else { [p, q] });

        // | m(i, j)  * | | * |   | c(i)          |
        // |          u | | * | = | c(1-i) - l c(i) |
        let largest = m(i, j).abs().larger(self.smin);
        let l = m(1 - i, j) / if m(i, j) < Zero::zero() { -largest } else { largest };
        let u = (m(1 - i, 1 - j) - l * m(i, 1 - j)).abs().larger(self.smin);
        let y = (c[i].abs() * (u / largest)).larger((c[1 - i] - l * c[i]).abs());
        if !y.is_finite() || u < One::one() && y > huge * u {
            y
        } else if largest > One::one() && size > huge / largest {
            huge / largest
        } else {
            R::zero()
        }
    }
}
