//! The options that describe a system.

/// Which triangle of the matrix is stored.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Uplo {
    /// The diagonal and what lies above it.
    Upper,
    /// The diagonal and what lies below it.
    Lower,
}

/// The operation `op` in `op(A) x = scale b`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Trans {
    /// `A` itself.
    No,
    /// The transpose.
    Transpose,
    /// The conjugate transpose, which for real types is the transpose.
    ConjugateTranspose,
}

/// Whether the diagonal is read.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Diag {
    /// The diagonal is stored.
    NonUnit,
    /// The diagonal is all ones, and its storage is ignored.
    Unit,
}
