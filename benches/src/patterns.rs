//! Matrices that are mostly zeros, of the kinds that people bring.

use crate::input::gaussian;
use crate::plan::Case;
use fastrand::Rng;
use num_complex::Complex64;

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

    /// The nonsingular matrix of order `n`, by columns.
    pub fn matrix(self, case: &Case, n: usize) -> Vec<Complex64> {
        let drawn = gaussian(case, n * n, 1);
        let mut rng = Rng::with_seed(1);
        let side = n.isqrt();
        let entry = |(at, drawn): (usize, Complex64)| -> Complex64 {
            let (i, j) = (at % n, at / n);
            let rate = 1.0 + (j as f64 * 0.618).fract();
            let distance = i.abs_diff(j);
            let is_entry = match self {
                Self::JordanBlock => return f64::from(i == j || i + 1 == j).into(),
                Self::DecayChains if i == j => return if j % 8 == 0 { -1e-3 } else { -rate }.into(),
                Self::DecayChains => return (rate * f64::from(i + 1 == j && j % 8 != 0)).into(),
                Self::Oscillators => {
                    let coupling = f64::from(i / 2 == j / 2) - f64::from(i / 2 + 1 == j / 2) / 2.0;
                    return (coupling * [[0.2, 1.0], [-1.0, 0.2]][i % 2][j % 2]).into();
                }
                _ if i == j => return drawn / 4.0 + 4.0 * rate,
                Self::Diagonal => false,
                Self::Tridiagonal => distance == 1,
                Self::Grid => distance == side || distance == 1 && i / side == j / side,
                Self::Blocks => i / 20 == j / 20,
                Self::Arrow => i.max(j) == n - 1,
                Self::Graph => rng.usize(..n) < 3,
                Self::Scattered => i < j && rng.usize(..j) < 3,
            };
            if is_entry { drawn / 2.0 } else { Complex64::ZERO }
        };
        drawn.into_iter().enumerate().map(entry).collect()
    }
}
