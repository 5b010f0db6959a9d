#[path = "../../build/mod.rs"]
mod build;
#[path = "../latrs/link.rs"]
mod link;

fn main() {
    // The crate itself has the first set, the solves.
    build::write_exports(&build::routines::ROUTINE_SETS[1..]);
    link::link_as("latrs-all");
}
