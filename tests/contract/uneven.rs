//! Systems whose rows differ hugely in size, so that a small one can be wrong unseen in the norm.

use crate::judge::judge;
use crate::number::{Number, ldexp, shifted};
use crate::system::{Layout, Shape, System, for_seeds};
use fastrand::Rng;
use latrs::{Diag, Outcome};

mod holds {
    in_every_precision!(
        with_scaled_rows_and_columns,
        for_two_interleaved_systems,
        when_a_sum_overflows_beside_a_tiny_entry,
        when_growth_meets_huge_entries,
        when_a_solution_fades,
        when_a_solution_fades_and_then_grows,
        a_subnormal_solution_is_kept,
    );
}

fn judge_every_way<T: Number>(system: &System<T>, b: &[T]) {
    system.solve_every_way(b).iter().for_each(|answer| judge(system, b, answer));
}

fn within_range<T: Number>(rng: &mut Rng, exponent: i32) -> T {
    T::random(rng, exponent.clamp(T::LOW, T::HIGH))
}

fn with_scaled_rows_and_columns<T: Number>() {
    for_seeds(3000, |rng| {
        let shape = Shape::random(rng);
        let (row_spread, column_spread) = [(T::HIGH, 0), (0, T::HIGH), (T::HIGH / 2, T::HIGH / 2)][rng.usize(..3)];
        let [rows, columns] = [row_spread, column_spread]
            .map(|spread| (0..shape.n).map(|_| rng.i32(-spread..=spread)).collect::<Vec<_>>());
        let density = [1.0, 0.3, 2.0 / shape.n as f64][rng.usize(..3)];
        let system = System::<T>::new(shape, |i, j| {
            if i == j || rng.f64() < density { within_range(rng, rows[i] + columns[j] - 2) } else { T::of(0.0) }
        });
        let lift = rng.i32(-T::HIGH / 2..T::HIGH);
        let b: Vec<T> =
            rows.iter().map(|row| if rng.bool() { within_range(rng, row + lift) } else { T::of(0.0) }).collect();
        judge_every_way(&system, &b);
    });
}

/// In one system the sums overflow. In the other the unknowns are near underflow, and its pivots.
fn for_two_interleaved_systems<T: Number>() {
    for_seeds(1000, |rng| {
        let shape = Shape { diag: Diag::NonUnit, ..Shape::random(rng) };
        let is_huge: Vec<bool> = (0..shape.n).map(|_| rng.bool()).collect();
        let (huge, tiny, off) = (rng.i32(T::HIGH / 2..T::HIGH), rng.i32(-T::HIGH..0), -1 - shape.n.ilog2() as i32);
        let first_huge = is_huge.iter().position(|&is_huge| is_huge);
        let system = System::<T>::new(shape, |i, j| match (is_huge[i], is_huge[j]) {
            _ if Some(i) == first_huge => T::of(f64::from(i == j)),
            (true, true) => within_range(rng, huge + if i == j { 0 } else { off }),
            (false, false) => within_range(rng, tiny + if i == j { 0 } else { off }),
            _ => T::of(0.0),
        });
        let size = |is_huge| if is_huge { T::BIG - 10 } else { 40 - T::HIGH };
        let b: Vec<T> = is_huge.iter().map(|&is_huge| T::random(rng, size(is_huge))).collect();
        judge_every_way(&system, &b);
    });
}

/// Scaling down for the second row's sum would take the third unknown to zero, and the fourth with it.
fn when_a_sum_overflows_beside_a_tiny_entry<T: Number>() {
    let [first, huge, tiny, last] =
        if T::HIGH > 127 { [1e150, 1e280, 1e-220, 1e-200] } else { [1e25, 1e35, 1e-30, 1e-25] };
    for shape in Shape::all(4) {
        let rows = [[1.0, 0.0, 0.0, 0.0], [huge, huge, 0.0, 0.0], [0.0, 0.0, tiny, 0.0], [0.0, 0.0, 1.0, last]];
        let (system, b) = (System::new(shape, |i, j| T::of(rows[i][j])), [first, 0.0, tiny, 0.0].map(T::of).to_vec());
        for (x, outcome) in system.solve_every_way(&b) {
            assert_eq!(outcome, Outcome::Unscaled);
            for (x, expected) in x.iter().zip([first, -first, 1.0, -1.0 / last]) {
                assert!((x.widen() / expected - 1.0).l1_norm() <= 2.0 * T::EPS, "{x:?} for {expected}: {shape:?}");
            }
        }
    }
}

/// The sums overflow while the scale is still positive, and the solution goes on growing after it is not.
fn when_growth_meets_huge_entries<T: Number>() {
    for_seeds(60, |rng| {
        let n = rng.usize(130..700);
        let layout = [Layout::Full { padding: 1 }, Layout::Packed, Layout::Band { kd: rng.usize(8..200), padding: 0 }];
        let shape = Shape { n, layout: layout[rng.usize(..3)], diag: Diag::NonUnit, ..Shape::random(rng) };
        let (size, gain) = (rng.i32(0..T::HIGH - 1), ldexp(f64::from(T::HIGH), rng.i64(-8..0)) as i64);
        let system = System::<T>::new(shape, |i, j| {
            let entry = T::random(rng, size);
            if i == j { T::narrow(shifted(entry.widen(), -gain)) } else { entry }
        });
        judge_every_way(&system, &(0..n).map(|_| T::random(rng, size)).collect::<Vec<_>>());
    });
}

/// A point source's solution would stick at a few subnormals. A second source starts it again.
fn when_a_solution_fades<T: Number>() {
    for_seeds(40, |rng| {
        let (kd, size) = ([1, 2, 7, 9, 20, 150][rng.usize(..6)], ldexp(1.0, rng.i64(-30..30)));
        let n = 6000;
        let shape = Shape { n, layout: Layout::Band { kd, padding: 0 }, diag: Diag::NonUnit, ..Shape::random(rng) };
        let pivot = kd as f64 * [1.05, 1.6, 40.0][rng.usize(..3)];
        let system = System::new(shape, |i, j| T::of(size * if i == j { pivot } else { -1.0 }));
        let mut b = vec![T::of(0.0); n];
        b[0] = T::of(size * pivot * ldexp(1.0, (T::LOW + 50).into()) / T::EPS);
        let second = if rng.bool() { T::LOW + rng.i32(0..40) } else { rng.i32(T::LOW..T::HIGH) };
        b[rng.usize(1..n)] = T::of(ldexp(1.0, second.into()));
        judge(&system, &b, &system.solve(&b));
    });
}

/// Only what would round to zero is dropped from a decaying solution.
fn a_subnormal_solution_is_kept<T: Number>() {
    for layout in [Layout::Packed, Layout::Band { kd: 1, padding: 0 }, Layout::Band { kd: 9, padding: 0 }] {
        for shape in Shape::orientations(400, layout) {
            let b = vec![T::of(ldexp(3.0, T::LOW.into())); 400];
            assert_eq!(System::new(shape, |i, j| T::of(f64::from(i == j))).solve(&b), (b, Outcome::Unscaled));
        }
    }
}

/// The scale is raised while the solution decays, and has to come down again, to 1 or further.
fn when_a_solution_fades_and_then_grows<T: Number>() {
    for_seeds(200, |rng| {
        let shape = Shape { n: 400, diag: Diag::NonUnit, ..Shape::random(rng) };
        let (turn, gain) = (rng.usize(140..300), T::HIGH >> rng.u32(2..8));
        let system = System::<T>::new(shape, |i, j| match i - j {
            0 => T::random(rng, if i < turn { 1 } else { -gain }),
            1 => T::random(rng, 0),
            _ => T::of(0.0),
        });
        let size = T::LOW + rng.i32(0..T::HIGH / 3);
        let b: Vec<T> = (0..shape.n).map(|i| if i < turn { T::random(rng, size) } else { T::of(0.0) }).collect();
        judge(&system, &b, &system.solve(&b));
    });
}
