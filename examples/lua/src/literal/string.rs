//! Literal strings and their escapes.

use std::fmt;
use std::ops::Range;

use memchr::{memchr, memchr2};
use tandem_parser::{Error, Span, quote};

use crate::token::long_bracket_width;

/// A string as the source spells it, with its quotes or long brackets.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct LiteralString<'s>(pub(crate) &'s [u8]);

/// An escape that Lua refuses.
struct BadEscape {
    /// How many bytes of it come after the backslash.
    width: usize,
    help: &'static str,
}

impl<'s> LiteralString<'s> {
    /// The string as it is written.
    pub fn spelling(self) -> &'s [u8] {
        self.0
    }

    /// The bytes that the string stands for. A bad escape, which parsing reports, gives none.
    pub fn value(self) -> Vec<u8> {
        let mut value: Vec<u8> = Vec::with_capacity(self.0.len());
        let mut write = |bytes: &[u8]| value.extend_from_slice(bytes);
        match long_bracket_width(self.0) {
            Some(width) => unify_line_breaks(&self.0[width..self.0.len() - width], &mut write),
            None => self.unescape(&mut write, &mut |_, _| ()),
        }
        value
    }

    /// The first bad escape, given the place of the string.
    #[inline]
    pub(crate) fn bad_escape(self, span: Span) -> Option<Error> {
        if self.0.starts_with(b"[") {
            return None;
        }
        let mut first: Option<Error> = None;
        self.unescape(&mut |_| (), &mut |range, help| {
            first.get_or_insert_with(|| {
                let at = Span::new(span.start() + range.start, span.start() + range.end);
                let message = format!("invalid escape {}", quote(&self.0[range]));
                Error::new(message).at(at).with_help(help)
            });
        });
        first
    }

    fn unescape(
        self,
        write: &mut impl FnMut(&[u8]),
        refuse: &mut impl FnMut(Range<usize>, &'static str),
    ) {
        let [_, inside @ .., _] = self.0 else { return };
        let mut rest: &[u8] = inside;
        while let Some(backslash) = memchr(b'\\', rest) {
            write(&rest[..backslash]);
            let after: &[u8] = &rest[backslash + 1..];
            rest = escape(after, write).unwrap_or_else(|BadEscape { width, help }| {
                let start: usize = inside.len() - after.len();
                refuse(start..start + 1 + width, help);
                &after[width..]
            });
        }
        write(rest);
    }
}

impl fmt::Debug for LiteralString<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}", self.0.escape_ascii())
    }
}

/// Decodes the escape whose backslash comes just before `text`, and gives what follows it.
fn escape<'t>(text: &'t [u8], write: &mut impl FnMut(&[u8])) -> Result<&'t [u8], BadEscape> {
    let (byte, rest): (u8, &[u8]) = match text {
        [b'a', rest @ ..] => (0x07, rest),
        [b'b', rest @ ..] => (0x08, rest),
        [b'f', rest @ ..] => (0x0C, rest),
        [b'n', rest @ ..] => (b'\n', rest),
        [b'r', rest @ ..] => (b'\r', rest),
        [b't', rest @ ..] => (b'\t', rest),
        [b'v', rest @ ..] => (0x0B, rest),
        [itself @ (b'\\' | b'"' | b'\''), rest @ ..] => (*itself, rest),
        [b'\n' | b'\r', ..] => (b'\n', skip_line_break(text)),
        [b'z', rest @ ..] => return Ok(skip_spaces(rest)),
        [b'u', ..] => return code_point(text, write),
        [b'x', rest @ ..] => match digits(rest, 16, 2) {
            (code, 2) => (code as u8, &rest[2..]),
            (_, count) => {
                let help = r"`\x` takes exactly two hexadecimal digits";
                return Err(BadEscape { width: 1 + count, help });
            }
        },
        [b'0'..=b'9', ..] => match digits(text, 10, 3) {
            (code @ ..=255, width) => (code as u8, &text[width..]),
            (_, width) => return Err(BadEscape { width, help: r"the largest byte is `\255`" }),
        },
        _ => {
            let head = text[..text.len().min(4)].utf8_chunks().next();
            let width = head.map_or(0, |it| it.valid().chars().next().map_or(1, char::len_utf8));
            return Err(BadEscape { width, help: r"write `\\` for a backslash" });
        }
    };
    write(&[byte]);
    Ok(rest)
}

/// Decodes `u{XXX}` to UTF-8 in its first form, which has up to six bytes for 31 bits.
fn code_point<'t>(text: &'t [u8], write: &mut impl FnMut(&[u8])) -> Result<&'t [u8], BadEscape> {
    let help = r"write a code point in hexadecimal between braces, as in `\u{20AC}`";
    let inside: &[u8] = text.strip_prefix(b"u{").ok_or(BadEscape { width: 1, help })?;
    let (mut code, count) = digits(inside, 16, usize::MAX);
    let closed: Option<&[u8]> = inside[count..].strip_prefix(b"}").filter(|_| count > 0);
    let rest: &[u8] = closed.ok_or(BadEscape { width: 2 + count, help })?;
    let length: usize = match code {
        ..0x80 => 1,
        0x80..0x8000_0000 => (code.ilog2() as usize).div_ceil(5).max(2),
        _ => {
            let help = r"the largest code point is `\u{7FFFFFFF}`";
            return Err(BadEscape { width: 3 + count, help });
        }
    };
    let mut bytes = [0_u8; 6];
    for continuation in bytes[1..length].iter_mut().rev() {
        *continuation = 0x80 | (code & 0x3F) as u8;
        code >>= 6;
    }
    bytes[0] = code as u8 | if length == 1 { 0 } else { !(0xFF >> length) };
    write(&bytes[..length]);
    Ok(rest)
}

/// The value, saturated, and the count of the at most `most` digits that `text` starts with.
fn digits(text: &[u8], radix: u32, most: usize) -> (u32, usize) {
    let digits = text.iter().take(most).map_while(|&byte| char::from(byte).to_digit(radix));
    digits.fold((0, 0), |(value, count), digit| {
        (value.saturating_mul(radix).saturating_add(digit), count + 1)
    })
}

/// In long brackets each line break is a line feed, and one at the very start is left out.
fn unify_line_breaks(inside: &[u8], write: &mut impl FnMut(&[u8])) {
    let mut rest: &[u8] = skip_line_break(inside);
    while let Some(end) = memchr2(b'\n', b'\r', rest) {
        write(&rest[..end]);
        write(b"\n");
        rest = skip_line_break(&rest[end..]);
    }
    write(rest);
}

fn skip_line_break(text: &[u8]) -> &[u8] {
    match text {
        [b'\r', b'\n', rest @ ..] | [b'\n', b'\r', rest @ ..] | [b'\n' | b'\r', rest @ ..] => rest,
        _ => text,
    }
}

/// What follows the white space that `text` starts with.
pub fn skip_spaces(text: &[u8]) -> &[u8] {
    &text[text.iter().take_while(|byte| matches!(byte, b' ' | b'\t'..=b'\r')).count()..]
}
