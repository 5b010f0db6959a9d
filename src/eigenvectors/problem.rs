//! What both ways of solving start from: the size of T, and the wanted eigenvalues in the order of substitution.

use super::balancing::Balancing;
use super::eigenvalue::Eigenvalue;
use super::entry::EntryRules;
use super::request::{Request, Wanted};
use crate::Trans;
use crate::kernel::{LargestParts, largest_parts};
use crate::scalar::{Element, Instructions, Real, Wide};
use crate::simd::{Simd, vectorized};
use crate::small::blocks::{Block, block_steps};
use crate::small::scalar_solver::smin_beside;
use crate::view::{Columns, Op, SchurView};
use core::ops::Range;
use num_traits::{One, Zero};

pub struct Eigenproblem<'a, T: Element> {
    pub form: SchurView<'a, T>,
    pub op: Op<'a, T>,
    pub back_transforms: bool,
    pub balancing: Balancing,
    pub rules: EntryRules<T::Part>,
    wanted: Wanted<'a>,
    /// No SMIN is smaller.
    least_smin: T::Part,
    /// From this step on, T is finite.
    finite_from: usize,
    /// The first step that has not been looked at, and the output columns that have not been given out.
    next_step: usize,
    free_columns: Range<usize>,
}

impl<'a, T: Element> Eigenproblem<'a, T> {
    /// `None` if no vector is wanted. `v` is the output, which may hold Q.
    #[inline(always)]
    pub fn new<S: Simd<T::Part>>(simd: S, request: &Request<'a, T>, v: &mut Columns<T>) -> Option<Self> {
        let Request { form, trans, wanted } = *request;
        let op = form.op(trans);
        let first_wanted = next_wanted(&form, &op, wanted, 0)?.start;

        // The vectors read nothing before the first wanted block.
        let mut finite_from = first_wanted;
        let mut largest = largest_parts(simd, &form.principal(op.unknowns(first_wanted..form.n())));
        if largest.is_none() {
            finite_from = first_finite_step(&form, &op);
            largest = largest_parts_rarely(simd.short(), &form.principal(op.unknowns(finite_from..form.n())));
        }
        let largest = largest.expect("that part is finite");

        // SMIN is at least the smaller of N / BIG and eps max|T|. The rest of T matters only if this part is tiny.
        let n_over_big = T::Part::from_count(form.n()) * Real::pow2(-T::Part::BIG_EXPONENT);
        let mut least_smin = smin_beside(Wide::new(largest.anywhere));
        if least_smin < n_over_big && finite_from > 0 {
            least_smin = smin_beside(Wide::new(largest_parts_rarely(simd.short(), &form).unwrap_or(largest).anywhere));
        }
        let back_transforms = matches!(wanted, Wanted::BackTransformed);
        let balancing = if back_transforms { Balancing::of(&form, largest.anywhere, v) } else { Balancing::Harmless };
        Some(Self {
            form,
            op,
            back_transforms,
            balancing,
            rules: EntryRules::new(largest, form.n(), balancing),
            wanted,
            least_smin: if least_smin < n_over_big { least_smin } else { n_over_big },
            finite_from,
            next_step: first_wanted,
            free_columns: 0..v.count(),
        })
    }

    #[inline(always)]
    pub fn n(&self) -> usize {
        self.form.n()
    }

    /// The output columns that no eigenvalue has taken yet.
    #[inline(always)]
    pub fn free_columns(&self) -> Range<usize> {
        self.free_columns.clone()
    }

    /// The steps of the diagonal block that begins at step `first`.
    #[inline(always)]
    pub fn block_steps(&self, first: usize) -> Range<usize> {
        block_steps(&self.form, &self.op, first)
    }

    /// The diagonal block of `op(T)` that has `M` steps from `step` on. It is in the order of memory, and not conjugated.
    #[inline(always)]
    pub fn block<const M: usize>(&self, step: usize) -> Block<T> {
        let stored = Block::at::<M>(&self.form, self.op.unknowns(step..step + M).start);
        if self.op.is_transposed() { stored.transposed() } else { stored }
    }

    /// Whether its vector has a replaced pivot.
    #[inline(always)]
    pub fn is_repeated(&self, eigenvalue: &Eigenvalue<T::Part>) -> bool {
        eigenvalue.is_repeated_in(&self.form.principal(self.op.unknowns(eigenvalue.end_step()..self.n())))
    }

    /// Whether the next wanted eigenvalue's system holds an Inf or NaN. All of those come first.
    #[inline(always)]
    pub fn is_next_not_finite(&self) -> bool {
        self.next_step < self.finite_from
            && next_wanted(&self.form, &self.op, self.wanted, self.next_step)
                .is_some_and(|steps| steps.start < self.finite_from)
    }

    /// The next wanted eigenvalue.
    #[inline(always)]
    pub fn next(&mut self) -> Option<Eigenvalue<T::Part>> {
        if self.free_columns.is_empty() {
            return None;
        }
        let steps = next_wanted(&self.form, &self.op, self.wanted, self.next_step)?;
        let order = steps.len();
        self.next_step = steps.end;
        // Blocks that overlap are the caller's error, and may come out differently from the two ends of T.
        if self.free_columns.len() < order {
            return None;
        }
        let first_column = if self.op.is_forward() { self.free_columns.start } else { self.free_columns.end - order };
        if self.op.is_forward() {
            self.free_columns.start += order;
        } else {
            self.free_columns.end -= order;
        }

        let row = self.op.unknowns(steps.clone()).start;
        let (shift, given) = if order == 1 {
            let (re, im) = self.form.column(row)[row].parts();
            (Element::from_parts(re, im), [One::one(), Zero::zero()])
        } else {
            self.conjugate_pair(row)
        };
        let eps = T::Part::pow2(-T::Part::FRACTION_BITS);
        let smin = Element::times(shift, eps).abs1().larger(self.least_smin);
        Some(Eigenvalue { first_step: steps.start, order, first_column, shift, smin, given })
    }

    /// The shift and the given entries for the real block `[a b; c a]` at `row`. Its eigenvalues are `a ± i v`, with
    /// `v = sqrt|b| sqrt|c|`. These are LAPACK's vectors for `a + i v`, each scaled so that its larger entry is 1:
    ///
    /// ```text
    ///                 of T            of T^H
    /// |b| >= |c|      (1, i v / b)    (v / b, i)
    /// |b| <  |c|      (-v / c, i)     (1, -i v / c)
    /// ```
    #[inline(always)]
    fn conjugate_pair(&self, row: usize) -> (<T::Part as Real>::Complex, [T::Part; 2]) {
        let [[a, b], [c, _]] = Block::at::<2>(&self.form, row).entries;
        let [a, b, c] = [a.parts().0, b.parts().0, c.parts().0];
        let [root_b, root_c] = [b.abs().square_root(), c.abs().square_root()];
        let v = root_b * root_c;
        // For a rotation both entries are 1 but for rounding, and xGEEV takes the vector's phase from the larger. So this
        // rounds exactly as the table says, unless a subnormal v has lost digits.
        let [larger, smaller_root, larger_root] =
            if b.abs() >= c.abs() { [b, root_c, root_b] } else { [-c, root_b, root_c] };
        let is_normal = v.binary_exponent() > -T::Part::MAX_EXPONENT;
        let smaller = if is_normal { v / larger } else { smaller_root / (larger / larger_root) };
        let is_first_larger = (b.abs() >= c.abs()) != self.op.is_transposed();
        let [first, second] = if is_first_larger { [One::one(), smaller] } else { [smaller, One::one()] };
        match self.op.trans {
            Trans::No => (Element::from_parts(a, v), [first, second]),
            Trans::ConjugateTranspose => (Element::from_parts(a, -v), [first, second]),
            Trans::Transpose => (Element::from_parts(a, v), [first, -second]),
        }
    }
}

/// The steps of the first wanted block from step `first` on.
#[inline(always)]
fn next_wanted<T: Element>(form: &SchurView<T>, op: &Op<T>, wanted: Wanted, mut first: usize) -> Option<Range<usize>> {
    while first < form.n() {
        let steps = block_steps(form, op, first);
        match wanted {
            Wanted::Selected(is_selected) if !op.unknowns(steps.clone()).any(is_selected) => first = steps.end,
            _ => return Some(steps),
        }
    }
    None
}

/// [`largest_parts`], out of line.
#[cold]
#[inline(never)]
fn largest_parts_rarely<T: Element, S: Simd<T::Part>>(simd: S, form: &SchurView<T>) -> Option<LargestParts<T::Part>> {
    vectorized!(simd, || largest_parts(simd, form))
}

/// The first step from which the rest of `op(T)` is finite. A vector depends on all that lies from its own block on.
#[cold]
fn first_finite_step<T: Element>(form: &SchurView<T>, op: &Op<T>) -> usize {
    let mut last_not_finite = 0;
    for j in 0..form.n() {
        for (i, _) in form.column(j).iter().enumerate().filter(|(_, entry)| !entry.is_finite()) {
            last_not_finite = last_not_finite.max(op.unknown(i).min(op.unknown(j)));
        }
    }
    let mut step = 0;
    while step <= last_not_finite {
        step = block_steps(form, op, step).end;
    }
    step
}
