//! Vector operations, once for each instruction set, and the choice among those sets.

mod arch;
#[cfg(any(target_arch = "x86_64", target_arch = "aarch64"))]
mod hardware;
mod in_order;
mod operations;
mod portable;

pub use arch::Arch;
pub(crate) use arch::with_simd;
pub use in_order::InOrder;
pub use operations::{MOST_VECTOR_LANES, Simd};
pub(crate) use operations::{inlined, vectorized};
pub use portable::Portable;
