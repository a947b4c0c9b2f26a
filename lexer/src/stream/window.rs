//! A stream as a series of windows, each of which starts where the last whole item ended.

use std::cell::Cell;
use std::io::{self, Read};

use memchr::memchr2;
use tandem_parser::report::{Columns, LineIndex, Position, SourceFile};
use tandem_parser::{Elem, MAX_SOURCE_LEN, Parser, Source};

use super::buffer::{Buffer, CHUNK, too_long};
use super::{DEFAULT_LIMIT, Items};
use crate::Lexable;

/// An unfinished item up to this size is tried again after each read. A larger one waits until it
/// has doubled, which keeps the work linear.
const SMALL_ITEM: usize = 256;

/// Parses a sequence of items from a reader, and drops each once it is done with.
///
/// Values borrow from a [`Window`], so they last until the next window is asked for.
///
/// ```
/// use tandem_lexer::standard::Token::{CloseBracket, Comma, Ident, OpenBracket};
/// use tandem_lexer::stream::Stream;
/// use tandem_parser::prelude::*;
///
/// let mut stream = Stream::new("lists", "[a, b] [\nc]\n[d e]".as_bytes());
/// let mut seen = Vec::new();
/// while let Some(window) = stream.next_window()? {
///     let list = Ident.text().sep_by(Comma).between(OpenBracket, CloseBracket);
///     for parsed in window.items(list) {
///         seen.push(match parsed.into_result() {
///             Ok(names) => names.concat(),
///             Err(errors) => window.file().position(errors[0].span().start()).to_string(),
///         });
///     }
/// }
/// assert_eq!(seen, ["ab", "c", "3:4"]);
/// # Ok::<(), std::io::Error>(())
/// ```
#[derive(Debug)]
pub struct Stream<R, S: ?Sized = str> {
    name: String,
    buffer: Buffer<R>,
    /// Where the first pending byte is.
    position: Position,
    limit: usize,
    /// The part of the pending bytes that is a source, and whether what follows can never be.
    view: fn(&[u8]) -> (&S, bool),
    progress: Cell<Progress>,
    /// Whether the reader had finished when the last window was made.
    has_shown_all: bool,
}

/// The part of a [`Stream`] that has been read and not yet parsed. Spans count from its start.
#[derive(Debug)]
pub struct Window<'s, S: ?Sized = str> {
    pub(super) source: &'s S,
    pub(super) edge: Edge,
    pub(super) progress: &'s Cell<Progress>,
    file: SourceFile<'s>,
}

/// What comes after a window.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Edge {
    Unknown,
    End,
    NotUtf8,
}

/// How far a window has been parsed, and what the next one needs.
#[derive(Clone, Copy, Debug)]
pub(super) struct Progress {
    pub consumed: usize,
    pub need: Need,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Need {
    Nothing,
    MoreInput,
    /// An item was bad, and the rest of its line is to be dropped.
    NextLine,
}

const UNTOUCHED: Progress = Progress { consumed: 0, need: Need::MoreInput };

impl<R: Read> Stream<R> {
    /// A stream of UTF-8, under the name that reports give it. The reader needs no buffer.
    pub fn new(name: impl Into<String>, reader: R) -> Self {
        Stream::with_view(name.into(), reader, |bytes| match str::from_utf8(bytes) {
            Ok(text) => (text, false),
            Err(failure) => {
                let text = str::from_utf8(&bytes[..failure.valid_up_to()]).unwrap_or_default();
                (text, failure.error_len().is_some())
            }
        })
    }
}

impl<R: Read> Stream<R, [u8]> {
    /// A stream for a lexer over bytes.
    pub fn of_bytes(name: impl Into<String>, reader: R) -> Self {
        Stream::with_view(name.into(), reader, |bytes| (bytes, false))
    }
}

impl<R: Read, S: Source + ?Sized> Stream<R, S> {
    fn with_view(name: String, reader: R, view: fn(&[u8]) -> (&S, bool)) -> Self {
        Stream {
            name,
            buffer: Buffer::new(reader),
            position: Position::START,
            limit: DEFAULT_LIMIT,
            view,
            progress: Cell::new(UNTOUCHED),
            has_shown_all: false,
        }
    }

    /// Sets the most bytes to hold while an item, with the space around it, is still unfinished.
    #[must_use]
    pub fn limit(self, bytes: usize) -> Self {
        Stream { limit: bytes.min(MAX_SOURCE_LEN - CHUNK), ..self }
    }

    /// Drops the items that the last window gave, and reads on. `None` at the end of the stream.
    ///
    /// # Errors
    ///
    /// The reader's, or [`FileTooLarge`](io::ErrorKind::FileTooLarge) for an item over the limit.
    pub fn next_window(&mut self) -> io::Result<Option<Window<'_, S>>> {
        let Progress { consumed, need } = self.progress.get();
        self.advance(consumed);
        // If a read fails, the next call takes up from here.
        self.progress.set(Progress { consumed: 0, need });
        match need {
            Need::Nothing => {}
            Need::MoreInput if self.has_shown_all => return Ok(None),
            Need::MoreInput => self.read_more()?,
            Need::NextLine => self.skip_line()?,
        }
        self.progress.set(UNTOUCHED);
        self.has_shown_all = self.buffer.is_finished();

        let pending: &[u8] = self.buffer.pending();
        let (source, is_malformed) = (self.view)(pending);
        let is_whole = source.bytes().len() == pending.len();
        let edge = match self.has_shown_all {
            true if is_whole => Edge::End,
            false if !is_malformed => Edge::Unknown,
            _ => Edge::NotUtf8,
        };
        let file = SourceFile::new(&self.name, pending);
        let file = file.starting_at(self.buffer.offset(), self.position);
        Ok(Some(Window { source, edge, progress: &self.progress, file }))
    }

    fn read_more(&mut self) -> io::Result<()> {
        let pending: &[u8] = self.buffer.pending();
        if pending.len() > self.limit {
            let blank = pending.len() - pending.trim_ascii_start().len();
            let line = position_after(self.position, pending, blank).line;
            return Err(too_long("the item on line", line, self.limit));
        }
        let enough = match pending.len() {
            ..=SMALL_ITEM => 0,
            length => length.saturating_mul(2).min(self.limit),
        };
        while self.buffer.fill()? && self.buffer.pending().len() <= enough {}
        Ok(())
    }

    fn skip_line(&mut self) -> io::Result<()> {
        loop {
            let pending: &[u8] = self.buffer.pending();
            if let Some(next) = next_line(pending, 0) {
                self.advance(next);
                return Ok(());
            }
            self.advance(pending.len() - usize::from(pending.ends_with(b"\r")));
            if !self.buffer.fill()? {
                self.advance(self.buffer.pending().len());
                return Ok(());
            }
        }
    }

    fn advance(&mut self, count: usize) {
        self.position = position_after(self.position, self.buffer.pending(), count);
        self.buffer.consume(count);
    }
}

/// The position of `bytes[count]`, given that of `bytes[0]`.
fn position_after(start: Position, bytes: &[u8], count: usize) -> Position {
    // With the next byte in sight, a CR is not counted as a line of its own before its LF.
    let index = LineIndex::new(&bytes[..bytes.len().min(count + 1)]);
    match index.position(count, Columns::Chars) {
        Position { line: 1, column } => Position { column: start.column + column - 1, ..start },
        Position { line, column } => Position { line: start.line + line - 1, column },
    }
}

/// Where the line after `offset` starts, if its line break has arrived whole.
pub(super) fn next_line(bytes: &[u8], offset: usize) -> Option<usize> {
    let at = offset + memchr2(b'\n', b'\r', &bytes[offset..])?;
    match bytes[at..] {
        [b'\r'] => None,
        [b'\r', b'\n', ..] => Some(at + 2),
        _ => Some(at + 1),
    }
}

impl<'s, S: Source + ?Sized> Window<'s, S> {
    /// Lexes the window and gives each item that is known to be whole.
    ///
    /// An item is known to be whole once a token follows it, or the stream ends. After a bad one,
    /// parsing resumes on the next line. Items that you leave are in the next window again.
    pub fn items<T, O, P>(&self, item: P) -> Items<'s, T, P>
    where
        T: Lexable<'s, Extras: Clone + Default> + Elem<Source = S>,
        P: Parser<'s, T, O>,
    {
        self.items_with(T::Extras::default(), item)
    }

    /// Like [`items`](Window::items), with the `extras` that the lexer starts each window from.
    pub fn items_with<T, O, P>(&self, extras: T::Extras, item: P) -> Items<'s, T, P>
    where
        T: Lexable<'s, Extras: Clone> + Elem<Source = S>,
        P: Parser<'s, T, O>,
    {
        Items::new(self, extras, item)
    }

    /// The window for reports, which then give lines and columns in the whole stream.
    pub fn file(&self) -> &SourceFile<'s> {
        &self.file
    }
}
