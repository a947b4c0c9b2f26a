//! chumsky, unboxed and built once, with its cheapest errors and with `Rich` ones.

use std::hint::black_box;

use bench_harness::{Contestant, number_digest};
use bench_work::{Json, Kind, Token, lex, shape};
use chumsky::error::Error;
use chumsky::pratt::{infix, left, prefix, right};
use chumsky::prelude::*;

/// A macro, because the parser's type depends on the lifetime of the tokens.
macro_rules! contestant {
    ($name:literal, $grammar:expr, $digest:expr) => {
        ($name, |trial| {
            let tokens = lex(trial.source());
            let parser = $grammar;
            trial.serve(|| parser.parse(black_box(&tokens[..])).into_output(), $digest);
        })
    };
}

pub const CONTESTANTS: &[Contestant] = &[
    contestant!("json-tree/chumsky", tree::<EmptyErr>(), Json::digest),
    contestant!("json-tree/chumsky-rich", tree::<Rich<_>>(), Json::digest),
    contestant!("json-count/chumsky", count::<EmptyErr>(), number_digest),
    contestant!("json-count/chumsky-rich", count::<Rich<_>>(), number_digest),
    contestant!("expressions/chumsky", program::<EmptyErr>(), number_digest),
    contestant!("expressions/chumsky-rich", program::<Rich<_>>(), number_digest),
];

type Input<'s> = &'s [Token<'s>];

fn token<'s, E>(kind: Kind) -> impl Parser<'s, Input<'s>, &'s str, extra::Err<E>> + Copy
where
    E: Error<'s, Input<'s>> + 's,
{
    select_ref! { Token { kind: found, text } if *found == kind => *text }
}

fn tree<'s, E>() -> impl Parser<'s, Input<'s>, Json<'s>, extra::Err<E>>
where
    E: Error<'s, Input<'s>> + 's,
{
    recursive(|value| {
        let scalar = select_ref! {
            Token { kind: Kind::Null, .. } => Json::Null,
            Token { kind: Kind::True, .. } => Json::Bool(true),
            Token { kind: Kind::False, .. } => Json::Bool(false),
            Token { kind: Kind::Number, text } => Json::Number(text),
            Token { kind: Kind::Text, text } => Json::Text(text),
        };
        let array = (value.clone().separated_by(token(Kind::Comma)).collect())
            .delimited_by(token(Kind::OpenBracket), token(Kind::CloseBracket));
        let member = token(Kind::Text).then_ignore(token(Kind::Colon)).then(value);
        let object = (member.separated_by(token(Kind::Comma)).collect())
            .delimited_by(token(Kind::OpenBrace), token(Kind::CloseBrace));
        choice((scalar, array.map(Json::Array), object.map(Json::Object)))
    })
}

fn count<'s, E>() -> impl Parser<'s, Input<'s>, u64, extra::Err<E>>
where
    E: Error<'s, Input<'s>> + 's,
{
    recursive(|value| {
        let scalar = select_ref! {
            Token { kind: Kind::Null | Kind::True | Kind::False | Kind::Number | Kind::Text, .. } => 1
        };
        let add = |sum: u64, next: u64| sum + next;
        let array = (token(Kind::OpenBracket).to(1))
            .foldl(value.clone().separated_by(token(Kind::Comma)), add)
            .then_ignore(token(Kind::CloseBracket));
        let member = token(Kind::Text).ignore_then(token(Kind::Colon)).ignore_then(value);
        let object = (token(Kind::OpenBrace).to(1))
            .foldl(member.separated_by(token(Kind::Comma)), add)
            .then_ignore(token(Kind::CloseBrace));
        choice((scalar, array, object))
    })
}

fn program<'s, E>() -> impl Parser<'s, Input<'s>, u64, extra::Err<E>>
where
    E: Error<'s, Input<'s>> + 's,
{
    macro_rules! binary {
        ($associativity:expr, $kinds:pat) => {
            infix(
                $associativity,
                select_ref! { Token { kind: kind @ $kinds, .. } => *kind as u8 },
                |left, operator, right, _| shape::binary(left, operator, right),
            )
        };
    }
    let expr = recursive(|expr| {
        let leaf =
            select_ref! { Token { kind: Kind::Number | Kind::Name, text } => shape::leaf(text) };
        let group = expr.delimited_by(token(Kind::OpenParen), token(Kind::CloseParen));
        choice((leaf, group)).pratt((
            binary!(left(3), Kind::Star | Kind::Slash | Kind::Percent),
            binary!(left(2), Kind::Plus | Kind::Minus),
            binary!(left(1), Kind::Less | Kind::Greater),
            binary!(right(5), Kind::Caret),
            prefix(4, token(Kind::Minus), |_, operand, _| shape::negate(operand)),
        ))
    });
    empty().to(0).foldl(expr.then_ignore(token(Kind::Semicolon)).repeated(), shape::statement)
}
