//! A second try at a system that only looks singular. It does to each block what LAPACK's xGEBAL does to a matrix.
//!
//! A resonator's block, `[0 1; -w^2 -2zw]`, has eigenvalues of size `w` and an entry of size `w^2`, beside which
//! elimination meets pivots under SMIN. A diagonal similarity makes its two off-diagonal entries about equal. It
//! multiplies the system's unknowns by powers of two, so `M x = c` becomes `(D^-1 M D) (D^-1 x) = D^-1 c`.

use super::blocks::{Block, largest_part};
use super::complete_pivoting::{PivotRule, SmallSystem, WideVector, place};
use crate::scalar::{Element, Fusion, Real};
use core::array::from_fn;

/// Elimination on the balanced system leaves a residual that is small there, and need not be once `D` has multiplied
/// it. One step of iterative refinement nearly always mends that.
const MOST_REFINEMENTS: usize = 2;
/// A solution is accepted with a residual of at most `2^this eps max|a, b| max|x|`.
const RESIDUAL_BITS: i32 = 2;

/// The solution of `system`, which `a` and `b` make. `None` if the balanced system has a pivot under SMIN too, or its
/// solution does not satisfy the original one.
#[cold]
#[inline(never)]
pub fn solve<T: Element, const N: usize>(
    a: &Block<T>,
    b: &Block<T>,
    system: &SmallSystem<T, N>,
    c: WideVector<T, N>,
    smin: T::Part,
) -> Option<WideVector<T, N>> {
    let similarities = [balancing_exponent(a), balancing_exponent(b)];
    if similarities == [0, 0] {
        return None;
    }
    let factors = SmallSystem::<T, N>::new(&balanced(a, similarities[0]), &balanced(b, similarities[1]), smin)
        .factor(PivotRule::Sylvester);
    if factors.is_perturbed {
        return None;
    }
    // The exponents of D's diagonal.
    let d: [i32; N] = from_fn(|k| {
        let [i, j] = place::<T, N>(a, k);
        i as i32 * similarities[0] + j as i32 * similarities[1]
    });
    let solve = |c| times_diagonal(factors.solve(times_diagonal(c, d.map(|exponent| -exponent))), d);

    let mut x = solve(c);
    for _ in 0..=MOST_REFINEMENTS {
        let residual = residual(system, c, x);
        let tolerance = system.largest * largest_part(&x.entries) * Real::pow2(RESIDUAL_BITS - T::Part::FRACTION_BITS);
        if residual.entries.iter().all(|entry| entry.abs1() <= tolerance) {
            return Some(x);
        }
        x = sum(x, solve(residual));
    }
    None
}

/// The `k` for which `diag(1, 2^-k) block diag(1, 2^k)` has off-diagonal entries within a factor of 4 of each other.
fn balancing_exponent<T: Element>(block: &Block<T>) -> i32 {
    let [above, below] = [block.entries[0][1], block.entries[1][0]];
    if above.is_zero() || below.is_zero() { 0 } else { (exponent_of(below) - exponent_of(above)) / 2 }
}

fn balanced<T: Element>(block: &Block<T>, exponent: i32) -> Block<T> {
    let mut block = *block;
    block.entries[0][1] = times_pow2(block.entries[0][1], exponent);
    block.entries[1][0] = times_pow2(block.entries[1][0], -exponent);
    block
}

/// `c - M x`, with the exponent of `M x`.
fn residual<T: Element, const N: usize>(
    system: &SmallSystem<T, N>,
    c: WideVector<T, N>,
    x: WideVector<T, N>,
) -> WideVector<T, N> {
    let exponent = system.exponent + x.exponent;
    let entries = from_fn(|i| {
        let terms = system.matrix[i].iter().zip(x.entries);
        terms
            .fold(times_pow2(c.entries[i], c.exponent - exponent), |sum, (&m, x)| sum.minus_product(m, x, Fusion::NONE))
    });
    WideVector { entries, exponent }
}

/// `diag(2^exponents) vector`, with its largest entry near 1.
fn times_diagonal<T: Element, const N: usize>(vector: WideVector<T, N>, exponents: [i32; N]) -> WideVector<T, N> {
    let nonzero = (0..N).filter(|&k| !vector.entries[k].is_zero());
    let largest = nonzero.map(|k| exponent_of(vector.entries[k]) + exponents[k]).max().unwrap_or(0);
    WideVector {
        entries: from_fn(|k| times_pow2(vector.entries[k], exponents[k] - largest)),
        exponent: vector.exponent + largest,
    }
}

fn sum<T: Element, const N: usize>(x: WideVector<T, N>, y: WideVector<T, N>) -> WideVector<T, N> {
    let exponent = x.exponent.max(y.exponent);
    let term = |vector: WideVector<T, N>, k: usize| times_pow2(vector.entries[k], vector.exponent - exponent);
    WideVector { entries: from_fn(|k| term(x, k).plus(term(y, k))), exponent }
}

/// Exact for a subnormal number too.
fn exponent_of<T: Element>(entry: T) -> i32 {
    largest_part(&[entry]).split().1
}

fn times_pow2<T: Element>(entry: T, exponent: i32) -> T {
    let (re, im) = entry.parts();
    T::from_parts(re.times_pow2(exponent), im.times_pow2(exponent))
}
