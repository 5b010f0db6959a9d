//! The sweep without transpose: subtract multiples of a panel's columns from `x`.

use super::{at, nearest, per_vector, rarely};
use crate::scalar::Element;
use crate::simd::Simd;
use crate::view::Flank;
use bytemuck::{Zeroable, cast_slice_mut};

/// `x -= columns * solved`, where `x` is as long as the longest column; with `NORMS`, adds each
/// column's 1-norm to `norms` from the same loads. The nearest rows go first, because the next
/// block waits for them alone.
///
/// If `checked`, a result that is not finite is never stored. The error is then the number of
/// nearest rows that are done; the others are untouched. The norms are complete either way.
#[inline(always)]
pub fn subtract_columns<T: Element, S: Simd<T::Part>, const P: usize, const UPPER: bool, const NORMS: bool>(
    simd: S,
    columns: Flank<T, P, UPPER>,
    solved: [T; P],
    x: &mut [T],
    norms: &mut [T::Part; P],
    checked: bool,
) -> Result<(), usize> {
    let (width, vectors) = (per_vector::<T, S>(), columns.chunks::<S::Vector>());
    let mut gate = Gate { checked, closed_at: OPEN };
    if vectors > 0 {
        let zeros = [Zeroable::zeroed(); P];
        let mut body = Body::<T, S, P, UPPER, NORMS> { simd, columns, re: zeros, im: zeros, norms: zeros };
        for c in 0..P {
            let (re, im) = solved[c].parts();
            (body.re[c], body.im[c]) = (simd.splat(re), simd.splat_pair(im, -im));
        }
        let pairs = columns.chunks::<[S::Vector; 2]>();
        let rows = nearest::<UPPER>(x.len(), 2 * width * pairs, 0);
        let paired = &mut cast_slice_mut::<T, [S::Vector; 2]>(&mut x[rows])[..pairs];
        for k in 0..pairs {
            body.subtract(k, &mut paired[at::<UPPER>(pairs, k)], &mut gate);
        }
        if vectors % 2 == 1 {
            let rows = nearest::<UPPER>(x.len(), width, vectors - 1);
            body.subtract::<1>(vectors - 1, &mut cast_slice_mut(&mut x[rows])[0], &mut gate);
        }
        if NORMS {
            for c in 0..P {
                norms[c] = norms[c] + simd.sum(body.norms[c]);
            }
        }
    }
    for distance in vectors * width..x.len() {
        let i = at::<UPPER>(x.len(), distance);
        let mut result = x[i];
        for c in 0..P {
            if let Some(a) = columns.entry(c, distance) {
                result = result.minus_product(a, solved[c], S::FUSED);
                if NORMS {
                    norms[c] = norms[c] + a.abs1();
                }
            }
        }
        if gate.admits(result.finite(), distance) {
            x[i] = result;
        }
    }
    if gate.closed_at == OPEN { Ok(()) } else { Err(gate.closed_at) }
}

const OPEN: usize = usize::MAX;

/// Lets results through to `x` until the first that fails its check.
struct Gate {
    checked: bool,
    closed_at: usize,
}

impl Gate {
    #[inline(always)]
    fn admits(&mut self, finite: bool, distance: usize) -> bool {
        if finite && self.closed_at == OPEN {
            return true;
        }
        rarely();
        if self.checked {
            self.closed_at = self.closed_at.min(distance);
        }
        !self.checked
    }
}

/// What stays in registers while the body is swept.
struct Body<'a, T: Element, S: Simd<T::Part>, const P: usize, const UPPER: bool, const NORMS: bool> {
    simd: S,
    columns: Flank<'a, T, P, UPPER>,
    /// Each column's solved entry: `(re, re)` and `(im, -im)` in every pair of lanes.
    re: [S::Vector; P],
    im: [S::Vector; P],
    norms: [S::Vector; P],
}

impl<T: Element, S: Simd<T::Part>, const P: usize, const UPPER: bool, const NORMS: bool>
    Body<'_, T, S, P, UPPER, NORMS>
{
    /// Updates the `k`-th nearest run of `V` vectors. The products are summed before they meet
    /// `x`, which is then rounded once per panel instead of once per column.
    #[inline(always)]
    fn subtract<const V: usize>(&mut self, k: usize, x: &mut [S::Vector; V], gate: &mut Gate) {
        let (simd, zero) = (self.simd, Zeroable::zeroed());
        let [mut by_re, mut by_im, mut results] = [[zero; V]; 3];
        for c in 0..P {
            let a = self.columns.chunk::<[S::Vector; V]>(c, k);
            for v in 0..V {
                by_re[v] = if c == 0 { simd.mul(a[v], self.re[c]) } else { simd.mul_add(a[v], self.re[c], by_re[v]) };
                by_im[v] = if c == 0 { simd.mul(a[v], self.im[c]) } else { simd.mul_add(a[v], self.im[c], by_im[v]) };
                if NORMS {
                    self.norms[c] = simd.add(self.norms[c], simd.abs(a[v]));
                }
            }
            if NORMS {
                simd.pin(self.norms[c]);
                for v in 0..V {
                    simd.pin(by_re[v]);
                    if T::COMPLEX {
                        simd.pin(by_im[v]);
                    }
                }
            }
        }
        for v in 0..V {
            let products = if T::COMPLEX { simd.add(by_re[v], simd.swap_pairs(by_im[v])) } else { by_re[v] };
            results[v] = simd.sub(x[v], products);
        }
        // One test serves them all: times zero, a vector keeps only its Infs and NaNs, as NaNs.
        let mut probe = results[0];
        for v in 1..V {
            probe = simd.mul_add(results[v], zero, probe);
        }
        if gate.admits(simd.all_finite(probe), k * V * per_vector::<T, S>()) {
            *x = results;
        }
    }
}
