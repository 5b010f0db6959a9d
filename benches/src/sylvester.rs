//! The cells of a Sylvester equation: its Schur forms, and its call in every library.

use crate::cell::{Cell, Role};
use crate::floors::{READ_STREAMS, read_triangle};
use crate::forms::Forms;
use crate::input::{Array, gaussian};
use crate::library::{Library, Routine, word};
use crate::plan::{Case, Matrix};
use crate::timing::medians;
use num_complex::{Complex32, Complex64};

/// The peers' xTRSYL would take most of a minute beyond this many unknowns.
const MOST_FOR_UNBLOCKED: usize = 1000 * 1000;
/// From this many unknowns on, only a Gaussian matrix's equation is timed with every option and beside xTRSYL.
const LARGE: usize = 1000 * 1000;

/// `case.n` is M. `builds` are ours, and perhaps a baseline.
pub fn measure(case: Case, columns: usize, forms: &mut Forms, builds: &[Library], peers: &[&Library]) -> Vec<Cell> {
    let (m, n) = (case.n, columns);
    let is_cut_short = m * n >= LARGE && case.matrix != Matrix::Schur;
    let overflows = matches!(case.matrix, Matrix::Gain(_));
    let [[a, b], [ordinary_a, ordinary_b]] =
        [case, if overflows { Case { matrix: Matrix::Schur, ..case } } else { case }].map(|case| {
            [(m, 1), (n, 2)].map(|(order, seed)| Array::new(&case, &forms.get(&case, order, seed, peers[0])))
        });
    let mut c = gaussian(&case, m * n, 3);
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
            if m * n <= MOST_FOR_UNBLOCKED && !is_cut_short {
                contenders.push((Role::Unblocked, peer.name, call(peer, "trsyl", &a, &b)));
            }
            if m == n && matches!(case.matrix, Matrix::Schur | Matrix::Triangular) {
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
        // For a perturbed or scaled equation the peers' answers are other ones, or not finite.
        let is_comparable = matches!(case.matrix, Matrix::Schur | Matrix::Triangular | Matrix::Resonators)
            || case.matrix == Matrix::Coupled && case.precision == 'd';
        // In single precision the largest coupled equation overflows, here as in the peers' xTRSYL.
        let may_overflow = case.matrix == Matrix::Coupled && !is_comparable;
        assert!(may_overflow || answer.iter().all(|part| part.is_finite()), "latrs failed");
        if is_comparable {
            let tolerance = if "sc".contains(case.precision) { 2e-2 } else { 1e-8 };
            assert!(
                answer.iter().zip(theirs).all(|(ours, theirs)| (ours - theirs).abs() < tolerance),
                "answers differ"
            );
        } else if overflows {
            let first: f32 = bytemuck::cast::<f64, [f32; 2]>(scale)[0];
            assert!(if "sc".contains(case.precision) { first < 1.0 } else { scale < 1.0 }, "it does not overflow");
        }
        let reads = if case.is_beside_a_read { &READ_STREAMS[..] } else { &[] };
        let seconds = medians(contenders.len() + reads.len(), |i, calls| match i.checked_sub(contenders.len()) {
            None => run(i, calls, &mut x),
            Some(read) => (0..calls).for_each(|_| read_triangle(&larger_shape, true, larger_side, reads[read])),
        });
        let names = contenders.iter().map(|contender| (contender.0, contender.1));
        let names = names.chain(reads.iter().map(|_| (Role::Floor, "read")));
        let times = names.zip(seconds).map(|((role, name), seconds)| (role, name, seconds));
        Cell { case, letters: letters.escape_ascii().to_string(), times: times.collect() }
    };
    [b"NN", b"NC", b"CN"].into_iter().take(if is_cut_short { 1 } else { 3 }).map(cell).collect()
}
