//! Multiplying by a power of two, which is exact short of underflow. LAPACK uses xSCAL and xRSCL, with any factor.

use super::status::Status;
use crate::kernel::largest_exponent;
use crate::scalar::{Element, Real};

/// Whether a scale of `2^exponent` is returned as 0.
#[inline(always)]
pub fn underflows<R: Real>(exponent: i64) -> bool {
    exponent < R::MIN_EXPONENT.into()
}

/// A rescaling that is [`Flushing`] keeps nothing under two to this power. That is `sqrt(1 / eps)` times
/// the least normal number, so a product of what it keeps with an ordinary coefficient is seldom subnormal.
#[inline(always)]
pub const fn floor<R: Real>() -> i32 {
    1 - R::MAX_EXPONENT + R::FRACTION_BITS / 2
}

/// Whether a solution that has decayed to this `entry` may soon be subnormal.
#[inline(always)]
pub fn is_near_underflow<T: Element>(entry: T) -> bool {
    entry.binary_exponent() < -T::Part::MAX_EXPONENT * 7 / 8 && !entry.is_zero()
}

/// Whether a part that would fall under the [`floor`] becomes zero first. An Intel core takes as long over one subnormal
/// product as over a hundred others.
#[derive(Clone, Copy, PartialEq)]
pub enum Flushing {
    Always,
    Never,
}

/// A change of scale.
#[derive(Clone, Copy)]
pub struct Rescaling<R> {
    /// Smaller parts become zero.
    pub least: R,
    /// Two normal numbers. What they cannot take down far enough has become zero.
    pub factors: [R; 2],
}

impl<R: Real> Rescaling<R> {
    /// From a scale of `2^from` to one of `2^to`, for a solution that is returned with its SCALE. It flushes only once
    /// that is sure to be 0.
    #[inline(always)]
    pub fn new(from: i64, to: i64) -> Self {
        let flushing = if underflows::<R>(to) { Flushing::Always } else { Flushing::Never };
        Self::by(flushing, (to - from).clamp(i32::MIN.into(), i32::MAX.into()) as i32)
    }

    /// Multiplication by `2^bits`.
    #[inline(always)]
    pub fn by(flushing: Flushing, bits: i32) -> Self {
        let most_bits = R::MAX_EXPONENT - 1;
        let bits = bits.clamp(-2 * most_bits, 2 * most_bits);
        let first = bits.clamp(-most_bits, most_bits);
        let flushes = bits < 0 && flushing == Flushing::Always;
        let least = R::normal_pow2((floor::<R>() - bits).clamp(floor::<R>(), R::MAX_EXPONENT + 1));
        Self {
            least: if flushes { least } else { R::zero() },
            factors: [R::normal_pow2(first), R::normal_pow2(bits - first)],
        }
    }

    /// An Inf or NaN stays what it is.
    #[inline(always)]
    pub fn apply<T: Element<Part = R>>(self, x: &mut [T]) {
        let [first, second] = self.factors;
        let parts = bytemuck::cast_slice_mut::<T, R>(x);
        if !self.is_one_product() {
            for part in parts {
                *part = if part.abs() < self.least { R::zero() } else { *part } * first * second;
            }
        } else if first != R::one() {
            parts.iter_mut().for_each(|part| *part = *part * first);
        }
    }

    /// Whether it only multiplies by its first factor, as a short step does.
    #[inline(always)]
    pub fn is_one_product(self) -> bool {
        self.least.is_zero() && self.factors[1] == R::one()
    }
}

/// Takes a finite `x`, the solution times `2^exponent`, to its final scale: the largest, at most 1, at which no part
/// exceeds `BIG`.
#[inline(always)]
pub fn settle<T: Element>(x: &mut [T], exponent: i64) -> Status {
    let settled = final_exponent::<T::Part>(ceil_log2_of_largest(x), exponent);
    Rescaling::new(exponent, settled).apply(x);
    Status::Solved { exponent: settled }
}

/// The exponent of the final scale, from the [`ceil_log2_of_largest`] of the solution times `2^exponent`.
#[inline(always)]
pub fn final_exponent<R: Real>(largest: Option<i32>, exponent: i64) -> i64 {
    largest.map_or(0, |largest| (exponent + i64::from(R::BIG_EXPONENT - largest)).min(0))
}

/// The least `e` with every `|part| <= 2^e`, or `None` if all are zero.
#[inline(always)]
pub fn ceil_log2_of_largest<R: Real>(x: &[impl Element<Part = R>]) -> Option<i32> {
    let parts: &[R] = bytemuck::cast_slice(x);
    // Unless all are subnormal, the binary exponents leave two possible answers, in loops that vectorise.
    let below = largest_exponent(parts);
    if below > -R::MAX_EXPONENT {
        let exceeds = parts.iter().fold(false, |any, part| any | (part.abs() > R::pow2(below)));
        return Some(below + i32::from(exceeds));
    }
    let largest = parts.iter().fold(R::zero(), |largest, part| largest.larger(part.abs()));
    let (fraction, exponent) = largest.split();
    (!largest.is_zero()).then(|| exponent - i32::from(fraction == R::pow2(-1)))
}

#[cfg(test)]
mod tests {
    use super::*;

    fn rescaled(from: i64, to: i64, mut x: [f64; 2]) -> [f64; 2] {
        Rescaling::new(from, to).apply(&mut x);
        x
    }

    #[test]
    fn it_is_exact_across_more_than_one_factor() {
        assert_eq!(rescaled(600, -900, [3.0 * f64::pow2(1000), 0.0]), [3.0 * f64::pow2(-500), 0.0]);
        assert_eq!(rescaled(-1500, 0, [f64::pow2(-1074), -f64::pow2(-500)]), [f64::pow2(426), -f64::pow2(1000)]);
    }

    #[test]
    fn it_flushes_only_once_the_scale_underflows() {
        let x = [f64::pow2(floor::<f64>() + 10), f64::pow2(floor::<f64>() + 9)];
        assert_eq!(rescaled(-1064, -1074, x), x.map(|part| part / 1024.0));
        assert_eq!(rescaled(-1065, -1075, x), [x[0] / 1024.0, 0.0]);
    }

    #[test]
    fn it_hides_no_inf_or_nan() {
        let [infinity, nan] = rescaled(0, i64::MIN / 2, [f64::NEG_INFINITY, f64::NAN]);
        assert!(infinity == f64::NEG_INFINITY && nan.is_nan());
    }

    #[test]
    fn settling_lands_on_big_or_on_scale_one() {
        let big = f32::pow2(103);
        for (part, exponent, settled) in
            [(big, 0, 0), (big.next_up(), 0, -1), (1.0, -50, 0), (f32::pow2(-149), -300, -48)]
        {
            let mut x = [0.0, -part];
            assert_eq!(settle(&mut x, exponent), Status::Solved { exponent: settled });
            assert_eq!(x, [0.0, -part.times_pow2((settled - exponent) as i32)]);
        }
    }
}
