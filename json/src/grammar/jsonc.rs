//! JSON with trailing commas, on the same tokens. Its comments are trivia.

use tandem_lexer::standard::Token::{self, *};
use tandem_parser::prelude::*;

use super::{number, string};
use crate::value::{Array, Member, Object, Value};

/// Any value, and so a whole document.
#[rule]
#[inline]
pub fn value<'s>() -> impl Parser<'s, Token, Value<'s>> {
    choice((
        number().map(Value::Number),
        string().map(Value::String),
        object().map(Value::Object),
        array().map(Value::Array),
        True.to(true).map(Value::Bool),
        False.to(false).map(Value::Bool),
        Null.map(|_| Value::Null),
    ))
    .label("a value")
}

#[rule]
fn object<'s>() -> impl Parser<'s, Token, Object<'s>> {
    member()
        .sep_by(Comma)
        .trailing()
        .between(OpenBrace, CloseBrace)
        .map(Object::from)
        .scope("object")
}

#[rule]
#[inline]
fn member<'s>() -> impl Parser<'s, Token, Member<'s>> {
    (string().label("a key"), Colon, value()).map(|(key, _, value)| Member { key, value })
}

#[rule]
fn array<'s>() -> impl Parser<'s, Token, Array<'s>> {
    value()
        .sep_by(Comma)
        .trailing()
        .between(OpenBracket, CloseBracket)
        .map(Array::from)
        .scope("array")
}
