//! One right-hand side, from start to finish.
//!
//! `sweep` picks a fast loop, which solves first and checks afterwards. What fails its check is
//! never stored, and is redone by `careful`. Ranges count steps of substitution unless they say
//! otherwise, so that one text serves both triangles.

mod by_columns;
mod by_dots;
mod by_rows;
mod careful;
mod narrow;
mod pending;
mod sweep;
mod tiny;

use super::norms::column_norms;
use super::status::{Status, ZeroPivot};
use crate::Trans;
use crate::scalar::{Element, Real};
use crate::simd::Simd;
use crate::view::{NarrowBand, View};
use careful::Careful;
use sweep::sweep;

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
    let status = match sweep(&mut careful, 0, x, norms) {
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
    let j = a.unknown(transposed, zero.step);
    x.fill(T::zeroed());
    x[j] = T::from_real(Real::pow2(0));
    // The other loops fetch the solved entries for themselves.
    if !transposed && NarrowBand::new(a).is_none() {
        let rows = a.rows(j);
        x[rows.clone()].iter_mut().zip(a.segment(j, rows)).for_each(|(x, &entry)| *x = x.minus(entry));
    }
    let mut careful = Careful::new(simd, a, transposed);
    let solved = sweep(&mut careful, zero.step + 1, x, norms);
    assert!(solved.is_ok(), "no zero pivot follows the last one");
    // Any multiple of a null vector is one, so the scale is of no interest.
    careful.finish(x);
    Status::Singular
}
