//! An input as a stream of lines.

use std::io::{self, BufRead, ErrorKind, Write};

use tandem_lexer::decode::{Form, Reader};
use tandem_parser::report::{Position, SourceFile};
use tandem_parser::{Cause, Error, MAX_SOURCE_LEN, Span};

use crate::console::go_on;
use crate::{Console, Input, Stop};

/// One line of an input.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Line<'l> {
    /// The text, without its line end.
    pub text: &'l str,
    /// The number, from 1.
    pub number: u64,
    /// The offset of its start in the decoded input.
    pub offset: u64,
    /// How the input was saved.
    pub form: Form,
    input: &'l Input,
}

impl<'l> Line<'l> {
    /// The line for [`Console::report`]: spans count from its start, and reports show its number.
    pub fn file(&self) -> SourceFile<'l> {
        self.file_of(self.text.as_bytes())
    }

    fn file_of(&self, bytes: &'l [u8]) -> SourceFile<'l> {
        self.input.file(bytes).starting_at(self.offset, Position { line: self.number, column: 1 })
    }
}

type Work<'w> = dyn FnMut(Line<'_>, &mut Console) -> Result<(), Stop> + 'w;

impl Console {
    /// Works on each line of an input as it arrives, in memory bounded by the longest.
    ///
    /// LF, CRLF and CR end a line. One that cannot be decoded is reported and skipped, and
    /// [`Stop::Reported`] ends only its own line. Results are flushed before each wait for input.
    pub fn each_line(
        &mut self,
        input: &Input,
        mut work: impl FnMut(Line<'_>, &mut Console) -> Result<(), Stop>,
    ) -> Result<(), Stop> {
        self.split_lines(input, &mut work)
    }

    fn split_lines(&mut self, input: &Input, work: &mut Work<'_>) -> Result<(), Stop> {
        let mut reader = Reader::new(self.open(input)?);
        let mut line = Line { text: "", number: 1, offset: 0, form: Form::default(), input };
        // The start of a line whose end has not arrived.
        let mut begun: Vec<u8> = Vec::new();
        let mut follows_cr = false;
        loop {
            self.flush()?;
            if let Err(error) = reader.fill_buf() {
                return Err(self.break_off(line, &begun, error));
            }
            line.form = reader.form().unwrap_or_default();
            let chunk: &[u8] = reader.fill_buf()?;
            if chunk.is_empty() {
                return if begun.is_empty() { Ok(()) } else { self.deliver(line, &begun, work) };
            }
            let mut start = 0;
            for end in memchr::memchr2_iter(b'\n', b'\r', chunk) {
                let mut bytes = &chunk[start..end];
                if !begun.is_empty() {
                    hold(&mut begun, bytes).map_err(|error| self.break_off(line, &[], error))?;
                    bytes = &begun;
                }
                // A CR ends its line at once, for no LF may ever come.
                if !(follows_cr && bytes.is_empty() && chunk[end] == b'\n') {
                    self.deliver(line, bytes, work)?;
                    line.number += 1;
                }
                line.offset += bytes.len() as u64 + 1;
                (start, follows_cr) = (end + 1, chunk[end] == b'\r');
                begun.clear();
            }
            hold(&mut begun, &chunk[start..]).map_err(|error| self.break_off(line, &[], error))?;
            let used = chunk.len();
            reader.consume(used);
        }
    }

    fn deliver(&mut self, line: Line<'_>, bytes: &[u8], work: &mut Work<'_>) -> Result<(), Stop> {
        match line.form.check(bytes) {
            Ok(text) => Ok(go_on(work(Line { text, ..line }, self))?),
            Err(error) => self.report(&line.file_of(bytes), &[error]),
        }
    }

    /// Reports why the stream cannot go on after the given start of a line.
    fn break_off(&mut self, line: Line<'_>, begun: &[u8], error: io::Error) -> Stop {
        match error.downcast::<Error>() {
            Ok(error) => {
                let error = error.at(Span::empty(begun.len()));
                self.report(&line.file_of(begun), &[error]).err().unwrap_or(Stop::Reported)
            }
            Err(error) => self.fail_to_read(line.input, &error),
        }
    }
}

fn hold(begun: &mut Vec<u8>, more: &[u8]) -> io::Result<()> {
    if more.len() > MAX_SOURCE_LEN - begun.len() {
        return Err(io::Error::new(ErrorKind::FileTooLarge, Error::from(Cause::TooLarge)));
    }
    begun.try_reserve(more.len())?;
    begun.extend_from_slice(more);
    Ok(())
}
