//! An input as a stream of lines.

use std::io::{BufRead, ErrorKind, Write};

use tandem_lexer::decode::{Form, Reader};
use tandem_lexer::stream::Lines;
use tandem_parser::report::{Position, SourceFile};

use crate::console::{Console, Stop, go_on};
use crate::input::Input;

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
    /// LF, CRLF and CR end a line. One that is too long or cannot be decoded is reported and skipped, and
    /// [`Stop::Reported`] ends only its own line. Results are flushed before each wait for input.
    pub fn each_line(
        &mut self,
        input: &Input,
        mut work: impl FnMut(Line<'_>, &mut Console) -> Result<(), Stop>,
    ) -> Result<(), Stop> {
        self.split_lines(input, &mut work)
    }

    fn split_lines(&mut self, input: &Input, work: &mut Work<'_>) -> Result<(), Stop> {
        self.flush()?;
        let mut reader = Reader::new(self.open(input)?);
        reader.fill_buf().map_err(|error| self.fail_to_read(input, &error))?;
        let form: Form = reader.form().unwrap_or_default();
        let mut lines = Lines::new(reader);
        loop {
            if !lines.is_ready() {
                self.flush()?;
            }
            let saved = match lines.next_line() {
                Ok(Some(saved)) => saved,
                Ok(None) => return Ok(()),
                Err(error) if error.kind() == ErrorKind::FileTooLarge => {
                    go_on(Err(self.fail_to_read(input, &error)))?;
                    continue;
                }
                Err(error) => return Err(self.fail_to_read(input, &error)),
            };
            let line =
                Line { text: "", number: saved.number(), offset: saved.offset(), form, input };
            match form.check(saved.bytes()) {
                Ok(text) => match work(Line { text, ..line }, self) {
                    Err(Stop::Finished) => return Err(Stop::Finished),
                    outcome => go_on(outcome)?,
                },
                Err(error) => self.report(&line.file_of(saved.bytes()), &[error])?,
            }
        }
    }
}
