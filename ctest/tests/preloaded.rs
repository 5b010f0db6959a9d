//! Real factors and LAPACK's own callers, with the shipped library preloaded by `make test`.

extern crate lapack_src;

use lapack::{c32, c64};
use std::ffi::CStr;

unsafe extern "C" {
    fn dlatrs_(
        uplo: &u8,
        trans: &u8,
        diag: &u8,
        normin: &u8,
        n: &i32,
        a: *const f64,
        lda: &i32,
        x: *mut f64,
        scale: &mut f64,
        cnorm: *mut f64,
        info: &mut i32,
        _: usize,
        _: usize,
        _: usize,
        _: usize,
    );
}

const N: usize = 150;
const ORDER: i32 = N as i32;

/// The file that calls to `symbol` reach, from this program and from LAPACK alike.
fn provider(symbol: &CStr) -> String {
    // SAFETY: `Dl_info` is plain data, and its name is read only once `dladdr` has filled it in.
    unsafe {
        let mut info: libc::Dl_info = std::mem::zeroed();
        assert_ne!(libc::dladdr(libc::dlsym(libc::RTLD_DEFAULT, symbol.as_ptr()), &mut info), 0);
        CStr::from_ptr(info.dli_fname).to_string_lossy().into_owned()
    }
}

/// Calls a LAPACK routine whose last argument is INFO, in a process that is set up as it should be.
macro_rules! lapack {
    ($routine:ident($($argument:expr),*)) => {{
        assert!(provider(c"dlatrs_").ends_with("/liblatrs.so"), "liblatrs.so is not preloaded: run `make test`");
        let reference = std::env::var("REFERENCE_PATH").expect("`make test` sets it");
        assert!(reference.split(':').any(|folder| provider(c"dgecon_").starts_with(folder)));
        let mut info = -1;
        // SAFETY: every array in this file has the size that its routine documents.
        unsafe { lapack::$routine($($argument),*, &mut info) };
        assert_eq!(info, 0, stringify!($routine));
    }};
}

fn random(len: usize) -> Vec<f64> {
    let mut rng = fastrand::Rng::with_seed(len as u64);
    (0..len).map(|_| rng.f64() - 0.5).collect()
}

fn one_norm(a: &[f64]) -> f64 {
    assert!(a.iter().all(|entry| entry.is_finite()));
    a.chunks(N).map(|column| column.iter().map(|entry| entry.abs()).sum()).fold(0.0, f64::max)
}

fn lu(a: &[f64]) -> (Vec<f64>, Vec<i32>) {
    let (mut factors, mut pivots) = (a.to_vec(), vec![0; N]);
    lapack!(dgetrf(ORDER, ORDER, &mut factors, ORDER, &mut pivots));
    (factors, pivots)
}

/// From the explicit inverse, which no xLATRS takes part in.
fn true_rcond(a: &[f64]) -> f64 {
    let (mut inverse, pivots) = lu(a);
    lapack!(dgetri(ORDER, &mut inverse, ORDER, &pivots, &mut [0.0; N], ORDER));
    1.0 / (one_norm(a) * one_norm(&inverse))
}

/// The estimator finds a lower bound on the inverse's norm, in practice within a factor of 3.
#[track_caller]
fn assert_estimates(estimate: f64, truth: f64) {
    assert!((1.0 - 1e-8..3.0).contains(&(estimate / truth)), "{estimate} for {truth}");
}

#[test]
fn lu_factors_solve_as_they_do_unprotected() {
    let (factors, _) = lu(&random(N * N));
    for (uplo, diag) in [(b'U', b'N'), (b'L', b'U')] {
        for trans in [b'N', b'T'] {
            let (mut x, mut expected, mut scale, mut norms, mut info) = (random(N), random(N), 0.0, [0.0; N], -1);
            lapack!(dtrtrs(uplo, trans, diag, ORDER, 1, &factors, ORDER, &mut expected, ORDER));
            // SAFETY: the arrays have order N.
            unsafe {
                dlatrs_(
                    &uplo,
                    &trans,
                    &diag,
                    &b'N',
                    &ORDER,
                    factors.as_ptr(),
                    &ORDER,
                    x.as_mut_ptr(),
                    &mut scale,
                    norms.as_mut_ptr(),
                    &mut info,
                    1,
                    1,
                    1,
                    1,
                );
            }
            let errors: Vec<f64> = x.iter().zip(&expected).map(|(x, expected)| x - expected).collect();
            assert!((info, scale) == (0, 1.0) && x.iter().all(|x| x.is_finite()));
            assert!(one_norm(&errors) < 1e-12 * one_norm(&expected));
        }
    }
}

#[test]
fn general_and_triangular_condition_estimates() {
    let (a, mut rcond) = (random(N * N), 0.0);
    let (mut factors, _) = lu(&a);
    lapack!(dgecon(b'1', ORDER, &factors, ORDER, one_norm(&a), &mut rcond, &mut [0.0; 4 * N], &mut [0; N]));
    assert_estimates(rcond, true_rcond(&a));

    factors.chunks_mut(N).enumerate().for_each(|(j, column)| column[j + 1..].fill(0.0));
    lapack!(dtrcon(b'1', b'U', b'N', ORDER, &factors, ORDER, &mut rcond, &mut [0.0; 3 * N], &mut [0; N]));
    assert_estimates(rcond, true_rcond(&factors));
}

#[test]
fn cholesky_condition_estimates_in_every_storage() {
    const KD: usize = 12;
    let (entries, mut rcond) = (random(N * N), 0.0);
    let entry = |i: usize, j: usize| match i.abs_diff(j) {
        0 => 4.0,
        1..=KD => entries[i.min(j) + i.max(j) * N],
        _ => 0.0,
    };
    let mut full: Vec<f64> = (0..N * N).map(|at| entry(at % N, at / N)).collect();
    let mut packed: Vec<f64> = (0..N).flat_map(|j| (0..=j).map(move |i| (i, j))).map(|(i, j)| entry(i, j)).collect();
    let mut band: Vec<f64> =
        (0..N * (KD + 1)).map(|at| entry((at / (KD + 1) + at % (KD + 1)).min(N - 1), at / (KD + 1))).collect();
    let (norm, truth, work, integers) = (one_norm(&full), true_rcond(&full), &mut [0.0; 3 * N], &mut [0; N]);

    lapack!(dpotrf(b'L', ORDER, &mut full, ORDER));
    lapack!(dpocon(b'L', ORDER, &full, ORDER, norm, &mut rcond, work, integers));
    assert_estimates(rcond, truth);
    lapack!(dpptrf(b'U', ORDER, &mut packed));
    lapack!(dppcon(b'U', ORDER, &packed, norm, &mut rcond, work, integers));
    assert_estimates(rcond, truth);
    lapack!(dpbtrf(b'L', ORDER, KD as i32, &mut band, KD as i32 + 1));
    lapack!(dpbcon(b'L', ORDER, KD as i32, &band, KD as i32 + 1, norm, &mut rcond, work, integers));
    assert_estimates(rcond, truth);
}

#[test]
fn an_inverse_that_overflows_gives_rcond_zero() {
    let a: Vec<f64> = (0..N * N).map(|at| if at % N == at / N { 1e-5 } else { -1.0 }).collect();
    let mut rcond = f64::NAN;
    lapack!(dtrcon(b'1', b'U', b'N', ORDER, &a, ORDER, &mut rcond, &mut [0.0; 3 * N], &mut [0; N]));
    assert_eq!(rcond, 0.0);
}

/// xTREVC passes the norms of other columns, and the reference's xLATRS then overflows.
macro_rules! left_eigenvectors_are_right {
    ($test:ident, $trevc:ident, $complex:ident, $tiny:literal, $huge:literal) => {
        #[test]
        fn $test() {
            let mut t = [0.0, 0.0, 0.0, 1.0, $tiny, 0.0, 0.0, $huge, 1.0].map($complex::from);
            let (mut left, mut found) = ([$complex::from(0.0); 9], 0);
            let (mut unused, mut work) = ([$complex::from(0.0)], [$complex::from(0.0); 6]);
            lapack!($trevc(
                b'L',
                b'A',
                &[0; 3],
                3,
                &mut t,
                3,
                &mut left,
                3,
                &mut unused,
                1,
                3,
                &mut found,
                &mut work,
                &mut [0.0; 3]
            ));
            // The first vector is (1, -1 / tiny, huge / tiny), and the second (0, 1, -huge). Each is then normalised.
            let expected = [$tiny / $huge, -1.0 / $huge, 1.0, 0.0, 1.0 / $huge, -1.0, 0.0, 0.0, 1.0];
            for (entry, expected) in left.into_iter().zip(expected.map($complex::from)) {
                let tolerance = 1e-6 * expected.l1_norm() + 1e-10 / $huge;
                assert!((entry - expected).l1_norm() <= tolerance, "{left:?}");
            }
        }
    };
}

left_eigenvectors_are_right!(ztrevc_survives_wrong_norms, ztrevc, c64, 1e-100, 1e250);
left_eigenvectors_are_right!(ctrevc_survives_wrong_norms, ctrevc, c32, 1e-12, 1e31);
