//! One eigenvector at a time by plain substitution, with no memory but the caller's.

use super::Complex;
use super::problem::{Eigenproblem, Eigenvalue};
use crate::kernel::{largest_exponent, minus_axpy, minus_axpys, minus_dot};
use crate::scalar::{Element, Real};
use crate::scaling::Limits;
use crate::simd::{Simd, vectorized};
use crate::small::{scalar_solver, vector_solver};
use crate::view::Columns;
use core::ops::Range;
use num_traits::{One, Zero};

/// Fills the rest of `v`.
#[inline(always)]
pub fn solve<T: Element, S: Simd<T::Part>>(simd: S, problem: &mut Eigenproblem<T>, v: &mut Columns<T>, work: &mut [T]) {
    // A load of what `memset` has just written waits for all earlier work. So each vector would wait for the one before
    // it, if they were not all cleared first.
    if !problem.back_transforms {
        problem.free_columns().for_each(|j| v.column(j).fill(T::zeroed()));
    }
    while let Some(eigenvalue) = problem.next() {
        if T::COMPLEX || eigenvalue.order == 1 {
            solve_in_parts::<T, S, 1>(simd, problem, &eigenvalue, v, work);
        } else {
            solve_in_parts::<T, S, 2>(simd, problem, &eigenvalue, v, work);
        }
    }
}

#[inline(always)]
fn solve_in_parts<T: Element, S: Simd<T::Part>, const K: usize>(
    simd: S,
    problem: &Eigenproblem<T>,
    eigenvalue: &Eigenvalue<T::Part>,
    v: &mut Columns<T>,
    work: &mut [T],
) {
    let n = problem.n();
    let rows = problem.op.unknowns(eigenvalue.first_step..n);
    // The output columns serve as workspace unless they hold Q.
    let mut work = Columns::new(work, n, if problem.back_transforms { K } else { 0 }, n).expect("there is room");
    (0..work.count()).for_each(|k| work.column(k).fill(T::zeroed()));
    let parts = if problem.back_transforms { work.adjacent::<K>(0) } else { v.adjacent(eigenvalue.first_column) };
    let mut vector = VectorInProgress { simd, problem, eigenvalue, rows: rows.clone(), parts };
    vector.substitute();
    if problem.back_transforms {
        let parts = work.adjacent::<K>(0);
        VectorInProgress { simd, problem, eigenvalue, rows, parts }.back_transform(v);
        normalize(v.adjacent::<K>(eigenvalue.first_column), 0..n);
    } else {
        normalize(vector.parts, rows);
    }
}

/// A vector in `K` columns. There are two for a complex eigenvalue of a real T: the real part and the imaginary part.
struct VectorInProgress<'v, T: Element, S, const K: usize> {
    simd: S,
    problem: &'v Eigenproblem<'v, T>,
    eigenvalue: &'v Eigenvalue<T::Part>,
    /// From the eigenvalue's own block on. The others are zero.
    rows: Range<usize>,
    /// The solution where it is solved, and elsewhere the right-hand side.
    parts: [&'v mut [T]; K],
}

impl<T: Element, S: Simd<T::Part>, const K: usize> VectorInProgress<'_, T, S, K> {
    /// The parts are zero on entry.
    #[inline(always)]
    fn substitute(&mut self) {
        let own = self.problem.op.unknowns(self.eigenvalue.steps());
        let unit = T::Part::pow2(self.problem.limits.landing());
        let mut given = [[T::zeroed(); K]; K];
        for (k, part) in given.iter_mut().enumerate() {
            part[k] = T::from_real(self.eigenvalue.given[k] * unit);
        }
        self.set_rows(own.start, given);

        let mut steps = self.eigenvalue.steps();
        while steps.end < self.problem.n() {
            steps = self.problem.block_steps(steps.end);
            let row = self.problem.op.unknowns(steps.clone()).start;
            if T::COMPLEX || steps.len() == 1 { self.solve_block::<1>(row) } else { self.solve_block::<2>(row) }
        }
        self.problem.op.conjugate(self.parts[0]);
    }

    /// Solves for the `M` rows `I` from `row` on.
    #[inline(always)]
    fn solve_block<const M: usize>(&mut self, row: usize) {
        let Self { simd, problem, eigenvalue, .. } = *self;
        let mut c = [Complex::<T>::zero(); 2];
        for (i, c) in c.iter_mut().enumerate().take(M) {
            let mut sums: [T; K] = core::array::from_fn(|k| self.parts[k][row + i]);
            if problem.op.is_transposed() {
                // c = -T(earlier, I)^T x(earlier)
                let earlier = eigenvalue.first_step..row;
                for (sum, part) in sums.iter_mut().zip(&self.parts) {
                    *sum =
                        minus_dot(simd, *sum, &problem.form.column(row + i)[earlier.clone()], &part[earlier.clone()]);
                }
            }
            *c = Element::from_parts(sums[0].parts().0, if K == 2 { sums[K - 1].parts().0 } else { sums[0].parts().1 });
        }

        // (op(T)(I, I) - w) x(I) = c
        let block = problem.block::<M>(row);
        let Eigenvalue { shift, smin, .. } = *eigenvalue;
        let quick = if !T::COMPLEX && K == 1 {
            vector_solver::solve_one_shifted::<T, S, M, true>(simd, &block, shift, c, smin)
        } else {
            vector_solver::solve_one_shifted::<T, S, M, false>(simd, &block, shift, c, smin)
        };
        let ceiling = T::Part::pow2(problem.limits.room());
        match quick {
            Some(x) if x[0].abs1() + x[1].abs1() < ceiling => self.accept::<M>(row, x),
            _ => self.solve_and_rescale::<M>(row, [c[0], c[1]]),
        }
    }

    /// The same small system at any scale. If its solution is too large, the rest of the vector is rescaled.
    #[cold]
    #[inline(never)]
    fn solve_and_rescale<const M: usize>(&mut self, row: usize, c: [Complex<T>; 2]) {
        vectorized!(self.simd, || {
            let Eigenvalue { shift, smin, .. } = *self.eigenvalue;
            let solution = scalar_solver::solve_shifted(&self.problem.block::<M>(row), shift, c, smin, S::FUSION);
            let bits = self.problem.limits.direction_step(solution.binary_exponent());
            if bits > 0 {
                self.rescale(bits);
            }
            self.accept::<M>(row, solution.over_pow2(bits).map(|row| row[0]));
        })
    }

    /// Takes `x` as the solution for the `M` rows `I` from `row` on, with zero for a negligible part.
    #[inline(always)]
    fn accept<const M: usize>(&mut self, row: usize, x: [Complex<T>; 2]) {
        let least = self.problem.limits.least_kept();
        let kept = |part: T::Part| if part.abs() < least { Zero::zero() } else { part };
        let mut entries = [[T::zeroed(); M]; K];
        for (i, x) in x.iter().enumerate().take(M) {
            let (re, im) = x.parts();
            entries[0][i] = T::from_parts(kept(re), kept(im));
            if K == 2 {
                entries[K - 1][i] = T::from_real(kept(im));
            }
        }
        self.set_rows(row, entries);
    }

    /// Sets `x(I)` in each part, for the `M` rows `I` from `row` on.
    #[inline(always)]
    fn set_rows<const M: usize>(&mut self, row: usize, entries: [[T; M]; K]) {
        for (part, entries) in self.parts.iter_mut().zip(entries) {
            part[row..row + M].copy_from_slice(&entries);
        }
        if !self.problem.op.is_transposed() {
            // c(later) -= T(later, I) x(I)
            let columns = core::array::from_fn(|j| &self.problem.form.column(row + j)[..row]);
            minus_axpys(self.simd, self.parts.each_mut().map(|part| &mut **part), columns, entries);
        }
    }

    /// Divides the vector by `2^bits`.
    #[inline(always)]
    fn rescale(&mut self, bits: i32) {
        let rescaling = self.problem.limits.rescaling(0, -i64::from(bits));
        let rows = self.rows.clone();
        for part in &mut self.parts {
            rescaling.apply(&mut part[rows.clone()]);
        }
    }

    /// Overwrites the eigenvalue's own columns of Q with `Q x`. No later vector needs them.
    #[inline(always)]
    fn back_transform(&mut self, q: &mut Columns<T>) {
        let own = self.eigenvalue.columns();
        let rows = self.rows.clone();
        let largest = self.parts.iter().fold(i32::MIN, |most, part| most.max(largest_exponent(&part[rows.clone()])));
        self.rescale(largest - Limits::<T::Part>::USUAL_LANDING);
        for (j, part) in own.clone().zip(&self.parts) {
            // Within its own block, each part has this one entry, which is real.
            let own_entry = part[j].parts().0;
            q.column(j).iter_mut().for_each(|entry| *entry = entry.times(own_entry));
            for k in rows.clone().filter(|k| !own.contains(k)) {
                let [sum, term] = q.two(j, k);
                minus_axpy(self.simd, sum, term, part[k].times(-T::Part::one()));
            }
        }
    }
}

/// Scales a vector that is zero outside `rows`, so that its largest entry has `|re| + |im| = 1`.
#[inline(always)]
fn normalize<T: Element, const K: usize>(mut parts: [&mut [T]; K], rows: Range<usize>) {
    let mut largest = T::Part::zero();
    for i in rows.clone() {
        largest = largest.larger(parts.iter().fold(T::Part::zero(), |sum, part| sum + part[i].abs1()));
    }
    let factor = T::Part::one() / largest;
    for part in &mut parts {
        part[rows.clone()].iter_mut().for_each(|entry| *entry = entry.times_without_negative_zero(factor));
    }
}
