//! The solve with a real Schur form T, in real arithmetic and without overflow: LAPACK's xLAQTR.
//!
//! It solves `M x = scale c` or `M^H x = scale c`, where `M` is T, or else
//!
//! ```text
//!               | b0 b1 b2 .. |
//!   M = T + i   |    w        |
//!               |       w     |
//!               |          .. |
//! ```
//!
//! Below its first row that is T with the shift `-i w`, so this is the shifted substitution. The real and the imaginary parts
//! of `x` are its two vectors. The first row's terms in `b` are added when that row is solved.

use crate::kernel::{largest_entry, largest_exponent, minus_axpy};
use crate::scalar::{Element, Real, Wide};
use crate::scaling::{LEAST_HEADROOM, Rescaling, SolutionLimits, Status, ceiling_for_sums, settle};
use crate::simd::{Arch, Simd, vectorized};
use crate::small::blocks::{Block, Cell, largest_part};
use crate::small::scalar_solver::{self, smin_beside};
use crate::small::shifted::{self, joined, split};
use crate::solve::shifted::{BlockSolver, substitute};
use crate::tuning;
use crate::view::SchurView;
use bytemuck::Zeroable;

#[derive(Clone, Copy)]
pub struct System<'a, R> {
    pub form: SchurView<'a, R>,
    pub is_adjoint: bool,
    pub imaginary: Option<ImaginaryPart<'a, R>>,
}

#[derive(Clone, Copy)]
pub struct ImaginaryPart<'a, R> {
    /// `b`.
    pub first_row: &'a [R],
    /// `w`, or zero if the order is 1.
    pub diagonal: R,
}

#[derive(Clone, Copy)]
pub struct Solution {
    /// Never singular.
    pub status: Status,
    /// LAPACK's INFO: the order of the last block that had a pivot replaced, or 0.
    pub perturbed_order: usize,
}

impl<R: Real> System<'_, R> {
    #[inline(always)]
    pub fn arch(&self) -> Arch {
        Arch::current().shortened_if(self.form.n() < tuning::LEAST_COLUMN_FOR_512)
    }

    /// The largest entry of T, `b` and `w`. `None` if one is not finite.
    #[inline(always)]
    fn largest_entry<S: Simd<R>>(&self, simd: S) -> Option<R> {
        let in_form = largest_entry::<R, S, false>(simd, &[&self.form], R::one())?;
        let Some(ImaginaryPart { first_row, diagonal }) = self.imaginary else { return Some(in_form) };
        let is_finite = largest_exponent(first_row) <= R::MAX_EXPONENT && diagonal.is_finite();
        is_finite.then(|| in_form.larger(largest_part(first_row)).larger(diagonal.abs()))
    }
}

/// On entry `x` holds `c`, which is not empty: its real parts, and then its imaginary ones if `M` is complex. On exit it
/// holds the scaled solution, or NaN if the input was not finite.
#[inline(always)]
pub fn solve<R: Real, S: Simd<R>>(simd: S, system: &System<R>, x: &mut [R]) -> Solution {
    vectorized!(simd, move || {
        let c_exponent = largest_exponent(x);
        let Some(largest) = system.largest_entry(simd).filter(|_| c_exponent <= R::MAX_EXPONENT) else {
            x.fill(R::NAN);
            return Solution { status: Status::NonFinite, perturbed_order: 0 };
        };
        let solver = &mut Blocks {
            simd: simd.short(),
            system,
            smin: if largest.is_zero() { R::pow2(-R::BIG_EXPONENT) } else { smin_beside(Wide::new(largest)) },
            largest_exponent: largest.binary_exponent(),
            ceiling: ceiling_for_sums::<R>(largest.binary_exponent(), system.form.n()),
            exponent: 0,
            perturbed_order: 0,
        };
        // The ceiling leaves half of the range for c.
        if c_exponent == R::MAX_EXPONENT {
            solver.lower_scale(1, &mut [&mut *x]);
        }

        let form = system.form;
        let (re, im) = x.split_at_mut(form.n());
        match (system.imaginary, system.is_adjoint) {
            (None, false) => substitute::<R, S, 1, false>(simd, form, [re], solver),
            (None, true) => substitute::<R, S, 1, true>(simd, form, [re], solver),
            (Some(_), false) => substitute::<R, S, 2, false>(simd, form, [re, im], solver),
            (Some(_), true) => substitute::<R, S, 2, true>(simd, form, [re, im], solver),
        }
        let is_settled = solver.exponent == 0 && largest_exponent(x) < R::BIG_EXPONENT;
        let status = if is_settled { Status::UNSCALED } else { settle_rarely(x, solver.exponent) };
        Solution { status, perturbed_order: solver.perturbed_order }
    })
}

#[cold]
#[inline(never)]
fn settle_rarely<R: Real>(x: &mut [R], exponent: i64) -> Status {
    settle(x, exponent)
}

/// The diagonal blocks of `M`, and the working scale.
struct Blocks<'b, R, S> {
    simd: S,
    system: &'b System<'b, R>,
    smin: R,
    largest_exponent: i32,
    /// Solved entries are kept under two to this power, so that no sum can overflow.
    ceiling: i32,
    /// `x` holds the solution and the rest of `c`, both times `2^exponent`.
    exponent: i64,
    perturbed_order: usize,
}

impl<R: Real, S: Simd<R>, const K: usize> BlockSolver<R, K> for Blocks<'_, R, S> {
    /// `(block - shift) x = sums`.
    #[inline(always)]
    fn solve<const M: usize>(&mut self, row: usize, block: Block<R>, sums: Cell<R>, x: &mut [&mut [R]; K]) -> Cell<R> {
        let c = [joined(&sums[0][..K]), joined(&sums[1][..K])];
        let solved = match self.system.imaginary.filter(|_| K == 2) {
            Some(imaginary) if M == 1 && row == 0 => self.solve_first_row(imaginary.first_row, &block, c[0], x),
            Some(imaginary) => self.solve_block::<M, K>(&block, imaginary.diagonal, c, x),
            None => self.solve_block::<M, K>(&block, R::zero(), c, x),
        };
        let mut cell: Cell<R> = Zeroable::zeroed();
        for (parts, entry) in cell.iter_mut().zip(solved) {
            split(entry, &mut parts[..K]);
        }
        cell
    }
}

impl<R: Real, S: Simd<R>> Blocks<'_, R, S> {
    /// For a diagonal block of `M` whose imaginary part is `w` times the identity.
    #[inline(always)]
    fn solve_block<const M: usize, const K: usize>(
        &mut self,
        block: &Block<R>,
        w: R,
        c: [R::Complex; 2],
        x: &mut [&mut [R]; K],
    ) -> [R::Complex; 2] {
        let shift = Element::from_parts(R::zero(), if self.system.is_adjoint { w } else { -w });
        let has_safe_pivot = M == 2 || block.entries[0][0].abs() + w.abs() >= self.smin;
        match shifted::solve_one::<R, S, M, K>(self.simd, block, shift, c, self.smin) {
            Some(solved) if has_safe_pivot && solved[0].abs1() + solved[1].abs1() < R::normal_pow2(self.ceiling) => {
                solved
            }
            _ => self.solve_and_rescale(block, shift, c, x),
        }
    }

    /// The same with the scalar solver, which replaces pivots. If the solution is too large, the rest of `x` is rescaled.
    #[inline(never)]
    fn solve_and_rescale(
        &mut self,
        block: &Block<R>,
        shift: R::Complex,
        c: [R::Complex; 2],
        x: &mut [&mut [R]],
    ) -> [R::Complex; 2] {
        vectorized!(self.simd, || {
            let solution = scalar_solver::solve_shifted(block, shift, c, self.smin, S::FUSION);
            if solution.is_perturbed {
                self.perturbed_order = block.order;
            }
            let size = solution.binary_exponent();
            let mut bits = 0;
            if size >= self.ceiling {
                let limits = SolutionLimits::<R>::new(self.largest_exponent, self.largest_exponent);
                bits = limits.step(self.exponent, size).max(size - self.ceiling + LEAST_HEADROOM);
                self.lower_scale(bits, x);
            }
            solution.over_pow2(bits).map(|row| row[0])
        })
    }

    #[inline(always)]
    fn lower_scale(&mut self, bits: i32, x: &mut [&mut [R]]) {
        let rescaling = Rescaling::new(self.exponent, self.exponent - i64::from(bits));
        x.iter_mut().for_each(|part| rescaling.apply(part));
        self.exponent -= i64::from(bits);
    }

    /// The first row is solved last, or for the adjoint first:
    ///
    /// ```text
    /// M      (t00 + i b0) x0 = sum - i b(1..) . x(1..)
    /// M^H    (t00 - i b0) x0 = sum,    and then    x(1..) += i b(1..) x0
    /// ```
    #[inline(always)]
    fn solve_first_row<const K: usize>(
        &mut self,
        b: &[R],
        block: &Block<R>,
        mut sum: R::Complex,
        x: &mut [&mut [R]; K],
    ) -> [R::Complex; 2] {
        let [re, im] = [0, K - 1];
        if !self.system.is_adjoint {
            sum = sum.plus(Element::from_parts(dot(&b[1..], &x[im][1..]), -dot(&b[1..], &x[re][1..])));
        }
        let solved = self.solve_block::<1, K>(block, b[0], [sum, Zeroable::zeroed()], x);
        if self.system.is_adjoint {
            minus_axpy(self.simd, &mut x[re][1..], &b[1..], solved[0].parts().1);
            minus_axpy(self.simd, &mut x[im][1..], &b[1..], -solved[0].parts().0);
        }
        solved
    }
}

/// Summed in runs.
#[inline(never)]
fn dot<R: Real>(one: &[R], other: &[R]) -> R {
    let run = |(one, other): (&[R], &[R])| one.iter().zip(other).fold(R::zero(), |sum, (&a, &b)| sum + a * b);
    one.chunks(tuning::WIDE_RUN).zip(other.chunks(tuning::WIDE_RUN)).map(run).fold(R::zero(), |total, run| total + run)
}
