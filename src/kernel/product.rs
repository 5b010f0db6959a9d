//! The matrix product behind the solve for many right-hand sides, and the Sylvester solve: xGEMM's micro-kernel.

use super::run_length;
use crate::scalar::Element;
use crate::simd::Simd;
use crate::tuning;
use crate::view::MicroPanel;
use num_traits::One;

/// `sums -= a solved`. A row of either holds one unknown of several right-hand sides, in `V`
/// vectors, of which the first `USED` count. Lanes never mix across right-hand sides, so one cannot affect another.
/// The products are summed apart in runs, as suits sums of `terms` in all.
#[inline(always)]
pub fn subtract_product<T: Element, S: Simd<T::Part>, const MR: usize, const V: usize, const USED: usize>(
    simd: S,
    a: MicroPanel<T, MR>,
    solved: &[[S::Vector; V]],
    sums: &mut [[S::Vector; V]],
    terms: usize,
) {
    let run = run_length(terms, tuning::PRODUCT_RUN);
    let mut skipped = 0;
    while skipped < a.columns() {
        let part = a.part(skipped, run);
        subtract_run::<T, S, MR, V, USED>(simd, part, 0..part.columns(), &solved[skipped..], sums);
        skipped += run;
    }
}

/// The same for only those `columns` of `a`, as one run.
#[inline(always)]
pub fn subtract_run<T: Element, S: Simd<T::Part>, const MR: usize, const V: usize, const USED: usize>(
    simd: S,
    a: MicroPanel<T, MR>,
    columns: impl Iterator<Item = usize>,
    solved: &[[S::Vector; V]],
    sums: &mut [[S::Vector; V]],
) {
    let solved = &solved[..a.columns()];
    let sums = &mut sums[..MR];
    let mut by_re: [[S::Vector; V]; MR] = [[bytemuck::Zeroable::zeroed(); V]; MR];
    let mut by_im = by_re;
    for k in columns {
        let x = solved[k];
        a.prefetch(k);
        for r in 0..MR {
            let (re, im) = a.entry(r, k).parts();
            for v in 0..USED {
                by_re[r][v] = simd.mul_add(simd.splat(re), x[v], by_re[r][v]);
            }
            if T::COMPLEX {
                for v in 0..USED {
                    by_im[r][v] = simd.mul_add(simd.splat(im), x[v], by_im[r][v]);
                }
            }
        }
    }
    // A complex product is re(a) x + i im(a) x, and i exchanges the parts of each entry and negates the first.
    let signs = simd.splat_pair(-T::Part::one(), T::Part::one());
    for r in 0..MR {
        for v in 0..USED {
            let product =
                if T::COMPLEX { simd.mul_add(simd.swap_pairs(by_im[r][v]), signs, by_re[r][v]) } else { by_re[r][v] };
            sums[r][v] = simd.sub(sums[r][v], product);
        }
    }
}
