//! ndarray stores a matrix row by row. Read as columns, that is its transpose. So name the other triangle, and ask for
//! the transposed solve: nothing is copied.

use latrs::{Diag, Error, Outcome, Trans, Triangular, Uplo};
use ndarray::array;

fn main() -> Result<(), Error> {
    let upper = array![[2.0, 1.0], [0.0, 4.0]];
    let b = array![4.0, 8.0];

    let rows = upper.as_slice().expect("it is in row-major order");
    let transpose = Triangular::full(Uplo::Lower, Diag::NonUnit, upper.nrows(), rows, upper.ncols())?;
    let mut x = b.clone();
    assert_eq!(transpose.solve(Trans::Transpose, x.as_slice_mut().expect("it is contiguous"))?, Outcome::Unscaled);
    assert_eq!(upper.dot(&x), b);
    Ok(())
}
