//! The safe API: slices become checked views here.

mod condition;
mod eigenvectors;
mod error;
mod outcome;
mod scalar;
mod sylvester;
mod triangular;

pub use condition::Lu;
pub use error::Error;
pub use outcome::Outcome;
pub use scalar::Scalar;
pub use sylvester::{Schur, SylvesterOutcome};
pub use triangular::Triangular;
