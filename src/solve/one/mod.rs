//! One right-hand side, from start to finish.
//!
//! `sweep` picks a fast loop, which solves first and checks afterwards. What fails its check is
//! never stored, and is redone by `careful`. Ranges count steps of substitution unless they say
//! otherwise, so that one text serves both triangles.

mod by_columns;
mod by_dots;
mod by_rows;
mod careful;
mod descent;
mod narrow;
mod pending;
mod sweep;
mod tiny;

use super::norms::column_norms;
use super::status::{Status, ZeroPivot, check_pivots};
use crate::Trans;
use crate::scalar::{Element, Real};
use crate::simd::Simd;
use crate::view::{NarrowBand, View};
use careful::Careful;
use sweep::sweep;
pub use tiny::is_tiny;

/// With columns this long, a search of the diagonal costs little, and saves the work before a zero pivot.
const LONG_COLUMN: usize = 768;

/// Overwrites `x` with the scaled solution, and fills `norms` unless it is empty.
#[inline(always)]
pub fn solve<T: Element, S: Simd<T::Part>>(
    simd: S,
    a: &View<T>,
    trans: Trans,
    x: &mut [T],
    norms: &mut [T::Part],
) -> Status {
    conjugate_for(trans, x);
    let mut careful = Careful::new(simd, a, trans != Trans::No);
    // With norms the whole matrix has to be read anyway.
    let looks_ahead = a.bandwidth() >= LONG_COLUMN && norms.is_empty();
    let pivots = if looks_ahead { check_pivots(a, careful.transposed, 0) } else { Ok(()) };
    let solved = match pivots {
        Ok(()) => sweep(&mut careful, 0, x, norms),
        zero => zero,
    };
    let status = match solved {
        Ok(()) => careful.finish(x),
        Err(zero) => null_vector(&careful, zero, x, norms),
    };
    conjugate_for(trans, x);
    status
}

/// `A^H x = b` is `A^T conj(x) = conj(b)`, so no kernel needs to know of conjugation.
#[inline(always)]
pub fn conjugate_for<T: Element>(trans: Trans, x: &mut [T]) {
    if T::COMPLEX && trans == Trans::ConjugateTranspose {
        x.iter_mut().for_each(|entry| *entry = entry.conjugate());
    }
}

/// Takes the unknown at the last zero pivot as 1 and those before it as 0, and solves on from
/// there. So no column is read twice, but for those of the group that was given up.
#[cold]
#[inline(never)]
fn null_vector<T: Element, S: Simd<T::Part>>(
    abandoned: &Careful<T, S>,
    zero: ZeroPivot,
    x: &mut [T],
    norms: &mut [T::Part],
) -> Status {
    let &Careful { simd, a, transposed, normed, .. } = abandoned;
    column_norms(simd, a, a.unknowns(transposed, normed.min(zero.step)..zero.step + 1), norms);
    x.fill(T::zeroed());
    // The zeros need no arithmetic, but the norms need the entries that they would meet.
    let zeros = if norms.is_empty() { zero.step } else { 0 };
    let (x, a) = (&mut x[a.unknowns(transposed, zeros..a.n())], &a.after_zeros(transposed, zeros));
    let j = a.unknown(transposed, zero.step - zeros);
    x[j] = T::from_real(Real::pow2(0));
    // The other loops fetch the solved entries for themselves.
    if !transposed && NarrowBand::new(a).is_none() {
        let rows = a.rows(j);
        x[rows.clone()].iter_mut().zip(a.segment(j, rows)).for_each(|(x, &entry)| *x = x.minus(entry));
    }
    let mut careful = Careful::new(simd, a, transposed);
    let solved = sweep(&mut careful, zero.step - zeros + 1, x, norms);
    assert!(solved.is_ok(), "no zero pivot follows the last one");
    // Any multiple of a null vector is one, so the scale is of no interest.
    careful.finish(x);
    Status::Singular
}
