//! What is measured.

use crate::case::{Case, Family, Matrix, Pattern};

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
        group("Sylvester symmetric", &[square("dz", Lyapunov, &[2, 6, 12, 30, 100, 300])]),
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
        group(
            "one eigenvector of a repeated eigenvalue",
            &[
                cases("dz", &[Eigenvectors { selects_one: true }], &[Laplacian], &[100, 400, 900]),
                cases("dz", &[Eigenvectors { selects_one: true }], &[Normal], &[100, 1000, 4000]),
            ],
        ),
        group("eigenvectors rescaled", &[eigenvectors(&[Jordan(1), Jordan(0), Grcar], &[110, 330, 900])]),
        group("eigenvectors of rank one", &[eigenvectors(&[RankOne], &[1000])]),
        group("LAQTR small", &[cases("sd", &[QuasiTriangular], &[Schur], &[3, 5, 8, 20, 50])]),
        group("LAQTR large", &[cases("sd", &[QuasiTriangular], &[Schur], &[120, 400, 1200])]),
        group(
            "LAQTR overflowing",
            &[
                cases("d", &[QuasiTriangular], &[Gain(44)], &[60]),
                cases("d", &[QuasiTriangular], &[Gain(10), Gain(40)], &[300]),
                cases("s", &[QuasiTriangular], &[Gain(14)], &[20, 300]),
            ],
        ),
        group("few vectors: DLAQTR", &[beside_a_read(cases("d", &[QuasiTriangular], &[Schur], &[1200]))]),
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
