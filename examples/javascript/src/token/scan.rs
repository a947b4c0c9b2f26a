//! The tokens that a pattern cannot match, or matches slowly.

use std::borrow::Cow;
use std::ops::Range;

use memchr::{memchr, memchr_iter, memchr3};
use tandem_lexer::LexError;
use unicode_id_start::{is_id_continue, is_id_start};

use super::Token;

type Lexer<'s> = logos::Lexer<'s, Token>;

/// Why some text is no token.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Fault {
    /// No token starts with this character.
    #[default]
    Stray,
    /// A name holds a character or an escape that no name may.
    MalformedName,
    /// A number runs into letters or digits, as in `3rd` or `0b12`.
    MalformedNumber,
    /// A string reaches the end of its line.
    UnclosedString,
    /// A template reaches the end of the source.
    UnclosedTemplate,
    /// A comment reaches the end of the source.
    UnclosedComment,
}

impl LexError for Fault {
    fn message(self) -> Option<Cow<'static, str>> {
        Some(Cow::Borrowed(match self {
            Fault::Stray => return None,
            Fault::MalformedName => "this name holds a character or an escape that no name may",
            Fault::MalformedNumber => "malformed number",
            Fault::UnclosedString => "this string is not closed before the end of its line",
            Fault::UnclosedTemplate => "this template is never closed",
            Fault::UnclosedComment => "this comment is never closed",
        }))
    }
}

/// Whether a character ends a line.
pub fn is_line_end(character: char) -> bool {
    matches!(character, '\n' | '\r' | '\u{2028}' | '\u{2029}')
}

fn continues_name(character: char) -> bool {
    is_id_continue(character) || matches!(character, '$' | '\u{200C}' | '\u{200D}')
}

/// The first character of a name, escaped or not, and its length.
fn name_character(text: &str) -> Option<(char, usize)> {
    match text.strip_prefix("\\u") {
        Some(rest) => {
            let (code, length) = code_point(rest.as_bytes())?;
            Some((char::from_u32(code)?, length + 2))
        }
        None => text.chars().next().map(|first| (first, first.len_utf8())),
    }
}

/// The value and the length of what follows `\u`.
fn code_point(text: &[u8]) -> Option<(u32, usize)> {
    let value = |digits: &[u8]| {
        digits.iter().try_fold(0_u32, |value, &digit| {
            Some(value * 16 + char::from(digit).to_digit(16)?).filter(|&it| it <= 0x10_FFFF)
        })
    };
    let Some(braced) = text.strip_prefix(b"{") else { return Some((value(text.get(..4)?)?, 4)) };
    let digits: usize = braced.iter().take_while(|it| it.is_ascii_hexdigit()).count();
    (digits > 0 && braced.get(digits) == Some(&b'}')).then_some(())?;
    Some((value(&braced[..digits])?, digits + 2))
}

/// The length of the name that `text` starts with, which may be 0.
fn name_length(text: &str) -> usize {
    let mut length: usize = 0;
    while let Some((character, width)) = name_character(&text[length..])
        && match length {
            0 => is_id_start(character) || matches!(character, '$' | '_'),
            _ => continues_name(character),
        }
    {
        length += width;
    }
    length
}

/// A name with its escapes replaced.
pub fn unescape_name(name: &str) -> Cow<'_, str> {
    if !name.contains('\\') {
        return Cow::Borrowed(name);
    }
    let mut rest: &str = name;
    let next = || {
        let (character, width) = name_character(rest)?;
        rest = &rest[width..];
        Some(character)
    };
    Cow::Owned(std::iter::from_fn(next).collect())
}

/// A name, of which the lexer has read as far as an escape or a character beyond ASCII.
pub fn unusual_name(lexer: &mut Lexer<'_>) -> Result<(), Fault> {
    let length = name_length(&lexer.source()[lexer.span().start..]);
    match length.checked_sub(lexer.slice().len()) {
        Some(more) => lexer.bump(more),
        None if length == 0 && lexer.slice() != "\\" => return Err(Fault::Stray),
        None => {
            lexer.bump(tail_length(lexer.remainder()));
            return Err(Fault::MalformedName);
        }
    }
    Ok(())
}

pub fn private_name(lexer: &mut Lexer<'_>) -> Result<(), Fault> {
    let length = name_length(lexer.remainder());
    lexer.bump(length);
    if length == 0 { Err(Fault::Stray) } else { Ok(()) }
}

/// The length of the letters and digits that `text` starts with.
#[inline]
fn tail_length(text: &str) -> usize {
    text.find(|it: char| !continues_name(it)).unwrap_or(text.len())
}

/// Refuses a number that touches a letter or a digit, together with all that it touches.
pub fn number(lexer: &mut Lexer<'_>) -> Result<(), Fault> {
    let excess = tail_length(lexer.remainder());
    lexer.bump(excess);
    if excess == 0 { Ok(()) } else { Err(Fault::MalformedNumber) }
}

/// `?.` is one token, but not in `a?.5:b`.
pub fn question(lexer: &mut Lexer<'_>) -> Token {
    match lexer.remainder().as_bytes() {
        [b'.', b'0'..=b'9', ..] => Token::Question,
        [b'.', ..] => {
            lexer.bump(1);
            Token::QuestionDot
        }
        _ => Token::Question,
    }
}

/// Finds the closing quote. The escapes are checked later, so a bad one leaves the token whole.
pub fn string(lexer: &mut Lexer<'_>) -> Result<(), Fault> {
    let quote: u8 = lexer.slice().as_bytes()[0];
    let text: &[u8] = lexer.remainder().as_bytes();
    let mut rest: &[u8] = text;
    let closed: Result<(), Fault> = loop {
        rest = match rest {
            [first, ..] if *first == quote => break Ok(()),
            [] | [b'\n' | b'\r', ..] => break Err(Fault::UnclosedString),
            [b'\\', b'\r', b'\n', rest @ ..] | [b'\\', _, rest @ ..] | [_, rest @ ..] => rest,
        };
    };
    lexer.bump(text.len() - rest.len() + usize::from(closed.is_ok()));
    closed
}

/// The length of a template's characters and of what ends them, and whether that is `${`.
fn template_characters(text: &str) -> Option<(usize, bool)> {
    let text: &[u8] = text.as_bytes();
    let mut at: usize = 0;
    loop {
        at += memchr3(b'`', b'$', b'\\', text.get(at..)?)?;
        match text[at..] {
            [b'`', ..] => return Some((at + 1, false)),
            [b'$', b'{', ..] => return Some((at + 2, true)),
            [b'\\', ..] => at += 2,
            _ => at += 1,
        }
    }
}

pub fn template(lexer: &mut Lexer<'_>) -> Result<Token, Fault> {
    template_piece(lexer, Token::TemplateHead, Token::Template)
}

/// Extends a `` ` `` or a `}` to the next `${`, which makes it `open`, or to the template's end.
pub fn template_piece(lexer: &mut Lexer<'_>, open: Token, closed: Token) -> Result<Token, Fault> {
    let found = template_characters(lexer.remainder());
    lexer.bump(found.map_or(lexer.remainder().len(), |(length, _)| length));
    let (_, goes_on) = found.ok_or(Fault::UnclosedTemplate)?;
    Ok(if goes_on { open } else { closed })
}

pub fn template_middle(text: &str) -> Option<usize> {
    template_characters(text.strip_prefix('}')?)
        .and_then(|(length, goes_on)| goes_on.then_some(length + 1))
}

pub fn template_tail(text: &str) -> Option<usize> {
    template_characters(text.strip_prefix('}')?)
        .and_then(|(length, goes_on)| (!goes_on).then_some(length + 1))
}

/// The length of the regular expression that `text` starts with, flags included.
pub fn regular_expression(text: &str) -> Option<usize> {
    let mut body = text.strip_prefix('/')?.chars();
    let mut is_in_class = false;
    loop {
        match body.next().filter(|&it| !is_line_end(it))? {
            '\\' => _ = body.next().filter(|&it| !is_line_end(it))?,
            '[' => is_in_class = true,
            ']' => is_in_class = false,
            '/' if !is_in_class => break,
            _ => {}
        }
    }
    Some(text.len() - body.as_str().len() + tail_length(body.as_str()))
}

/// The length of the first line of `text`.
pub fn line_length(text: &str) -> usize {
    /// The first byte of the line and the paragraph separator.
    const SEPARATOR: u8 = 0xE2;
    let mut at: usize = 0;
    while let Some(skipped) = memchr3(b'\n', b'\r', SEPARATOR, &text.as_bytes()[at..]) {
        at += skipped;
        if text[at..].starts_with(is_line_end) {
            return at;
        }
        at += 1;
    }
    text.len()
}

pub fn line_comment(lexer: &mut Lexer<'_>) {
    lexer.bump(line_length(lexer.remainder()));
}

pub fn hashbang(lexer: &mut Lexer<'_>) -> Result<(), Fault> {
    if !matches!(&lexer.source()[..lexer.span().start], "" | "\u{FEFF}") {
        return Err(Fault::Stray);
    }
    line_comment(lexer);
    Ok(())
}

pub fn block_comment(lexer: &mut Lexer<'_>) -> Result<(), Fault> {
    let text: &[u8] = lexer.remainder().as_bytes();
    let end = memchr_iter(b'/', text).find(|&at| text[..at].ends_with(b"*"));
    lexer.bump(end.map_or(text.len(), |at| at + 1));
    end.map(drop).ok_or(Fault::UnclosedComment)
}

/// An escape that is not allowed everywhere.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Escape {
    /// `\x` or `\u` without its digits.
    Malformed,
    /// A digit, but for `\0` alone.
    Legacy,
}

/// Those escapes in a string or a piece of a template, each with the place of its start.
pub fn escapes(literal: &str) -> impl Iterator<Item = (Escape, Range<usize>)> {
    let text: &[u8] = literal.as_bytes();
    let mut next: usize = 0;
    std::iter::from_fn(move || {
        loop {
            let at = next + memchr(b'\\', text.get(next..)?)?;
            next = at + 2;
            let escape = match &text[at + 1..] {
                [b'x', high, low, ..] if high.is_ascii_hexdigit() && low.is_ascii_hexdigit() => {
                    continue;
                }
                [b'u', rest @ ..] if code_point(rest).is_some() => continue,
                [b'x' | b'u', ..] => Escape::Malformed,
                [b'0', b'0'..=b'9', ..] | [b'1'..=b'9', ..] => Escape::Legacy,
                _ => continue,
            };
            return Some((escape, at..next));
        }
    })
}
