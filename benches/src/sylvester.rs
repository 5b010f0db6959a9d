//! The cells of a Sylvester equation: its Schur forms, and its call in every library.

use crate::array::{Array, gaussian};
use crate::case::{Case, Matrix};
use crate::cell::{Cell, Role};
use crate::floors::{READ_STREAMS, read_triangle};
use crate::forms::Forms;
use crate::library::{Library, Routine, word};
use crate::timing::medians;
use num_complex::{Complex32, Complex64};

/// The peers' xTRSYL would take most of a minute beyond this many unknowns.
const MOST_FOR_UNBLOCKED: usize = 1000 * 1000;
/// From this many unknowns on, only a Gaussian matrix's equation is timed with every option and beside xTRSYL.
const LARGE: usize = 1000 * 1000;

type Call = (Routine, Vec<usize>);

/// One of our routines, and those of each peer that it is timed against.
struct Pairing {
    ours: &'static str,
    peers: &'static [&'static str],
}

/// `case.n` is M. `builds` are ours, and perhaps a baseline.
pub fn measure(case: Case, columns: usize, forms: &mut Forms, builds: &[Library], peers: &[&Library]) -> Vec<Cell> {
    let (m, n) = (case.n, columns);
    let is_cut_short = m * n >= LARGE && case.matrix != Matrix::Schur;
    let overflows = matches!(case.matrix, Matrix::Gain(_));
    let is_symmetric = case.matrix == Matrix::Lyapunov;
    let [[a, b], [ordinary_a, ordinary_b]] =
        [case, if overflows { Case { matrix: Matrix::Schur, ..case } } else { case }].map(|case| {
            [(m, 1), (n, if is_symmetric { 1 } else { 2 })]
                .map(|(order, seed)| Array::new(&case, &forms.get(&case, order, seed, peers[0])))
        });
    let mut c = gaussian(&case, m * n, 3);
    if is_symmetric {
        c = (0..n * n).map(|at| c[at] + c[at / n + at % n * n].conj()).collect();
    }
    case.matrix.scale(&mut c);
    let [c, mut x, mut product] = [(); 3].map(|()| Array::new(&case, &c));
    let larger_side = if m < n { &b } else { &a };
    let larger_shape = Case { n: m.max(n), lda: m.max(n), ..case };
    // The reference's xTRSYL3 overwrites LDSWORK, and wants far less than this.
    let (mut scale, mut info, mut iwork, mut swork) = (0f64, 0i32, vec![0i32; 4096], vec![0f64; 1 << 20]);
    let mut integers = [m, n, 1, iwork.len(), 1024].map(|value| value as i32);
    let [rows, columns, plus, liwork, ldswork] = integers.each_mut().map(|value| word(&raw mut *value));
    let (solution, scale_word, status) = (word(x.bytes_mut().as_mut_ptr()), word(&raw mut scale), word(&raw mut info));
    let workspace = [word(iwork.as_mut_ptr()), liwork, word(swork.as_mut_ptr()), ldswork];
    let workspace = &workspace[if "cz".contains(case.precision) { 2 } else { 0 }..];
    let one = if "sc".contains(case.precision) { word(&Complex32::ONE) } else { word(&Complex64::ONE) };

    let call = |library: &Library, name: &str, letters: &[u8; 2], a: &Array, b: &Array| -> Call {
        let [trana, tranb] = letters.each_ref().map(|letter| word(letter));
        let equation =
            [trana, tranb, plus, rows, columns, word(a.bytes()), rows, word(b.bytes()), columns, solution, rows];
        let words = [&equation[..], &[scale_word], if name == "trsyl3" { workspace } else { &[] }, &[status, 1, 1]];
        (library.routine(&format!("{}{name}", case.precision)), words.concat())
    };
    let run = |(routine, words): &Call, calls: usize, x: &mut Array| {
        for _ in 0..calls {
            x.bytes_mut().copy_from_slice(c.bytes());
            // SAFETY: the words were laid out above for this routine, from live arrays.
            unsafe { routine.call(words) };
        }
    };
    let options: &[&[u8; 2]] = match (is_symmetric, is_cut_short) {
        (true, _) => &[b"NC", b"CN"],
        (false, true) => &[b"NN"],
        (false, false) => &[b"NN", b"NC", b"CN"],
    };
    let mut cells = Vec::new();
    for &letters in options {
        let [theirs, answer] = [peers[0], &builds[0]].map(|library| {
            run(&call(library, "trsyl3", letters, &a, &b), 1, &mut x);
            x.direction()
        });
        let is_single = "sc".contains(case.precision);
        let is_scaled = if is_single { bytemuck::cast::<f64, [f32; 2]>(scale)[0] < 1.0 } else { scale < 1.0 };
        assert!(answer.iter().all(|part| part.is_finite()), "latrs failed");
        assert!(is_scaled || !overflows, "it does not overflow");
        // For a perturbed or scaled equation the peers' answers are other ones, or not finite.
        let is_comparable =
            matches!(case.matrix, Matrix::Schur | Matrix::Lyapunov | Matrix::Triangular | Matrix::Resonators)
                || case.matrix == Matrix::Coupled && !is_single;
        let tolerance = if is_single { 2e-2 } else { 1e-8 };
        let agrees = answer.iter().zip(theirs).all(|(ours, theirs)| (ours - theirs).abs() < tolerance);
        assert!(agrees || !is_comparable, "answers differ");

        // Where the solution is too large the two routines return different things, so each is timed beside its namesake.
        let pairings: &[Pairing] = match is_scaled {
            true => &[Pairing { ours: "trsyl", peers: &["trsyl"] }, Pairing { ours: "trsyl3", peers: &["trsyl3"] }],
            false if m * n > MOST_FOR_UNBLOCKED || is_cut_short => &[Pairing { ours: "trsyl", peers: &["trsyl3"] }],
            false => &[Pairing { ours: "trsyl", peers: &["trsyl3", "trsyl"] }],
        };
        for pairing in pairings {
            let builds_in_roles = [Role::Ours, Role::Baseline].into_iter().zip(builds);
            let mut contenders: Vec<_> = builds_in_roles
                .map(|(role, build)| (role, build.name, call(build, pairing.ours, letters, &a, &b)))
                .collect();
            for peer in peers {
                for &name in pairing.peers {
                    let role = if name == "trsyl" { Role::Unblocked } else { Role::Peer };
                    contenders.push((role, peer.name, call(peer, name, letters, &a, &b)));
                }
                if m == n && matches!(case.matrix, Matrix::Schur | Matrix::Triangular) {
                    let [trana, tranb] = letters.each_ref().map(|letter| word(letter));
                    let (a, b, c) = (word(a.bytes()), word(b.bytes()), word(product.bytes_mut().as_mut_ptr()));
                    let words = vec![trana, tranb, rows, rows, rows, one, a, rows, b, rows, one, c, rows, 1, 1];
                    contenders.push((
                        Role::Floor,
                        peer.name,
                        (peer.routine(&format!("{}gemm", case.precision)), words),
                    ));
                }
            }
            if overflows {
                contenders.push((
                    Role::Floor,
                    "ordinary",
                    call(&builds[0], "trsyl", letters, &ordinary_a, &ordinary_b),
                ));
            }
            let reads = if case.is_beside_a_read { &READ_STREAMS[..] } else { &[] };
            let seconds = medians(contenders.len() + reads.len(), |i, calls| match i.checked_sub(contenders.len()) {
                None => run(&contenders[i].2, calls, &mut x),
                Some(read) => (0..calls).for_each(|_| read_triangle(&larger_shape, true, larger_side, reads[read])),
            });
            let names = contenders.iter().map(|contender| (contender.0, contender.1));
            let names = names.chain(reads.iter().map(|_| (Role::Floor, "read")));
            let times = names.zip(seconds).map(|((role, name), seconds)| (role, name, seconds));
            let suffix = if pairing.ours == "trsyl3" { "3" } else { "" };
            cells.push(Cell { case, letters: format!("{}{suffix}", letters.escape_ascii()), times: times.collect() });
        }
    }
    cells
}
