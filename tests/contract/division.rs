//! Complex division, as a solve of order 1.

use crate::number::{C64, Number, largest, ldexp, shifted};
use crate::system::{Wild, for_seeds};
use latrs::{Complex, Diag, Outcome, Trans, Triangular, Uplo};

/// The scaled quotient, and its scale's exponent.
fn divide<T: Number>(t: T, pivot: T) -> (C64, i64) {
    let mut x = [t];
    match Triangular::packed(Uplo::Upper, Diag::NonUnit, 1, &[pivot]).unwrap().solve(Trans::No, &mut x).unwrap() {
        Outcome::Unscaled => (x[0].widen(), 0),
        Outcome::Scaled { exponent } => (x[0].widen(), exponent),
        Outcome::Singular => panic!("{pivot:?} is not zero"),
    }
}

fn is_accurate<T: Number>() {
    for_seeds(50_000, |rng| {
        let (t, pivot): (T, T) = (Wild::new::<T>(rng).nonzero(rng), Wild::new::<T>(rng).nonzero(rng));
        let (quotient, exponent) = divide(t, pivot);
        let [t_size, pivot_size] = [t, pivot].map(|z| i64::from(libm::ilogb(largest([z.widen()]))));
        let near_one = shifted(t.widen(), -t_size) / shifted(pivot.widen(), -pivot_size);
        let expected = shifted(near_one, t_size - pivot_size + exponent);
        let allowed = 4.0 * T::EPS * largest([expected]) + ldexp(1.0, T::LOW.into());
        assert!(largest([quotient - expected]) <= allowed && !quotient.is_nan(), "{t:?} / {pivot:?} gave {quotient:?}");
    });
}

#[test]
fn quotients_are_accurate_across_the_range() {
    is_accurate::<Complex<f32>>();
    is_accurate::<Complex<f64>>();
}

/// Parts are powers of two, given by their exponents. Each quotient has one part far below the other.
#[test]
fn a_small_part_of_the_quotient_is_not_lost() {
    let power = |re, im| C64::new(ldexp(1.0, re), ldexp(1.0, im));
    for (t, pivot, expected) in [
        (power(1023, -1023), power(677, -677), power(346, -1008).conj()),
        (
            power(-347, -54),
            power(-1037, -1058),
            C64::new(ldexp(1.0, 962) - ldexp(1.0, 920), ldexp(1.0, 983) - ldexp(1.0, 941)),
        ),
        (power(0, 0), power(0, 1023), power(-1023, -1023).conj()),
        (power(-600, -1000), power(-300, -900), power(-300, -700)),
    ] {
        let (quotient, exponent) = divide(t, pivot);
        let quotient = shifted(quotient, -exponent);
        assert!(
            (quotient.re / expected.re - 1.0).abs() < 1e-15 && (quotient.im / expected.im - 1.0).abs() < 1e-15,
            "{quotient:?}"
        );
    }
}
