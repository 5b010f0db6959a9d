//! Whether an answer to finite input is right, decided without another solver.

use crate::number::{C64, Number, is_finite, largest, ldexp, shifted};
use crate::system::System;
use latrs::Outcome;

/// A sum of products with about twice the precision of a double.
#[derive(Default)]
struct Sum {
    high: f64,
    low: f64,
}

impl Sum {
    fn add(&mut self, a: f64, b: f64) {
        let product = a * b;
        let sum = self.high + product;
        let taken = sum - self.high;
        self.low += (self.high - (sum - taken)) + (product - taken) + a.mul_add(b, -product);
        self.high = sum;
    }
}

fn exponent_of(size: f64) -> i64 {
    if size == 0.0 { -5000 } else { libm::ilogb(size).into() }
}

fn modulus(z: C64) -> f64 {
    z.re.hypot(z.im)
}

/// `|op(A) x - 2^exponent b|` over its bound, with everything first scaled to about 1.
fn residual_ratio<T: Number>(system: &System<T>, x: &[T], b: &[T], exponent: i64) -> f64 {
    let n = system.shape.n;
    let entries = (0..n).flat_map(|i| system.shape.terms(i).map(move |j| system.get(i, j)));
    let a_size = exponent_of(largest(entries));
    let unit = (a_size + exponent_of(largest(x.iter().map(|x| x.widen())))).max(T::LOW.into());
    let x: Vec<C64> = x.iter().map(|x| shifted(x.widen(), a_size - unit)).collect();
    let (mut residual, mut a_norm) = (0f64, 0f64);
    for (i, b) in b.iter().enumerate() {
        let b = shifted(b.widen(), exponent - unit);
        let (mut re, mut im, mut row_norm) = (Sum::default(), Sum::default(), 0.0);
        re.add(b.re, -1.0);
        im.add(b.im, -1.0);
        for j in system.shape.terms(i) {
            let a = shifted(system.get(i, j), -a_size);
            re.add(a.re, x[j].re);
            re.add(-a.im, x[j].im);
            im.add(a.re, x[j].im);
            im.add(a.im, x[j].re);
            row_norm += modulus(a);
        }
        let size = (re.high + re.low).hypot(im.high + im.low);
        residual = residual.max(if size.is_nan() { f64::INFINITY } else { size });
        a_norm = a_norm.max(row_norm);
    }
    let x_norm = x.iter().copied().map(modulus).fold(0.0, f64::max);
    let underflow = ldexp(a_norm, i64::from(T::LOW) + a_size - unit) + ldexp(n as f64, i64::from(T::LOW) - unit);
    if residual == 0.0 { 0.0 } else { residual / (30.0 * (T::EPS * a_norm * x_norm + underflow)) }
}

pub fn verdict<T: Number>(system: &System<T>, b: &[T], (x, outcome): &(Vec<T>, Outcome)) -> Result<(), String> {
    let require = |holds: bool, rule: &str| if holds { Ok(()) } else { Err(format!("{rule}: {outcome:?}")) };
    let (size, big) = (largest(x.iter().map(|x| x.widen())), ldexp(1.0, T::BIG.into()));
    require(x.iter().all(is_finite), "x is not finite")?;
    require(size <= big, "x exceeds BIG")?;
    let zero_pivot = (0..system.shape.n).rfind(|&step| system.get(step, step) == 0.0.into());
    let exponent = match (*outcome, zero_pivot) {
        (Outcome::Unscaled, None) => 0,
        (Outcome::Scaled { exponent }, None) => {
            require(exponent < 0 && size > big / 2.0, "the scale is not the largest possible")?;
            exponent
        }
        (Outcome::Singular, Some(step)) => {
            require(x[..step].iter().all(|&x| x == T::of(0.0)), "x is not zero before the last zero pivot")?;
            let C64 { re, im } = x[step].widen();
            let scaled_one = re < 1.0 && (re == 0.0 || libm::frexp(re).0 == 0.5) && size > big / 2.0;
            require(im == 0.0 && (re == 1.0 || scaled_one), "x is not 1, or a forced power of two, at that pivot")?;
            i64::MIN / 2
        }
        _ => return Err(format!("{outcome:?} with a zero pivot at {zero_pivot:?}")),
    };
    let ratio = residual_ratio(system, x, b, exponent);
    require(ratio <= 1.0, &format!("the residual is {ratio} times its bound"))
}

#[track_caller]
pub fn judge<T: Number>(system: &System<T>, b: &[T], answer: &(Vec<T>, Outcome)) {
    if let Err(why) = verdict(system, b, answer) {
        panic!("{why}, for {} and {:?}", std::any::type_name::<T>(), system.shape);
    }
}

#[test]
fn the_judge_rejects_wrong_answers() {
    let rng = &mut fastrand::Rng::with_seed(1);
    for shape in crate::system::Shape::all(9) {
        let (system, b) = (System::<f64>::tame(shape, rng), crate::system::vector(rng, 9, 0));
        let (x, outcome) = system.solve(&b);
        let with_first = |first| [&[first], &x[1..]].concat();
        let halved = x.iter().map(|x| x / 2.0).collect();
        assert_eq!(verdict(&system, &b, &(x.clone(), outcome)), Ok(()));
        for wrong in [
            (with_first(x[0] * (1.0 + 1e-12)), outcome),
            (with_first(f64::NAN), outcome),
            (halved, Outcome::Scaled { exponent: -1 }),
            (vec![0.0; 9], Outcome::Singular),
        ] {
            assert!(verdict(&system, &b, &wrong).is_err());
        }
    }
}
