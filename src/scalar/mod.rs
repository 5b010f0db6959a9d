//! The four element types. A complex number is a pair of reals; a real has no second part.

mod divide;
mod element;
mod instructions;
mod real;
mod traits;
mod wide;

pub use divide::divide;
pub use instructions::{Fusion, Instructions};
pub use traits::{Element, Real};
pub use wide::Wide;
