//! Many right-hand sides.

use crate::judge::judge;
use crate::number::{Number, bits, ldexp};
use crate::system::{ENOUGH_FOR_BLOCKS, Layout, Shape, System, Wild, for_seeds, vector};
use fastrand::Rng;
use latrs::Diag;

mod holds {
    in_every_precision!(
        for_each_column,
        across_blocks,
        when_columns_overflow_at_different_rows,
        columns_do_not_affect_each_other,
        few_columns_keep_the_bound_on_long_sums,
        one_of_a_few_columns_may_decay_or_overflow,
        one_column_is_the_single_solve
    );
}

fn column_count(rng: &mut Rng) -> usize {
    if rng.u8(..12) == 0 { [0, 31, 32, 33, 101, 128, 129, 260][rng.usize(..8)] } else { rng.usize(1..10) }
}

fn judge_all<T: Number>(system: &System<T>, columns: &[Vec<T>]) {
    columns.iter().zip(system.solve_many(columns)).for_each(|(b, answer)| judge(system, b, &answer));
}

fn for_each_column<T: Number>() {
    for_seeds(400, |rng| {
        let shape = Shape::random(rng);
        let mut system: System<T> = if rng.bool() { Wild::system(shape, rng) } else { System::ordinary(shape, rng) };
        if shape.diag == Diag::NonUnit && rng.u8(..8) == 0 {
            let step = rng.usize(..shape.n);
            system.set(step, step, T::of(0.0));
        }
        judge_all(&system, &(0..column_count(rng)).map(|_| Wild::vector(shape.n, rng)).collect::<Vec<_>>());
    });
}

/// Orders past each depth at which the blocked solve starts a new pass.
fn across_blocks<T: Number>() {
    let rng = &mut Rng::with_seed(1);
    for (n, count) in [(49, 5), (145, 70), (295, 67), (1165, 5), (137, 2), (270, 3), (1165, 4)] {
        for shape in Shape::orientations(n, Layout::Full { padding: 1 }) {
            let system = System::<T>::ordinary(shape, rng);
            judge_all(&system, &(0..count).map(|_| vector(rng, n, 0)).collect::<Vec<_>>());
        }
    }
}

/// Each column rescales on its own schedule, over several passes, and is the same in any company.
fn when_columns_overflow_at_different_rows<T: Number>() {
    for_seeds(24, |rng| {
        let (n, count) = (rng.usize(150..420), [2, 3, 4, 5, 19, 37][rng.usize(..6)]);
        let shape = Shape { n, layout: Layout::Full { padding: 1 }, diag: Diag::NonUnit, ..Shape::random(rng) };
        let gain = T::HIGH >> rng.u32(0..10);
        let system = System::<T>::new(shape, |i, j| T::random(rng, if i == j { -gain } else { -2 }));
        let mut column = || {
            let (zeros, size) = (rng.usize(..n), rng.i32(-T::HIGH..T::BIG));
            [vec![T::of(0.0); zeros], vector(rng, n - zeros, size)].concat()
        };
        let mut columns: Vec<Vec<T>> = (0..count).map(|_| column()).collect();
        let answers = system.solve_many(&columns);
        columns.iter().zip(&answers).for_each(|(b, answer)| judge(&system, b, answer));
        columns[1..].fill(vec![T::of(0.0); n]);
        assert_eq!(system.solve_many(&columns)[0], answers[0]);
    });
}

fn columns_do_not_affect_each_other<T: Number>() {
    for_seeds(200, |rng| {
        let shape = Shape { layout: Layout::Full { padding: 1 }, ..Shape::random(rng) };
        let system = System::<T>::ordinary(shape, rng);
        let mut columns: Vec<Vec<T>> = (0..column_count(rng) + if rng.bool() { 2 } else { ENOUGH_FOR_BLOCKS })
            .map(|_| vector(rng, shape.n, 0))
            .collect();
        let before = system.solve_many(&columns);
        let hard = rng.usize(..columns.len());
        columns[hard].fill(T::of([f64::NAN, f64::INFINITY, T::LARGEST][rng.usize(..3)]));
        for (j, (before, after)) in before.into_iter().zip(system.solve_many(&columns)).enumerate() {
            // The single-vector solver rounds differently, so equal bits also show the same path.
            assert_eq!((bits(&before.0), before.1) == (bits(&after.0), after.1), j != hard);
        }
    });
}

/// Four or eight terms together are just under half an ulp, so one running sum would lose them all.
fn few_columns_keep_the_bound_on_long_sums<T: Number>() {
    let n = 2000;
    for (shape, count) in
        Shape::orientations(n, Layout::Full { padding: 0 }).step_by(3).zip([2, 3, 4].into_iter().cycle())
    {
        let term = T::of(0.06 * T::EPS);
        let system = System::new(shape, |i, j| if i == j { T::of(1.0) } else { term });
        let row_sums: Vec<T> = (0..n).map(|i| T::narrow((term.widen() * i as f64 + 1.0) * 1.25)).collect();
        judge_all(&system, &vec![row_sums; count]);
    }
}

/// Such a column is solved again by itself, which keeps it out of the subnormals. Its neighbours do not notice.
fn one_of_a_few_columns_may_decay_or_overflow<T: Number>() {
    for_seeds(24, |rng| {
        let n = rng.usize(280..420);
        let shape = Shape { n, layout: Layout::Full { padding: 1 }, diag: Diag::NonUnit, ..Shape::random(rng) };
        let system = System::<T>::new(shape, |i, j| T::of([1.0, -0.97, 0.0][(i - j).min(2)]));
        let mut columns: Vec<Vec<T>> = (0..rng.usize(2..5)).map(|_| vector(rng, n, 0)).collect();
        let before = system.solve_many(&columns);
        let hard = rng.usize(..columns.len());
        columns[hard].fill(T::of(0.0));
        let (step, size) = if rng.bool() { (0, 6 - T::HIGH) } else { (rng.usize(..n), T::HIGH) };
        columns[hard][step] = T::of(ldexp(1.0, size.into()));
        for (j, answer) in system.solve_many(&columns).into_iter().enumerate() {
            judge(&system, &columns[j], &answer);
            assert_eq!(answer == before[j], j != hard);
        }
    });
}

fn one_column_is_the_single_solve<T: Number>() {
    for_seeds(100, |rng| {
        let system = Wild::system::<T>(Shape::random(rng), rng);
        let b = Wild::vector(system.shape.n, rng);
        assert_eq!(vec![system.solve(&b)], system.solve_many(&[b]));
    });
}
