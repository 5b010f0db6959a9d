//! What each lane knows of its own vector. It is kept in the last rows of the lane's strip, so that it loads as vectors.
#![allow(clippy::needless_range_loop, reason = "constant index loops unroll into registers")]

use super::batch::{Placed, Row, width};
use crate::eigenvectors::entry::{Sizes, harmless_growth};
use crate::kernel::NR_VECTORS;
use crate::scalar::{Element, Real};
use crate::simd::Simd;
use crate::small::blocks::Block;
use crate::small::coefficient::ComplexLanes;
use crate::small::{near_singular, shifted};
use bytemuck::{Zeroable, cast_slice_mut};
use num_traits::One;

/// A complex T has no use for the first, `is_half`, which is then some other row.
pub const fn state_rows<T: Element>() -> usize {
    if T::COMPLEX { 5 } else { 6 }
}

/// `Field` is a row, or a reference to one.
pub struct LaneState<Field> {
    /// 1 in a lane that is half of a complex number, and otherwise 0.
    is_half: Field,
    /// The shift, in the form of [`ComplexLanes`].
    re: Field,
    im: Field,
    pub smin: Field,
    harmless_growth: Field,
    /// The largest `|re| + |im|` so far, at the present scale.
    pub largest: Field,
}

/// The rows of one of T's diagonal blocks, solved but not yet checked. They are in the order of memory.
pub struct Attempt<T: Element, S: Simd<T::Part>, const M: usize> {
    pub solved: [Row<T, S>; M],
    /// Of a 1 by 1 block: the size of each lane's pivot, after any replacement.
    pub pivot_sizes: Row<T, S>,
    /// Of a 2 by 2 block: positive in each lane whose solution can be trusted.
    pub margins: Row<T, S>,
}

#[inline(always)]
pub fn of<Row>(strip: &[Row]) -> LaneState<&Row> {
    let [is_half, re, im, smin, harmless_growth, largest] = strip.last_chunk().expect("a strip ends with them");
    LaneState { is_half, re, im, smin, harmless_growth, largest }
}

#[inline(always)]
pub fn of_mut<Row>(strip: &mut [Row]) -> LaneState<&mut Row> {
    let [is_half, re, im, smin, harmless_growth, largest] = strip.last_chunk_mut().expect("a strip ends with them");
    LaneState { is_half, re, im, smin, harmless_growth, largest }
}

/// Fills in the state of a `strip` that is all zero, for the eigenvalues that it holds.
#[inline(always)]
pub fn load<T: Element, S: Simd<T::Part>>(simd: S, strip: &mut [Row<T, S>], members: &[Placed<T::Part>]) {
    let state = of_mut(strip);
    // A lane without an eigenvalue holds zeros, which only a pivot of zero would disturb.
    *state.smin = [simd.splat(Real::pow2(-T::Part::BIG_EXPONENT)); NR_VECTORS];
    let both = |part: T::Part| T::from_parts(part, part);
    for placed in members {
        let eigenvalue = &placed.eigenvalue;
        let (re, im) = eigenvalue.shift.parts();
        for (k, offset) in placed.offsets(width::<T, S>()).enumerate() {
            cast_slice_mut(state.re)[offset] = both(re);
            cast_slice_mut(state.im)[offset] = T::from_parts(if k == 0 { -im } else { im }, im);
            cast_slice_mut(state.smin)[offset] = both(eigenvalue.smin);
            cast_slice_mut(state.harmless_growth)[offset] = both(harmless_growth(placed.is_repeated));
            if !T::COMPLEX && eigenvalue.order == 2 {
                cast_slice_mut(state.is_half)[offset] = both(One::one());
            }
        }
    }
}

impl<Vector: Copy + Zeroable> LaneState<&[Vector; NR_VECTORS]> {
    /// The `|re| + |im|` of each lane's entry, for the `v`-th vector of a row.
    #[inline(always)]
    pub fn sizes<T: Element, S: Simd<T::Part, Vector = Vector>>(&self, simd: S, v: usize, entries: Vector) -> Vector {
        let own = simd.abs(entries);
        let both = simd.add(own, simd.swap_pairs(own));
        if T::COMPLEX { both } else { simd.pick(Zeroable::zeroed(), self.is_half[v], both, own) }
    }

    /// Those of a 1 by 1 block's equation.
    #[inline(always)]
    pub fn equation_sizes<T: Element, S: Simd<T::Part, Vector = Vector>>(
        &self,
        simd: S,
        v: usize,
        sums: Row<T, S>,
        pivot_sizes: Row<T, S>,
        rounding_bound: T::Part,
    ) -> Sizes<Vector> {
        Sizes {
            sum: self.sizes::<T, S>(simd, v, sums[v]),
            pivot: pivot_sizes[v],
            largest: self.largest[v],
            harmless_growth: self.harmless_growth[v],
            rounding_bound: simd.splat(rounding_bound),
        }
    }

    /// `(block - w) solved = sums`.
    #[inline(always)]
    pub fn attempt<T: Element, S: Simd<T::Part, Vector = Vector>, const M: usize>(
        &self,
        simd: S,
        block: &Block<T>,
        sums: [Row<T, S>; M],
    ) -> Attempt<T, S, M> {
        let zero = Zeroable::zeroed();
        let mut solved = sums;
        let [mut pivot_sizes, mut margins] = [[zero; NR_VECTORS]; 2];
        for v in 0..NR_VECTORS {
            let mut x = [sums[0][v], sums[M - 1][v]];
            let shift = ComplexLanes { re: self.re[v], im: self.im[v] };
            if M == 1 {
                pivot_sizes[v] = shifted::solve::<T, S, M>(simd, block, shift, self.smin[v], &mut x);
            } else {
                let margin = shifted::solve::<T, S, M>(simd, block, shift, self.smin[v], &mut x);
                // A vector's own block is singular for it. But its sums there are zero, and need no scalar solver.
                let size = self.sizes::<T, S>(simd, v, simd.add(simd.abs(sums[0][v]), simd.abs(sums[M - 1][v])));
                x = [simd.pick(zero, size, x[0], zero), simd.pick(zero, size, x[1], zero)];
                margins[v] = simd.pick(zero, size, margin, simd.splat(One::one()));
                if !T::COMPLEX && !simd.all_less(zero, margins[v]) {
                    let mut again = [sums[0][v], sums[M - 1][v]];
                    let second_margin = near_singular::solve::<T, S>(simd, block, shift, self.smin[v], &mut again);
                    x = [simd.pick(zero, margins[v], x[0], again[0]), simd.pick(zero, margins[v], x[1], again[1])];
                    margins[v] = simd.pick(zero, margins[v], margins[v], second_margin);
                }
            }
            for i in 0..M {
                solved[i][v] = x[i];
            }
        }
        Attempt { solved, pivot_sizes, margins }
    }
}
