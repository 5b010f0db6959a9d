//! The equation `a x + x b = c` of two real 2 by 2 blocks in each vector lane. This is the usual case of LAPACK's xLASY2.
//!
//! Elimination is of little use here. Pivots that suit the norm are wrong for a badly scaled block, and those that suit
//! the balanced blocks are wrong for the norm. But by the theorem of Cayley and Hamilton, `b` can be eliminated whole:
//!
//! ```text
//! G x = a c + c adj(b),    where    G = (a + b00) (a + b11) - b01 b10
//! ```
//!
//! A diagonal similarity of either block changes no rounding in that. It need not be backward stable, so each equation's
//! residual is checked against its own terms, and refined if it is too large.
#![allow(clippy::needless_range_loop, reason = "constant index loops unroll into registers")]

use crate::scalar::Real;
use crate::simd::Simd;
use bytemuck::Zeroable;

/// A residual may be `2^this eps` times its equation's terms.
const RESIDUAL_BITS: i32 = 3;
const MOST_REFINEMENTS: usize = 2;

/// The entries of a 2 by 2 matrix by rows: entry `(i, j)` is at `2 i + j`.
type Matrix<R, S> = [<S as Simd<R>>::Vector; 4];

/// Overwrites `x`, which holds `c`, with the solution. The result is positive in the lanes where that has passed its check,
/// and no pivot of complete pivoting would be as small as `safe_pivot`.
///
/// `normalizer` is a power of two that takes the largest entry of any lane to near 1.
#[inline(always)]
pub fn solve<R: Real, S: Simd<R>>(
    simd: S,
    a: Matrix<R, S>,
    b: Matrix<R, S>,
    x: &mut Matrix<R, S>,
    safe_pivot: S::Vector,
    normalizer: S::Vector,
) -> S::Vector {
    let zero = Zeroable::zeroed();
    let c = *x;
    let operator = Operator::<R, S>::new(simd, a, b);
    let inverse = Inverse::new(simd, operator, normalizer);
    let margin = inverse.pivot_margin(simd, simd.mul(safe_pivot, normalizer));
    *x = inverse.times(simd, c);
    for refinements in 0..=MOST_REFINEMENTS {
        let Residual { entries, excess } = operator.residual(simd, c, *x);
        if simd.none_positive(excess) {
            break;
        }
        if refinements == MOST_REFINEMENTS {
            return simd.pick(excess, simd.splat(R::pow2(R::MIN_EXPONENT)), margin, zero);
        }
        // A lane that has passed keeps its bits, whatever the others need.
        let correction = inverse.times(simd, entries);
        for k in 0..4 {
            x[k] = simd.pick(zero, excess, simd.add(x[k], correction[k]), x[k]);
        }
    }
    margin
}

/// The map from `x` to `a x + x b`:
///
/// ```text
/// c(i, j) = (a(i, i) + b(j, j)) x(i, j) + a(i, 1 - i) x(1 - i, j) + b(1 - j, j) x(i, 1 - j)
/// ```
#[derive(Clone, Copy)]
struct Operator<R: Real, S: Simd<R>> {
    diagonal: Matrix<R, S>,
    /// `a(i, 1 - i)` for each row `i`, and `b(1 - j, j)` for each column `j`.
    of_row: [S::Vector; 2],
    of_column: [S::Vector; 2],
}

struct Residual<R: Real, S: Simd<R>> {
    entries: Matrix<R, S>,
    /// Positive where some equation's is too large, and NaN where a term has overflowed.
    excess: S::Vector,
}

impl<R: Real, S: Simd<R>> Operator<R, S> {
    #[inline(always)]
    fn new(simd: S, [a00, a01, a10, a11]: Matrix<R, S>, [b00, b01, b10, b11]: Matrix<R, S>) -> Self {
        let diagonal = [simd.add(a00, b00), simd.add(a00, b11), simd.add(a11, b00), simd.add(a11, b11)];
        Self { diagonal, of_row: [a01, a10], of_column: [b10, b01] }
    }

    #[inline(always)]
    fn times(mut self, simd: S, factor: S::Vector) -> Self {
        for k in 0..4 {
            self.diagonal[k] = simd.mul(self.diagonal[k], factor);
        }
        for k in 0..2 {
            self.of_row[k] = simd.mul(self.of_row[k], factor);
            self.of_column[k] = simd.mul(self.of_column[k], factor);
        }
        self
    }

    #[inline(always)]
    fn residual(&self, simd: S, c: Matrix<R, S>, x: Matrix<R, S>) -> Residual<R, S> {
        let zero = Zeroable::zeroed();
        let tolerance = simd.splat(R::pow2(RESIDUAL_BITS - R::FRACTION_BITS));
        let mut entries = c;
        let mut excesses = c;
        for k in 0..4 {
            let own = simd.mul(self.diagonal[k], x[k]);
            let from_a = simd.mul(self.of_row[k / 2], x[k ^ 2]);
            let from_b = simd.mul(self.of_column[k % 2], x[k ^ 1]);
            entries[k] = simd.sub(simd.sub(c[k], own), simd.add(from_a, from_b));
            let terms = simd.add(simd.abs(own), simd.add(simd.abs(from_a), simd.abs(from_b)));
            excesses[k] = simd.minus_product(simd.abs(entries[k]), tolerance, terms);
        }
        let largest = simd.larger(simd.larger(excesses[0], excesses[1]), simd.larger(excesses[2], excesses[3]));
        let total = simd.add(simd.add(excesses[0], excesses[1]), simd.add(excesses[2], excesses[3]));
        // Zero times an Inf or NaN is a NaN.
        Residual { entries, excess: simd.mul_add(total, zero, largest) }
    }
}

/// The formula at the top of this file. It is formed from entries near 1, so that their fourth powers stay in range.
struct Inverse<R: Real, S: Simd<R>> {
    normalized: Operator<R, S>,
    /// Of G, and also of the whole operator.
    determinant: S::Vector,
    /// `|a01 a10| + |b01 b10|`.
    couplings: S::Vector,
    /// The inverse of G times the normalizer, without the minus signs off its diagonal.
    g_inverse: Matrix<R, S>,
}

impl<R: Real, S: Simd<R>> Inverse<R, S> {
    #[inline(always)]
    fn new(simd: S, operator: Operator<R, S>, normalizer: S::Vector) -> Self {
        let normalized = operator.times(simd, normalizer);
        let Operator { diagonal: [d00, d01, d10, d11], of_row: [a01, a10], of_column: [b10, b01] } = normalized;
        // Not fused, so that the two cancel exactly in a Lyapunov equation.
        let [a_coupling, b_coupling] = [simd.mul(a01, a10), simd.mul(b01, b10)];
        let difference = simd.sub(a_coupling, b_coupling);
        let trace = simd.add(d00, d11);
        let [g00, g01] = [simd.mul_add(d00, d01, difference), simd.mul(a01, trace)];
        let [g10, g11] = [simd.mul(a10, trace), simd.mul_add(d10, d11, difference)];
        let determinant = simd.minus_product(simd.mul(g00, g11), g01, g10);
        let factor = simd.div(normalizer, determinant);
        Self {
            normalized,
            determinant,
            couplings: simd.add(simd.abs(a_coupling), simd.abs(b_coupling)),
            g_inverse: [simd.mul(g11, factor), simd.mul(g01, factor), simd.mul(g10, factor), simd.mul(g00, factor)],
        }
    }

    #[inline(always)]
    fn times(&self, simd: S, c: Matrix<R, S>) -> Matrix<R, S> {
        let Operator { diagonal, of_row, of_column } = &self.normalized;
        // y = a c + c adj(b)
        let mut y = c;
        for k in 0..4 {
            let from_a = simd.mul_add(of_row[k / 2], c[k ^ 2], simd.mul(diagonal[k ^ 1], c[k]));
            y[k] = simd.minus_product(from_a, of_column[k % 2], c[k ^ 1]);
        }
        // x = G^-1 y
        let mut x = y;
        for k in 0..4 {
            let [own, other] = if k < 2 { [0, 1] } else { [3, 2] };
            x[k] = simd.minus_product(simd.mul(self.g_inverse[own], y[k]), self.g_inverse[other], y[k ^ 2]);
        }
        x
    }

    /// Positive where every pivot of complete pivoting exceeds `safe_pivot`, which is normalized too.
    ///
    /// Each pivot is the largest entry of a matrix whose inverse is part of the operator's. So it is at least the
    /// determinant over four times the largest cofactor. Another factor of 2 is for rounding.
    #[inline(always)]
    fn pivot_margin(&self, simd: S, safe_pivot: S::Vector) -> S::Vector {
        let Operator { diagonal: [d00, d01, d10, d11], of_row: [a01, a10], of_column: [b10, b01] } = self.normalized;
        let d = simd.larger(simd.larger(simd.abs(d00), simd.abs(d01)), simd.larger(simd.abs(d10), simd.abs(d11)));
        let a = simd.larger(simd.abs(a01), simd.abs(a10));
        let b = simd.larger(simd.abs(b01), simd.abs(b10));
        // A cofactor is at most max(d, a, b) (d^2 + couplings), or else 2 a b d.
        let direct = simd.mul(simd.larger(d, simd.larger(a, b)), simd.mul_add(d, d, self.couplings));
        let crossed = simd.mul(simd.mul(a, b), simd.add(d, d));
        let threshold = simd.mul(safe_pivot, simd.splat(R::pow2(3)));
        simd.minus_product(simd.abs(self.determinant), simd.larger(direct, crossed), threshold)
    }
}
