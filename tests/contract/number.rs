//! The four scalar types, seen through `Complex<f64>`.

use bytemuck::Zeroable;
use fastrand::Rng;
use latrs::{Complex, Scalar};
use std::fmt::Debug;

pub type C64 = Complex<f64>;

/// How a residual is judged.
#[derive(Clone, Copy, PartialEq)]
pub enum Residual {
    InNorm,
    /// Each entry beside its own terms, as well.
    EntryByEntry,
}

pub trait Number: Scalar + Zeroable + Copy + Debug + PartialEq + Send + Sync {
    const HAS_IMAGINARY: bool;
    const EPS: f64;
    const LARGEST: f64;
    /// The exponents of the smallest subnormal, of `BIG` and of the largest number.
    const LOW: i32;
    const BIG: i32;
    const HIGH: i32;

    fn narrow(value: C64) -> Self;
    fn widen(self) -> C64;

    fn of(value: f64) -> Self {
        Self::narrow(value.into())
    }

    /// Each part has a random sign and a size in `[1, 2) 2^exponent`.
    fn random(rng: &mut Rng, exponent: i32) -> Self {
        let mut part = || ldexp((1.0 + 0.999 * rng.f64()) * if rng.bool() { 1.0 } else { -1.0 }, exponent.into());
        Self::narrow(C64::new(part(), part()))
    }
}

macro_rules! number {
    ($real:ty, $low:literal, $big:literal, $high:literal) => {
        number!(@ $real, $real, false, $low, $big, $high, |z| z.re as $real, |x| C64::new(x.into(), 0.0));
        number!(@ Complex<$real>, $real, true, $low, $big, $high,
            |z| Complex::new(z.re as $real, z.im as $real), |x| C64::new(x.re.into(), x.im.into()));
    };
    (@ $number:ty, $real:ty, $complex:literal, $low:literal, $big:literal, $high:literal,
        |$z:ident| $narrow:expr, |$x:ident| $widen:expr) => {
        impl Number for $number {
            const HAS_IMAGINARY: bool = $complex;
            const EPS: f64 = <$real>::EPSILON as f64;
            const LARGEST: f64 = <$real>::MAX as f64;
            const LOW: i32 = $low;
            const BIG: i32 = $big;
            const HIGH: i32 = $high;

            fn narrow($z: C64) -> Self {
                $narrow
            }

            fn widen(self) -> C64 {
                let $x = self;
                $widen
            }
        }
    };
}

number!(f32, -149, 103, 127);
number!(f64, -1074, 970, 1023);

pub fn ldexp(value: f64, exponent: i64) -> f64 {
    libm::scalbn(value, exponent.clamp(-9999, 9999) as i32)
}

pub fn shifted(value: C64, exponent: i64) -> C64 {
    C64::new(ldexp(value.re, exponent), ldexp(value.im, exponent))
}

/// Unlike `f64::max`, it is NaN if either is. So a NaN fails whatever test follows.
pub fn larger(a: f64, b: f64) -> f64 {
    if a.is_nan() || a > b { a } else { b }
}

/// The largest real or imaginary part.
pub fn largest(values: impl IntoIterator<Item = C64>) -> f64 {
    values.into_iter().flat_map(|z| [z.re.abs(), z.im.abs()]).fold(0.0, larger)
}

pub fn is_finite<T: Number>(value: &T) -> bool {
    value.widen().re.is_finite() && value.widen().im.is_finite()
}

pub fn bits<T: Number>(values: &[T]) -> Vec<[u64; 2]> {
    values.iter().map(|value| [value.widen().re.to_bits(), value.widen().im.to_bits()]).collect()
}

pub fn norm(values: &[C64]) -> f64 {
    values.iter().fold(0.0, |norm, value| value.re.hypot(value.im).hypot(norm))
}

/// The values scaled to near 1, and the exponent that undoes that.
pub fn near_one(values: Vec<C64>) -> (Vec<C64>, i64) {
    let exponent: i64 = libm::ilogb(largest(values.iter().copied())).max(-1100).into();
    (values.into_iter().map(|value| shifted(value, -exponent)).collect(), exponent)
}
