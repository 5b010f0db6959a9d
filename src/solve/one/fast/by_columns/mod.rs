//! Substitution without transpose, a *group* of columns at a time. In the order of substitution:
//!
//! ```text
//! | A11     | | x1 |   | b1 |        x1  = A11^-1 b1
//! | A21 A22 | | x2 | = | b2 |        b2 -= A21 x1,  and on with A22
//! ```
//!
//! `b2` is not updated in `x`. A group works on a buffer, which is checked and stored when the group ends. So an
//! overflow destroys nothing, the inner loop needs no test, and a distant equation is rounded once for each group.
//!
//! ```text
//! equations:   the group's own | near: those that fit in the buffer | far: the rest, as far as the band reaches
//! buffer:      a copy of b1    | zeros                              | none: the group is read again for them
//! ```

mod panels;

use crate::kernel::group_length;
use crate::scalar::Element;
use crate::scaling::Rescaling;
use crate::simd::Simd;
use crate::solve::norms::column_norms;
use crate::solve::one::overflow::redo_update;
use crate::solve::one::progress::Progress;
use crate::solve::one::sums::Sums;
use crate::solve::one::{decay, pending};
use crate::solve::pivots::ZeroPivot;
use crate::solve::zeros::are_zero;
use crate::tuning::{self, GROUP_COLUMNS};
use crate::view::{Buffer, CACHE_LINE, Op, Scratch};
use core::ops::Range;

// A buffer keeps a line spare, for alignment.
const SMALL_BUFFER: usize = tuning::SMALL_BUFFER_BYTES + CACHE_LINE;
const LARGE_BUFFER: usize = tuning::LARGE_BUFFER_BYTES + CACHE_LINE;

/// Solves for the unknowns after the first `done`.
#[inline(always)]
pub fn solve<T: Element, S: Simd<T::Part>, const UPPER: bool, const NORMS: bool>(
    simd: S,
    progress: &mut Progress<T, S::Short>,
    done: usize,
    x: &mut [T],
    norms: &mut [T::Part],
) -> Result<(), ZeroPivot> {
    const { assert!(2 * GROUP_COLUMNS * size_of::<T>() + CACHE_LINE <= SMALL_BUFFER, "a group fills half at most") };
    if progress.a.bandwidth() <= SMALL_BUFFER / size_of::<T>() {
        with_buffer::<T, S, UPPER, NORMS, SMALL_BUFFER>(simd, progress, done, x, norms)
    } else {
        with_buffer::<T, S, UPPER, NORMS, LARGE_BUFFER>(simd, progress, done, x, norms)
    }
}

/// A frame of its own, so that only a solve that uses the large buffer needs the stack for it.
#[inline(never)]
fn with_buffer<T: Element, S: Simd<T::Part>, const UPPER: bool, const NORMS: bool, const BYTES: usize>(
    simd: S,
    progress: &mut Progress<T, S::Short>,
    done: usize,
    x: &mut [T],
    norms: &mut [T::Part],
) -> Result<(), ZeroPivot> {
    solve_groups::<T, S, UPPER, NORMS>(simd, progress, done, x, norms, &mut Scratch::<BYTES>::new().buffer())
}

#[inline(never)]
fn solve_groups<T: Element, S: Simd<T::Part>, const UPPER: bool, const NORMS: bool>(
    simd: S,
    progress: &mut Progress<T, S::Short>,
    mut done: usize,
    x: &mut [T],
    norms: &mut [T::Part],
    buffer: &mut Buffer,
) -> Result<(), ZeroPivot> {
    while done < progress.a.n() {
        let group = Group::after(done, progress.a, buffer);
        group.prepare(progress, x);
        done = if group.solves_to_zero(progress, x) {
            group.steps.end
        } else {
            // A group that meets a zero pivot has not summed its norms as far as it has solved.
            solve_group::<T, S, UPPER, NORMS>(simd, progress, group, x, norms, buffer)
                .map_err(|zero_pivot| ZeroPivot { done, ..zero_pivot })?
        };
    }
    Ok(())
}

/// On entry `x` holds `b1` and `b2`, and on exit `x1` and the new `b2`. Returns the step at which the next group begins.
/// That is this one's end, unless a sum overflowed.
#[inline(always)]
fn solve_group<T: Element, S: Simd<T::Part>, const UPPER: bool, const NORMS: bool>(
    simd: S,
    progress: &mut Progress<T, S::Short>,
    Group { steps, near_end }: Group,
    x: &mut [T],
    norms: &mut [T::Part],
    buffer: &mut Buffer,
) -> Result<usize, ZeroPivot> {
    let a = progress.a;
    let first_exponent = progress.scale.exponent();

    // x1 = A11^-1 b1, and the buffer collects -A21(near) x1.
    let mut b = Sums::<T, UPPER>::new(buffer, &x[a.unknowns(steps.clone())], near_end - steps.end);
    let done = panels::solve::<T, S, UPPER, NORMS>(simd, progress, steps.clone(), b.reborrow(), x, norms)?;
    if done == a.n() {
        return Ok(done);
    }
    let solved = steps.start..done;
    b.advance(solved.len());

    // b2(near) += buffer, once b2 has followed any rescaling of x1.
    let rescaling = Rescaling::new(first_exponent, progress.scale.exponent());
    let first_outdated = if pending::commit(progress, b, done, steps.end - done, Some(rescaling), x) {
        // b2(far) -= A21(far) x1
        pending::update::<T, S, UPPER>(simd, progress, solved.clone(), near_end..a.reach(done), x, norms, buffer)
    } else {
        Some(done)
    };
    let Some(first_outdated) = first_outdated else { return Ok(done) };

    // One of those sums overflowed, and was not stored.
    let done = redo_update(simd, progress, solved, first_outdated, x, buffer)?;
    column_norms(simd, a, steps.start..done, norms);
    Ok(done)
}

struct Group {
    steps: Range<usize>,
    /// The end of the equations that the buffer holds.
    near_end: usize,
}

impl Group {
    /// The one after the first `done` steps. The first group also takes what is left over from whole panels.
    #[inline(always)]
    fn after<T: Element>(done: usize, a: &Op<T>, buffer: &Buffer) -> Self {
        let capacity = buffer.capacity::<T>();
        let left_over = (a.n() - done) % 8;
        let end = a.n().min(done + left_over + group_length(a.bandwidth(), 4).min(capacity / 2));
        Self { steps: done..end, near_end: a.reach(end).min(done + capacity) }
    }

    /// Brings the equations that it reaches to the working scale, and keeps `b1` out of the subnormal range.
    #[inline(always)]
    fn prepare<T: Element, S: Simd<T::Part>>(&self, progress: &mut Progress<T, S>, x: &mut [T]) {
        let Range { start, end } = self.steps;
        progress.scale.activate(x, progress.a.reach(end));
        if start > 0 {
            decay::watch(progress, x, start, start..end.min(progress.a.reach(start)));
        }
    }

    /// Whether `x1` is zero, as `b1` is, so that there is nothing to do.
    #[inline(always)]
    fn solves_to_zero<T: Element, S: Simd<T::Part>>(&self, progress: &Progress<T, S>, x: &[T]) -> bool {
        let b1 = &x[progress.a.unknowns(self.steps.clone())];
        b1[0].is_zero() && are_zero(b1) && progress.leading_zeros(self.steps.clone(), b1) == b1.len()
    }
}

/// Takes the unknown at `step`, which is 1, out of the later equations.
pub fn eliminate_one<T: Element>(a: &Op<T>, step: usize, x: &mut [T]) {
    let j = a.unknown(step);
    let rows = a.stored.rows(j);
    let column = a.stored.segment(j, rows.clone());
    x[rows].iter_mut().zip(column).for_each(|(x, &entry)| *x = x.minus(entry));
}
