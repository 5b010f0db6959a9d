//! Triangular systems in any storage, with NaN wherever the solver must not look.

use crate::number::{C64, Number};
use fastrand::Rng;
use latrs::{Diag, Outcome, Trans, Triangular, Uplo};
use std::ops::Range;

/// Fewer right-hand sides may be solved one at a time.
pub const ENOUGH_FOR_BLOCKS: usize = 5;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Layout {
    Full { padding: usize },
    Packed,
    Band { kd: usize, padding: usize },
}

#[derive(Clone, Copy, Debug)]
pub struct Shape {
    pub n: usize,
    pub layout: Layout,
    pub uplo: Uplo,
    pub trans: Trans,
    pub diag: Diag,
}

const UPLOS: [Uplo; 2] = [Uplo::Upper, Uplo::Lower];
const TRANSES: [Trans; 3] = [Trans::No, Trans::Transpose, Trans::ConjugateTranspose];

impl Shape {
    pub fn random(rng: &mut Rng) -> Self {
        let n = match rng.u8(..20) {
            0 => rng.usize(64..300),
            1..8 => rng.usize(9..64),
            _ => rng.usize(1..9),
        };
        let padding = rng.usize(..4);
        let layout = match rng.u8(..5) {
            0 | 1 => Layout::Full { padding },
            2 => Layout::Packed,
            3 => Layout::Band { kd: rng.usize(..4), padding },
            _ => Layout::Band { kd: rng.usize(..n + 3), padding },
        };
        let diag = if rng.u8(..4) == 0 { Diag::Unit } else { Diag::NonUnit };
        Self { n, layout, uplo: UPLOS[rng.usize(..2)], trans: TRANSES[rng.usize(..3)], diag }
    }

    /// Both triangles and every operation, with a stored diagonal.
    pub fn orientations(n: usize, layout: Layout) -> impl Iterator<Item = Self> {
        UPLOS
            .into_iter()
            .flat_map(move |uplo| TRANSES.map(|trans| Self { n, layout, uplo, trans, diag: Diag::NonUnit }))
    }

    /// Every orientation in every storage.
    pub fn all(n: usize) -> impl Iterator<Item = Self> {
        let layouts = [Layout::Full { padding: 1 }, Layout::Packed, Layout::Band { kd: n - 1, padding: 1 }];
        layouts.into_iter().flat_map(move |layout| Self::orientations(n, layout))
    }

    /// The index of the unknown that substitution finds after `step` others, and the reverse.
    pub fn unknown(&self, step: usize) -> usize {
        if (self.uplo == Uplo::Upper) == (self.trans == Trans::No) { self.n - 1 - step } else { step }
    }

    /// The steps whose unknowns appear in the equation of `step`, its own last.
    pub fn terms(&self, step: usize) -> Range<usize> {
        let reach = if let Layout::Band { kd, .. } = self.layout { kd } else { step };
        step.saturating_sub(reach)..step + 1
    }

    /// The row and column of A that hold the coefficient of one step's unknown in another's equation.
    pub fn place(&self, equation: usize, unknown: usize) -> (usize, usize) {
        let (i, j) = (self.unknown(equation), self.unknown(unknown));
        if self.trans == Trans::No { (i, j) } else { (j, i) }
    }

    fn index(&self, (i, j): (usize, usize)) -> usize {
        match (self.layout, self.uplo) {
            (Layout::Full { padding }, _) => i + j * (self.n + padding),
            (Layout::Packed, Uplo::Upper) => i + j * (j + 1) / 2,
            (Layout::Packed, Uplo::Lower) => i + j * (2 * self.n - j - 1) / 2,
            (Layout::Band { kd, padding }, Uplo::Upper) => kd + i - j + j * (kd + 1 + padding),
            (Layout::Band { kd, padding }, Uplo::Lower) => i - j + j * (kd + 1 + padding),
        }
    }
}

/// Equations, unknowns and vectors are all numbered by the step of substitution, so every
/// `op(A)` looks lower triangular.
#[derive(Clone)]
pub struct System<T> {
    pub shape: Shape,
    pub stored: Vec<T>,
}

impl<T: Number> System<T> {
    pub fn new(shape: Shape, mut coefficient: impl FnMut(usize, usize) -> T) -> Self {
        let len = shape.index((shape.n - 1, shape.n - 1)) + 1;
        let mut system = Self { shape, stored: vec![T::of(f64::NAN); len] };
        for equation in 0..shape.n {
            for unknown in shape.terms(equation).filter(|&unknown| unknown < equation || shape.diag == Diag::NonUnit) {
                system.set(equation, unknown, coefficient(equation, unknown));
            }
        }
        system
    }

    /// Diagonally dominant, so that the solution is about as large as `b`.
    pub fn ordinary(shape: Shape, rng: &mut Rng) -> Self {
        let small = -4 - shape.n.ilog2() as i32;
        Self::new(shape, |equation, unknown| T::random(rng, if equation == unknown { 0 } else { small }))
    }

    fn conjugated(&self, value: C64) -> C64 {
        if self.shape.trans == Trans::ConjugateTranspose { value.conj() } else { value }
    }

    pub fn set(&mut self, equation: usize, unknown: usize, value: T) {
        self.stored[self.shape.index(self.shape.place(equation, unknown))] = T::narrow(self.conjugated(value.widen()));
    }

    pub fn get(&self, equation: usize, unknown: usize) -> C64 {
        if equation == unknown && self.shape.diag == Diag::Unit {
            return 1.0.into();
        }
        self.conjugated(self.stored[self.shape.index(self.shape.place(equation, unknown))].widen())
    }

    /// The coefficients of each equation's [`Shape::terms`]. Neighbours are gathered together, as they share cache lines.
    pub fn equations(&self) -> Vec<Vec<T>> {
        const TOGETHER: usize = 16;
        let mut equations: Vec<_> = (0..self.shape.n).map(|i| Vec::with_capacity(self.shape.terms(i).len())).collect();
        for (first, neighbours) in (0..).step_by(TOGETHER).zip(equations.chunks_mut(TOGETHER)) {
            for j in self.shape.terms(first).start..first + neighbours.len() {
                for (i, equation) in (first..).zip(&mut *neighbours).filter(|(i, _)| self.shape.terms(*i).contains(&j))
                {
                    equation.push(T::narrow(self.get(i, j)));
                }
            }
        }
        equations
    }

    pub fn view_of<'a>(&self, stored: &'a [T]) -> Triangular<'a, T> {
        let Shape { n, uplo, diag, .. } = self.shape;
        match self.shape.layout {
            Layout::Full { padding } => Triangular::full(uplo, diag, n, stored, n + padding),
            Layout::Packed => Triangular::packed(uplo, diag, n, stored),
            Layout::Band { kd, padding } => Triangular::band(uplo, diag, n, kd, stored, kd + 1 + padding),
        }
        .unwrap()
    }

    pub fn view(&self) -> Triangular<'_, T> {
        self.view_of(&self.stored)
    }

    /// From the order of substitution to that of memory, or back.
    pub fn reordered(&self, vector: &[T]) -> Vec<T> {
        (0..self.shape.n).map(|i| vector[self.shape.unknown(i)]).collect()
    }

    pub fn solve(&self, b: &[T]) -> (Vec<T>, Outcome) {
        let mut x = self.reordered(b);
        let outcome = self.view().solve(self.shape.trans, &mut x).unwrap();
        (self.reordered(&x), outcome)
    }

    /// The answers alone, as one of a few columns, and as one of enough columns for the blocked solve.
    pub fn solve_every_way(&self, b: &[T]) -> Vec<(Vec<T>, Outcome)> {
        let among = |count| self.solve_many(&vec![b.to_vec(); count]).remove(count - 1);
        vec![self.solve(b), among(2), among(ENOUGH_FOR_BLOCKS)]
    }

    pub fn solve_many(&self, columns: &[Vec<T>]) -> Vec<(Vec<T>, Outcome)> {
        let (n, padding) = (self.shape.n, T::of(-77.0));
        let mut x: Vec<T> = columns.iter().flat_map(|b| [self.reordered(b), vec![padding; 2]].concat()).collect();
        let mut outcomes = vec![Outcome::Scaled { exponent: 1 }; columns.len()];
        self.view().solve_many(self.shape.trans, &mut x, n + 2, &mut outcomes).unwrap();
        assert!(x.chunks(n + 2).all(|column| column[n..] == [padding; 2]), "the padding of x was written");
        x.chunks(n + 2).map(|column| self.reordered(column)).zip(outcomes).collect()
    }
}

pub fn vector<T: Number>(rng: &mut Rng, n: usize, exponent: i32) -> Vec<T> {
    (0..n).map(|_| T::random(rng, exponent)).collect()
}

/// Draws from a random stretch of the exponent range, often at its ends, with some zeros.
pub struct Wild {
    low: i32,
    high: i32,
    zeros: f64,
}

impl Wild {
    pub fn new<T: Number>(rng: &mut Rng) -> Self {
        let centre = [0, T::LOW, T::HIGH, T::BIG, rng.i32(T::LOW..=T::HIGH), rng.i32(-30..30)][rng.usize(..6)];
        let spread = [0, 3, 40, T::HIGH, 3 * T::HIGH][rng.usize(..5)];
        let zeros = [0.0, 0.0, 0.3, 0.9][rng.usize(..4)];
        Self { low: (centre - spread).max(T::LOW), high: (centre + spread).min(T::HIGH), zeros }
    }

    pub fn nonzero<T: Number>(&self, rng: &mut Rng) -> T {
        let mut part = || {
            let exponent = rng.i32(self.low..=self.high);
            let size = if exponent == T::HIGH && rng.bool() { T::LARGEST } else { T::random(rng, exponent).widen().re };
            if rng.bool() { size } else { -size }
        };
        T::narrow(C64::new(part(), part()))
    }

    pub fn draw<T: Number>(&self, rng: &mut Rng) -> T {
        if rng.f64() < self.zeros { T::of(0.0) } else { self.nonzero(rng) }
    }

    pub fn system<T: Number>(shape: Shape, rng: &mut Rng) -> System<T> {
        let (pivots, others) = (Self::new::<T>(rng), Self::new::<T>(rng));
        System::new(shape, |equation, unknown| if equation == unknown { pivots.nonzero(rng) } else { others.draw(rng) })
    }

    pub fn vector<T: Number>(n: usize, rng: &mut Rng) -> Vec<T> {
        let entries = Self::new::<T>(rng);
        (0..n).map(|_| entries.draw(rng)).collect()
    }
}

/// Runs `test` with each seed, and names the one that fails. `SEED` picks one seed, and `SEEDS_TIMES` multiplies their number.
pub fn for_seeds(count: u64, test: impl Fn(&mut Rng)) {
    struct Named(u64);
    impl Drop for Named {
        fn drop(&mut self) {
            if std::thread::panicking() {
                eprintln!("failed with seed {}", self.0);
            }
        }
    }
    let variable = |name| std::env::var(name).ok().map(|number| number.parse::<f64>().unwrap());
    let count = (count as f64 * variable("SEEDS_TIMES").unwrap_or(1.0)).ceil() as u64;
    let seeds = variable("SEED").map_or(0..count, |seed| seed as u64..seed as u64 + 1);
    for seed in seeds.map(Named) {
        test(&mut Rng::with_seed(seed.0));
    }
}
