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
    let parse = || script().recover(&lex::<Token>(black_box(trial.source()))).into_result().ok();
    trial.serve(parse, |statements| format!("statements={}", statements.len()));
}
