//! One argument of a routine, as the header, the Fortran module and the manual pages need it.

#[derive(Clone, Copy, PartialEq)]
pub enum Type {
    Character,
    Integer,
    Logical,
    /// The routine's own type, real or complex.
    Element,
    /// Real in the complex routines too.
    Real,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Intent {
    In,
    Out,
    InOut,
}

#[derive(Clone, Copy)]
pub struct Argument {
    pub name: &'static str,
    pub data_type: Type,
    pub intent: Intent,
    /// An array's bounds in Fortran, such as `lda, *`.
    pub bounds: Option<&'static str>,
    /// Whether C declares a pointer to `const`.
    pub is_const: bool,
    /// LAPACK's own routine writes to it, though ours does not. A smaller library leaves the call to that one.
    pub is_written_by_lapack: bool,
    pub text: &'static str,
}

impl Argument {
    pub const fn new(name: &'static str, data_type: Type, intent: Intent, text: &'static str) -> Self {
        Self {
            name,
            data_type,
            intent,
            bounds: None,
            is_const: matches!(intent, Intent::In),
            is_written_by_lapack: false,
            text,
        }
    }

    pub const fn array(self, bounds: &'static str) -> Self {
        Self { bounds: Some(bounds), ..self }
    }

    pub const fn written_by_lapack(self) -> Self {
        Self { is_written_by_lapack: true, ..self }
    }
}

pub const fn input(name: &'static str, data_type: Type, text: &'static str) -> Argument {
    Argument::new(name, data_type, Intent::In, text)
}

pub const fn output(name: &'static str, data_type: Type, text: &'static str) -> Argument {
    Argument::new(name, data_type, Intent::Out, text)
}

pub const fn in_and_out(name: &'static str, data_type: Type, text: &'static str) -> Argument {
    Argument::new(name, data_type, Intent::InOut, text)
}
