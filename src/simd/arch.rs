//! The choice of instruction set: the best that the processor has, unless `LATRS_ARCH` names one.

use crate::process;
use core::sync::atomic::{AtomicUsize, Ordering::Relaxed};
#[cfg(target_arch = "aarch64")]
use pulp::aarch64::Neon;
#[cfg(target_arch = "x86_64")]
use pulp::x86::{V3, V4};

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Arch {
    #[cfg(target_arch = "x86_64")]
    Avx512,
    #[cfg(target_arch = "x86_64")]
    Avx2,
    #[cfg(target_arch = "aarch64")]
    Neon,
    Portable,
}

const BEST_FIRST: &[Arch] = &[
    #[cfg(target_arch = "x86_64")]
    Arch::Avx512,
    #[cfg(target_arch = "x86_64")]
    Arch::Avx2,
    #[cfg(target_arch = "aarch64")]
    Arch::Neon,
    Arch::Portable,
];

/// An index into `BEST_FIRST`. No lock guards it, so a fork cannot leave one held.
static CHOSEN: AtomicUsize = AtomicUsize::new(usize::MAX);

impl Arch {
    #[inline(always)]
    pub fn current() -> Self {
        BEST_FIRST.get(CHOSEN.load(Relaxed)).copied().unwrap_or_else(Self::choose)
    }

    pub fn name(self) -> &'static str {
        match self {
            #[cfg(target_arch = "x86_64")]
            Self::Avx512 => "avx512",
            #[cfg(target_arch = "x86_64")]
            Self::Avx2 => "avx2",
            #[cfg(target_arch = "aarch64")]
            Self::Neon => "neon",
            Self::Portable => "portable",
        }
    }

    /// AVX2 in place of AVX-512 when the work is too little to fill the longer vectors.
    #[inline(always)]
    pub fn shortened_if(self, is_little: bool) -> Self {
        match (self, is_little) {
            #[cfg(target_arch = "x86_64")]
            (Self::Avx512, true) => Self::Avx2,
            _ => self,
        }
    }

    fn is_available(self) -> bool {
        match self {
            #[cfg(target_arch = "x86_64")]
            Self::Avx512 => V4::is_available() && V3::is_available() && system_saves(AVX512_STATE),
            #[cfg(target_arch = "x86_64")]
            Self::Avx2 => V3::is_available() && system_saves(AVX_STATE),
            #[cfg(target_arch = "aarch64")]
            Self::Neon => Neon::is_available(),
            Self::Portable => true,
        }
    }

    #[cold]
    fn choose() -> Self {
        process::with_variable(c"LATRS_ARCH", |wanted| {
            let available = || (0..BEST_FIRST.len()).filter(|&i| BEST_FIRST[i].is_available());
            let named = available().find(|&i| wanted.eq_ignore_ascii_case(BEST_FIRST[i].name().as_bytes()));
            let index = named.or(available().next()).expect("the portable kernels are always available");
            let first_to_choose = CHOSEN.swap(index, Relaxed) == usize::MAX;
            if first_to_choose && named.is_none() && !wanted.is_empty() {
                process::report(format_args!(
                    "LATRS_ARCH={} is unknown or unsupported on this processor; using {}",
                    wanted[..wanted.len().min(32)].escape_ascii(),
                    BEST_FIRST[index].name()
                ));
            }
            BEST_FIRST[index]
        })
    }
}

#[cfg(target_arch = "x86_64")]
const AVX_STATE: u64 = 0x06;
#[cfg(target_arch = "x86_64")]
const AVX512_STATE: u64 = 0xe6;

/// Whether the operating system has enabled those registers. Without `std`, `pulp` asks only the processor.
#[cfg(target_arch = "x86_64")]
#[allow(unsafe_code)]
fn system_saves(state: u64) -> bool {
    use core::arch::x86_64::{__cpuid, _xgetbv};
    const OSXSAVE: u32 = 1 << 27;
    // SAFETY: every x86-64 processor has CPUID, and that bit of it says that XGETBV may be used.
    unsafe { __cpuid(1).ecx & OSXSAVE != 0 && _xgetbv(0) & state == state }
}

/// Evaluates `code` with the token of an instruction set that is available. It is a macro because a closure
/// cannot be generic over the token's type.
macro_rules! with_simd {
    ($arch:expr, |$simd:ident| $code:expr) => {
        match $arch {
            #[cfg(target_arch = "x86_64")]
            $crate::simd::Arch::Avx512 => with_simd!(@ pulp::x86::V4::try_new(), $simd, $code),
            #[cfg(target_arch = "x86_64")]
            $crate::simd::Arch::Avx2 => with_simd!(@ pulp::x86::V3::try_new(), $simd, $code),
            #[cfg(target_arch = "aarch64")]
            $crate::simd::Arch::Neon => with_simd!(@ pulp::aarch64::Neon::try_new(), $simd, $code),
            $crate::simd::Arch::Portable => with_simd!(@ Some($crate::simd::Portable), $simd, $code),
        }
    };
    (@ $token:expr, $simd:ident, $code:expr) => {{
        let $simd = $token.expect("chosen because available");
        $code
    }};
}
pub(crate) use with_simd;
