//! The scale of each right-hand side in a panel. It depends on nothing but that lane's own values.

use super::tiles::{LaneSet, PANEL_COLUMNS, Row, Tile, Tiles};
use crate::scalar::{Element, Wide};
use crate::simd::Simd;
use crate::solve::limits::Limits;
use crate::solve::scale::Shift;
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
    /// The exponents when the pass began.
    paid: [i64; PANEL_COLUMNS],
    /// The [`terms`] of the shift from there.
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
            paid: [0; PANEL_COLUMNS],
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
        let [least, one, _] = terms::<T::Part>(Shift::new(0, 0));
        let (mut shifts, mut is_one_product) =
            ([[simd.splat(least); V], [simd.splat(one); V], [simd.splat(one); V]], true);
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
            let (from, to) = (self.exponents[lane], self.exponents[lane] - i64::from(bits));
            (*quotient, self.exponents[lane]) = (solved.over_pow2(bits), to);
            self.owing |= 1 << lane;
            is_one_product &= Shift::<T::Part>::new(from, to).is_one_product();
            let (now, owed) = (terms(Shift::new(from, to)), terms(Shift::new(self.paid[lane], to)));
            for k in 0..3 {
                cast_slice_mut::<_, T>(&mut shifts[k])[offset] = now[k];
                self.owed[k][lane] = owed[k];
            }
        }
        if !is_one_product {
            shift::<T, S, V, false>(simd, &mut tile[working], shifts);
        } else if self.owing != 0 {
            shift::<T, S, V, true>(simd, &mut tile[working], shifts);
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
                let mut shifts: [Row<T, S, V>; 3] = [[Zeroable::zeroed(); V]; 3];
                for (term, owed) in shifts.iter_mut().zip(&self.owed) {
                    cast_slice_mut::<_, T>(term).copy_from_slice(&owed[first..first + width]);
                }
                shift::<T, S, V, false>(simd, &mut tile[rows.clone()], shifts);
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
        self.paid.copy_from_slice(&self.exponents);
        self.owed.iter_mut().zip(terms(Shift::new(0, 0))).for_each(|(owed, term)| owed.fill(term));
    }
}

/// A [`Shift`]'s least part and its two factors, each in both parts of an entry.
#[inline(always)]
fn terms<T: Element>(Shift { least, factors: [first, second] }: Shift<T::Part>) -> [T; 3] {
    [T::from_parts(least, least), T::from_parts(first, first), T::from_parts(second, second)]
}

/// Shifts each lane by its own [`terms`].
#[inline(always)]
fn shift<T: Element, S: Simd<T::Part>, const V: usize, const ONE_PRODUCT: bool>(
    simd: S,
    rows: &mut [Row<T, S, V>],
    [least, first, second]: [Row<T, S, V>; 3],
) {
    for row in rows {
        for v in 0..V {
            let kept = simd.pick(simd.abs(row[v]), least[v], Zeroable::zeroed(), row[v]);
            row[v] = simd.mul(if ONE_PRODUCT { row[v] } else { simd.mul(kept, second[v]) }, first[v]);
        }
    }
}
