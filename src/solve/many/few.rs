//! Two to four right-hand sides. They would leave most lanes empty, and the matrix takes longer to read than to multiply by
//! them. So a copy of them shares one [`unchecked`] substitution, which is checked after each group of panels.
//!
//! A column that grows past `BIG`, decays toward the subnormals, or meets a zero pivot, an Inf or a NaN, is *given up*. Its
//! original is untouched, and the caller solves that alone.

use crate::kernel::{add_run, group_length, largest_exponent, per_vector};
use crate::scalar::{Element, Real};
use crate::scaling::is_near_underflow;
use crate::simd::{Simd, vectorized};
use crate::solve::unchecked;
use crate::view::{CACHE_LINE, Columns, Op};
use alloc::vec::Vec;
use core::array::from_fn;
use core::ops::Range;

pub const MOST_COLUMNS: usize = 4;

/// The most columns that gain. More would fill over half of a vector with their lanes, which then cost less.
pub const fn most_columns<T: Element, S: Simd<T::Part>>() -> usize {
    if 2 * MOST_COLUMNS <= per_vector::<T, S>() { MOST_COLUMNS } else { 2 }
}

/// Overwrites each column of `x` that needs no scaling with its solution, and says which those are. If there is any, it has
/// also filled `norms`, unless that is empty.
pub fn solve<T: Element, S: Simd<T::Part>>(
    simd: S,
    a: &Op<T>,
    x: &mut Columns<T>,
    norms: &mut [T::Part],
) -> [bool; MOST_COLUMNS] {
    if const { most_columns::<T, S>() == 4 } && x.count() == 4 {
        solve_as::<T, S, 4>(simd, a, x, norms)
    } else if const { most_columns::<T, S>() == 4 } && x.count() == 3 {
        solve_as::<T, S, 3>(simd, a, x, norms)
    } else {
        solve_as::<T, S, 2>(simd, a, x, norms)
    }
}

/// For `K` columns.
#[inline(always)]
fn solve_as<T: Element, S: Simd<T::Part>, const K: usize>(
    simd: S,
    a: &Op<T>,
    x: &mut Columns<T>,
    norms: &mut [T::Part],
) -> [bool; MOST_COLUMNS] {
    let n = a.n();
    let group_len = group_length(n, 8);
    let mut memory = Vec::new();
    let Some(mut copies) = ColumnCopy::<T>::of::<K>(a, x, n > group_len + 8, &mut memory) else { return [false; _] };

    let mut done = 0;
    while done < n && copies.iter().any(|copy| copy.is_kept) {
        // The columns left over go where the substitution wants them.
        let group = done..n.min(done + group_len + if a.is_transposed() { 0 } else { (n - done) % 8 });
        copies.iter_mut().for_each(|copy| copy.begin_group(simd, a, group.clone()));
        let mut each = copies.iter_mut();
        let vectors = from_fn(|_| &mut *each.next().expect("there are K").x);
        unchecked::substitute::<T, S, K, true>(simd, a, group.clone(), vectors, norms);
        copies.iter_mut().for_each(|copy| copy.check_group(simd, a, group.clone()));
        done = group.end;
    }

    for (j, copy) in copies.iter_mut().enumerate().filter(|(_, copy)| copy.is_kept) {
        a.conjugate(copy.x);
        x.column(j).copy_from_slice(copy.x);
    }
    from_fn(|j| j < K && copies[j].is_kept)
}

/// Of one column.
struct ColumnCopy<'c, T> {
    x: &'c mut [T],
    /// Without transpose, the pending equations as they were before the present group. `x` has only that group's terms of
    /// them, which so make a run. It is empty where no runs are needed.
    totals: &'c mut [T],
    is_kept: bool,
}

impl<'c, T: Element> ColumnCopy<'c, T> {
    /// `None` if the empty `memory` cannot grow to hold them.
    #[inline(always)]
    fn of<const K: usize>(
        a: &Op<T>,
        x: &mut Columns<T>,
        has_groups: bool,
        memory: &'c mut Vec<T>,
    ) -> Option<[Self; K]> {
        let n = a.n();
        let line = CACHE_LINE / size_of::<T>();
        let totals_len = if has_groups && !a.is_transposed() { n } else { 0 };
        let stride = (n + totals_len).next_multiple_of(line);
        memory.try_reserve_exact(K * stride + line).ok()?;
        memory.resize(K * stride + line, T::zeroed());
        // Each panel's rows are counted from the triangle's far edge, so that is put on a cache line.
        let edge = memory.as_ptr().wrapping_add(if a.stored.is_upper() { 0 } else { n });
        let skipped = edge.addr().wrapping_neg() % CACHE_LINE / size_of::<T>();
        let mut parts = memory[skipped..].chunks_exact_mut(stride);
        Some(from_fn(|j| {
            let (own, totals) = parts.next().expect("there are K").split_at_mut(n);
            own.copy_from_slice(x.column(j));
            a.conjugate(own);
            Self { x: own, totals: &mut totals[..totals_len], is_kept: true }
        }))
    }

    /// Gives the equations of the group's `steps` all their terms so far, and starts a new run in the later ones.
    #[inline(never)]
    fn begin_group<S: Simd<T::Part>>(&mut self, simd: S, a: &Op<T>, steps: Range<usize>) {
        if self.totals.is_empty() {
            return;
        }
        vectorized!(simd, || {
            let later = a.unknowns(steps.end..a.n());
            add_run(&mut self.totals[later.clone()], &self.x[later.clone()]);
            self.x[later].fill(T::zeroed());
            let own = a.unknowns(steps);
            add_run(&mut self.x[own.clone()], &self.totals[own]);
        });
    }

    /// A column that is given up becomes zero, which is never slow to multiply.
    #[inline(never)]
    fn check_group<S: Simd<T::Part>>(&mut self, simd: S, a: &Op<T>, steps: Range<usize>) {
        let decays = steps.end < a.n() && is_near_underflow(self.x[a.unknown(steps.end - 1)]);
        let largest = vectorized!(simd, || largest_exponent(&self.x[a.unknowns(steps)]));
        if decays || largest >= T::Part::BIG_EXPONENT {
            self.is_kept = false;
            self.x.fill(T::zeroed());
            self.totals.fill(T::zeroed());
        }
    }
}
