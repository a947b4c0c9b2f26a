//! The commonest tokens, read without entering logos's automaton.
//!
//! A call into logos costs more than scanning a bracket, a short string or a number. This loop
//! takes those, with the same scanners as the callbacks, and hands all else to logos. A property
//! test holds the result equal to that of logos alone.

use logos::Lexer;
use tandem_parser::{Span, Tokens};

use super::words::skip_spaces;
use super::{Flag, Lexicon, Token, number, string};
use crate::lex::push_next;

pub fn lex_into(tokens: &mut Tokens<'_, Token>, lexicon: Lexicon) {
    let mut lexer = Lexer::<Token>::with_extras(tokens.source(), lexicon);
    loop {
        let start = lexer.span().end;
        let stop = push_common(tokens, start, lexicon.has(Flag::SignedNumbers));
        if stop == tokens.source().len() {
            break;
        }
        lexer.bump(stop - start);
        push_next(tokens, &mut lexer);
    }
}

/// Adds tokens from `at` on, and gives the offset of the first that it leaves to logos.
#[inline(never)]
fn push_common(tokens: &mut Tokens<'_, Token>, mut at: usize, signed_numbers: bool) -> usize {
    let text: &[u8] = tokens.source().as_bytes();
    while let Some(&first) = text.get(at) {
        let (token, end): (Token, usize) = match first {
            b' ' | b'\t' | b'\r' | b'\n' => {
                at = skip_spaces(text, at + 1);
                continue;
            }
            b'"' => string::scan_double_quoted(text, at),
            b'0'..=b'9' => number::scan(text, at),
            b'-' if signed_numbers && text.get(at + 1).is_some_and(u8::is_ascii_digit) => {
                number::scan(text, at + 1)
            }
            b'{' => (Token::OpenBrace, at + 1),
            b'}' => (Token::CloseBrace, at + 1),
            b'[' => (Token::OpenBracket, at + 1),
            b']' => (Token::CloseBracket, at + 1),
            b'(' => (Token::OpenParen, at + 1),
            b')' => (Token::CloseParen, at + 1),
            b',' => (Token::Comma, at + 1),
            b':' => (Token::Colon, at + 1),
            b'+' => (Token::Plus, at + 1),
            b'-' if is_before_operand(text, at) => (Token::Minus, at + 1),
            b'*' if is_before_operand(text, at) => (Token::Star, at + 1),
            b'/' if is_before_operand(text, at) => (Token::Slash, at + 1),
            b't' if is_word(text, at, b"true") => (Token::True, at + 4),
            b'f' if is_word(text, at, b"false") => (Token::False, at + 5),
            b'n' if is_word(text, at, b"null") => (Token::Null, at + 4),
            _ => break,
        };
        tokens.push(token, Span::new(at, end));
        at = end;
        // A separator often follows, and a branch of its own is easier to predict.
        let separator = match text.get(at) {
            Some(b',') => Token::Comma,
            Some(b':') => Token::Colon,
            _ => continue,
        };
        tokens.push(separator, Span::new(at, at + 1));
        at += 1;
        if text.get(at) == Some(&b' ') {
            at += 1;
        }
    }
    at
}

/// Whether `word` stands at `at`, with whitespace or what ends a value after it.
#[inline(always)]
fn is_word<const N: usize>(text: &[u8], at: usize, word: &[u8; N]) -> bool {
    matches!(text[at..].strip_prefix(word), Some([..=b' ' | b',' | b']' | b'}', ..]))
}

/// Whether the byte after `at` is one that no operator of two bytes ends with.
#[inline(always)]
fn is_before_operand(text: &[u8], at: usize) -> bool {
    matches!(text.get(at + 1), Some(b' ' | b'(' | b'0'..=b'9'))
}
