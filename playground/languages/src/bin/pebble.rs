//! The playground of the tutorial's language.

use tandem_playground::Playground;

fn main() {
    let sample: &str = include_str!("../../samples/factorial.pebble");
    Playground::new(pebble::editor::language()).title("Pebble").sample(sample).start();
}
