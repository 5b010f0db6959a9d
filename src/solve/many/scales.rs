//! The scale of each right-hand side in a panel. It depends on nothing but that lane's own values.

use super::tiles::{LaneSet, PANEL_COLUMNS, Row, Tile, Tiles};
use crate::scalar::{Element, Real, Wide, pow2_factors};
use crate::simd::Simd;
use crate::solve::limits::Limits;
use crate::view::View;
use bytemuck::{Zeroable, cast_slice, cast_slice_mut};
use core::ops::Range;

/// Made when a solved entry first reaches `BIG`.
///
/// A change of scale touches only the rows that the pass is working with. The others owe it, and
/// pay for all of a pass's changes at once.
pub struct Scales<T: Element> {
    limits: Limits<T::Part>,
    exponents: [i64; PANEL_COLUMNS],
    owed_bits: [i64; PANEL_COLUMNS],
    /// The [`pow2_factors`] of what is owed, in both parts of each entry.
    owed: [[T; PANEL_COLUMNS]; 3],
    owing: LaneSet,
    failed: LaneSet,
}

impl<T: Element> Scales<T> {
    /// Fills `slot`, in a frame of its own because the value is large.
    #[cold]
    #[inline(never)]
    pub fn begin<'s>(a: &View<T>, slot: &'s mut Option<Self>) -> &'s mut Self {
        // Zeros are written in place. Any other value would be built on the stack and then copied.
        let scales = slot.insert(Self {
            limits: Limits::sampled(a),
            exponents: [0; PANEL_COLUMNS],
            owed_bits: [0; PANEL_COLUMNS],
            owed: Zeroable::zeroed(),
            owing: 0,
            failed: 0,
        });
        scales.owe_nothing();
        scales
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
    pub fn failed(&self) -> LaneSet {
        self.failed
    }

    /// Stores `quotients` in place of the sums in row `step` of a tile. Each that is too
    /// large lowers its lane's scale, which the rows in `working` follow.
    #[inline(always)]
    pub fn rescale<S: Simd<T::Part>, const V: usize>(
        &mut self,
        simd: S,
        &mut Tile { index, rows: ref mut tile }: &mut Tile<Row<T, S, V>>,
        step: usize,
        working: Range<usize>,
        mut quotients: Row<T, S, V>,
        pivot: Option<T>,
    ) {
        let (sums, first) = (tile[step], index * Tiles::<T, S, V>::WIDTH);
        let (mut factors, mut most_bits) = ([[simd.splat(Real::pow2(0)); V]; 3], 0);
        for (offset, quotient) in cast_slice_mut::<_, T>(&mut quotients).iter_mut().enumerate() {
            if quotient.magnitude() < self.ceiling() {
                continue;
            }
            let (lane, solved) = (first + offset, Wide::new(cast_slice::<_, T>(&sums)[offset]).over(pivot, S::FUSION));
            if !solved.value.finite() {
                if self.failed >> lane & 1 == 0 {
                    tile.iter_mut().for_each(|row| cast_slice_mut::<_, T>(row)[offset] = Zeroable::zeroed());
                }
                (*quotient, self.failed) = (T::zeroed(), self.failed | 1 << lane);
                continue;
            }
            let is_large = solved.magnitude() >= self.ceiling();
            let bits = if is_large { self.limits.step(self.exponents[lane], solved.magnitude()) } else { 0 };
            (*quotient, most_bits) = (solved.over_pow2(bits), most_bits.max(bits));
            self.exponents[lane] -= i64::from(bits);
            self.owed_bits[lane] -= i64::from(bits);
            self.owing |= 1 << lane;
            let (now, owed) = (pow2_factors((-bits).into()), pow2_factors(self.owed_bits[lane]));
            for k in 0..3 {
                cast_slice_mut::<_, T>(&mut factors[k])[offset] = both_parts(now[k]);
                self.owed[k][lane] = both_parts(owed[k]);
            }
        }
        if most_bits >= T::Part::MAX_EXPONENT {
            multiply::<T, S, V, 3>(simd, &mut tile[working], factors);
        } else if most_bits > 0 {
            multiply::<T, S, V, 1>(simd, &mut tile[working], [factors[0]]);
        }
        tile[step] = quotients;
    }

    /// Brings `rows` of every tile from the scale at which the pass began to the present one.
    #[inline(always)]
    pub fn pay<S: Simd<T::Part>, const V: usize>(
        &self,
        simd: S,
        tiles: &mut [Row<T, S, V>],
        n: usize,
        rows: Range<usize>,
    ) {
        let width = Tiles::<T, S, V>::WIDTH;
        for (tile, first) in tiles.chunks_mut(n).zip((0..PANEL_COLUMNS).step_by(width)) {
            if self.owing >> first & ((1 << width) - 1) != 0 {
                let mut factors: [Row<T, S, V>; 3] = [[Zeroable::zeroed(); V]; 3];
                for (factor, owed) in factors.iter_mut().zip(&self.owed) {
                    cast_slice_mut::<_, T>(factor).copy_from_slice(&owed[first..first + width]);
                }
                multiply::<T, S, V, 3>(simd, &mut tile[rows.clone()], factors);
            }
        }
    }

    /// Every row has paid.
    pub fn end_pass(&mut self) {
        if core::mem::take(&mut self.owing) != 0 {
            self.owe_nothing();
        }
    }

    fn owe_nothing(&mut self) {
        self.owed_bits.fill(0);
        self.owed.as_flattened_mut().fill(both_parts(Real::pow2(0)));
    }
}

#[inline(always)]
fn both_parts<T: Element>(factor: T::Part) -> T {
    T::from_parts(factor, factor)
}

#[inline(always)]
fn multiply<T: Element, S: Simd<T::Part>, const V: usize, const FACTORS: usize>(
    simd: S,
    rows: &mut [Row<T, S, V>],
    factors: [Row<T, S, V>; FACTORS],
) {
    for row in rows {
        for factor in &factors {
            for (entries, &factor) in row.iter_mut().zip(factor) {
                *entries = simd.mul(*entries, factor);
            }
        }
    }
}
