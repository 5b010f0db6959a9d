#[path = "../../build/mod.rs"]
mod build;

fn main() {
    build::write_exports(&build::routines::ESTIMATORS);
    build::library::link_as("latrs-cond");
}
