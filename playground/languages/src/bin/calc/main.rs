//! The playground of calc, which also shows the results.

mod editor;
mod evaluate;

use tandem_playground::Playground;

fn main() {
    let sample: &str = include_str!("../../../samples/loan.calc");
    Playground::new(editor::language()).sample(sample).results(evaluate::statements).start();
}
