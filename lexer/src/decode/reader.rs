//! Decoding a stream.

use std::io::{self, BufRead, ErrorKind, Read};

use super::form::head;
use super::{Encoding, Form, refusal, utf16};

const CHUNK: usize = 64 * 1024;

/// Decodes a stream as [`bytes`](super::bytes) does a whole source, in constant memory.
///
/// It never waits for more than the line that it is asked for. It does not validate, so one bad
/// record need not end a stream: give each to [`Form::check`]. UTF-32, and UTF-16 that is cut off,
/// are [`ErrorKind::InvalidData`], with a [`tandem_parser::Error`] inside.
///
/// ```
/// let reader = tandem_lexer::decode::Reader::new(&b"\xFE\xFF\x00o\x00k"[..]);
/// assert_eq!(std::io::read_to_string(reader)?, "ok");
/// # Ok::<(), std::io::Error>(())
/// ```
#[derive(Debug)]
pub struct Reader<R> {
    inner: R,
    form: Option<Form>,
    /// The first `saved_len` bytes are read and not yet decoded.
    saved: Vec<u8>,
    saved_len: usize,
    decoded: Vec<u8>,
    consumed: usize,
    /// A terminal reports its end once, and would wait if asked again.
    has_ended: bool,
}

impl<R: Read> Reader<R> {
    /// A decoder of `inner`, which needs no buffer of its own.
    pub fn new(inner: R) -> Reader<R> {
        let (saved, decoded) = (vec![0; CHUNK], Vec::new());
        Reader { inner, form: None, saved, saved_len: 0, decoded, consumed: 0, has_ended: false }
    }

    /// How the stream was saved; known once anything has been read.
    pub fn form(&self) -> Option<Form> {
        self.form
    }

    /// Decodes what can be decoded of the bytes at hand.
    fn decode(&mut self) -> io::Result<()> {
        let saved = &self.saved[..self.saved_len];
        let (form, mark) = match self.form {
            Some(form) => (form, 0),
            None if head(saved).is_none() && !self.has_ended => return Ok(()),
            None => Form::detect(saved).map(|form| (form, form.mark().len())).map_err(invalid)?,
        };
        self.form = Some(form);
        let used = if form.encoding == Encoding::Utf8 {
            self.decoded.extend_from_slice(&saved[mark..]);
            saved.len()
        } else {
            mark + utf16::convert(form.encoding, &saved[mark..], &mut self.decoded)
        };
        self.saved.copy_within(used..self.saved_len, 0);
        self.saved_len -= used;
        Ok(())
    }
}

fn invalid(error: tandem_parser::Error) -> io::Error {
    io::Error::new(ErrorKind::InvalidData, error)
}

impl<R: Read> BufRead for Reader<R> {
    fn fill_buf(&mut self) -> io::Result<&[u8]> {
        while self.consumed == self.decoded.len() {
            self.decoded.clear();
            self.consumed = 0;
            self.decode()?;
            match (self.decoded.is_empty(), self.has_ended) {
                (false, _) => {}
                (true, true) if self.saved_len == 0 => break,
                (true, true) => return Err(invalid(refusal::cut_off(0))),
                (true, false) => match self.inner.read(&mut self.saved[self.saved_len..]) {
                    Ok(0) => self.has_ended = true,
                    Ok(count) => self.saved_len += count,
                    Err(error) if error.kind() == ErrorKind::Interrupted => {}
                    Err(error) => return Err(error),
                },
            }
        }
        Ok(&self.decoded[self.consumed..])
    }

    fn consume(&mut self, amount: usize) {
        self.consumed = self.decoded.len().min(self.consumed + amount);
    }
}

impl<R: Read> Read for Reader<R> {
    fn read(&mut self, out: &mut [u8]) -> io::Result<usize> {
        let count = self.fill_buf()?.read(out)?;
        self.consume(count);
        Ok(count)
    }
}
