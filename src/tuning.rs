//! The crossover sizes and block lengths, each with what it trades. They were chosen on AMD's Zen 3, 4 and 5.
//!
//! Any of them may change the rounding, but only the run lengths bear on accuracy. The number of columns in a panel and of
//! rows in a micro-panel follow from the number of registers, in `kernel/shapes.rs`.

// Where 512-bit vectors begin to pay. Below each of these, AVX2 runs in place of AVX-512: its remainders are shorter.

/// The real numbers in a column of A, for a sweep.
pub const LEAST_COLUMN_FOR_512: usize = 48;
/// The bytes in a row of xLATRS3's right-hand sides.
pub const LEAST_ROW_BYTES_FOR_512: usize = 33;
/// The bytes in a column of a Sylvester solution.
pub const LEAST_SYLVESTER_BYTES_FOR_512: usize = 97;
/// The order of T, for eigenvectors.
pub const LEAST_EIGENVECTOR_ORDER_FOR_512: usize = 9;

// The shortest runs. A longer run has less overhead, and more rounding error: see `kernel/runs.rs`.

/// The columns in a group, whose terms reach the later equations as one run.
pub const GROUP_COLUMNS: usize = 128;
/// The vectors in a run of a dot product.
pub const DOT_RUN: usize = 64;
/// The vectors in a *piece* of a long one, whose runs are added up before they join the total.
pub const DOT_PIECE: usize = 16 * DOT_RUN;
/// With transpose and a tiny complex pivot, fewer than this many terms of an equation are subtracted one by one.
pub const ROWS_IN_ORDER: usize = 16;
/// The terms in a run of the matrix product.
pub const PRODUCT_RUN: usize = 72;
/// The terms in a run on the overflow path.
pub const WIDE_RUN: usize = 32;

// One right-hand side.

/// A band with fewer off-diagonals is solved an equation at a time, since a panel would be mostly remainder.
pub const LEAST_BANDWIDTH_FOR_PANELS: usize = 8;
/// From this bandwidth on, panels have eight columns. They read A in more streams, but have longer remainders.
pub const LEAST_BANDWIDTH_FOR_EIGHT_COLUMNS: usize = 128;
/// With transpose and no norms, a band up to this bandwidth has them too. It mostly waits for the block before.
pub const MOST_BANDWIDTH_FOR_THIN_DOTS: usize = 24;
/// With 16 registers, eight columns' norms spill. From this order on, reading eight at once gains more than that costs.
pub const LEAST_ORDER_FOR_SPILLS: usize = 128;
/// From this bandwidth on, the diagonal is searched for a zero first. That costs a cache miss for each column, and saves all
/// the work before a zero pivot.
pub const LEAST_BANDWIDTH_FOR_PIVOT_SEARCH: usize = 768;
/// A group's buffer on the stack. It should fit the first-level cache, and is part of the documented stack use.
pub const SMALL_BUFFER_BYTES: usize = 8192;
/// The same for longer columns. They come from memory, where a read in several pieces is slow.
pub const LARGE_BUFFER_BYTES: usize = 32768;
/// The entries of b that are brought to the working scale ahead of need. With more, fewer calls do it, but each rescaling
/// has more to multiply.
pub const ACTIVATED_AHEAD: usize = 32;

// Many right-hand sides, or eigenvectors. Each `KC` is a multiple of every `MR`. With a larger one the sums are loaded and
// stored less often, until the limit that its comment names.

/// With a packed micro-panel: a K block's rows of the copy should stay in the second-level cache.
pub const KC_PACKED: usize = 144;
/// Across columns in place: each is on a page of its own, and the TLB should hold them all.
pub const KC_ACROSS: usize = 48;
/// Down columns in place, where long reads suit the prefetcher: the K block's rows of the copy should stay in cache.
pub const KC_DOWN: usize = 1152;
/// The same with more than two strips.
pub const KC_DOWN_MANY_LANES: usize = 288;
/// A micro-panel of T or Q is searched for columns of zeros from this length on. A shorter one has too little to gain.
pub const LEAST_COLUMNS_FOR_ZERO_SEARCH: usize = 12;
/// Eigenvectors that would fill up to this many real lanes are solved a vector at a time. More gain enough to pay for the copy.
pub const MOST_EIGENVECTOR_LANES_ALONE: usize = 8;
/// So are all those of a T up to this order.
pub const MOST_EIGENVECTOR_ORDER_ALONE: usize = 8;
/// Up to this order, a T that may have been balanced hard takes the portable kernels, which fuse nothing. Beyond it they would
/// be slower than LAPACK over a tuned BLAS, which fuses too.
pub const MOST_UNFUSED_EIGENVECTOR_ORDER: usize = 32;
/// At every multiple of this step, eigenvectors that have grown are rescaled early, so that those in one strip share
/// the work. With a longer interval more of them reach the ceiling in between.
pub const CHECKPOINT_STEPS: usize = 8;

// The Sylvester equation.

/// Plain substitution takes an X with at most this many rows or columns, since a wavefront's lanes would be empty.
pub const MOST_SYLVESTER_LINES_FOR_SUBSTITUTION: usize = 2;
/// It also takes one whose orders are both at most this, where a tile costs more to set up than it gains.
pub const MOST_SYLVESTER_ORDER_FOR_SUBSTITUTION: usize = 6;
/// The bytes along one plane of a tile's edge. A larger tile fills its lanes better, until it outgrows the first-level cache.
pub const TILE_EDGE_BYTES: usize = 192;
/// The terms of a tile's product at a time. Its operands should stay in the first two caches.
pub const KC_TILE: usize = 288;
/// From this `M + N` on, X no longer stays in cache from one row of tiles to the next, and is prefetched.
pub const LEAST_TERMS_FOR_PREFETCH: usize = 3000;
/// How many columns ahead a tile's operand is prefetched. Each is on a page of its own, so the processor does not do it.
pub const COLUMNS_PREFETCHED: usize = 8;

// The estimators.

/// A column of a band LU's lower factor is applied an entry at a time up to this length. A vector load would have to wait
/// for the previous step's stores, which it straddles.
pub const MOST_SCALAR_MULTIPLIERS: usize = 15;
