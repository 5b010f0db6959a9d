//! Writes the manual pages into the folder that is its argument, from the table that also makes the header.
//!
//! A routine's page is in section `3latrs`. `man dlatrs` finds it there, and it does not take the file of LAPACK's own page.

#[path = "../../../build"]
#[allow(dead_code, reason = "the build scripts use the rest")]
mod build {
    pub mod routines;
    pub mod signature;
}

use build::routines::{self, Argument, Family, Group};
use build::signature::{self, PRECISIONS, Precision};
use std::path::PathBuf;
use std::{env, fs, io};

const GROUPS: [Group; 4] = [routines::SOLVES, routines::ESTIMATORS, routines::SYLVESTER, routines::EIGENVECTORS];
const VERSION: &str = env!("CARGO_PKG_VERSION");

fn main() -> io::Result<()> {
    let folder = PathBuf::from(env::args_os().nth(1).expect("usage: latrs-manual FOLDER"));
    fs::create_dir_all(&folder)?;
    let mut index = String::new();
    for group in &GROUPS {
        for family in group.families {
            let names = PRECISIONS.each_ref().map(|precision| format!("{}{}", precision.letter, family.name));
            for (name, precision) in names.iter().zip(&PRECISIONS) {
                fs::write(folder.join(format!("{name}.3latrs")), routine_page(name, group, family, precision))?;
            }
            index += &format!(
                ".TP\n.B {}\n{}. From lib{} on.\n",
                names.join(", "),
                escaped(family.summary),
                escaped(group.library)
            );
        }
    }
    let overview = include_str!("latrs.7.in").replace("@VERSION@", VERSION).replace("@ROUTINES@\n", &index);
    fs::write(folder.join("latrs.7"), overview)
}

fn routine_page(name: &str, group: &Group, family: &Family, precision: &Precision) -> String {
    let arguments = signature::arguments(group, family, precision);
    let lengths = signature::hidden_lengths(&arguments);
    let declared = arguments.iter().map(|argument| declaration(argument, precision));
    let declared: Vec<String> = declared.chain(lengths.iter().map(|length| format!("size_t {length}"))).collect();
    let described = |&(argument, _, text): &Argument| {
        let remark = signature::remark(family, argument).map_or(String::new(), |remark| format!(" {remark}"));
        format!(".TP\n.I {argument}\n{}\n", escaped(&format!("{text}{remark}")))
    };
    include_str!("routine.3.in")
        .replace("@VERSION@", VERSION)
        .replace("@TITLE@", &name.to_uppercase())
        .replace("@NAME@", name)
        .replace("@SUMMARY@", &escaped(family.summary))
        .replace("@PRECISION@", precision.words)
        .replace("@DEFINE@", &group.header_macro.map_or(String::new(), |name| format!(".B #define {name}\n")))
        .replace("@PARAMETERS@", &declared.join(",\n    "))
        .replace("@LIBRARY@", &escaped(group.library))
        .replace("@DESCRIPTION@", &escaped(group.description))
        .replace("@ARGUMENTS@", &arguments.iter().map(described).collect::<String>())
        .replace("@LENGTHS@", &lengths.join(", "))
        .replace("@PAGE@", if group.module == "solves" { "behaviour" } else { group.module })
}

/// As C declares it.
fn declaration(&(name, kind, _): &Argument, precision: &Precision) -> String {
    let c_type = |rust_type| match rust_type {
        "f32" => "float",
        "f64" => "double",
        complex => complex,
    };
    let (pointer, pointee) = kind.split_once(' ').expect("every argument is a pointer");
    let pointee = match pointee {
        "I" => "latrs_int",
        "T" => c_type(precision.element),
        "R" => c_type(precision.real),
        _ => "char",
    };
    format!("{}{pointee} *{name}", if pointer == "*const" { "const " } else { "" })
}

/// For roff, which takes a line that starts with a quote for a command, and draws these characters in other ways.
fn escaped(text: &str) -> String {
    text.replace('-', r"\-").replace('\'', r"\(aq").replace('^', r"\(ha")
}
