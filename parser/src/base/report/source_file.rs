//! A source with a name.

use std::fmt;
use std::sync::OnceLock;

use super::line_index::Mark;
use super::{Columns, LineIndex, Position, Report};
use crate::base::error::Error;

/// A named source, or a piece of one, that [`Report`]s show.
///
/// Making one costs nothing: its lines are indexed once, when first needed.
#[derive(Clone)]
pub struct SourceFile<'s> {
    name: &'s str,
    source: &'s [u8],
    start_offset: u64,
    start: Position,
    /// Not a `LineIndex`, whose lifetime in a cell would make this type invariant.
    marks: OnceLock<Vec<Mark>>,
}

impl<'s> SourceFile<'s> {
    /// A `str`, or bytes that need not be UTF-8, under the name that reports give it.
    pub fn new(name: &'s str, source: &'s (impl AsRef<[u8]> + ?Sized)) -> SourceFile<'s> {
        let (source, marks) = (source.as_ref(), OnceLock::new());
        SourceFile { name, source, start_offset: 0, start: Position::START, marks }
    }

    /// Says where in a longer stream this piece starts. Spans stay relative to the piece.
    ///
    /// ```
    /// use tandem_parser::report::{Position, SourceFile};
    ///
    /// let piece = SourceFile::new("log", "a b").starting_at(900, Position { line: 70, column: 1 });
    /// assert_eq!(piece.position(2).to_string(), "70:3");
    /// ```
    #[must_use]
    pub fn starting_at(mut self, offset: u64, position: Position) -> Self {
        self.start_offset = offset;
        self.start = Position { line: position.line.max(1), column: position.column.max(1) };
        self
    }

    /// The name, as given.
    pub fn name(&self) -> &'s str {
        self.name
    }

    /// The source.
    pub fn source(&self) -> &'s [u8] {
        self.source
    }

    /// The offset of this piece in its stream; 0 for a whole file.
    pub fn start_offset(&self) -> u64 {
        self.start_offset
    }

    /// The position that reports give an offset: in characters, from the start of the stream.
    pub fn position(&self, offset: usize) -> Position {
        self.in_stream(self.index().position(offset, Columns::Chars))
    }

    /// The plain [`Report`] of each error, with empty lines between them.
    pub fn render(&self, errors: &[Error]) -> String {
        let reports = errors.iter().map(|error| Report::new(error, self).to_string());
        reports.collect::<Vec<String>>().join("\n")
    }

    pub(super) fn in_stream(&self, Position { line, column }: Position) -> Position {
        let indent = if line == 1 { self.start.column - 1 } else { 0 };
        Position {
            line: line.saturating_add(self.start.line - 1),
            column: column.saturating_add(indent),
        }
    }

    pub(super) fn index(&self) -> LineIndex<'_> {
        LineIndex::with_marks(self.source, self.marks.get_or_init(|| Mark::all(self.source)))
    }
}

impl fmt::Debug for SourceFile<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut file = f.debug_struct("SourceFile");
        file.field("name", &self.name).field("start", &self.start).finish_non_exhaustive()
    }
}
