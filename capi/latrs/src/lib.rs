//! liblatrs. The crate defines the symbols; this makes a C library of them, so that it need not.
#![no_std]

extern crate latrs;
extern crate latrs_runtime;
