//! Whether the caller may have balanced its matrix, and how hard.
//!
//! xGEEV balances A to `D^-1 A D`, and multiplies each vector by D after we return. We never see D, which can span 1e16 and
//! more. So a sum that is rounding error in T can be a true coupling in A, which [must not be taken for zero](super::entry).
//!
//! Balancing first isolates some eigenvalues by a permutation, and leaves their rows and columns out:
//!
//! ```text
//!       | T11  T12  T13 |          | I        |
//!   T = |      T22  T23 |      Q = |   Q22    |
//!       |           T33 |          |        I |
//! ```
//!
//! It shrinks only `T22`, whose columns of Q *mix*: they have more than one entry. So an uneven D shows as entries of T far above
//! the eigenvalues of `T22`. Where Q only permutes, T is the user's own matrix, however it is scaled.

use super::eigenvalue::eigenvalue_of;
use crate::scalar::{Element, Real};
use crate::small::blocks::blocks;
use crate::view::{Columns, SchurView};

/// An entry is far above an eigenvalue from two to this power on.
const FAR_BITS: i32 = 10;

#[derive(Clone, Copy, PartialEq)]
pub enum Balancing {
    /// Q only permutes, or no eigenvalue is far below `max|T|`.
    Harmless,
    /// Some column of Q mixes, and some eigenvalue is far below `max|T|`.
    Possible,
    /// That is so for the eigenvalue of each column that mixes.
    Hard,
}

impl Balancing {
    /// `largest` is `max|T|`. Q is not read unless some eigenvalue is far below that.
    #[inline(always)]
    pub fn of<T: Element>(form: &SchurView<T>, largest: T::Part, q: &mut Columns<T>) -> Self {
        // This is all that an ordinary matrix pays.
        let may_be_small = |j: usize| form.column(j)[j].abs1() * Real::pow2(FAR_BITS) < largest;
        if (0..form.n()).any(may_be_small) { Self::by_columns(form, largest, q) } else { Self::Harmless }
    }

    #[cold]
    #[inline(never)]
    fn by_columns<T: Element>(form: &SchurView<T>, largest: T::Part, q: &mut Columns<T>) -> Self {
        let is_small = |rows| eigenvalue_of(form, rows).abs1() * Real::pow2(FAR_BITS) < largest;
        if !blocks(form).any(is_small) {
            return Self::Harmless;
        }
        let mut mixing = blocks(form).filter(|rows| mixes(q.column(rows.start))).peekable();
        if mixing.peek().is_none() {
            Self::Harmless
        } else if mixing.all(is_small) {
            Self::Hard
        } else {
            Self::Possible
        }
    }
}

fn mixes<T: Element>(column: &[T]) -> bool {
    column.iter().filter(|entry| !entry.is_zero()).nth(1).is_some()
}
