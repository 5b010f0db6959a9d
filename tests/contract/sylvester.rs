//! The Sylvester solve through the Rust API. The C harness judges it more closely, and beside the reference.

use crate::allocation::bytes_requested;
use crate::number::{C64, Number, bits, is_finite, largest, ldexp, shifted};
use crate::system::{Wild, for_seeds, vector};
use fastrand::Rng;
use latrs::{Error, Schur, Sign, SylvesterOutcome, Trans};

mod holds {
    in_every_precision!(
        across_the_exponent_range,
        growth_has_an_exact_exponent,
        with_and_without_memory,
        in_every_mode
    );
}

/// A Schur form, with NaN where it must not be read.
struct Form<T> {
    n: usize,
    trans: Trans,
    stored: Vec<T>,
}

impl<T: Number> Form<T> {
    /// `entry` is asked for the triangle, and for the subdiagonal of some blocks.
    fn new(n: usize, rng: &mut Rng, mut entry: impl FnMut(&mut Rng, usize, usize) -> T) -> Self {
        let (mut stored, mut in_block) = (vec![T::of(f64::NAN); n * n], false);
        for j in 0..n {
            (0..=j).for_each(|i| stored[i + j * n] = entry(rng, i, j));
            in_block = !in_block && rng.u8(..4) > 0;
            if !T::HAS_IMAGINARY && j + 1 < n {
                stored[j + 1 + j * n] = if in_block { entry(rng, j + 1, j) } else { T::of(0.0) };
            }
        }
        Self { n, trans: [Trans::No, Trans::Transpose, Trans::ConjugateTranspose][rng.usize(..3)], stored }
    }

    fn get(&self, i: usize, j: usize) -> C64 {
        let (i, j) = if self.trans == Trans::No { (i, j) } else { (j, i) };
        let entry =
            if i > j + usize::from(!T::HAS_IMAGINARY) { C64::ZERO } else { self.stored[i + j * self.n].widen() };
        if self.trans == Trans::ConjugateTranspose { entry.conj() } else { entry }
    }

    fn entries(&self) -> Vec<C64> {
        (0..self.n * self.n).map(|at| self.get(at % self.n, at / self.n)).collect()
    }
}

struct Equation<T> {
    a: Form<T>,
    sign: Sign,
    b: Form<T>,
    c: Vec<T>,
}

fn norm(values: &[C64]) -> f64 {
    values.iter().fold(0.0, |norm, value| value.re.hypot(value.im).hypot(norm))
}

/// The values scaled to near 1, and the exponent that undoes that.
fn near_one(values: Vec<C64>) -> (Vec<C64>, i64) {
    let exponent: i64 = libm::ilogb(largest(values.iter().copied())).max(-1100).into();
    (values.into_iter().map(|value| shifted(value, -exponent)).collect(), exponent)
}

impl<T: Number> Equation<T> {
    fn random(m: usize, n: usize, rng: &mut Rng, mut entry: impl FnMut(&mut Rng, usize, usize) -> T) -> Self {
        let (a, b) = (Form::new(m, rng, &mut entry), Form::new(n, rng, &mut entry));
        Self { a, sign: if rng.bool() { Sign::Plus } else { Sign::Minus }, b, c: vector(rng, m * n, 0) }
    }

    fn wild(rng: &mut Rng) -> Self {
        let [m, n] = [(); 2].map(|()| if rng.u8(..10) == 0 { rng.usize(20..110) } else { rng.usize(1..12) });
        let (pivots, others) = (Wild::new::<T>(rng), Wild::new::<T>(rng));
        let equation = Self::random(m, n, rng, |rng, i, j| if i == j { pivots.nonzero(rng) } else { others.draw(rng) });
        Self { c: Wild::vector(m * n, rng), ..equation }
    }

    fn solve_in(&self, x: &mut [T]) -> SylvesterOutcome {
        let [a, b] = [&self.a, &self.b].map(|form| Schur::new(form.trans, form.n, &form.stored, form.n).unwrap());
        a.solve_sylvester(self.sign, &b, x, self.a.n).unwrap()
    }

    #[track_caller]
    fn judge(&self, x: &[T], outcome: SylvesterOutcome) {
        let (m, n, low) = (self.a.n, self.b.n, i64::from(T::LOW));
        let (size, big) = (largest(x.iter().map(|x| x.widen())), ldexp(1.0, T::BIG.into()));
        assert!(x.iter().all(is_finite), "x is not finite");
        let is_forced = big / 2.0 < size && size <= big && ldexp(size, -outcome.exponent) > T::LARGEST;
        assert!(outcome.exponent == 0 || is_forced, "{outcome:?} for a largest entry of {size:e}");

        let (forms, forms_size) = near_one([self.a.entries(), self.b.entries()].concat());
        let ((a, b), (x, x_size)) = (forms.split_at(m * m), near_one(x.iter().map(|x| x.widen()).collect()));
        let (sign, unit) = (if self.sign == Sign::Plus { 1.0 } else { -1.0 }, forms_size + x_size);
        let residual = |at: usize| {
            let (i, j) = (at % m, at / m);
            let left: C64 = (0..m).map(|k| a[i + k * m] * x[k + j * m]).sum();
            let right: C64 = (0..n).map(|k| x[i + k * m] * b[k + j * n]).sum();
            left + right * sign - shifted(self.c[at].widen(), outcome.exponent - unit)
        };
        let (residual, forms) = (norm(&(0..m * n).map(residual).collect::<Vec<_>>()), norm(a) + norm(b));
        let underflow = (ldexp(forms, low - x_size) + ldexp(1.0, low - unit)) * (m * n) as f64;
        // A pivot is replaced by at least the smallest number, however small the matrices are.
        let replaced = if outcome.perturbed { ldexp(2.0 * norm(&x), low - forms_size) } else { 0.0 };
        let bound = 30.0 * (T::EPS * forms * norm(&x) + underflow) + replaced;
        assert!(residual <= bound || bound == f64::INFINITY, "{m} by {n}: {residual:e} exceeds {bound:e}, {outcome:?}");
    }
}

fn across_the_exponent_range<T: Number>() {
    for_seeds(1500, |rng| {
        let equation = Equation::<T>::wild(rng);
        let mut x = equation.c.clone();
        let outcome = equation.solve_in(&mut x);
        equation.judge(&x, outcome);
    });
}

/// A is bidiagonal and B is zero, so each unknown of a column is 2^16 times the one before.
fn growth_has_an_exact_exponent<T: Number>() {
    let (m, rng) = (200, &mut Rng::with_seed(1));
    let mut a = Form::new(m, rng, |_, i, j| T::of(if i + 1 == j { -65536.0 } else { f64::from(i == j) }));
    a.trans = Trans::Transpose;
    let c = (0..3 * m).map(|at| T::of(f64::from(at % m == 0))).collect();
    let equation = Equation { a, sign: Sign::Plus, b: Form::new(3, rng, |_, _, _| T::of(0.0)), c };
    let mut x = equation.c.clone();
    let outcome = equation.solve_in(&mut x);
    assert_eq!((outcome.exponent, outcome.perturbed), (i64::from(T::BIG) - 16 * (m as i64 - 1), false));
    for column in x.chunks(m) {
        assert_eq!(column[m - 2..], [T::BIG - 16, T::BIG].map(|exponent| T::of(ldexp(1.0, exponent.into()))));
    }
}

fn with_and_without_memory<T: Number>() {
    for_seeds(6, |rng| {
        let (m, n, pivots) = (rng.usize(100..180), rng.usize(100..180), rng.i32(-12..4));
        let equation = Equation::random(m, n, rng, |rng, i, j| T::random(rng, if i == j { pivots } else { 0 }));
        for refusing in [false, true] {
            let (mut x, mut outcome) = (equation.c.clone(), None);
            let bytes = bytes_requested(refusing, || outcome = Some(equation.solve_in(&mut x)));
            assert!(0 < bytes && bytes <= 384 * (m + n) + 330_000, "{bytes} bytes");
            equation.judge(&x, outcome.unwrap());
        }
    });
}

fn in_every_mode<T: Number>() {
    #[cfg(any(target_arch = "x86_64", target_arch = "aarch64"))]
    for_seeds(200, |rng| {
        use crate::floating_point::registers;
        let equation = Equation::<T>::wild(rng);
        let answers = registers::STATES.map(|state| {
            let mut x = equation.c.clone();
            let ours = registers::exchange(state);
            let outcome = equation.solve_in(&mut x);
            assert_eq!(registers::exchange(ours), state);
            (bits(&x), outcome)
        });
        assert!(answers.iter().all(|answer| *answer == answers[0]));
    });
}

#[test]
fn shapes_are_checked() {
    let data = [1.0; 5];
    assert_eq!(Schur::new(Trans::No, 2, &data, 1).unwrap_err(), Error::LeadingDimension { needed: 2, found: 1 });
    assert_eq!(Schur::new(Trans::No, 2, &data, 4).unwrap_err(), Error::TooShort { needed: 6, found: 5 });
    let (a, mut x) = (Schur::new(Trans::No, 2, &data, 3).unwrap(), [f64::INFINITY, 0.0, 7.0, 0.0, 0.0]);
    assert_eq!(a.solve_sylvester(Sign::Plus, &a, &mut x, 1), Err(Error::LeadingDimension { needed: 2, found: 1 }));
    assert_eq!(a.solve_sylvester(Sign::Plus, &a, &mut x, 4), Err(Error::TooShort { needed: 6, found: 5 }));
    assert_eq!(a.solve_sylvester(Sign::Plus, &a, &mut x, 3).unwrap().exponent, 0);
    assert_eq!(x.map(f64::is_nan), [true, true, false, true, true]);
}
