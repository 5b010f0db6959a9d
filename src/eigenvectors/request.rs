//! What a caller asks for.

use crate::Trans;
use crate::view::SchurView;

/// LAPACK's HOWMNY.
#[derive(Clone, Copy)]
pub enum Wanted<'a> {
    All,
    /// All, each multiplied by the matrix Q that the output holds on entry.
    BackTransformed,
    /// Those of the blocks for which this holds of any row, packed into the output's columns.
    Selected(&'a dyn Fn(usize) -> bool),
}

#[derive(Clone, Copy)]
pub struct Request<'a, T> {
    pub form: SchurView<'a, T>,
    pub trans: Trans,
    pub wanted: Wanted<'a>,
}

/// The entries of workspace for order `n`: one complex vector if Q takes up the output.
pub fn work_len<T, R>(n: usize, wanted: Wanted) -> usize {
    if matches!(wanted, Wanted::BackTransformed) { 2 * n * size_of::<R>() / size_of::<T>() } else { 0 }
}
