//! AVX2, AVX-512 and NEON, through the safe wrappers of `pulp`.

use super::Simd;
use crate::scalar::Fusion;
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
    ($token:ty, f32) => {
        simd!(@ $token, f32, f32s, splat_f32s, splat_c32s, add_f32s, sub_f32s, mul_f32s, mul_add_f32s,
            abs_f32s, swap_re_im_c32s, reduce_sum_f32s, reduce_sum_c32s, div_f32s, less_than_f32s, not_m32s, first_true_m32s,
            select_f32s, negate_mul_add_f32s, less_than_or_equal_f32s);
    };
    ($token:ty, f64) => {
        simd!(@ $token, f64, f64s, splat_f64s, splat_c64s, add_f64s, sub_f64s, mul_f64s, mul_add_f64s,
            abs_f64s, swap_re_im_c64s, reduce_sum_f64s, reduce_sum_c64s, div_f64s, less_than_f64s, not_m64s, first_true_m64s,
            select_f64s, negate_mul_add_f64s, less_than_or_equal_f64s);
    };
    (@ $token:ty, $real:ty, $vector:ident, $splat:ident, $splat_pair:ident, $add:ident, $sub:ident,
        $mul:ident, $mul_add:ident, $abs:ident, $swap:ident, $sum:ident, $sum_pairs:ident,
        $div:ident, $less:ident, $not:ident, $first_true:ident, $select:ident, $negate_mul_add:ident,
        $at_most:ident) => {
        impl Simd<$real> for $token {
            type Vector = <$token as Pulp>::$vector;
            type Short = <$token as Token>::Short;
            type Unfused = super::Portable;
            const REGISTERS: usize = <$token as Pulp>::REGISTER_COUNT;
            const IS_TUNED: bool = true;
            #[allow(unsafe_code)]
            // SAFETY: only code that holds a token runs, and each of these tokens includes fused multiply-add.
            const FUSION: Fusion = unsafe { Fusion::hardware() };

            forward!(add = $add, sub = $sub, mul = $mul, div = $div);

            #[inline(always)]
            fn run<O>(self, code: impl FnOnce() -> O) -> O {
                self.vectorize(code)
            }

            #[inline(always)]
            fn short(self) -> Self::Short {
                self.short_token()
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
            fn minus_product(self, c: Self::Vector, a: Self::Vector, b: Self::Vector) -> Self::Vector {
                self.$negate_mul_add(a, b, c)
            }

            #[inline(always)]
            fn abs(self, a: Self::Vector) -> Self::Vector {
                self.$abs(a)
            }

            #[inline(always)]
            fn all_less(self, a: Self::Vector, b: Self::Vector) -> bool {
                self.$first_true(self.$not(self.$less(a, b))) >= <Self as Simd<$real>>::LANES
            }

            #[inline(always)]
            fn none_positive(self, a: Self::Vector) -> bool {
                self.$first_true(self.$not(self.$at_most(a, self.$splat(0.0)))) >= <Self as Simd<$real>>::LANES
            }

            #[inline(always)]
            fn pick(self, a: Self::Vector, b: Self::Vector, less: Self::Vector, other: Self::Vector) -> Self::Vector {
                self.$select(self.$less(a, b), less, other)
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
        }

        const _: () = assert!(align_of::<<$token as Simd<$real>>::Vector>() == align_of::<$real>());
        const _: () = assert!(<$token as Simd<$real>>::LANES <= super::MOST_VECTOR_LANES);
    };
}

/// What [`Simd`] has to know of a token that `pulp` does not say.
pub trait Token {
    type Short;
    fn short_token(self) -> Self::Short;
}

macro_rules! token {
    ($token:ty, short: $short:ty = |$own:ident| $shortened:expr) => {
        impl Token for $token {
            type Short = $short;

            #[inline(always)]
            fn short_token(self) -> $short {
                let $own = self;
                $shortened
            }
        }

        simd!($token, f32);
        simd!($token, f64);
    };
}

#[cfg(target_arch = "x86_64")]
token!(pulp::x86::V3, short: pulp::x86::V3 = |avx2| avx2);
#[cfg(target_arch = "x86_64")]
token!(pulp::x86::V4, short: pulp::x86::V3 = |avx512| *avx512);
#[cfg(target_arch = "aarch64")]
token!(pulp::aarch64::Neon, short: pulp::aarch64::Neon = |neon| neon);
