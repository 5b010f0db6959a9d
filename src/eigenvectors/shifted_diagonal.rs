//! The diagonal blocks of the blocked substitution, where each lane has a shift of its own.
#![allow(clippy::needless_range_loop, reason = "constant index loops unroll into registers")]

use super::Complex;
use super::problem::Eigenproblem;
use super::together::{Placed, Row};
use crate::kernel::{NR_VECTORS, subtract_multiple};
use crate::scalar::{Element, Real};
use crate::scaling::{LaneScales, MOST_LANES};
use crate::simd::{MOST_VECTOR_LANES, Simd, vectorized};
use crate::small::blocks::{Block, is_block_at};
use crate::small::scalar_solver::{self, SmallSolution};
use crate::small::vector_solver::{self, ComplexLanes};
use crate::solve::many::{DiagonalSolver, DiagonalSteps, LaneCopy};
use crate::view::Op;
use bytemuck::{Zeroable, cast_slice, cast_slice_mut};
use core::marker::PhantomData;
use core::ops::Range;
use num_traits::One;

/// A diagonal block of the substitution has at most `MR` rows, and one more that the block before it left over.
const MOST_ROWS: usize = 13;
/// Each group ends with a row for each of its lanes' `re` and `im`, in the form of [`ComplexLanes`], and one for SMIN.
pub const SHIFT_ROWS: usize = 3;
/// The narrowest lane group has two lanes.
const MOST_GROUPS: usize = MOST_LANES / 2;
const MOST_WIDTH: usize = NR_VECTORS * MOST_VECTOR_LANES;

/// Rows are counted from the batch's first step, as the copy's are.
pub struct ShiftedDiagonal<'d, T: Element, S> {
    problem: &'d Eigenproblem<'d, T>,
    batch: &'d [Placed<T::Part>],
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
    /// What [`vector_solver::solve_shifted`] said of the pivots.
    pivots: Row<T, S>,
}

impl<T: Element, S: Simd<T::Part>, const M: usize> UncheckedRows<T, S, M> {
    /// `(block - w) solved = sums`, with the shifts of that `group`.
    #[inline(always)]
    fn solve(simd: S, block: &Block<T>, group: &[Row<T, S>], sums: [Row<T, S>; M]) -> Self {
        let [re, im, smin]: &[_; SHIFT_ROWS] = group.last_chunk().expect("the shifts are there");
        let zero = Zeroable::zeroed();
        let mut solved = sums;
        let mut pivots = sums[0];
        for v in 0..NR_VECTORS {
            let mut x = [sums[0][v], sums[M - 1][v]];
            pivots[v] = vector_solver::solve_shifted::<T, S, M>(
                simd,
                block,
                ComplexLanes { re: re[v], im: im[v] },
                smin[v],
                &mut x,
            );
            if M == 2 {
                // A vector's own block is singular for it. But its sums there are zero, and need no scalar solver.
                let size = simd.add(simd.abs(sums[0][v]), simd.abs(sums[M - 1][v]));
                let size = simd.add(size, simd.swap_pairs(size));
                x = [simd.pick(zero, size, x[0], zero), simd.pick(zero, size, x[1], zero)];
                pivots[v] = simd.pick(zero, size, pivots[v], simd.splat(One::one()));
            }
            for i in 0..M {
                solved[i][v] = x[i];
            }
        }
        Self { sums, solved, pivots }
    }

    #[inline(always)]
    fn is_accepted(&self, simd: S, ceiling: S::Vector) -> bool {
        let mut is_accepted = true;
        for v in 0..NR_VECTORS {
            let size = simd.add(simd.abs(self.solved[0][v]), simd.abs(self.solved[M - 1][v]));
            is_accepted &= simd.all_less(size, ceiling) & (M == 1 || simd.all_less(Zeroable::zeroed(), self.pivots[v]));
        }
        is_accepted
    }
}

/// A lane group, in which the block from row `first` on is being solved.
struct GroupInProgress<'g, T: Element, S: Simd<T::Part>> {
    index: usize,
    rows: &'g mut [Row<T, S>],
    first: usize,
    place: &'g DiagonalSteps,
    scales: &'g mut Option<LaneScales<T>>,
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
        Self {
            problem,
            batch,
            first_rows: [0; MOST_GROUPS],
            first_eigenvalues: [0; MOST_GROUPS],
            started: 0,
            simd: PhantomData,
        }
    }

    /// Fills in the last [`SHIFT_ROWS`] rows of each group, which are zero.
    #[inline(always)]
    pub fn load_shifts(&mut self, simd: S, copy: &mut LaneCopy<T, S, NR_VECTORS>) {
        let group_len = copy.rows();
        let groups = copy.parts().1;
        // A lane without an eigenvalue holds zeros, which only a pivot of zero would disturb.
        for group in groups.chunks_exact_mut(group_len) {
            group[group_len - 1] = [simd.splat(Real::pow2(-T::Part::BIG_EXPONENT)); NR_VECTORS];
        }
        for (index, &Placed { eigenvalue, lane }) in self.batch.iter().enumerate().rev() {
            let group = lane / Self::WIDTH;
            let [re_row, im_row, smin_row] =
                groups[..(group + 1) * group_len].last_chunk_mut().expect("they are there");
            let (re, im) = eigenvalue.shift.parts();
            for k in 0..eigenvalue.order {
                let offset = lane % Self::WIDTH + k;
                cast_slice_mut(re_row)[offset] = T::from_parts(re, re);
                cast_slice_mut(im_row)[offset] = T::from_parts(if k == 0 { -im } else { im }, im);
                cast_slice_mut(smin_row)[offset] = T::from_parts(eigenvalue.smin, eigenvalue.smin);
            }
            self.first_rows[group] = eigenvalue.first_step - self.first_step();
            self.first_eigenvalues[group] = index as u8;
        }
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
            let unchecked = UncheckedRows::solve(simd, &block, rows, sums);
            let solved = if unchecked.is_accepted(simd, ceiling) {
                unchecked.solved
            } else {
                let UncheckedRows { sums, solved, pivots } = unchecked;
                let group = GroupInProgress { index: group, rows: &mut *rows, first, place, scales: &mut *scales };
                self.recover(simd, &block, group, UncheckedRows { sums, solved, pivots })
            };
            for i in 0..M {
                for v in 0..NR_VECTORS {
                    rows[own[i]][v] = simd.pick(simd.abs(solved[i][v]), least_kept, Zeroable::zeroed(), solved[i][v]);
                }
            }
        }
        self.start_vector(first, &own, groups, place.group_len);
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

    /// Gives the solution of a block that failed its check, and rescales each lane that has grown far.
    #[cold]
    #[inline(never)]
    fn recover<const M: usize>(
        &mut self,
        simd: S,
        block: &Block<T>,
        mut group: GroupInProgress<T, S>,
        mut unchecked: UncheckedRows<T, S, M>,
    ) -> [Row<T, S>; M] {
        vectorized!(simd, || {
            // The size of a quotient shows in its operands, so the vector solver can simply try again.
            if M == 1 {
                let bits = self.bits_for_quotients(simd, group.rows, unchecked.sums[0], unchecked.pivots);
                self.rescale(simd, &mut group, &bits, &mut unchecked.sums);
                unchecked = UncheckedRows::solve(simd, block, group.rows, unchecked.sums);
                if unchecked.is_accepted(simd, simd.splat(Real::pow2(self.problem.limits.room()))) {
                    return unchecked.solved;
                }
            }
            let mut bits = [0; MOST_WIDTH];
            let solved = self.solve_lane_by_lane(block, group.index, &unchecked, &mut bits);
            self.rescale(simd, &mut group, &bits, &mut []);
            solved
        })
    }

    /// How far each lane's scale must drop for `sums` over pivots of those `sizes`.
    #[inline(always)]
    fn bits_for_quotients(&self, simd: S, group: &[Row<T, S>], sums: Row<T, S>, sizes: Row<T, S>) -> [i32; MOST_WIDTH] {
        let [_, shift_im, _]: &[_; SHIFT_ROWS] = group.last_chunk().expect("the shifts are there");
        let mut sum_sizes = sums;
        for v in 0..NR_VECTORS {
            // The two lanes of a complex vector drop alike.
            let own = simd.abs(sums[v]);
            let is_pair = simd.abs(shift_im[v]);
            sum_sizes[v] = simd.pick(Zeroable::zeroed(), is_pair, simd.larger(own, simd.swap_pairs(own)), own);
        }
        let mut bits = [0; MOST_WIDTH];
        for (bits, (sum, pivot)) in
            bits.iter_mut().zip(cast_slice::<_, T>(&sum_sizes).iter().zip(cast_slice::<_, T>(&sizes)))
        {
            let step = self.problem.limits.direction_step(sum.binary_exponent() - pivot.binary_exponent());
            *bits = if sum.is_zero() { 0 } else { step };
        }
        bits
    }

    /// A lane that overflowed, or whose pivots are in doubt, goes to the scalar solver. Sets how far each lane's scale
    /// must drop, and gives the solution at that scale.
    #[inline(always)]
    fn solve_lane_by_lane<const M: usize>(
        &self,
        block: &Block<T>,
        group: usize,
        unchecked: &UncheckedRows<T, S, M>,
        bits: &mut [i32; MOST_WIDTH],
    ) -> [Row<T, S>; M] {
        // The lanes that have not started stay zero.
        let mut solved: [Row<T, S>; M] = [[Zeroable::zeroed(); NR_VECTORS]; M];
        let started = self.batch[..self.started].iter().skip(self.first_eigenvalues[group].into());
        for Placed { eigenvalue, lane } in started.take_while(|placed| placed.lane / Self::WIDTH == group) {
            let lanes = lane % Self::WIDTH..lane % Self::WIDTH + eigenvalue.order;
            let read = |rows: &[Row<T, S>; M], i: usize| {
                rows.get(i).map_or(Zeroable::zeroed(), |row| read_lanes::<T>(&cast_slice(row)[lanes.clone()]))
            };
            let mut solution = SmallSolution::exactly([0, 1].map(|i| [read(&unchecked.solved, i), Zeroable::zeroed()]));
            let is_trusted =
                M == 1 || cast_slice::<_, T>(&unchecked.pivots)[lanes.start].parts().0 > Zeroable::zeroed();
            if !is_trusted || solution.binary_exponent() > T::Part::MAX_EXPONENT {
                let sums = [0, 1].map(|i| read(&unchecked.sums, i));
                solution = scalar_solver::solve_shifted(block, eigenvalue.shift, sums, eigenvalue.smin, S::FUSION);
            }
            let step = self.problem.limits.direction_step(solution.binary_exponent());
            bits[lanes.clone()].fill(step);
            for (row, [x, _]) in solved.iter_mut().zip(solution.over_pow2(step)) {
                write_lanes::<T>(&mut cast_slice_mut(row)[lanes.clone()], x);
            }
        }
        solved
    }

    /// Lowers each lane's scale by its `bits`, in the K block's rows and in `sums`.
    #[inline(always)]
    fn rescale(
        &mut self,
        simd: S,
        group: &mut GroupInProgress<T, S>,
        bits: &[i32; MOST_WIDTH],
        sums: &mut [Row<T, S>],
    ) {
        if bits.iter().fold(0, |any, bits| any | bits) == 0 {
            return;
        }
        let scales = match group.scales {
            Some(scales) => scales,
            None => LaneScales::begin(self.problem.limits, group.scales),
        };
        let rescaling = scales.lower_directions::<S, NR_VECTORS>(simd, group.index * Self::WIDTH, &bits[..Self::WIDTH]);
        let first_row = &mut self.first_rows[group.index];
        *first_row = group.place.k_block_start.max(*first_row);
        rescaling.apply::<T, S>(simd, &mut group.rows[*first_row..group.place.end_of_sums]);
        rescaling.apply::<T, S>(simd, sums);
        // Where the growth is fast, all but the latest rows have become zero, and need no more work.
        while *first_row < group.first && is_zero::<T, S>(simd, group.rows[*first_row]) {
            *first_row += 1;
        }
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

#[inline(always)]
fn is_zero<T: Element, S: Simd<T::Part>>(simd: S, [first, second]: Row<T, S>) -> bool {
    let [zero, one] = [Zeroable::zeroed(), simd.splat(One::one())];
    simd.all_less(simd.pick(zero, simd.add(simd.abs(first), simd.abs(second)), one, zero), one)
}

/// A vector's entry, from its one or two lanes.
#[inline(always)]
fn read_lanes<T: Element>(lanes: &[T]) -> Complex<T> {
    let (re, im) = lanes[0].parts();
    Element::from_parts(re, lanes.get(1).map_or(im, |second| second.parts().0))
}

#[inline(always)]
fn write_lanes<T: Element>(lanes: &mut [T], entry: Complex<T>) {
    let (re, im) = entry.parts();
    lanes[0] = T::from_parts(re, im);
    if let Some(second) = lanes.get_mut(1) {
        *second = T::from_real(im);
    }
}
