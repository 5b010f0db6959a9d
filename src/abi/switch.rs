//! An environment variable that turns something on. It is read once, and after that costs one comparison.

use crate::process;
use core::ffi::CStr;
use core::sync::atomic::{AtomicU8, Ordering::Relaxed};

const OFF: u8 = 0;
const ON: u8 = 1;
const UNREAD: u8 = 2;

pub struct Switch {
    variable: &'static CStr,
    state: AtomicU8,
}

impl Switch {
    pub const fn new(variable: &'static CStr) -> Self {
        Self { variable, state: AtomicU8::new(UNREAD) }
    }

    /// Whether it holds anything but nothing or 0.
    #[inline(always)]
    pub fn is_on(&self) -> bool {
        self.state.load(Relaxed) != OFF && self.read_once()
    }

    /// What the environment says now. It does not count as the one reading.
    #[inline(never)]
    pub fn is_set(&self) -> bool {
        process::with_variable(self.variable, |value| !matches!(value, b"" | b"0"))
    }

    #[cold]
    #[inline(never)]
    fn read_once(&self) -> bool {
        if self.state.load(Relaxed) == UNREAD {
            self.state.store(if self.is_set() { ON } else { OFF }, Relaxed);
        }
        self.state.load(Relaxed) == ON
    }
}
