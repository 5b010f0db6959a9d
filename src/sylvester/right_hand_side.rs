//! A tile's right-hand side: its part of C, less the products with the tiles above it and before it.
//!
//! Vectors run down the tile's columns. So they come from the rows of op(A) or of X beside the tile, which are packed
//! once for a whole row of tiles. The other operand, the columns of X or of op(B) above it, is read in place.

use super::partition::Tile;
use super::side::Side;
use super::workspace::{Layout, ProductMemory};
use crate::kernel::{NR_VECTORS, micro_panel_rows, per_vector, subtract_product};
use crate::scalar::Element;
use crate::scaling::Rescaling;
use crate::simd::{Simd, vectorized};
use crate::tuning;
use crate::view::{Columns, MicroPanel, PackedRows, StridedMatrix};
use bytemuck::cast_slice_mut;
use core::ops::Range;
use num_traits::One;

/// Rows in micro-panels that are [`NR_VECTORS`] vectors high.
pub type TileRows<'w, T, S> = PackedRows<'w, T, S, NR_VECTORS>;

/// Which of a tile's two products.
#[derive(Clone, Copy, PartialEq)]
enum Product {
    /// `op(A)(I, above) X(above, J)`.
    Above,
    /// `± X(I, before) op(B)(before, J)`.
    Before,
}

/// The left operand of a product, packed.
struct LeftOperand<'w, T, S> {
    rows: TileRows<'w, T, S>,
    /// How many of its columns are packed and still right.
    packed: usize,
}

/// One K block of a product.
struct KBlock<'p, T: Element> {
    product: Product,
    /// The columns of the packed left operand that hold it.
    packed: Range<usize>,
    /// The right operand, transposed: it has a row for each column of the tile.
    right: StridedMatrix<'p, T>,
    /// The side that the right operand comes from, if its micro-panels are packed before use.
    packs_right: Option<&'p Side<'p, T>>,
    tile_rows: usize,
    /// In a whole sum.
    terms: usize,
}

pub struct RightHandSide<'w, T, S> {
    simd: S,
    layout: Layout,
    sums: TileRows<'w, T, S>,
    /// Room for a micro-panel of op(B).
    b_panel: &'w mut [T],
    a_rows: LeftOperand<'w, T, S>,
    x_rows: LeftOperand<'w, T, S>,
}

impl<'w, T: Element, S: Simd<T::Part>> RightHandSide<'w, T, S> {
    #[inline(always)]
    pub fn new(simd: S, layout: Layout, memory: ProductMemory<&'w mut [T::Part]>) -> Self {
        Self {
            simd,
            layout,
            sums: PackedRows::new(memory.sums, layout.columns),
            b_panel: cast_slice_mut(memory.b_panel),
            a_rows: LeftOperand { rows: PackedRows::new(memory.a_rows, layout.a_columns), packed: 0 },
            x_rows: LeftOperand { rows: PackedRows::new(memory.x_rows, layout.x_columns), packed: 0 },
        }
    }

    #[inline(always)]
    pub fn begin_row_of_tiles(&mut self) {
        self.a_rows.packed = 0;
        self.forget_x();
    }

    /// What is packed of X is no longer right.
    #[inline(always)]
    pub fn forget_x(&mut self) {
        self.x_rows.packed = 0;
    }

    /// The tile's part of C, which `x` still holds, at the scale `2^exponent` and less both products.
    #[inline(never)]
    pub fn form(&mut self, tile: Tile<T>, x: &Columns<T>, exponent: i64) -> &mut TileRows<'w, T, S> {
        vectorized!(self.simd, || {
            let [a, b] = [tile.rows.side, tile.columns.side];
            let [rows, columns] = [tile.rows.cells.steps(), tile.columns.cells.steps()];
            let c = StridedMatrix::of_unknowns(x, &a.op(), rows.clone(), &b.op(), columns.clone());
            pack(self.simd, &mut self.sums, c, 0, [One::one(); 2]);
            Rescaling::new(0, exponent).apply(self.sums.entries());
            for (product, solved) in [(Product::Above, rows.start), (Product::Before, columns.start)] {
                for start in (0..solved).step_by(self.layout.kc) {
                    let k_block = self.prepare(product, start..solved.min(start + self.layout.kc), tile, x);
                    self.subtract(&k_block);
                }
            }
        });
        &mut self.sums
    }

    /// Packs what the left operand lacks of the terms in `steps`, and finds the right operand.
    #[inline(always)]
    fn prepare<'p>(
        &mut self,
        product: Product,
        steps: Range<usize>,
        tile: Tile<'p, T>,
        x: &'p Columns<T>,
    ) -> KBlock<'p, T> {
        let [a, b] = [tile.rows.side, tile.columns.side];
        let [rows, columns] = [tile.rows.cells.steps(), tile.columns.cells.steps()];
        let left = if product == Product::Above { &mut self.a_rows } else { &mut self.x_rows };
        let mut lacking = steps.clone();
        let mut packed = 0..steps.len();
        if self.layout.keeps_rows {
            lacking.start = left.packed.max(steps.start);
            packed = steps.clone();
            left.packed = left.packed.max(steps.end);
        }
        let first_lacking = packed.end - lacking.len();
        let right = if product == Product::Above {
            if !lacking.is_empty() {
                let source = StridedMatrix::of_coefficients(&a.op(), rows.clone(), lacking);
                pack(self.simd, &mut left.rows, source, first_lacking, a.signs);
            }
            StridedMatrix::of_unknowns(x, &a.op(), steps, &b.op(), columns).transposed()
        } else {
            if !lacking.is_empty() {
                let source = StridedMatrix::of_unknowns(x, &a.op(), rows.clone(), &b.op(), lacking);
                pack(self.simd, &mut left.rows, source, first_lacking, [b.sign(); 2]);
            }
            StridedMatrix::of_coefficients(&b.op(), columns, steps)
        };
        // Only a transposed B lies across its columns, and only that can be conjugated.
        let packs_right = (product == Product::Before && !b.op().is_transposed()).then_some(b);
        KBlock { product, packed, right, packs_right, tile_rows: rows.len(), terms: a.n() + b.n() }
    }

    /// Takes the tile's columns `MR` at a time, and then the rest in fours, twos and ones.
    #[inline(always)]
    fn subtract(&mut self, k_block: &KBlock<T>) {
        let mut done = 0;
        done = self.subtract_while_there_are::<12>(k_block, done);
        done = self.subtract_while_there_are::<6>(k_block, done);
        done = self.subtract_while_there_are::<4>(k_block, done);
        done = self.subtract_while_there_are::<3>(k_block, done);
        done = self.subtract_while_there_are::<2>(k_block, done);
        self.subtract_while_there_are::<1>(k_block, done);
    }

    /// Returns how many of the tile's columns are done.
    #[inline(always)]
    fn subtract_while_there_are<const COLUMNS: usize>(&mut self, k_block: &KBlock<T>, mut done: usize) -> usize {
        while const {
            let mr = micro_panel_rows::<T, S>();
            COLUMNS == mr || COLUMNS < mr && COLUMNS.is_power_of_two()
        } && k_block.right.rows() - done >= COLUMNS
        {
            self.subtract_columns::<COLUMNS>(k_block, done);
            done += COLUMNS;
        }
        done
    }

    /// For the `MR` columns of the tile from `first` on.
    #[inline(never)]
    fn subtract_columns<const MR: usize>(&mut self, k_block: &KBlock<T>, first: usize) {
        let Self { simd, sums, b_panel, a_rows, x_rows, .. } = self;
        vectorized!(*simd, || {
            let left = &mut if k_block.product == Product::Above { a_rows } else { x_rows }.rows;
            let right = k_block.right.micro_panel::<MR>(first);
            let packed = k_block.packs_right.map(
                #[inline(always)]
                |b| right.packed(b_panel, |entry| b.acting(entry).times(b.sign())),
            );
            match packed {
                // This copy of the product knows the packed strides.
                Some(packed) if const { S::IS_TUNED } => k_block.subtract(*simd, left, packed, sums, first),
                _ => k_block.subtract(*simd, left, packed.unwrap_or(right), sums, first),
            }
        })
    }
}

/// Copies `source` to the columns from `at` on, with its real and its imaginary parts times those `signs`.
#[inline(never)]
fn pack<T: Element, S: Simd<T::Part>>(
    simd: S,
    rows: &mut TileRows<T, S>,
    source: StridedMatrix<T>,
    at: usize,
    signs: [T::Part; 2],
) {
    let signed = |entry: T| T::from_parts(entry.parts().0 * signs[0], entry.parts().1 * signs[1]);
    vectorized!(simd, || rows.pack(source, at, signed));
}

impl<T: Element> KBlock<'_, T> {
    /// `sums(:, first..first + MR) -= left right^T`.
    #[inline(always)]
    fn subtract<S: Simd<T::Part>, const MR: usize>(
        &self,
        simd: S,
        left: &mut TileRows<T, S>,
        right: MicroPanel<T, MR>,
        sums: &mut TileRows<T, S>,
        first: usize,
    ) {
        let turns = self.tile_rows.div_ceil(TileRows::<T, S>::HEIGHT);
        for (turn, row) in (0..self.tile_rows).step_by(TileRows::<T, S>::HEIGHT).enumerate() {
            // A large right operand comes from memory in pieces that are too short for the processor to see coming.
            if self.terms >= tuning::LEAST_TERMS_FOR_PREFETCH {
                (first + MR + turn..first + 2 * MR).step_by(turns).for_each(|next| self.right.prefetch_row(next));
            }
            let left = left.vectors(row, self.packed.clone());
            let sums = sums.vectors(row, first..first + MR);
            if self.tile_rows - row <= per_vector::<T, S>() {
                subtract_product::<T, S, MR, NR_VECTORS, 1>(simd, right, left, sums, self.terms);
            } else {
                subtract_product::<T, S, MR, NR_VECTORS, NR_VECTORS>(simd, right, left, sums, self.terms);
            }
        }
    }
}
