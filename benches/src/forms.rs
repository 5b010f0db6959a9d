//! The Schur forms that the Sylvester solvers and the eigenvector routines are timed on.

use crate::array::gaussian;
use crate::case::{Case, Matrix};
use crate::library::{Library, word};
use num_complex::Complex64;
use std::cmp::Ordering;
use std::collections::HashMap;

/// The Schur forms that took a factorisation: by their kind, whether they are complex, their order and their seed.
#[derive(Default)]
pub struct Forms(HashMap<(Matrix, bool, usize, u64), Vec<Complex64>>);

impl Forms {
    pub fn get(&mut self, case: &Case, n: usize, seed: u64, lapack: &Library) -> Vec<Complex64> {
        let by_distance = |entry: &dyn Fn(isize) -> i32| -> Vec<Complex64> {
            (0..n * n).map(|at| f64::from(entry((at / n) as isize - (at % n) as isize)).into()).collect()
        };
        match case.matrix {
            Matrix::Triangular => return triangular(case, n, seed),
            Matrix::Normal => return normal(case, n, seed),
            Matrix::Coupled => return coupled(case, n, seed),
            Matrix::Resonators => return resonators(case, n, seed),
            Matrix::RepeatedPairs => return of_blocks(case, n, seed, |_| [[1.0, 2.0], [-2.0, 1.0]]),
            Matrix::Structured(pattern) if pattern.is_triangular() => return pattern.matrix(case, n),
            Matrix::Jordan(eigenvalue) => {
                return by_distance(&|above| if above == 0 { eigenvalue } else { (above == 1).into() });
            }
            _ => {}
        }
        let (origin, seed) = match case.matrix {
            Matrix::Grcar | Matrix::RankOne | Matrix::Laplacian | Matrix::Structured(_) => (case.matrix, 1),
            _ => (Matrix::Schur, seed),
        };
        let complex = "cz".contains(case.precision);
        let factor = || {
            let grcar = |above: isize| if above == -1 { -1 } else { (0..4).contains(&above).into() };
            let a = match origin {
                Matrix::Grcar => by_distance(&grcar),
                Matrix::RankOne => (0..n * n).map(|at| (((1 + at % n % 3) * (1 + at / n % 5)) as f64).into()).collect(),
                Matrix::Laplacian => laplacian(n),
                Matrix::Structured(pattern) => pattern.matrix(case, n),
                _ => gaussian(case, n * n, seed),
            };
            let mut parts: Vec<f64> =
                if complex { bytemuck::cast_slice(&a).to_vec() } else { a.iter().map(|z| z.re).collect() };
            let (order, lwork, mut found, mut info) = (n as i32, 200 * n as i32, 0i32, 0i32);
            let mut spare = [(); 3].map(|()| vec![0f64; 400 * n]);
            let [values, more, work] = spare.each_mut().map(|array| word(array.as_mut_ptr()));
            let (no, order) = (word(b"N"), word(&order));
            let matrix = [no, no, 0, order, word(parts.as_mut_ptr()), order, word(&raw mut found), values];
            let rest =
                if complex { [0, order, work, word(&lwork), more] } else { [more, 0, order, work, word(&lwork)] };
            let words = [&matrix[..], &rest, &[0, word(&raw mut info), 1, 1]].concat();
            // SAFETY: these are xGEES's arguments, with no vectors and no sorting.
            unsafe { lapack.routine(if complex { "zgees" } else { "dgees" }).call(&words) };
            assert_eq!(info, 0);
            if complex {
                bytemuck::cast_slice(&parts).to_vec()
            } else {
                parts.into_iter().map(Complex64::from).collect()
            }
        };
        let mut form = self.0.entry((origin, complex, n, seed)).or_insert_with(factor).clone();
        // Smaller diagonal blocks make the solution grow with every step.
        if let Matrix::Gain(bits) = case.matrix {
            for j in 0..n {
                let is_block = j + 1 < n && form[j + 1 + j * n] != Complex64::ZERO;
                let places = [j + j * n, j + 1 + j * n, j + (j + 1) * n];
                places[..if is_block { 3 } else { 1 }]
                    .iter()
                    .for_each(|&at| form[at] *= 2f64.powi(-bits) / (n as f64).sqrt());
            }
        }
        case.matrix.scale(&mut form);
        form
    }
}

fn triangular(case: &Case, n: usize, seed: u64) -> Vec<Complex64> {
    let entry = |(at, drawn): (usize, Complex64)| match (at % n).cmp(&(at / n)) {
        Ordering::Less => drawn / (n as f64).sqrt(),
        Ordering::Equal => (1.0 + drawn.norm()).into(),
        Ordering::Greater => Complex64::ZERO,
    };
    gaussian(case, n * n, seed).into_iter().enumerate().map(entry).collect()
}

/// A real form by columns. `entry` gets the row, the column, and a Gaussian number.
fn from_entries(case: &Case, n: usize, seed: u64, entry: impl Fn(usize, usize, f64) -> f64) -> Vec<Complex64> {
    let drawn = gaussian(case, n * n, seed);
    (0..n * n).map(|at| entry(at % n, at / n, drawn[at].re).into()).collect()
}

/// A form with 2 by 2 blocks from its first row on. `block` gives the k-th by rows. An odd order ends in half of one.
fn of_blocks(case: &Case, n: usize, seed: u64, block: impl Fn(usize) -> [[f64; 2]; 2]) -> Vec<Complex64> {
    from_entries(case, n, seed, |i, j, drawn| match (i / 2).cmp(&(j / 2)) {
        Ordering::Less => drawn / n as f64,
        Ordering::Equal => block(i / 2)[i % 2][j % 2],
        Ordering::Greater => 0.0,
    })
}

fn coupled(case: &Case, n: usize, seed: u64) -> Vec<Complex64> {
    let coupling = if case.precision == 's' { 100.0 } else { 1e5 };
    from_entries(case, n, seed, |i, j, drawn| match i.cmp(&j) {
        Ordering::Less => coupling * drawn,
        Ordering::Equal => 1.0 + drawn / 10.0,
        Ordering::Greater => 0.0,
    })
}

fn resonators(case: &Case, n: usize, seed: u64) -> Vec<Complex64> {
    let frequency = if case.precision == 's' { 20.0 } else { 4000.0 };
    of_blocks(case, n, seed, |k| {
        let w = frequency * (0.9 + 0.4 * k as f64 / n as f64);
        [[-w / 50.0, 1.0], [-w * w, -w / 50.0]]
    })
}

/// `n` is a square.
fn laplacian(n: usize) -> Vec<Complex64> {
    let side = n.isqrt();
    let entry = |i: usize, j: usize| match (i / side).abs_diff(j / side) + (i % side).abs_diff(j % side) {
        0 => 4.0,
        1 => -1.0,
        _ => 0.0,
    };
    (0..n * n).map(|at| entry(at % n, at / n).into()).collect()
}

/// The second half of the diagonal repeats the first.
fn normal(case: &Case, n: usize, seed: u64) -> Vec<Complex64> {
    from_entries(case, n, seed, |i, j, drawn| match i.cmp(&j) {
        Ordering::Less => drawn * f64::EPSILON,
        Ordering::Equal => 1.0 + (i % (n / 2)) as f64 / n as f64,
        Ordering::Greater => 0.0,
    })
}
