//! One lexer for every contestant that parses tokens.

use std::ops::Range;

use logos::Logos;

/// Declares the token enum. A library that needs its own derive or variants gets its own copy.
#[macro_export]
macro_rules! token_enum {
    ($(#[$attribute:meta])* $name:ident { $($extra:tt)* }) => {
        /// The kinds of token of both languages.
        #[derive(logos::Logos, Clone, Copy, Debug, PartialEq, Eq)]
        $(#[$attribute])*
        #[logos(skip r"[ \t\r\n]+")]
        #[allow(missing_docs)]
        pub enum $name {
            #[token("null")] Null,
            #[token("true")] True,
            #[token("false")] False,
            #[regex(r"-?[0-9]+(\.[0-9]+)?([eE][+-]?[0-9]+)?")] Number,
            #[regex(r#""([^"\\]|\\.)*""#)] Text,
            #[regex("[a-z]+")] Name,
            #[token("[")] OpenBracket,
            #[token("]")] CloseBracket,
            #[token("{")] OpenBrace,
            #[token("}")] CloseBrace,
            #[token("(")] OpenParen,
            #[token(")")] CloseParen,
            #[token(",")] Comma,
            #[token(":")] Colon,
            #[token(";")] Semicolon,
            #[token("<")] Less,
            #[token(">")] Greater,
            #[token("+")] Plus,
            #[token("-")] Minus,
            #[token("*")] Star,
            #[token("/")] Slash,
            #[token("%")] Percent,
            #[token("^")] Caret,
            $($extra)*
        }
    };
}

token_enum!(Kind {});

/// A token as most libraries want it: with its text, so that they need no source at hand.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Token<'s> {
    /// What it is.
    pub kind: Kind,
    /// How it is written.
    pub text: &'s str,
}

/// Each token of `source` with its place.
pub fn spanned<'s, K>(source: &'s str) -> impl Iterator<Item = (K, Range<usize>)>
where
    K: Logos<'s, Source = str, Extras: Default>,
{
    K::lexer(source).spanned().map(|(kind, span)| (kind.expect("a known token"), span))
}

/// The tokens of `source`.
pub fn lex(source: &str) -> Vec<Token<'_>> {
    spanned(source).map(|(kind, span)| Token { kind, text: &source[span] }).collect()
}
