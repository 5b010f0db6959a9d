//! Eigenvectors through the Rust API. The C harness judges their signs and phases, and beside the reference.

use crate::allocation::bytes_requested;
use crate::number::{C64, Number, Residual, bits, is_finite, larger, largest, ldexp, near_one, norm};
use crate::system::{Wild, for_seeds};
use fastrand::Rng;
use latrs::{Error, Schur, Trans};

mod holds {
    in_every_precision!(
        across_the_exponent_range,
        in_every_row_beside_badly_scaled_blocks,
        a_double_eigenvalue_keeps_both_vectors,
        with_blocks_across_every_boundary,
        back_transforming_by_a_permutation_moves_the_rows,
        with_and_without_memory,
        in_every_mode,
        the_judge_rejects_wrong_answers,
    );
}

/// A Schur form with its blocks in standard form, and with NaN where it must not be read.
struct StandardForm<T> {
    n: usize,
    trans: Trans,
    stored: Vec<T>,
}

impl<T: Number> StandardForm<T> {
    /// `entry` must not be zero on the subdiagonal or just above the diagonal. `has_block` is asked of each free row.
    fn new(
        n: usize,
        rng: &mut Rng,
        mut has_block: impl FnMut(&mut Rng, usize) -> bool,
        mut entry: impl FnMut(&mut Rng, usize, usize) -> T,
    ) -> Self {
        let mut stored = vec![T::of(f64::NAN); n * n];
        (0..n).for_each(|j| (0..=j).for_each(|i| stored[i + j * n] = entry(rng, i, j)));
        let mut in_block = false;
        for j in (0..n - 1).filter(|_| !T::HAS_IMAGINARY) {
            in_block = !in_block && has_block(rng, j);
            stored[j + 1 + j * n] = T::of(0.0);
            if in_block {
                stored[j + 1 + j * n] =
                    T::of(-entry(rng, j + 1, j).widen().re.copysign(stored[j + (j + 1) * n].widen().re));
                stored[(j + 1) * (n + 1)] = stored[j * (n + 1)];
            }
        }
        Self { n, trans: [Trans::No, Trans::Transpose, Trans::ConjugateTranspose][rng.usize(..3)], stored }
    }

    fn wild(rng: &mut Rng) -> Self {
        let n = if rng.u8(..10) == 0 { rng.usize(20..70) } else { rng.usize(1..16) };
        let [pivots, others] = [(); 2].map(|()| Wild::new::<T>(rng));
        let repeated: T = pivots.draw(rng);
        let entry = |rng: &mut Rng, i: usize, j: usize| match i.abs_diff(j) {
            0 if rng.bool() => repeated,
            0 => pivots.draw(rng),
            1 => others.nonzero(rng),
            _ => others.draw(rng),
        };
        Self::new(n, rng, |rng, _| rng.bool(), entry)
    }

    fn ordinary(n: usize, rng: &mut Rng) -> Self {
        Self::new(n, rng, |rng, _| rng.bool(), |rng, _, _| T::random(rng, 0))
    }

    fn view(&self) -> Schur<'_, T> {
        Schur::new(self.trans, self.n, &self.stored, self.n).unwrap()
    }

    fn eigenvectors(&self) -> Vec<T> {
        let mut v = vec![T::of(f64::NAN); self.n * self.n];
        self.view().eigenvectors(&mut v, self.n).unwrap();
        v
    }

    fn verdict(&self, v: &[T]) -> Result<(), String> {
        self.verdict_on(Residual::InNorm, v)
    }

    fn verdict_on(&self, judged: Residual, v: &[T]) -> Result<(), String> {
        let n = self.n;
        let is_read = |at: &usize| at % n <= at / n + usize::from(!T::HAS_IMAGINARY);
        let (t, size) =
            near_one((0..n * n).map(|at| if is_read(&at) { self.stored[at].widen() } else { C64::ZERO }).collect());
        let conjugated = |z: C64| if self.trans == Trans::ConjugateTranspose { z.conj() } else { z };
        let op = |i: usize, k: usize| conjugated(if self.trans == Trans::No { t[i + k * n] } else { t[k + i * n] });
        let bound = 30.0 * (T::EPS * norm(&t) + ldexp(n as f64, i64::from(T::LOW) - size));
        if !v.iter().all(is_finite) {
            return Err("a vector is not finite".into());
        }
        let mut j = 0;
        while j < n {
            let is_pair = !T::HAS_IMAGINARY && j + 1 < n && self.stored[j + 1 + j * n] != T::of(0.0);
            let mut w = t[j + j * n];
            let mut x: Vec<C64> = v[j * n..][..n].iter().map(|x| x.widen()).collect();
            if is_pair {
                w.im = t[j + 1 + j * n].re.abs().sqrt() * t[j + (j + 1) * n].re.abs().sqrt();
                x.iter_mut().zip(&v[(j + 1) * n..]).for_each(|(x, im)| x.im = im.widen().re);
            }
            let length = x.iter().map(|x| x.l1_norm()).fold(0.0, larger);
            let terms = |i: usize| (0..n).map(|k| op(i, k) * x[k]).chain([-conjugated(w) * x[i]]).collect::<Vec<_>>();
            let residual: Vec<C64> = (0..n).map(|i| terms(i).iter().sum()).collect();
            let row_is_right = |i: usize| {
                let sizes: f64 = terms(i).iter().map(|&term| norm(&[term])).sum();
                norm(&[residual[i]]) <= 30.0 * T::EPS * sizes
            };
            let is_right = (length - 1.0).abs() <= 4.0 * T::EPS
                && norm(&residual) <= bound * norm(&x)
                && (judged == Residual::InNorm || (0..n).all(row_is_right));
            if !is_right {
                return Err(format!(
                    "vector {j} of {n}, {:?}: length {length}, residual {:e}",
                    self.trans,
                    norm(&residual)
                ));
            }
            j += 1 + usize::from(is_pair);
        }
        Ok(())
    }
}

fn across_the_exponent_range<T: Number>() {
    for_seeds(1500, |rng| {
        let form = StandardForm::<T>::wild(rng);
        assert_eq!(form.verdict(&form.eigenvectors()), Ok(()));
    });
}

/// The eigenvalues are tiny beside one entry of each block, and far enough apart that no pivot is replaced.
fn in_every_row_beside_badly_scaled_blocks<T: Number>() {
    let bits = -libm::ilogb(T::EPS) / 3;
    for_seeds(500, |rng| {
        let is_upper_larger = rng.bool();
        let entry = |rng: &mut Rng, i: usize, j: usize| match i.abs_diff(j) {
            0 => T::narrow(C64::from(ldexp(1.1 + i as f64, (-bits).into()))),
            1 if (i < j) == is_upper_larger => T::random(rng, 0),
            1 => T::random(rng, -2 * bits),
            _ => T::random(rng, -bits),
        };
        let form = StandardForm::new(rng.usize(3..13), rng, |rng, _| rng.bool(), entry);
        assert_eq!(form.verdict_on(Residual::EntryByEntry, &form.eigenvectors()), Ok(()));
    });
}

/// The last vector of `[0 k 1; 0 k 1; 0 0 0]` is `(0, -1/k, 1)`. Further zero rows and columns make it take the path for many.
fn a_double_eigenvalue_keeps_both_vectors<T: Number>() {
    for (n, k) in [3, 20].into_iter().flat_map(|n| (1..200).map(move |k| (n, f64::from(k)))) {
        let mut stored = vec![T::of(0.0); n * n];
        stored[n..n + 2].fill(T::of(k));
        stored[2 * n..2 * n + 2].fill(T::of(1.0));
        let v = StandardForm { n, trans: Trans::No, stored }.eigenvectors();
        for (found, expected) in v[2 * n..].iter().zip([0.0, -1.0 / k, 1.0]) {
            assert!(largest([found.widen() - expected]) <= 2.0 * T::EPS * expected.abs(), "{found:?} for {k}");
        }
    }
}

/// With blocks everywhere from the first row or the second, one lies across every boundary of a micro-panel, a K block and a
/// batch. The eigenvalues are close, so the vectors are rescaled there too.
fn with_blocks_across_every_boundary<T: Number>() {
    for_seeds(if T::HAS_IMAGINARY { 2 } else { 10 }, |rng| {
        let first = rng.usize(..2);
        let entry = |rng: &mut Rng, i: usize, j: usize| T::random(rng, if i.abs_diff(j) <= 1 { -12 } else { 0 });
        let form = StandardForm::new(rng.usize(150..320), rng, |_, j| j >= first, entry);
        assert_eq!(form.verdict(&form.eigenvectors()), Ok(()));
    });
}

fn back_transforming_by_a_permutation_moves_the_rows<T: Number>() {
    for_seeds(300, |rng| {
        let form = if rng.u8(..30) == 0 {
            StandardForm::<T>::ordinary(rng.usize(130..300), rng)
        } else {
            StandardForm::wild(rng)
        };
        let n = form.n;
        let mut rows: Vec<usize> = (0..n).collect();
        rng.shuffle(&mut rows);
        let mut q: Vec<T> = (0..n * n).map(|at| T::of(f64::from(rows[at / n] == at % n))).collect();
        form.view().back_transformed_eigenvectors(&mut q, n).unwrap();
        let v = form.eigenvectors();
        // Even a tiny entry survives, since xGEEV may go on to multiply it by a huge balancing factor.
        let least = ldexp(1.0, (T::LOW + 40).into());
        for at in 0..n * n {
            let error = q[rows[at % n] + at / n * n].widen() - v[at].widen();
            assert!(largest([error]) <= 4.0 * T::EPS * largest([v[at].widen()]) + least);
        }
    });
}

fn with_and_without_memory<T: Number>() {
    for_seeds(4, |rng| {
        let form = StandardForm::<T>::ordinary(rng.usize(100..180), rng);
        for refusing in [false, true] {
            let mut v = vec![T::of(f64::NAN); form.n * form.n];
            let bytes = bytes_requested(refusing, || form.view().eigenvectors(&mut v, form.n).unwrap());
            assert!(0 < bytes && bytes <= (130 * form.n + 128) * size_of::<T>() + 32_000, "{bytes} bytes");
            assert_eq!(form.verdict(&v), Ok(()));
        }
    });
}

fn in_every_mode<T: Number>() {
    #[cfg(any(target_arch = "x86_64", target_arch = "aarch64"))]
    for_seeds(200, |rng| {
        use crate::floating_point::registers;
        let form = StandardForm::<T>::wild(rng);
        let answers = registers::STATES.map(|state| {
            let mut v = form.stored.clone();
            let ours = registers::exchange(state);
            form.view().eigenvectors(&mut v, form.n).unwrap();
            assert_eq!(registers::exchange(ours), state);
            bits(&v)
        });
        assert!(answers.iter().all(|answer| *answer == answers[0]));
    });
}

fn the_judge_rejects_wrong_answers<T: Number>() {
    let form = StandardForm::<T>::ordinary(6, &mut Rng::with_seed(1));
    let v = form.eigenvectors();
    assert_eq!(form.verdict(&v), Ok(()));
    for error in [1e4 * T::EPS, f64::NAN] {
        assert!(form.verdict(&[&v[..14], &[T::narrow(v[14].widen() + error)], &v[15..]].concat()).is_err());
    }
    assert!(form.verdict(&v.iter().map(|x| T::narrow(x.widen() / 2.0)).collect::<Vec<_>>()).is_err());

    // No norm sees that the second vector has lost its first entry.
    let form = StandardForm { n: 2, trans: Trans::No, stored: [1.0, 0.0, T::EPS, 2.0].map(T::of).to_vec() };
    let identity = [1.0, 0.0, 0.0, 1.0].map(T::of);
    assert!(form.verdict(&identity).is_ok() && form.verdict_on(Residual::EntryByEntry, &identity).is_err());
    assert!(largest([1.0, f64::NAN, 2.0].map(C64::from)).is_nan());
}

#[test]
fn shapes_are_checked() {
    let a = Schur::new(Trans::No, 2, &[1.0, 0.0, 0.0, 1.0], 2).unwrap();
    let mut v = [7.0; 5];
    assert_eq!(a.eigenvectors(&mut v, 1), Err(Error::LeadingDimension { needed: 2, found: 1 }));
    assert_eq!(a.back_transformed_eigenvectors(&mut v, 4), Err(Error::TooShort { needed: 6, found: 5 }));
    assert_eq!(a.eigenvectors(&mut v, 3), Ok(()));
    assert_eq!(v, [1.0, 0.0, 7.0, 0.0, 1.0]);
    assert_eq!(Schur::<f64>::new(Trans::No, 0, &[], 0).unwrap().back_transformed_eigenvectors(&mut [], 0), Ok(()));
}
