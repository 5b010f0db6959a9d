//! Arguments that do not fit together.

use core::fmt;

/// An argument that does not fit. Nothing was changed.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Error {
    /// A leading dimension is smaller than a column.
    LeadingDimension {
        /// The least that would do.
        needed: usize,
        /// What was given.
        found: usize,
    },
    /// A slice ends before the last entry of the matrix that it holds.
    TooShort {
        /// The least length that would do, or `usize::MAX` if that overflows.
        needed: usize,
        /// The slice's length.
        found: usize,
    },
    /// A vector's length is not the order of the matrix.
    VectorLength {
        /// The order of the matrix.
        needed: usize,
        /// The vector's length.
        found: usize,
    },
    /// The norm of the matrix was given as a negative number.
    NegativeNorm,
    /// A row exchange of band LU factors names a row outside the band.
    Pivot {
        /// Its place among the exchanges, from 0.
        index: usize,
    },
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::LeadingDimension { needed, found } => {
                write!(f, "leading dimension is {found}, but must be at least {needed}")
            }
            Self::TooShort { needed, found } => write!(f, "slice has {found} entries, but the matrix needs {needed}"),
            Self::VectorLength { needed, found } => {
                write!(f, "vector has {found} entries, but the matrix has order {needed}")
            }
            Self::NegativeNorm => f.write_str("the norm of the matrix is negative"),
            Self::Pivot { index } => write!(f, "the row exchange at index {index} is outside the band"),
        }
    }
}

impl core::error::Error for Error {}
