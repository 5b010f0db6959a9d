//! A cell that solves for every column of the identity, one at a time. Its floor is as many dense solves of ours.

use crate::array::{Array, gaussian};
use crate::case::{Case, Options};
use crate::cell::{Cell, Role};
use crate::library::{Library, word};
use crate::timing::medians;

/// For double precision. `builds` are ours, and perhaps a baseline.
pub fn measure(case: Case, options: Options, a: &Array, builds: &[Library], peers: &[&Library]) -> Cell {
    let dense: Vec<f64> = gaussian(&case, case.n, 3).iter().map(|entry| entry.re).collect();
    let [mut x, mut norms] = [(); 2].map(|()| vec![0f64; case.n]);
    let (mut scale, mut info, order) = (0f64, 0i32, case.n as i32);
    let letters = options.letters();
    let [uplo, trans, diag, normin] = letters.each_ref().map(|letter| word(letter));
    let [n, scale, norms, status] = [word(&order), word(&raw mut scale), word(norms.as_mut_ptr()), word(&raw mut info)];
    let solve = |library: &Library, normin: usize, x: &mut [f64]| {
        let words =
            [uplo, trans, diag, normin, n, word(a.bytes()), n, word(x.as_mut_ptr()), scale, norms, status, 1, 1, 1, 1];
        // SAFETY: these are DLATRS's arguments, from live arrays.
        unsafe { library.routine("dlatrs").call(&words) };
    };
    // This gives CNORM its true values.
    solve(&builds[0], word(b"N"), &mut x);

    let mut contenders: Vec<_> = [Role::Ours, Role::Baseline].into_iter().zip(builds).collect();
    contenders.push((Role::Floor, &builds[0]));
    contenders.extend(peers.iter().map(|&peer| (Role::Peer, peer)));
    let seconds = medians(contenders.len(), |i, calls| {
        let (role, library) = contenders[i];
        for j in (0..calls).flat_map(|_| 0..case.n) {
            if role == Role::Floor {
                x.copy_from_slice(&dense);
            } else {
                x.fill(0.0);
                x[j] = 1.0;
            }
            solve(library, normin, &mut x);
        }
    });
    assert_eq!(info, 0);
    let times = contenders.iter().zip(seconds).map(|((role, library), seconds)| (*role, library.name, seconds));
    Cell { case, letters: letters.escape_ascii().to_string(), times: times.collect() }
}
