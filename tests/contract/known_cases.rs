//! Inputs that reference LAPACK gets or got wrong, in every precision, storage and orientation.

use crate::judge::judge;
use crate::number::{C64, Number, ldexp};
use crate::system::{Layout, Shape, System};
use latrs::{Diag, Outcome, Trans, Triangular, Uplo};

mod holds {
    in_every_precision!(
        when_every_entry_is_the_largest_number,
        when_the_matrix_is_empty,
        when_the_scale_is_tiny_but_not_zero,
        for_null_vectors_past_the_32nd_column,
        for_a_long_narrow_band,
    );
}

fn when_every_entry_is_the_largest_number<T: Number>() {
    for shape in Shape::all(3) {
        let system = System::new(shape, |_, _| T::of(T::LARGEST));
        let b = [T::LARGEST, 0.0, T::LARGEST].map(T::of);
        let expected = ([1.0, -1.0, 1.0].map(T::of).to_vec(), Outcome::Unscaled);
        assert_eq!(system.solve_every_way(&b), vec![expected; 3]);
        let mut norms = [T::Real::default(); 3];
        system.view().column_norms(&mut norms).unwrap();
        if shape.uplo == Uplo::Lower {
            norms.reverse();
        }
        assert_eq!(norms.map(Into::into), [0.0, T::LARGEST, f64::INFINITY]);
    }
}

fn when_the_matrix_is_empty<T: Number>() {
    for uplo in [Uplo::Upper, Uplo::Lower] {
        let diag = Diag::NonUnit;
        for a in [
            Triangular::<T>::full(uplo, diag, 0, &[], 0),
            Triangular::packed(uplo, diag, 0, &[]),
            Triangular::band(uplo, diag, 0, 3, &[], 4),
        ] {
            assert_eq!(a.unwrap().solve(Trans::No, &mut []), Ok(Outcome::Unscaled));
            let mut outcomes = [Outcome::Singular; 2];
            a.unwrap().solve_many(Trans::Transpose, &mut [], 5, &mut outcomes).unwrap();
            assert_eq!(outcomes, [Outcome::Unscaled; 2]);
        }
    }
}

fn when_the_scale_is_tiny_but_not_zero<T: Number>() {
    let pivot = T::of(if T::HIGH > 127 { 1e-200 } else { 1e-25 });
    for shape in Shape::all(3) {
        let system = System::new(shape, |i, j| if i == j { pivot } else { T::of(f64::from(i == j + 1)) });
        let (x, outcome) = system.solve(&[1.0, 0.0, 0.0].map(T::of));
        // The solution is (1 / p, -1 / p^2, 1 / p^3), so each entry times -p is the one before.
        let (pivot, scale) = (pivot.widen().re, outcome.scale::<T>().widen().re);
        assert!(scale > 0.0);
        let ratios = [
            x[0].widen() / scale * pivot,
            x[1].widen() / x[0].widen().re * -pivot,
            x[2].widen() / x[1].widen().re * -pivot,
        ];
        assert!(ratios.iter().all(|ratio| (ratio - C64::from(1.0)).l1_norm() < 4.0 * T::EPS), "{ratios:?}");
    }
}

fn for_null_vectors_past_the_32nd_column<T: Number>() {
    for shape in Shape::all(40) {
        let first = shape.unknown(0);
        let system = System::new(shape, |i, j| T::of(f64::from(i == j && i != first)));
        let e1: Vec<T> = (0..40).map(|step| T::of(f64::from(step == first))).collect();
        assert_eq!(system.solve_many(&vec![vec![T::of(1.0); 40]; 33]), vec![(e1, Outcome::Singular); 33]);
    }
}

fn for_a_long_narrow_band<T: Number>() {
    let rng = &mut fastrand::Rng::with_seed(1);
    for shape in Shape::orientations(20_000, Layout::Band { kd: 2, padding: 0 }) {
        let system = System::new(shape, |i, j| T::of(if i == j { 1.5 } else { 1.4 * rng.f64() - 0.7 }));
        let b = vec![T::of(1.0); shape.n];
        let answer = system.solve(&b);
        assert_eq!(answer.1, Outcome::Unscaled);
        judge(&system, &b, &answer);
    }
}

#[test]
fn the_exponent_survives_where_the_scale_underflows() {
    let mut x = [f64::MAX];
    let outcome = Triangular::packed(Uplo::Upper, Diag::NonUnit, 1, &[ldexp(1.0, -1074)])
        .unwrap()
        .solve(Trans::No, &mut x)
        .unwrap();
    assert_eq!(
        (x[0], outcome, outcome.scale::<f64>()),
        (ldexp(f64::MAX, -54), Outcome::Scaled { exponent: -1128 }, 0.0)
    );
    assert_eq!(Outcome::Scaled { exponent: -1074 }.scale::<f64>(), 5e-324);
    assert_eq!(Outcome::Scaled { exponent: -150 }.scale::<f32>(), 0.0);
}
