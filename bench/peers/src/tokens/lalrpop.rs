//! lalrpop on external tokens without locations, with each of its two code generators.

use bench_harness::Contestant;
use lalrpop_util::lalrpop_mod;

use super::{serve_number, serve_tree};

lalrpop_mod!(
    #[allow(clippy::all)]
    table_driven
);
lalrpop_mod!(
    #[allow(clippy::all, unused)]
    recursive_ascent
);

macro_rules! parse_with {
    ($parser:ty) => {
        |tokens| <$parser>::new().parse(tokens.iter().map(|token| ((), *token, ()))).ok()
    };
}

pub const CONTESTANTS: &[Contestant] = &[
    ("json-tree/lalrpop", |trial| serve_tree(trial, parse_with!(table_driven::ValueParser))),
    ("json-tree/lalrpop-ascent", |trial| {
        serve_tree(trial, parse_with!(recursive_ascent::ValueParser));
    }),
    ("expressions/lalrpop", |trial| serve_number(trial, parse_with!(table_driven::ProgramParser))),
    ("expressions/lalrpop-ascent", |trial| {
        serve_number(trial, parse_with!(recursive_ascent::ProgramParser));
    }),
];
