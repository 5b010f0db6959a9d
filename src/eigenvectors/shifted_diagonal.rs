//! The diagonal blocks of the blocked substitution, where each lane has a shift of its own.
#![allow(clippy::needless_range_loop, reason = "constant index loops unroll into registers")]

use super::problem::Eigenproblem;
use super::together::Placed;
use crate::kernel::{NR_VECTORS, subtract_multiple};
use crate::scalar::{Element, Real};
use crate::scaling::{LaneRescaling, LaneRow, LaneScales, MOST_LANES};
use crate::simd::{Simd, vectorized};
use crate::small::blocks::{Block, is_block_at};
use crate::small::scalar_solver::{self, SmallSolution};
use crate::small::vector_solver::{self, ComplexLanes};
use crate::solve::many::{DiagonalSolver, DiagonalSteps, LaneCopy};
use crate::view::Op;
use bytemuck::{Zeroable, cast_slice, cast_slice_mut};
use core::marker::PhantomData;
use core::ops::Range;

/// A diagonal block of the substitution has at most `MR` rows, and one more that the block before it left over.
const MOST_ROWS: usize = 13;
/// The narrowest lane group has two lanes.
const MOST_GROUPS: usize = MOST_LANES / 2;

type Row<T, S> = LaneRow<T, S, NR_VECTORS>;
type Complex<T> = <<T as Element>::Part as Real>::Complex;

/// Rows are counted from the batch's first step, as the copy's are.
pub struct ShiftedDiagonal<'d, T: Element, S> {
    problem: &'d Eigenproblem<'d, T>,
    batch: &'d [Placed<T::Part>],
    /// Each lane's shift, in the form of [`ComplexLanes`], and its SMIN.
    shift_re: [T; MOST_LANES],
    shift_im: [T; MOST_LANES],
    smin: [T; MOST_LANES],
    /// For each group, a row before which it is zero, as far back as the K block goes.
    first_rows: [usize; MOST_GROUPS],
    /// Where each group's eigenvalues begin in the batch.
    first_eigenvalues: [u8; MOST_GROUPS],
    /// How many of the batch's vectors have been given their own block.
    started: usize,
    simd: PhantomData<S>,
}

/// The rows of one of T's diagonal blocks in one group, solved but not yet checked. They are in the order of memory.
struct UncheckedRows<T: Element, S: Simd<T::Part>, const M: usize> {
    sums: [Row<T, S>; M],
    solved: [Row<T, S>; M],
    /// Positive in the lanes whose pivots the vector solver could vouch for.
    margins: Row<T, S>,
}

/// The coefficients that `M` rows have in the columns of the substitution's diagonal block that are already solved.
struct EarlierTerms<T, const M: usize> {
    rows: [usize; M],
    columns: Range<usize>,
    coefficients: [[T; M]; MOST_ROWS],
}

impl<T: Element, const M: usize> EarlierTerms<T, M> {
    #[inline(always)]
    fn new(a: &Op<T>, rows: [usize; M], columns: Range<usize>) -> Self {
        let mut coefficients = [[T::zeroed(); M]; MOST_ROWS];
        for (column, k) in coefficients.iter_mut().zip(columns.clone()) {
            *column = core::array::from_fn(|i| a.entry(rows[i], k));
        }
        Self { rows, columns, coefficients }
    }

    /// Those rows of a `group`, less these terms.
    #[inline(always)]
    fn subtracted<S: Simd<T::Part>>(&self, simd: S, group: &[Row<T, S>]) -> [Row<T, S>; M] {
        let mut sums: [Row<T, S>; M] = core::array::from_fn(|i| group[self.rows[i]]);
        for (solved, column) in group[self.columns.clone()].iter().zip(&self.coefficients) {
            for i in 0..M {
                for v in 0..NR_VECTORS {
                    sums[i][v] = subtract_multiple::<T, S>(simd, sums[i][v], column[i], solved[v]);
                }
            }
        }
        sums
    }
}

impl<'d, T: Element, S: Simd<T::Part>> ShiftedDiagonal<'d, T, S> {
    const WIDTH: usize = LaneCopy::<T, S, NR_VECTORS>::WIDTH;

    #[inline(always)]
    pub fn new(problem: &'d Eigenproblem<'d, T>, batch: &'d [Placed<T::Part>]) -> Self {
        const { assert!(MOST_LANES / Self::WIDTH <= MOST_GROUPS && MOST_LANES <= u8::MAX as usize) };
        let both = |value: T::Part| T::from_parts(value, value);
        let mut this = Self {
            problem,
            batch,
            shift_re: Zeroable::zeroed(),
            shift_im: Zeroable::zeroed(),
            smin: Zeroable::zeroed(),
            first_rows: [0; MOST_GROUPS],
            first_eigenvalues: [0; MOST_GROUPS],
            started: 0,
            simd: PhantomData,
        };
        // A lane without an eigenvalue holds zeros, which only a pivot of zero would disturb.
        let lanes = batch.last().map_or(0, |last| last.lane + 1).next_multiple_of(Self::WIDTH);
        this.smin[..lanes].fill(both(Real::pow2(-T::Part::BIG_EXPONENT)));
        for (index, &Placed { eigenvalue, lane }) in batch.iter().enumerate().rev() {
            let (re, im) = eigenvalue.shift.parts();
            this.shift_re[lane..lane + eigenvalue.order].fill(both(re));
            this.smin[lane..lane + eigenvalue.order].fill(both(eigenvalue.smin));
            this.shift_im[lane] = T::from_parts(-im, im);
            if eigenvalue.order == 2 {
                this.shift_im[lane + 1] = T::from_real(im);
            }
            this.first_rows[lane / Self::WIDTH] = eigenvalue.first_step - batch[0].eigenvalue.first_step;
            this.first_eigenvalues[lane / Self::WIDTH] = index as u8;
        }
        this
    }

    /// The step of row 0.
    #[inline(always)]
    fn first_step(&self) -> usize {
        self.batch[0].eigenvalue.first_step
    }

    /// Solves for the `M` rows `I` of one of T's diagonal blocks, from `first` on, in every group.
    #[inline(always)]
    fn solve_block<const M: usize>(
        &mut self,
        simd: S,
        a: &Op<T>,
        first: usize,
        place: &DiagonalSteps,
        groups: &mut [Row<T, S>],
        scales: &mut Option<LaneScales<T>>,
    ) {
        // The block's rows, in the order of memory.
        let own: [usize; M] = core::array::from_fn(|i| if a.is_forward() { first + i } else { first + M - 1 - i });
        let terms = EarlierTerms::new(a, own, place.steps.start..first);
        let block = self.problem.block::<M>(self.problem.op.unknown(self.first_step() + own[0]));
        let ceiling = simd.splat(Real::pow2(self.problem.limits.room()));
        let least_kept = simd.splat(self.problem.limits.least_kept());

        for (group, rows) in groups.chunks_exact_mut(place.group_len).enumerate() {
            if first < self.first_rows[group] {
                continue;
            }
            // sums = X(I) - op(T)(I, earlier) X(earlier)
            let sums = terms.subtracted::<S>(simd, rows);
            // (op(T)(I, I) - w) X(I) = sums
            let UncheckedRows { mut solved, margins, .. } = self.attempt(simd, &block, group, sums);
            let mut is_accepted = true;
            for v in 0..NR_VECTORS {
                let size = simd.add(simd.abs(solved[0][v]), simd.abs(solved[M - 1][v]));
                is_accepted &= simd.all_less(size, ceiling) & (M == 1 || simd.all_less(Zeroable::zeroed(), margins[v]));
            }
            if !is_accepted {
                let k_block = place.k_block_start..place.end_of_sums;
                let unchecked = UncheckedRows { sums, solved, margins };
                solved = self.recover(simd, &block, group, first, rows, k_block, unchecked, scales);
            }
            for i in 0..M {
                for v in 0..NR_VECTORS {
                    rows[own[i]][v] = simd.pick(simd.abs(solved[i][v]), least_kept, Zeroable::zeroed(), solved[i][v]);
                }
            }
        }
        self.start_vector(first, &own, groups, place.group_len);
    }

    #[inline(always)]
    fn attempt<const M: usize>(
        &self,
        simd: S,
        block: &Block<T>,
        group: usize,
        sums: [Row<T, S>; M],
    ) -> UncheckedRows<T, S, M> {
        let of_group = |lanes: &[T; MOST_LANES], v: usize| cast_slice::<T, S::Vector>(lanes)[group * NR_VECTORS + v];
        let mut solved = sums;
        let mut margins = sums[0];
        for v in 0..NR_VECTORS {
            let shift = ComplexLanes { re: of_group(&self.shift_re, v), im: of_group(&self.shift_im, v) };
            let mut x = [sums[0][v], sums[M - 1][v]];
            margins[v] = vector_solver::solve_shifted::<T, S, M>(simd, block, shift, of_group(&self.smin, v), &mut x);
            for i in 0..M {
                solved[i][v] = x[i];
            }
        }
        UncheckedRows { sums, solved, margins }
    }

    /// Gives the vector whose own block begins at row `first`, if there is one, its entries in those `own` rows.
    #[inline(always)]
    fn start_vector(&mut self, first: usize, own: &[usize], groups: &mut [Row<T, S>], group_len: usize) {
        let Some(&Placed { eigenvalue, lane }) = self.batch.get(self.started) else { return };
        if eigenvalue.first_step == self.first_step() + first {
            let unit = T::Part::pow2(self.problem.limits.landing());
            let rows = &mut groups[lane / Self::WIDTH * group_len..];
            for (k, &row) in own.iter().enumerate() {
                cast_slice_mut(&mut rows[row])[lane % Self::WIDTH + k] = T::from_real(eigenvalue.given[k] * unit);
            }
            self.started += 1;
        }
    }

    /// Gives the solution of a block that failed its check. A lane that overflowed, or whose pivots are in doubt, goes to
    /// the scalar solver. Each lane that has grown far is rescaled, in the rows of the `k_block`.
    #[cold]
    #[inline(never)]
    #[allow(clippy::too_many_arguments, reason = "they are the place of one block of one group")]
    fn recover<const M: usize>(
        &mut self,
        simd: S,
        block: &Block<T>,
        group: usize,
        first: usize,
        rows: &mut [Row<T, S>],
        k_block: Range<usize>,
        unchecked: UncheckedRows<T, S, M>,
        scales: &mut Option<LaneScales<T>>,
    ) -> [Row<T, S>; M] {
        vectorized!(simd, || {
            let limits = self.problem.limits;
            let mut solved: [Row<T, S>; M] = [[Zeroable::zeroed(); NR_VECTORS]; M];
            let mut rescaling = LaneRescaling::identity::<T, S>(simd);
            let mut is_rescaled = false;
            let started = self.batch[..self.started].iter().skip(self.first_eigenvalues[group].into());
            for placed in started.take_while(|placed| placed.lane / Self::WIDTH == group) {
                let Placed { eigenvalue, lane } = placed;
                let offset = lane % Self::WIDTH;
                let read = |rows: &[Row<T, S>; M], i: usize| match rows.get(i) {
                    Some(row) => read_lane::<T>(cast_slice(row), offset, eigenvalue.order),
                    None => Zeroable::zeroed(),
                };
                let zero = Zeroable::zeroed();
                let mut solution = SmallSolution::exactly([0, 1].map(|i| [read(&unchecked.solved, i), zero]));
                let is_vouched_for =
                    M == 1 || cast_slice::<_, T>(&unchecked.margins)[offset].parts().0 > Zeroable::zeroed();
                if !is_vouched_for || solution.binary_exponent() > T::Part::MAX_EXPONENT {
                    let sums = [0, 1].map(|i| read(&unchecked.sums, i));
                    solution = scalar_solver::solve_shifted(block, eigenvalue.shift, sums, eigenvalue.smin, S::FUSION);
                }
                let bits = limits.direction_step(solution.binary_exponent());
                for (row, [x, _]) in solved.iter_mut().zip(solution.over_pow2(bits)) {
                    write_lane::<T>(cast_slice_mut(row), offset, eigenvalue.order, x);
                }
                if bits > 0 {
                    let scales = match scales {
                        Some(scales) => scales,
                        None => LaneScales::begin(limits, scales),
                    };
                    (0..eigenvalue.order).for_each(|k| rescaling.set::<T>(offset + k, scales.lower(lane + k, bits)));
                    is_rescaled = true;
                }
            }
            if is_rescaled {
                let first_row = &mut self.first_rows[group];
                *first_row = k_block.start.max(*first_row);
                rescaling.apply::<T, S>(simd, &mut rows[*first_row..k_block.end]);
                // Where the growth is fast, all but the latest rows have become zero, and need no more work.
                let is_zero =
                    |row: &&Row<T, S>| cast_slice::<_, T>(&row[..]).iter().fold(true, |all, x| all & x.is_zero());
                *first_row += rows[*first_row..first].iter().take_while(is_zero).count();
            }
            solved
        })
    }
}

impl<T: Element, S: Simd<T::Part>, const MR: usize> DiagonalSolver<T, S, MR, NR_VECTORS> for ShiftedDiagonal<'_, T, S> {
    #[inline(always)]
    fn first_row(&self, group: usize) -> usize {
        self.first_rows[group]
    }

    #[inline(always)]
    fn boundary(&self, row: usize) -> usize {
        let Eigenproblem { form, op, .. } = self.problem;
        // A row is in the middle of a block if an odd number of blocks overlap before it. That is one, in a Schur form.
        let step = self.first_step() + row;
        let joins = |step: &usize| *step < form.n() && is_block_at(form, op.unknowns(step - 1..step + 1).start);
        row - (self.first_step() + 1..step + 1).rev().take_while(joins).count() % 2
    }

    #[inline(never)]
    fn solve(
        &mut self,
        simd: S,
        a: &Op<T>,
        place: DiagonalSteps,
        groups: &mut [Row<T, S>],
        scales: &mut Option<LaneScales<T>>,
    ) {
        const { assert!(MR < MOST_ROWS) };
        vectorized!(simd, move || {
            let a = &{ *a };
            let mut row = place.steps.start;
            while row < place.steps.end {
                if T::COMPLEX || self.problem.block_steps(self.first_step() + row).len() == 1 {
                    self.solve_block::<1>(simd, a, row, &place, groups, scales);
                    row += 1;
                } else {
                    self.solve_block::<2>(simd, a, row, &place, groups, scales);
                    row += 2;
                }
            }
            // No later product reaches the row that is left over.
            if !T::COMPLEX && row < place.end_of_sums {
                let terms = EarlierTerms::new(a, [row], place.steps);
                for group in groups.chunks_exact_mut(place.group_len) {
                    [group[row]] = terms.subtracted::<S>(simd, group);
                }
            }
        })
    }
}

/// The entry of a vector that has that many `lanes` from `offset` on.
#[inline(always)]
fn read_lane<T: Element>(row: &[T], offset: usize, lanes: usize) -> Complex<T> {
    let (re, im) = row[offset].parts();
    Element::from_parts(re, if lanes == 2 { row[offset + 1].parts().0 } else { im })
}

#[inline(always)]
fn write_lane<T: Element>(row: &mut [T], offset: usize, lanes: usize, entry: Complex<T>) {
    let (re, im) = entry.parts();
    row[offset] = T::from_parts(re, im);
    if lanes == 2 {
        row[offset + 1] = T::from_real(im);
    }
}
