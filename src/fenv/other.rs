//! Any other processor, through C's `fenv.h`.

/// Room for an `fenv_t`; `other.c` checks that it is enough.
#[repr(C, align(16))]
pub struct Saved([u8; 128]);

unsafe extern "C" {
    fn latrs_enter_default_mode(saved: *mut Saved);
    fn latrs_restore_mode(saved: *const Saved);
}

impl Saved {
    pub fn enter_default_environment() -> Self {
        let mut saved = Self([0; 128]);
        // SAFETY: the buffer holds an `fenv_t`.
        unsafe { latrs_enter_default_mode(&mut saved) };
        saved
    }
}

impl Drop for Saved {
    fn drop(&mut self) {
        // SAFETY: `enter_default_environment` filled the buffer.
        unsafe { latrs_restore_mode(self) };
    }
}
