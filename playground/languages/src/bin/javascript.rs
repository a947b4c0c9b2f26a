//! The playground of JavaScript.

use tandem_javascript::{Goal, language};
use tandem_playground::Playground;

fn main() {
    let sample: &str = include_str!("../../samples/words.js");
    Playground::new(language(Goal::Script)).title("JavaScript").sample(sample).start();
}
