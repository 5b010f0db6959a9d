//! A working scale for each right-hand side of a blocked solve. It depends on nothing but that lane's own values.

use super::deferred::DeferredRescalings;
use super::lane_rescaling::{LaneRescaling, LaneRow, LaneSet, MOST_LANES};
use super::rescaling::Rescaling;
use super::solution_limits::SolutionLimits;
use crate::scalar::{Element, Wide};
use crate::simd::Simd;
use bytemuck::{cast_slice, cast_slice_mut};
use core::ops::Range;

/// The rows of some right-hand sides, in the order of substitution.
pub struct Strip<'a, Row> {
    pub first_lane: usize,
    pub rows: &'a mut [Row],
}

/// Made when a solved entry first reaches `BIG`.
///
/// A lane's rescaling is applied at once only to the rows of the present K block. For all other rows it is *deferred*,
/// and they get all of that block's rescalings in one.
pub struct LaneScales<T: Element> {
    limits: SolutionLimits<T::Part>,
    exponents: [i64; MOST_LANES],
    deferred: DeferredRescalings,
    failed_lanes: LaneSet,
}

impl<T: Element> LaneScales<T> {
    /// Fills `slot` with scales of 1, in a frame of its own because the value is large.
    #[cold]
    #[inline(never)]
    pub fn begin(limits: SolutionLimits<T::Part>, slot: &mut Option<Self>) -> &mut Self {
        slot.insert(Self { limits, exponents: [0; MOST_LANES], deferred: DeferredRescalings::NONE, failed_lanes: 0 })
    }

    /// Solved entries are kept under two to this power.
    #[inline(always)]
    pub fn ceiling(&self) -> i32 {
        self.limits.ceiling(0)
    }

    pub fn exponent(&self, lane: usize) -> i64 {
        self.exponents[lane]
    }

    /// The lanes in which a sum was not finite. They have to be solved alone.
    pub fn failed_lanes(&self) -> LaneSet {
        self.failed_lanes
    }

    /// Stores `quotients` in place of the sums in row `step`. Each that is too large lowers its lane's scale, which the
    /// rows in `k_block` follow.
    #[inline(always)]
    pub fn store_quotients<S: Simd<T::Part>, const V: usize>(
        &mut self,
        simd: S,
        strip: &mut Strip<LaneRow<T, S, V>>,
        step: usize,
        k_block: Range<usize>,
        mut quotients: LaneRow<T, S, V>,
        pivot: Option<T>,
    ) {
        let sums = strip.rows[step];
        let mut rescaling = LaneRescaling::identity::<T, S>(simd);
        let mut is_one_product = true;
        for (offset, quotient) in cast_slice_mut::<_, T>(&mut quotients).iter_mut().enumerate() {
            if quotient.binary_exponent() < self.ceiling() {
                continue;
            }
            let lane = strip.first_lane + offset;
            let solved = Wide::new(cast_slice::<_, T>(&sums)[offset]).over(pivot, S::FUSION);
            if !solved.value.is_finite() {
                self.fail(strip, offset);
                *quotient = T::zeroed();
                continue;
            }
            // The quotient may have overflowed only on the way.
            let is_large = solved.binary_exponent() >= self.ceiling();
            let bits = if is_large { self.limits.step(self.exponents[lane], solved.binary_exponent()) } else { 0 };
            *quotient = solved.over_pow2(bits);
            let own = self.lower(lane, bits);
            is_one_product &= own.is_one_product();
            rescaling.set::<T>(offset, own);
        }
        if !is_one_product {
            rescaling.apply::<T, S>(simd, &mut strip.rows[k_block]);
        } else if !self.deferred.is_empty() {
            rescaling.apply_first_factor::<T, S>(simd, &mut strip.rows[k_block]);
        }
        strip.rows[step] = quotients;
    }

    /// Brings `rows` of every strip of `n` rows from the scale at which the K block began to the present one.
    #[inline(never)]
    pub fn apply_deferred<S: Simd<T::Part>, const V: usize>(
        &self,
        simd: S,
        strips: &mut [LaneRow<T, S, V>],
        n: usize,
        rows: Range<usize>,
    ) {
        let rescaling =
            |lane: usize, bits| Rescaling::new(self.exponents[lane] + i64::from(bits), self.exponents[lane]);
        for (index, strip) in strips.chunks_mut(n).enumerate() {
            self.deferred.apply::<T, S, V>(simd, index, &mut strip[rows.clone()], rescaling);
        }
    }

    /// Every row has had its deferred rescaling.
    pub fn end_k_block(&mut self) {
        self.deferred.clear();
    }

    /// Lowers a lane's scale. Returns the rescaling that the K block's rows need.
    #[inline(always)]
    fn lower(&mut self, lane: usize, bits: i32) -> Rescaling<T::Part> {
        let from = self.exponents[lane];
        let to = from - i64::from(bits);
        self.exponents[lane] = to;
        self.deferred.add(lane, &[bits]);
        Rescaling::new(from, to)
    }

    /// Fills the lane with zeros, which cost no more time.
    #[inline(always)]
    fn fail<Row: AsMut<[Vector]>, Vector: bytemuck::Pod>(&mut self, strip: &mut Strip<Row>, offset: usize) {
        let bit = 1 << (strip.first_lane + offset);
        if self.failed_lanes & bit == 0 {
            strip.rows.iter_mut().for_each(|row| cast_slice_mut::<_, T>(row.as_mut())[offset] = T::zeroed());
        }
        self.failed_lanes |= bit;
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::scalar::Real;
    use crate::simd::Portable;

    #[test]
    fn a_lane_is_rescaled_alone_and_each_row_once() {
        let mut slot = None;
        let scales = LaneScales::<f64>::begin(SolutionLimits::new(0, 0), &mut slot);
        let mut rows = [[[1.0, 1.0]]; 4];
        rows[2] = [[f64::pow2(1000), 3.0]];
        let mut strip = Strip { first_lane: 0, rows: &mut rows };
        scales.store_quotients::<Portable, 1>(
            Portable,
            &mut strip,
            2,
            1..3,
            [[f64::INFINITY, 5.0]],
            Some(f64::pow2(-70)),
        );
        let [lowered, untouched] = [[[f64::pow2(-100), 1.0]], [[1.0, 1.0]]];
        assert_eq!(rows, [untouched, lowered, [[f64::pow2(970), 5.0]], untouched]);
        assert_eq!([scales.exponent(0), scales.exponent(1)], [-100, 0]);

        scales.apply_deferred::<Portable, 1>(Portable, &mut rows, 4, 3..4);
        scales.end_k_block();
        scales.apply_deferred::<Portable, 1>(Portable, &mut rows, 4, 3..4);
        assert_eq!(rows[3], lowered);
    }
}
