//! `LATRS_PROFILE` exists only on Linux. This stands in for it elsewhere.

use super::symbol::Symbol;

#[derive(Clone, Copy)]
pub struct Timer;

impl Timer {
    #[inline(always)]
    pub fn start() -> Self {
        Self
    }

    #[inline(always)]
    pub fn stop(self, _: &'static Symbol) {}
}
