//! The Sylvester equation `op(A) X ± X op(B) = scale C`, for two Schur forms.
//!
//! X is solved a *tile* at a time (`tiles`). Matrix products take the solved tiles out of its right-hand side
//! (`products`), and a `wavefront` then solves its *cells*, one in each vector lane. A cell is one complex entry, or up
//! to 2 by 2 real ones. An equation that would leave most lanes empty goes to plain `substitution`. Rows and columns
//! are both counted in steps of substitution, so one text serves every pair of options.

mod cell;
mod headroom;
mod measure;
mod products;
mod scaling;
mod side;
mod skewed;
mod substitution;
mod tiles;
mod wavefront;
mod workspace;

use crate::guard::with_default_mode;
use crate::scalar::{Element, Real};
use crate::simd::{Arch, Dispatch, Job, Simd, vectorized};
use crate::solve::{Solver, Status};
use crate::view::{Columns, SchurView};
use crate::{Sign, Trans};
pub use headroom::Headroom;
use side::Side;

/// Columns of X that are no longer than this gain nothing from 512-bit vectors.
const SHORT_COLUMN_BYTES: usize = 96;

#[derive(Clone, Copy)]
pub struct Equation<'a, T> {
    pub a: SchurView<'a, T>,
    pub trans_a: Trans,
    pub sign: Sign,
    pub b: SchurView<'a, T>,
    pub trans_b: Trans,
}

#[derive(Clone, Copy)]
pub struct Solution {
    /// Never singular.
    pub status: Status,
    /// A pivot was too small, and was replaced.
    pub is_perturbed: bool,
}

/// What either way of solving returns.
struct Finished {
    solution: Solution,
    /// Every entry is known to be under [`measure::Thresholds::large_magnitude`].
    is_moderate: bool,
}

/// Overwrites `x`, which holds C, with the scaled solution.
pub fn solve<T: Solver>(equation: &Equation<T>, x: &mut Columns<T>, headroom: Headroom) -> Solution {
    with_default_mode(|| unguarded(equation, x, headroom))
}

#[inline(never)]
fn unguarded<T: Solver>(equation: &Equation<T>, x: &mut Columns<T>, headroom: Headroom) -> Solution {
    let (a, b) = (Side::left(&equation.a, equation.trans_a), Side::right(&equation.b, equation.trans_b, equation.sign));
    if a.n() == 0 || b.n() == 0 || substitution::divide_if_single(&a, &b, x) {
        return Solution { status: Status::UNSCALED, is_perturbed: false };
    }
    let arch = Arch::current().narrowed_if(a.n() <= SHORT_COLUMN_BYTES / size_of::<T>());
    T::Part::dispatch(arch, Request { a: &a, b: &b, x, headroom })
}

struct Request<'r, 'x, T: Element> {
    a: &'r Side<'r, T>,
    b: &'r Side<'r, T>,
    x: &'r mut Columns<'x, T>,
    headroom: Headroom,
}

impl<T: Element> Job<T::Part> for Request<'_, '_, T> {
    type Output = Solution;

    #[inline(always)]
    fn run<S: Simd<T::Part>>(self, simd: S) -> Solution {
        let Self { a, b, x, headroom } = self;
        let solution = vectorized!(simd, || {
            let thresholds = measure::thresholds(simd, a, b)?;
            let mut finished = None;
            if substitution::suits::<T>(a.n(), b.n()) {
                finished = substitution::solve(simd, a, b, &thresholds, x);
            }
            let Finished { mut solution, is_moderate } =
                finished.or_else(|| tiles::solve(simd, a, b, thresholds, x))?;
            if headroom == Headroom::ForProducts && !is_moderate && solution.status == Status::UNSCALED {
                solution.status = headroom::make(a, b, thresholds.least_pivot, x);
            }
            Some(solution)
        });
        solution.unwrap_or_else(|| {
            (0..x.count()).for_each(|j| x.column(j).fill(T::from_parts(Real::NAN, Real::NAN)));
            // An Inf makes SMIN infinite, and so every pivot too small.
            Solution { status: Status::NonFinite, is_perturbed: a.has_infinity() || b.has_infinity() }
        })
    }
}
