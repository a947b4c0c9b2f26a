//! winnow, with `dispatch!` in place of `alt` as its page on performance advises.

use bench_harness::Contestant;
use bench_work::{Json, Kind, Token, shape};
use winnow::combinator::{
    Infix, Prefix, dispatch, empty, expression, fail, opt, preceded, repeat, separated,
    separated_foldl1, separated_pair, terminated,
};
use winnow::error::EmptyError;
use winnow::prelude::*;
use winnow::token::any;

use super::{serve_number, serve_tree};

pub const CONTESTANTS: &[Contestant] = &[
    ("json-tree/winnow", |trial| serve_tree(trial, |tokens| tree.parse(tokens).ok())),
    ("json-count/winnow", |trial| serve_number(trial, |tokens| count.parse(tokens).ok())),
    ("expressions/winnow", |trial| serve_number(trial, |tokens| program(pratt, tokens))),
    ("expressions/winnow-levels", |trial| serve_number(trial, |tokens| program(levels, tokens))),
];

type Input<'s> = &'s [Token<'s>];
type Result<T> = winnow::Result<T, EmptyError>;

fn token<'s>(kind: Kind) -> impl Parser<Input<'s>, &'s str, EmptyError> {
    any.verify_map(move |token: Token<'s>| (token.kind == kind).then_some(token.text))
}

fn tree<'s>(input: &mut Input<'s>) -> Result<Json<'s>> {
    dispatch! {any;
        Token { kind: Kind::Null, .. } => empty.map(|()| Json::Null),
        Token { kind: Kind::True, .. } => empty.map(|()| Json::Bool(true)),
        Token { kind: Kind::False, .. } => empty.map(|()| Json::Bool(false)),
        Token { kind: Kind::Number, text } => empty.map(|()| Json::Number(text)),
        Token { kind: Kind::Text, text } => empty.map(|()| Json::Text(text)),
        Token { kind: Kind::OpenBracket, .. } => {
            let items = separated(0.., tree, token(Kind::Comma));
            terminated(items, token(Kind::CloseBracket)).map(Json::Array)
        },
        Token { kind: Kind::OpenBrace, .. } => {
            let member = separated_pair(token(Kind::Text), token(Kind::Colon), tree);
            let members = separated(0.., member, token(Kind::Comma));
            terminated(members, token(Kind::CloseBrace)).map(Json::Object)
        },
        _ => fail,
    }
    .parse_next(input)
}

fn count<'s>(input: &mut Input<'s>) -> Result<u64> {
    fn list<'s>(
        item: impl Parser<Input<'s>, u64, EmptyError>,
        close: Kind,
    ) -> impl Parser<Input<'s>, u64, EmptyError> {
        let sum = separated_foldl1(item, token(Kind::Comma), |sum, _, next| sum + next);
        terminated(opt(sum), token(close)).map(|sum| 1 + sum.unwrap_or(0))
    }
    dispatch! {any.map(|token: Token| token.kind);
        Kind::Null | Kind::True | Kind::False | Kind::Number | Kind::Text => empty.value(1),
        Kind::OpenBracket => list(count, Kind::CloseBracket),
        Kind::OpenBrace => {
            list(preceded((token(Kind::Text), token(Kind::Colon)), count), Kind::CloseBrace)
        },
        _ => fail,
    }
    .parse_next(input)
}

fn program<'s>(expr: impl Parser<Input<'s>, u64, EmptyError>, tokens: Input<'s>) -> Option<u64> {
    let statement = terminated(expr, token(Kind::Semicolon));
    repeat(0.., statement).fold(|| 0, shape::statement).parse(tokens).ok()
}

fn atom<'s>(
    mut expr: impl Parser<Input<'s>, u64, EmptyError>,
) -> impl Parser<Input<'s>, u64, EmptyError> {
    dispatch! {any;
        Token { kind: Kind::Number | Kind::Name, text } => empty.value(shape::leaf(text)),
        Token { kind: Kind::OpenParen, .. } => terminated(expr.by_ref(), token(Kind::CloseParen)),
        _ => fail,
    }
}

fn pratt(input: &mut Input<'_>) -> Result<u64> {
    fn apply<const OPERATOR: u8>(_: &mut Input<'_>, left: u64, right: u64) -> Result<u64> {
        Ok(shape::binary(left, OPERATOR, right))
    }
    expression(atom(pratt))
        .prefix(dispatch! {any.map(|token: Token| token.kind);
            Kind::Minus => Prefix(7, |_, operand| Ok(shape::negate(operand))),
            _ => fail,
        })
        .infix(dispatch! {any.map(|token: Token| token.kind);
            Kind::Less => Infix::Left(1, apply::<{ Kind::Less as u8 }>),
            Kind::Greater => Infix::Left(1, apply::<{ Kind::Greater as u8 }>),
            Kind::Plus => Infix::Left(3, apply::<{ Kind::Plus as u8 }>),
            Kind::Minus => Infix::Left(3, apply::<{ Kind::Minus as u8 }>),
            Kind::Star => Infix::Left(5, apply::<{ Kind::Star as u8 }>),
            Kind::Slash => Infix::Left(5, apply::<{ Kind::Slash as u8 }>),
            Kind::Percent => Infix::Left(5, apply::<{ Kind::Percent as u8 }>),
            Kind::Caret => Infix::Right(9, apply::<{ Kind::Caret as u8 }>),
            _ => fail,
        })
        .parse_next(input)
}

fn levels(input: &mut Input<'_>) -> Result<u64> {
    fn level<'s>(
        operand: impl Parser<Input<'s>, u64, EmptyError>,
        is_operator: impl Fn(Kind) -> bool,
    ) -> impl Parser<Input<'s>, u64, EmptyError> {
        let operator =
            any.verify_map(move |token: Token| is_operator(token.kind).then_some(token.kind as u8));
        separated_foldl1(operand, operator, shape::binary)
    }
    let product = level(unary, |kind| matches!(kind, Kind::Star | Kind::Slash | Kind::Percent));
    let sum = level(product, |kind| matches!(kind, Kind::Plus | Kind::Minus));
    level(sum, |kind| matches!(kind, Kind::Less | Kind::Greater)).parse_next(input)
}

fn unary(input: &mut Input<'_>) -> Result<u64> {
    if opt(token(Kind::Minus)).parse_next(input)?.is_some() {
        return unary.map(shape::negate).parse_next(input);
    }
    let base = atom(levels).parse_next(input)?;
    let exponent = opt(preceded(token(Kind::Caret), unary)).parse_next(input)?;
    Ok(exponent.map_or(base, |exponent| shape::binary(base, Kind::Caret as u8, exponent)))
}
