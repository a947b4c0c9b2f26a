//! JSON's tokens, as a user would write them.

use logos::Logos;
use tandem_parser::Elem;

#[derive(Logos, Elem, Clone, Copy, PartialEq)]
#[logos(skip r"[ \t\r\n]+")]
#[rustfmt::skip]
pub enum Token {
    #[token("null")] Null, #[token("true")] True, #[token("false")] False,
    #[token("[")] OpenBracket, #[token("]")] CloseBracket, #[token(",")] Comma,
    #[token("{")] OpenBrace, #[token("}")] CloseBrace, #[token(":")] Colon,
    #[regex(r"-?(0|[1-9][0-9]*)(\.[0-9]+)?([eE][+-]?[0-9]+)?")] Number,
    #[regex(r#""([^"\\\x00-\x1F]|\\(["\\/bfnrt]|u[0-9a-fA-F]{4}))*""#)] Text,
}
