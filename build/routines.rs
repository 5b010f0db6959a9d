//! The exported routines and their arguments, with the words that document them in the header and the manual pages.

use super::argument::Type::{Character, Element, Integer, Logical, Real};
use super::argument::{Argument, in_and_out, input, output};

pub const ROUTINE_SETS: [RoutineSet; 5] = [SOLVES, ESTIMATORS, SYLVESTER, EIGENVECTORS, QUASI_TRIANGULAR];

/// The routines that one module of `src/abi` serves.
pub struct RoutineSet {
    pub module: &'static str,
    /// Their page in `docs/`.
    pub page: &'static str,
    /// Any of these makes the header declare them. Without one, it always does.
    pub header_macros: &'static [&'static str],
    pub has_complex_routines: bool,
    /// Whether they report an illegal argument to XERBLA.
    pub checks_arguments: bool,
    /// What they promise, for the manual pages.
    pub description: &'static str,
    /// The arguments that its `Call` holds. The others are passed beside it, but for the `unused`.
    pub shared: &'static [&'static str],
    pub unused: &'static [&'static str],
    /// What comes before and after each family's own arguments.
    pub leading: &'static [Argument],
    pub trailing: &'static [Argument],
    pub families: &'static [Family],
}

pub struct Family {
    pub name: &'static str,
    pub summary: &'static str,
    pub arguments: &'static [Argument],
}

/// What one family has to add to the text of a common argument.
pub struct Remark {
    pub family: &'static str,
    pub argument: &'static str,
    pub text: &'static str,
}

pub const REMARKS: &[Remark] = &[
    Remark {
        family: "gecon",
        argument: "work",
        text: "Entries n to 2 n - 1, from 0, end as the estimate's image, scaled to near 1.",
    },
    Remark { family: "trsyl", argument: "scale", text: SCALED_FOR_PRODUCTS },
    Remark {
        family: "trsyl",
        argument: "c",
        text: "If X is not representable, it is scaled only where LAPACK's would be finite, and otherwise holds Inf or NaN.",
    },
    Remark { family: "trsyl3", argument: "scale", text: SCALED_FOR_PRODUCTS },
    Remark {
        family: "gecon",
        argument: "info",
        text: "Set to 1 if rcond overflows, or the inverse's norm comes out as 0.",
    },
];

const SCALED_FOR_PRODUCTS: &str =
    "Also under 1 if, for 1 by 1 blocks a and b, the pivot is under 1 and |x| max(|a|, |b|) overflows.";

const SOLVE_OPTIONS: &[Argument] = &[
    UPLO,
    input("trans", Character, "op(A) is A for 'N', its transpose for 'T', its conjugate transpose for 'C'."),
    DIAG,
    input("normin", Character, "'N' to have cnorm computed, 'Y' if it is given, or is a null pointer."),
    N,
];
const A: Argument = input("a", Element, "A, column by column. Only its triangle is read.").array("lda, *");
const LDA: Argument = input("lda", Integer, "The distance between columns of a, at least max(1, n).");
const X: Argument = in_and_out("x", Element, "n entries: b on entry, the solution on return.").array("*");
const SCALE: Argument =
    output("scale", Real, "Set to a power of two, at most 1; 0 if it underflows, A is singular or x is not finite.");
const CNORM: Argument =
    in_and_out("cnorm", Real, "n off-diagonal 1-norms of columns. A given one that is finite vouches for its column.")
        .array("*");
const INFO: Argument = output("info", Integer, "Set to 0, or to -k if the k-th argument is illegal.");
const AP: Argument = input("ap", Element, "The n (n + 1) / 2 entries of the triangle, column by column.").array("*");
const KD: Argument = input("kd", Integer, "The number of off-diagonals, at least 0. It may exceed n.");
const AB: Argument =
    input("ab", Element, "From 0, A(i, j) is ab[i - j + j ldab], plus kd in the index if upper.").array("ldab, *");
const LDAB: Argument = input("ldab", Integer, "The distance between columns of ab, at least kd + 1.");
const UPLO: Argument = input("uplo", Character, "'U' if A is upper triangular, 'L' if lower.");
const DIAG: Argument = input("diag", Character, "'N' to read the diagonal, 'U' to take it as ones.");
const N: Argument = input("n", Integer, "The order of A, at least 0.");

pub const SOLVES: RoutineSet = RoutineSet {
    module: "solves",
    page: "behaviour",
    header_macros: &[],
    has_complex_routines: true,
    checks_arguments: true,
    description: "The solve never overflows. For finite input and nonsingular A, scale is the largest power of two, at \
        most 1, that keeps every real and imaginary part of x within 2^970 (2^103 in single precision). For singular A, \
        scale is 0 and x is a nonzero vector with op(A) x = 0. If x comes back with an Inf or NaN, scale is 0.",
    shared: &["uplo", "trans", "diag", "normin", "n", "x", "scale", "cnorm", "info"],
    unused: &[],
    leading: SOLVE_OPTIONS,
    trailing: &[INFO],
    families: SOLVE_FAMILIES,
};

const SOLVE_FAMILIES: &[Family] = &[
    Family {
        name: "latrs",
        summary: "Solves op(A) x = scale b for triangular A",
        arguments: &[A, LDA, X, SCALE, CNORM],
    },
    Family {
        name: "latps",
        summary: "Solves op(A) x = scale b for packed triangular A",
        arguments: &[AP, X, SCALE, CNORM],
    },
    Family {
        name: "latbs",
        summary: "Solves op(A) x = scale b for triangular band A",
        arguments: &[KD, AB, LDAB, X, SCALE, CNORM],
    },
    Family {
        name: "latrs3",
        summary: "Solves op(A) X = B diag(scale) for triangular A",
        arguments: &[
            input("nrhs", Integer, "The number of right-hand sides, at least 0."),
            A,
            LDA,
            in_and_out("x", Element, "n by nrhs: B on entry, X on return. A column whose scale underflows is zero.")
                .array("ldx, *"),
            input("ldx", Integer, "The distance between columns of x, at least max(1, n)."),
            output(
                "scale",
                Real,
                "nrhs entries, set to powers of two, at most 1; 0 if underflowed, singular or not finite.",
            )
            .array("*"),
            CNORM,
            output("work", Real, "work[0] is set to the wanted lwork, which is 1.").array("*"),
            input("lwork", Integer, "At least 1; or -1 to set work[0] and solve nothing."),
        ],
    },
];

const NORM: Argument = input("norm", Character, "'1' or 'O' for the 1-norm, 'I' for the infinity norm.");
const ANORM: Argument = input("anorm", Real, "The norm of A before it was factored, at least 0.");
const FACTOR_UPLO: Argument = input("uplo", Character, "'U' if A is U^H U, 'L' if it is L L^H.");

/// A real routine has `iwork` and a complex one `rwork`.
pub const ESTIMATORS: RoutineSet = RoutineSet {
    module: "estimators",
    page: "estimators",
    header_macros: &["LATRS_COND", "LATRS_ALL"],
    has_complex_routines: true,
    checks_arguments: true,
    description: "The estimate is never below the true value, but for rounding, and is usually within a factor of 3. It \
        does not depend on the scale of A. It is 0 if A is singular, or if the factors hold an Inf or NaN.",
    shared: &["n", "rcond", "work", "info"],
    unused: &["iwork", "rwork"],
    leading: &[],
    trailing: &[
        output("rcond", Real, "Set to an estimate of 1 / (norm(A) norm(inverse(A))); 0 for a subnormal pivot."),
        output("work", Element, "Workspace of 3 n entries for a real type, and 2 n for a complex one.").array("*"),
        output("iwork", Integer, "Not used.").array("*"),
        output("rwork", Real, "Not used.").array("*"),
        INFO,
    ],
    families: &[
        Family {
            name: "gecon",
            summary: "Estimates the condition of A from its LU factors",
            arguments: &[NORM, N, input("a", Element, "The factors from xGETRF.").array("lda, *"), LDA, ANORM],
        },
        Family {
            name: "gbcon",
            summary: "Estimates the condition of band A from its LU factors",
            arguments: &[
                NORM,
                N,
                input("kl", Integer, "The number of subdiagonals of A, at least 0."),
                input("ku", Integer, "The number of superdiagonals of A, at least 0."),
                input("ab", Element, "The factors from xGBTRF.").array("ldab, *"),
                input("ldab", Integer, "The distance between columns of ab, at least 2 kl + ku + 1."),
                input("ipiv", Integer, "The row exchanges from xGBTRF.").array("*"),
                ANORM,
            ],
        },
        Family {
            name: "pocon",
            summary: "Estimates the 1-norm condition of A from its Cholesky factor",
            arguments: &[FACTOR_UPLO, N, input("a", Element, "The factor from xPOTRF.").array("lda, *"), LDA, ANORM],
        },
        Family {
            name: "ppcon",
            summary: "Estimates the 1-norm condition of A from its packed Cholesky factor",
            arguments: &[FACTOR_UPLO, N, input("ap", Element, "The factor from xPPTRF.").array("*"), ANORM],
        },
        Family {
            name: "pbcon",
            summary: "Estimates the 1-norm condition of A from its band Cholesky factor",
            arguments: &[
                FACTOR_UPLO,
                N,
                KD,
                input("ab", Element, "The factor from xPBTRF.").array("ldab, *"),
                LDAB,
                ANORM,
            ],
        },
        Family {
            name: "trcon",
            summary: "Estimates the condition of triangular A",
            arguments: &[NORM, UPLO, DIAG, N, A, LDA],
        },
        Family {
            name: "tpcon",
            summary: "Estimates the condition of packed triangular A",
            arguments: &[NORM, UPLO, DIAG, N, AP],
        },
        Family {
            name: "tbcon",
            summary: "Estimates the condition of triangular band A",
            arguments: &[NORM, UPLO, DIAG, N, KD, AB, LDAB],
        },
    ],
};

/// Only a real routine has `iwork` and `liwork`.
pub const SYLVESTER: RoutineSet = RoutineSet {
    module: "sylvester",
    page: "sylvester",
    header_macros: &["LATRS_ALL"],
    has_complex_routines: true,
    checks_arguments: true,
    description: "A and B are Schur forms, and X overwrites C. For finite input xTRSYL3's X is finite. A pivot that is no larger \
        than eps times the largest entry of A or B is replaced by that, and info is then 1. An Inf or NaN in the input \
        fills X with NaN, with scale 0.",
    shared: &["trana", "tranb", "isgn", "m", "n", "lda", "b", "ldb", "c", "ldc", "scale", "info"],
    unused: &[],
    leading: &[
        input("trana", Character, "op(A) is A for 'N', and its adjoint for 'C'; a real type also takes 'T'."),
        input("tranb", Character, "The same for op(B)."),
        input("isgn", Integer, "1 or -1."),
        input("m", Integer, "The order of A, at least 0."),
        input("n", Integer, "The order of B, at least 0."),
        input("a", Element, "A Schur form. Its upper triangle is read, and for a real type its subdiagonal.")
            .array("lda, *"),
        input("lda", Integer, "The distance between columns of a, at least max(1, m)."),
        input("b", Element, "Likewise. It may be the same array as a.").array("ldb, *"),
        input("ldb", Integer, "The distance between columns of b, at least max(1, n)."),
        in_and_out("c", Element, "m by n: C on entry, X on return.").array("ldc, *"),
        input("ldc", Integer, "The distance between columns of c, at least max(1, m)."),
        output(
            "scale",
            Real,
            "Set to 1 if X is representable, or else a power of two; 0 if underflowed or not finite.",
        ),
    ],
    trailing: &[output(
        "info",
        Integer,
        "Set to 0; to 1 if close eigenvalues were perturbed; to -k if argument k is illegal.",
    )],
    families: &[
        Family { name: "trsyl", summary: "Solves op(A) X + isgn X op(B) = scale C", arguments: &[] },
        Family {
            name: "trsyl3",
            summary: "Solves op(A) X + isgn X op(B) = scale C, and needs no workspace",
            arguments: &[
                output("iwork", Integer, "A query sets iwork[0] to 1. Otherwise not used.").array("*"),
                input("liwork", Integer, "-1 for a query, which solves nothing; or else anything."),
                output("swork", Real, "A query sets swork[0] to 2 and swork[1] to 1. Otherwise not used.")
                    .array("ldswork, *"),
                input("ldswork", Integer, "-1 for a query; or else anything.").written_by_lapack(),
            ],
        },
    ],
};

const EIGENVECTOR_WORK: Argument =
    output("work", Element, "Workspace of 3 n entries for a real type, and 2 n for a complex one.").array("*");

/// Only a complex routine has `rwork` and `lrwork`.
pub const EIGENVECTORS: RoutineSet = RoutineSet {
    module: "eigenvectors",
    page: "eigenvectors",
    header_macros: &["LATRS_ALL", "LATRS_EIGENVECTORS"],
    has_complex_routines: true,
    checks_arguments: true,
    description: "For finite T every vector is finite, and its largest entry has |re| + |im| = 1. Signs and phases are \
        those of reference LAPACK. A sum that is only rounding error is not divided by a tiny pivot, so a repeated \
        eigenvalue keeps its independent vectors. T is never written.",
    shared: &["side", "howmny", "select", "n", "t", "ldt", "vl", "ldvl", "vr", "ldvr", "mm", "m", "work", "info"],
    unused: &[],
    leading: &[
        input("side", Character, "'R' for right eigenvectors, 'L' for left ones, 'B' for both."),
        input(
            "howmny",
            Character,
            "'A' for all, 'S' for those in select, 'B' for all times the Q that vl or vr holds.",
        ),
        in_and_out(
            "select",
            Logical,
            "For 'S', n LOGICALs. Either marks a real 2 by 2 block; on return only the first does.",
        )
        .array("*"),
        input("n", Integer, "The order of T, at least 0."),
        input("t", Element, "A Schur form. Its upper triangle is read, and for a real type its subdiagonal.")
            .array("ldt, *"),
        input("ldt", Integer, "The distance between columns of t, at least max(1, n)."),
        in_and_out(
            "vl",
            Element,
            "Set to the left eigenvectors, unless side is 'R'. A real block's takes two columns.",
        )
        .array("ldvl, *"),
        input("ldvl", Integer, "The distance between columns of vl: at least 1, and at least n if it is used."),
        in_and_out("vr", Element, "Set to the right eigenvectors, unless side is 'L'. Likewise.").array("ldvr, *"),
        input("ldvr", Integer, "The distance between columns of vr: at least 1, and at least n if it is used."),
        input("mm", Integer, "The columns that vl and vr have room for, at least m."),
        output("m", Integer, "Set to the number of columns used."),
    ],
    trailing: &[INFO],
    families: &[
        Family {
            name: "trevc",
            summary: "Finds eigenvectors of a Schur form T",
            arguments: &[EIGENVECTOR_WORK, output("rwork", Real, "Not used.").array("*")],
        },
        Family {
            name: "trevc3",
            summary: "Finds eigenvectors of a Schur form T, given the workspace's length",
            arguments: &[
                EIGENVECTOR_WORK,
                input(
                    "lwork",
                    Integer,
                    "At least max(1, 3 n), or max(1, 2 n) if complex; or -1 to only set m, and work[0] to 129 n.",
                ),
                output("rwork", Real, "A query sets rwork[0] to n. Otherwise not used.").array("*"),
                input("lrwork", Integer, "At least max(1, n); or -1 for a query."),
            ],
        },
    ],
};

pub const QUASI_TRIANGULAR: RoutineSet = RoutineSet {
    module: "quasi_triangular",
    page: "eigenvectors",
    header_macros: &["LATRS_ALL"],
    has_complex_routines: false,
    checks_arguments: false,
    description: "M is T, or T + i S, where S has b as its first row and w on the rest of its diagonal. The solve never \
        overflows. For finite input, scale is the largest power of two, at most 1, that keeps x within 2^970 (2^103 in \
        single precision). A pivot under eps times the largest entry of M is replaced by that. An Inf or NaN in the input \
        fills x with NaN, with scale 0.",
    shared: &["ltran", "lreal", "n", "t", "ldt", "b", "w", "scale", "x", "info"],
    unused: &["work"],
    leading: &[],
    trailing: &[],
    families: &[Family {
        name: "laqtr",
        summary: "Solves op(M) x = scale c for a real Schur form T, with an imaginary part beside it",
        arguments: &[
            input("ltran", Logical, "True if op(M) is the conjugate transpose of M, and false if it is M."),
            input("lreal", Logical, "True if M is T. Otherwise M is complex, and T's first block is 1 by 1."),
            input("n", Integer, "The order of T."),
            input("t", Element, "A Schur form. Its upper triangle and its subdiagonal are read.").array("ldt, *"),
            input(
                "ldt",
                Integer,
                "The distance between columns of t. If it is under n, only scale and info are set, to 0.",
            ),
            input("b", Element, "The n imaginary parts of M's first row. Not read if lreal.").array("*"),
            input("w", Element, "The imaginary part of M's other diagonal entries. Not read if lreal, or if n is 1."),
            output("scale", Real, "Set to a power of two, at most 1; 0 if it underflows or x is not finite."),
            in_and_out(
                "x",
                Element,
                "n real parts, and unless lreal n imaginary ones: c on entry, the solution on return.",
            )
            .array("*"),
            output("work", Element, "Not used. LAPACK's needs n entries.").array("*"),
            output("info", Integer, "Set to 0, or to the order of the last diagonal block that was perturbed."),
        ],
    }],
};
