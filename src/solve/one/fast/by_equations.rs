//! Substitution in a narrow band: an equation at a time, with or without transpose.

use super::may_skip;
use crate::kernel::solve_equation;
use crate::scalar::Element;
use crate::simd::{Simd, vectorized};
use crate::solve::one::activation::activate;
use crate::solve::one::overflow::{Rejected, recover};
use crate::solve::one::progress::Progress;
use crate::solve::pivots::ZeroPivot;
use crate::view::{NarrowBand, index_at};
use num_traits::Zero;

/// Solves for the unknowns after the first `done`.
#[inline(always)]
pub fn solve<T: Element, S: Simd<T::Part>, const UPPER: bool, const TRANS: bool, const NORMS: bool>(
    progress: &mut Progress<T, S>,
    mut done: usize,
    x: &mut [T],
    norms: &mut [T::Part],
) -> Result<(), ZeroPivot> {
    vectorized!(progress.simd, move || {
        let band = NarrowBand::new(&progress.a.stored).expect("the band is narrow");
        let n = progress.a.n();
        let x = &mut x[..n];
        let unknown = |step| index_at(step, n, UPPER == TRANS);
        while done < n {
            activate(progress, x, done, done + 1);
            let end = progress.scale.active_end().min(n);
            let mut latest = if done > 0 { x[unknown(done - 1)] } else { T::zeroed() };
            if const { may_skip::<T, S, NORMS>() } && latest.is_zero() {
                // The unknowns that the next equation holds have to be zero too.
                let steps = progress.a.first_term(done)..end;
                done = done.max(steps.start + progress.leading_zeros(steps.clone(), &x[progress.a.unknowns(steps)]));
            }
            for step in done..end {
                let i = unknown(step);
                if NORMS && !norms.is_empty() {
                    let column = band.line::<UPPER, true>(i);
                    let mut norm = T::Part::zero();
                    for between in 0..column.len() {
                        norm = norm + column.entry(between).abs1();
                    }
                    norms[i] = norm;
                }
                // x(i) = (b(i) - op(A)(i, known) x(known)) / A(i, i)
                latest = solve_equation::<T, UPPER, TRANS>(&band, i, x, latest, S::FUSION);
                if progress.check.accepts([latest]) {
                    x[i] = latest;
                } else {
                    recover(progress, Rejected::Equation { step }, x)?;
                    latest = x[i];
                }
            }
            done = progress.scale.active_end();
        }
        Ok(())
    })
}
