//! Peers that parse tokens. None checks the depth of nesting, and each uses its cheapest error
//! type unless its name says otherwise.

pub mod chumsky;
pub mod combine;
pub mod lalrpop;
pub mod lelwel;
pub mod nom;
pub mod winnow;

use std::hint::black_box;

use bench_harness::{Trial, number_digest};
use bench_work::{Json, Token, lex};

/// Serves a function from tokens to a tree.
fn serve_tree(trial: &Trial, parse: impl for<'s> Fn(&'s [Token<'s>]) -> Option<Json<'s>>) {
    let tokens = lex(trial.source());
    trial.serve(|| parse(black_box(&tokens)), Json::digest);
}

/// Serves a function from tokens to a number.
fn serve_number(trial: &Trial, parse: impl for<'s> Fn(&'s [Token<'s>]) -> Option<u64>) {
    let tokens = lex(trial.source());
    trial.serve(|| parse(black_box(&tokens)), number_digest);
}
