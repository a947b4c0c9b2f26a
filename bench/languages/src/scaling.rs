//! The expression language in each mode of the parser.

use std::hint::black_box;

use bench_combinators::Token::{self, *};
use bench_combinators::{grammar::program, lex};
use bench_harness::{Contestant, Trial};
use bench_work::shape;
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
];

fn serve<T>(trial: &Trial, parse: impl Fn(&Tokens<'_, Token>) -> Option<T>) {
    let tokens = lex(trial.source());
    trial.serve(|| parse(black_box(&tokens)), |_| token_digest(&tokens.elements().len()));
}

fn binary((left, operator, right): (u64, Token, u64)) -> u64 {
    shape::binary(left, operator as u8, right)
}

/// Every level parses its left operand twice, which is exponential unless it is memoised.
mod backtracking {
    use super::*;

    #[rule]
    pub fn program<'s>() -> impl Parser<'s, Token, u64> {
        succeed(0).fold_left(sum().then_ignore(Semicolon), shape::statement)
    }

    #[rule]
    fn sum<'s>() -> impl Parser<'s, Token, u64> {
        backtrack(((product(), one_of([Plus, Minus, Less, Greater]), sum()).map(binary), product()))
    }

    #[rule]
    fn product<'s>() -> impl Parser<'s, Token, u64> {
        let operator = one_of([Star, Slash, Percent, Caret]);
        backtrack(((operand(), operator, product()).map(binary), operand()))
    }

    #[rule]
    fn operand<'s>() -> impl Parser<'s, Token, u64> {
        choice((
            one_of([Number, Name]).text().map(shape::leaf),
            Minus.ignore_then(operand()).map(shape::negate),
            sum().between(OpenParen, CloseParen),
        ))
    }
}

mod left_recursive {
    use super::*;

    #[rule]
    pub fn program<'s>() -> impl Parser<'s, Token, u64> {
        sum().then_ignore(Semicolon)
    }

    #[rule]
    fn sum<'s>() -> impl Parser<'s, Token, u64> {
        choice(((sum(), one_of([Plus, Minus, Less, Greater]), product()).map(binary), product()))
    }

    #[rule]
    fn product<'s>() -> impl Parser<'s, Token, u64> {
        let operator = one_of([Star, Slash, Percent, Caret]);
        choice(((product(), operator, operand()).map(binary), operand()))
    }

    #[rule]
    fn operand<'s>() -> impl Parser<'s, Token, u64> {
        choice((
            one_of([Number, Name]).text().map(shape::leaf),
            Minus.ignore_then(operand()).map(shape::negate),
            sum().between(OpenParen, CloseParen),
        ))
    }
}
