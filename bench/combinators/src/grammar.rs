//! The two languages in Tandem, as its manual would have them.

use std::ops::Add;

use bench_work::{Json, shape};
use tandem_parser::prelude::*;

use crate::Token::{self, *};

/// A JSON value.
#[rule]
#[inline]
pub fn tree<'s>() -> impl Parser<'s, Token, Json<'s>> {
    choice((
        Number.text().map(Json::Number),
        Text.text().map(Json::Text),
        array().map(Json::Array),
        object().map(Json::Object),
        Null.map(|_| Json::Null),
        True.map(|_| Json::Bool(true)),
        False.map(|_| Json::Bool(false)),
    ))
}

#[rule]
fn array<'s>() -> impl Parser<'s, Token, Vec<Json<'s>>> {
    tree().sep_by(Comma).between(OpenBracket, CloseBracket)
}

#[rule]
fn object<'s>() -> impl Parser<'s, Token, Vec<(&'s str, Json<'s>)>> {
    (Text.text().then_ignore(Colon), tree()).sep_by(Comma).between(OpenBrace, CloseBrace)
}

/// The number of values in a JSON value.
#[rule]
#[inline]
pub fn count<'s>() -> impl Parser<'s, Token, u64> {
    choice((one_of([Number, Text, Null, True, False]).to(1), count_in_array(), count_in_object()))
}

#[rule]
fn count_in_array<'s>() -> impl Parser<'s, Token, u64> {
    count().sep_by(Comma).fold(1, u64::add).between(OpenBracket, CloseBracket)
}

#[rule]
fn count_in_object<'s>() -> impl Parser<'s, Token, u64> {
    let member = (Text, Colon).ignore_then(count());
    member.sep_by(Comma).fold(1, u64::add).between(OpenBrace, CloseBrace)
}

/// A list of expressions.
#[rule]
pub fn program<'s>() -> impl Parser<'s, Token, u64> {
    succeed(0).fold_left(expr().then_ignore(Semicolon), shape::statement)
}

#[rule]
fn expr<'s>() -> impl Parser<'s, Token, u64> {
    let binary = |left, operator: Token, right| shape::binary(left, operator as u8, right);
    let leaf = one_of([Number, Name]).text().map(shape::leaf);
    operators(choice((leaf, expr().between(OpenParen, CloseParen))))
        .left(2, one_of([Plus, Minus]), binary)
        .left(3, one_of([Star, Slash, Percent]), binary)
        .left(1, one_of([Less, Greater]), binary)
        .right(5, Caret, binary)
        .prefix(4, Minus, |_, operand| shape::negate(operand))
}

/// The same language, with a fold per level of precedence.
#[rule]
pub fn program_by_levels<'s>() -> impl Parser<'s, Token, u64> {
    succeed(0).fold_left(comparison().then_ignore(Semicolon), shape::statement)
}

#[rule]
fn comparison<'s>() -> impl Parser<'s, Token, u64> {
    let binary = |left, (operator, right)| shape::binary(left, operator as u8, right);
    let product = unary().fold_left((one_of([Star, Slash, Percent]), unary()), binary);
    let sum = product.fold_left((one_of([Plus, Minus]), product), binary);
    sum.fold_left((one_of([Less, Greater]), sum), binary)
}

#[rule]
fn unary<'s>() -> impl Parser<'s, Token, u64> {
    let leaf = one_of([Number, Name]).text().map(shape::leaf);
    let atom = choice((leaf, comparison().between(OpenParen, CloseParen)));
    let power = (atom, Caret.ignore_then(unary()).optional()).map(|(base, exponent)| {
        exponent.map_or(base, |exponent| shape::binary(base, Caret as u8, exponent))
    });
    choice((power, Minus.ignore_then(unary()).map(shape::negate)))
}
