//! nom, matching on the first token where `alt` would try each alternative in turn.

use std::iter::{Copied, Enumerate};
use std::slice::Iter;

use bench_harness::Contestant;
use bench_work::{Json, Kind, Token, shape};
use nom::combinator::{all_consuming, fail, opt};
use nom::multi::{fold_many0, separated_list0};
use nom::sequence::{preceded, separated_pair, terminated};
use nom::{Input, Needed, Parser};

use super::{serve_number, serve_tree};

pub const CONTESTANTS: &[Contestant] = &[
    ("json-tree/nom", |trial| serve_tree(trial, |tokens| whole(tree, tokens))),
    ("expressions/nom", |trial| serve_number(trial, |tokens| whole(program, tokens))),
];

type Result<'s, T> = nom::IResult<Tokens<'s>, T, ()>;

fn whole<'s, T>(
    parser: impl Fn(Tokens<'s>) -> Result<'s, T>,
    tokens: &'s [Token<'s>],
) -> Option<T> {
    all_consuming(parser).parse_complete(Tokens(tokens)).ok().map(|(_, value)| value)
}

fn any(input: Tokens<'_>) -> Result<'_, Token<'_>> {
    let (first, rest) = input.0.split_first().ok_or(nom::Err::Error(()))?;
    Ok((Tokens(rest), *first))
}

fn token<'s>(kind: Kind) -> impl Parser<Tokens<'s>, Output = &'s str, Error = ()> {
    any.map_opt(move |token: Token<'s>| (token.kind == kind).then_some(token.text))
}

fn tree(input: Tokens<'_>) -> Result<'_, Json<'_>> {
    let (rest, first) = any(input)?;
    match first.kind {
        Kind::Null => Ok((rest, Json::Null)),
        Kind::True => Ok((rest, Json::Bool(true))),
        Kind::False => Ok((rest, Json::Bool(false))),
        Kind::Number => Ok((rest, Json::Number(first.text))),
        Kind::Text => Ok((rest, Json::Text(first.text))),
        Kind::OpenBracket => {
            let items = separated_list0(token(Kind::Comma), tree);
            terminated(items, token(Kind::CloseBracket)).map(Json::Array).parse_complete(rest)
        }
        Kind::OpenBrace => {
            let member = separated_pair(token(Kind::Text), token(Kind::Colon), tree);
            let members = separated_list0(token(Kind::Comma), member);
            terminated(members, token(Kind::CloseBrace)).map(Json::Object).parse_complete(rest)
        }
        _ => fail().parse_complete(input),
    }
}

fn program(input: Tokens<'_>) -> Result<'_, u64> {
    let statement = terminated(comparison, token(Kind::Semicolon));
    fold_many0(statement, || 0, shape::statement).parse_complete(input)
}

fn level<'s>(
    input: Tokens<'s>,
    operand: impl Fn(Tokens<'s>) -> Result<'s, u64>,
    is_operator: impl Fn(Kind) -> bool,
) -> Result<'s, u64> {
    let (rest, first) = operand(input)?;
    let operator = any.map_opt(|token: Token| is_operator(token.kind).then_some(token.kind as u8));
    let apply = |left, (operator, right)| shape::binary(left, operator, right);
    fold_many0((operator, operand), || first, apply).parse_complete(rest)
}

fn comparison(input: Tokens<'_>) -> Result<'_, u64> {
    level(input, sum, |kind| matches!(kind, Kind::Less | Kind::Greater))
}

fn sum(input: Tokens<'_>) -> Result<'_, u64> {
    level(input, product, |kind| matches!(kind, Kind::Plus | Kind::Minus))
}

fn product(input: Tokens<'_>) -> Result<'_, u64> {
    level(input, unary, |kind| matches!(kind, Kind::Star | Kind::Slash | Kind::Percent))
}

fn unary(input: Tokens<'_>) -> Result<'_, u64> {
    let (rest, first) = any(input)?;
    let (rest, base) = match first.kind {
        Kind::Minus => return unary.map(shape::negate).parse_complete(rest),
        Kind::Number | Kind::Name => (rest, shape::leaf(first.text)),
        Kind::OpenParen => terminated(comparison, token(Kind::CloseParen)).parse_complete(rest)?,
        _ => return fail().parse_complete(input),
    };
    let power = |exponent| shape::binary(base, Kind::Caret as u8, exponent);
    opt(preceded(token(Kind::Caret), unary))
        .map(|exponent| exponent.map_or(base, power))
        .parse_complete(rest)
}

/// nom reads only text and bytes by itself.
#[derive(Clone, Copy)]
struct Tokens<'s>(&'s [Token<'s>]);

impl<'s> Input for Tokens<'s> {
    type Item = Token<'s>;
    type Iter = Copied<Iter<'s, Token<'s>>>;
    type IterIndices = Enumerate<Self::Iter>;

    #[inline]
    fn input_len(&self) -> usize {
        self.0.len()
    }

    fn take(&self, index: usize) -> Self {
        Tokens(&self.0[..index])
    }

    fn take_from(&self, index: usize) -> Self {
        Tokens(&self.0[index..])
    }

    fn take_split(&self, index: usize) -> (Self, Self) {
        (self.take_from(index), self.take(index))
    }

    fn position<P: Fn(Self::Item) -> bool>(&self, predicate: P) -> Option<usize> {
        self.iter_elements().position(predicate)
    }

    fn iter_elements(&self) -> Self::Iter {
        self.0.iter().copied()
    }

    fn iter_indices(&self) -> Self::IterIndices {
        self.iter_elements().enumerate()
    }

    fn slice_index(&self, count: usize) -> std::result::Result<usize, Needed> {
        if count <= self.0.len() { Ok(count) } else { Err(Needed::new(count - self.0.len())) }
    }
}
