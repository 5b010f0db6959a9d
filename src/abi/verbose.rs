//! `LATRS_VERBOSE`: one line on standard error for each call.

use super::Symbol;
use super::call::Problem;
use crate::simd::Arch;
use crate::solve::Status;
use crate::view::Storage;
use crate::{Diag, Trans, Uplo, process};
use std::fmt;
use std::sync::atomic::{AtomicU8, Ordering::Relaxed};

const OFF: u8 = 0;
const ON: u8 = 1;
const UNREAD: u8 = 2;
static STATE: AtomicU8 = AtomicU8::new(UNREAD);

#[inline(always)]
fn is_on() -> bool {
    STATE.load(Relaxed) != OFF && read_once()
}

#[cold]
fn read_once() -> bool {
    if STATE.load(Relaxed) == UNREAD {
        let state =
            process::with_variable(c"LATRS_VERBOSE", |value| if matches!(value, b"" | b"0") { OFF } else { ON });
        STATE.store(state, Relaxed);
    }
    STATE.load(Relaxed) == ON
}

/// The size of a problem, beyond its order.
#[derive(Clone, Copy)]
pub enum Extent {
    Vector(Storage),
    Columns(usize),
}

#[inline(always)]
pub fn solved(symbol: &Symbol, problem: Problem, extent: Extent, status: Status) {
    #[cold]
    fn print_solved(symbol: &Symbol, problem: Problem, extent: Extent, status: Status) {
        print(symbol, format_args!("{problem}{extent} scale={} arch={}", Scale(status), Arch::current().name()));
    }
    if is_on() {
        print_solved(symbol, problem, extent, status);
    }
}

pub fn queried(symbol: &Symbol) {
    if is_on() {
        print(symbol, format_args!("lwork=-1"));
    }
}

pub fn rejected(symbol: &Symbol, position: usize) {
    if is_on() {
        print(symbol, format_args!("info=-{position}"));
    }
}

/// The status with the smaller scale, which stands for a block of right-hand sides.
pub fn smaller(a: Status, b: Status) -> Status {
    std::cmp::min_by_key(a, b, |status| match status {
        Status::Solved { exponent } => *exponent,
        Status::Singular | Status::NonFinite => i64::MIN,
    })
}

#[cold]
fn print(symbol: &Symbol, details: fmt::Arguments) {
    process::report(format_args!("{} {details} symbol={}", symbol.routine(), symbol.name));
}

impl fmt::Display for Problem {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let uplo = if self.uplo == Uplo::Upper { 'U' } else { 'L' };
        let trans = match self.trans {
            Trans::No => 'N',
            Trans::Transpose => 'T',
            Trans::ConjugateTranspose => 'C',
        };
        let diag = if self.diag == Diag::Unit { 'U' } else { 'N' };
        let normin = if self.wants_norms { 'N' } else { 'Y' };
        write!(f, "uplo={uplo} trans={trans} diag={diag} normin={normin} n={}", self.n)
    }
}

impl fmt::Display for Extent {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Self::Vector(Storage::Band { kd, .. }) => write!(f, " kd={kd}"),
            Self::Vector(_) => Ok(()),
            Self::Columns(nrhs) => write!(f, " nrhs={nrhs}"),
        }
    }
}

/// Printed from the exponent: it is exact, and needs no arithmetic in the caller's mode.
struct Scale(Status);

impl fmt::Display for Scale {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match self.0 {
            Status::UNSCALED => f.write_str("1"),
            Status::Solved { exponent } => write!(f, "2^{exponent}"),
            Status::Singular | Status::NonFinite => f.write_str("0"),
        }
    }
}
