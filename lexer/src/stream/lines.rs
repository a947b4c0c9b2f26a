//! A stream as numbered lines.

use std::io::{self, Read};

use memchr::memchr2;
use tandem_parser::MAX_SOURCE_LEN;

use super::DEFAULT_LIMIT;
use super::buffer::{Buffer, too_long};

/// Reads a stream line by line, for formats in which a bad line must not affect the next.
///
/// A line ends with LF, CRLF, CR or the stream. It is handed out as soon as its end has arrived.
///
/// ```
/// use tandem_lexer::stream::Lines;
///
/// let mut lines = Lines::new("one\r\n\nthree".as_bytes());
/// let mut seen = Vec::new();
/// while let Some(line) = lines.next_line()? {
///     seen.push((line.number(), line.bytes().len()));
/// }
/// assert_eq!(seen, [(1, 3), (2, 0), (3, 5)]);
/// # Ok::<(), std::io::Error>(())
/// ```
#[derive(Debug)]
pub struct Lines<R> {
    buffer: Buffer<R>,
    limit: usize,
    lines_read: u64,
    /// The last line ended with a CR, so an LF that comes next belongs to it.
    is_after_cr: bool,
    /// The last line was too long, and its end has not come yet.
    is_skipping: bool,
}

/// One line of a stream, without its line break.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Line<'b> {
    number: u64,
    offset: u64,
    bytes: &'b [u8],
}

impl<R: Read> Lines<R> {
    /// Starts at line 1. The reader needs no buffer of its own.
    pub fn new(reader: R) -> Self {
        Lines {
            buffer: Buffer::new(reader),
            limit: DEFAULT_LIMIT,
            lines_read: 0,
            is_after_cr: false,
            is_skipping: false,
        }
    }

    /// Sets the most bytes that a line may have, up to [`MAX_SOURCE_LEN`].
    #[must_use]
    pub fn limit(self, bytes: usize) -> Self {
        Lines { limit: bytes.min(MAX_SOURCE_LEN), ..self }
    }

    /// The next line, or `None` at the end of the stream.
    ///
    /// # Errors
    ///
    /// The reader's, or [`FileTooLarge`](io::ErrorKind::FileTooLarge) for a line over the limit.
    /// After that one, the next call gives the line that follows.
    pub fn next_line(&mut self) -> io::Result<Option<Line<'_>>> {
        let mut searched: usize = 0;
        let length: usize = loop {
            if let Some(&first) = self.buffer.pending().first()
                && std::mem::take(&mut self.is_after_cr)
                && first == b'\n'
            {
                self.buffer.consume(1);
            }
            let pending = self.buffer.pending();
            let found = memchr2(b'\n', b'\r', &pending[searched..]).map(|at| searched + at);
            searched = found.unwrap_or(pending.len());
            if self.is_skipping {
                self.is_skipping = found.is_none();
                self.take_line(std::mem::take(&mut searched));
                if found.is_some() {
                    continue;
                }
            } else if searched > self.limit {
                self.is_skipping = true;
                self.lines_read += 1;
                return Err(too_long("line", self.lines_read, self.limit));
            }
            if found.is_some() {
                break searched;
            }
            if !self.buffer.fill()? {
                if searched == 0 {
                    return Ok(None);
                }
                break searched;
            }
        };
        self.lines_read += 1;
        let (number, offset) = (self.lines_read, self.buffer.offset());
        Ok(Some(Line { number, offset, bytes: self.take_line(length) }))
    }

    /// Whether the next line has arrived whole. If not, flush your output before you ask for it.
    pub fn is_ready(&self) -> bool {
        let pending = match self.buffer.pending() {
            [b'\n', rest @ ..] if self.is_after_cr => rest,
            pending => pending,
        };
        !self.is_skipping && memchr2(b'\n', b'\r', pending).is_some()
    }

    /// Consumes `length` bytes and the first byte of the line break, if it has arrived.
    fn take_line(&mut self, length: usize) -> &[u8] {
        let ending = self.buffer.pending().get(length).copied();
        self.is_after_cr = ending == Some(b'\r');
        &self.buffer.consume(length + usize::from(ending.is_some()))[..length]
    }
}

impl<'b> Line<'b> {
    /// The number of the line, from 1.
    pub fn number(self) -> u64 {
        self.number
    }

    /// The offset of its first byte in the stream.
    pub fn offset(self) -> u64 {
        self.offset
    }

    /// Its bytes, which need not be UTF-8.
    pub fn bytes(self) -> &'b [u8] {
        self.bytes
    }
}
