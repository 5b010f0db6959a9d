//! One small system by itself, at any scale: the whole of LAPACK's xLALN2 and xLASY2. Its solution comes with an
//! exponent of its own, so nothing overflows.

use super::balancing;
use super::blocks::{Block, Cell};
use super::complete_pivoting::{PivotRule, SmallSystem, WideVector, place};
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
        1 => solve_single(a.entries[0][0], b.entries[0][0], c[0][0], smin, PivotRule::Sylvester, fusion),
        2 => solve_by_elimination::<T, 2>(a, b, c, smin),
        _ => solve_by_elimination::<T, 4>(a, b, c, smin),
    }
}

/// Solves `(a - shift) x = c` by [`PivotRule::Eigenvector`]. The solution is the first column of the result.
#[inline(always)]
pub fn solve_shifted<T: Element, C: Element<Part = T::Part>>(
    a: &Block<T>,
    shift: C,
    c: [C; 2],
    smin: T::Part,
    fusion: Fusion,
) -> SmallSolution<C> {
    let entries = a.entries.map(|row| row.map(|entry| C::from_parts(entry.parts().0, entry.parts().1)));
    let b = C::zeroed().minus(shift);
    if T::COMPLEX || a.order == 1 {
        return solve_single(entries[0][0], b, c[0], smin, PivotRule::Eigenvector, fusion);
    }
    let factors =
        SmallSystem::<C, 2>::new(&Block::pair(entries), &Block::single(b), smin).factor(PivotRule::Eigenvector);
    let WideVector { entries, exponent } = factors.solve(WideVector::normalized(c));
    SmallSolution { x: entries.map(|entry| [entry, C::zeroed()]), exponent, is_perturbed: factors.is_perturbed }
}

/// `c / (a + b)`.
#[inline(always)]
fn solve_single<T: Element>(a: T, b: T, c: T, smin: T::Part, rule: PivotRule, fusion: Fusion) -> SmallSolution<T> {
    let is_perturbed = rule.replaces(a.plus(b), smin);
    let pivot = if is_perturbed { T::from_real(smin) } else { a.plus(b) };
    let half = Real::pow2(-1);
    let Wide { value, exponent } = if pivot.is_finite() {
        Wide::new(c).over(Some(pivot), fusion)
    } else {
        Wide { value: c, exponent: -1 }.over(Some(a.times(half).plus(b.times(half))), fusion)
    };
    SmallSolution { x: [[value, T::zeroed()], [T::zeroed(); 2]], exponent, is_perturbed }
}

#[inline(never)]
fn solve_by_elimination<T: Element, const N: usize>(
    a: &Block<T>,
    b: &Block<T>,
    c: Cell<T>,
    smin: T::Part,
) -> SmallSolution<T> {
    let system = SmallSystem::<T, N>::new(a, b, smin);
    let factors = system.factor(PivotRule::Sylvester);
    let c = WideVector::normalized(from_fn(|k| {
        let [i, j] = place::<T, N>(a, k);
        c[i][j]
    }));
    let balanced = if factors.is_perturbed { balancing::solve(a, b, &system, c, smin) } else { None };
    let solution = balanced.unwrap_or_else(|| factors.solve(c));

    let mut x = [[T::zeroed(); 2]; 2];
    for (k, entry) in solution.entries.into_iter().enumerate() {
        let [i, j] = place::<T, N>(a, k);
        x[i][j] = entry;
    }
    SmallSolution { x, exponent: solution.exponent, is_perturbed: factors.is_perturbed }
}
