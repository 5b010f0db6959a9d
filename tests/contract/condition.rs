//! The estimates of condition numbers. The C harness holds them to the reference's.

use crate::number::{C64, Number, larger, largest, ldexp, shifted};
use crate::system::{Layout, Shape, System, Wild, for_seeds};
use latrs::{Diag, Error, Lu, Norm, Trans};

mod holds {
    in_every_precision!(for_triangles_at_any_scale, for_wild_triangles);
}

/// From the whole inverse, a column at a time.
fn true_rcond<T: Number>(system: &System<T>, norm: Norm) -> f64 {
    let (n, modulus) = (system.shape.n, |z: C64| z.re.hypot(z.im));
    let (mut sums, mut inverse_sums) = (vec![0.0; n], vec![0.0; n]);
    for j in 0..n {
        let (column, _) = system.solve(&(0..n).map(|i| T::of(f64::from(i == j))).collect::<Vec<_>>());
        for (i, entry) in column.into_iter().enumerate() {
            let line = if norm == Norm::One { j } else { i };
            sums[line] += if system.shape.terms(i).contains(&j) { modulus(system.get(i, j)) } else { 0.0 };
            inverse_sums[line] += modulus(entry.widen());
        }
    }
    1.0 / sums.into_iter().fold(0.0, larger) / inverse_sums.into_iter().fold(0.0, larger)
}

fn for_triangles_at_any_scale<T: Number>() {
    for_seeds(200, |rng| {
        let shape = Shape { trans: Trans::No, ..Shape::random(rng) };
        let (system, norm) = (System::<T>::ordinary(shape, rng), if rng.bool() { Norm::One } else { Norm::Infinity });
        let (rcond, truth): (f64, _) = (system.view().rcond(norm).into(), true_rcond(&system, norm));
        assert!((1.0 - 100.0 * T::EPS..3.0).contains(&(rcond / truth)), "{rcond} for {truth}: {shape:?}");
        for bits in [T::HIGH, 14 - T::HIGH].into_iter().filter(|_| shape.diag == Diag::NonUnit) {
            let scaled = System::new(shape, |i, j| T::narrow(shifted(system.get(i, j), bits.into())));
            assert!((scaled.view().rcond(norm).into() / rcond - 1.0).abs() <= 100.0 * T::EPS, "{bits}: {shape:?}");
        }
    });
}

/// The truth is at most the least pivot over the largest entry, and near that if the diagonal dominates.
fn for_wild_triangles<T: Number>() {
    for_seeds(1000, |rng| {
        let shape = Shape { trans: Trans::No, ..Shape::random(rng) };
        let wild = Wild::system::<T>(shape, rng);
        let rcond: f64 = wild.view().rcond(Norm::One).into();
        assert!((0.0..=1.0 + 100.0 * T::EPS).contains(&rcond), "{rcond}");

        let size = |i: usize, j: usize| largest([wild.get(i, j)]);
        let pivots = || (0..shape.n).map(|i| size(i, i));
        let least = pivots().fold(f64::INFINITY, f64::min);
        let others = (0..shape.n).flat_map(|i| shape.terms(i).filter(move |&j| j < i).map(move |j| size(i, j)));
        let other = others.fold(0.0, larger);
        let ratio = least / pivots().fold(other, larger);
        let least_normal = ldexp(1.0, (1 - T::HIGH).into());
        assert!(rcond <= 10.0 * shape.n as f64 * ratio + least_normal, "{rcond} for {ratio}: {shape:?}");
        if least >= least_normal && other <= least / 4.0 / shape.n as f64 {
            assert!(rcond >= ratio / 4.0 - least_normal, "{rcond} for {ratio}: {shape:?}");
        }
    });
}

/// The matrix with 2 on its diagonal and -1 beside it has norm 4, and for odd `n` its inverse has
/// norm `(n + 1)^2 / 8`. The inverse is positive, so the estimate is exact.
#[test]
fn factors_of_the_second_difference() {
    let (n, pivot) = (41, |j: usize| (j + 2) as f64 / (j + 1) as f64);
    let check =
        |rcond: Result<f64, Error>| assert!((rcond.unwrap() * 42.0 * 42.0 / 2.0 - 1.0).abs() < 1e-12, "{rcond:?}");
    let lu = |i: usize, j: usize| match i as isize - j as isize {
        -1 => -1.0,
        0 => pivot(j),
        1 => -1.0 / pivot(j),
        _ => 0.0,
    };
    let full: Vec<f64> = (0..n * n).map(|at| lu(at % n, at / n)).collect();
    let band: Vec<f64> = (0..n).flat_map(|j| [0.0, -1.0, lu(j, j), lu(j + 1, j)]).collect();
    let pivots: Vec<i32> = (1..=n as i32).collect();
    for norm in [Norm::One, Norm::Infinity] {
        check(Lu::full(n, &full, n).unwrap().rcond(norm, 4.0));
        check(Lu::band(n, 1, 1, &band, 4, &pivots).unwrap().rcond(norm, 4.0));
    }
    for shape in Shape::all(n).chain(Shape::orientations(n, Layout::Band { kd: 1, padding: 0 })) {
        // A factor's equations run forward, for U^H and for L.
        if shape.unknown(0) == 0 {
            let factor = System::new(shape, |i, j| if i == j { pivot(j).sqrt() } else { lu(i, j) * pivot(j).sqrt() });
            check(factor.view().cholesky_rcond(4.0));
        }
    }
}

#[test]
fn arguments_are_checked() {
    let (data, tiny) = ([1.0; 8], -ldexp(1.0, -1074));
    let band = |ldab, len: usize, pivots| Lu::band(2, 1, 1, &data[..len], ldab, pivots).map(drop);
    assert_eq!(band(4, 7, &[2, 2]), Ok(()));
    assert_eq!(band(3, 7, &[2, 2]), Err(Error::LeadingDimension { needed: 4, found: 3 }));
    assert_eq!(band(4, 6, &[2, 2]), Err(Error::TooShort { needed: 7, found: 6 }));
    assert_eq!(band(4, 7, &[2]), Err(Error::VectorLength { needed: 2, found: 1 }));
    assert_eq!(band(4, 7, &[0, 2]), Err(Error::Pivot { index: 0 }));
    assert_eq!(band(4, 7, &[1, 3]), Err(Error::Pivot { index: 1 }));
    assert_eq!(Lu::full(2, &data, 2).unwrap().rcond(Norm::One, tiny), Err(Error::NegativeNorm));
    assert_eq!(Lu::<f64>::band(0, 2, 2, &[], 7, &[]).unwrap().rcond(Norm::One, 0.0), Ok(1.0));
}

#[test]
fn generic_code_can_use_an_estimate() {
    fn verdict<T: latrs::Scalar>(pivot: T) -> String {
        let rcond = latrs::Triangular::packed(latrs::Uplo::Upper, Diag::NonUnit, 1, &[pivot]).unwrap().rcond(Norm::One);
        if rcond < 1e-6.into() { "singular".to_owned() } else { format!("{}", rcond + rcond) }
    }
    assert_eq!([verdict(4f32), verdict(C64::new(0.0, 0.0))], ["2", "singular"]);
}
