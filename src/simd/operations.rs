//! The vector operations that the kernels are written in.

use crate::scalar::{Fusion, Real};
use bytemuck::Pod;

/// In a vector of any instruction set.
pub const MOST_VECTOR_LANES: usize = 16;

/// Proof that the processor has an instruction set, and its operations on vectors of `R`.
///
/// Complex numbers lie in a vector as they do in memory: pairs of a real and an imaginary part.
pub trait Simd<R: Real>: Copy {
    /// Aligned as `R` is, so that any slice of elements can be viewed as vectors.
    type Vector: Pod;
    /// For work that cannot fill more than 256 bits. It rounds each lane as this set does.
    type Short: Simd<R>;
    /// The portable set, which fuses no multiply-add.
    type Unfused: Simd<R> + Default;
    const LANES: usize = size_of::<Self::Vector>() / size_of::<R>();
    const REGISTERS: usize;
    /// Whether a second copy of a loop, for the sake of speed, is worth its size. For the portable kernels it is not.
    const IS_TUNED: bool;
    /// Whether the sweeps subtract each product by itself, as [`InOrder`](super::InOrder) asks.
    const IS_IN_ORDER: bool = false;
    /// How scalar multiply-adds are done beside these vectors.
    const FUSION: Fusion;

    /// Calls `code` with the instructions enabled. Only what is inlined into it gains them.
    fn run<O>(self, code: impl FnOnce() -> O) -> O;

    fn short(self) -> Self::Short;

    fn splat(self, value: R) -> Self::Vector;
    fn splat_pair(self, even: R, odd: R) -> Self::Vector;
    fn add(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    fn sub(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    fn mul(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    fn div(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    /// `a b + c`.
    fn mul_add(self, a: Self::Vector, b: Self::Vector, c: Self::Vector) -> Self::Vector;
    /// `c - a b`.
    fn minus_product(self, c: Self::Vector, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    fn abs(self, a: Self::Vector) -> Self::Vector;
    /// Whether `a < b` in every lane, which a NaN is not.
    fn all_less(self, a: Self::Vector, b: Self::Vector) -> bool;
    /// Whether no lane is positive or NaN.
    fn none_positive(self, a: Self::Vector) -> bool;
    /// In each lane, `less` where `a < b`, and otherwise `other`.
    fn pick(self, a: Self::Vector, b: Self::Vector, less: Self::Vector, other: Self::Vector) -> Self::Vector;
    fn swap_pairs(self, a: Self::Vector) -> Self::Vector;
    fn sum(self, a: Self::Vector) -> R;
    /// The sums of the even lanes and of the odd lanes.
    fn sum_pairs(self, a: Self::Vector) -> (R, R);

    /// `b` where either is NaN, as in [`Real::larger`].
    #[inline(always)]
    fn larger(self, a: Self::Vector, b: Self::Vector) -> Self::Vector {
        self.pick(b, a, a, b)
    }

    /// `b` where either is NaN.
    #[inline(always)]
    fn smaller(self, a: Self::Vector, b: Self::Vector) -> Self::Vector {
        self.pick(a, b, a, b)
    }
}

/// [`Simd::run`] on a closure, which has to be inlined to gain the instructions. No function can put that attribute
/// on its argument.
macro_rules! vectorized {
    ($simd:expr, $code:expr) => {
        $simd.run(
            #[inline(always)]
            $code,
        )
    };
}
pub(crate) use vectorized;

/// A closure that is always inlined, so that it keeps the instructions of the code around it.
macro_rules! inlined {
    ($closure:expr) => {
        core::convert::identity(
            #[inline(always)]
            $closure,
        )
    };
}
pub(crate) use inlined;
