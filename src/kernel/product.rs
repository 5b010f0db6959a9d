//! The matrix product behind the solve for many right-hand sides, and the Sylvester solve.

use super::run_length;
use crate::scalar::Element;
use crate::simd::Simd;
use crate::view::Strip;
use num_traits::One;

/// The fewest products that are summed apart.
const LEAST_RUN: usize = 72;

/// The rows of a strip whose sums, two vectors wide, take three quarters of the registers. A complex row takes twice
/// as many as a real one.
pub const fn strip_rows<T: Element, S: Simd<T::Part>>() -> usize {
    (if S::REGISTERS >= 32 { 12 } else { 6 }) / T::PARTS
}

/// `pending -= a * solved`. A row of either holds one unknown of several right-hand sides, in `V`
/// vectors, of which the first `USED` count. Lanes never mix across right-hand sides, so one cannot affect another.
/// The products are summed apart in runs, as suits sums of `terms` in all.
#[inline(always)]
pub fn subtract_product<T: Element, S: Simd<T::Part>, const M: usize, const V: usize, const USED: usize>(
    simd: S,
    a: Strip<T, M>,
    solved: &[[S::Vector; V]],
    pending: &mut [[S::Vector; V]],
    terms: usize,
) {
    let (run, mut skipped) = (run_length(terms, LEAST_RUN), 0);
    while skipped < a.depth() {
        subtract_run::<T, S, M, V, USED>(simd, a.window(skipped, run), &solved[skipped..], pending);
        skipped += run;
    }
}

#[inline(always)]
fn subtract_run<T: Element, S: Simd<T::Part>, const M: usize, const V: usize, const USED: usize>(
    simd: S,
    a: Strip<T, M>,
    solved: &[[S::Vector; V]],
    pending: &mut [[S::Vector; V]],
) {
    let (solved, pending) = (&solved[..a.depth()], &mut pending[..M]);
    let mut by_re: [[S::Vector; V]; M] = [[bytemuck::Zeroable::zeroed(); V]; M];
    let mut by_im = by_re;
    for k in 0..a.depth() {
        let x = solved[k];
        a.prefetch(k);
        for r in 0..M {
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
    let signs = simd.splat_pair(-T::Part::one(), T::Part::one());
    for r in 0..M {
        for v in 0..USED {
            let product =
                if T::COMPLEX { simd.mul_add(simd.swap_pairs(by_im[r][v]), signs, by_re[r][v]) } else { by_re[r][v] };
            pending[r][v] = simd.sub(pending[r][v], product);
        }
    }
}
