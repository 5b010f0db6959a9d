//! The behaviour in docs/behaviour.md, through the Rust API. `LATRS_ARCH` picks the kernels.

/// Runs each generic function as a test in all four precisions.
macro_rules! in_every_precision {
    ($($test:ident),* $(,)?) => {$(
        #[test]
        fn $test() {
            super::$test::<f32>();
            super::$test::<f64>();
            super::$test::<latrs::Complex<f32>>();
            super::$test::<latrs::Complex<f64>>();
        }
    )*};
}

mod allocation;
mod condition;
mod division;
mod eigenvectors;
mod floating_point;
mod judge;
mod known_cases;
mod many;
mod number;
mod properties;
mod shapes;
mod sylvester;
mod system;
mod uneven;
