//! Both solvers, on systems whose exact solution is known.

use super::blocks::{Block, Cell};
use super::coefficient::ComplexLanes;
use super::vector_solver::{self, PivotRange};
use super::{near_singular, scalar_solver};
use crate::scalar::{Fusion, Real};
use crate::simd::Portable;
use fastrand::Rng;
use num_complex::Complex;

const EPS: f64 = f64::EPSILON;

fn integers(rng: &mut Rng, rows: usize, columns: usize) -> Cell<f64> {
    core::array::from_fn(|i| {
        core::array::from_fn(|j| if i < rows && j < columns { rng.i32(-9..=9).into() } else { 0.0 })
    })
}

fn block(rng: &mut Rng, order: usize) -> Block<f64> {
    let entries = integers(rng, 2, 2);
    if order == 1 { Block::single(entries[0][0]) } else { Block::pair(entries) }
}

/// `a x + x b^T`.
fn right_hand_side(a: &Block<f64>, b: &Block<f64>, x: Cell<f64>) -> Cell<f64> {
    let entry = |i: usize, j: usize| (0..2).map(|k| a.entries[i][k] * x[k][j] + x[i][k] * b.entries[j][k]).sum();
    core::array::from_fn(|i| core::array::from_fn(|j| entry(i, j)))
}

fn distance(x: Cell<f64>, y: Cell<f64>) -> f64 {
    x.as_flattened().iter().zip(y.as_flattened()).map(|(x, y)| (x - y).abs()).sum()
}

fn by_vector_solver(a: &Block<f64>, b: &Block<f64>, c: Cell<f64>, safe_pivot: f64) -> Option<Cell<f64>> {
    let range = PivotRange { prescale: 1.0, safe_pivot, replacement: f64::NAN, normalizer: 0.125 };
    match [a.order, b.order] {
        [1, 2] => vector_solver::solve_one::<f64, Portable, 1, 2>(Portable, a, b, c, range),
        [2, 1] => vector_solver::solve_one::<f64, Portable, 2, 1>(Portable, a, b, c, range),
        _ => vector_solver::solve_one::<f64, Portable, 2, 2>(Portable, a, b, c, range),
    }
}

#[test]
fn the_vector_solver_accepts_only_what_needs_no_perturbing() {
    let rng = &mut Rng::with_seed(1);
    let mut singular = 0;
    for orders in [[1, 2], [2, 1], [2, 2]].into_iter().cycle().take(30_000) {
        let [a, b] = orders.map(|order| block(rng, order));
        let c = right_hand_side(&a, &b, integers(rng, a.order, b.order));
        // A singular system's last pivot is a rounding error, and any other's is far above this.
        let smin = 1000.0 * EPS;
        let scalar = scalar_solver::solve(&a, &b, c, smin, Fusion::NONE);
        assert!(distance(right_hand_side(&a, &b, scalar.over_pow2(0)), c) <= 1e-10);
        singular += usize::from(scalar.is_perturbed);
        if let Some(x) = by_vector_solver(&a, &b, c, smin) {
            assert!(!scalar.is_perturbed && distance(x, scalar.over_pow2(0)) <= 1e-8);
        }
    }
    assert!((100..1000).contains(&singular), "{singular}");
}

#[test]
fn no_error_flows_into_the_first_row_or_column() {
    let coupled = Block::pair([[1.0, 2.0], [-3.0, 1.0]]);
    let triangular = Block::pair([[1.0, 0.0], [10.0, 2.0]]);
    let [first, later] = [1e-20, 1.0];
    let x = by_vector_solver(&coupled, &triangular, [[first, later], [first, later]], 0.0).unwrap();
    assert!(distance([[x[0][0], x[1][0]], [0.0; 2]], [[0.0, 5e-21], [0.0; 2]]) <= EPS * first);
    let x = by_vector_solver(&triangular, &coupled, [[first, first], [later, later]], 0.0).unwrap();
    assert!(distance([x[0], [0.0; 2]], [[0.0, 5e-21], [0.0; 2]]) <= EPS * first);
}

#[test]
fn the_scalar_solver_is_blind_to_scale() {
    let rng = &mut Rng::with_seed(2);
    for orders in [[1, 1], [1, 2], [2, 1], [2, 2]].into_iter().cycle().take(4000) {
        let [a, b] = orders.map(|order| block(rng, order));
        let c = integers(rng, a.order, b.order);
        let plain = scalar_solver::solve(&a, &b, c, 9.0 * EPS, Fusion::NONE);
        // In the first, a pivot may overflow. In the second, the solution does.
        for [blocks, sums] in [[1020, 1000], [-1000, 1020]] {
            let times = |cell: Cell<f64>, bits| cell.map(|row| row.map(|entry| entry * f64::pow2(bits)));
            let [a, b] = [a, b].map(|block| Block { entries: times(block.entries, blocks), ..block });
            let scaled = scalar_solver::solve(&a, &b, times(c, sums), 9.0 * EPS * f64::pow2(blocks), Fusion::NONE);
            assert_eq!(
                (scaled.over_pow2(sums - blocks), scaled.is_perturbed),
                (plain.over_pow2(0), plain.is_perturbed)
            );
        }
    }
}

#[test]
fn balancing_solves_a_resonator_but_not_a_singular_system() {
    let identity = [[1.0, 0.0], [0.0, 1.0]];
    for bits in [40, 200, 500] {
        // Eigenvalues (-1 ± i) w.
        let w = f64::pow2(bits);
        let a = Block::pair([[-w, 1.0], [-w * w, -w]]);
        let solution = scalar_solver::solve(&a, &a, identity, 0.0, Fusion::NONE);
        assert!(solution.is_perturbed && (solution.over_pow2(0)[1][1] / w + 0.125).abs() <= 4.0 * EPS);

        // Eigenvalues ± i w, whose sum is zero. SMIN is eps w^2, so the solution is at most about its reciprocal.
        let a = Block::pair([[0.0, 1.0], [-w * w, 0.0]]);
        let solution = scalar_solver::solve(&a, &a, identity, 0.0, Fusion::NONE);
        assert!(solution.is_perturbed && solution.binary_exponent() <= 54 - 2 * bits);
    }
}

#[test]
fn a_repeated_pair_gets_the_scalar_solvers_bits_in_a_lane() {
    let rng = &mut Rng::with_seed(3);
    let mut replaced = 0;
    for _ in 0..10_000 {
        let [a, b, c] = [rng.i32(-3..=3), rng.i32(1..=9), -rng.i32(1..=9)].map(f64::from);
        let block = Block::pair([[a, b], [c, a]]);
        let shift = Complex::new(a, libm::sqrt(b) * libm::sqrt(-c));
        let smin = EPS * (shift.re.abs() + shift.im);
        let sums = integers(rng, 2, 2);
        let scalar =
            scalar_solver::solve_shifted(&block, shift, sums.map(|[re, im]| Complex::new(re, im)), smin, Fusion::NONE);
        let lanes = ComplexLanes { re: [shift.re; 2], im: [-shift.im, shift.im] };
        let mut x = sums;
        let margins = near_singular::solve::<f64, Portable>(Portable, &block, lanes, [smin; 2], &mut x);
        assert!(margins[0] > 0.0 && margins[1] > 0.0);
        assert_eq!(x, scalar.over_pow2(0).map(|[entry, _]| [entry.re, entry.im]));
        replaced += usize::from(scalar.is_perturbed);
    }
    assert!((1000..9900).contains(&replaced), "{replaced}");
}
