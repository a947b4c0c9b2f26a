//! An input of many documents, cut up as it arrives, in memory bounded by the longest.

mod lines;
mod outline;
mod pending;
mod stream;

use tandem_cli::{Console, Input, Stop};
use tandem_json::Dialect;
use tandem_lexer::decode::Form;
use tandem_parser::report::SourceFile;

use lines::{Lines, go_on};
use pending::Pending;

/// How an input is cut up.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Framing {
    /// A record is a line, without its end.
    Lines,
    /// A record is a document with the white space before it, and the last is all that follows them.
    Stream,
}

/// One document, or only white space and comments.
pub struct Record<'r> {
    pub text: &'r str,
    pub file: SourceFile<'r>,
    pub form: Form,
}

pub struct Records<'i> {
    pending: Pending<'i>,
    framing: Framing,
    dialect: Dialect,
    lines: Lines,
    has_ended: bool,
}

type Work<'w> = dyn FnMut(Record<'_>, &mut Console) -> Result<(), Stop> + 'w;

impl<'i> Records<'i> {
    pub fn open(
        input: &'i Input,
        framing: Framing,
        dialect: Dialect,
        console: &mut Console,
    ) -> Result<Self, Stop> {
        let pending = Pending::open(input, console)?;
        Ok(Records { pending, framing, dialect, lines: Lines::default(), has_ended: false })
    }

    /// Works on the next record, and says whether there was one. A bad one is reported, and does
    /// not stop the others.
    pub fn work_on_next(
        &mut self,
        console: &mut Console,
        work: &mut Work<'_>,
    ) -> Result<bool, Stop> {
        let Some(len) = self.next_len(console)? else { return Ok(false) };
        let pending = &mut self.pending;
        let (input, form, offset, start) =
            (pending.input, pending.form(), pending.offset, pending.position);
        if self.framing == Framing::Stream {
            pending.position = stream::position_after(start, &pending.bytes()[..len]);
        }
        let bytes: &[u8] = pending.take(len);
        // A report would count a CR within a line as a line end.
        let spaced: Option<Vec<u8>> = (self.framing == Framing::Lines && bytes.contains(&b'\r'))
            .then(|| bytes.iter().map(|&byte| if byte == b'\r' { b' ' } else { byte }).collect());
        let file = input.file(spaced.as_deref().unwrap_or(bytes)).starting_at(offset, start);
        match form.check(bytes) {
            Ok(text) => work(Record { text, file, form }, console).or_else(go_on)?,
            Err(error) => console.report(&file, &[error])?,
        }
        Ok(true)
    }

    fn next_len(&mut self, console: &mut Console) -> Result<Option<usize>, Stop> {
        match self.framing {
            Framing::Lines => self.lines.next_len(&mut self.pending, console),
            Framing::Stream if self.has_ended => Ok(None),
            Framing::Stream => {
                let len = stream::next_len(&mut self.pending, self.dialect, console)?;
                self.has_ended = len.is_none();
                Ok(Some(len.unwrap_or(self.pending.bytes().len())))
            }
        }
    }

    /// The line end after the record that was last worked on, if there is one.
    pub fn line_end(&mut self, console: &mut Console) -> Result<Option<&'static str>, Stop> {
        let end = lines::line_end(0, &mut self.pending, console)?;
        Ok(Some(end).filter(|end| !end.is_empty()))
    }
}
