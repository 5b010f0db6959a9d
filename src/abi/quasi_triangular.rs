//! xLAQTR, written once for both precisions and integer widths.
//!
//! It is unsafe for one reason: its pointers must be as `include/latrs.h` describes them.

use super::arguments::{Integer, at_least, is_true, vector};
use super::symbol::Symbol;
use super::verbose::{self, ShownScale};
use super::xerbla::{Complaint, conclude};
use crate::quasi_triangular::{ImaginaryPart, Solution, System};
use crate::routines::real::{RealRoutines, solve_quasi_triangular};
use crate::scaling::Status;
use crate::view::SchurView;

pub struct Call<R, I> {
    pub symbol: &'static Symbol,
    pub ltran: *const I,
    pub lreal: *const I,
    pub n: *const I,
    pub t: *const R,
    pub ldt: *const I,
    pub b: *const R,
    pub w: *const R,
    pub scale: *mut R,
    pub x: *mut R,
    pub info: *mut I,
}

/// Like the reference, it reports no argument to XERBLA.
pub unsafe fn laqtr<R: RealRoutines, I: Integer>(call: &Call<R, I>) -> Complaint {
    // SAFETY: the pointers are the caller's, and no array is touched unless N and LDT give T a shape.
    unsafe {
        let n = at_least(0, call.n, 3).unwrap_or(0);
        let Solution { status, perturbed_order } = match at_least(n, call.ldt, 5) {
            _ if n == 0 => Solution { status: Status::UNSCALED, perturbed_order: 0 },
            Ok(ldt) => call.solve(n, ldt),
            // SCALE = 0 says that X is no solution.
            Err(_) => Solution { status: Status::NonFinite, perturbed_order: 0 },
        };
        call.scale.write(status.scale());
        if verbose::is_on() {
            let [ltran, lreal] = [*call.ltran, *call.lreal].map(|logical| if is_true(logical) { 'T' } else { 'F' });
            let scale = ShownScale(status);
            verbose::completed(
                call.symbol,
                format_args!("ltran={ltran} lreal={lreal} n={n} scale={scale} info={perturbed_order}"),
            );
        }
        conclude(call.symbol, call.info, Ok(perturbed_order as i8))
    }
}

impl<R: RealRoutines, I: Integer> Call<R, I> {
    #[inline(always)]
    unsafe fn solve(&self, n: usize, ldt: usize) -> Solution {
        // SAFETY: the pointers are the caller's. B and W are read only where they are documented to be.
        unsafe {
            let imaginary = (!is_true(*self.lreal)).then(|| ImaginaryPart {
                first_row: core::slice::from_raw_parts(self.b, n),
                diagonal: if n > 1 { *self.w } else { R::zeroed() },
            });
            let system =
                System { form: SchurView::from_raw(self.t, n, ldt), is_adjoint: is_true(*self.ltran), imaginary };
            solve_quasi_triangular(&system, vector(self.x, if imaginary.is_some() { 2 * n } else { n }))
        }
    }
}
