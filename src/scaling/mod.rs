//! Keeping a solution in range. A solver holds it times `2^exponent`, its *working scale*, and lowers the exponent as
//! entries grow.
//!
//! [`SolutionLimits`] says when and how far, and a [`Rescaling`] carries it out. Three policies are built on those two:
//!
//! | policy | one scale for | it differs because |
//! |---|---|---|
//! | [`VectorScale`] | a vector | a long band must not be rescaled from end to end each time |
//! | [`LaneScales`] | each vector lane | one right-hand side must not affect another |
//! | [`MatrixScale`] | a whole matrix | xTRSYL has one SCALE, which must be 1 for any representable solution |
//!
//! An eigenvector has no SCALE, since it is normalised at the end. It follows [`EigenvectorLimits`] instead.

mod deferred;
mod eigenvector_limits;
mod lane_rescaling;
mod one_matrix;
mod one_vector;
mod per_lane;
mod rescaling;
mod solution_limits;
mod status;

pub use deferred::DeferredRescalings;
pub use eigenvector_limits::{EigenvectorLimits, quotient_exponent};
pub use lane_rescaling::{LaneRescaling, LaneRow, LaneSet, MOST_LANES};
pub use one_matrix::{MatrixScale, Retries, scale_to_big, settle_matrix};
pub use one_vector::{BlockScale, VectorScale};
pub use per_lane::{LaneScales, Strip};
pub use rescaling::{Rescaling, is_near_underflow, settle, underflows};
pub use solution_limits::SolutionLimits;
#[cfg(feature = "capi")]
pub use solution_limits::{LEAST_HEADROOM, ceiling_for_sums};
pub use status::Status;
