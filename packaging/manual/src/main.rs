//! Writes the manual pages into the folder that is its argument, from the table that also makes the header. They keep
//! `@DOCDIR@` and `@INCLUDEDIR@`, which `make install` fills in.
//!
//! A routine's page is in section `3latrs`. `man dlatrs` finds it there, and it does not take the file of LAPACK's own page.

#[path = "../../../build/mod.rs"]
mod build;

use build::argument::{Argument, Intent, Type};
use build::fortran;
use build::routines::ROUTINE_SETS;
use build::signature::Routine;
use std::path::PathBuf;
use std::{env, fs, io};

const VERSION: &str = env!("CARGO_PKG_VERSION");
const CHECKS: &str = "An illegal argument sets\n.I info\nand calls the process's XERBLA.";

fn main() -> io::Result<()> {
    let folder = PathBuf::from(env::args_os().nth(1).expect("usage: latrs-manual FOLDER"));
    fs::create_dir_all(&folder)?;
    let mut index = String::new();
    for set in &ROUTINE_SETS {
        for routine in set.routines() {
            fs::write(folder.join(format!("{}.3latrs", routine.name())), routine_page(&routine))?;
        }
        for family in set.families {
            let names: Vec<_> =
                set.precisions().map(|precision| format!("{}{}", precision.letter, family.name)).collect();
            index += &format!(".TP\n.B {}\n{}.\n", names.join(", "), escaped(family.summary));
        }
    }
    let overview = include_str!("latrs.7.in").replace("@VERSION@", VERSION).replace("@ROUTINES@\n", &index);
    fs::write(folder.join("latrs.7"), overview)
}

fn routine_page(routine: &Routine) -> String {
    let set = routine.set;
    let arguments = routine.arguments();
    let lengths = routine.hidden_lengths();
    let in_c = arguments.iter().map(|argument| c_declaration(routine, argument));
    let in_c: Vec<String> = in_c.chain(lengths.iter().map(|length| format!("size_t {length}"))).collect();
    let in_fortran = [fortran::declarations(routine), fortran::call("call", routine)].concat();
    let described = |argument: &Argument| {
        let intent = match argument.intent {
            Intent::In => "in",
            Intent::Out => "out",
            Intent::InOut => "in, out",
        };
        let remark = routine.remark(argument).map_or(String::new(), |remark| format!(" {remark}"));
        format!(".TP\n.IR {} \" ({intent})\"\n{}\n", argument.name, escaped(&format!("{}{remark}", argument.text)))
    };
    let described_lengths =
        format!(".TP\n.I {}\nFortran's hidden lengths, for a call from C. Never read.\n", lengths.join(", "));
    include_str!("routine.3.in")
        .replace("@VERSION@", VERSION)
        .replace("@TITLE@", &routine.name().to_uppercase())
        .replace("@NAME@", &routine.name())
        .replace("@SUMMARY@", &escaped(&routine.summary()))
        .replace("@DEFINE@", &set.header_macros.first().map_or(String::new(), |name| format!(".B #define {name}\n")))
        .replace("@PARAMETERS@", &in_c.join(",\n    "))
        .replace("@FORTRAN@", &in_fortran.join("\n"))
        .replace("@DESCRIPTION@", &escaped(set.description))
        .replace("@ARGUMENTS@", &arguments.iter().map(described).collect::<String>())
        .replace("@LENGTHS@", &if lengths.is_empty() { String::new() } else { described_lengths })
        .replace("@CHECKS@", if set.checks_arguments { CHECKS } else { "It calls no XERBLA." })
        .replace("@PAGE@", set.page)
}

fn c_declaration(routine: &Routine, argument: &Argument) -> String {
    let c_type = |rust_type| match rust_type {
        "f32" => "float",
        "f64" => "double",
        complex => complex,
    };
    let pointee = match argument.data_type {
        Type::Character => "char",
        Type::Integer | Type::Logical => "latrs_int",
        Type::Element => c_type(routine.precision.element),
        Type::Real => c_type(routine.precision.real),
    };
    format!("{}{pointee} *{}", if argument.is_const { "const " } else { "" }, argument.name)
}

/// For roff, which takes a line that starts with a quote for a command, and draws these characters in other ways.
fn escaped(text: &str) -> String {
    text.replace('-', r"\-").replace('\'', r"\(aq").replace('^', r"\(ha")
}
