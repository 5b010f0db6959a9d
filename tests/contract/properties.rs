//! Seeded random systems with one right-hand side.

use crate::judge::judge;
use crate::number::{C64, Number, bits, is_finite, largest, ldexp, shifted};
use crate::system::{Layout, Shape, System, Wild, for_seeds, vector};
use latrs::{Diag, Outcome, Trans, Triangular, Uplo};

mod holds {
    in_every_precision!(
        across_the_exponent_range,
        for_singular_matrices,
        scaling_b_changes_only_the_scale,
        scale_is_one_up_to_big_exactly,
        overflowing_partial_sums_leave_scale_one,
        growth_has_an_exact_exponent,
        long_bands_rescale_and_restart,
        non_finite_input_shows_in_x,
        infinite_real_pivots_give_zero,
        norms_are_the_column_sums,
        addresses_do_not_matter,
        for_columns_longer_than_the_buffer,
        when_every_rounding_falls_the_same_way,
        for_a_very_long_dot_product,
    );
}

fn across_the_exponent_range<T: Number>() {
    for_seeds(4000, |rng| {
        let system = Wild::system::<T>(Shape::random(rng), rng);
        let b = Wild::vector(system.shape.n, rng);
        judge(&system, &b, &system.solve(&b));
    });
}

fn for_singular_matrices<T: Number>() {
    for_seeds(1500, |rng| {
        let shape = Shape { diag: Diag::NonUnit, ..Shape::random(rng) };
        let mut system: System<T> = if rng.bool() { Wild::system(shape, rng) } else { System::ordinary(shape, rng) };
        for _ in 0..rng.usize(1..4) {
            let step = rng.usize(..shape.n);
            system.set(step, step, T::of(if rng.bool() { 0.0 } else { -0.0 }));
        }
        let b = Wild::vector(shape.n, rng);
        judge(&system, &b, &system.solve(&b));
    });
}

/// The overflow path must round as the fast one does, in small entries as in large ones. But where a sum overflows past
/// order 128, its terms are grouped in another way, and the answer is only right.
fn scaling_b_changes_only_the_scale<T: Number>() {
    for_seeds(1000, |rng| {
        let shape = Shape::random(rng);
        let pivot = if shape.diag == Diag::Unit { 0 } else { -rng.i32(0..40) };
        let ordinary = System::<T>::ordinary(shape, rng);
        let system = System::new(shape, |i, j| T::narrow(shifted(ordinary.get(i, j), pivot.into())));
        let b: Vec<T> = vector(rng, shape.n, 0);
        let lift = i64::from(rng.i32(T::BIG - 45..T::HIGH - 2));
        let (x, _) = system.solve(&b);
        let lifted: Vec<T> = b.iter().map(|b| T::narrow(shifted(b.widen(), lift))).collect();
        let (lifted_x, outcome) = system.solve(&lifted);
        let exponent = if let Outcome::Scaled { exponent } = outcome { exponent } else { 0 };
        let expected: Vec<T> = x.iter().map(|x| T::narrow(shifted(x.widen(), lift + exponent))).collect();
        if shape.n <= 128 || lift + 4 < T::BIG.into() {
            assert_eq!(lifted_x, expected, "{shape:?}");
        }
        judge(&system, &lifted, &(lifted_x, outcome));
    });
}

fn scale_is_one_up_to_big_exactly<T: Number>() {
    let (big, tiny) = (ldexp(1.0, T::BIG.into()), ldexp(1.0, (T::LOW + 1).into()));
    for shape in Shape::all(21) {
        let identity = System::new(shape, |i, j| T::of(f64::from(i == j)));
        let mut b = vec![T::of(big); 21];
        b[20] = T::of(tiny);
        assert_eq!(identity.solve(&b), (b.clone(), Outcome::Unscaled));
        b[13] = T::of(-big * (1.0 + T::EPS));
        let halved = b.iter().map(|b| T::narrow(b.widen() / 2.0)).collect();
        assert_eq!(identity.solve(&b), (halved, Outcome::Scaled { exponent: -1 }));
    }
}

/// Every coefficient is huge, and so is every product, but the solution is of ordinary size.
fn overflowing_partial_sums_leave_scale_one<T: Number>() {
    let huge = ldexp(1.0, T::HIGH.into());
    for shape in [2, 7, 40, 150].into_iter().flat_map(Shape::all) {
        let system = System::new(shape, |i, j| T::of(if i == 0 { 1.0 } else { f64::from(j == 0 || j == i) * huge }));
        let mut b = vec![T::of(huge); shape.n];
        b[0] = T::of(1000.0);
        let mut x = vec![T::of(-999.0); shape.n];
        x[0] = b[0];
        assert_eq!(system.solve(&b), (x, Outcome::Unscaled), "{shape:?}");
    }
}

/// Each unknown is `2^growth` times the one before.
fn growth_has_an_exact_exponent<T: Number>() {
    for_seeds(400, |rng| {
        let (shape, growth) = (Shape::random(rng), i64::from(rng.i32(1..=T::HIGH)));
        if shape.terms(1).len() < 2 {
            return;
        }
        let system = System::new(shape, |i, j| T::of(if i == j + 1 { -ldexp(1.0, growth) } else { f64::from(i == j) }));
        let b: Vec<T> = (0..shape.n).map(|i| T::of(f64::from(i == 0))).collect();
        let exponent = (i64::from(T::BIG) - growth * (shape.n as i64 - 1)).min(0);
        let (x, outcome) = system.solve(&b);
        assert_eq!(outcome, if exponent == 0 { Outcome::Unscaled } else { Outcome::Scaled { exponent } });
        for (i, x) in x.into_iter().enumerate() {
            let expected = T::of(ldexp(1.0, growth * i as i64 + exponent));
            // Entries that are more than the whole positive range below the largest may be lost.
            assert!(x == expected || x == T::of(0.0) && expected.widen().re < 1.0, "{shape:?}: {x:?} at {i}");
        }
    });
}

fn long_bands_rescale_and_restart<T: Number>() {
    let (n, rng) = (30_000, &mut fastrand::Rng::with_seed(1));
    for shape in [2, 9].into_iter().flat_map(|kd| Shape::orientations(n, Layout::Band { kd, padding: 0 })) {
        let mut system = System::new(shape, |i, j| T::random(rng, if i == j { -20 } else { 0 }));
        let b = vector(rng, n, 0);
        let answer = system.solve(&b);
        assert!(matches!(answer.1, Outcome::Scaled { exponent } if exponent < -15 * n as i64));
        judge(&system, &b, &answer);
        (0..n / 2).step_by(3).for_each(|step| system.set(step, step, T::of(0.0)));
        judge(&system, &b, &system.solve(&b));
    }
}

fn non_finite_input_shows_in_x<T: Number>() {
    for_seeds(3000, |rng| {
        let shape = Shape::random(rng);
        let mut system: System<T> = if rng.bool() { Wild::system(shape, rng) } else { System::ordinary(shape, rng) };
        let mut b = if rng.bool() { Wild::vector(shape.n, rng) } else { vec![T::of(0.0); shape.n] };
        let i = rng.usize(..shape.n);
        let j = rng.usize(shape.terms(i));
        let in_b = rng.u8(..3) == 0 || i == j && shape.diag == Diag::Unit;
        let bad = if i == j && !in_b { f64::NAN } else { [f64::NAN, f64::INFINITY, f64::NEG_INFINITY][rng.usize(..3)] };
        let other = f64::from(rng.bool());
        let bad = T::narrow(if T::HAS_IMAGINARY && rng.bool() { C64::new(other, bad) } else { C64::new(bad, other) });
        if in_b {
            b[i] = bad
        } else {
            system.set(i, j, bad)
        }
        for (x, outcome) in system.solve_every_way(&b) {
            assert!(outcome == Outcome::Unscaled && !x.iter().all(is_finite), "{shape:?}: {outcome:?}");
        }
    });
}

/// A complex one counts as a NaN.
fn infinite_real_pivots_give_zero<T: Number>() {
    for_seeds(300, |rng| {
        let shape = Shape { diag: Diag::NonUnit, ..Shape::random(rng) };
        let (mut system, step) = (System::<T>::ordinary(shape, rng), rng.usize(..shape.n));
        let size = if rng.bool() { 0 } else { T::HIGH };
        let mut b: Vec<T> = vector(rng, shape.n, size);
        system.set(step, step, T::narrow(C64::new(f64::INFINITY, f64::from(rng.bool()))));
        if T::HAS_IMAGINARY {
            let shows = |(x, outcome): &(Vec<T>, Outcome)| *outcome == Outcome::Unscaled && !is_finite(&x[step]);
            return assert!(system.solve_every_way(&b).iter().all(shows), "{shape:?}");
        }
        let answer = system.solve(&b);
        assert_eq!(answer.0[step], T::of(0.0));
        // The rest is the solution of the system in which that unknown is simply zero.
        shape.terms(step).for_each(|j| system.set(step, j, T::of(f64::from(j == step))));
        b[step] = T::of(0.0);
        judge(&system, &b, &answer);
    });
}

fn norms_are_the_column_sums<T: Number>() {
    for_seeds(500, |rng| {
        let system = Wild::system::<T>(Shape::random(rng), rng);
        let n = system.shape.n;
        let (mut expected, mut norms) = (vec![0.0; n], vec![T::Real::default(); n]);
        for i in 0..n {
            for j in system.shape.terms(i).filter(|&j| j < i) {
                expected[system.shape.place(i, j).1] += system.get(i, j).l1_norm();
            }
        }
        system.view().column_norms(&mut norms).unwrap();
        for (norm, expected) in norms.into_iter().zip(expected) {
            let (norm, expected) = (norm.into().clamp(0.0, T::LARGEST), expected.min(T::LARGEST));
            assert!((norm - expected).abs() <= 2.0 * n as f64 * T::EPS * expected, "{norm} for {expected}");
        }
    });
}

fn addresses_do_not_matter<T: Number>() {
    for_seeds(300, |rng| {
        let system = System::<T>::ordinary(Shape::random(rng), rng);
        let b: Vec<T> = vector(rng, system.shape.n, 0);
        let (expected, _) = system.solve(&b);
        assert!(largest(expected.iter().map(|x| x.widen())) > 0.0);
        let [a_shift, x_shift] = [rng.usize(1..16), rng.usize(1..16)];
        let a = [vec![T::of(f64::NAN); a_shift], system.stored.clone()].concat();
        let mut x = [vec![T::of(f64::NAN); x_shift], system.reordered(&b)].concat();
        let _ = system.view_of(&a[a_shift..]).solve(system.shape.trans, &mut x[x_shift..]).unwrap();
        assert_eq!(bits(&system.reordered(&x[x_shift..])), bits(&expected));
    });
}

/// Without transpose, the equations beyond a 32 KB buffer are updated in passes of their own.
fn for_columns_longer_than_the_buffer<T: Number>() {
    let n = 32768 / size_of::<T>() + 203;
    for_seeds(if n > 5000 { 2 } else { 4 }, |rng| {
        let layout =
            [Layout::Full { padding: 1 }, Layout::Packed, Layout::Band { kd: n - 150, padding: 1 }][rng.usize(..3)];
        let shape = Shape { n, layout, trans: Trans::No, ..Shape::random(rng) };
        let (mut system, b) = (System::<T>::ordinary(shape, rng), vector(rng, n, T::BIG - 9));
        judge(&system, &b, &system.solve(&b));
        // A product that overflows there alone.
        let (i, j) = (n - 160 + rng.usize(..10), rng.usize(..20));
        system.set(i, j, T::random(rng, T::HIGH / 2));
        judge(&system, &b, &system.solve(&b));
        system.set(i, j, T::of(f64::INFINITY));
        let (x, outcome) = system.solve(&b);
        assert!(outcome == Outcome::Unscaled && !is_finite(&x[i]));
    });
}

/// One running sum per equation would miss the residual bound here, as the reference does.
fn when_every_rounding_falls_the_same_way<T: Number>() {
    let n = 2000;
    for shape in Shape::orientations(n, Layout::Full { padding: 0 }).step_by(4) {
        // Equal terms, and terms of which four or eight together are just under half an ulp.
        for term in [0.7 / 256.0, 0.12 * T::EPS, 0.06 * T::EPS].map(T::of) {
            let system = System::new(shape, |i, j| if i == j { T::of(1.0) } else { term });
            let row_sums = (0..n).map(|i| T::narrow((term.widen() * i as f64 + 1.0) * 1.25)).collect::<Vec<_>>();
            for answer in system.solve_every_way(&row_sums) {
                judge(&system, &row_sums, &answer);
            }
        }
    }
}

/// The last equation has 20,000 terms. Each run of them is just under half an ulp of its right-hand side.
fn for_a_very_long_dot_product<T: Number>() {
    let n = 20_000;
    // Its pages of zeros are never written, and so take no memory.
    let mut packed: Vec<T> = bytemuck::zeroed_vec(n * (n + 1) / 2);
    for terms_in_run in [64.0, 128.0, 256.0, 512.0] {
        let term = T::of(0.49 * T::EPS / terms_in_run);
        packed[n * (n - 1) / 2..].fill(term);
        let mut x = vec![T::of(1.0); n];
        x[n - 1] = T::of(1.25);
        let a = Triangular::packed(Uplo::Upper, Diag::Unit, n, &packed).unwrap();
        assert_eq!(a.solve(Trans::Transpose, &mut x), Ok(Outcome::Unscaled));
        let error = (x[n - 1].widen() - 1.25 + term.widen() * (n - 1) as f64).l1_norm();
        assert!(error <= 30.0 * T::EPS, "{} eps with runs of {terms_in_run}", error / T::EPS);
    }
}
