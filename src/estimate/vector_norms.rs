//! Norms, signs and largest entries of vectors, by true moduli and at any scale. LAPACK has xASUM and IxAMAX
//! for these, and for complex vectors DZSUM1 and IZMAX1.
//!
//! These are plain loops, shaped so that the compiler vectorises them.

use crate::kernel::largest_exponent;
use crate::scalar::{Element, Instructions, Real, Wide};
use crate::simd::{Simd, vectorized};
use num_traits::{One, Zero};

const ACCUMULATORS: usize = 16;
/// The entries that are summed apart, which keeps a long single-precision sum accurate.
const RUN: usize = 64 * ACCUMULATORS;

/// It overflows or underflows if the square does.
#[inline(always)]
pub fn modulus<T: Element>(value: T) -> T::Part {
    let (re, im) = value.parts();
    if T::COMPLEX { (re * re + im * im).square_root() } else { re.abs() }
}

/// The sum of the moduli of `x` times `factor`.
#[inline(always)]
fn sum_of_moduli<T: Element>(x: &[T], factor: T::Part) -> T::Part {
    let mut total = T::Part::zero();
    let (in_chunks, remainder) = x.split_at(x.len() - x.len() % ACCUMULATORS);
    for run in in_chunks.chunks(RUN) {
        let mut sums = [T::Part::zero(); ACCUMULATORS];
        for chunk in run.as_chunks::<ACCUMULATORS>().0 {
            for (sum, entry) in sums.iter_mut().zip(chunk) {
                *sum = *sum + modulus(entry.times(factor));
            }
        }
        for half in [8, 4, 2, 1] {
            for k in 0..half {
                sums[k] = sums[k] + sums[k + half];
            }
        }
        total = total + sums[0];
    }
    for entry in remainder {
        total = total + modulus(entry.times(factor));
    }
    total
}

/// A norm from `scaled_by`, which takes it with every entry times a factor. That is 1 unless a square
/// or a sum then leaves the range, and only then is the `largest` binary exponent needed. `None` if that
/// shows an Inf or NaN.
#[inline(always)]
pub fn at_any_scale<R: Real>(mut scaled_by: impl FnMut(R) -> R, largest: impl FnOnce() -> i32) -> Option<Wide<R>> {
    let plain = scaled_by(R::one());
    if plain.is_finite() && plain >= R::pow2(-R::MAX_EXPONENT / 4) {
        return Some(Wide::split(plain, 0));
    }
    let largest = largest();
    let bits = largest.min(R::MAX_EXPONENT - 1);
    (largest <= R::MAX_EXPONENT).then(|| Wide::split(scaled_by(R::pow2(-bits)), bits.into()))
}

/// The 1-norm, or `None` if `x` is not finite.
pub fn norm_of<T: Element, S: Simd<T::Part>>(simd: S, x: &[T]) -> Option<Wide<T::Part>> {
    let scaled_by = |factor| vectorized!(simd, || sum_of_moduli(x, factor));
    at_any_scale(scaled_by, || largest_exponent(x))
}

/// The index of the first largest entry of a finite `x`, and a factor that takes it near 1.
pub fn first_largest<T: Element, S: Simd<T::Part>>(simd: S, x: &[T]) -> (usize, T::Part) {
    vectorized!(simd, || {
        let factor = if T::COMPLEX { factor_toward_one(x) } else { One::one() };
        let rank = |entry: &T| {
            let (re, im) = entry.times(factor).parts();
            if T::COMPLEX { re * re + im * im } else { re.abs() }
        };
        let (chunks, remainder) = x.as_chunks::<ACCUMULATORS>();
        let mut largest = [T::Part::zero(); ACCUMULATORS];
        for chunk in chunks {
            for (most, entry) in largest.iter_mut().zip(chunk) {
                *most = most.larger(rank(entry));
            }
        }
        let most = largest.into_iter().chain(remainder.iter().map(rank)).fold(T::Part::zero(), Real::larger);
        (x.iter().position(|entry| rank(entry) == most).expect("some entry is the largest"), factor)
    })
}

/// Replaces each entry of a finite `x` by `unit` times its sign. That of zero is 1, as is that of a
/// complex entry too small to have an accurate direction.
pub fn signs<T: Element, S: Simd<T::Part>>(simd: S, x: &mut [T], unit: T::Part) {
    let pow2 = |eighths: i32| T::Part::pow2(T::Part::MAX_EXPONENT * eighths / 8);
    vectorized!(simd, || {
        for entry in x {
            let size = entry.abs1();
            *entry = if T::COMPLEX {
                // The factor brings any normal size within 2^(± 3/8 MAX), where its square is in range.
                let factor = if size > pow2(3) {
                    pow2(-5)
                } else if size < pow2(-3) {
                    pow2(5)
                } else {
                    One::one()
                };
                let is_tiny = size <= T::Part::pow2(1 - T::Part::MAX_EXPONENT);
                let scaled = if is_tiny { T::from_real(One::one()) } else { entry.times(factor) };
                scaled.times(T::Part::one() / modulus(scaled)).times(unit)
            } else {
                T::from_real(if entry.parts().0 >= Zero::zero() { unit } else { -unit })
            };
        }
    });
}

/// Copies a finite `x`, times the power of two that takes its largest part near 1.
pub fn copy_near_one<T: Element, S: Simd<T::Part>>(simd: S, x: &[T], copy: &mut [T]) {
    vectorized!(simd, || {
        let factor = factor_toward_one(x);
        for (copied, entry) in copy.iter_mut().zip(x) {
            *copied = entry.times(factor);
        }
    });
}

#[inline(always)]
fn factor_toward_one<T: Element>(x: &[T]) -> T::Part {
    T::Part::pow2(-largest_exponent(x).min(T::Part::MAX_EXPONENT - 1))
}
