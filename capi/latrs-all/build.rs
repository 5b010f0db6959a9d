#[path = "../../build/mod.rs"]
mod build;
#[path = "../latrs/link.rs"]
mod link;

fn main() {
    // The crate itself has the first group, the solves.
    build::write_exports(&build::routines::GROUPS[1..]);
    link::link_as("latrs-all");
}
