//! The eigenvalues whose vectors are solved at one time, and the lanes that they take.

use crate::eigenvectors::eigenvalue::Eigenvalue;
use crate::eigenvectors::problem::Eigenproblem;
use crate::kernel::{NR_VECTORS, per_vector};
use crate::scalar::{Element, Real};
use crate::scaling::LaneRow;
use crate::simd::Simd;
use alloc::vec::Vec;
use core::cell::Cell;
use core::ops::Range;

/// A row of a strip.
pub type Row<T, S> = LaneRow<T, S, NR_VECTORS>;

/// The lanes in a strip.
#[inline(always)]
pub const fn width<T: Element, S: Simd<T::Part>>() -> usize {
    NR_VECTORS * per_vector::<T, S>()
}

/// Whether every lane of a finite `row` is.
#[inline(always)]
pub fn is_zero<T: Element, S: Simd<T::Part>>(simd: S, row: &Row<T, S>) -> bool {
    simd.none_positive(simd.add(simd.abs(row[0]), simd.abs(row[NR_VECTORS - 1])))
}

/// An eigenvalue, and its first lane. That is even for a pair, as the real part of a complex number is.
#[derive(Clone, Copy)]
pub struct Placed<R: Real> {
    pub eigenvalue: Eigenvalue<R>,
    pub lane: usize,
    pub is_repeated: bool,
}

impl<R: Real> Placed<R> {
    /// Its lanes within their strip.
    #[inline(always)]
    pub fn offsets(&self, width: usize) -> Range<usize> {
        self.lane % width..self.lane % width + self.eigenvalue.order
    }
}

/// What is known of the part of a row of `op(T)` that the vectors still to come will use.
#[derive(Clone, Copy)]
pub struct RowBounds<R> {
    /// The [rounding bound](crate::eigenvectors::entry::Sizes).
    pub rounding: R,
    /// It is zero before this step.
    pub first_term: u32,
}

/// In the order of substitution. The copy's rows are counted from the first one's block.
pub struct Batch<R: Real> {
    pub members: Vec<Placed<R>>,
    most_lanes: usize,
    /// It did not fit in the batch before.
    waiting: Option<Eigenvalue<R>>,
    /// The real parts of T's diagonal, by steps. Here they can be searched in vectors, which clears most eigenvalues at once.
    real_parts: Vec<R>,
    /// For each step. It starts as what holds for any row, and is tightened when a strip has had to read the row. The
    /// strips that follow read no more of it.
    pub row_bounds: Vec<Cell<RowBounds<R>>>,
}

impl<R: Real> Batch<R> {
    /// An empty one, if the memory can be had.
    #[inline(always)]
    pub fn with_capacity<T: Element<Part = R>>(problem: &Eigenproblem<T>, most_lanes: usize) -> Option<Self> {
        let mut members = Vec::new();
        let mut real_parts = Vec::new();
        members.try_reserve_exact(most_lanes).ok()?;
        real_parts.try_reserve_exact(problem.n()).ok()?;
        real_parts.extend((0..problem.n()).map(|step| problem.block::<1>(step).entries[0][0].parts().0));
        let mut row_bounds = Vec::new();
        row_bounds.try_reserve_exact(problem.n()).ok()?;
        row_bounds.resize(problem.n(), Cell::new(RowBounds { rounding: problem.rules.rounding_bound, first_term: 0 }));
        Some(Self { members, most_lanes, waiting: None, real_parts, row_bounds })
    }

    /// Becomes the next batch, and returns how many lanes that takes. `None` if no eigenvalue is left.
    #[inline(always)]
    pub fn refill<T: Element<Part = R>>(&mut self, problem: &mut Eigenproblem<T>) -> Option<usize> {
        self.members.clear();
        let mut lanes = 0usize;
        while let Some(eigenvalue) = if self.waiting.is_some() { self.waiting.take() } else { problem.next() } {
            let lane = lanes.next_multiple_of(eigenvalue.order);
            if lane + eigenvalue.order > self.most_lanes {
                self.waiting = Some(eigenvalue);
                break;
            }
            let later = &self.real_parts[eigenvalue.end_step()..];
            let may_be_repeated = later.iter().fold(false, |any, &re| any | eigenvalue.may_be_near(re));
            self.members.push(Placed {
                eigenvalue,
                lane,
                is_repeated: may_be_repeated && problem.is_repeated(&eigenvalue),
            });
            lanes = lane + eigenvalue.order;
        }
        (lanes > 0).then_some(lanes)
    }

    /// The step of the copy's first row.
    #[inline(always)]
    pub fn first_step(&self) -> usize {
        self.members[0].eigenvalue.first_step
    }

    /// The members of each strip.
    #[inline(always)]
    pub fn strips(&self, width: usize) -> impl Iterator<Item = &[Placed<R>]> {
        self.members.chunk_by(move |one, other| one.lane / width == other.lane / width)
    }

    /// The members of one.
    #[inline(always)]
    pub fn strip(&self, index: usize, width: usize) -> &[Placed<R>] {
        let before = |strip: usize| self.members.partition_point(|placed| placed.lane < strip * width);
        &self.members[before(index)..before(index + 1)]
    }
}
