//! An instruction set that rounds as a plain loop does.

use super::Simd;
use crate::scalar::{Fusion, Real};

/// The vectors of `S`, but each product is rounded by itself and subtracted in the order of substitution. So two equations
/// with the same terms get the same sum, wherever they lie, and terms that are equal and opposite cancel exactly. With
/// transpose, an equation takes its entry of b after all of its terms.
#[derive(Clone, Copy)]
pub struct InOrder<S>(pub S);

/// Defines operations that are those of `S`.
macro_rules! unchanged {
    ($($name:ident($($operand:ident: $type:ty),*) -> $result:ty;)*) => {$(
        #[inline(always)]
        fn $name(self, $($operand: $type),*) -> $result {
            self.0.$name($($operand),*)
        }
    )*};
}

impl<R: Real, S: Simd<R>> Simd<R> for InOrder<S> {
    type Vector = S::Vector;
    type Short = S::Unfused;
    type Unfused = S::Unfused;
    const REGISTERS: usize = S::REGISTERS;
    const IS_TUNED: bool = false;
    const IS_IN_ORDER: bool = true;
    const FUSION: Fusion = Fusion::NONE;

    #[inline(always)]
    fn run<O>(self, code: impl FnOnce() -> O) -> O {
        self.0.run(code)
    }

    #[inline(always)]
    fn short(self) -> S::Unfused {
        Default::default()
    }

    #[inline(always)]
    fn mul_add(self, a: S::Vector, b: S::Vector, c: S::Vector) -> S::Vector {
        self.0.add(self.0.mul(a, b), c)
    }

    #[inline(always)]
    fn minus_product(self, c: S::Vector, a: S::Vector, b: S::Vector) -> S::Vector {
        self.0.sub(c, self.0.mul(a, b))
    }

    unchanged! {
        splat(value: R) -> S::Vector;
        splat_pair(even: R, odd: R) -> S::Vector;
        add(a: S::Vector, b: S::Vector) -> S::Vector;
        sub(a: S::Vector, b: S::Vector) -> S::Vector;
        mul(a: S::Vector, b: S::Vector) -> S::Vector;
        div(a: S::Vector, b: S::Vector) -> S::Vector;
        abs(a: S::Vector) -> S::Vector;
        all_less(a: S::Vector, b: S::Vector) -> bool;
        none_positive(a: S::Vector) -> bool;
        pick(a: S::Vector, b: S::Vector, less: S::Vector, other: S::Vector) -> S::Vector;
        swap_pairs(a: S::Vector) -> S::Vector;
        sum(a: S::Vector) -> R;
        sum_pairs(a: S::Vector) -> (R, R);
    }
}
