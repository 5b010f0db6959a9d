//! The one case in which a representable solution is scaled.
//!
//! The reference scales wherever a pivot under 1 would take an entry near overflow, and a caller that goes on to form
//! `A X` relies on it. LAPACK's own test of CTRSYL is one. Other callers mishandle any SCALE but 1, so we scale only
//! where the product of an entry with a diagonal entry of its own equation does overflow.

use super::side::Side;
use crate::scalar::{Element, Instructions, Real};
use crate::scaling::{Status, scale_to_big};
use crate::view::Columns;
use num_traits::One;

/// Scales a finite `x` from scale 1 to `BIG` if, between two 1 by 1 blocks `a` and `b`, the pivot is under 1 and
/// `|x| max(|a|, |b|)` overflows.
#[cold]
#[inline(never)]
pub fn make<T: Element>(a: &Side<T>, b: &Side<T>, smin: T::Part, x: &mut Columns<T>) -> Status {
    if has_overflowing_product(a, b, smin, x) { scale_to_big(x, 0) } else { Status::UNSCALED }
}

fn has_overflowing_product<T: Element>(a: &Side<T>, b: &Side<T>, smin: T::Part, x: &mut Columns<T>) -> bool {
    b.single_steps().any(|column| {
        let entries = x.column(b.op().unknown(column));
        a.single_steps().any(|row| {
            let diagonal = [a.pivot(row), b.pivot(column)];
            let pivot = diagonal[0].plus(diagonal[1]).abs1().larger(smin);
            let overflows = |factor: &T| product_overflows(entries[a.op().unknown(row)], *factor);
            pivot < One::one() && diagonal.iter().any(overflows)
        })
    })
}

/// Whether `|x| |y|` overflows. Each modulus is taken as its larger part times a number from 1 to `sqrt(2)`.
fn product_overflows<T: Element>(x: T, y: T) -> bool {
    let modulus = |z: T| {
        let (re, im) = z.parts();
        let larger = re.abs().larger(im.abs());
        let [re, im] = [re / larger, im / larger];
        [larger, (re * re + im * im).square_root()]
    };
    let [x_part, x_excess] = modulus(x);
    let [y_part, y_excess] = modulus(y);
    !x.is_zero() && !y.is_zero() && !(x_part * y_part * x_excess * y_excess).is_finite()
}
