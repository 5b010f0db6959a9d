#[path = "../../build/mod.rs"]
mod build;
#[path = "../latrs/link.rs"]
mod link;

fn main() {
    build::write_exports(&[build::routines::ESTIMATORS, build::routines::SYLVESTER, build::routines::EIGENVECTORS]);
    link::link_as("latrs-all");
}
