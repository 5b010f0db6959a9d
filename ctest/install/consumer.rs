//! A Rust user's program, built against the packaged crate and against a git URL.

use latrs::{Diag, Outcome, Trans, Triangular, Uplo};

fn main() -> Result<(), latrs::Error> {
    let mut x = [4.0, 8.0];
    let outcome = Triangular::packed(Uplo::Upper, Diag::NonUnit, 2, &[2.0, 1.0, 4.0])?.solve(Trans::No, &mut x)?;
    assert_eq!((outcome, x), (Outcome::Unscaled, [1.0, 2.0]));
    Ok(())
}
