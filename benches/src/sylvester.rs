//! The cells of a Sylvester equation: its Schur forms, and its call in every library.

use crate::cell::{Cell, Role};
use crate::input::{Array, gaussian};
use crate::library::{Library, Routine, word};
use crate::plan::{Case, Matrix};
use crate::timing::medians;
use num_complex::{Complex32, Complex64};
use std::cmp::Ordering;
use std::collections::HashMap;

/// The peers' xTRSYL would take most of a minute beyond this many unknowns.
const MOST_FOR_UNBLOCKED: usize = 1000 * 1000;

/// The Schur forms of Gaussian matrices, by whether they are complex, their order and their seed. Seed 0 is Grcar's.
#[derive(Default)]
pub struct Forms(HashMap<(bool, usize, u64), Vec<Complex64>>);

impl Forms {
    pub fn get(&mut self, case: &Case, n: usize, seed: u64, lapack: &Library) -> Vec<Complex64> {
        let by_distance = |entry: &dyn Fn(isize) -> i32| -> Vec<Complex64> {
            (0..n * n).map(|at| f64::from(entry((at / n) as isize - (at % n) as isize)).into()).collect()
        };
        match case.matrix {
            Matrix::Triangular => return triangular(case, n, seed),
            Matrix::Jordan(eigenvalue) => {
                return by_distance(&|above| if above == 0 { eigenvalue } else { (above == 1).into() });
            }
            _ => {}
        }
        let is_grcar = case.matrix == Matrix::Grcar;
        let complex = "cz".contains(case.precision);
        let factor = || {
            let grcar = |above: isize| if above == -1 { -1 } else { (0..4).contains(&above).into() };
            let a = if is_grcar { by_distance(&grcar) } else { gaussian(case, n * n, seed) };
            let mut parts: Vec<f64> =
                if complex { bytemuck::cast_slice(&a).to_vec() } else { a.iter().map(|z| z.re).collect() };
            let (order, lwork, mut found, mut info) = (n as i32, 200 * n as i32, 0i32, 0i32);
            let mut spare = [(); 3].map(|()| vec![0f64; 400 * n]);
            let [values, more, work] = spare.each_mut().map(|array| word(array.as_mut_ptr()));
            let (no, order) = (word(b"N"), word(&order));
            let matrix = [no, no, 0, order, word(parts.as_mut_ptr()), order, word(&raw mut found), values];
            let rest =
                if complex { [0, order, work, word(&lwork), more] } else { [more, 0, order, work, word(&lwork)] };
            let words = [&matrix[..], &rest, &[0, word(&raw mut info), 1, 1]].concat();
            // SAFETY: these are xGEES's arguments, with no vectors and no sorting.
            unsafe { lapack.routine(if complex { "zgees" } else { "dgees" }).call(&words) };
            assert_eq!(info, 0);
            if complex {
                bytemuck::cast_slice(&parts).to_vec()
            } else {
                parts.into_iter().map(Complex64::from).collect()
            }
        };
        let mut form = self.0.entry((complex, n, if is_grcar { 0 } else { seed })).or_insert_with(factor).clone();
        // Smaller diagonal blocks make the solution grow with every step.
        if let Matrix::Gain(bits) = case.matrix {
            for j in 0..n {
                let is_block = j + 1 < n && form[j + 1 + j * n] != Complex64::ZERO;
                let places = [j + j * n, j + 1 + j * n, j + (j + 1) * n];
                places[..if is_block { 3 } else { 1 }]
                    .iter()
                    .for_each(|&at| form[at] *= 2f64.powi(-bits) / (n as f64).sqrt());
            }
        }
        form
    }
}

fn triangular(case: &Case, n: usize, seed: u64) -> Vec<Complex64> {
    let entry = |(at, drawn): (usize, Complex64)| match (at % n).cmp(&(at / n)) {
        Ordering::Less => drawn / (n as f64).sqrt(),
        Ordering::Equal => (1.0 + drawn.norm()).into(),
        Ordering::Greater => Complex64::ZERO,
    };
    gaussian(case, n * n, seed).into_iter().enumerate().map(entry).collect()
}

/// `case.n` is M. `builds` are ours, and perhaps a baseline.
pub fn measure(case: Case, columns: usize, forms: &mut Forms, builds: &[Library], peers: &[&Library]) -> Vec<Cell> {
    let (m, n) = (case.n, columns);
    let overflows = matches!(case.matrix, Matrix::Gain(_));
    let [[a, b], [ordinary_a, ordinary_b]] =
        [case, if overflows { Case { matrix: Matrix::Schur, ..case } } else { case }].map(|case| {
            [(m, 1), (n, 2)].map(|(order, seed)| Array::new(&case, &forms.get(&case, order, seed, peers[0])))
        });
    let [c, mut x, mut product] = [(); 3].map(|()| Array::new(&case, &gaussian(&case, m * n, 3)));
    // The reference's xTRSYL3 overwrites LDSWORK, and wants far less than this.
    let (mut scale, mut info, mut iwork, mut swork) = (0f64, 0i32, vec![0i32; 4096], vec![0f64; 1 << 20]);
    let mut integers = [m, n, 1, iwork.len(), 1024].map(|value| value as i32);
    let [rows, columns, plus, liwork, ldswork] = integers.each_mut().map(|value| word(&raw mut *value));
    let (solution, scale_word, status) = (word(x.bytes_mut().as_mut_ptr()), word(&raw mut scale), word(&raw mut info));
    let workspace = [word(iwork.as_mut_ptr()), liwork, word(swork.as_mut_ptr()), ldswork];
    let workspace = &workspace[if "cz".contains(case.precision) { 2 } else { 0 }..];
    let one = if "sc".contains(case.precision) { word(&Complex32::ONE) } else { word(&Complex64::ONE) };

    let cell = |letters: &[u8; 2]| {
        let [trana, tranb] = letters.each_ref().map(|letter| word(letter));
        let call = |library: &Library, name: &str, a: &Array, b: &Array| -> (Routine, Vec<usize>) {
            let equation =
                [trana, tranb, plus, rows, columns, word(a.bytes()), rows, word(b.bytes()), columns, solution, rows];
            let words = [&equation[..], &[scale_word], if name == "trsyl3" { workspace } else { &[] }, &[status, 1, 1]];
            (library.routine(&format!("{}{name}", case.precision)), words.concat())
        };
        let ours = &builds[0];
        let mut contenders = vec![(Role::Ours, ours.name, call(ours, "trsyl", &a, &b))];
        for peer in peers {
            contenders.push((Role::Peer, peer.name, call(peer, "trsyl3", &a, &b)));
            if m * n <= MOST_FOR_UNBLOCKED {
                contenders.push((Role::Unblocked, peer.name, call(peer, "trsyl", &a, &b)));
            }
            if m == n && case.matrix == Matrix::Schur {
                let (a, b, c) = (word(a.bytes()), word(b.bytes()), word(product.bytes_mut().as_mut_ptr()));
                let words = vec![trana, tranb, rows, rows, rows, one, a, rows, b, rows, one, c, rows, 1, 1];
                contenders.push((Role::Floor, peer.name, (peer.routine(&format!("{}gemm", case.precision)), words)));
            }
        }
        contenders.extend(builds.get(1).map(|build| (Role::Baseline, build.name, call(build, "trsyl", &a, &b))));
        if overflows {
            contenders.push((Role::Floor, "ordinary", call(ours, "trsyl", &ordinary_a, &ordinary_b)));
        }
        let run = |i: usize, calls: usize, x: &mut Array| {
            let (routine, words) = &contenders[i].2;
            for _ in 0..calls {
                x.bytes_mut().copy_from_slice(c.bytes());
                // SAFETY: the words were laid out above for this routine, from live arrays.
                unsafe { routine.call(words) };
            }
        };
        let [theirs, answer] = [1, 0].map(|i| {
            run(i, 1, &mut x);
            x.direction()
        });
        if !overflows {
            let tolerance = if "sc".contains(case.precision) { 2e-2 } else { 1e-8 };
            assert!(
                answer.iter().zip(theirs).all(|(ours, theirs)| (ours - theirs).abs() < tolerance),
                "answers differ"
            );
        } else {
            let first: f32 = bytemuck::cast::<f64, [f32; 2]>(scale)[0];
            assert!(if "sc".contains(case.precision) { first < 1.0 } else { scale < 1.0 }, "it does not overflow");
        }
        let seconds = medians(contenders.len(), |i, calls| run(i, calls, &mut x));
        let times = contenders.iter().zip(seconds).map(|(contender, seconds)| (contender.0, contender.1, seconds));
        Cell { case, letters: letters.escape_ascii().to_string(), times: times.collect() }
    };
    [b"NN", b"NC", b"CN"].map(cell).into()
}
