//! One cell of a condition estimator: its factors, and its call in every library.

use crate::array::{Array, gaussian};
use crate::case::{Case, Options};
use crate::cell::{Cell, Role};
use crate::input::lu_factors;
use crate::library::{Library, word};
use crate::timing::medians;
use num_complex::Complex64;

/// The off-diagonals on each side of a band, and what is added to its diagonal.
const BAND: usize = 5;

/// The stored factors, with their row exchanges.
fn factors(case: &Case, kind: &str, upper: bool, lapack: &Library) -> (Vec<Complex64>, Vec<i32>) {
    let (n, mut pivots, mut info) = (case.n, vec![0; case.n], 0);
    let (order, band, rows) = (n as i32, BAND as i32, 3 * BAND as i32 + 1);
    let stored = match kind {
        "ge" => lu_factors(case, lapack),
        "gb" => {
            let mut ab = gaussian(case, n * rows as usize, 1);
            ab.chunks_mut(rows as usize).for_each(|column| column[2 * BAND] += BAND as f64);
            let sizes = [word(&order), word(&order), word(&band), word(&band)];
            let rest = [word(ab.as_mut_ptr()), word(&rows), word(pivots.as_mut_ptr()), word(&raw mut info)];
            // SAFETY: these are ZGBTRF's arguments.
            unsafe { lapack.routine("zgbtrf").call(&[sizes, rest].concat()) };
            ab
        }
        "pb" | "tb" => {
            let mut ab = gaussian(case, n * (BAND + 1), 1);
            for column in ab.chunks_mut(BAND + 1) {
                let pivot = &mut column[if upper { BAND } else { 0 }];
                *pivot = (pivot.re + BAND as f64).into();
            }
            ab
        }
        // R of G = Q R is also the Cholesky factor of G^H G, but for signs.
        _ => {
            let (mut r, mut work, lwork) = (gaussian(case, n * n, 1), vec![Complex64::ZERO; 65 * n], 64 * order);
            let matrix = [word(&order), word(&order), word(r.as_mut_ptr()), word(&order)];
            let rest = [word(work.as_mut_ptr()), word(work[n..].as_mut_ptr()), word(&lwork), word(&raw mut info)];
            // SAFETY: these are ZGEQRF's arguments.
            unsafe { lapack.routine("zgeqrf").call(&[matrix, rest].concat()) };
            let places = (0..n).flat_map(|j| (0..n).map(move |i| (i, j)));
            let is_stored = |&(i, j): &(usize, usize)| !kind.ends_with('p') || i == j || upper == (i < j);
            places.filter(is_stored).map(|(i, j)| if upper { r[i + j * n] } else { r[j + i * n].conj() }).collect()
        }
    };
    assert_eq!(info, 0);
    (stored, pivots)
}

pub fn measure(case: Case, kind: &str, options: Options, builds: &[Library], peers: &[&Library]) -> Cell {
    let (stored, pivots) = factors(&case, kind, options.upper, peers[0]);
    let a = Array::new(&case, &stored);
    let (mut work, mut more_work, mut rcond, mut info) = (vec![0f64; 4 * case.n], vec![0f64; 2 * case.n], 0f64, 0i32);
    let integers = [case.n, BAND, BAND + 1, 3 * BAND + 1].map(|value| value as i32);
    let [n, kd, ldab, ldlu] = integers.each_ref().map(|value| word(value));
    let (norm, uplo) =
        (word(if options.transposed { b"I" } else { b"1" }), word(if options.upper { b"U" } else { b"L" }));
    let (a, diag, anorm) =
        (word(a.bytes()), word(b"N"), if case.precision == 's' { word(&100f32) } else { word(&100f64) });
    let (arguments, lengths) = match kind {
        "ge" => (vec![norm, n, a, n, anorm], 1),
        "gb" => (vec![norm, n, kd, kd, a, ldlu, word(&pivots[..]), anorm], 1),
        "po" => (vec![uplo, n, a, n, anorm], 1),
        "pp" => (vec![uplo, n, a, anorm], 1),
        "pb" => (vec![uplo, n, kd, a, ldab, anorm], 1),
        "tr" => (vec![norm, uplo, diag, n, a, n], 3),
        "tp" => (vec![norm, uplo, diag, n, a], 3),
        _ => (vec![norm, uplo, diag, n, kd, a, ldab], 3),
    };
    let outputs =
        vec![word(&raw mut rcond), word(work.as_mut_ptr()), word(more_work.as_mut_ptr()), word(&raw mut info)];
    let words = [arguments, outputs, vec![1; lengths]].concat();

    let mut libraries = vec![(Role::Ours, &builds[0])];
    libraries.extend(peers.iter().map(|&peer| (Role::Peer, peer)));
    libraries.extend(builds.get(1).map(|build| (Role::Baseline, build)));
    let routines: Vec<_> =
        libraries.iter().map(|(_, library)| library.routine(&format!("{}{kind}con", case.precision))).collect();
    // SAFETY: the words were laid out above for these routines, from live arrays.
    let run = |i: usize, calls: usize| (0..calls).for_each(|_| unsafe { routines[i].call(&words) });
    let [our_answer, their_answer] = [0, 1].map(|i| {
        run(i, 1);
        if case.precision == 's' { bytemuck::cast::<f64, [f32; 2]>(rcond)[0].into() } else { rcond }
    });
    let tolerance = if case.precision == 's' { 1e-3 } else { 1e-6 };
    assert!(info == 0 && (our_answer / their_answer - 1.0).abs() < tolerance, "{our_answer:e} for {their_answer:e}");

    let times = libraries
        .iter()
        .zip(medians(routines.len(), run))
        .map(|((role, library), seconds)| (*role, library.name, seconds));
    Cell { case, letters: options.letters().escape_ascii().to_string(), times: times.collect() }
}
