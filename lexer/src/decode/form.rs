//! How a file was saved: telling it from the first bytes, and saving text that way again.

use std::borrow::Cow;
use std::fmt;

use tandem_parser::Error;

use super::refusal;

/// The most bytes that detection looks at.
const HEAD: usize = 64;

/// An encoding that is read.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Encoding {
    /// UTF-8, and so ASCII.
    #[default]
    Utf8,
    /// UTF-16 with the low byte first, as Windows saves it.
    Utf16Le,
    /// UTF-16 with the high byte first.
    Utf16Be,
}

impl fmt::Display for Encoding {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Encoding::Utf8 => "UTF-8",
            Encoding::Utf16Le => "UTF-16LE",
            Encoding::Utf16Be => "UTF-16BE",
        })
    }
}

/// How text was saved. The default is UTF-8 without a mark.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Form {
    /// The encoding.
    pub encoding: Encoding,
    /// Whether a byte-order mark came first.
    pub has_mark: bool,
}

impl Form {
    /// The bytes of `text` saved in this form, for writing a file back as it was found.
    pub fn encode(self, text: &str) -> Cow<'_, [u8]> {
        let mark = self.mark().iter().copied();
        match self.encoding {
            Encoding::Utf8 if !self.has_mark => Cow::Borrowed(text.as_bytes()),
            Encoding::Utf8 => mark.chain(text.bytes()).collect(),
            Encoding::Utf16Le => {
                mark.chain(text.encode_utf16().flat_map(u16::to_le_bytes)).collect()
            }
            Encoding::Utf16Be => {
                mark.chain(text.encode_utf16().flat_map(u16::to_be_bytes)).collect()
            }
        }
    }

    /// A piece of what a [`Reader`](super::Reader) gave as a `str`, or why it is none, and where.
    pub fn check(self, piece: &[u8]) -> Result<&str, Error> {
        str::from_utf8(piece).map_err(|failure| refusal::explain(self, piece, failure))
    }

    pub(super) fn mark(self) -> &'static [u8] {
        match self.encoding {
            _ if !self.has_mark => b"",
            Encoding::Utf8 => b"\xEF\xBB\xBF",
            Encoding::Utf16Le => b"\xFF\xFE",
            Encoding::Utf16Be => b"\xFE\xFF",
        }
    }

    /// The form of a source, given all of it or at least its [`head`].
    pub(super) fn detect(saved: &[u8]) -> Result<Form, Error> {
        let marked = |encoding: Encoding| Ok(Form { encoding, has_mark: true });
        match *head(saved).unwrap_or(saved) {
            [0xFF, 0xFE, 0, 0, ..] | [0, 0, 0xFE, 0xFF, ..] => Err(refusal::utf32()),
            [byte, 0, 0, 0, ..] | [0, 0, 0, byte, ..] if is_text(byte) => Err(refusal::utf32()),
            [0xEF, 0xBB, 0xBF, ..] => marked(Encoding::Utf8),
            [0xFF, 0xFE, ..] => marked(Encoding::Utf16Le),
            [0xFE, 0xFF, ..] => marked(Encoding::Utf16Be),
            ref head => Ok(Form { encoding: evident_encoding(head), has_mark: false }),
        }
    }
}

/// The bytes that decide the form, once `start` holds them all.
///
/// They stop with the first line, so that a program that sends one line gets its answer.
pub(super) fn head(start: &[u8]) -> Option<&[u8]> {
    let line_end = start.iter().take(HEAD).skip(1).position(|byte| matches!(byte, b'\n' | b'\r'));
    let line = start.get(..line_end.map_or(HEAD, |at| at + 2))?;
    let is_wide = line.contains(&0) || str::from_utf8(line).is_err();
    start.get(..if is_wide { line.len().next_multiple_of(2).max(4) } else { line.len() })
}

/// UTF-16 shows by the zero byte that it gives each ASCII character: the first, or half of all.
fn evident_encoding(head: &[u8]) -> Encoding {
    let (pairs, rest) = head.as_chunks::<2>();
    let shows = |low: usize| {
        let is_ascii = |pair: &&[u8; 2]| is_text(pair[low]) && pair[1 - low] == 0;
        let ascii = pairs.iter().filter(is_ascii).count();
        let starts_so = pairs.first().is_some_and(|first| is_ascii(&first));
        (starts_so && rest.is_empty()) || (ascii >= 2 && 2 * ascii >= pairs.len())
    };
    match (shows(0), shows(1)) {
        (true, _) => Encoding::Utf16Le,
        (_, true) => Encoding::Utf16Be,
        _ => Encoding::Utf8,
    }
}

fn is_text(byte: u8) -> bool {
    byte.is_ascii_graphic() || byte.is_ascii_whitespace()
}

/// The first line end of a decoded source: `"\n"`, `"\r\n"` or `"\r"`.
pub fn line_end(source: &[u8]) -> Option<&'static str> {
    Some(match source[memchr::memchr2(b'\n', b'\r', source)?..] {
        [b'\r', b'\n', ..] => "\r\n",
        [b'\r', ..] => "\r",
        _ => "\n",
    })
}
