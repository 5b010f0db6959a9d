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

/// The norm in which a condition number is measured. Complex entries count by their moduli.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Norm {
    /// The largest column sum.
    One,
    /// The largest row sum.
    Infinity,
}

/// The sign in the Sylvester equation `op(A) X ± X op(B) = scale C`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Sign {
    /// The sum of the two products.
    Plus,
    /// The first less the second.
    Minus,
}
