//! AVX2, AVX-512 and NEON, through the safe wrappers of `pulp`.

use super::Simd;
use bytemuck::cast;
use num_complex::Complex;
use pulp::Simd as Pulp;

/// Defines binary operations that `pulp` has under another name.
macro_rules! forward {
    ($($name:ident = $pulp:ident),*) => {$(
        #[inline(always)]
        fn $name(self, a: Self::Vector, b: Self::Vector) -> Self::Vector {
            self.$pulp(a, b)
        }
    )*};
}

macro_rules! simd {
    ($token:ty, f32, $($all_finite:tt)*) => {
        simd!(@ $token, f32, f32s, splat_f32s, splat_c32s, add_f32s, sub_f32s, mul_f32s, mul_add_f32s,
            abs_f32s, swap_re_im_c32s, reduce_sum_f32s, reduce_sum_c32s, $($all_finite)*);
    };
    ($token:ty, f64, $($all_finite:tt)*) => {
        simd!(@ $token, f64, f64s, splat_f64s, splat_c64s, add_f64s, sub_f64s, mul_f64s, mul_add_f64s,
            abs_f64s, swap_re_im_c64s, reduce_sum_f64s, reduce_sum_c64s, $($all_finite)*);
    };
    (@ $token:ty, $real:ty, $vector:ident, $splat:ident, $splat_pair:ident, $add:ident, $sub:ident,
        $mul:ident, $mul_add:ident, $abs:ident, $swap:ident, $sum:ident, $sum_pairs:ident,
        |$simd:ident, $a:ident| $all_finite:expr $(, $more:item)?) => {
        impl Simd<$real> for $token {
            type Vector = <$token as Pulp>::$vector;
            const REGISTERS: usize = <$token as Pulp>::REGISTER_COUNT;
            const FUSED: bool = true;

            forward!(add = $add, sub = $sub, mul = $mul);

            #[inline(always)]
            fn run<O>(self, code: impl FnOnce() -> O) -> O {
                self.vectorize(code)
            }

            #[inline(always)]
            fn splat(self, value: $real) -> Self::Vector {
                self.$splat(value)
            }

            #[inline(always)]
            fn splat_pair(self, even: $real, odd: $real) -> Self::Vector {
                cast(self.$splat_pair(Complex::new(even, odd)))
            }

            #[inline(always)]
            fn mul_add(self, a: Self::Vector, b: Self::Vector, c: Self::Vector) -> Self::Vector {
                self.$mul_add(a, b, c)
            }

            #[inline(always)]
            fn abs(self, a: Self::Vector) -> Self::Vector {
                self.$abs(a)
            }

            #[inline(always)]
            fn swap_pairs(self, a: Self::Vector) -> Self::Vector {
                cast(self.$swap(cast(a)))
            }

            #[inline(always)]
            fn sum(self, a: Self::Vector) -> $real {
                self.$sum(a)
            }

            #[inline(always)]
            fn sum_pairs(self, a: Self::Vector) -> ($real, $real) {
                let sum = self.$sum_pairs(cast(a));
                (sum.re, sum.im)
            }

            #[inline(always)]
            fn all_finite(self, $a: Self::Vector) -> bool {
                let $simd = self;
                $all_finite
            }

            $($more)?
        }

        const _: () = assert!(align_of::<<$token as Simd<$real>>::Vector>() == align_of::<$real>());
    };
}

#[cfg(target_arch = "x86_64")]
mod x86 {
    use super::*;
    use pulp::x86::{V3, V4};
    use std::arch::asm;
    use std::arch::x86_64::{__m256, __m256d, __m256i, __m512, __m512d};

    macro_rules! pin {
        ($feature:literal, $class:ident, $register:ty) => {
            #[inline(always)]
            #[allow(unsafe_code)]
            fn pin(self, a: Self::Vector) {
                #[inline]
                #[target_feature(enable = $feature)]
                fn read(a: $register) {
                    // SAFETY: there is no instruction.
                    unsafe { asm!("/* {} */", in($class) a, options(nomem, nostack, preserves_flags)) };
                }
                // SAFETY: `self` proves that the processor has the feature.
                unsafe { read(cast(a)) };
            }
        };
    }

    /// A finite lane minus itself is +0, which has no bit set. Any other gives a NaN.
    #[inline(always)]
    fn no_bit_set(s: V3, a: __m256i) -> bool {
        s.avx._mm256_testz_si256(a, a) != 0
    }

    simd!(V3, f32, |s, a| no_bit_set(s, cast(s.sub_f32s(a, a))), pin!("avx", ymm_reg, __m256););
    simd!(V3, f64, |s, a| no_bit_set(s, cast(s.sub_f64s(a, a))), pin!("avx", ymm_reg, __m256d););
    simd!(V4, f32, |s, a| s.cmp_lt_f32x16(s.abs_f32s(a), s.splat_f32s(f32::INFINITY)).0 == 0xffff,
        pin!("avx512f", zmm_reg, __m512););
    simd!(V4, f64, |s, a| s.cmp_lt_f64x8(s.abs_f64s(a), s.splat_f64s(f64::INFINITY)).0 == 0xff,
        pin!("avx512f", zmm_reg, __m512d););
}

#[cfg(target_arch = "aarch64")]
mod arm {
    use super::*;
    use pulp::aarch64::Neon;

    // a - a is zero in a finite lane and NaN in any other.
    simd!(Neon, f32, |s, a| s.reduce_sum_f32s(s.sub_f32s(a, a)) == 0.0);
    simd!(Neon, f64, |s, a| s.reduce_sum_f64s(s.sub_f64s(a, a)) == 0.0);
}
