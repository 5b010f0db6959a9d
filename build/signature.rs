//! One routine's arguments: a family's, in one precision.

use super::routines::{Argument, Family, Group, REMARKS};

pub struct Precision {
    pub letter: char,
    pub words: &'static str,
    pub element: &'static str,
    pub real: &'static str,
}

pub const PRECISIONS: [Precision; 4] = [
    Precision { letter: 's', words: "single precision", element: "f32", real: "f32" },
    Precision { letter: 'd', words: "double precision", element: "f64", real: "f64" },
    Precision { letter: 'c', words: "single precision complex", element: "latrs_complex_float", real: "f32" },
    Precision { letter: 'z', words: "double precision complex", element: "latrs_complex_double", real: "f64" },
];

impl Precision {
    /// The arguments that only the other kind of routine has, real or complex.
    pub fn absent(&self) -> [&'static str; 2] {
        if self.element == self.real { ["rwork", "lrwork"] } else { ["iwork", "liwork"] }
    }
}

/// Those of both the real and the complex routines.
pub fn all_arguments(group: &Group, family: &Family) -> Vec<Argument> {
    [group.leading, family.arguments, group.trailing].concat()
}

pub fn arguments(group: &Group, family: &Family, precision: &Precision) -> Vec<Argument> {
    all_arguments(group, family).into_iter().filter(|argument| !precision.absent().contains(&argument.0)).collect()
}

/// The names of Fortran's hidden lengths, one for each option.
pub fn hidden_lengths(arguments: &[Argument]) -> Vec<String> {
    arguments
        .iter()
        .filter(|argument| argument.1.ends_with("c_char"))
        .map(|option| format!("{}_len", option.0))
        .collect()
}

/// What that family has to say of an `argument`, beyond its own words.
pub fn remark(family: &Family, argument: &str) -> Option<&'static str> {
    REMARKS.iter().find(|remark| (remark.0, remark.1) == (family.name, argument)).map(|remark| remark.2)
}
