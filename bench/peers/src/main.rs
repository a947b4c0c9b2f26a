//! Other parser libraries as contestants. Nothing here depends on Tandem.

mod text;
mod tokens;

use bench_harness::{clock, run};

fn main() {
    let contestants = [
        tokens::chumsky::CONTESTANTS,
        tokens::combine::CONTESTANTS,
        tokens::lalrpop::CONTESTANTS,
        tokens::lelwel::CONTESTANTS,
        tokens::nom::CONTESTANTS,
        tokens::winnow::CONTESTANTS,
        text::full_moon::CONTESTANTS,
        text::pest::CONTESTANTS,
        text::serde_json::CONTESTANTS,
        text::tree_sitter::CONTESTANTS,
    ];
    run(&contestants.concat(), clock);
}
