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

    #[cold]
    #[inline(never)]
    fn read_once(&self) -> bool {
        if self.state.load(Relaxed) == UNREAD {
            let state =
                process::with_variable(self.variable, |value| if matches!(value, b"" | b"0") { OFF } else { ON });
            self.state.store(state, Relaxed);
        }
        self.state.load(Relaxed) == ON
    }
}
