//! The Sylvester equation `op(A) X ± X op(B) = scale C`, for two Schur forms: LAPACK's xTRSYL and xTRSYL3.
//!
//! X is solved a *tile* at a time (`tiled`). Matrix products take the solved tiles out of its `right_hand_side`, and a
//! `wavefront` then solves its *cells*, one in each vector lane. A cell is one complex entry, or up to 2 by 2 real
//! ones. An equation that would leave most lanes empty goes to plain `substitution`. Rows and columns are both counted
//! in steps of substitution, so one text serves every pair of options.

mod cell;
mod headroom;
mod partition;
mod place;
mod reference_scale;
mod right_hand_side;
mod side;
mod skewed;
mod solution;
mod substitution;
mod symmetry;
mod thresholds;
mod tiled;
mod unguarded;
mod wavefront;
mod workspace;

pub use solution::{Scaling, Solution};

use crate::scalar::Element;
use crate::scaling::Status;
use crate::simd::{Arch, Simd, vectorized};
use crate::tuning;
use crate::view::{Columns, SchurView};
use crate::{Sign, Trans};
use side::Side;
use solution::Finished;
use symmetry::Symmetry;
use thresholds::Thresholds;

#[derive(Clone, Copy)]
pub struct Equation<'a, T> {
    pub a: SchurView<'a, T>,
    pub trans_a: Trans,
    pub sign: Sign,
    pub b: SchurView<'a, T>,
    pub trans_b: Trans,
}

impl<T: Element> Equation<'_, T> {
    #[inline(always)]
    pub fn arch(&self) -> Arch {
        let [m, n] = [self.a.n(), self.b.n()];
        // Vectors run down the columns of X, or in plain substitution along its longer side.
        let len = if substitution::suits(m, n) { m.max(n) } else { m };
        Arch::current().shortened_if(len * size_of::<T>() < tuning::LEAST_SYLVESTER_BYTES_FOR_512)
    }

    #[inline(always)]
    fn sides(&self) -> [Side<'_, T>; 2] {
        [Side::left(&self.a, self.trans_a), Side::right(&self.b, self.trans_b, self.sign)]
    }
}

/// Solves an equation that has no unknown, or only one and no difficulty. Otherwise changes nothing.
#[inline(always)]
pub fn solve_if_trivial<T: Element>(equation: &Equation<T>, x: &mut Columns<T>) -> Option<Solution> {
    let [a, b] = equation.sides();
    let is_solved = a.n() == 0 || b.n() == 0 || substitution::divide_if_single(&a, &b, x);
    is_solved.then_some(Solution { status: Status::UNSCALED, is_perturbed: false })
}

/// Overwrites `x`, which holds C and is not empty, with the scaled solution.
#[inline(always)]
pub fn solve<T: Element, S: Simd<T::Part>>(
    simd: S,
    equation: &Equation<T>,
    x: &mut Columns<T>,
    scaling: Scaling,
) -> Solution {
    vectorized!(simd, move || {
        let [a, b] = &equation.sides();
        let Some(thresholds) = Thresholds::new(simd, a, b) else { return fill_with_nan(a, b, x) };
        let symmetry = Symmetry::of(a, b, x);
        let mut finished = None;
        if substitution::suits(a.n(), b.n()) {
            finished = substitution::solve(simd, a, b, &thresholds, x);
        }
        if finished.is_none() {
            finished = tiled::solve(simd, a, b, thresholds, scaling, x);
        }
        let Some(Finished { mut solution, products_are_safe }) = finished else { return fill_with_nan(a, b, x) };
        if let Some(symmetry) = symmetry {
            solution.status = symmetry.impose(x, solution.status);
        }
        if scaling != Scaling::Least && !products_are_safe && solution.status == Status::UNSCALED {
            solution.status = headroom::make(a, b, thresholds.smin, x);
        }
        solution
    })
}

/// The answer to an Inf or NaN in the input.
#[cold]
#[inline(never)]
fn fill_with_nan<T: Element>(a: &Side<T>, b: &Side<T>, x: &mut Columns<T>) -> Solution {
    (0..x.count()).for_each(|j| x.column(j).fill(T::nan()));
    // An Inf in A or B makes SMIN infinite, and so every pivot too small.
    Solution { status: Status::NonFinite, is_perturbed: a.has_infinity() || b.has_infinity() }
}
