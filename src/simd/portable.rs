//! Vectors as plain arrays, which the compiler maps to whatever the target always has.

use super::Simd;
use crate::scalar::Fusion;
use core::array::from_fn;

/// 128 bits, the width of every common baseline.
#[derive(Clone, Copy, Default, Debug, PartialEq)]
pub struct Portable;

macro_rules! simd {
    ($($real:ty),*) => {$(
        impl Simd<$real> for Portable {
            type Vector = [$real; 16 / size_of::<$real>()];
            type Short = Self;
            type Unfused = Self;
            const REGISTERS: usize = 16;
            const IS_TUNED: bool = false;
            const FUSION: Fusion = Fusion::NONE;

            #[inline(always)]
            fn run<O>(self, code: impl FnOnce() -> O) -> O {
                call(code)
            }

            #[inline(always)]
            fn short(self) -> Self {
                self
            }

            #[inline(always)]
            fn splat(self, value: $real) -> Self::Vector {
                from_fn(|_| value)
            }

            #[inline(always)]
            fn splat_pair(self, even: $real, odd: $real) -> Self::Vector {
                from_fn(|i| if i % 2 == 0 { even } else { odd })
            }

            #[inline(always)]
            fn add(self, a: Self::Vector, b: Self::Vector) -> Self::Vector {
                from_fn(|i| a[i] + b[i])
            }

            #[inline(always)]
            fn sub(self, a: Self::Vector, b: Self::Vector) -> Self::Vector {
                from_fn(|i| a[i] - b[i])
            }

            #[inline(always)]
            fn mul(self, a: Self::Vector, b: Self::Vector) -> Self::Vector {
                from_fn(|i| a[i] * b[i])
            }

            #[inline(always)]
            fn div(self, a: Self::Vector, b: Self::Vector) -> Self::Vector {
                from_fn(|i| a[i] / b[i])
            }

            #[inline(always)]
            fn all_less(self, a: Self::Vector, b: Self::Vector) -> bool {
                a.iter().zip(b).fold(true, |all, (&a, b)| all & (a < b))
            }

            #[inline(always)]
            fn none_positive(self, a: Self::Vector) -> bool {
                a.iter().fold(true, |all, &a| all & (a <= 0.0))
            }

            #[inline(always)]
            fn mul_add(self, a: Self::Vector, b: Self::Vector, c: Self::Vector) -> Self::Vector {
                from_fn(|i| a[i] * b[i] + c[i])
            }

            #[inline(always)]
            fn minus_product(self, c: Self::Vector, a: Self::Vector, b: Self::Vector) -> Self::Vector {
                from_fn(|i| c[i] - a[i] * b[i])
            }

            #[inline(always)]
            fn abs(self, a: Self::Vector) -> Self::Vector {
                from_fn(|i| a[i].abs())
            }

            #[inline(always)]
            fn pick(self, a: Self::Vector, b: Self::Vector, less: Self::Vector, other: Self::Vector) -> Self::Vector {
                from_fn(|i| if a[i] < b[i] { less[i] } else { other[i] })
            }

            #[inline(always)]
            fn swap_pairs(self, a: Self::Vector) -> Self::Vector {
                from_fn(|i| a[i ^ 1])
            }

            #[inline(always)]
            fn sum(self, a: Self::Vector) -> $real {
                let (even, odd) = Simd::<$real>::sum_pairs(self, a);
                even + odd
            }

            #[inline(always)]
            fn sum_pairs(self, a: Self::Vector) -> ($real, $real) {
                a[2..].chunks_exact(2).fold((a[0], a[1]), |(even, odd), pair| (even + pair[0], odd + pair[1]))
            }
        }
    )*};
}

/// Keeps each kernel a function of its own, as a change of target features does for the others.
#[inline(never)]
fn call<O>(code: impl FnOnce() -> O) -> O {
    code()
}

simd!(f32, f64);
