#[path = "../../build/mod.rs"]
mod build;

fn main() {
    build::library::link_as("latrs");
}
