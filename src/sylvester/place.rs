//! One block `X(I, J)` of the solution, and its equation, read and written where it lies:
//!
//! ```text
//! sums = C(I, J) - op(A)(I, above) X(above, J) ∓ X(I, before) op(B)(before, J)
//! op(A)(I, I) X(I, J) ± X(I, J) op(B)(J, J) = sums
//! ```
//!
//! Nothing guards the sums, and nothing is fused, since a fused multiply-add passes over a product that overflows.
#![allow(clippy::needless_range_loop, reason = "constant index loops unroll into registers")]

use super::reference_scale::SmallEquation;
use super::side::Side;
use crate::scalar::Element;
use crate::small::blocks::Cell;
use crate::view::{Columns, StridedMatrix};
use bytemuck::Zeroable;
use core::ops::Range;

/// `I` is the `M` steps of `a` from `row` on, and `J` the `N` steps of `b` from `column` on.
pub struct Place<'p, T: Element, const M: usize, const N: usize> {
    pub a: &'p Side<'p, T>,
    pub b: &'p Side<'p, T>,
    pub row: usize,
    pub column: usize,
}

impl<T: Element, const M: usize, const N: usize> Place<'_, T, M, N> {
    #[inline(always)]
    fn rows(&self) -> Range<usize> {
        self.row..self.row + M
    }

    #[inline(always)]
    fn columns(&self) -> Range<usize> {
        self.column..self.column + N
    }

    #[inline(always)]
    fn part<'x>(&self, x: &'x Columns<T>, rows: Range<usize>, columns: Range<usize>) -> StridedMatrix<'x, T> {
        StridedMatrix::of_unknowns(x, &self.a.op(), rows, &self.b.op(), columns)
    }

    #[inline(always)]
    pub fn equation(&self, sums: Cell<T>) -> SmallEquation<T> {
        SmallEquation { a: self.a.diagonal_block(self.rows()), b: self.b.diagonal_block(self.columns()), sums }
    }

    #[inline(always)]
    pub fn load(&self, x: &Columns<T>) -> Cell<T> {
        let own = self.part(x, self.rows(), self.columns());
        let mut cell: Cell<T> = Zeroable::zeroed();
        for i in 0..M {
            for j in 0..N {
                cell[i][j] = own.entry(i, j);
            }
        }
        cell
    }

    #[inline(always)]
    pub fn store(&self, cell: Cell<T>, x: &mut Columns<T>) {
        for j in 0..N {
            let column = x.column(self.b.op().unknown(self.column + j));
            for i in 0..M {
                column[self.a.op().unknown(self.row + i)] = cell[i][j];
            }
        }
    }

    /// `x` holds `C(I, J)`, and the solution above it and before it.
    #[inline(always)]
    pub fn sums(&self, x: &Columns<T>) -> Cell<T> {
        let mut above = [[T::zeroed(); N]; M];
        let mut before = [[T::zeroed(); M]; N];
        if self.row > 0 {
            above = product(self.a, self.row, self.part(x, 0..self.row, self.columns()));
        }
        if self.column > 0 {
            before = product(self.b, self.column, self.part(x, self.rows(), 0..self.column).transposed());
        }
        let mut sums = self.load(x);
        for i in 0..M {
            for j in 0..N {
                sums[i][j] = sums[i][j].minus(above[i][j].plus(before[j][i]));
            }
        }
        sums
    }
}

/// `side(equations, earlier) unknowns`, for the `P` equations from `first` on, and `Q` columns of unknowns.
#[inline(always)]
fn product<T: Element, const P: usize, const Q: usize>(
    side: &Side<T>,
    first: usize,
    unknowns: StridedMatrix<T>,
) -> [[T; Q]; P] {
    let coefficients = StridedMatrix::of_coefficients(&side.op(), first..first + P, 0..first);
    // The products with each coefficient's real part, and those with its imaginary part.
    let mut sums = [[[T::zeroed(); 2]; Q]; P];
    for step in 0..first {
        for p in 0..P {
            let (re, im) = coefficients.entry(p, step).parts();
            for q in 0..Q {
                let [by_re, by_im] = sums[p][q];
                let unknown = unknowns.entry(step, q);
                sums[p][q] = [by_re.plus(unknown.times(re)), by_im.plus(unknown.times(im))];
            }
        }
    }
    sums.map(|row| {
        row.map(|[by_re, by_im]| {
            let (re, im) = by_im.times(side.signs[1]).parts();
            let by_re = by_re.times(side.signs[0]);
            if T::COMPLEX { by_re.plus(T::from_parts(-im, re)) } else { by_re }
        })
    })
}
