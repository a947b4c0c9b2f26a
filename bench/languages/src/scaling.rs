//! The expression language in each mode of the parser.

use std::hint::black_box;

use bench_combinators::as_specified::{backtracking, left_recursive};
use bench_combinators::{Token, grammar::program, lex};
use bench_harness::{Contestant, Trial};
use tandem_parser::{Tokens, prelude::*};

use crate::{buffered_tokens, token_digest};

pub const CONTESTANTS: &[Contestant] = &[
    ("scaling/lexing", |trial| {
        let lex = || buffered_tokens(tandem_lexer::lex::<Token>(black_box(trial.source())));
        trial.serve(lex, token_digest);
    }),
    ("scaling/fast", |trial| serve(trial, |tokens| program().parse(tokens).value)),
    ("scaling/tree", |trial| {
        serve(trial, |tokens| {
            Some(program().on(tokens).tree()).filter(|it| it.errors().is_empty())
        });
    }),
    ("scaling/recovery", |trial| {
        serve(trial, |tokens| {
            let parsed = program().recover(tokens);
            parsed.value.filter(|_| parsed.errors.len() == 1)
        });
    }),
    ("scaling/memoised", |trial| {
        serve(trial, |tokens| backtracking::program().on(tokens).memoise().parse().value);
    }),
    ("scaling/left-recursive", |trial| {
        serve(trial, |tokens| left_recursive::program().parse(tokens).value);
    }),
    ("scaling/all-parses", |trial| {
        serve(trial, |tokens| {
            all_tokens().on(tokens).nesting_limit(1 << 20).all_parses().ok()?.values().next()
        });
    }),
];

fn serve<T>(trial: &Trial, parse: impl Fn(&Tokens<'_, Token>) -> Option<T>) {
    let tokens = lex(trial.source());
    trial.serve(|| parse(black_box(&tokens)), |_| token_digest(&tokens.elements().len()));
}

/// A list by right recursion, whatever its tokens are.
#[rule]
fn all_tokens<'s>() -> impl Parser<'s, Token, ()> {
    (any(), all_tokens().optional()).to(())
}
