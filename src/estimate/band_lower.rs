//! The lower factor of a band LU, which is no triangle: each step exchanges two rows, then eliminates.
//! LAPACK has this loop inside xGBCON and xGBTRS.

use crate::kernel::largest_exponent;
use crate::scalar::{Element, Real};
use crate::scaling::VectorScale;
use crate::simd::{Simd, vectorized};
use crate::tuning;
use crate::view::View;

/// The steps between two looks for a solution that has decayed.
const DECAY_CHECK: usize = 16;

/// For each step the row that it exchanges its own with, from 1.
#[derive(Clone, Copy, Debug)]
pub enum Exchanges<'a> {
    I32(&'a [i32]),
    I64(&'a [i64]),
}

#[derive(Clone, Copy, Debug)]
pub struct BandLower<'a, T> {
    /// A unit lower band.
    pub multipliers: View<'a, T>,
    /// At least `n - 1`, unless the band is only a diagonal.
    pub exchanges: Exchanges<'a>,
}

impl<T: Element> BandLower<'_, T> {
    pub fn n(&self) -> usize {
        self.multipliers.n()
    }

    pub fn is_identity(&self) -> bool {
        self.multipliers.bandwidth() == 0
    }

    /// A row outside the matrix counts as no exchange.
    #[inline(always)]
    fn partner(&self, j: usize) -> usize {
        let row = match self.exchanges {
            Exchanges::I32(rows) => rows[j] as usize,
            Exchanges::I64(rows) => rows[j] as usize,
        };
        if row.wrapping_sub(1) < self.n() { row - 1 } else { j }
    }

    /// The row of the matrix that the exchanges bring to the pivot's place in step `j`.
    pub fn row_that_becomes(&self, j: usize) -> usize {
        let steps = if self.is_identity() { 0 } else { (j + 1).min(self.n() - 1) };
        (0..steps).rfold(j, |row, step| match self.partner(step) {
            partner if row == step => partner,
            partner if row == partner => step,
            _ => row,
        })
    }

    #[inline(always)]
    fn step<S: Simd<T::Part>>(&self, is_adjoint: bool, j: usize, x: &mut [T]) {
        let rows = self.multipliers.rows(j);
        let partner = self.partner(j);
        let column = self.multipliers.segment(j, rows.clone());
        if j.is_multiple_of(DECAY_CHECK) && x[j + 1].binary_exponent() == -T::Part::MAX_EXPONENT {
            drop_if_subnormal(&mut x[j..rows.end]);
        }
        if is_adjoint {
            // x(j) -= L(rows, j)^H x(rows), and then the exchange.
            let mut sum = x[j];
            // The nearest entry goes last, because the previous step has only just set it.
            for (a, &x) in column.iter().zip(&x[rows]).rev() {
                sum = sum.minus_product(a.conjugate(), x, S::FUSION);
            }
            x[j] = x[partner];
            x[partner] = sum;
            return;
        }
        // The exchange, and then x(rows) -= L(rows, j) x(j).
        let solved = x[partner];
        x.swap(partner, j);
        let below = &mut x[rows];
        if column.len() <= tuning::MOST_SCALAR_MULTIPLIERS {
            for k in 0..tuning::MOST_SCALAR_MULTIPLIERS {
                let (Some(x), Some(&a)) = (below.get_mut(k), column.get(k)) else { break };
                *x = x.minus_product(a, solved, S::FUSION);
            }
        } else {
            for (x, &a) in below.iter_mut().zip(column) {
                *x = x.minus_product(a, solved, S::FUSION);
            }
        }
    }

    /// Solves in place. The steps that would meet only the zeros around an `only_entry` are left out.
    pub fn solve_unchecked<S: Simd<T::Part>, const K: usize>(
        &self,
        simd: S,
        is_adjoint: bool,
        mut vectors: [&mut [T]; K],
        only_entry: Option<usize>,
    ) {
        vectorized!(simd, move || {
            let steps = self.n() - 1;
            if is_adjoint {
                for j in (0..steps).rev() {
                    for x in &mut vectors {
                        self.step::<S>(true, j, x);
                    }
                }
            } else {
                for j in only_entry.unwrap_or(0).saturating_sub(self.multipliers.bandwidth())..steps {
                    for x in &mut vectors {
                        self.step::<S>(false, j, x);
                    }
                }
            }
        });
    }

    /// Overwrites a finite `x` with the solution times two to the returned power. `None` if it meets
    /// an Inf or NaN.
    pub fn solve<S: Simd<T::Part>>(
        &self,
        simd: S,
        is_adjoint: bool,
        x: &mut [T],
        spare: &mut [T],
        only_entry: Option<usize>,
    ) -> Option<i64> {
        spare.copy_from_slice(x);
        self.solve_unchecked(simd, is_adjoint, [x], only_entry);
        let largest = vectorized!(simd, || largest_exponent(x));
        if largest <= T::Part::MAX_EXPONENT {
            return Some(0);
        }
        x.copy_from_slice(spare);
        vectorized!(simd, || self.solve_with_bounds::<S>(is_adjoint, x))
    }

    /// Bounds each step's results first, and lowers the scale if they could overflow.
    #[inline(always)]
    fn solve_with_bounds<S: Simd<T::Part>>(&self, is_adjoint: bool, x: &mut [T]) -> Option<i64> {
        let n = self.n();
        let reach = self.multipliers.bandwidth();
        // With |l| < 2^(e + 1) and |x| < 2^(f + 1), a part of a sum of `reach + 1` products is under 2^(e + f + sum_bits).
        let sum_bits = 4 + (reach + 1).ilog2() as i32;
        let mut scale = VectorScale::one(!is_adjoint);
        for done in 0..n - 1 {
            let j = if is_adjoint { n - 2 - done } else { done };
            let rows = self.multipliers.rows(j);
            let touched = if is_adjoint { n - rows.end..n - j } else { j..rows.end };
            scale.activate(x, touched.end);
            let entry = largest_exponent(self.multipliers.segment(j, rows.clone()));
            if entry > T::Part::MAX_EXPONENT {
                return None;
            }
            let bound =
                largest_exponent(&x[j..rows.end]).max(x[self.partner(j)].binary_exponent()) + entry.max(0) + sum_bits;
            if bound > T::Part::MAX_EXPONENT {
                scale.lower(x, bound - T::Part::MAX_EXPONENT / 2, touched.start..touched.start);
            }
            self.step::<S>(is_adjoint, j, x);
        }
        Some(scale.exponent())
    }
}

/// A unit vector's image may stick at a few subnormals, which are slow on Intel's cores and add nothing to a norm.
#[inline(never)]
fn drop_if_subnormal<T: Element>(touched: &mut [T]) {
    if largest_exponent(touched) == -T::Part::MAX_EXPONENT {
        touched.fill(T::zeroed());
    }
}
