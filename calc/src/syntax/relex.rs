//! The tokens that the standard set lacks, made from those that it gives.
//!
//! `<<`, `>>`, `°` and the `of` of a percentage become [`Reserved`], `0x1.8p-3` becomes one
//! number, and `60deg` a number and a name.

use tandem_lexer::standard::Token::{self, *};
use tandem_parser::{Span, Tokens};

use super::nearby::Nearby;
use super::vocabulary::{LEXICON, is_number};

#[inline]
pub(super) fn is_needed(tokens: &Tokens<'_, Token>) -> bool {
    let is_suspect = |token: &Token| matches!(token, Less | Greater | Percent | BadNumber);
    !tokens.invalid().is_empty() || tokens.elements().iter().any(is_suspect)
}

pub(super) fn relex<'s>(tokens: &Tokens<'s, Token>) -> Tokens<'s, Token> {
    let (source, count) = (tokens.source(), tokens.elements().len());
    let mut out = Tokens::with_capacity(source, count);
    let mut invalid = tokens.invalid().iter().peekable();
    let mut index: usize = 0;
    loop {
        while let Some(text) = invalid.next_if(|text| text.before <= index) {
            match &source[text.span.range()] {
                "°" => out.push(Reserved, text.span),
                _ => out.push_invalid(text.span, text.message.clone()),
            }
        }
        if index == count {
            break;
        }
        index += push_next(Nearby { tokens, index }, &mut out);
    }
    for comment in tokens.trivia() {
        out.push_trivia(comment.kind as usize, comment.span);
    }
    out
}

/// Adds what stands here, and tells how many tokens that took.
fn push_next(here: Nearby<'_>, out: &mut Tokens<'_, Token>) -> usize {
    let token: Token = here.tokens.elements()[here.index];
    let (token, last): (Token, isize) = match token {
        Less | Greater if here.is(1, token) && here.touches_next(0) => (Reserved, 1),
        Ident if is_percentage_of(here) => (Reserved, 0),
        BadNumber if is_radix_float(here.text(0, 0)) => (Radix, 0),
        BadNumber if here.touches_next(1) && is_radix_float(here.text(0, 2)) => (Radix, 2),
        BadNumber if let Some(number) = number_before_deg(here.text(0, 0)) => {
            let span: Span = here.span(0, 0);
            let middle: usize = span.end() - "deg".len();
            out.push(number, Span::new(span.start(), middle));
            out.push(Ident, Span::new(middle, span.end()));
            return 1;
        }
        _ => (token, 0),
    };
    out.push(token, here.span(0, last));
    last as usize + 1
}

/// Before a bracket or a sign, `of` may be the user's own name. Only evaluation can tell.
fn is_percentage_of(here: Nearby<'_>) -> bool {
    let is_operand = |next: Token| is_number(next) || matches!(next, Ident | BadNumber | Tilde);
    here.is(-1, Percent)
        && here.word(0) == "of"
        && here.token(1).is_some_and(is_operand)
        && !here.text(-1, 1).contains(['\n', '\r'])
}

/// Digits after `0x`, `0o` or `0b`, with a point, a power of two after `p`, or both.
fn is_radix_float(text: &str) -> bool {
    let radix: u32 = match text.as_bytes() {
        [b'0', b'x' | b'X', ..] => 16,
        [b'0', b'o' | b'O', ..] => 8,
        [b'0', b'b' | b'B', ..] => 2,
        _ => return false,
    };
    let are_digits = |digits: &str, radix: u32| {
        digits.split('_').all(|it| !it.is_empty() && it.chars().all(|digit| digit.is_digit(radix)))
    };
    let (mantissa, exponent) = text[2..].split_once(['p', 'P']).unwrap_or((&text[2..], "0"));
    mantissa.splitn(2, '.').all(|part| are_digits(part, radix))
        && are_digits(exponent.strip_prefix(['+', '-']).unwrap_or(exponent), 10)
}

fn number_before_deg(text: &str) -> Option<Token> {
    match *LEXICON.lex(text.strip_suffix("deg")?).elements() {
        [number] if is_number(number) && number != Radix => Some(number),
        _ => None,
    }
}
