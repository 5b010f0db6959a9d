//! Single instructions that `core` does not offer on stable Rust. A call into `libm` for each would
//! be far slower, and would keep loops from vectorising.
#![allow(unsafe_code)]

/// Whether multiply-adds are fused. In software that is far too slow, so only hardware may.
#[derive(Clone, Copy)]
pub struct Fusion(bool);

impl Fusion {
    pub const NONE: Self = Self(false);

    pub const fn is_none(self) -> bool {
        !self.0
    }

    /// # Safety
    /// The value is used only on a processor that has fused multiply-add.
    #[allow(dead_code, reason = "some processors have only the portable kernels")]
    pub const unsafe fn hardware() -> Self {
        Self(true)
    }
}

pub trait Instructions: Sized {
    /// `self b + c`.
    fn times_plus(self, b: Self, c: Self, fusion: Fusion) -> Self;
    fn square_root(self) -> Self;
}

macro_rules! instructions {
    ($real:ty, |$a:ident, $b:ident, $c:ident| $fused:expr, $root:expr) => {
        impl Instructions for $real {
            #[inline(always)]
            #[allow(unused_unsafe)]
            fn times_plus(self, $b: Self, $c: Self, fusion: Fusion) -> Self {
                let $a = self;
                // SAFETY: `fusion` is the proof that the processor has the instruction.
                if fusion.0 { unsafe { $fused } } else { $a * $b + $c }
            }

            #[inline(always)]
            #[allow(unused_unsafe)]
            fn square_root(self) -> Self {
                let $a = self;
                // SAFETY: every processor of this architecture has the instruction.
                unsafe { $root }
            }
        }
    };
}

#[cfg(target_arch = "x86_64")]
mod x86_64 {
    use super::{Fusion, Instructions};
    use core::arch::x86_64::*;

    instructions!(
        f32,
        |a, b, c| _mm_cvtss_f32(_mm_fmadd_ss(_mm_set_ss(a), _mm_set_ss(b), _mm_set_ss(c))),
        _mm_cvtss_f32(_mm_sqrt_ss(_mm_set_ss(a)))
    );
    instructions!(
        f64,
        |a, b, c| _mm_cvtsd_f64(_mm_fmadd_sd(_mm_set_sd(a), _mm_set_sd(b), _mm_set_sd(c))),
        _mm_cvtsd_f64(_mm_sqrt_sd(_mm_set_sd(a), _mm_set_sd(a)))
    );
}

#[cfg(target_arch = "aarch64")]
mod aarch64 {
    use super::{Fusion, Instructions};
    use core::arch::aarch64::*;

    instructions!(
        f32,
        |a, b, c| vfmas_lane_f32::<0>(c, a, vdup_n_f32(b)),
        vget_lane_f32::<0>(vsqrt_f32(vdup_n_f32(a)))
    );
    instructions!(
        f64,
        |a, b, c| vfmad_lane_f64::<0>(c, a, vdup_n_f64(b)),
        vget_lane_f64::<0>(vsqrt_f64(vdup_n_f64(a)))
    );
}

#[cfg(not(any(target_arch = "x86_64", target_arch = "aarch64")))]
mod other {
    use super::{Fusion, Instructions};

    instructions!(f32, |a, b, c| libm::fmaf(a, b, c), libm::sqrtf(a));
    instructions!(f64, |a, b, c| libm::fma(a, b, c), libm::sqrt(a));
}
