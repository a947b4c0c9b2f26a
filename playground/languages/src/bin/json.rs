//! The playground of JSON.

use tandem_json::{Dialect, language};
use tandem_playground::Playground;

fn main() {
    let sample: &str = include_str!("../../samples/service.json");
    Playground::new(language(Dialect::Json)).title("JSON").sample(sample).start();
}
