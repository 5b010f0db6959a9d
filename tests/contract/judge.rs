//! Whether an answer to finite input is right, decided without another solver.

use crate::number::{C64, Number, is_finite, larger, largest, ldexp, shifted};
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

/// The steps and coefficients of equation `i`, whose own comes last.
fn terms<T: Number>(equations: &[Vec<T>], i: usize) -> impl Iterator<Item = (usize, C64)> {
    (i + 1 - equations[i].len()..).zip(equations[i].iter().map(|a| a.widen()))
}

/// `|op(A) x - 2^exponent b|` over its bound, with everything first scaled to about 1.
fn residual_ratio<T: Number>(equations: &[Vec<T>], x: &[T], b: &[T], exponent: i64) -> f64 {
    let n = equations.len();
    let a_size = exponent_of(largest(equations.iter().flatten().map(|a| a.widen())));
    let unit = (a_size + exponent_of(largest(x.iter().map(|x| x.widen())))).max(T::LOW.into());
    let x: Vec<C64> = x.iter().map(|x| shifted(x.widen(), a_size - unit)).collect();
    let (mut residual, mut a_norm) = (0f64, 0f64);
    for (i, b) in b.iter().enumerate() {
        let b = shifted(b.widen(), exponent - unit);
        let (mut re, mut im, mut row_norm) = (Sum::default(), Sum::default(), 0.0);
        re.add(b.re, -1.0);
        im.add(b.im, -1.0);
        for (j, entry) in terms(equations, i) {
            let a = shifted(entry, -a_size);
            re.add(a.re, x[j].re);
            re.add(-a.im, x[j].im);
            im.add(a.re, x[j].im);
            im.add(a.im, x[j].re);
            row_norm += modulus(a);
        }
        let size = (re.high + re.low).hypot(im.high + im.low);
        residual = larger(residual, size);
        a_norm = a_norm.max(row_norm);
    }
    let x_norm = x.iter().copied().map(modulus).fold(0.0, larger);
    let underflow = ldexp(a_norm, i64::from(T::LOW) + a_size - unit) + ldexp(n as f64, i64::from(T::LOW) - unit);
    if residual == 0.0 { 0.0 } else { residual / (30.0 * (T::EPS * a_norm * x_norm + underflow)) }
}

/// The same for the worst row by itself, which is first scaled so that its largest term is about 1.
fn row_ratio<T: Number>(equations: &[Vec<T>], x: &[T], b: &[T], exponent: i64) -> f64 {
    let (size, low) = (|z: C64| exponent_of(largest([z])), i64::from(T::LOW));
    let x: Vec<(C64, i64)> = x.iter().map(|x| (shifted(x.widen(), -size(x.widen())), size(x.widen()))).collect();
    let ratio = |(i, b): (usize, &T)| {
        let products = terms(equations, i).map(|(j, entry)| size(entry) + x[j].1.max(low));
        let unit = products.fold(low.max(size(b.widen()) + exponent), i64::max);
        let b = shifted(b.widen(), exponent - unit);
        let (mut re, mut im) = (Sum::default(), Sum::default());
        let mut bound = T::EPS * modulus(b) + ldexp(x.len() as f64, low - unit);
        re.add(b.re, -1.0);
        im.add(b.im, -1.0);
        for (j, entry) in terms(equations, i) {
            let (a, x) = (shifted(entry, x[j].1 - unit), x[j].0);
            re.add(a.re, x.re);
            re.add(-a.im, x.im);
            im.add(a.re, x.im);
            im.add(a.im, x.re);
            bound += T::EPS * modulus(a) * modulus(x) + modulus(shifted(entry, low - unit));
        }
        (re.high + re.low).hypot(im.high + im.low) / (30.0 * bound)
    };
    b.iter().enumerate().map(ratio).fold(0.0, larger)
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
    let equations = system.equations();
    let ratio = residual_ratio(&equations, x, b, exponent);
    require(ratio <= 1.0, &format!("the residual is {ratio} times its bound"))?;
    let ratio = if exponent >= T::LOW.into() { row_ratio(&equations, x, b, exponent) } else { 0.0 };
    require(ratio <= 1.0, &format!("a row's residual is {ratio} times its bound"))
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
        let (system, b) = (System::<f64>::ordinary(shape, rng), crate::system::vector(rng, 9, 0));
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

#[test]
fn the_judge_sees_a_lost_entry_that_the_norm_hides() {
    for shape in crate::system::Shape::all(2) {
        let (identity, b) = (System::new(shape, |i, j| f64::from(i == j)), [1e100, 1e-100]);
        assert_eq!(verdict(&identity, &b, &(b.to_vec(), Outcome::Unscaled)), Ok(()));
        assert!(verdict(&identity, &b, &(vec![1e100, 0.0], Outcome::Unscaled)).unwrap_err().contains("a row's"));
    }
}
