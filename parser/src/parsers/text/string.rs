//! String literals.

use std::borrow::Cow;

use super::scan::{Reader, Scan, Scanned};
use crate::base::error::{Error, quote};
use crate::base::span::Span;
use crate::front::Combinator;

/// A string in double quotes on one line. It gives the value, borrowed if it has no escape.
///
/// The escapes are those of JSON, and `\0`, `\'` and `\u{1F600}`.
///
/// ```
/// use tandem_parser::{prelude::*, text::string_literal};
///
/// assert_eq!(string_literal().parse(r#""a\tb\u00e9""#).value.as_deref(), Some("a\tbé"));
/// assert_eq!(string_literal().parse(r#""a\q""#).errors[0].span().range(), 2..4);
/// ```
#[doc(alias("stringLiteral", "escaped_transform"))]
#[inline]
pub fn string_literal() -> StringLiteral {
    StringLiteral
}

/// See [`string_literal`].
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct StringLiteral;

composed!([] StringLiteral => Cow<'s, str>, |self| {
    Scanned(Contents).spanned().between('"'.label("a string"), '"').try_map(unescape)
});

#[derive(Clone, Copy, Debug)]
struct Contents;

impl Scan for Contents {
    const NAME: &str = "the text of a string";
    const EXAMPLE: &str = "text";

    #[inline]
    fn may_start_with(first: char) -> bool {
        !matches!(first, '"' | '\n' | '\r')
    }

    #[inline]
    fn length(text: &mut Reader<impl Iterator<Item = char>>) -> Option<usize> {
        loop {
            text.all(|next| next != '\\' && Self::may_start_with(next));
            if !text.one(|next| next == '\\') {
                return Some(text.taken);
            }
            text.one(|next| !matches!(next, '\n' | '\r'));
        }
    }
}

fn unescape((text, span): (&str, Span)) -> Result<Cow<'_, str>, Error> {
    let (mut value, mut rest) = (String::new(), text);
    while let Some((plain, escaped)) = rest.split_once('\\') {
        let Some((meant, after)) = escape(escaped) else {
            return Err(bad_escape(escaped, span.end() - escaped.len() - 1));
        };
        value.push_str(plain);
        value.push(meant);
        rest = after;
    }
    Ok(if value.is_empty() { Cow::Borrowed(text) } else { Cow::Owned(value + rest) })
}

/// What the text after a backslash stands for, and the text after that.
fn escape(text: &str) -> Option<(char, &str)> {
    let (letter, rest) = text.split_at_checked(1)?;
    let meant = match letter {
        "n" => '\n',
        "r" => '\r',
        "t" => '\t',
        "b" => '\u{8}',
        "f" => '\u{c}',
        "0" => '\0',
        "\\" | "\"" | "'" | "/" => letter.chars().next()?,
        "u" => return unicode(rest),
        _ => return None,
    };
    Some((meant, rest))
}

fn unicode(text: &str) -> Option<(char, &str)> {
    if let Some(braced) = text.strip_prefix('{') {
        let (digits, rest) = braced.split_once('}')?;
        return Some((char::from_u32(hexadecimal(digits)?)?, rest));
    }
    let (first, rest) = code_unit(text)?;
    if let Some(alone) = char::from_u32(first.into()) {
        return Some((alone, rest));
    }
    let (second, rest) = code_unit(rest.strip_prefix("\\u")?)?;
    Some((char::decode_utf16([first, second]).next()?.ok()?, rest))
}

fn code_unit(text: &str) -> Option<(u16, &str)> {
    let (digits, rest) = text.split_at_checked(4)?;
    Some((hexadecimal(digits)?.try_into().ok()?, rest))
}

fn hexadecimal(digits: &str) -> Option<u32> {
    u32::from_str_radix(digits, 16).ok().filter(|_| !digits.starts_with('+'))
}

/// The error for the backslash at `offset`, which `text` follows.
#[cold]
fn bad_escape(text: &str, offset: usize) -> Error {
    let letter = &text[..text.chars().next().map_or(0, char::len_utf8)];
    let error = match letter {
        "u" => Error::new("this escape names no character")
            .with_help("write four hexadecimal digits, a surrogate pair, or `\\u{1F600}`"),
        _ => Error::new(format!("unknown escape {}", quote(format!("\\{letter}"))))
            .with_help("for a backslash, write `\\\\`"),
    };
    error.at(Span::new(offset, offset + 1 + letter.len()))
}
