//! One right-hand side, from start to finish.

use super::careful::{Careful, ZeroPivot};
use super::column_norms;
use super::sweep::sweep;
use crate::scalar::{Element, Real};
use crate::simd::Simd;
use crate::view::View;
use crate::{Outcome, Trans};

/// Overwrites `x` with the scaled solution, and fills `norms` unless it is empty.
#[inline(always)]
pub fn solve<T: Element, S: Simd<T::Part>>(
    simd: S,
    a: &View<T>,
    trans: Trans,
    x: &mut [T],
    norms: &mut [T::Part],
) -> Outcome {
    let transposed = trans != Trans::No;
    conjugate_for(trans, x);
    let mut careful = Careful::new(simd, a, transposed);
    let outcome = match sweep(&mut careful, 0, x, norms) {
        Ok(()) => careful.finish(x),
        Err(zero) => {
            column_norms(simd, a, 0..norms.len(), norms);
            null_vector(simd, a, transposed, zero, x);
            Outcome::Singular
        }
    };
    conjugate_for(trans, x);
    outcome
}

/// `A^H x = b` is `A^T conj(x) = conj(b)`, so no kernel needs to know of conjugation.
#[inline(always)]
pub fn conjugate_for<T: Element>(trans: Trans, x: &mut [T]) {
    if T::COMPLEX && trans == Trans::ConjugateTranspose {
        x.iter_mut().for_each(|entry| *entry = entry.conjugate());
    }
}

/// Takes the unknown at the last zero pivot as 1 and those before it as 0, and solves on from there.
#[cold]
#[inline(never)]
fn null_vector<T: Element, S: Simd<T::Part>>(simd: S, a: &View<T>, transposed: bool, zero: ZeroPivot, x: &mut [T]) {
    let j = a.unknown(transposed, zero.step);
    x.fill(T::zeroed());
    x[j] = T::from_real(Real::pow2(0));
    if !transposed {
        let rows = a.rows(j);
        x[rows.clone()].iter_mut().zip(a.segment(j, rows)).for_each(|(x, &entry)| *x = x.minus(entry));
    }
    let mut careful = Careful::new(simd, a, transposed);
    let solved = sweep(&mut careful, zero.step + 1, x, &mut []);
    assert!(solved.is_ok(), "no zero pivot follows the last one");
    // Any multiple of a null vector is one, so the scale is of no interest.
    let _ = careful.finish(x);
}
