//! The Sylvester solve through the Rust API. The C harness judges it more closely, and beside the reference.

use crate::allocation::bytes_requested;
use crate::number::{C64, Number, bits, is_finite, largest, ldexp, near_one, norm, shifted};
use crate::system::{Wild, for_seeds, vector};
use fastrand::Rng;
use latrs::{Error, Schur, Sign, SylvesterOutcome, Trans};
use std::cmp::Ordering;

mod holds {
    in_every_precision!(
        across_the_exponent_range,
        in_every_entry_beside_badly_scaled_blocks,
        growth_has_an_exact_exponent,
        with_and_without_memory,
        in_every_mode,
        errors_flow_only_forward,
        a_representable_solution_is_never_scaled,
        long_sums_do_not_drift,
        the_judge_rejects_wrong_answers,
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

    fn solve(&self) -> (Vec<T>, SylvesterOutcome) {
        let mut x = self.c.clone();
        let outcome = self.solve_in(&mut x);
        (x, outcome)
    }

    #[track_caller]
    fn judge(&self, x: &[T], outcome: SylvesterOutcome) {
        assert_eq!(self.verdict(x, outcome), Ok(()), "{} by {}, {outcome:?}", self.a.n, self.b.n);
    }

    /// Whether each entry's residual is small beside its own terms. Nothing may have left the range.
    fn is_right_in_every_entry(&self, x: &[T]) -> bool {
        let (m, n) = (self.a.n, self.b.n);
        let sign = if self.sign == Sign::Plus { 1.0 } else { -1.0 };
        (0..m * n).all(|at| {
            let (i, j) = (at % m, at / m);
            let left = (0..m).map(|k| self.a.get(i, k) * x[k + j * m].widen());
            let right = (0..n).map(|k| x[i + k * m].widen() * self.b.get(k, j) * sign);
            let terms: Vec<C64> = left.chain(right).chain([-self.c[at].widen()]).collect();
            norm(&[terms.iter().sum()]) <= 30.0 * T::EPS * terms.iter().map(|&term| norm(&[term])).sum::<f64>()
        })
    }

    fn verdict(&self, x: &[T], outcome: SylvesterOutcome) -> Result<(), String> {
        let (m, n, low) = (self.a.n, self.b.n, i64::from(T::LOW));
        let (size, big) = (largest(x.iter().map(|x| x.widen())), ldexp(1.0, T::BIG.into()));
        if outcome.non_finite || !x.iter().all(is_finite) {
            return Err("x is not finite".into());
        }
        let is_forced = big / 2.0 < size && size <= big && ldexp(size, -outcome.exponent) > T::LARGEST;
        if outcome.exponent != 0 && !is_forced {
            return Err(format!("scaled for a largest entry of {size:e}"));
        }

        // Everything is measured in units of 2^unit, which no term of the residual or of its bound is far above.
        let (forms, forms_size) = near_one([self.a.entries(), self.b.entries()].concat());
        let (x, x_size) = near_one(x.iter().map(|x| x.widen()).collect());
        let (c, c_size) = near_one(self.c.iter().map(|c| c.widen()).collect());
        let unit = (forms_size + x_size.max(low)).max(c_size + outcome.exponent).max(low);
        let product = ldexp(1.0, forms_size + x_size - unit);
        let (a, b) = forms.split_at(m * m);
        let sign = if self.sign == Sign::Plus { 1.0 } else { -1.0 };
        let residual = |at: usize| {
            let (i, j) = (at % m, at / m);
            let left: C64 = (0..m).map(|k| a[i + k * m] * x[k + j * m]).sum();
            let right: C64 = (0..n).map(|k| x[i + k * m] * b[k + j * n]).sum();
            (left + right * sign) * product - shifted(c[at], c_size + outcome.exponent - unit)
        };
        let (residual, forms) = (norm(&(0..m * n).map(residual).collect::<Vec<_>>()), norm(a) + norm(b));
        let underflow = (ldexp(forms, low + forms_size - unit) + ldexp(1.0, low - unit)) * (m * n) as f64;
        // A pivot is replaced by at least the smallest number, however small the matrices are.
        let replaced = if outcome.perturbed { ldexp(2.0 * norm(&x), low + x_size - unit) } else { 0.0 };
        let bound = 30.0 * (T::EPS * forms * norm(&x) * product + underflow) + replaced;
        if residual <= bound { Ok(()) } else { Err(format!("a residual of {residual:e} exceeds {bound:e}")) }
    }
}

/// One side is triangular. The other has blocks in standard form, whose diagonal is tiny beside one of the other entries.
fn in_every_entry_beside_badly_scaled_blocks<T: Number>() {
    let bits = -libm::ilogb(T::EPS) / 3;
    for_seeds(500, |rng| {
        let [m, n] = [(); 2].map(|()| rng.usize(1..12));
        let diagonal = T::of(ldexp(1.0 + rng.f64(), (-bits).into()));
        let mut with_blocks = Form::new(m, rng, |rng, i, j| if i == j { diagonal } else { T::random(rng, -bits - 3) });
        for j in (0..m - 1).filter(|_| !T::HAS_IMAGINARY) {
            if with_blocks.stored[j + 1 + j * m] != T::of(0.0) {
                let [large, small] = [0, -2 * bits].map(|size| T::random(rng, size).widen().re.abs());
                let [above, below] = if rng.bool() { [large, -small] } else { [-small, large] };
                with_blocks.stored[j + (j + 1) * m] = T::of(above);
                with_blocks.stored[j + 1 + j * m] = T::of(below);
            }
        }
        let triangular = Form::new(n, rng, |rng, i, j| match i.cmp(&j) {
            Ordering::Less => T::random(rng, -bits - 3),
            Ordering::Equal => diagonal,
            Ordering::Greater => T::of(0.0),
        });
        let (a, b) = if rng.bool() { (with_blocks, triangular) } else { (triangular, with_blocks) };
        let sizes: Vec<i32> = (0..m * n).map(|_| rng.i32(-2 * bits..=0)).collect();
        let c = sizes.into_iter().map(|size| T::random(rng, size)).collect();
        let equation = Equation { a, sign: Sign::Plus, b, c };
        let (mut x, outcome) = equation.solve();
        assert!(outcome.exponent == 0 && !outcome.perturbed && equation.is_right_in_every_entry(&x));
        x[0] = T::of(f64::NAN);
        assert!(!equation.is_right_in_every_entry(&x));
    });
}

fn the_judge_rejects_wrong_answers<T: Number>() {
    let rng = &mut Rng::with_seed(1);
    for size in [0, T::HIGH - 8, -T::BIG] {
        let equation = Equation::random(5, 4, rng, |rng, i, j| T::random(rng, size + if i == j { 4 } else { 0 }));
        let equation = Equation { c: vector(rng, 20, size), ..equation };
        let (x, outcome) = equation.solve();
        assert_eq!(equation.verdict(&x, outcome), Ok(()));

        let error = 1e4 * T::EPS * largest(x.iter().map(|x| x.widen()));
        for first in [T::narrow(x[0].widen() + error), T::of(f64::NAN)] {
            assert!(equation.verdict(&[&[first], &x[1..]].concat(), outcome).is_err());
        }
        assert!(equation.verdict(&[T::of(0.0); 20], outcome).is_err());
        let mut scaled = outcome;
        scaled.exponent = -1;
        assert!(equation.verdict(&x.iter().map(|x| T::narrow(x.widen() / 2.0)).collect::<Vec<_>>(), scaled).is_err());
    }
}

/// Changes C after a cut between two blocks of A or of B. What is solved before the cut must keep its value.
fn errors_flow_only_forward<T: Number>() {
    for_seeds(1500, |rng| {
        let [m, n] = [(); 2].map(|()| if rng.u8(..20) == 0 { rng.usize(20..110) } else { rng.usize(1..12) });
        // Above the blocks, the entries of a large equation are small enough that it does not overflow.
        let damping = if m + n > 24 { -12 } else { 0 };
        let mut equation = Equation::<T>::random(m, n, rng, |rng, i, j| {
            let exponent = rng.i32(-2..2) + if j > i + 1 || i != j && rng.bool() { damping } else { 0 };
            T::random(rng, exponent)
        });
        let cuts_rows = rng.bool();
        let form = if cuts_rows { &equation.a } else { &equation.b };
        let cut = rng.usize(..form.n);
        if cut == 0 || !T::HAS_IMAGINARY && form.stored[cut + (cut - 1) * form.n] != T::of(0.0) {
            return;
        }
        let is_forward = (form.trans == Trans::No) != cuts_rows;
        let is_earlier = |at: usize| (if cuts_rows { at % m } else { at / m } < cut) == is_forward;

        let (x, outcome) = equation.solve();
        let exponent = rng.i32(0..24);
        (0..m * n).filter(|&at| !is_earlier(at)).for_each(|at| equation.c[at] = T::random(rng, exponent));
        let (changed, changed_outcome) = equation.solve();
        assert_eq!((outcome.exponent, changed_outcome.exponent), (0, 0));
        assert!((0..m * n).all(|at| !is_earlier(at) || x[at] == changed[at]), "{m} by {n}, cut at {cut}");
    });
}

/// The C routines would scale this X, since its product with A overflows.
fn a_representable_solution_is_never_scaled<T: Number>() {
    let rng = &mut Rng::with_seed(1);
    for n in [1, 2, 5, 9] {
        let [a, b] = [2.5, -2.0].map(|pivot| Form::new(n, rng, |_, i, j| T::of(if i == j { pivot } else { 0.0 })));
        let (x, outcome) = Equation { a, sign: Sign::Plus, b, c: vec![T::of(T::LARGEST / 2.0); n * n] }.solve();
        assert_eq!((x, outcome.exponent), (vec![T::of(T::LARGEST); n * n], 0));
    }
}

/// The last equation has thousands of equal terms, which one running sum would round the same way each time.
fn long_sums_do_not_drift<T: Number>() {
    let (m, rng) = (2500, &mut Rng::with_seed(1));
    let term = 0.49 * T::EPS;
    for (trans, last) in [(Trans::No, 0), (Trans::Transpose, m - 1)] {
        let entry =
            |_: &mut Rng, i, j| T::of(if i == j { 1.0 } else { -term * f64::from(i < j && (i == last || j == last)) });
        let a = Form { trans, ..Form::new(m, rng, entry) };
        let b = Form::new(1, rng, |_, _, _| T::of(0.0));
        let (x, _) = Equation { a, sign: Sign::Plus, b, c: vec![T::of(1.0); m] }.solve();
        let error = (x[last].widen() - 1.0 - term * (m - 1) as f64).re.abs();
        assert!(error <= 30.0 * T::EPS, "{trans:?}: {} eps", error / T::EPS);
    }
}

/// Resonators `[0 1; -w^2 -2zw]` of any frequency. A diagonal similarity
/// makes the equation well conditioned, and its solution must survive that scaling.
fn resonators<T: Number>() {
    for_seeds(1500, |rng| {
        let bits = rng.i32(0..T::HIGH / 4);
        let mut forms = [rng.usize(1..6), rng.usize(1..6)].map(|blocks| {
            let mut form = Form::new(2 * blocks, rng, |_, _, _| T::of(0.0));
            for j in (0..form.n).step_by(2) {
                let [frequency, damping] = [1.0 + rng.f64(), 0.5 + rng.f64()];
                form.stored[j + (j + 1) * form.n] = T::of(1.0);
                form.stored[j + 1 + j * form.n] = T::of(-frequency);
                form.stored[j + 1 + (j + 1) * form.n] = T::of(-damping);
            }
            form
        });
        (forms[0].trans, forms[1].trans) = (Trans::No, Trans::Transpose);
        let [a, b] = forms;
        let (m, n) = (a.n, b.n);
        let mut equation = Equation { c: vector(rng, m * n, 0), a, sign: Sign::Plus, b };
        let (expected, _) = equation.solve();

        // With D = diag(1, 2^bits, 1, ...), A and B become D A D^-1 and D B D^-1, and X becomes D X D.
        let d = |i: usize| i64::from(bits) * (i % 2) as i64;
        for form in [&mut equation.a, &mut equation.b] {
            let order = form.n;
            let entries = form.stored.iter_mut().enumerate();
            entries.for_each(|(at, entry)| *entry = T::narrow(shifted(entry.widen(), d(at % order) - d(at / order))));
        }
        let grade = |at: usize| d(at % m) + d(at / m);
        equation.c.iter_mut().enumerate().for_each(|(at, c)| *c = T::narrow(shifted(c.widen(), grade(at))));
        let (x, outcome) = equation.solve();
        equation.judge(&x, outcome);
        let size = largest(expected.iter().map(|x| x.widen()));
        let error = largest((0..m * n).map(|at| shifted(x[at].widen(), -grade(at)) - expected[at].widen()));
        assert!(error <= 1000.0 * T::EPS * size, "{bits} bits: an error of {} eps", error / T::EPS / size);

        // For this C the balanced solution's terms cancel, and its residual is small only after refinement.
        let [a, b] = [equation.a.entries(), equation.b.entries()];
        let entry = |at: usize| {
            let left: C64 = (0..m).map(|k| a[at % m + k * m] * expected[k + at / m * m].widen()).sum();
            let right: C64 = (0..n).map(|k| expected[at % m + k * m].widen() * b[k + at / m * n]).sum();
            T::narrow(left + right)
        };
        equation.c = (0..m * n).map(entry).collect();
        let (x, outcome) = equation.solve();
        equation.judge(&x, outcome);
    });
}

#[test]
fn badly_scaled_blocks_are_balanced() {
    resonators::<f32>();
    resonators::<f64>();
}

fn across_the_exponent_range<T: Number>() {
    for_seeds(1500, |rng| {
        let equation = Equation::<T>::wild(rng);
        let (x, outcome) = equation.solve();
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
    let (x, outcome) = equation.solve();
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
    let outcome = a.solve_sylvester(Sign::Plus, &a, &mut x, 3).unwrap();
    assert_eq!((outcome.exponent, outcome.non_finite), (0, true));
    assert_eq!(x.map(f64::is_nan), [true, true, false, true, true]);
}
