//! Bringing b to the working scale shortly before it is needed, for the loops that read the solved entries. Each such pause is
//! also their look for [`decay`].

use super::decay::{self, MOST_UNWATCHED};
use super::progress::Progress;
use crate::scalar::Element;
use crate::simd::Simd;
use crate::tuning::ACTIVATED_AHEAD;

/// At a scale other than 1, the most steps between two pauses: a panel, and what is activated ahead of it.
const MOST_ACTIVATED: usize = 8 + ACTIVATED_AHEAD;

/// Readies `x` for the steps from `done` to `end`.
#[inline(always)]
pub fn activate<T: Element, S: Simd<T::Part>>(progress: &mut Progress<T, S>, x: &mut [T], done: usize, end: usize) {
    if end > progress.scale.active_end() {
        // Until a step is solved there is nothing to watch, and the smallest systems are spared the call.
        if done == 0 && progress.scale.exponent() == 0 {
            progress.scale.extend_active(x, end + MOST_UNWATCHED);
        } else {
            watch_and_activate(progress, x, done, end);
        }
    }
}

#[inline(never)]
fn watch_and_activate<T: Element, S: Simd<T::Part>>(
    progress: &mut Progress<T, S>,
    x: &mut [T],
    done: usize,
    end: usize,
) {
    let latest = done.saturating_sub(progress.a.bandwidth().min(MOST_ACTIVATED))..done;
    let unwatched = decay::watch(progress, x, done, latest);
    progress.scale.extend_active(x, end + unwatched.max(ACTIVATED_AHEAD));
}
