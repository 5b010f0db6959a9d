//! One small system by itself, at any scale. Its solution comes with an exponent of its own, so nothing overflows.

use super::blocks::Block;
use super::complete_pivoting::{SmallSystem, WideVector, place};
use super::{Cell, balancing};
use crate::kernel::largest_exponent;
use crate::scalar::{Element, Fusion, Real, Wide};
use core::array::from_fn;

pub use super::complete_pivoting::smin_beside;

/// `x 2^exponent` solves the system. It is finite if the system is.
#[derive(Clone, Copy)]
pub struct SmallSolution<T> {
    pub x: Cell<T>,
    pub exponent: i32,
    /// Complete pivoting met a pivot that is no larger than SMIN. This is LAPACK's `INFO = 1`.
    pub is_perturbed: bool,
}

impl<T: Element> SmallSolution<T> {
    #[inline(always)]
    pub fn exactly(x: Cell<T>) -> Self {
        Self { x, exponent: 0, is_perturbed: false }
    }

    /// The largest [`Wide::binary_exponent`].
    #[inline(always)]
    pub fn binary_exponent(&self) -> i32 {
        let entries = self.x.as_flattened();
        largest_exponent(entries) + if entries.iter().all(|entry| entry.is_zero()) { 0 } else { self.exponent }
    }

    /// The solution over `2^bits`, as plain numbers.
    #[inline(always)]
    pub fn over_pow2(&self, bits: i32) -> Cell<T> {
        let mut x = self.x;
        for entry in x.as_flattened_mut() {
            *entry = Wide { value: *entry, exponent: self.exponent }.over_pow2(bits);
        }
        x
    }
}

/// Solves `a x + x b^T = c`.
///
/// A pivot with `|re| + |im| <= smin` is replaced by `smin`, unless balancing the blocks does away with it. Two blocks
/// of order 2 take their SMIN from their own entries.
#[inline(always)]
pub fn solve<T: Element>(a: &Block<T>, b: &Block<T>, c: Cell<T>, smin: T::Part, fusion: Fusion) -> SmallSolution<T> {
    match a.order * b.order {
        1 => {
            let (quotient, is_perturbed) = solve_single(a.entries[0][0], b.entries[0][0], c[0][0], smin, fusion);
            let x = [[quotient.value, T::zeroed()], [T::zeroed(); 2]];
            SmallSolution { x, exponent: quotient.exponent, is_perturbed }
        }
        2 => solve_by_elimination::<T, 2>(a, b, c, smin),
        _ => solve_by_elimination::<T, 4>(a, b, c, smin),
    }
}

/// `c / (a + b)`, and whether that pivot was replaced.
#[inline(always)]
pub fn solve_single<T: Element>(a: T, b: T, c: T, smin: T::Part, fusion: Fusion) -> (Wide<T>, bool) {
    let pivot = a.plus(b);
    if pivot.abs1() <= smin {
        return (Wide::new(c).over(Some(T::from_real(smin)), fusion), true);
    }
    if pivot.is_finite() {
        return (Wide::new(c).over(Some(pivot), fusion), false);
    }
    let half = Real::pow2(-1);
    (Wide { value: c, exponent: -1 }.over(Some(a.times(half).plus(b.times(half))), fusion), false)
}

#[inline(never)]
fn solve_by_elimination<T: Element, const N: usize>(
    a: &Block<T>,
    b: &Block<T>,
    c: Cell<T>,
    smin: T::Part,
) -> SmallSolution<T> {
    let system = SmallSystem::<T, N>::new(a, b, smin);
    let factors = system.factor();
    let c = WideVector::normalized(from_fn(|k| {
        let [i, j] = place(a, k);
        c[i][j]
    }));
    let balanced = if factors.is_perturbed { balancing::solve(a, b, &system, c, smin) } else { None };
    let solution = balanced.unwrap_or_else(|| factors.solve(c));

    let mut x = [[T::zeroed(); 2]; 2];
    for (k, entry) in solution.entries.into_iter().enumerate() {
        let [i, j] = place(a, k);
        x[i][j] = entry;
    }
    SmallSolution { x, exponent: solution.exponent, is_perturbed: factors.is_perturbed }
}
