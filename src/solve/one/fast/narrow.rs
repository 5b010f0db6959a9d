//! Substitution in a narrow band: an equation at a time, with or without transpose.

use crate::kernel::solve_equation;
use crate::scalar::Element;
use crate::simd::{Simd, vectorized};
use crate::solve::one::careful::{Failure, recover};
use crate::solve::one::progress::Progress;
use crate::solve::status::ZeroPivot;
use crate::view::NarrowBand;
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
        let (band, n) = (NarrowBand::new(&progress.a.stored).expect("the band is narrow"), progress.a.n());
        let x = &mut x[..n];
        let unknown = |step| if UPPER == TRANS { step } else { n - 1 - step };
        while done < n {
            progress.admit(x, done, done + 1);
            let mut latest = if done > 0 { x[unknown(done - 1)] } else { T::zeroed() };
            for step in done..progress.scale.admitted().min(n) {
                let i = unknown(step);
                if NORMS {
                    let (column, mut norm) = (band.line::<UPPER, true>(i), T::Part::zero());
                    for between in 0..column.len() {
                        norm = norm + column.entry(between).abs1();
                    }
                    norms[i] = norm;
                }
                latest = solve_equation::<T, UPPER, TRANS>(&band, i, x, latest, S::FUSION);
                if progress.accepts([latest]) {
                    x[i] = latest;
                } else {
                    recover(progress, Failure::Equation { step }, x)?;
                    latest = x[i];
                }
            }
            done = progress.scale.admitted();
        }
        Ok(())
    })
}
