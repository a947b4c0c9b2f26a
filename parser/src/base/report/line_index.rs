//! Between byte offsets and lines and columns.

use std::borrow::Cow;
use std::fmt;
use std::ops::Range;

use super::text::{Unit, byte_len, floor, line_starts, units};

/// Bytes between two marks. A lookup reads no more than this, however long the line is.
const STRIDE: usize = 1024;

/// A line and a column, both counted from 1.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Position {
    /// The line. LF, CRLF and CR each end one.
    pub line: u64,
    /// The column, in the [`Columns`] asked for.
    pub column: u64,
}

impl Position {
    /// Where a file starts.
    pub const START: Position = Position { line: 1, column: 1 };
}

impl fmt::Display for Position {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}:{}", self.line, self.column)
    }
}

/// What a column counts. A tab, and a byte that is not UTF-8, is one of each.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Columns {
    /// Bytes.
    Bytes,
    /// Characters, as diagnostics do.
    Chars,
    /// UTF-16 code units, as language servers do.
    Utf16,
}

impl Columns {
    fn width(self, unit: Unit) -> usize {
        match self {
            Columns::Bytes => byte_len(unit),
            Columns::Chars => 1,
            Columns::Utf16 => unit.map_or(1, char::len_utf16),
        }
    }

    fn count(self, bytes: &[u8]) -> usize {
        if self == Columns::Bytes || bytes.is_ascii() {
            return bytes.len();
        }
        units(bytes).map(|unit| self.width(unit)).sum()
    }
}

/// Converts between the offsets of a source and its lines and columns.
///
/// Making it reads the source once. It takes 4% of the source's size, whatever the lines are like.
///
/// ```
/// use tandem_parser::report::{Columns, LineIndex, Position};
///
/// let index = LineIndex::new("one\r\n🦀 two");
/// assert_eq!(index.position(10, Columns::Chars), Position { line: 2, column: 3 });
/// assert_eq!(index.offset(Position { line: 2, column: 4 }, Columns::Utf16), Some(10));
/// ```
#[derive(Clone)]
pub struct LineIndex<'s> {
    source: &'s [u8],
    /// Mark `n` lies at the [`floor`] of `n * STRIDE`.
    marks: Cow<'s, [Mark]>,
}

/// All that is known of one offset, counted from 0.
#[derive(Clone, Copy, Default)]
pub(super) struct Mark {
    offset: usize,
    line: usize,
    line_start: usize,
    chars: usize,
    utf16: usize,
}

impl Mark {
    pub(super) fn all(source: &[u8]) -> Vec<Mark> {
        let mut mark = Mark::default();
        let marks = (0..=source.len() / STRIDE).map(|index| {
            mark = mark.advanced(source, floor(source, index * STRIDE));
            mark
        });
        marks.collect()
    }

    fn advanced(mut self, source: &[u8], offset: usize) -> Mark {
        let from = self.offset;
        for start in line_starts(&source[from..offset]) {
            self = Mark { line: self.line + 1, line_start: from + start, ..Mark::default() };
        }
        let in_line = &source[from.max(self.line_start)..offset];
        self.chars += Columns::Chars.count(in_line);
        self.utf16 += Columns::Utf16.count(in_line);
        Mark { offset, ..self }
    }

    fn position(&self, columns: Columns) -> Position {
        let column = match columns {
            Columns::Bytes => self.offset - self.line_start,
            Columns::Chars => self.chars,
            Columns::Utf16 => self.utf16,
        };
        Position { line: self.line as u64 + 1, column: column as u64 + 1 }
    }
}

impl<'s> LineIndex<'s> {
    /// The index of a `str`, or of bytes that need not be UTF-8.
    pub fn new(source: &'s (impl AsRef<[u8]> + ?Sized)) -> LineIndex<'s> {
        let source: &[u8] = source.as_ref();
        LineIndex { source, marks: Cow::Owned(Mark::all(source)) }
    }

    pub(super) fn with_marks(source: &'s [u8], marks: &'s [Mark]) -> LineIndex<'s> {
        LineIndex { source, marks: Cow::Borrowed(marks) }
    }

    /// The position of the character that `offset` is in, or of the end if it lies beyond.
    pub fn position(&self, offset: usize, columns: Columns) -> Position {
        let offset = floor(self.source, offset);
        self.marks[offset / STRIDE].advanced(self.source, offset).position(columns)
    }

    /// The offset of the character at a position, if there is such a line.
    ///
    /// A column past the end of its line stands for that end, as language servers expect.
    pub fn offset(&self, position: Position, columns: Columns) -> Option<usize> {
        let line = self.line_range(position.line)?;
        let after = self.marks.partition_point(|mark| mark.position(columns) <= position);
        let (mut offset, mut column) = match self.marks[..after].last() {
            Some(mark) if mark.offset > line.start => (mark.offset, mark.position(columns).column),
            _ => (line.start, 1),
        };
        let limit = floor(self.source, offset + 2 * STRIDE).min(line.end);
        for unit in units(&self.source[offset..limit]) {
            column += columns.width(unit) as u64;
            if column > position.column {
                break;
            }
            offset += byte_len(unit);
        }
        Some(offset)
    }

    /// The bytes of a line, without its line end. After a final line end comes an empty line.
    pub fn line_range(&self, line: u64) -> Option<Range<usize>> {
        let index = usize::try_from(line.checked_sub(1)?).ok()?;
        let start = self.line_start(index)?;
        let next = self.line_start(index + 1);
        Some(start..next.map_or(self.source.len(), |next| floor(self.source, next - 1)))
    }

    fn line_start(&self, index: usize) -> Option<usize> {
        let earlier = self.marks.partition_point(|mark| mark.line < index);
        let Some(mark) = self.marks[..earlier].last() else { return Some(0) };
        let start = line_starts(&self.source[mark.offset..]).nth(index - mark.line - 1)?;
        Some(mark.offset + start)
    }
}

impl fmt::Debug for LineIndex<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("LineIndex").field("len", &self.source.len()).finish_non_exhaustive()
    }
}
