mod link;

fn main() {
    link::link_as("latrs");
}
