//! The Fortran module, with an interface for each routine.

use super::argument::{Argument, Intent, Type};
use super::routines::ROUTINE_SETS;
use super::signature::Routine;

const OPENING: &str = "\
! latrs: explicit interfaces for its routines. SPDX-License-Identifier: MIT OR Apache-2.0
!
! Compile this file with your program, which then has `use latrs`. Integers and logicals are of the default kind, as in
! LAPACK's own source. So for liblatrs64, compile it with 64-bit default integers: in gfortran, -fdefault-integer-8.
!
! No argument is intent(out). That would let the compiler discard its value before the call, and programs pass one
! variable as both an input and an output. An argument is also intent(inout) if only LAPACK's own routine writes to it.
! Each routine has a manual page, which says what its arguments are.
!
! Run `make header` instead of editing this file.
module latrs
  use, intrinsic :: iso_fortran_env, only: real32, real64
  implicit none
  private :: real32, real64

  interface
";

/// How many arguments a line of a call has.
const ARGUMENTS_IN_LINE: usize = 9;

pub fn module() -> String {
    let interfaces = ROUTINE_SETS.iter().flat_map(|set| set.routines()).map(|routine| {
        let lines: String = interface(&routine).iter().map(|line| format!("    {line}\n")).collect();
        format!("    ! {}.\n{lines}", routine.summary())
    });
    format!("{OPENING}{}  end interface\nend module\n", interfaces.collect::<Vec<_>>().join("\n"))
}

fn interface(routine: &Routine) -> Vec<String> {
    let mut lines = call("pure subroutine", routine);
    lines.push(format!("  import :: {}", real_kind(routine)));
    lines.extend(declarations(routine).iter().map(|declaration| format!("  {declaration}")));
    lines.push("end subroutine".to_owned());
    lines
}

/// The lines of a statement that has the routine's name and its arguments after a `keyword`.
pub fn call(keyword: &str, routine: &Routine) -> Vec<String> {
    let names: Vec<&str> = routine.arguments().iter().map(|argument| argument.name).collect();
    let lines: Vec<String> = names.chunks(ARGUMENTS_IN_LINE).map(|names| names.join(", ")).collect();
    format!("{keyword} {}({})", routine.name(), lines.join(", &\n    ")).lines().map(String::from).collect()
}

/// The scalars come first, since an array's bounds name some of them.
pub fn declarations(routine: &Routine) -> Vec<String> {
    let mut arguments = routine.arguments();
    arguments.sort_by_key(|argument| argument.bounds.is_some());
    let declared_alike = |one: &Argument, other: &Argument| attributes(routine, one) == attributes(routine, other);
    let entity = |&Argument { name, bounds, .. }: &Argument| {
        bounds.map_or(name.to_owned(), |bounds| format!("{name}({bounds})"))
    };
    let declaration = |alike: &[Argument]| {
        format!("{} :: {}", attributes(routine, &alike[0]), alike.iter().map(entity).collect::<Vec<_>>().join(", "))
    };
    arguments.chunk_by(declared_alike).map(declaration).collect()
}

fn attributes(routine: &Routine, argument: &Argument) -> String {
    let data_type = match argument.data_type {
        Type::Character => "character".to_owned(),
        Type::Integer => "integer".to_owned(),
        Type::Logical => "logical".to_owned(),
        Type::Element if routine.precision.is_complex => format!("complex({})", real_kind(routine)),
        Type::Element | Type::Real => format!("real({})", real_kind(routine)),
    };
    let is_only_read = argument.intent == Intent::In && !argument.is_written_by_lapack;
    format!("{data_type}, intent({})", if is_only_read { "in" } else { "inout" })
}

fn real_kind(routine: &Routine) -> &'static str {
    if routine.precision.real == "f32" { "real32" } else { "real64" }
}
