//! Substitution in a narrow band: an equation at a time, with or without transpose.

use super::careful::Careful;
use crate::kernel::solve_equation;
use crate::scalar::{Element, Wide};
use crate::simd::Simd;
use crate::solve::status::ZeroPivot;
use crate::view::NarrowBand;
use num_traits::Zero;

/// Solves for the unknowns after the first `done`.
#[inline(always)]
pub fn solve<T: Element, S: Simd<T::Part>, const UPPER: bool, const TRANS: bool, const NORMS: bool>(
    careful: &mut Careful<T, S>,
    mut done: usize,
    x: &mut [T],
    norms: &mut [T::Part],
) -> Result<(), ZeroPivot> {
    careful.simd.run(
        #[inline(always)]
        move || {
            let (band, n) = (NarrowBand::new(careful.a).expect("the band is narrow"), careful.a.n());
            let x = &mut x[..n];
            let unknown = |step| if UPPER == TRANS { step } else { n - 1 - step };
            let mut latest = if done > 0 { x[unknown(done - 1)] } else { T::zeroed() };
            while done < n {
                careful.scale.admit(x, done + 1);
                for step in done..careful.scale.admitted().min(n) {
                    let i = unknown(step);
                    if NORMS {
                        let (column, mut norm) = (band.line::<UPPER, true>(i), T::Part::zero());
                        for between in 0..column.len() {
                            norm = norm + column.entry(between).abs1();
                        }
                        norms[i] = norm;
                    }
                    latest = solve_equation::<T, UPPER, TRANS>(&band, i, x, latest, S::FUSION);
                    if careful.accepts([latest]) {
                        x[i] = latest;
                    } else {
                        latest = redo_row(careful, x, step)?;
                    }
                }
                done = careful.scale.admitted();
            }
            Ok(())
        },
    )
}

#[cold]
#[inline(never)]
fn redo_row<T: Element, S: Simd<T::Part>>(
    careful: &mut Careful<T, S>,
    x: &mut [T],
    step: usize,
) -> Result<T, ZeroPivot> {
    let (i, known) = (careful.a.unknown(careful.transposed, step), step.saturating_sub(careful.a.bandwidth()));
    careful.normed = step;
    let head = Wide::new(x[i]);
    careful.solve_rows(x, known, step..step + 1, &[head], step + 1)?;
    Ok(x[i])
}
