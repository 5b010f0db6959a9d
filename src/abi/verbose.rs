//! `LATRS_VERBOSE`: one line on standard error for each call.

use super::switch::Switch;
use super::symbol::Symbol;
use crate::process;
use crate::scaling::Status;
use crate::simd::Arch;
use core::fmt;

static VERBOSE: Switch = Switch::new(c"LATRS_VERBOSE");

#[inline(always)]
pub fn is_on() -> bool {
    VERBOSE.is_on()
}

/// The line for a call that did its work. Check [`is_on`] first.
#[cold]
pub fn completed(symbol: &Symbol, details: fmt::Arguments) {
    print(symbol, format_args!("{details} arch={}", Arch::current().name()));
}

pub fn queried(symbol: &Symbol) {
    if is_on() {
        print(symbol, format_args!("lwork=-1"));
    }
}

#[cold]
pub fn rejected(symbol: &Symbol, position: usize) {
    if is_on() {
        print(symbol, format_args!("info=-{position}"));
    }
}

fn print(symbol: &Symbol, details: fmt::Arguments) {
    process::report(format_args!("{} {details} symbol={}", symbol.routine, symbol.name));
}

/// ` name=value`, or nothing if there is no value.
pub struct Field<V>(pub &'static str, pub Option<V>);

impl<V: fmt::Display> fmt::Display for Field<V> {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        self.1.as_ref().map_or(Ok(()), |value| write!(f, " {}={value}", self.0))
    }
}

/// Printed from the exponent: it is exact, and needs no arithmetic in the caller's mode.
pub struct ShownScale(pub Status);

impl fmt::Display for ShownScale {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match self.0 {
            Status::UNSCALED => f.write_str("1"),
            Status::Solved { exponent } => write!(f, "2^{exponent}"),
            Status::Singular | Status::NonFinite => f.write_str("0"),
        }
    }
}
