//! Wrong shapes are errors, and the shortest right ones are accepted.

use latrs::Diag::NonUnit;
use latrs::Error::{LeadingDimension, TooShort, VectorLength};
use latrs::Uplo::{Lower, Upper};
use latrs::{Outcome, Trans, Triangular};

const ONES: [f64; 20] = [1.0; 20];

#[test]
fn each_storage_needs_its_last_diagonal_entry_and_no_more() {
    let check = |needed: usize, view: &dyn Fn(&'static [f64]) -> Result<Triangular<'static, f64>, latrs::Error>| {
        assert!(view(&ONES[..needed]).is_ok());
        assert_eq!(view(&ONES[..needed - 1]).unwrap_err(), TooShort { needed, found: needed - 1 });
    };
    check(13, &|data| Triangular::full(Upper, NonUnit, 3, data, 5));
    check(6, &|data| Triangular::packed(Lower, NonUnit, 3, data));
    check(11, &|data| Triangular::band(Upper, NonUnit, 3, 2, data, 4));
    check(9, &|data| Triangular::band(Lower, NonUnit, 3, 2, data, 4));
}

#[test]
fn leading_dimensions_must_hold_a_column() {
    assert_eq!(Triangular::full(Upper, NonUnit, 3, &ONES, 2).unwrap_err(), LeadingDimension { needed: 3, found: 2 });
    assert_eq!(Triangular::band(Upper, NonUnit, 3, 2, &ONES, 2).unwrap_err(), LeadingDimension { needed: 3, found: 2 });
}

#[test]
fn sizes_that_overflow_are_errors() {
    let (huge, too_short) = (usize::MAX, TooShort { needed: usize::MAX, found: 20 });
    assert_eq!(Triangular::full(Upper, NonUnit, 3, &ONES, huge / 2 + 1).unwrap_err(), too_short);
    assert_eq!(Triangular::packed(Upper, NonUnit, huge, &ONES).unwrap_err(), too_short);
    assert_eq!(Triangular::band(Upper, NonUnit, 2, huge - 1, &ONES, huge).unwrap_err(), too_short);
    assert!(Triangular::band(Upper, NonUnit, 1, huge, &ONES, huge).is_err());
    // With one column the leading dimension is never used.
    let mut x = [3.0, 4.0];
    let a = Triangular::full(Lower, NonUnit, 1, &[2.0], huge).unwrap();
    a.solve_many(Trans::No, &mut x, 1, &mut [Outcome::Unscaled; 2]).unwrap();
    assert_eq!((a.solve(Trans::No, &mut x[..1]), x), (Ok(Outcome::Unscaled), [0.75, 2.0]));
}

#[test]
fn vectors_must_fit_the_matrix() {
    let a = Triangular::packed(Upper, NonUnit, 3, &ONES).unwrap();
    let (mut x, outcomes) = ([5.0; 6], &mut [Outcome::Unscaled; 2]);
    assert_eq!(a.solve(Trans::No, &mut x), Err(VectorLength { needed: 3, found: 6 }));
    assert_eq!(a.column_norms(&mut x[..2]), Err(VectorLength { needed: 3, found: 2 }));
    assert_eq!(a.solve_many(Trans::No, &mut x, 2, outcomes), Err(LeadingDimension { needed: 3, found: 2 }));
    let error = a.solve_many(Trans::No, &mut x, 4, outcomes).unwrap_err();
    assert_eq!(error.to_string(), "slice has 6 entries, but the matrix needs 7");
    assert_eq!(x, [5.0; 6]);
}
