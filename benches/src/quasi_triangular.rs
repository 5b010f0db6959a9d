//! The cells of xLAQTR: one real Schur form, in each of the four modes, in every library.

use crate::array::{Array, gaussian};
use crate::case::{Case, Matrix};
use crate::cell::{Cell, Role};
use crate::floors::{READ_STREAMS, read_triangle};
use crate::forms::Forms;
use crate::library::{Library, word};
use crate::timing::medians;
use num_complex::Complex64;

/// `builds` are ours, and perhaps a baseline.
pub fn measure(case: Case, forms: &mut Forms, builds: &[Library], peers: &[&Library]) -> Vec<Cell> {
    let n = case.n;
    let mut form = forms.get(&case, n, 1, peers[0]);
    // In the complex case the first block has to be 1 by 1.
    form[1] = Complex64::ZERO;
    let t = Array::new(&case, &form);
    let w = Array::new(&case, &[(form[0].re / 2.0).into()]);
    let b = Array::new(&case, &gaussian(&case, n, 2));
    let [c, mut x, mut work] = [(); 3].map(|()| Array::new(&case, &gaussian(&case, 2 * n, 3)));
    let (order, mut scale, mut info) = (n as i32, 0f64, 0i32);
    let outputs = [word(&raw mut scale), word(x.bytes_mut()), word(work.bytes_mut()), word(&raw mut info)];
    let ours = [Role::Ours, Role::Baseline].into_iter().zip(builds);
    let contenders: Vec<_> = ours.chain(peers.iter().map(|&peer| (Role::Peer, peer))).collect();
    let name = format!("{}laqtr", case.precision);
    let routines: Vec<_> = contenders.iter().map(|(_, library)| library.routine(&name)).collect();

    let cell = |logicals: [i32; 2]| {
        let [ltran, lreal] = logicals.each_ref().map(|logical| word(logical));
        let inputs = [ltran, lreal, word(&order), word(t.bytes()), word(&order), word(b.bytes()), word(w.bytes())];
        let words = [&inputs[..], &outputs].concat();
        let run = |i: usize, calls: usize, x: &mut Array| {
            for _ in 0..calls {
                x.bytes_mut().copy_from_slice(c.bytes());
                // SAFETY: the words were laid out above for this routine, from live arrays.
                unsafe { routines[i].call(&words) };
            }
        };
        let [theirs, answer] = [builds.len(), 0].map(|i| {
            run(i, 1, &mut x);
            x.direction()
        });
        let is_single = case.precision == 's';
        if case.matrix == Matrix::Schur {
            let tolerance = if is_single { 2e-2 } else { 1e-8 };
            assert!(
                answer.iter().zip(theirs).all(|(ours, theirs)| (ours - theirs).abs() < tolerance),
                "answers differ"
            );
        } else {
            let is_scaled = if is_single { bytemuck::cast::<f64, [f32; 2]>(scale)[0] < 1.0 } else { scale < 1.0 };
            assert!(is_scaled && answer.iter().all(|part| part.is_finite()), "it does not overflow, or latrs failed");
        }
        let reads = if case.is_beside_a_read { &READ_STREAMS[..] } else { &[] };
        let seconds = medians(contenders.len() + reads.len(), |i, calls| match i.checked_sub(contenders.len()) {
            None => run(i, calls, &mut x),
            Some(read) => (0..calls).for_each(|_| read_triangle(&case, true, &t, reads[read])),
        });
        let names = contenders.iter().map(|(role, library)| (*role, library.name));
        let names = names.chain(reads.iter().map(|_| (Role::Floor, "read")));
        let times = names.zip(seconds).map(|((role, name), seconds)| (role, name, seconds));
        Cell { case, letters: logicals.map(|logical| ["F", "T"][logical as usize]).concat(), times: times.collect() }
    };
    [[0, 1], [1, 1], [0, 0], [1, 0]].map(cell).into()
}
