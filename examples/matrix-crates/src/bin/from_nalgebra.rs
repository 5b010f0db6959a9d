//! nalgebra stores a matrix column by column with no padding, as LAPACK does. Generic code can name both crates' traits.

use latrs::{Complex, Diag, Error, Norm, Outcome, Scalar, Schur, Sign, Trans, Triangular, Uplo};
use nalgebra::{ComplexField, DMatrix, DVector};

fn solve<T: Scalar + ComplexField>() -> Result<(), Error> {
    let number = |value: f64| T::from_real(nalgebra::convert(value)).conjugate();
    let a = DMatrix::from_row_slice(2, 2, &[2.0, 1.0, 0.0, 4.0].map(number));
    let b = DVector::from_row_slice(&[4.0, 8.0].map(number));

    let mut x = b.clone();
    let upper = Triangular::full(Uplo::Upper, Diag::NonUnit, a.nrows(), a.as_slice(), a.nrows())?;
    assert_eq!(upper.solve(Trans::No, x.as_mut_slice())?, Outcome::Unscaled);
    assert_eq!(&a * x, b);
    assert!((upper.rcond(Norm::One).into() - 0.4).abs() < 1e-6);

    // A X + X A = 2 A has the identity for its solution.
    let mut x = &a + &a;
    let schur = Schur::new(Trans::No, a.nrows(), a.as_slice(), a.nrows())?;
    assert_eq!(schur.solve_sylvester(Sign::Plus, &schur, x.as_mut_slice(), a.nrows())?.exponent, 0);
    assert_eq!(x, DMatrix::identity(2, 2));
    Ok(())
}

fn main() -> Result<(), Error> {
    solve::<f32>()?;
    solve::<Complex<f64>>()
}
