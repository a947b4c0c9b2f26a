//! A user's SQL grammar, called as the user's own program calls it.

use std::hint::black_box;

use bench_harness::{Trial, clock, run};
use sql_client::{grammar::script, token::Token};
use tandem_lexer::lex;
use tandem_parser::prelude::*;

fn main() {
    run(&[("sql/tandem", tree)], clock);
}

fn tree(trial: &Trial) {
    let count = |source: &str| {
        let statements = script().recover(&lex::<Token>(black_box(source))).into_result().ok()?;
        Some(black_box(statements).len())
    };
    let parse = || trial.sources.iter().map(|it| count(it)).sum::<Option<usize>>();
    trial.serve(parse, |statements| format!("statements={statements}"));
}
