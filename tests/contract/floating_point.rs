//! The caller's floating-point mode neither changes a result nor is changed.
#![cfg(any(target_arch = "x86_64", target_arch = "aarch64"))]

use crate::number::{Number, bits};
use crate::system::{ENOUGH_FOR_BLOCKS, Shape, Wild, for_seeds};
use latrs::Outcome;
use std::arch::asm;

/// The mode and the flags.
pub type State = (u64, u64);

#[cfg(target_arch = "x86_64")]
pub mod registers {
    use super::*;

    /// The default; every trap on; flush to zero; round upward; and the default with every flag raised.
    pub const STATES: [State; 5] = [(0x1f80, 0), (0, 0), (0x9fc0, 0), (0x5f80, 0), (0x1f80, 0x3f)];

    pub fn exchange((mode, flags): State) -> State {
        let (new, mut old) = ((mode | flags) as u32, 0u32);
        // SAFETY: the test does no arithmetic of its own until it has put the old state back.
        unsafe { asm!("stmxcsr [{}]", "ldmxcsr [{}]", in(reg) &raw mut old, in(reg) &raw const new) };
        ((old & !0x3f).into(), (old & 0x3f).into())
    }
}

#[cfg(target_arch = "aarch64")]
pub mod registers {
    use super::*;

    /// The default; default NaNs; flush to zero; round upward; and the default with every flag raised.
    /// Traps are optional on arm64, and most processors lack them.
    pub const STATES: [State; 5] = [(0, 0), (1 << 25, 0), (1 << 24, 0), (1 << 22, 0), (0, 0x9f)];

    pub fn exchange((mode, flags): State) -> State {
        let mut old = (0, 0);
        // SAFETY: the test does no arithmetic of its own until it has put the old state back.
        unsafe {
            asm!("mrs {}, fpcr", "mrs {}, fpsr", "msr fpcr, {}", "msr fpsr, {}",
                out(reg) old.0, out(reg) old.1, in(reg) mode, in(reg) flags);
        }
        old
    }
}

mod holds {
    in_every_precision!(in_every_mode);
}

fn in_every_mode<T: Number>() {
    const COLUMNS: usize = 1 + ENOUGH_FOR_BLOCKS;
    for_seeds(300, |rng| {
        let system = Wild::system::<T>(Shape::random(rng), rng);
        let (a, n, trans) = (system.view(), system.shape.n, system.shape.trans);
        let mut b: Vec<T> = Wild::vector(COLUMNS * n, rng);
        b[rng.usize(..COLUMNS * n)] = T::of(if rng.bool() { f64::INFINITY } else { 0.0 });
        let answers = registers::STATES.map(|state| {
            let (mut x, mut outcomes) = (b.clone(), [Outcome::Unscaled; COLUMNS]);
            let (one, many) = x.split_at_mut(n);
            let ours = registers::exchange(state);
            outcomes[0] = a.solve(trans, one).unwrap();
            a.solve_many(trans, many, n, &mut outcomes[1..]).unwrap();
            let rcond = std::hint::black_box(a.rcond(latrs::Norm::Infinity));
            let scales = std::hint::black_box(outcomes.map(Outcome::scale::<T>));
            assert_eq!(registers::exchange(ours), state);
            (bits(&x), bits(&scales), rcond.into().to_bits())
        });
        assert!(answers.iter().all(|answer| *answer == answers[0]), "{:?}", system.shape);
    });
}
