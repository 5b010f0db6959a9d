//! The terms in which a measurement is described.

use num_complex::Complex64;

#[derive(Clone, Copy, PartialEq, Debug)]
pub enum Family {
    Full,
    /// xLATRS for each column of the identity in turn.
    Identity,
    Packed,
    Band {
        kd: usize,
    },
    Many {
        nrhs: usize,
    },
    /// xGECON for "ge", and so on. `Options::transposed` then stands for the infinity norm.
    Estimator(&'static str),
    /// `Case::n` is M, and this is N.
    Sylvester {
        columns: usize,
    },
    /// xLAQTR.
    QuasiTriangular,
    /// Every vector, or else only the middle one.
    Eigenvectors {
        selects_one: bool,
    },
}

#[derive(Clone, Copy, PartialEq, Eq, Hash, Debug)]
pub enum Matrix {
    /// A factor of a Gaussian matrix.
    Lu,
    Dominant,
    /// Its solution gains about one and a half bits a row, and overflows.
    Growing,
    /// Its solution gains 200 bits a row, so every few rows force a rescale.
    Overflowing,
    /// A band whose solution stays small.
    Ordinary,
    ZeroPivots,
    /// Gaussian entries over a diagonal of two to the minus this, about the bits that a row gains.
    Gain(i32),
    /// An LU factor whose middle pivot is zero.
    OneZeroPivot,
    /// The same with a pivot of 1e-17, as in the system for the vector of a repeated eigenvalue.
    OneTinyPivot,
    /// A band of -1 around a diagonal of 1.6 KD. b is a unit vector, whose solution dies away.
    Decaying,
    /// The Cholesky factor of a Gaussian kernel matrix, with the same b.
    Kernel,
    /// The Schur form of a Gaussian matrix. For a Sylvester equation `Gain` is one with smaller diagonal blocks.
    Schur,
    /// The same for both A and B, which are equal but not one array. C is Hermitian.
    Lyapunov,
    /// A Schur form with real eigenvalues, all above 1.
    Triangular,
    /// A Jordan block with this eigenvalue.
    Jordan(i32),
    /// The Schur form of Grcar's matrix, which is far from normal.
    Grcar,
    /// A factor, or the Schur form, of that matrix. For a solve, b is the unit vector in the middle.
    Structured(Pattern),
    /// A Sylvester equation with A = B = C = 0.
    Zero,
    /// A triangular Schur form with a diagonal near 1, and entries above it near 100 (single) or 1e5 (double).
    Coupled,
    /// Blocks `[-w/50 1; -w^2 -w/50]`, with w near 20 (single) or 4000 (double).
    Resonators,
    /// A Schur form whose 2 by 2 blocks are all the same.
    RepeatedPairs,
    /// The Schur form of an integer matrix of rank one.
    RankOne,
    /// The Schur form of the Laplacian of a square grid, most of whose eigenvalues are double.
    Laplacian,
    /// What the Schur form of a normal matrix with double eigenvalues looks like: rounding noise above the diagonal blocks.
    Normal,
    /// `Schur` times two to this power, as C is.
    Scaled(i32),
}

impl Matrix {
    /// Whether a unit diagonal would make it another kind of matrix.
    fn needs_diagonal(self) -> bool {
        matches!(self, Self::ZeroPivots | Self::Gain(_) | Self::OneZeroPivot | Self::OneTinyPivot)
            || self.has_point_source()
    }

    /// Applies [`Self::Scaled`] or [`Self::Zero`].
    pub fn scale(self, entries: &mut [Complex64]) {
        if self == Self::Zero {
            entries.fill(Complex64::ZERO);
        }
        if let Self::Scaled(bits) = self {
            // In two factors, since the whole power may be subnormal.
            entries.iter_mut().for_each(|entry| *entry = *entry * 2f64.powi(bits / 2) * 2f64.powi(bits - bits / 2));
        }
    }

    pub fn has_point_source(self) -> bool {
        matches!(self, Self::Decaying | Self::Kernel | Self::Structured(_))
    }

    pub fn is_structured(self) -> bool {
        matches!(self, Self::Structured(_))
    }
}

/// Matrices that are mostly zeros, of the kinds that people bring.
#[derive(Clone, Copy, PartialEq, Eq, Hash, Debug)]
pub enum Pattern {
    Diagonal,
    Tridiagonal,
    /// The five-point stencil on a square grid.
    Grid,
    /// Dense diagonal blocks of order 20.
    Blocks,
    /// The diagonal, the last row and the last column.
    Arrow,
    /// Three entries in each column, at random.
    Graph,
    /// The same, but all above the diagonal.
    Scattered,
    JordanBlock,
    /// Radioactive decay in chains of 8, each of which ends in a stable nuclide.
    DecayChains,
    /// `kron(I - N / 2, [0.2 1; -1 0.2])`, with N the shift: a platoon of equal vehicles.
    Oscillators,
}

impl Pattern {
    pub const ALL: [Self; 9] = {
        use Pattern::*;
        [Diagonal, Tridiagonal, Grid, Blocks, Arrow, Graph, JordanBlock, DecayChains, Oscillators]
    };

    pub fn is_triangular(self) -> bool {
        matches!(self, Self::Diagonal | Self::Scattered | Self::JordanBlock | Self::DecayChains)
    }
}

/// One matrix and size. It is measured with every combination of the options.
#[derive(Clone, Copy)]
pub struct Case {
    pub precision: char,
    pub family: Family,
    pub matrix: Matrix,
    pub n: usize,
    pub lda: usize,
    /// The arrays start this many elements past a cache line.
    pub offset: usize,
    /// Leaves out the cells with NORMIN = 'N'.
    pub norms_given: bool,
    /// The caller has set flush-to-zero and denormals-are-zero.
    pub flushes: bool,
    /// Its floor is a bare read of the triangle.
    pub is_beside_a_read: bool,
    /// For eigenvectors: Q is a permutation, as it is when `eig` is given a permuted triangle.
    pub is_permuted: bool,
}

impl Case {
    pub fn options(&self) -> Vec<Options> {
        let applies = |options: &Options| match self.family {
            Family::Estimator(kind) => {
                let (has_uplo, has_norm) = (!kind.starts_with('g'), !kind.starts_with('p'));
                !options.unit
                    && !options.norms_given
                    && (has_uplo || options.upper)
                    && (has_norm || !options.transposed)
            }
            Family::Identity => !options.unit && options.norms_given,
            _ => !(options.unit && self.matrix.needs_diagonal()) && (options.norms_given || !self.norms_given),
        };
        Options::all().filter(applies).collect()
    }
}

#[derive(Clone, Copy)]
pub struct Options {
    pub upper: bool,
    pub transposed: bool,
    pub unit: bool,
    pub norms_given: bool,
}

impl Options {
    fn all() -> impl Iterator<Item = Self> {
        (0..16).map(|bits| Self {
            upper: bits & 8 == 0,
            unit: bits & 4 != 0,
            transposed: bits & 2 != 0,
            norms_given: bits & 1 != 0,
        })
    }

    /// UPLO, TRANS, DIAG and NORMIN.
    pub fn letters(self) -> [u8; 4] {
        let pick = |yes: bool, letters: &[u8; 2]| letters[usize::from(yes)];
        [pick(self.upper, b"LU"), pick(self.transposed, b"NT"), pick(self.unit, b"NU"), pick(self.norms_given, b"NY")]
    }
}
