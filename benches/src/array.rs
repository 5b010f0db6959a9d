//! Arrays of any precision, and Gaussian entries for them.

use crate::case::Case;
use fastrand::Rng;
use num_complex::Complex64;
use std::f64::consts::TAU;

/// Elements of any precision, placed at a chosen distance from a cache line.
pub struct Array {
    memory: Vec<u64>,
    start: usize,
    len: usize,
    precision: char,
}

impl Array {
    pub fn new(case: &Case, values: &[Complex64]) -> Self {
        let size = element_size(case.precision);
        let memory = vec![0; (values.len() + case.offset) * size / 8 + 9];
        let start = memory.as_ptr().addr().wrapping_neg() % 64 + case.offset * size;
        let mut array = Self { memory, start, len: values.len() * size, precision: case.precision };
        for (bytes, value) in array.bytes_mut().chunks_exact_mut(size).zip(values) {
            match case.precision {
                's' | 'c' => bytes.copy_from_slice(&bytemuck::bytes_of(&[value.re as f32, value.im as f32])[..size]),
                _ => bytes.copy_from_slice(&bytemuck::bytes_of(value)[..size]),
            }
        }
        array
    }

    pub fn bytes(&self) -> &[u8] {
        &bytemuck::cast_slice(&self.memory)[self.start..][..self.len]
    }

    pub fn bytes_mut(&mut self) -> &mut [u8] {
        &mut bytemuck::cast_slice_mut(&mut self.memory)[self.start..][..self.len]
    }

    /// The real and imaginary parts, divided by the largest.
    pub fn direction(&self) -> Vec<f64> {
        let parts: Vec<f64> = match self.precision {
            's' | 'c' => bytemuck::cast_slice::<u8, f32>(self.bytes()).iter().map(|&part| part.into()).collect(),
            _ => bytemuck::cast_slice(self.bytes()).to_vec(),
        };
        let largest = parts.iter().fold(f64::MIN_POSITIVE, |largest, part| largest.max(part.abs()));
        parts.iter().map(|part| part / largest).collect()
    }
}

pub fn element_size(precision: char) -> usize {
    match precision {
        's' => 4,
        'd' | 'c' => 8,
        _ => 16,
    }
}

pub fn gaussian(case: &Case, len: usize, seed: u64) -> Vec<Complex64> {
    let mut rng = Rng::with_seed(seed);
    (0..len).map(|_| draw_gaussian(case, &mut rng)).collect()
}

pub fn draw_gaussian(case: &Case, rng: &mut Rng) -> Complex64 {
    let pair = Complex64::from_polar((-2.0 * (1.0 - rng.f64()).ln()).sqrt(), TAU * rng.f64());
    if "cz".contains(case.precision) { pair } else { pair.re.into() }
}
