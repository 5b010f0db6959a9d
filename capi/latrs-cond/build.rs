#[path = "../../build/mod.rs"]
mod build;
#[path = "../latrs/link.rs"]
mod link;

fn main() {
    build::write_exports(&[build::routines::ESTIMATORS]);
    link::link_as("latrs-cond");
}
