//! The four element types.

use super::traits::Element;
use num_complex::Complex;

macro_rules! elements {
    ($($real:ty),*) => {$(
        impl Element for $real {
            type Part = $real;
            const COMPLEX: bool = false;

            #[inline(always)]
            fn from_parts(re: $real, _: $real) -> Self {
                re
            }

            #[inline(always)]
            fn parts(self) -> ($real, $real) {
                (self, 0.0)
            }

            #[inline(always)]
            fn is_finite(self) -> bool {
                <$real>::is_finite(self)
            }
        }

        impl Element for Complex<$real> {
            type Part = $real;
            const COMPLEX: bool = true;

            #[inline(always)]
            fn from_parts(re: $real, im: $real) -> Self {
                Complex { re, im }
            }

            #[inline(always)]
            fn parts(self) -> ($real, $real) {
                (self.re, self.im)
            }

            #[inline(always)]
            fn is_finite(self) -> bool {
                self.re.is_finite() && self.im.is_finite()
            }
        }
    )*};
}

elements!(f32, f64);
