//! One routine: a family, in one precision.

use super::argument::{Argument, Intent, Type};
use super::routines::{Family, REMARKS, RoutineSet};

pub struct Precision {
    pub letter: char,
    pub words: &'static str,
    pub is_complex: bool,
    /// The names in Rust of its element type and of its real type.
    pub element: &'static str,
    pub real: &'static str,
}

const PRECISIONS: [Precision; 4] = [
    Precision { letter: 's', words: "single precision", is_complex: false, element: "f32", real: "f32" },
    Precision { letter: 'd', words: "double precision", is_complex: false, element: "f64", real: "f64" },
    Precision {
        letter: 'c',
        words: "single precision complex",
        is_complex: true,
        element: "latrs_complex_float",
        real: "f32",
    },
    Precision {
        letter: 'z',
        words: "double precision complex",
        is_complex: true,
        element: "latrs_complex_double",
        real: "f64",
    },
];

#[derive(Clone, Copy)]
pub struct Routine<'a> {
    pub set: &'a RoutineSet,
    pub family: &'a Family,
    pub precision: &'a Precision,
}

impl RoutineSet {
    pub fn precisions(&self) -> impl Iterator<Item = &'static Precision> {
        PRECISIONS.iter().filter(|precision| self.has_complex_routines || !precision.is_complex)
    }

    /// Family after family.
    pub fn routines(&self) -> impl Iterator<Item = Routine<'_>> {
        self.families
            .iter()
            .flat_map(move |family| self.precisions().map(move |precision| Routine { set: self, family, precision }))
    }
}

impl Routine<'_> {
    /// In lower case, and with no underscore.
    pub fn name(&self) -> String {
        format!("{}{}", self.precision.letter, self.family.name)
    }

    pub fn summary(&self) -> String {
        format!("{}, in {}", self.family.summary, self.precision.words)
    }

    /// Those of both the real and the complex routines of its family.
    pub fn family_arguments(&self) -> Vec<Argument> {
        [self.set.leading, self.family.arguments, self.set.trailing].concat()
    }

    /// Whether only the other kind of routine, real or complex, has that argument.
    pub fn lacks(&self, name: &str) -> bool {
        if self.precision.is_complex { ["iwork", "liwork"] } else { ["rwork", "lrwork"] }.contains(&name)
    }

    pub fn arguments(&self) -> Vec<Argument> {
        let own = self.family_arguments().into_iter().filter(|argument| !self.lacks(argument.name));
        own.map(|argument| match argument.name {
            // A complex T has no blocks, so its marks never change.
            "select" if self.precision.is_complex => Argument { intent: Intent::In, is_const: true, ..argument },
            // LAPACK's own routine writes to it, and our declaration has to be that of lapack.h.
            "t" if self.precision.is_complex => Argument { is_const: false, ..argument.written_by_lapack() },
            _ => argument,
        })
        .collect()
    }

    /// The names of Fortran's hidden lengths, one for each option.
    pub fn hidden_lengths(&self) -> Vec<String> {
        let options = self.arguments().into_iter().filter(|argument| argument.data_type == Type::Character);
        options.map(|option| format!("{}_len", option.name)).collect()
    }

    /// What its family has to say of an `argument`, beyond that one's own text.
    pub fn remark(&self, argument: &Argument) -> Option<&'static str> {
        let is_wanted =
            |remark: &&super::routines::Remark| remark.family == self.family.name && remark.argument == argument.name;
        REMARKS.iter().find(is_wanted).map(|remark| remark.text)
    }
}
