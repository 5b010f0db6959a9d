//! The triangles and their right-hand sides, from fixed seeds.

use crate::array::{Array, draw_gaussian, gaussian};
use crate::case::{Case, Family, Matrix, Options};
use crate::library::{Library, word};
use fastrand::Rng;
use num_complex::Complex64;

/// L and U of a structured matrix, or else of a Gaussian one, in one array.
pub fn lu_factors(case: &Case, lapack: &Library) -> Vec<Complex64> {
    let (n, mut pivots, mut info) = (case.n as i32, vec![0i32; case.n], 0i32);
    let mut a = match case.matrix {
        Matrix::Structured(pattern) => pattern.matrix(case, case.n),
        _ => gaussian(case, case.n * case.n, 1),
    };
    let words = [word(&n), word(&n), word(a.as_mut_ptr()), word(&n), word(pivots.as_mut_ptr()), word(&raw mut info)];
    // SAFETY: these are ZGETRF's arguments. The factors of a real matrix come out real.
    unsafe { lapack.routine("zgetrf").call(&words) };
    assert_eq!(info, 0);
    a
}

/// The Cholesky factor of a Gaussian kernel matrix with a small nugget, in both triangles.
pub fn kernel_factor(case: &Case, lapack: &Library) -> Vec<Complex64> {
    let (n, order, mut info) = (case.n, case.n as i32, 0i32);
    let entry = |at: usize| {
        (-((at % n).abs_diff(at / n) as f64 / 2.0).powi(2)).exp() + if at % n == at / n { 1e-2 } else { 0.0 }
    };
    let mut a: Vec<f64> = (0..n * n).map(entry).collect();
    // SAFETY: these are DPOTRF's arguments.
    unsafe {
        lapack.routine("dpotrf").call(&[
            word(b"L"),
            word(&order),
            word(a.as_mut_ptr()),
            word(&order),
            word(&raw mut info),
            1,
        ])
    };
    assert_eq!(info, 0);
    (0..n * n).map(|at| a[(at % n).max(at / n) + (at % n).min(at / n) * n].into()).collect()
}

/// Gaussian, or a unit vector.
pub fn right_hand_sides(case: &Case, options: Options, count: usize) -> Array {
    if !case.matrix.has_point_source() {
        return Array::new(case, &gaussian(case, case.n * count, 3));
    }
    let is_forward = options.upper == options.transposed;
    let source = if case.matrix.is_structured() {
        case.n / 2
    } else if is_forward {
        0
    } else {
        case.n - 1
    };
    Array::new(case, &(0..case.n).map(|i| f64::from(i == source).into()).collect::<Vec<_>>())
}

/// The stored matrix. `lu` holds the factors of the kinds that are made from some.
pub fn matrix(case: &Case, options: Options, lu: &[Complex64]) -> Array {
    let Case { n, lda, .. } = *case;
    let mut rng = Rng::with_seed(2);
    let reach = if let Family::Band { kd } = case.family { kd } else { n };
    let mut entry = |i: usize, j: usize| -> Complex64 {
        let signed = 2.0 * rng.f64() - 1.0;
        let real = match case.matrix {
            Matrix::OneZeroPivot if i == j && j == n / 2 => 0.0,
            Matrix::OneTinyPivot if i == j && j == n / 2 => 1e-17,
            Matrix::Gain(bits) if i == j => 2f64.powi(-bits),
            Matrix::Gain(_) => return draw_gaussian(case, &mut rng),
            // A = L D V with L and V unit, so the four triangles are D V, V, L D and L.
            Matrix::Lu | Matrix::OneZeroPivot | Matrix::OneTinyPivot | Matrix::Structured(_) => {
                return match (options.upper, options.unit) {
                    (true, true) => lu[i + j * n] / lu[i + i * n],
                    (false, false) if i != j => lu[i + j * n] * lu[j + j * n],
                    _ => lu[i + j * n],
                };
            }
            Matrix::Kernel => return lu[i + j * n],
            Matrix::Decaying if i == j => 1.6 * reach as f64,
            Matrix::Decaying => -1.0,
            Matrix::ZeroPivots if i == j && j % 10 == 5 => 0.0,
            Matrix::Ordinary | Matrix::ZeroPivots if i == j => 1.5,
            Matrix::Ordinary | Matrix::ZeroPivots => {
                signed * 0.7 * (2.0 / reach as f64).sqrt() / if options.unit { 1.5 } else { 1.0 }
            }
            _ if i == j => 1.0 + signed / 8.0,
            Matrix::Dominant => signed / n as f64,
            Matrix::Overflowing => -(1.5 + signed / 2.0) * 2f64.powi(200),
            Matrix::Growing => -1.8 + 0.8 * signed,
            _ => unreachable!("a Schur form is no triangle"),
        };
        real.into()
    };
    let mut stored = match case.family {
        Family::Packed => vec![Complex64::ZERO; n * (n + 1) / 2],
        Family::Band { kd } => vec![Complex64::ZERO; n * (kd + 1)],
        _ => vec![Complex64::ZERO; n * lda],
    };
    let mut packed = 0..;
    for j in 0..n {
        for i in if options.upper { j.saturating_sub(reach)..j + 1 } else { j..n.min(j + reach + 1) } {
            let index = match case.family {
                Family::Packed => packed.next().expect("the range is endless"),
                Family::Band { kd } => j * (kd + 1) + if options.upper { kd + i - j } else { i - j },
                _ => i + j * lda,
            };
            stored[index] = entry(i, j);
        }
    }
    Array::new(case, &stored)
}
