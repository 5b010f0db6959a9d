//! `LATRS_PROFILE`: each routine's calls and CPU time, as one table on standard error when the process exits.
//!
//! Times are whole nanoseconds, since nothing here may do arithmetic in the caller's floating-point mode.

use super::switch::Switch;
use super::symbol::Symbol;
use crate::process::Text;
use core::ffi::{CStr, c_char};
use core::fmt;
use core::sync::atomic::Ordering::{Acquire, Relaxed, Release};
use core::sync::atomic::{AtomicI32, AtomicPtr, AtomicU64};

/// At least as many as any library has.
const ROUTINES: usize = 66;

static PROFILE: Switch = Switch::new(c"LATRS_PROFILE");
static ROWS: [Row; ROUTINES] = [const { Row::empty() }; ROUTINES];
/// The process whose calls the rows count. It is negated while that process clears them.
static OWNER: AtomicI32 = AtomicI32::new(0);
/// The [`standard_error`] for which a table was asked, or 0 if none was.
static DESTINATION: AtomicU64 = AtomicU64::new(0);

/// One routine, by whichever of its names it is called.
struct Row {
    /// Null until a routine takes the row.
    symbol: AtomicPtr<Symbol>,
    calls: AtomicU64,
    nanoseconds: AtomicU64,
}

impl Row {
    const fn empty() -> Self {
        Self { symbol: AtomicPtr::new(core::ptr::null_mut()), calls: AtomicU64::new(0), nanoseconds: AtomicU64::new(0) }
    }

    fn routine(&self) -> Option<&'static str> {
        // SAFETY: it is null, or came from a reference to a constant.
        unsafe { self.symbol.load(Relaxed).as_ref() }.map(|symbol| symbol.routine)
    }

    /// Takes the row for that routine if it is free. Returns whether it is that routine's.
    fn claim(&self, symbol: &'static Symbol) -> bool {
        if self.routine().is_none() {
            let _ = self.symbol.compare_exchange(
                core::ptr::null_mut(),
                core::ptr::from_ref(symbol).cast_mut(),
                Relaxed,
                Relaxed,
            );
        }
        self.routine() == Some(symbol.routine)
    }
}

/// The calling thread's CPU time at the start of a call, or 0 if there is no profile.
#[derive(Clone, Copy)]
pub struct Timer(u64);

impl Timer {
    #[inline(always)]
    pub fn start() -> Self {
        Self(if PROFILE.is_on() { cpu_time(libc::CLOCK_THREAD_CPUTIME_ID) } else { 0 })
    }

    #[inline(always)]
    pub fn stop(self, symbol: &'static Symbol) {
        if self.0 != 0 {
            record(symbol, self.0);
        }
    }
}

#[cold]
#[inline(never)]
fn record(symbol: &'static Symbol, start: u64) {
    let nanoseconds = cpu_time(libc::CLOCK_THREAD_CPUTIME_ID).saturating_sub(start);
    // The program may have set the variable itself, after we were loaded.
    if DESTINATION.load(Relaxed) == 0 {
        DESTINATION.store(standard_error(), Relaxed);
    }
    forget_parent();
    if let Some(row) = ROWS.iter().find(|row| row.claim(symbol)) {
        row.calls.fetch_add(1, Relaxed);
        row.nanoseconds.fetch_add(nanoseconds, Relaxed);
    }
}

/// Clears the rows if they came from a parent through a fork. glibc's `pthread_atfork` would keep the library from loading
/// into a musl program.
fn forget_parent() {
    let process = process_id();
    loop {
        let owner = OWNER.load(Acquire);
        if owner == process {
            return;
        }
        if owner != -process && OWNER.compare_exchange(owner, -process, Acquire, Relaxed).is_ok() {
            for row in &ROWS {
                row.calls.store(0, Relaxed);
                row.nanoseconds.store(0, Relaxed);
            }
            OWNER.store(process, Release);
        }
        core::hint::spin_loop();
    }
}

/// The loader calls these two, so a process that never called us says so too. The variable is not read at exit, since by then
/// the environment may point into a library that has been closed.
#[used]
#[unsafe(link_section = ".init_array")]
static AT_LOAD: extern "C" fn() = ask_for_table;
#[used]
#[unsafe(link_section = ".fini_array")]
static AT_EXIT: extern "C" fn() = print_table;

extern "C" fn ask_for_table() {
    if PROFILE.is_set() {
        DESTINATION.store(standard_error(), Relaxed);
    }
}

/// A hash of the name of the file that has descriptor 2, and never 0. `fstat` would need a newer glibc.
fn standard_error() -> u64 {
    let mut name = [0u8; 256];
    // SAFETY: the path is a C string, and the buffer has that length. If the call fails, the name stays empty.
    unsafe { libc::readlink(c"/proc/self/fd/2".as_ptr(), name.as_mut_ptr().cast(), name.len()) };
    name.iter().fold(0u64, |hash, &byte| hash.wrapping_mul(131).wrapping_add(byte.into())) | 1
}

extern "C" fn print_table() {
    // A program that closed its standard error may have a file of its own there now.
    let destination = DESTINATION.load(Relaxed);
    if destination == 0 || destination != standard_error() {
        return;
    }
    forget_parent();
    let called = || ROWS.iter().filter(|row| row.calls.load(Relaxed) > 0);
    let ours: u64 = called().map(|row| row.nanoseconds.load(Relaxed)).sum();
    let whole = cpu_time(libc::CLOCK_PROCESS_CPUTIME_ID);
    let program = program_name();
    let program = program[..program.len().min(64)].escape_ascii();
    let id = process_id();

    let mut text = Text::<4096>::new();
    if called().next().is_none() {
        text.add_line(format_args!("{program} (process {id}) never called latrs"));
        return text.print();
    }
    let thousandths = (ours + whole / 2000) / (whole / 1000).max(1);
    let [percent, tenths] = [thousandths / 10, thousandths % 10];
    text.add_line(format_args!(
        "{program} (process {id}) spent {percent}.{tenths}% of its {} CPU seconds in latrs",
        Seconds(whole)
    ));
    text.add_line(format_args!("{:8}{:>14}{:>16}", "routine", "calls", "seconds"));
    // The most time first.
    let mut is_printed = [false; ROUTINES];
    while let Some(next) = (0..ROUTINES).filter(|&k| !is_printed[k]).max_by_key(|&k| ROWS[k].nanoseconds.load(Relaxed))
    {
        is_printed[next] = true;
        let row = &ROWS[next];
        if let (Some(routine), calls @ 1..) = (row.routine(), row.calls.load(Relaxed)) {
            text.add_line(format_args!("{routine:8}{calls:14}{:9}", Seconds(row.nanoseconds.load(Relaxed))));
        }
    }
    text.print();
}

/// Nanoseconds, shown as seconds with six decimals. A width is that of the whole seconds.
struct Seconds(u64);

impl fmt::Display for Seconds {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let microseconds = self.0 / 1000;
        write!(f, "{:width$}.{:06}", microseconds / 1_000_000, microseconds % 1_000_000, width = f.width().unwrap_or(0))
    }
}

/// In nanoseconds, and at least 1.
#[cold]
#[inline(never)]
fn cpu_time(clock: libc::clockid_t) -> u64 {
    // SAFETY: zeros make a `timespec`, and the call only fills it in.
    let time = unsafe {
        let mut time: libc::timespec = core::mem::zeroed();
        libc::clock_gettime(clock, &mut time);
        time
    };
    (time.tv_sec as u64 * 1_000_000_000 + time.tv_nsec as u64).max(1)
}

fn process_id() -> i32 {
    // SAFETY: it has no preconditions.
    unsafe { libc::getpid() }
}

fn program_name() -> &'static [u8] {
    unsafe extern "C" {
        /// glibc and musl both have it.
        static program_invocation_short_name: *const c_char;
    }
    // SAFETY: the C library sets it to null, or to a C string that lasts as long as the process.
    unsafe {
        let name = program_invocation_short_name;
        if name.is_null() { b"" } else { CStr::from_ptr(name).to_bytes() }
    }
}
