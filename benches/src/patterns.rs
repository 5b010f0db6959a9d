//! The entries of each [`Pattern`].

use crate::array::gaussian;
use crate::case::{Case, Pattern};
use fastrand::Rng;
use num_complex::Complex64;

impl Pattern {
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
