//! Part of the build script: writes out every exported function, because cbindgen cannot see
//! functions that a macro makes. Each one only forwards to `routines`.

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

/// `xerbla::Naming`'s variant, the prefix, the suffix and the integer type.
const NAMINGS: [(&str, &str, &str, &str); 4] = [
    ("Plain", "", "_", "latrs_int"),
    ("Suffixed", "", "_64_", "i64"),
    ("Scipy", "scipy_", "_", "i32"),
    ("ScipySuffixed", "scipy_", "_64_", "i64"),
];

/// A name, a type in terms of the integer `I`, element `T` and real `R`, and the documentation.
type Argument = (&'static str, &'static str, &'static str);

const LEADING: [Argument; 5] = [
    ("uplo", "*const c_char", "'U' if A is upper triangular, 'L' if lower."),
    ("trans", "*const c_char", "op(A) is A for 'N', its transpose for 'T', its conjugate transpose for 'C'."),
    ("diag", "*const c_char", "'N' to read the diagonal, 'U' to take it as ones."),
    ("normin", "*const c_char", "'N' to have cnorm computed, 'Y' to leave it alone."),
    ("n", "*const I", "The order of A, at least 0."),
];
const A: Argument = ("a", "*const T", "A, column by column. Only its triangle is read.");
const LDA: Argument = ("lda", "*const I", "The distance between columns of a, at least max(1, n).");
const X: Argument = ("x", "*mut T", "n entries: b on entry, the solution on return.");
const SCALE: Argument = ("scale", "*mut R", "Set to a power of two, at most 1; 0 if A is singular or it underflows.");
const CNORM: Argument = ("cnorm", "*mut R", "n entries. With normin 'N', set to the columns' off-diagonal 1-norms.");
const INFO: Argument = ("info", "*mut I", "Set to 0, or to -k if the k-th argument is illegal.");
const LENGTHS: [&str; 4] = ["uplo_len", "trans_len", "diag_len", "normin_len"];

struct Family {
    name: &'static str,
    summary: &'static str,
    /// What lies between `LEADING` and `INFO`.
    arguments: &'static [Argument],
    /// The name of the matrix, and the arguments that `Call` does not hold.
    matrix: &'static str,
    extra: &'static str,
}

const FAMILIES: [Family; 4] = [
    Family {
        name: "latrs",
        summary: "Solves op(A) x = scale b for triangular A",
        arguments: &[A, LDA, X, SCALE, CNORM],
        matrix: "a",
        extra: "lda",
    },
    Family {
        name: "latps",
        summary: "Solves op(A) x = scale b for packed triangular A",
        arguments: &[
            ("ap", "*const T", "The n (n + 1) / 2 entries of the triangle, column by column."),
            X,
            SCALE,
            CNORM,
        ],
        matrix: "ap",
        extra: "",
    },
    Family {
        name: "latbs",
        summary: "Solves op(A) x = scale b for triangular band A",
        arguments: &[
            ("kd", "*const I", "The number of off-diagonals, at least 0. It may exceed n."),
            ("ab", "*const T", "From 0, A(i, j) is ab[i - j + j ldab], plus kd in the index if upper."),
            ("ldab", "*const I", "The distance between columns of ab, at least kd + 1."),
            X,
            SCALE,
            CNORM,
        ],
        matrix: "ab",
        extra: "kd, ldab",
    },
    Family {
        name: "latrs3",
        summary: "Solves op(A) X = B diag(scale) for triangular A",
        arguments: &[
            ("nrhs", "*const I", "The number of right-hand sides, at least 0."),
            A,
            LDA,
            ("x", "*mut T", "n by nrhs: B on entry, X on return. A column whose scale underflows is zero."),
            ("ldx", "*const I", "The distance between columns of x, at least max(1, n)."),
            ("scale", "*mut R", "nrhs entries, set to powers of two, at most 1; 0 if singular or underflowed."),
            CNORM,
            ("work", "*mut R", "work[0] is set to the wanted lwork, which is 1."),
            ("lwork", "*const I", "At least 1; or -1 to set work[0] and solve nothing."),
        ],
        matrix: "a",
        extra: "nrhs, lda, ldx, work, lwork",
    },
];

pub fn exports() -> String {
    let mut source = String::new();
    for naming in NAMINGS {
        for family in &FAMILIES {
            for precision in &PRECISIONS {
                source += &export(family, precision, naming);
            }
        }
    }
    source
}

fn export(
    family: &Family,
    precision: &Precision,
    (naming, prefix, suffix, integer): (&str, &str, &str, &str),
) -> String {
    let Family { name, summary, matrix, extra, .. } = family;
    let routine = format!("{}{name}", precision.letter);
    let symbol = format!("{prefix}{routine}{suffix}");
    let arguments = || LEADING.iter().chain(family.arguments).chain([&INFO]);

    let documentation = match naming {
        "Plain" => {
            let lines: String = arguments().map(|(name, _, text)| format!("/// @param {name} {text}\n")).collect();
            let lengths = LENGTHS.join(",");
            format!(
                "/// {summary}, in {}.\n///\n{lines}/// @param {lengths} Fortran's hidden lengths. Never read.",
                precision.words
            )
        }
        "Suffixed" => format!("/// {routine}_ with 64-bit integers. It reports to xerbla_64_."),
        // Only the wheels call these, and they bring their own declarations.
        _ => "/// cbindgen:ignore".to_owned(),
    };
    let parameters: Vec<String> = arguments()
        .map(|(name, kind, _)| {
            let kind = kind.replace('I', integer).replace('T', precision.element).replace('R', precision.real);
            format!("{name}: {kind}")
        })
        .chain(LENGTHS.map(|name| format!("{name}: usize")))
        .collect();
    format!(
        r#"{documentation}
#[allow(unused_variables, clippy::redundant_field_names)]
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn {symbol}({parameters}) {{
    let symbol = &Symbol {{ routine: c"{upper}", name: "{symbol}", naming: Naming::{naming} }};
    let call = Call {{ symbol, uplo, trans, diag, normin, n, a: {matrix}, x, scale, cnorm, info }};
    // SAFETY: the caller keeps to the documented arguments.
    unsafe {{ routines::{name}(&call, {extra}) }}
}}

"#,
        parameters = parameters.join(", "),
        upper = routine.to_uppercase(),
    )
}
