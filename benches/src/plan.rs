//! What is measured.

use crate::patterns::Pattern;
use num_complex::Complex64;

#[derive(Clone, Copy, PartialEq, Debug)]
pub enum Family {
    Full,
    /// xLATRS for each column of the identity in turn.
    Identity,
    Packed,
    Band {
        kd: usize,
    },
    Many {
        nrhs: usize,
    },
    /// xGECON for "ge", and so on. `Options::transposed` then stands for the infinity norm.
    Estimator(&'static str),
    /// `Case::n` is M, and this is N.
    Sylvester {
        columns: usize,
    },
    /// Every vector, or else only the middle one.
    Eigenvectors {
        selects_one: bool,
    },
}

#[derive(Clone, Copy, PartialEq, Eq, Hash, Debug)]
pub enum Matrix {
    /// A factor of a Gaussian matrix.
    Lu,
    Dominant,
    /// Its solution gains about one and a half bits a row, and overflows.
    Growing,
    /// Its solution gains 200 bits a row, so every few rows force a rescale.
    Overflowing,
    /// A band whose solution stays small.
    Ordinary,
    ZeroPivots,
    /// Gaussian entries over a diagonal of two to the minus this, about the bits that a row gains.
    Gain(i32),
    /// An LU factor whose middle pivot is zero.
    OneZeroPivot,
    /// The same with a pivot of 1e-17, as in the system for the vector of a repeated eigenvalue.
    OneTinyPivot,
    /// A band of -1 around a diagonal of 1.6 KD. b is a unit vector, whose solution dies away.
    Decaying,
    /// The Cholesky factor of a Gaussian kernel matrix, with the same b.
    Kernel,
    /// The Schur form of a Gaussian matrix. For a Sylvester equation `Gain` is one with smaller diagonal blocks.
    Schur,
    /// A Schur form with real eigenvalues, all above 1.
    Triangular,
    /// A Jordan block with this eigenvalue.
    Jordan(i32),
    /// The Schur form of Grcar's matrix, which is far from normal.
    Grcar,
    /// A factor, or the Schur form, of that matrix. For a solve, b is the unit vector in the middle.
    Structured(Pattern),
    /// A Sylvester equation with A = B = C = 0.
    Zero,
    /// A triangular Schur form with a diagonal near 1, and entries above it near 100 (single) or 1e5 (double).
    Coupled,
    /// Blocks `[-w/50 1; -w^2 -w/50]`, with w near 20 (single) or 4000 (double).
    Resonators,
    /// A Schur form whose 2 by 2 blocks are all the same.
    RepeatedPairs,
    /// The Schur form of an integer matrix of rank one.
    RankOne,
    /// `Schur` times two to this power, as C is.
    Scaled(i32),
}

impl Matrix {
    /// Whether a unit diagonal would make it another kind of matrix.
    fn needs_diagonal(self) -> bool {
        matches!(self, Self::ZeroPivots | Self::Gain(_) | Self::OneZeroPivot | Self::OneTinyPivot)
            || self.has_point_source()
    }

    /// Applies [`Self::Scaled`] or [`Self::Zero`].
    pub fn scale(self, entries: &mut [Complex64]) {
        if self == Self::Zero {
            entries.fill(Complex64::ZERO);
        }
        if let Self::Scaled(bits) = self {
            // In two factors, since the whole power may be subnormal.
            entries.iter_mut().for_each(|entry| *entry = *entry * 2f64.powi(bits / 2) * 2f64.powi(bits - bits / 2));
        }
    }

    pub fn has_point_source(self) -> bool {
        matches!(self, Self::Decaying | Self::Kernel | Self::Structured(_))
    }

    pub fn is_structured(self) -> bool {
        matches!(self, Self::Structured(_))
    }
}

/// One matrix and size. It is measured with every combination of the options.
#[derive(Clone, Copy)]
pub struct Case {
    pub precision: char,
    pub family: Family,
    pub matrix: Matrix,
    pub n: usize,
    pub lda: usize,
    /// The arrays start this many elements past a cache line.
    pub offset: usize,
    /// Leaves out the cells with NORMIN = 'N'.
    pub norms_given: bool,
    /// The caller has set flush-to-zero and denormals-are-zero.
    pub flushes: bool,
    /// Its floor is a bare read of the triangle.
    pub is_beside_a_read: bool,
    /// For eigenvectors: Q is a permutation, as it is when `eig` is given a permuted triangle.
    pub is_permuted: bool,
}

impl Case {
    pub fn options(&self) -> Vec<Options> {
        let applies = |options: &Options| match self.family {
            Family::Estimator(kind) => {
                let (has_uplo, has_norm) = (!kind.starts_with('g'), !kind.starts_with('p'));
                !options.unit
                    && !options.norms_given
                    && (has_uplo || options.upper)
                    && (has_norm || !options.transposed)
            }
            Family::Identity => !options.unit && options.norms_given,
            _ => !(options.unit && self.matrix.needs_diagonal()) && (options.norms_given || !self.norms_given),
        };
        Options::all().filter(applies).collect()
    }
}

#[derive(Clone, Copy)]
pub struct Options {
    pub upper: bool,
    pub transposed: bool,
    pub unit: bool,
    pub norms_given: bool,
}

impl Options {
    fn all() -> impl Iterator<Item = Self> {
        (0..16).map(|bits| Self {
            upper: bits & 8 == 0,
            unit: bits & 4 != 0,
            transposed: bits & 2 != 0,
            norms_given: bits & 1 != 0,
        })
    }

    /// UPLO, TRANS, DIAG and NORMIN.
    pub fn letters(self) -> [u8; 4] {
        let pick = |yes: bool, letters: &[u8; 2]| letters[usize::from(yes)];
        [pick(self.upper, b"LU"), pick(self.transposed, b"NT"), pick(self.unit, b"NU"), pick(self.norms_given, b"NY")]
    }
}

pub struct Group {
    pub name: String,
    pub cases: Vec<Case>,
}

impl Group {
    /// Whether `ONLY=word` picks it. The empty word picks all but those that are timed on request.
    pub fn answers_to(&self, word: &str) -> bool {
        if self.name.starts_with(ON_REQUEST) { word == ON_REQUEST } else { self.name.contains(word) }
    }
}

const ON_REQUEST: &str = "on request";

fn cases(precisions: &str, families: &[Family], matrices: &[Matrix], sizes: &[usize]) -> Vec<Case> {
    let mut cases = Vec::new();
    for precision in precisions.chars() {
        for &family in families {
            for &matrix in matrices {
                let case = |&n| Case {
                    precision,
                    family,
                    matrix,
                    n,
                    lda: n,
                    offset: 0,
                    norms_given: false,
                    flushes: false,
                    is_beside_a_read: false,
                    is_permuted: false,
                };
                cases.extend(sizes.iter().map(case));
            }
        }
    }
    cases
}

pub fn groups() -> Vec<Group> {
    use {Family::*, Matrix::*};
    let group = |name: &str, cases: &[Vec<Case>]| Group { name: name.to_owned(), cases: cases.concat() };
    let lu = |sizes: &[usize]| cases("d", &[Full], &[Lu], sizes);
    let changed = |cases: Vec<Case>, change: &dyn Fn(Case) -> Case| cases.into_iter().map(change).collect::<Vec<_>>();
    let blocks = |shapes: &[(usize, usize)]| -> Vec<Case> {
        let cases = shapes.iter().flat_map(|&(n, nrhs)| cases("sd", &[Many { nrhs }], &[Lu], &[n]));
        cases.map(|case| Case { norms_given: true, ..case }).collect()
    };
    let long_band = |matrix| cases("d", &[Band { kd: 2 }], &[matrix], &[10_000, 100_000, 1_000_000]);
    let dense = ["ge", "po", "pp", "tr", "tp"].map(Estimator);
    let small_overflowing = [
        cases("dz", &[Full], &[Gain(50)], &[60]),
        cases("dz", &[Full], &[Gain(20)], &[200]),
        cases("dz", &[Full], &[Gain(10)], &[450]),
        cases("sc", &[Full], &[Gain(8)], &[60]),
        cases("sc", &[Full], &[Gain(3)], &[200]),
        cases("sc", &[Full], &[Gain(1)], &[450]),
    ];
    let decaying_bands = cases("sd", &[1, 2, 20].map(|kd| Band { kd }), &[Decaying], &[5000]);
    let flushing =
        changed([&decaying_bands[..], &small_overflowing.concat()].concat(), &|case| Case { flushes: true, ..case });
    let sylvester = |precisions, matrix, shapes: &[(usize, usize)]| -> Vec<Case> {
        shapes.iter().flat_map(|&(m, columns)| cases(precisions, &[Sylvester { columns }], &[matrix], &[m])).collect()
    };
    let square = |precisions, matrix, sizes: &[usize]| {
        sizes.iter().flat_map(|&n| sylvester(precisions, matrix, &[(n, n)])).collect::<Vec<_>>()
    };
    let eigenvectors =
        |matrices: &[Matrix], sizes: &[usize]| cases("dz", &[Eigenvectors { selects_one: false }], matrices, sizes);
    let beside_a_read = |cases| changed(cases, &|case| Case { is_beside_a_read: true, ..case });
    let few_columns =
        |precisions| beside_a_read(cases(precisions, &[2, 3, 4].map(|nrhs| Many { nrhs }), &[Lu], &[1200]));
    let few_lines =
        |precisions| beside_a_read(sylvester(precisions, Schur, &[(1200, 1), (1200, 2), (1, 1200), (2, 1200)]));
    let longest_vector =
        |precisions| beside_a_read(cases(precisions, &[Eigenvectors { selects_one: true }], &[Schur], &[1200]));
    let structured = Pattern::ALL.map(Structured);
    let all_vectors = [Eigenvectors { selects_one: false }];
    let sparse_forms = |precisions, n| {
        let patterns = [Pattern::Diagonal, Pattern::DecayChains, Pattern::Blocks, Pattern::Scattered].map(Structured);
        changed(cases(precisions, &all_vectors, &patterns, &[n]), &|case| Case { is_permuted: true, ..case })
    };
    vec![
        group("DLATRS large", &[lu(&[256, 1000, 4000])]),
        group("DLATRS small", &[lu(&[4, 16, 64])]),
        group("DLATRS dominant and growing", &[cases("d", &[Full], &[Dominant, Growing], &[1000])]),
        group("SLATRS CLATRS ZLATRS", &[cases("scz", &[Full], &[Lu], &[1000])]),
        group("DLATPS", &[cases("d", &[Packed], &[Lu], &[256, 1000])]),
        group("DLATBS", &[cases("d", &[Band { kd: 2 }, Band { kd: 32 }], &[Ordinary], &[2000, 20_000])]),
        group("DLATRS3 ZLATRS3", &[cases("dz", &[Many { nrhs: 4 }, Many { nrhs: 128 }], &[Lu], &[1000])]),
        group(
            "many columns that overflow",
            &[
                cases("dz", &[Many { nrhs: 96 }], &[Gain(2)], &[800]),
                cases("d", &[Many { nrhs: 96 }], &[Gain(12)], &[800]),
            ],
        ),
        group(
            "overflowing",
            &[
                cases("d", &[Full], &[Gain(8), Gain(60), Gain(300), OneZeroPivot], &[1000]),
                cases("s", &[Full], &[Gain(4)], &[1000]),
                cases("z", &[Full], &[Gain(60)], &[1000]),
                cases("d", &[Band { kd: 2 }], &[Gain(30)], &[5000]),
            ],
        ),
        group("overflowing and small", &small_overflowing),
        group("decaying", &[decaying_bands, cases("sd", &[Full], &[Kernel], &[1000])]),
        group("a caller that flushes subnormals", &[flushing]),
        group(
            "awkward orders",
            &[
                cases("dz", &[Full], &[Lu], &[11, 15, 23, 31, 47, 63, 101]),
                changed(lu(&[500, 1000]), &|case| Case { lda: case.n.next_power_of_two(), ..case }),
                changed(lu(&[1000]), &|case| Case { lda: 4096, ..case }),
            ],
        ),
        group(
            "block shapes",
            &[blocks(&[(12, 12), (40, 7), (150, 150), (1000, 2), (1000, 19), (600, 600), (2500, 40)])],
        ),
        group(
            "dense estimators",
            &[cases("d", &dense, &[Lu], &[30, 300, 1200]), cases("z", &dense, &[Lu], &[30, 300, 800])],
        ),
        group("band estimators", &[cases("dz", &["gb", "pb", "tb"].map(Estimator), &[Lu], &[2000])]),
        group("Sylvester small", &[square("dz", Schur, &[2, 6, 12, 30])]),
        group("Sylvester large", &[square("dz", Schur, &[100, 300, 1000])]),
        group("Sylvester thin", &[sylvester("dz", Schur, &[(1500, 2), (3, 1500)])]),
        group(
            "Sylvester narrow",
            &[sylvester(
                "sd",
                Triangular,
                &[(1, 6), (6, 1), (7, 2), (2, 9), (18, 1), (1, 35), (110, 1), (1, 110), (2500, 1)],
            )],
        ),
        group("Sylvester single", &[square("sc", Schur, &[30, 300])]),
        group(
            "Sylvester overflowing",
            &[
                square("dz", Gain(40), &[30]),
                square("dz", Gain(14), &[100]),
                square("dz", Gain(6), &[300]),
                square("d", Gain(24), &[300]),
            ],
        ),
        group("eigenvectors small", &[eigenvectors(&[Schur], &[3, 8, 20, 45])]),
        group("eigenvectors large", &[eigenvectors(&[Schur], &[110, 330, 900])]),
        group("eigenvectors at 2000", &[eigenvectors(&[Schur], &[2000])]),
        group(
            "one eigenvector",
            &[cases("dz", &[Eigenvectors { selects_one: true }], &[Schur], &[8, 45, 110, 330, 900])],
        ),
        group("eigenvectors rescaled", &[eigenvectors(&[Jordan(1), Jordan(0), Grcar], &[110, 330, 900])]),
        group("eigenvectors of rank one", &[eigenvectors(&[RankOne], &[1000])]),
        group("few vectors: DLATRS3", &[few_columns("d")]),
        group("few vectors: DTRSYL", &[few_lines("d")]),
        group("few vectors: DTREVC3", &[longest_vector("d")]),
        group("few vectors: other precisions", &[few_columns("scz"), few_lines("sz"), longest_vector("sz")]),
        group("Sylvester non-normal: triangular", &[square("sd", Coupled, &[7, 9, 12, 16])]),
        group("Sylvester non-normal: resonators", &[square("sd", Resonators, &[4, 10, 40, 150])]),
        group(
            "structured solves",
            &[
                cases("sdz", &[Full], &structured, &[8, 60, 1000]),
                cases("d", &[Packed, Band { kd: 4 }, Band { kd: 40 }], &structured, &[1000]),
            ],
        ),
        group("structured estimators", &[cases("sdz", &[Estimator("ge")], &structured, &[8, 60, 1000])]),
        group("structured Sylvester", &structured.map(|matrix| square("sdz", matrix, &[8, 60, 1000]))),
        group("structured eigenvectors", &[cases("sdz", &all_vectors, &structured, &[8, 60, 1000])]),
        group("columns of the identity", &[cases("d", &[Identity], &[Dominant], &[1000])]),
        group("sparse T at 1200", &[sparse_forms("dz", 1200)]),
        group("sparse T at 3000", &[sparse_forms("d", 3000)]),
        group(
            "singular: repeated pairs",
            &[cases("d", &all_vectors, &[RepeatedPairs, Structured(Pattern::Oscillators)], &[4, 8, 16, 32, 64])],
        ),
        group("singular: Sylvester zero", &[square("dz", Zero, &[4, 8, 16, 64])]),
        group("singular: Sylvester nilpotent", &[square("dz", Jordan(0), &[4, 8, 16, 64])]),
        group("extreme: Sylvester subnormal", &[square("dz", Scaled(-1040), &[4, 8, 16, 64])]),
        group("extreme: Sylvester nearly overflowing", &[square("dz", Scaled(1018), &[4, 8, 16, 64])]),
        group("complex with a tiny pivot", &[cases("cz", &[Full], &[OneTinyPivot], &[5, 12, 60, 200, 1000])]),
        group("smallest complex", &[cases("cz", &[Full], &[Lu], &[1, 2, 3, 4, 5, 7])]),
        group(
            "other eigenvectors",
            &[
                cases("sc", &[Eigenvectors { selects_one: false }], &[Schur], &[5, 45, 330]),
                eigenvectors(&[Schur], &[2, 4, 5, 6]),
            ],
        ),
        group("other Sylvester orders", &[square("dz", Schur, &[1, 3, 4, 7, 50])]),
        group("other Sylvester at 2000", &[square("d", Schur, &[2000])]),
        group("other orders", &[lu(&[3, 7, 9, 18, 33, 255, 999, 1001, 2000])]),
        group("other LDA", &[changed(lu(&[256, 1024]), &|case| Case { lda: 4096, ..case })]),
        group("other alignment", &[changed(lu(&[64, 256, 1000]), &|case| Case { offset: 1, ..case })]),
        group("other band widths", &[cases("d", &[1, 4, 7, 8, 15, 200].map(|kd| Band { kd }), &[Ordinary], &[2000])]),
        group(
            "other growth",
            &[
                cases("d", &[Full], &[Overflowing, Gain(3), Gain(25), Gain(900)], &[1000]),
                cases("c", &[Full], &[Gain(20)], &[200]),
                cases("d", &[Band { kd: 32 }], &[Gain(30)], &[5000]),
                cases("d", &[Many { nrhs: 32 }], &[Growing, Gain(100)], &[1000]),
                cases("s", &[Many { nrhs: 32 }], &[Gain(4)], &[400]),
            ],
        ),
        group(
            "other blocks",
            &[cases("d", &[Many { nrhs: 1 }], &[Lu], &[1000]), blocks(&[(5, 3), (70, 30), (300, 3)])],
        ),
        group("long band: ordinary", &[long_band(Ordinary)]),
        group("long band: rescaling", &[long_band(Overflowing)]),
        group("long band: zero pivots", &[long_band(ZeroPivots)]),
        group("on request: Sylvester beside GEMM", &[square("d", Triangular, &[2000, 6000])]),
    ]
}
