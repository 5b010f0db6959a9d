//! Times the Rust API beside the unprotected solves of faer and nalgebra, in double precision. `make bench ONLY=Rust` runs it.

#[allow(dead_code, reason = "no contender here flushes subnormals")]
#[path = "../../src/timing.rs"]
mod timing;

use faer::linalg::triangular_solve::{solve_lower_triangular_in_place, solve_upper_triangular_in_place};
use faer::{MatMut, MatRef, Par};
use latrs::{Diag, Outcome, Trans, Triangular, Uplo};
use nalgebra::{DMatrixView, DMatrixViewMut};
use std::hint::black_box;

/// The order of A, and the number of right-hand sides.
const SHAPES: [(usize, usize); 12] =
    [(3, 1), (8, 1), (30, 1), (200, 1), (1500, 1), (4, 4), (7, 9), (8, 8), (10, 6), (16, 16), (60, 60), (700, 100)];

struct System {
    uplo: Uplo,
    trans: Trans,
    n: usize,
    columns: usize,
    a: Vec<f64>,
}

/// Overwrites the right-hand sides with their solutions.
type Contender = fn(&System, &mut [f64], &mut [Outcome]);
const CONTENDERS: [Contender; 3] = [by_latrs, by_faer, by_nalgebra];

fn by_latrs(system: &System, x: &mut [f64], outcomes: &mut [Outcome]) {
    let &System { uplo, trans, n, columns, .. } = system;
    let a = Triangular::full(uplo, Diag::NonUnit, n, &system.a, n).expect("A is n by n");
    if columns == 1 {
        outcomes[0] = a.solve(trans, x).expect("x has n entries");
    } else {
        a.solve_many(trans, x, n, outcomes).expect("X has n rows");
    }
}

fn by_faer(system: &System, x: &mut [f64], _: &mut [Outcome]) {
    let a = MatRef::from_column_major_slice(&system.a, system.n, system.n);
    let x = MatMut::from_column_major_slice_mut(x, system.n, system.columns);
    match (system.uplo, system.trans) {
        (Uplo::Upper, Trans::No) => solve_upper_triangular_in_place(a, x, Par::Seq),
        (Uplo::Lower, Trans::No) => solve_lower_triangular_in_place(a, x, Par::Seq),
        (Uplo::Upper, _) => solve_lower_triangular_in_place(a.transpose(), x, Par::Seq),
        (Uplo::Lower, _) => solve_upper_triangular_in_place(a.transpose(), x, Par::Seq),
    }
}

fn by_nalgebra(system: &System, x: &mut [f64], _: &mut [Outcome]) {
    let a = DMatrixView::from_slice(&system.a, system.n, system.n);
    let x = &mut DMatrixViewMut::from_slice(x, system.n, system.columns);
    match (system.uplo, system.trans) {
        (Uplo::Upper, Trans::No) => a.solve_upper_triangular_unchecked_mut(x),
        (Uplo::Lower, Trans::No) => a.solve_lower_triangular_unchecked_mut(x),
        (Uplo::Upper, _) => a.tr_solve_upper_triangular_unchecked_mut(x),
        (Uplo::Lower, _) => a.tr_solve_lower_triangular_unchecked_mut(x),
    }
}

/// Each contender's time for a call, in seconds. It panics if their solutions differ.
fn measure(uplo: Uplo, trans: Trans, n: usize, columns: usize) -> Vec<f64> {
    let mut random = fastrand::Rng::with_seed(1);
    let entry = |k: usize| if k.is_multiple_of(n + 1) { 1.0 + random.f64() } else { (random.f64() - 0.5) / n as f64 };
    let system = System { uplo, trans, n, columns, a: (0..n * n).map(entry).collect() };
    let b: Vec<f64> = (0..n * columns).map(|_| random.f64() - 0.5).collect();
    let mut outcomes = vec![Outcome::Unscaled; columns];

    let [ours, peers @ ..] = CONTENDERS.map(|solve| {
        let mut x = b.clone();
        solve(&system, &mut x, &mut outcomes);
        x
    });
    for theirs in peers {
        assert!(ours.iter().zip(theirs).all(|(our, their)| (our - their).abs() < 1e-13), "the solutions differ");
    }

    let mut x = b.clone();
    timing::medians(CONTENDERS.len(), |i, calls| {
        for _ in 0..calls {
            x.copy_from_slice(&b);
            CONTENDERS[i](black_box(&system), black_box(&mut x), &mut outcomes);
        }
    })
}

fn main() {
    println!("| n | right-hand sides | µs | time over faer's (worst) | time over nalgebra's (worst) |");
    println!("|--:|--:|--:|--:|--:|");
    for (n, columns) in SHAPES {
        let cells: Vec<Vec<f64>> = [Uplo::Upper, Uplo::Lower]
            .into_iter()
            .flat_map(|uplo| [Trans::No, Trans::Transpose].map(|trans| measure(uplo, trans, n, columns)))
            .collect();
        let over = |peer: usize| {
            let ratios: Vec<f64> = cells.iter().map(|times| times[0] / times[peer]).collect();
            format!("{:.2} ({:.2})", geometric_mean(&ratios), ratios.iter().copied().fold(0.0, f64::max))
        };
        let microseconds: Vec<f64> = cells.iter().map(|times| 1e6 * times[0]).collect();
        println!("| {n} | {columns} | {:.3} | {} | {} |", geometric_mean(&microseconds), over(1), over(2));
    }
}

fn geometric_mean(values: &[f64]) -> f64 {
    (values.iter().map(|value| value.ln()).sum::<f64>() / values.len() as f64).exp()
}
