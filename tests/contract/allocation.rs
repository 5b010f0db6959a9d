//! How much memory a solve asks for, and what it does when refused.

use crate::judge::judge;
use crate::system::{Layout, Shape, System, Wild, for_seeds, vector};
use latrs::Outcome;
use std::alloc::{self, GlobalAlloc};
use std::cell::Cell;

thread_local! {
    static REQUESTED: Cell<usize> = const { Cell::new(0) };
    static REFUSING: Cell<bool> = const { Cell::new(false) };
}

struct Watching;

// SAFETY: it forwards to the system's allocator, or fails as any allocator may.
unsafe impl GlobalAlloc for Watching {
    unsafe fn alloc(&self, layout: alloc::Layout) -> *mut u8 {
        REQUESTED.set(REQUESTED.get() + layout.size());
        // SAFETY: the caller's promises carry over.
        if REFUSING.get() { std::ptr::null_mut() } else { unsafe { alloc::System.alloc(layout) } }
    }

    unsafe fn dealloc(&self, memory: *mut u8, layout: alloc::Layout) {
        // SAFETY: the memory came from the system's allocator.
        unsafe { alloc::System.dealloc(memory, layout) }
    }
}

#[global_allocator]
static ALLOCATOR: Watching = Watching;

pub fn bytes_requested(refusing: bool, code: impl FnOnce()) -> usize {
    REQUESTED.set(0);
    REFUSING.set(refusing);
    code();
    REFUSING.set(false);
    REQUESTED.get()
}

#[test]
fn one_right_hand_side_allocates_nothing() {
    for_seeds(300, |rng| {
        let system = Wild::system::<f64>(Shape::random(rng), rng);
        let mut x = Wild::vector(system.shape.n, rng);
        assert_eq!(bytes_requested(false, || _ = system.view().solve(system.shape.trans, &mut x).unwrap()), 0);
    });
}

#[test]
fn many_take_one_panel_and_can_do_without() {
    let (n, rng) = (50, &mut fastrand::Rng::with_seed(1));
    for (shape, count) in
        Shape::orientations(n, Layout::Full { padding: 0 }).flat_map(|shape| [(shape, 2), (shape, 400)])
    {
        let (system, b) = (System::<f64>::ordinary(shape, rng), vector(rng, n * count, 0));
        for refusing in [false, true] {
            let (mut x, mut outcomes) = (b.clone(), vec![Outcome::Singular; count]);
            let bytes =
                bytes_requested(refusing, || system.view().solve_many(shape.trans, &mut x, n, &mut outcomes).unwrap());
            assert!(0 < bytes && bytes <= 8 * 128 * n + 14_000, "{bytes} bytes");
            for ((b, x), outcome) in b.chunks(n).zip(x.chunks(n)).zip(outcomes) {
                judge(&system, &system.reordered(b), &(system.reordered(x), outcome));
            }
        }
    }
}
