//! The libraries under test, each opened privately so that none sees another's symbols.

use libloading::Library as Handle;
use std::mem::transmute;

pub struct Library {
    pub name: &'static str,
    prefix: &'static str,
    handle: Handle,
}

impl Library {
    pub fn open(name: &'static str, prefix: &'static str, path: &str) -> Self {
        // SAFETY: these are numerical libraries, whose initialisers are harmless.
        let handle =
            unsafe { Handle::new(path) }.unwrap_or_else(|error| panic!("cannot open {name} at '{path}': {error}"));
        Self { name, prefix, handle }
    }

    /// A second copy of a `lapack`, whose own calls go to the routines of `ours`. The three libraries get a namespace to
    /// themselves, in which the first to be opened comes first for all.
    pub fn open_over(name: &'static str, ours: &str, lapack: &str, blas: &str) -> Self {
        let mut namespace = libc::LM_ID_NEWLM;
        let mut handle = std::ptr::null_mut();
        for path in [ours, blas, lapack] {
            let file = std::ffi::CString::new(path).expect("a path holds no NUL");
            // SAFETY: as in `open`; and `namespace` has room for the answer.
            unsafe {
                handle = libc::dlmopen(namespace, file.as_ptr(), libc::RTLD_NOW);
                assert!(!handle.is_null(), "cannot open {path}");
                libc::dlinfo(handle, libc::RTLD_DI_LMID, (&raw mut namespace).cast());
            }
        }
        // SAFETY: the handle is an open library's.
        Self { name, prefix: "", handle: unsafe { libloading::os::unix::Library::from_raw(handle) }.into() }
    }

    /// # Safety
    /// `F` is the type of the function, whose name gains no underscore.
    pub unsafe fn c_function<F: Copy>(&self, name: &str) -> F {
        // SAFETY: as the caller promises.
        let found = unsafe { self.handle.get::<F>(format!("{}{name}", self.prefix).as_bytes()) };
        *found.unwrap_or_else(|error| panic!("{} lacks {name}: {error}", self.name))
    }

    pub fn routine(&self, name: &str) -> Routine {
        // SAFETY: the symbol is a function, and is given its real type before it is called.
        Routine(unsafe { self.c_function(&format!("{name}_")) })
    }
}

/// A Fortran routine. Each argument is one machine word: an address or a hidden length.
#[derive(Clone, Copy)]
pub struct Routine(unsafe extern "C" fn());

impl Routine {
    /// # Safety
    /// The words are the routine's arguments, and its library is still open.
    #[inline(always)]
    pub unsafe fn call(self, words: &[usize]) {
        macro_rules! by_count {
            ($([$($word:ident)*])*) => {
                match *words {
                    $([$($word),*] => {
                        // SAFETY: as the caller promises.
                        unsafe { transmute::<unsafe extern "C" fn(), unsafe extern "C" fn($($word: usize),*)>(self.0)($($word),*) }
                    })*
                    _ => unreachable!("no routine here has {} arguments", words.len()),
                }
            };
        }
        by_count!([a b c d e f] [a b c d e f g h] [a b c d e f g h i] [a b c d e f g h i j k l m]
            [a b c d e f g h i j] [a b c d e f g h i j k] [a b c d e f g h i j k l]
            [a b c d e f g h i j k l m n] [a b c d e f g h i j k l m n o] [a b c d e f g h i j k l m n o p]
            [a b c d e f g h i j k l m n o p q] [a b c d e f g h i j k l m n o p q r]
            [a b c d e f g h i j k l m n o p q r s t] [a b c d e f g h i j k l m n o p q r s t u] [a b c d e f g h i j k l m n o p q r s]);
    }
}

/// The address of an argument.
pub fn word<T: ?Sized>(argument: *const T) -> usize {
    argument.cast::<u8>().expose_provenance()
}
