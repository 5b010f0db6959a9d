//! Writes out every exported function, because cbindgen cannot see functions that a macro makes.
//! Each one only forwards to `src/abi`.

use super::entry::Entry;
use super::routines::{Argument, Family, Group};
use super::signature::{self, PRECISIONS, Precision};

/// `Naming`'s variant, the prefix, the suffix and the integer type.
const NAMINGS: [(&str, &str, &str, &str); 4] = [
    ("Plain", "", "_", "latrs_int"),
    ("Suffixed", "", "_64_", "i64"),
    ("Scipy", "scipy_", "_", "i32"),
    ("ScipySuffixed", "scipy_", "_64_", "i64"),
];

pub fn exports(group: &Group, entry: Entry) -> String {
    let mut source = String::new();
    for naming in NAMINGS {
        for family in group.families {
            for precision in &PRECISIONS {
                source += &export(group, family, precision, naming, entry);
            }
        }
    }
    source
}

fn export(
    group: &Group,
    family: &Family,
    precision: &Precision,
    (naming, prefix, suffix, integer): (&str, &str, &str, &str),
    entry: Entry,
) -> String {
    let (Family { name, summary, .. }, module) = (family, group.module);
    let routine = format!("{}{name}", precision.letter);
    let symbol = format!("{prefix}{routine}{suffix}");
    let arguments = signature::arguments(group, family, precision);
    let lengths = signature::hidden_lengths(&arguments);

    let documentation = match naming {
        "Plain" => {
            let line = |&(argument, _, text): &Argument| {
                let remark = signature::remark(family, argument).map_or(String::new(), |it| format!("///   {it}\n"));
                format!("/// @param {argument} {text}\n{remark}")
            };
            let lines: String = arguments.iter().map(line).collect();
            let (words, lengths) = (precision.words, lengths.join(","));
            format!(
                "/// {summary}, in {words}.\n///\n{lines}/// @param {lengths} Fortran's hidden lengths. Never read."
            )
        }
        "Suffixed" => format!("/// {routine}_ with 64-bit integers. It reports to xerbla_64_."),
        // Only the wheels call these, and they bring their own declarations.
        _ => "/// cbindgen:ignore".to_owned(),
    };
    let typed = |(name, kind, _): &Argument| {
        format!("{name}: {}", kind.replace('I', integer).replace('T', precision.element).replace('R', precision.real))
    };
    let parameters: Vec<String> = arguments.iter().map(typed).collect();

    let (mut fields, mut others) = (String::new(), String::new());
    for (name, ..) in signature::all_arguments(group, family) {
        match name {
            "a" | "ap" | "ab" => fields += &format!("a: {name}, "),
            _ if group.unused.contains(&name) => {}
            _ if precision.absent().contains(&name) => others += "core::ptr::null_mut(), ",
            _ if group.shared.contains(&name) => fields += &format!("{name}, "),
            _ => others += &format!("{name}, "),
        }
    }
    let body = format!(
        r#"let symbol = const {{ &Symbol::new(c"{upper}", "{symbol}", Naming::{naming}) }};
    let timer = Timer::start();
    // SAFETY: the caller keeps to the documented arguments.
    let complaint = unsafe {{ {module}::{name}(&{module}::Call {{ symbol, {fields}}}, {others}) }};
    timer.stop(symbol);
    complaint"#,
        upper = routine.to_uppercase(),
    );
    format!("{documentation}\n{}\n", entry.function(&symbol, &parameters, &lengths, &body))
}
