//! What is measured, and the targets.

#[derive(Clone, Copy, PartialEq, Debug)]
pub enum Family {
    Full,
    Packed,
    Band { kd: usize },
    Many { nrhs: usize },
}

#[derive(Clone, Copy, PartialEq, Debug)]
pub enum Matrix {
    /// A factor of a Gaussian matrix.
    Lu,
    Dominant,
    /// Its solution gains about one and a half bits a row, and overflows.
    Growing,
    /// Its solution gains 200 bits a row, so every few rows force a rescale.
    Steep,
    /// A band whose solution stays small.
    Tame,
    ZeroPivots,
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
}

#[derive(Clone, Copy)]
pub struct Options {
    pub upper: bool,
    pub transposed: bool,
    pub unit: bool,
    pub norms_given: bool,
}

impl Options {
    pub fn all() -> impl Iterator<Item = Self> {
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
    /// The least speed over the fastest peer, and the most time over the best unprotected solve.
    pub target: Option<(f64, f64)>,
}

fn cases(precisions: &str, families: &[Family], matrices: &[Matrix], sizes: &[usize]) -> Vec<Case> {
    let mut cases = Vec::new();
    for precision in precisions.chars() {
        for &family in families {
            for &matrix in matrices {
                cases.extend(sizes.iter().map(|&n| Case { precision, family, matrix, n, lda: n, offset: 0 }));
            }
        }
    }
    cases
}

pub fn groups() -> Vec<Group> {
    use {Family::*, Matrix::*};
    let group = |name: &str, cases, target| Group { name: name.to_owned(), cases, target };
    let lu = |sizes| cases("d", &[Full], &[Lu], sizes);
    let mut groups = vec![
        group("DLATRS large", lu(&[256, 1000, 4000]), Some((2.5, 1.0))),
        group("DLATRS small", lu(&[4, 16, 64]), Some((2.0, 1.1))),
        group("DLATRS dominant and growing", cases("d", &[Full], &[Dominant, Growing], &[1000]), Some((2.5, 1.1))),
        group("DLATRS hard input", cases("d", &[Full], &[Steep], &[1000]), None),
        group("DLATRS odd sizes", lu(&[3, 7, 15, 33, 63, 255, 999, 1001]), None),
        group(
            "DLATRS power-of-two LDA",
            lu(&[256, 1000, 1024]).iter().map(|&c| Case { lda: 4096, ..c }).collect(),
            None,
        ),
        group("DLATRS unaligned", lu(&[64, 256, 1000]).iter().map(|&c| Case { offset: 1, ..c }).collect(), None),
        group("SLATRS CLATRS ZLATRS", cases("scz", &[Full], &[Lu], &[1000]), Some((2.5, 1.0))),
        group("DLATPS", cases("d", &[Packed], &[Lu], &[256, 1000]), Some((2.5, 1.0))),
        group("DLATBS", cases("d", &[Band { kd: 2 }, Band { kd: 32 }], &[Tame], &[2000, 20_000]), Some((8.0, 1.25))),
        group(
            "DLATRS3 ZLATRS3",
            cases("dz", &[Many { nrhs: 4 }, Many { nrhs: 128 }], &[Lu], &[1000]),
            Some((3.0, 1.25)),
        ),
        group("DLATBS other widths", cases("d", &[1, 4, 7, 8, 15, 200].map(|kd| Band { kd }), &[Tame], &[2000]), None),
        group("DLATRS3 hard input", cases("d", &[Many { nrhs: 32 }], &[Growing], &[1000]), None),
        group("DLATRS3 one column", cases("d", &[Many { nrhs: 1 }], &[Lu], &[1000]), None),
    ];
    for (name, matrix) in [("tame", Tame), ("rescaling", Steep), ("zero pivots", ZeroPivots)] {
        let long = cases("d", &[Band { kd: 2 }], &[matrix], &[10_000, 100_000, 1_000_000]);
        groups.push(group(&format!("long band: {name}"), long, None));
    }
    groups
}
