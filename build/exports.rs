//! Writes out every exported function, because cbindgen cannot see functions that a macro makes.
//! Each one only forwards to `src/abi`.

use super::entry::Entry;
use super::routines::{Argument, Family, Group, REMARKS};

struct Precision {
    letter: char,
    words: &'static str,
    element: &'static str,
    real: &'static str,
}

const PRECISIONS: [Precision; 4] = [
    Precision { letter: 's', words: "single precision", element: "f32", real: "f32" },
    Precision { letter: 'd', words: "double precision", element: "f64", real: "f64" },
    Precision { letter: 'c', words: "single precision complex", element: "latrs_complex_float", real: "f32" },
    Precision { letter: 'z', words: "double precision complex", element: "latrs_complex_double", real: "f64" },
];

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
    let absent: &[&str] = if precision.element == precision.real { &["rwork", "lrwork"] } else { &["iwork", "liwork"] };
    let all: Vec<Argument> = [group.leading, family.arguments, group.trailing].concat();
    let arguments: Vec<Argument> = all.iter().copied().filter(|argument| !absent.contains(&argument.0)).collect();
    let lengths: Vec<String> = arguments
        .iter()
        .filter(|argument| argument.1.ends_with("c_char"))
        .map(|option| format!("{}_len", option.0))
        .collect();

    let documentation = match naming {
        "Plain" => {
            let line = |&(argument, _, text): &Argument| {
                let remark = REMARKS.iter().find(|remark| (remark.0, remark.1) == (*name, argument));
                format!(
                    "/// @param {argument} {text}\n{}",
                    remark.map_or(String::new(), |it| format!("///   {}\n", it.2))
                )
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
    for &(name, ..) in &all {
        match name {
            "a" | "ap" | "ab" => fields += &format!("a: {name}, "),
            _ if group.unused.contains(&name) => {}
            _ if absent.contains(&name) => others += "core::ptr::null_mut(), ",
            _ if group.shared.contains(&name) => fields += &format!("{name}, "),
            _ => others += &format!("{name}, "),
        }
    }
    let body = format!(
        r#"let symbol = const {{ &Symbol::new(c"{upper}", "{symbol}", Naming::{naming}) }};
    // SAFETY: the caller keeps to the documented arguments.
    unsafe {{ {module}::{name}(&{module}::Call {{ symbol, {fields}}}, {others}) }}"#,
        upper = routine.to_uppercase(),
    );
    format!("{documentation}\n{}\n", entry.function(&symbol, &parameters, &lengths, &body))
}
