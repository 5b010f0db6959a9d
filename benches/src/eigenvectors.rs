//! The cells of xTREVC3: one Schur form, with each choice of SIDE and HOWMNY, in every library.

use crate::array::{Array, gaussian};
use crate::case::{Case, Matrix};
use crate::cell::{Cell, Role};
use crate::floors::{READ_STREAMS, read_triangle};
use crate::forms::Forms;
use crate::library::{Library, Routine, word};
use crate::timing::medians;
use num_complex::{Complex32, Complex64};

/// From this order on the reference is left out, since its BLAS is slow. Of a dense T only RB is timed, beside one xGEMM.
const LARGE: usize = 2000;

/// `builds` are ours, and perhaps a baseline. The last of the `peers` is the reference over our xLATRS.
pub fn measure(case: Case, selects_one: bool, forms: &mut Forms, builds: &[Library], peers: &[&Library]) -> Vec<Cell> {
    let ours = &builds[0];
    let baseline = builds.get(1);
    let n = case.n;
    let is_complex = "cz".contains(case.precision);
    let is_normal = matches!(case.matrix, Matrix::Laplacian | Matrix::Normal);
    let is_beside_ordinary = !is_normal && !matches!(case.matrix, Matrix::Schur | Matrix::Structured(_));
    let copies = is_normal.then(|| copies_of_an_eigenvalue(&forms.get(&case, n, 1, peers[0]), n));
    let ordinary = if is_beside_ordinary { Case { matrix: Matrix::Schur, ..case } } else { case };
    let [t, ordinary_t] = [case, ordinary].map(|case| Array::new(&case, &forms.get(&case, n, 1, peers[0])));
    // The time does not depend on Q's being unitary.
    let q = if case.is_permuted { permutation(n) } else { gaussian(&case, n * if selects_one { 2 } else { n }, 3) };
    let [q, mut v, mut product] = [(); 3].map(|()| Array::new(&case, &q));
    let mut marks: Vec<i32> = (0..n).map(|j| (j == n / 2).into()).collect();
    let mut work = vec![Complex64::ZERO; 129 * n];
    let mut rwork = vec![0f64; n];
    let mut outputs = [0i32; 2];
    let integers = [n as i32, work.len() as i32];
    let [order, lwork] = integers.each_ref().map(|value| word(value));
    let [m, info] = outputs.each_mut().map(|value| word(&raw mut *value));
    let [vectors, work, rwork] = [word(v.bytes_mut().as_mut_ptr()), word(work.as_mut_ptr()), word(rwork.as_mut_ptr())];
    let one = if "sc".contains(case.precision) { word(&Complex32::ONE) } else { word(&Complex64::ONE) };

    let cell = |letters: &&[u8; 2]| {
        let [side, howmny] = letters.each_ref().map(|letter| word(letter));
        // The middle vector reads a quarter of the triangle, and the longest all of it.
        if case.is_beside_a_read {
            marks.fill(0);
            marks[if letters[0] == b'R' { n - 1 } else { 0 }] = 1;
        }
        // Each vector meets the other copy of its eigenvalue.
        if let Some([first, last]) = copies {
            marks.fill(0);
            marks[if letters[0] == b'R' { last } else { first }] = 1;
        }
        let select = word(marks.as_mut_ptr());
        let call = |library: &Library, t: &Array| -> (Routine, Vec<usize>) {
            let first = [side, howmny, select, order, word(t.bytes()), order, vectors, order, vectors, order, order, m];
            let workspace = [work, lwork, rwork, order];
            let words = [&first[..], &workspace[..if is_complex { 4 } else { 2 }], &[info, 1, 1]].concat();
            (library.routine(&format!("{}trevc3", case.precision)), words)
        };
        let mut contenders = vec![(Role::Ours, ours.name, call(ours, &t))];
        let is_slow_in_reference = n >= LARGE || n >= 1000 && case.matrix.is_structured() && letters != &b"RA";
        let timed_peers = &peers[..peers.len() - usize::from(is_slow_in_reference)];
        contenders.extend(timed_peers.iter().map(|peer| (Role::Peer, peer.name, call(peer, &t))));
        contenders.extend(baseline.map(|build| (Role::Baseline, build.name, call(build, &t))));
        if is_beside_ordinary {
            contenders.push((Role::Floor, "ordinary", call(ours, &ordinary_t)));
        }
        for peer in timed_peers.iter().filter(|_| n >= LARGE && letters[1] == b'B' && !case.is_permuted) {
            let [no, q, product] = [word(b"N"), word(q.bytes()), word(product.bytes_mut().as_mut_ptr())];
            let words = vec![no, no, order, order, order, one, q, order, q, order, one, product, order, 1, 1];
            contenders.push((Role::Floor, peer.name, (peer.routine(&format!("{}gemm", case.precision)), words)));
        }
        let run = |i: usize, calls: usize, v: &mut Array| {
            let (routine, words) = &contenders[i].2;
            for _ in 0..calls {
                if letters[1] == b'B' {
                    v.bytes_mut().copy_from_slice(q.bytes());
                }
                // SAFETY: the words were laid out above for this routine, from live arrays.
                unsafe { routine.call(words) };
            }
        };
        if case.matrix == Matrix::Schur {
            let [theirs, answer] = [1, 0].map(|i| {
                run(i, 1, &mut v);
                v.direction()
            });
            let tolerance = if "sc".contains(case.precision) { 2e-2 } else { 1e-8 };
            assert!(
                answer.iter().zip(theirs).all(|(ours, theirs)| (ours - theirs).abs() < tolerance),
                "answers differ"
            );
        }
        let reads = if case.is_beside_a_read { &READ_STREAMS[..] } else { &[] };
        let seconds = medians(contenders.len() + reads.len(), |i, calls| match i.checked_sub(contenders.len()) {
            None => run(i, calls, &mut v),
            Some(read) => (0..calls).for_each(|_| read_triangle(&case, true, &t, reads[read])),
        });
        let names = contenders.iter().map(|contender| (contender.0, contender.1));
        let names = names.chain(reads.iter().map(|_| (Role::Floor, "read")));
        let times = names.zip(seconds).map(|((role, name), seconds)| (role, name, seconds));
        Cell { case, letters: letters.escape_ascii().to_string(), times: times.collect() }
    };
    let options: &[&[u8; 2]] = match (selects_one, n >= LARGE) {
        (true, _) => &[b"RS", b"LS"],
        (false, _) if case.is_permuted => &[b"RA", b"LA", b"RB", b"LB"],
        (false, true) => &[b"RB"],
        (false, false) => &[b"RB", b"LB", b"RA"],
    };
    options.iter().map(cell).collect()
}

fn permutation(n: usize) -> Vec<Complex64> {
    let mut rows: Vec<usize> = (0..n).collect();
    fastrand::Rng::with_seed(3).shuffle(&mut rows);
    (0..n * n).map(|at| f64::from(at % n == rows[at / n]).into()).collect()
}

/// Two rows of `form` whose diagonal entries are equal to within `eps`, as near to its middle as there are any.
fn copies_of_an_eigenvalue(form: &[Complex64], n: usize) -> [usize; 2] {
    let diagonal: Vec<Complex64> = (0..n).map(|j| form[j + j * n]).collect();
    let pairs = (0..n).flat_map(|last| (0..last).map(move |first| [first, last]));
    let are_equal = |&[first, last]: &[usize; 2]| {
        (diagonal[first] - diagonal[last]).l1_norm() < f64::EPSILON * diagonal[first].l1_norm()
    };
    pairs.filter(are_equal).min_by_key(|[first, last]| (first + last).abs_diff(n)).expect("an eigenvalue is repeated")
}
