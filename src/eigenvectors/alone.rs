//! One eigenvector at a time by the shifted substitution, with no memory but the caller's.

use super::eigenvalue::Eigenvalue;
use super::entry::{Rescaled, Sizes, harmless_growth};
use super::problem::Eigenproblem;
use crate::kernel::{largest_exponent, minus_axpy};
use crate::scalar::{Element, Real};
use crate::scaling::EigenvectorLimits;
use crate::simd::{InOrder, Simd, vectorized};
use crate::small::blocks::{Block, Cell};
use crate::small::near_singular;
use crate::small::shifted::{Complex, in_first_lanes, joined, solve_one, split};
use crate::solve::shifted::{BlockSolver, substitute};
use crate::view::{Columns, SchurView};
use bytemuck::Zeroable;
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

/// A vector takes `K` columns. There are two for a complex eigenvalue of a real T: the real part and the imaginary part.
#[inline(always)]
fn solve_in_parts<T: Element, S: Simd<T::Part>, const K: usize>(
    simd: S,
    problem: &Eigenproblem<T>,
    eigenvalue: &Eigenvalue<T::Part>,
    v: &mut Columns<T>,
    work: &mut [T],
) {
    let n = problem.n();
    // From the eigenvalue's own block on. The others are zero.
    let rows = problem.op.unknowns(eigenvalue.first_step..n);
    // The output columns serve as workspace unless they hold Q.
    let mut work = Columns::new(work, n, if problem.back_transforms { K } else { 0 }, n).expect("there is room");
    (0..work.count()).for_each(|k| work.column(k).fill(T::zeroed()));
    let parts = if problem.back_transforms { work.adjacent::<K>(0) } else { v.adjacent(eigenvalue.first_column) };

    let form = problem.form.principal(rows.clone());
    let mut parts = parts.map(|part| &mut part[rows.clone()]);
    let solver =
        &mut VectorSolver { simd: simd.short(), problem, eigenvalue, form, largest: Zero::zero(), is_repeated: None };
    if problem.op.is_transposed() {
        substitute::<T, S, K, true>(simd, form, parts.each_mut().map(|part| &mut **part), solver);
    } else {
        substitute::<T, S, K, false>(simd, form, parts.each_mut().map(|part| &mut **part), solver);
    }
    problem.op.conjugate(parts[0]);
    if problem.back_transforms {
        back_transform(InOrder(simd), problem, eigenvalue, &mut work.adjacent::<K>(0), rows, v);
        normalize(v.adjacent::<K>(eigenvalue.first_column));
    } else {
        normalize(parts);
    }
}

/// The diagonal blocks of one vector's system.
struct VectorSolver<'v, T: Element, S> {
    simd: S,
    problem: &'v Eigenproblem<'v, T>,
    eigenvalue: &'v Eigenvalue<T::Part>,
    /// The part of T from the eigenvalue's own block on. Rows are counted within it.
    form: SchurView<'v, T>,
    /// The largest `|re| + |im|` so far. It is zero until the own block is set.
    largest: T::Part,
    /// Finding that out reads the diagonal, so it waits for the first entry that is not accepted.
    is_repeated: Option<bool>,
}

impl<T: Element, S: Simd<T::Part>, const K: usize> BlockSolver<T, K> for VectorSolver<'_, T, S> {
    /// `(block - w) x = sums`.
    #[inline(always)]
    fn solve<const M: usize>(&mut self, row: usize, block: Block<T>, sums: Cell<T>, x: &mut [&mut [T]; K]) -> Cell<T> {
        let Self { simd, problem, eigenvalue, .. } = *self;
        let Eigenvalue { shift, smin, given, .. } = *eigenvalue;
        let step = problem.n() - self.form.n() + self.form.op(problem.op.trans).unknowns(row..row + M).start;
        if step == eigenvalue.first_step {
            let start = problem.rules.limits.start();
            self.largest = start;
            return [[T::from_real(given[0] * start), T::zeroed()], [T::zeroed(), T::from_real(given[1] * start)]];
        }

        let c = [joined(&sums[0][..K]), joined(&sums[1][..K])];
        let mut trusted = solve_one::<T, S, M, K>(simd, &block, shift, c, smin);
        if M == 2 && K == 2 && trusted.is_none() {
            trusted = in_first_lanes::<T, S>(
                simd,
                shift,
                c,
                #[inline(always)]
                |shift, x| near_singular::solve::<T, S>(simd, &block, shift, simd.splat(smin), x),
            );
        }
        let solved = match trusted {
            Some(solved) if self.accepts::<M>(step, &block, c[0], solved) => solved,
            _ => self.recover::<M, K>(row, step, [c[0], c[1]], x),
        };
        self.largest = size_of_larger::<T, M>(solved).larger(self.largest);
        let least_kept = problem.rules.limits.least_kept();
        let kept = |part: T::Part| if part.abs() < least_kept { Zero::zero() } else { part };
        let mut cell = [[T::zeroed(); 2]; 2];
        for (row, entry) in cell.iter_mut().zip(solved) {
            split(Element::from_parts(kept(entry.parts().0), kept(entry.parts().1)), &mut row[..K]);
        }
        cell
    }
}

impl<T: Element, S: Simd<T::Part>> VectorSolver<'_, T, S> {
    /// With this vector in every lane.
    #[inline(always)]
    fn sizes(&self, block: &Block<T>, c: Complex<T>) -> Sizes<S::Vector> {
        Sizes {
            sum: self.simd.splat(c.abs1()),
            pivot: self.simd.splat(self.eigenvalue.pivot_size(block.entries[0][0])),
            largest: self.simd.splat(self.largest),
            harmless_growth: self.simd.splat(harmless_growth(self.is_repeated.unwrap_or(true))),
            rounding_bound: self.simd.splat(self.problem.rules.rounding_bound),
        }
    }

    #[inline(always)]
    fn accepts<const M: usize>(&self, step: usize, block: &Block<T>, c: Complex<T>, solved: [Complex<T>; 2]) -> bool {
        let size = if M == 1 { solved[0].abs1() } else { solved[0].abs1() + solved[1].abs1() };
        self.problem.rules.accepts::<S, M>(self.simd, step, self.sizes(block, c), self.simd.splat(size))
    }

    /// The solution for a block that was not accepted. If that is too large, the rest of the vector is rescaled.
    #[cold]
    #[inline(never)]
    fn recover<const M: usize, const K: usize>(
        &mut self,
        row: usize,
        step: usize,
        c: [Complex<T>; 2],
        x: &mut [&mut [T]; K],
    ) -> [Complex<T>; 2] {
        vectorized!(self.simd, || {
            let Self { simd, problem, eigenvalue, .. } = *self;
            let block = problem.block::<M>(step);
            if M == 1 {
                self.is_repeated.get_or_insert_with(|| problem.is_repeated(eigenvalue));
                let [errors] = problem.rules.rounding_errors(
                    simd,
                    [self.sizes(&block, c[0])],
                    #[inline(always)]
                    || [simd.splat(self.term_sizes(row, x))],
                );
                if simd.all_less(Zeroable::zeroed(), errors) {
                    return [Complex::<T>::zero(); 2];
                }
            }
            let Rescaled { entries, bits } =
                problem.rules.solve_and_rescale::<T, S, M>(simd, step, &block, eigenvalue, c);
            if bits > 0 {
                let rescaling = problem.rules.limits.rescaling(bits);
                x.iter_mut().for_each(|part| rescaling.apply(part));
                rescaling.apply(core::slice::from_mut(&mut self.largest));
            }
            entries
        })
    }

    /// `sum |t(row, j)| |x(j)|`.
    #[inline(always)]
    fn term_sizes<const K: usize>(&self, row: usize, x: &[&mut [T]; K]) -> T::Part {
        let op = self.form.op(self.problem.op.trans);
        let equation = op.unknown(row);
        let size = |j: usize| x.iter().fold(T::Part::zero(), |size, part| size + part[j].abs1());
        (0..equation).fold(Zero::zero(), |sum, step| sum + op.entry(equation, step).abs1() * size(op.unknown(step)))
    }
}

/// The `|re| + |im|` of the largest of the first `M` entries.
#[inline(always)]
fn size_of_larger<T: Element, const M: usize>([first, second]: [Complex<T>; 2]) -> T::Part {
    if M == 1 { first.abs1() } else { first.abs1().larger(second.abs1()) }
}

/// Overwrites the eigenvalue's own columns of Q with `Q x`, for an `x` that is zero outside `rows`. No later vector needs
/// those columns.
///
/// It is always unfused, which costs a small call little. Even mild [balancing](super::balancing) can leave an entry of `Q x`
/// as two large terms that cancel exactly.
#[inline(never)]
fn back_transform<T: Element, S: Simd<T::Part>>(
    simd: S,
    problem: &Eigenproblem<T>,
    eigenvalue: &Eigenvalue<T::Part>,
    x: &mut [&mut [T]],
    rows: Range<usize>,
    q: &mut Columns<T>,
) {
    vectorized!(simd, || {
        let own = eigenvalue.columns();
        let largest = x.iter().fold(i32::MIN, |most, part| most.max(largest_exponent(&part[rows.clone()])));
        let rescaling = problem.rules.limits.rescaling(largest - EigenvectorLimits::<T::Part>::USUAL_START);
        for (j, part) in own.clone().zip(x) {
            rescaling.apply(&mut part[rows.clone()]);
            // Within its own block, each part has this one entry, which is real.
            let own_entry = part[j].parts().0;
            q.column(j).iter_mut().for_each(|entry| *entry = entry.times(own_entry));
            for k in rows.clone().filter(|k| !own.contains(k)) {
                let [sum, term] = q.two(j, k);
                minus_axpy(simd, sum, term, part[k].times(-T::Part::one()));
            }
        }
    });
}

/// Scales a vector so that its largest entry has `|re| + |im| = 1`.
#[inline(always)]
fn normalize<T: Element, const K: usize>(mut parts: [&mut [T]; K]) {
    let mut largest = T::Part::zero();
    for i in 0..parts[0].len() {
        largest = largest.larger(parts.iter().fold(T::Part::zero(), |sum, part| sum + part[i].abs1()));
    }
    let factor = T::Part::one() / largest;
    for part in &mut parts {
        part.iter_mut().for_each(|entry| *entry = entry.times_without_negative_zero(factor));
    }
}
