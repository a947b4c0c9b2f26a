//! The grammar of RFC 8259, over the tokens of [`lex`](crate::lex).
//!
//! The rules compose with your own. They never see comments, which are trivia, so it is
//! [`parse`](crate::parse) that refuses those.
//!
//! ```
//! use tandem_json::{grammar, lex};
//! use tandem_parser::prelude::*;
//!
//! let documents = grammar::value().repeated(..).parse(&lex("{} [1] 2"));
//! assert_eq!(documents.value.map(|values| values.len()), Some(3));
//! ```

mod actions;
pub mod jsonc;

use std::borrow::Cow;

use tandem_lexer::standard::Token::{self, *};
use tandem_parser::prelude::*;

use crate::value::{Array, Member, Number, Object, Value};
use actions::{refuse_lone_surrogate, unescape, unquote};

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

/// Members between braces.
#[rule]
pub fn object<'s>() -> impl Parser<'s, Token, Object<'s>> {
    member().sep_by(Comma).between(OpenBrace, CloseBrace).map(Object::from).scope("object")
}

/// A key and its value.
#[rule]
#[inline]
pub fn member<'s>() -> impl Parser<'s, Token, Member<'s>> {
    (string().label("a key"), Colon, value()).map(|(key, _, value)| Member { key, value })
}

/// Values between square brackets.
#[rule]
pub fn array<'s>() -> impl Parser<'s, Token, Array<'s>> {
    value().sep_by(Comma).between(OpenBracket, CloseBracket).map(Array::from).scope("array")
}

/// A number, with its sign.
#[rule]
#[inline]
pub fn number<'s>() -> impl Parser<'s, Token, Number<'s>> {
    one_of([Integer, Decimal]).text().map(Number::borrowed)
}

/// A string's value.
#[rule]
#[inline]
pub fn string<'s>() -> impl Parser<'s, Token, Cow<'s, str>> {
    choice((
        PlainString.text().map(unquote),
        EscapedString.text().check(refuse_lone_surrogate).map(unescape),
    ))
}
