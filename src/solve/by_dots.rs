//! Substitution with transpose: each panel's equations take dot products with what is solved.

use super::careful::{Careful, ZeroPivot};
use crate::kernel::{block_norms, nearest, solve_block, subtract_dots};
use crate::scalar::Element;
use crate::simd::Simd;
use crate::view::{Panel, View};
use std::ops::Range;

/// Solves for `steps`, a whole number of panels. `a` is a copy of `careful.a` that can stay in registers.
#[inline(always)]
pub fn solve<T: Element, S: Simd<T::Part>, const P: usize, const UPPER: bool, const NORMS: bool>(
    careful: &mut Careful<T, S>,
    a: View<T>,
    steps: Range<usize>,
    x: &mut [T],
    norms: &mut [T::Part],
) -> Result<(), ZeroPivot> {
    let simd = careful.simd;
    let (x, mut done) = (&mut x[..a.n()], steps.start);
    while done < steps.end {
        let panel = Panel::<T, P, UPPER>::at_step(&a, true, done);
        let (block, columns, mut sums) = (panel.columns(), panel.flank(), block_norms(&panel));
        let known = if UPPER { &x[..block.start] } else { &x[block.end..] };
        let known = &known[nearest::<UPPER>(known.len(), columns.longest())];
        let b = subtract_dots::<T, S, P, UPPER, NORMS>(simd, columns, known, panel.part_of(x), &mut sums);
        let solved = solve_block::<T, P, UPPER, true>(&panel, b, S::FUSED);
        if careful.accepts(solved) {
            panel.store(solved, x);
        } else {
            careful.redo_dots_and_block(block, &{ b }, x)?;
        }
        if NORMS {
            panel.store(sums, norms);
        }
        done += P;
    }
    Ok(())
}
