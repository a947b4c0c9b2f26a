//! Why bytes are not text, in words.

use std::fmt;
use std::str::Utf8Error;

use tandem_parser::{Error, MAX_SOURCE_LEN, Span};

use super::{Encoding, Form};

/// How far into a source a zero byte is taken as a sign of binary data.
const BINARY_SAMPLE: usize = 1024;

/// A source that could not be decoded: `error.render(name, &source)` shows why, and where.
#[derive(Clone, PartialEq, Eq)]
#[non_exhaustive]
pub struct Undecodable {
    /// The cause and the place.
    pub error: Error,
    /// What the error's span lies in: the source, as far as it can be shown.
    pub source: Vec<u8>,
}

impl Undecodable {
    pub(super) fn without_source(error: Error) -> Undecodable {
        Undecodable { error, source: Vec::new() }
    }
}

impl fmt::Debug for Undecodable {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Undecodable").field("error", &self.error).finish_non_exhaustive()
    }
}

impl fmt::Display for Undecodable {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.error.fmt(f)
    }
}

impl std::error::Error for Undecodable {}

pub(super) fn utf32() -> Error {
    Error::new("the input is encoded in UTF-32, which is not supported")
        .with_help("save it as UTF-8, or convert it with `iconv -f UTF-32 -t UTF-8`")
}

pub(super) fn cut_off(offset: usize) -> Error {
    Error::new("the input is UTF-16, and is cut off in the middle of a character")
        .at(Span::empty(offset))
}

pub(super) fn explain(form: Form, source: &[u8], failure: Utf8Error) -> Error {
    let start = failure.valid_up_to();
    let bad = |len: usize| Span::new(start.min(MAX_SOURCE_LEN), (start + len).min(MAX_SOURCE_LEN));
    let byte = source[start];
    if let [0xED, middle @ 0xA0..0xC0, low @ 0x80..0xC0, ..] = source[start..] {
        let half = 0xD000 | u16::from(middle & 0x3F) << 6 | u16::from(low & 0x3F);
        let encoding = if form.encoding == Encoding::Utf8 { "UTF-8" } else { "UTF-16" };
        let message = format!("the input is not valid {encoding}: U+{half:X} is half a character");
        return Error::new(message).at(bad(3)).with_label(bad(3), "a surrogate without its pair");
    }
    let span = bad(failure.error_len().unwrap_or(source.len() - start));
    let help = if source.starts_with(b"\x1F\x8B") {
        "it is compressed with gzip: unpack it first"
    } else if source.iter().take(BINARY_SAMPLE).any(|&byte| byte == 0) {
        "it looks like binary data, not text"
    } else if failure.error_len().is_none() && span.len() > 1 {
        "it is cut off in the middle of a character"
    } else if form.has_mark || !source[..start].is_ascii() {
        "it may be damaged, or partly or wholly in another encoding: save it as UTF-8"
    } else {
        "it may be in another encoding, such as Windows-1252 or GBK: save it as UTF-8"
    };
    Error::new(format!("the input is not valid UTF-8: found the byte 0x{byte:02X}"))
        .at(span)
        .with_label(span, "not UTF-8")
        .with_help(help)
}
