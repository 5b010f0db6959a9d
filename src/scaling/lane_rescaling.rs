//! Rescaling several vectors at once, each in a lane of its own and by a factor of its own.

use super::rescaling::Rescaling;
use crate::scalar::Element;
use crate::simd::Simd;
use bytemuck::{Zeroable, cast_slice_mut};

/// A bit for each right-hand side that is solved together with the others.
pub type LaneSet = u128;
pub const MOST_LANES: usize = LaneSet::BITS as usize;

/// One unknown of `V` vectors' worth of right-hand sides.
pub type LaneRow<T, S, const V: usize> = [<S as Simd<<T as Element>::Part>>::Vector; V];

/// A [`Rescaling`] for each lane. `Lanes` holds one number for each.
#[derive(Clone, Copy)]
pub struct LaneRescaling<Lanes> {
    least: Lanes,
    first_factor: Lanes,
    second_factor: Lanes,
}

impl<Item: bytemuck::Pod, const LEN: usize> LaneRescaling<[Item; LEN]> {
    /// Both parts of a complex lane get the same numbers.
    #[inline(always)]
    pub fn set<T: Element>(&mut self, lane: usize, Rescaling { least, factors: [first, second] }: Rescaling<T::Part>) {
        cast_slice_mut(&mut self.least)[lane] = T::from_parts(least, least);
        cast_slice_mut(&mut self.first_factor)[lane] = T::from_parts(first, first);
        cast_slice_mut(&mut self.second_factor)[lane] = T::from_parts(second, second);
    }

    #[inline(always)]
    pub fn identity<T: Element, S: Simd<T::Part, Vector = Item>>(simd: S) -> Self {
        let Rescaling { least, factors: [one, _] } = Rescaling::new(0, 0);
        Self {
            least: [simd.splat(least); LEN],
            first_factor: [simd.splat(one); LEN],
            second_factor: [simd.splat(one); LEN],
        }
    }

    #[inline(always)]
    pub fn from_fn<T: Element, S: Simd<T::Part, Vector = Item>>(
        simd: S,
        of_lane: impl Fn(usize) -> Rescaling<T::Part>,
    ) -> Self {
        let mut rescaling = Self::identity::<T, S>(simd);
        for lane in 0..size_of::<[Item; LEN]>() / size_of::<T>() {
            rescaling.set::<T>(lane, of_lane(lane));
        }
        rescaling
    }

    #[inline(always)]
    pub fn apply<T: Element, S: Simd<T::Part, Vector = Item>>(self, simd: S, rows: &mut [[Item; LEN]]) {
        for row in rows {
            for (v, entries) in row.iter_mut().enumerate() {
                let kept = simd.pick(simd.abs(*entries), self.least[v], Zeroable::zeroed(), *entries);
                *entries = simd.mul(simd.mul(kept, self.second_factor[v]), self.first_factor[v]);
            }
        }
    }

    /// The same, where every lane's rescaling [is one product](Rescaling::is_one_product).
    #[inline(always)]
    pub(super) fn apply_first_factor<T: Element, S: Simd<T::Part, Vector = Item>>(
        self,
        simd: S,
        rows: &mut [[Item; LEN]],
    ) {
        for row in rows {
            for (v, entries) in row.iter_mut().enumerate() {
                *entries = simd.mul(*entries, self.first_factor[v]);
            }
        }
    }
}
