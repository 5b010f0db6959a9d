//! faer pads its own matrices' columns, and does not lend them as one slice. So the memory here is a `Vec`, and faer
//! works on a view of it.

use faer::{MatMut, MatRef, mat};
use latrs::{Diag, Error, Outcome, Trans, Triangular, Uplo};

fn main() -> Result<(), Error> {
    let n = 2;
    let mut a = vec![0.0; n * n];
    MatMut::from_column_major_slice_mut(&mut a, n, n).copy_from(mat![[2.0, 1.0], [0.0, 4.0]]);
    let b = mat![[4.0], [8.0]];

    // A single column is contiguous, even in a matrix that faer owns.
    let mut x = b.clone();
    let upper = Triangular::full(Uplo::Upper, Diag::NonUnit, n, &a, n)?;
    assert_eq!(upper.solve(Trans::No, x.col_as_slice_mut(0))?, Outcome::Unscaled);
    assert_eq!(MatRef::from_column_major_slice(&a, n, n) * x, b);
    Ok(())
}
