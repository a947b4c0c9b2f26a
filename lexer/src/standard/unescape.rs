//! From the text of a string token to its value.

use std::borrow::Cow;
use std::fmt;
use std::ops::Range;

use tandem_parser::{Error, Span, quote};

use super::string::{CODE_UNIT_LEN, closers, code_unit};
use super::words::skip_string_text;

/// The value of a string token of any kind, given with its quotes; or its first fault.
///
/// The escapes are JSON's, and a string in other quotes may also escape those.
///
/// ```
/// use tandem_lexer::standard::unescape;
///
/// assert_eq!(unescape(r#""caf\u00e9\n""#).unwrap(), "café\n");
/// assert_eq!(unescape(r#""a\qb""#).unwrap_err().range, 2..4);
/// ```
pub fn unescape(text: &str) -> Result<Cow<'_, str>, StringFault> {
    let mut first: Option<StringFault> = None;
    let value = unescape_lossy(text, |fault| {
        first.get_or_insert(fault);
    });
    first.map_or(Ok(value), Err)
}

/// Like [`unescape`], but reports each fault and goes on.
///
/// Half a surrogate pair becomes U+FFFD; all else that is wrong stays as it was written.
pub fn unescape_lossy(text: &str, mut report: impl FnMut(StringFault)) -> Cow<'_, str> {
    decode(text, &mut report)
}

fn decode<'t>(text: &'t str, report: &mut dyn FnMut(StringFault)) -> Cow<'t, str> {
    let opener = text.chars().next().unwrap_or_default();
    let quotes = closers(opener);
    let start = if quotes.is_empty() { 0 } else { opener.len_utf8() };
    let closed = text[start..].strip_suffix(quotes).filter(|body| {
        body.bytes().rev().take_while(|&byte| byte == b'\\').count().is_multiple_of(2)
    });
    let end = closed.map_or(text.len(), |body| start + body.len());
    let inside = &text[..end];

    let mut value = String::new();
    let (mut copied, mut at) = (start, start);
    loop {
        at = skip_string_text(inside.as_bytes(), at);
        let (outcome, width) = match inside.as_bytes().get(at) {
            None => break,
            Some(b'"') => (Ok('"'), 1),
            Some(b'\\') => escape(&inside[at..], quotes),
            Some(_) => (Err(StringFaultKind::ControlCharacter), 1),
        };
        let letter: Option<char> = outcome.map(Some).unwrap_or_else(|kind| {
            report(StringFault { kind, range: at..at + width });
            (kind == StringFaultKind::LoneSurrogate).then_some(char::REPLACEMENT_CHARACTER)
        });
        if let Some(letter) = letter {
            if copied == start {
                value.reserve(end - start);
            }
            value.push_str(&text[copied..at]);
            value.push(letter);
            copied = at + width;
        }
        at += width;
    }
    if closed.is_none() {
        report(StringFault { kind: StringFaultKind::Unclosed, range: 0..text.len() });
    }
    if copied == start {
        return Cow::Borrowed(&text[start..end]);
    }
    value.push_str(&text[copied..end]);
    Cow::Owned(value)
}

/// The meaning and the length of the escape that starts `text`.
#[inline]
fn escape(text: &str, quotes: &[char]) -> (Result<char, StringFaultKind>, usize) {
    let Some(letter) = text[1..].chars().next() else {
        return (Err(StringFaultKind::UnknownEscape), 1);
    };
    let outcome = match letter {
        'u' => return unicode_escape(text.as_bytes()),
        'b' => Ok('\u{8}'),
        'f' => Ok('\u{c}'),
        'n' => Ok('\n'),
        'r' => Ok('\r'),
        't' => Ok('\t'),
        '"' | '\\' | '/' => Ok(letter),
        _ if quotes.contains(&letter) => Ok(letter),
        _ => Err(StringFaultKind::UnknownEscape),
    };
    (outcome, 1 + letter.len_utf8())
}

fn unicode_escape(text: &[u8]) -> (Result<char, StringFaultKind>, usize) {
    let Some(unit) = code_unit(text) else {
        let digits = text[2..].iter().take_while(|digit| digit.is_ascii_hexdigit()).count();
        return (Err(StringFaultKind::ShortUnicodeEscape), 2 + digits);
    };
    let (code, width) = match (unit, code_unit(&text[CODE_UNIT_LEN..])) {
        (0xD800..0xDC00, Some(low @ 0xDC00..0xE000)) => {
            (0x10000 + ((unit - 0xD800) << 10) + (low - 0xDC00), 2 * CODE_UNIT_LEN)
        }
        _ => (unit, CODE_UNIT_LEN),
    };
    (char::from_u32(code).ok_or(StringFaultKind::LoneSurrogate), width)
}

/// Something wrong in a string token.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct StringFault {
    /// What is wrong.
    pub kind: StringFaultKind,
    /// Where it is, in the token's text.
    pub range: Range<usize>,
}

/// What can be wrong in a string token.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum StringFaultKind {
    /// A backslash before a character that has no escape.
    UnknownEscape,
    /// `\u` with fewer than four hexadecimal digits.
    ShortUnicodeEscape,
    /// Half a surrogate pair. RFC 8259 allows it, so the token is an `EscapedString`.
    LoneSurrogate,
    /// A character below U+0020 that is not escaped.
    ControlCharacter,
    /// No closing quote.
    Unclosed,
}

impl StringFault {
    /// The fault as a diagnostic, given the text and the span of its token.
    pub fn to_error(&self, text: &str, token: Span) -> Error {
        let culprit: &str = text.get(self.range.clone()).unwrap_or_default();
        let error = match self.kind {
            StringFaultKind::UnknownEscape => Error::new(format!("{self}: {}", quote(culprit)))
                .with_help(r"write `\\` for a backslash"),
            StringFaultKind::ControlCharacter => {
                let help = match culprit.bytes().next().unwrap_or_default() {
                    b'\t' => r"write it as `\t`".to_owned(),
                    code => format!(r"write it as `\u{code:04x}`"),
                };
                Error::new(self.to_string()).with_help(help)
            }
            _ => Error::new(self.to_string()),
        };
        // A token that a repair made up has a text and an empty span.
        let place = |offset: usize| (token.start() + offset).min(token.end());
        error.at(Span::new(place(self.range.start), place(self.range.end)))
    }
}

impl fmt::Display for StringFault {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self.kind {
            StringFaultKind::UnknownEscape => "unknown escape in a string",
            StringFaultKind::ShortUnicodeEscape => r"`\u` needs four hexadecimal digits",
            StringFaultKind::LoneSurrogate => "this escape is half of a surrogate pair",
            StringFaultKind::ControlCharacter => "a string cannot hold a raw control character",
            StringFaultKind::Unclosed => "this string is not closed before the end of its line",
        })
    }
}

impl std::error::Error for StringFault {}
