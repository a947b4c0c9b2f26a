//! Tandem's combinators and hand-written descent as contestants, on the same token buffer.

pub mod as_specified;
mod by_hand;
pub mod grammar;

use std::hint::black_box;

use as_specified::{backtracking, left_recursive};
use bench_harness::{Contestant, Trial};
use bench_work::{Json, spanned, token_enum};
use tandem_parser::{Tokens, prelude::*};

token_enum!(
    #[derive(Elem)]
    Token {}
);

/// Every contestant of this crate.
pub const CONTESTANTS: &[Contestant] = &[
    ("json-tree/tandem", |trial| serve_tree(trial, |tokens| grammar::tree().parse(tokens).value)),
    ("json-count/tandem", |trial| {
        serve_number(trial, |tokens| grammar::count().parse(tokens).value);
    }),
    ("expressions/tandem", |trial| {
        serve_number(trial, |tokens| grammar::program().parse(tokens).value);
    }),
    ("expressions/tandem-levels", |trial| {
        serve_number(trial, |tokens| grammar::program_by_levels().parse(tokens).value);
    }),
    ("expressions/left-recursive", |trial| {
        serve_number(trial, |tokens| left_recursive::program().parse(tokens).value);
    }),
    ("expressions/memoised", |trial| {
        let tokens = lex(trial.source());
        let parse = || backtracking::program().on(black_box(&tokens)).memoise().parse().value;
        // It groups the operands otherwise, so its value cannot be compared.
        trial.serve(parse, |_| format!("tokens={}", tokens.elements().len()));
    }),
    ("json-tree/hand-written", |trial| serve_tree(trial, |tokens| by_hand::tree(tokens).ok())),
    ("json-count/hand-written", |trial| serve_number(trial, |tokens| by_hand::count(tokens).ok())),
    ("expressions/hand-written", |trial| {
        serve_number(trial, |tokens| by_hand::program(tokens).ok());
    }),
    ("expressions/hand-written-levels", |trial| {
        serve_number(trial, |tokens| by_hand::program_by_levels(tokens).ok());
    }),
];

/// The tokens that the peers get too, in Tandem's buffer.
pub fn lex(source: &str) -> Tokens<'_, Token> {
    Tokens::from_spanned(source, spanned::<Token>(source))
}

fn serve_tree(trial: &Trial, parse: impl for<'s> Fn(&Tokens<'s, Token>) -> Option<Json<'s>>) {
    let tokens = lex(trial.source());
    trial.serve(|| parse(black_box(&tokens)), Json::digest);
}

fn serve_number(trial: &Trial, parse: impl Fn(&Tokens<'_, Token>) -> Option<u64>) {
    let tokens = lex(trial.source());
    let digest = |value: &u64| format!("value={value} tokens={}", tokens.elements().len());
    trial.serve(|| parse(black_box(&tokens)), digest);
}
