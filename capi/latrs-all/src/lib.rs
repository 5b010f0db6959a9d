//! liblatrs-all: the crate's own symbols, and every other routine beside them.
#![no_std]

extern crate latrs_runtime;

use latrs::__abi::prelude::*;

include!(concat!(env!("OUT_DIR"), "/exports.rs"));
