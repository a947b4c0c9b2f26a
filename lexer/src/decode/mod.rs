//! From files as people save them to UTF-8.
//!
//! A byte-order mark is dropped and UTF-16 is converted. No other encoding is guessed at: it gets
//! an error that says so, and where. Line ends are left as they are. Spans count bytes of the
//! decoded text.
//!
//! ```
//! use tandem_lexer::decode::{self, Encoding};
//!
//! let decoded = decode::text(b"\xFF\xFE4\x002\x00")?;
//! assert_eq!((&*decoded.source, decoded.form.encoding), ("42", Encoding::Utf16Le));
//!
//! let refused = decode::text(b"caf\xE9 noir").unwrap_err();
//! assert_eq!(refused.error.span().range(), 3..4);
//! # Ok::<(), decode::Undecodable>(())
//! ```

mod form;
mod reader;
mod refusal;
#[cfg(test)]
mod tests;
mod utf16;

use std::borrow::Cow;
use std::io::{self, ErrorKind, Read};

pub use form::{Encoding, Form, line_end};
pub use reader::Reader;
pub use refusal::Undecodable;
use tandem_parser::{Cause, Error, MAX_SOURCE_LEN};

/// A source in UTF-8, and how it was saved.
#[derive(Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Decoded<'s, S: ToOwned<Owned: std::fmt::Debug> + ?Sized = str> {
    /// The source, without a byte-order mark.
    pub source: Cow<'s, S>,
    /// How it was saved.
    pub form: Form,
}

/// Decodes a slice or a `Vec` of bytes. UTF-8 is not copied.
pub fn text<'s>(saved: impl Into<Cow<'s, [u8]>>) -> Result<Decoded<'s>, Undecodable> {
    let Decoded { source, form } = bytes(saved)?;
    let source: Cow<'s, str> = match source {
        Cow::Borrowed(bytes) => Cow::Borrowed(
            form.check(bytes).map_err(|error| Undecodable { error, source: bytes.to_vec() })?,
        ),
        Cow::Owned(bytes) => Cow::Owned(String::from_utf8(bytes).map_err(|failure| {
            let error = refusal::explain(form, failure.as_bytes(), failure.utf8_error());
            Undecodable { error, source: failure.into_bytes() }
        })?),
    };
    Ok(Decoded { source, form })
}

/// As [`text`], for a language in which any byte may stand: what is not UTF-16 or UTF-32 passes.
pub fn bytes<'s>(saved: impl Into<Cow<'s, [u8]>>) -> Result<Decoded<'s, [u8]>, Undecodable> {
    decode(saved.into())
}

fn decode(saved: Cow<'_, [u8]>) -> Result<Decoded<'_, [u8]>, Undecodable> {
    let form = Form::detect(&saved).map_err(Undecodable::without_source)?;
    let mark = form.mark().len();
    let source: Cow<'_, [u8]> = match (form.encoding, saved) {
        (Encoding::Utf8, Cow::Borrowed(saved)) => Cow::Borrowed(&saved[mark..]),
        (Encoding::Utf8, Cow::Owned(mut saved)) => {
            saved.drain(..mark);
            Cow::Owned(saved)
        }
        (_, saved) => Cow::Owned(from_utf16(form, &saved[mark..])?),
    };
    check_len(&source)?;
    Ok(Decoded { source, form })
}

fn from_utf16(form: Form, saved: &[u8]) -> Result<Vec<u8>, Undecodable> {
    let mut source: Vec<u8> = Vec::with_capacity(saved.len() / 2);
    let used = utf16::convert(form.encoding, saved, &mut source);
    check_len(&source)?;
    match form.check(&source) {
        Err(error) => Err(Undecodable { error, source }),
        Ok(_) if used == saved.len() => Ok(source),
        Ok(_) => Err(Undecodable { error: refusal::cut_off(source.len()), source }),
    }
}

fn check_len(source: &[u8]) -> Result<(), Undecodable> {
    if source.len() > MAX_SOURCE_LEN {
        return Err(Undecodable::without_source(Cause::TooLarge.into()));
    }
    Ok(())
}

/// Reads all of a source, ready for [`text`] or [`bytes`]. Give a file's `size` where it is known.
///
/// More than [`MAX_SOURCE_LEN`] bytes are refused with [`ErrorKind::FileTooLarge`]: unread if
/// `size` says so, and otherwise on reaching that many.
pub fn read(reader: impl Read, size: Option<u64>) -> io::Result<Vec<u8>> {
    read_within(reader, size.unwrap_or(0), MAX_SOURCE_LEN)
}

fn read_within(reader: impl Read, size: u64, limit: usize) -> io::Result<Vec<u8>> {
    let too_large = || io::Error::new(ErrorKind::FileTooLarge, Error::from(Cause::TooLarge));
    let size = usize::try_from(size).ok().filter(|&size| size <= limit).ok_or_else(too_large)?;
    let mut saved: Vec<u8> = Vec::new();
    saved.try_reserve_exact(size)?;
    let mut reader = reader.take(limit as u64);
    reader.read_to_end(&mut saved)?;
    if reader.limit() == 0 && io::copy(&mut reader.into_inner().take(1), &mut io::sink())? > 0 {
        return Err(too_large());
    }
    Ok(saved)
}
