//! Writes out every exported function, because cbindgen cannot see functions that a macro makes.
//! Each one only forwards to `src/abi`.

use super::argument::{Argument, Type};
use super::entry::Entry;
use super::routines::RoutineSet;
use super::signature::Routine;

/// One of a routine's four names.
struct Spelling {
    /// The variant of `Naming` in `src/abi/symbol.rs`.
    naming: &'static str,
    prefix: &'static str,
    suffix: &'static str,
    integer: &'static str,
}

const SPELLINGS: [Spelling; 4] = [
    Spelling { naming: "Plain", prefix: "", suffix: "_", integer: "latrs_int" },
    Spelling { naming: "Suffixed", prefix: "", suffix: "_64_", integer: "i64" },
    Spelling { naming: "Scipy", prefix: "scipy_", suffix: "_", integer: "i32" },
    Spelling { naming: "ScipySuffixed", prefix: "scipy_", suffix: "_64_", integer: "i64" },
];

pub fn exports(set: &RoutineSet, entry: Entry) -> String {
    SPELLINGS.iter().flat_map(|spelling| set.routines().map(move |routine| export(&routine, spelling, entry))).collect()
}

fn export(routine: &Routine, spelling: &Spelling, entry: Entry) -> String {
    let symbol = format!("{}{}{}", spelling.prefix, routine.name(), spelling.suffix);
    let parameter = |argument: &Argument| {
        let pointee = match argument.data_type {
            Type::Character => "c_char",
            Type::Integer | Type::Logical => spelling.integer,
            Type::Element => routine.precision.element,
            Type::Real => routine.precision.real,
        };
        format!("{}: *{} {pointee}", argument.name, if argument.is_const { "const" } else { "mut" })
    };
    let parameters: Vec<String> = routine.arguments().iter().map(parameter).collect();
    let function = entry.function(&symbol, &parameters, &routine.hidden_lengths(), &body(routine, spelling, &symbol));
    format!("{}\n{function}\n", documentation(routine, spelling))
}

/// For the header.
fn documentation(routine: &Routine, spelling: &Spelling) -> String {
    let lines = |argument: &Argument| {
        let remark = routine.remark(argument).map_or(String::new(), |remark| format!("///   {remark}\n"));
        format!("/// @param {} {}\n{remark}", argument.name, argument.text)
    };
    let lengths = routine.hidden_lengths().join(",");
    let lengths = if lengths.is_empty() {
        lengths
    } else {
        format!("/// @param {lengths} Fortran's hidden lengths. Never read.")
    };
    let reporting = if routine.set.checks_arguments { " It reports to xerbla_64_." } else { "" };
    match spelling.naming {
        "Plain" => {
            let arguments: String = routine.arguments().iter().map(lines).collect();
            format!("/// {}.\n///\n{arguments}{lengths}", routine.summary()).trim_end().to_owned()
        }
        "Suffixed" => format!("/// {}_ with 64-bit integers.{reporting}", routine.name()),
        // Only the wheels call these, and they bring their own declarations.
        _ => "/// cbindgen:ignore".to_owned(),
    }
}

fn body(routine: &Routine, spelling: &Spelling, symbol: &str) -> String {
    let set = routine.set;
    let mut fields = String::new();
    let mut others = String::new();
    for Argument { name, .. } in routine.family_arguments() {
        match name {
            "a" | "ap" | "ab" => fields += &format!("a: {name}, "),
            // Only a real routine writes to it, and only a real routine's is not `const`.
            "select" if routine.precision.is_complex => fields += "select: select.cast_mut(), ",
            _ if set.unused.contains(&name) => {}
            _ if routine.lacks(name) => others += "core::ptr::null_mut(), ",
            _ if set.shared.contains(&name) => fields += &format!("{name}, "),
            _ => others += &format!("{name}, "),
        }
    }
    format!(
        r#"let symbol = const {{ &Symbol::new(c"{upper}", "{symbol}", Naming::{naming}) }};
    let timer = Timer::start();
    // SAFETY: the caller keeps to the documented arguments.
    let complaint = unsafe {{ {module}::{family}(&{module}::Call {{ symbol, {fields}}}, {others}) }};
    timer.stop(symbol);
    complaint"#,
        upper = routine.name().to_uppercase(),
        naming = spelling.naming,
        module = set.module,
        family = routine.family.name,
    )
}
