//! The text of a stream that has arrived and has not been handed out.

use std::io::{self, BufRead, ErrorKind, Read, Write};

use tandem_cli::{Console, Input, Stop};
use tandem_lexer::decode::{Form, Reader};
use tandem_lexer::stream::DEFAULT_LIMIT;
use tandem_parser::report::Position;

pub struct Pending<'i> {
    pub input: &'i Input,
    reader: Reader<Box<dyn Read>>,
    bytes: Vec<u8>,
    /// How many of the bytes have been handed out.
    start: usize,
    /// Where the first pending byte is in the decoded input.
    pub offset: u64,
    pub position: Position,
}

/// The answer to a call for more text.
#[derive(Clone, Copy, PartialEq)]
pub enum Arrival {
    More,
    End,
    /// More than a record may hold is pending already.
    TooMuch,
}

impl<'i> Pending<'i> {
    pub fn open(input: &'i Input, console: &mut Console) -> Result<Self, Stop> {
        let reader: Reader<Box<dyn Read>> = Reader::new(Box::new(console.open(input)?));
        let position = Position { line: 1, column: 1 };
        Ok(Pending { input, reader, bytes: Vec::new(), start: 0, offset: 0, position })
    }

    pub fn bytes(&self) -> &[u8] {
        &self.bytes[self.start..]
    }

    /// How the input was saved.
    pub fn form(&self) -> Form {
        self.reader.form().unwrap_or_default()
    }

    /// Prints the results so far, and waits for more text.
    pub fn wait(&mut self, console: &mut Console) -> Result<Arrival, Stop> {
        if self.bytes().len() > DEFAULT_LIMIT {
            return Ok(Arrival::TooMuch);
        }
        console.flush()?;
        self.bytes.drain(..std::mem::take(&mut self.start));
        let more = self.reader.fill_buf().map_err(|it| console.fail_to_read(self.input, &it))?;
        self.bytes.extend_from_slice(more);
        let count = more.len();
        self.reader.consume(count);
        Ok(if count == 0 { Arrival::End } else { Arrival::More })
    }

    /// Hands out the first `count` bytes. Keeping the position is left to the caller.
    pub fn take(&mut self, count: usize) -> &[u8] {
        self.start += count;
        self.offset += count as u64;
        &self.bytes[self.start - count..self.start]
    }

    /// Reports that `what`, which starts here, is over the limit.
    pub fn refuse_length(&self, what: &str, console: &mut Console) -> Stop {
        let line = self.position.line;
        let message = format!("{what} {line} is too long: the limit is {DEFAULT_LIMIT} bytes");
        console.fail_to_read(self.input, &io::Error::new(ErrorKind::FileTooLarge, message))
    }
}
