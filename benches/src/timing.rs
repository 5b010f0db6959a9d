//! Interleaved timing: every round gives each contender a turn, so noise falls on all alike.

use std::time::Instant;

/// A turn repeats a call until it has taken about this long, in seconds.
const TURN: f64 = 3e-4;
const ROUNDS: usize = 15;
/// A call slower than this, in seconds, is timed in the first rounds only.
const SLOW: f64 = 0.02;
const SLOW_ROUNDS: usize = 3;
/// A call slower than this is timed once.
const VERY_SLOW: f64 = 0.2;

/// Each contender's median time per call, in seconds. `turn(i, calls)` runs the `i`-th.
pub fn medians(contenders: usize, mut turn: impl FnMut(usize, usize)) -> Vec<f64> {
    let mut time = |i, calls| {
        let start = Instant::now();
        turn(i, calls);
        start.elapsed().as_secs_f64() / calls as f64
    };
    let estimates: Vec<f64> = (0..contenders).map(|i| time(i, 1)).collect();
    let calls: Vec<usize> =
        (0..contenders).map(|i| if estimates[i] > SLOW { 1 } else { (TURN / time(i, 3)) as usize + 1 }).collect();
    let mut samples = vec![Vec::new(); contenders];
    let mut order: Vec<usize> = (0..contenders).collect();
    for round in 0..ROUNDS {
        // The cache remembers a contender for longer than one call, so nobody may always follow the same one.
        fastrand::shuffle(&mut order);
        for &i in &order {
            if estimates[i] <= SLOW {
                // Untimed, so that nobody pays for the cache that another contender left.
                time(i, 1);
            } else if estimates[i] > VERY_SLOW {
                samples[i] = vec![estimates[i]];
                continue;
            } else if round >= SLOW_ROUNDS {
                continue;
            }
            samples[i].push(time(i, calls[i]));
        }
    }
    let median = |mut times: Vec<f64>| {
        times.sort_by(f64::total_cmp);
        times[times.len() / 2]
    };
    samples.into_iter().map(median).collect()
}

/// Runs `code` with subnormal operands and results taken as zero, if it `flushes`.
#[inline(always)]
pub fn flushing_if(flushes: bool, code: impl FnOnce()) {
    if flushes {
        set_flushing(true);
    }
    code();
    if flushes {
        set_flushing(false);
    }
}

fn set_flushing(on: bool) {
    // SAFETY: in that mode this program only copies bytes and calls the contenders.
    unsafe {
        #[cfg(target_arch = "x86_64")]
        std::arch::asm!("ldmxcsr [{}]", in(reg) if on { &0x9fc0u32 } else { &0x1f80u32 });
        #[cfg(target_arch = "aarch64")]
        std::arch::asm!("msr fpcr, {}", in(reg) u64::from(on) << 24);
    }
}
