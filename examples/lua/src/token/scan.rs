//! The tokens that a regular expression cannot match, or matches slowly.

use std::borrow::Cow;

use memchr::{memchr, memchr_iter, memchr2};
use tandem_lexer::LexError;

use super::Token;

type Lexer<'s> = logos::Lexer<'s, Token>;

const BYTE_ORDER_MARK: &[u8] = "\u{FEFF}".as_bytes();

/// Why some text is no token.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Fault {
    /// No token starts with this character.
    #[default]
    Stray,
    /// A numeral runs into letters or dots, as in `3rd` or `1..2`.
    MalformedNumber,
    /// A quoted string reaches the end of its line.
    UnclosedString,
    /// A string in long brackets reaches the end of the source.
    UnclosedLongString,
    /// A comment in long brackets reaches the end of the source.
    UnclosedComment,
    /// `[=` does not go on to a second `[`.
    BrokenLongBracket,
}

impl LexError for Fault {
    fn message(self) -> Option<Cow<'static, str>> {
        Some(Cow::Borrowed(match self {
            Fault::Stray => return None,
            Fault::MalformedNumber => "malformed number",
            Fault::UnclosedString => "this string is not closed before the end of its line",
            Fault::UnclosedLongString => "this long string is never closed",
            Fault::UnclosedComment => "this long comment is never closed",
            Fault::BrokenLongBracket => "this long bracket lacks its second `[`",
        }))
    }
}

/// Refuses a numeral that touches a letter or a dot, together with all that it touches.
pub fn numeral(lexer: &mut Lexer<'_>) -> Result<(), Fault> {
    let sticks = |byte: &&u8| byte.is_ascii_alphanumeric() || matches!(byte, b'_' | b'.');
    let excess: usize = lexer.remainder().iter().take_while(sticks).count();
    lexer.bump(excess);
    if excess == 0 { Ok(()) } else { Err(Fault::MalformedNumber) }
}

/// Finds the closing quote. The grammar checks the escapes, so a bad one leaves the token whole.
pub fn short_string(lexer: &mut Lexer<'_>) -> Result<(), Fault> {
    let quote: u8 = lexer.slice()[0];
    let text: &[u8] = lexer.remainder();
    let mut rest: &[u8] = text;
    let closed: Result<(), Fault> = loop {
        rest = match rest {
            [] | [b'\n' | b'\r', ..] => break Err(Fault::UnclosedString),
            [b'\\', b'z', after @ ..] => crate::literal::skip_spaces(after),
            [b'\\', b'\r', b'\n', after @ ..] | [b'\\', b'\n', b'\r', after @ ..] => after,
            [b'\\', _, after @ ..] => after,
            [byte, ..] if *byte == quote => break Ok(()),
            [_, after @ ..] => after,
        };
    };
    lexer.bump(text.len() - rest.len() + usize::from(closed.is_ok()));
    closed
}

pub fn long_string(lexer: &mut Lexer<'_>) -> Result<(), Fault> {
    close_long_bracket(lexer, lexer.slice().len(), Fault::UnclosedLongString)
}

pub fn broken_long_bracket(_: &mut Lexer<'_>) -> Result<(), Fault> {
    Err(Fault::BrokenLongBracket)
}

pub fn comment(lexer: &mut Lexer<'_>) -> Result<(), Fault> {
    let rest: &[u8] = lexer.remainder();
    if let Some(width) = long_bracket_width(rest) {
        lexer.bump(width);
        return close_long_bracket(lexer, width, Fault::UnclosedComment);
    }
    lexer.bump(memchr2(b'\n', b'\r', rest).unwrap_or(rest.len()));
    Ok(())
}

pub fn byte_order_mark(lexer: &mut Lexer<'_>) -> bool {
    lexer.span().start == 0
}

/// `#` is an operator, except as the first character of a file.
pub fn hash(lexer: &mut Lexer<'_>) -> Token {
    if !matches!(&lexer.source()[..lexer.span().start], b"" | BYTE_ORDER_MARK) {
        return Token::Hash;
    }
    // As in the reference, only a line feed ends this line.
    let rest: &[u8] = lexer.remainder();
    lexer.bump(memchr(b'\n', rest).unwrap_or(rest.len()));
    Token::Comment
}

/// The width of the `[[`, `[=[`, `[==[`, … that `text` starts with.
pub fn long_bracket_width(text: &[u8]) -> Option<usize> {
    bracket_width(text, b'[')
}

fn bracket_width(text: &[u8], bracket: u8) -> Option<usize> {
    let inside: &[u8] = text.strip_prefix(&[bracket])?;
    let level: usize = inside.iter().position(|&byte| byte != b'=')?;
    (inside[level] == bracket).then_some(level + 2)
}

fn close_long_bracket(lexer: &mut Lexer<'_>, width: usize, or: Fault) -> Result<(), Fault> {
    let rest: &[u8] = lexer.remainder();
    let closer =
        memchr_iter(b']', rest).find(|&at| bracket_width(&rest[at..], b']') == Some(width));
    lexer.bump(closer.map_or(rest.len(), |at| at + width));
    closer.map(drop).ok_or(or)
}
