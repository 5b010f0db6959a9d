//! One cell of the benchmark: a case and its options, run by every contender on the same arrays.

use crate::array::Array;
use crate::case::{Case, Family, Matrix, Options};
use crate::floors::{READ_STREAMS, read_triangle};
use crate::input::right_hand_sides;
use crate::library::{Library, Routine, word};
use crate::timing::{flushing_if, medians};
use num_complex::{Complex32, Complex64};

/// The peers' band solves are quadratic, and would take minutes a call beyond this order.
const LONGEST_FOR_PEERS: usize = 20_000;

#[derive(Clone, Copy, PartialEq)]
pub enum Role {
    Ours,
    /// Another library's same routine.
    Peer,
    /// A peer's xTRSYL, beside its xTRSYL3. It counts as a `Peer` too.
    Unblocked,
    /// xTRSV, xTPSV, xTBSV or xTRSM.
    Unprotected,
    /// A bare read of the triangle; for a square Sylvester equation or all
    /// eigenvectors, one xGEMM of that order, or our ordinary solve if it overflows.
    Floor,
    /// Another build of latrs.
    Baseline,
}

pub struct Cell {
    pub case: Case,
    /// Its options.
    pub letters: String,
    pub times: Vec<(Role, &'static str, f64)>,
}

impl Cell {
    /// The fastest contender in a role, and its seconds per call.
    pub fn best(&self, role: Role) -> Option<(&'static str, f64)> {
        let plays = |own| own == role || (own, role) == (Role::Unblocked, Role::Peer);
        self.times.iter().filter(|time| plays(time.0)).map(|time| (time.1, time.2)).min_by(|a, b| a.1.total_cmp(&b.1))
    }
}

enum Work {
    Call(Routine, Vec<usize>),
    Read { streams: usize },
}

pub fn measure(case: Case, options: Options, a: &Array, ours: &[Library], peers: &[&Library]) -> Cell {
    let (kd, nrhs) = match case.family {
        Family::Band { kd } => (kd, 1),
        Family::Many { nrhs } => (0, nrhs),
        _ => (0, 1),
    };
    let [b, mut x] = [(); 2].map(|()| right_hand_sides(&case, options, nrhs));
    let (mut scale, mut cnorm, mut work, mut info) = (vec![0f64; nrhs], vec![0f64; case.n], vec![0f64; 1 << 18], 0i32);
    let integers = [case.n, case.lda, kd, kd + 1, nrhs, work.len(), 1].map(|value| value as i32);
    let [n, lda, kd, ldab, columns, lwork, step] = integers.each_ref().map(|value| word(value));
    let letters = options.letters();
    let [uplo, trans, diag, normin] = letters.each_ref().map(|letter| word(letter));
    let [matrix, vector, scale, cnorm, work, status] = [
        word(a.bytes()),
        word(x.bytes_mut().as_mut_ptr()),
        word(scale.as_mut_ptr()),
        word(cnorm.as_mut_ptr()),
        word(work.as_mut_ptr()),
        word(&raw mut info),
    ];
    let one = if "sc".contains(case.precision) { word(&Complex32::ONE) } else { word(&Complex64::ONE) };
    let (left, no) = (word(b"L"), word(b"N"));
    let (name, arguments, plain_name, plain_arguments) = match case.family {
        Family::Full => (
            "latrs",
            vec![matrix, lda, vector, scale, cnorm],
            "trsv",
            vec![uplo, trans, diag, n, matrix, lda, vector, step],
        ),
        Family::Packed => {
            ("latps", vec![matrix, vector, scale, cnorm], "tpsv", vec![uplo, trans, diag, n, matrix, vector, step])
        }
        Family::Band { .. } => (
            "latbs",
            vec![kd, matrix, ldab, vector, scale, cnorm],
            "tbsv",
            vec![uplo, trans, diag, n, kd, matrix, ldab, vector, step],
        ),
        Family::Identity
        | Family::QuasiTriangular
        | Family::Estimator(_)
        | Family::Sylvester { .. }
        | Family::Eigenvectors { .. } => {
            unreachable!("these have cells of their own")
        }
        Family::Many { .. } => (
            "latrs3",
            vec![columns, matrix, lda, vector, n, scale, cnorm, work, lwork],
            "trsm",
            vec![left, uplo, trans, diag, n, columns, one, matrix, lda, vector, n, 1],
        ),
    };
    let protected = |library: &Library, normin| {
        let words = [&[uplo, trans, diag, normin, n], &arguments[..], &[status, 1, 1, 1, 1]].concat();
        Work::Call(library.routine(&format!("{}{name}", case.precision)), words)
    };

    let builds = [Role::Ours, Role::Baseline].into_iter().zip(ours);
    let mut contenders: Vec<_> = builds.map(|(role, build)| (role, build.name, protected(build, normin))).collect();
    for peer in peers {
        let plain = peer.routine(&format!("{}{plain_name}", case.precision));
        contenders.push((Role::Unprotected, peer.name, Work::Call(plain, [&plain_arguments[..], &[1, 1, 1]].concat())));
        if case.n <= LONGEST_FOR_PEERS {
            contenders.push((Role::Peer, peer.name, protected(peer, normin)));
        }
    }
    if case.is_beside_a_read || case.family == Family::Full && case.n >= 255 {
        contenders.extend(READ_STREAMS.map(|streams| (Role::Floor, "read", Work::Read { streams })));
    }

    let run = |work: &Work, calls: usize, x: &mut Array| {
        let x = x.bytes_mut();
        for _ in 0..calls {
            x.copy_from_slice(b.bytes());
            match *work {
                // SAFETY: the words were laid out above for this routine, from live arrays.
                Work::Call(routine, ref words) => unsafe { routine.call(words) },
                Work::Read { streams } => read_triangle(&case, options.upper, a, streams),
            }
        }
    };

    // This also gives CNORM its true values for NORMIN = 'Y'.
    run(&protected(&ours[0], no), 1, &mut x);
    let answer = x.direction();
    assert!(info == 0 && answer.iter().all(|part| part.is_finite()), "latrs failed");
    let judge = match (case.matrix, case.family) {
        (Matrix::Lu | Matrix::Dominant | Matrix::Ordinary, _) => Some(Role::Unprotected),
        (Matrix::Decaying | Matrix::Kernel | Matrix::Structured(_), _) => Some(Role::Unprotected),
        (Matrix::Growing, Family::Full) => Some(Role::Peer),
        // Here the peers fail, or choose other scales for the columns.
        _ => None,
    };
    if let Some(judge) = judge {
        run(&contenders.iter().find(|contender| contender.0 == judge).expect("there are peers").2, 1, &mut x);
        let tolerance = if "sc".contains(case.precision) { 1e-3 } else { 1e-10 };
        assert!(
            answer.iter().zip(x.direction()).all(|(ours, theirs)| (ours - theirs).abs() < tolerance),
            "answers differ"
        );
    }

    let seconds =
        medians(contenders.len(), |i, calls| flushing_if(case.flushes, || run(&contenders[i].2, calls, &mut x)));
    let times =
        contenders.iter().zip(seconds).map(|(contender, seconds)| (contender.0, contender.1, seconds)).collect();
    Cell { case, letters: letters.escape_ascii().to_string(), times }
}
