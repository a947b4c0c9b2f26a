//! A text that takes changes, and its lines and columns as the protocol counts them.

use std::cell::OnceCell;
use std::ops::Range;

use serde_json::{Value, json};
use tandem_parser::Span;

const BYTE_ORDER_MARK: &str = "\u{FEFF}";

/// Finding a column reads a few times this many bytes at most, however long the line is.
const STRIDE: usize = 128;

/// What a column counts.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Encoding {
    Utf8,
    Utf16,
    Utf32,
}

impl Encoding {
    pub fn named(name: &str) -> Option<Encoding> {
        [Encoding::Utf8, Encoding::Utf16, Encoding::Utf32].into_iter().find(|it| it.name() == name)
    }

    pub fn name(self) -> &'static str {
        match self {
            Encoding::Utf8 => "utf-8",
            Encoding::Utf16 => "utf-16",
            Encoding::Utf32 => "utf-32",
        }
    }

    /// The units of the characters that start in `bytes`.
    fn count(self, bytes: &[u8]) -> usize {
        let starts = || bytes.iter().filter(|&&byte| !(0x80..0xC0).contains(&byte)).count();
        match self {
            Encoding::Utf8 => bytes.len(),
            _ if bytes.is_ascii() => bytes.len(),
            Encoding::Utf16 => starts() + bytes.iter().filter(|&&byte| byte >= 0xF0).count(),
            Encoding::Utf32 => starts(),
        }
    }
}

/// Both parts count from 0.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Position {
    pub line: usize,
    pub column: usize,
}

impl From<Position> for Value {
    fn from(position: Position) -> Value {
        json!({"line": position.line, "character": position.column})
    }
}

/// The bytes `start..old_end` became `start..new_end`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Change {
    pub start: usize,
    pub old_end: usize,
    pub new_end: usize,
}

impl Change {
    /// The least change that makes `new` of `old`.
    pub fn between(old: &str, new: &str) -> Change {
        let same = old.bytes().zip(new.bytes()).take_while(|(a, b)| a == b).count();
        let start: usize = old.floor_char_boundary(same);
        let tails = old[start..].bytes().rev().zip(new[start..].bytes().rev());
        let old_end = old.ceil_char_boundary(old.len() - tails.take_while(|(a, b)| a == b).count());
        Change { start, old_end, new_end: new.len() - (old.len() - old_end) }
    }

    /// The one change that does both.
    pub fn then(self, next: Change) -> Change {
        let end: usize = self.new_end.max(next.old_end);
        Change {
            start: self.start.min(next.start),
            old_end: self.old_end + (end - self.new_end),
            new_end: next.new_end + (end - next.old_end),
        }
    }

    /// Where a span lies afterwards, unless the change touches it.
    pub fn carry(self, span: Span) -> Option<Span> {
        let shifted = |offset: usize| offset - self.old_end + self.new_end;
        match span {
            _ if span.end() < self.start => Some(span),
            _ if span.start() > self.old_end => {
                Some(Span::new(shifted(span.start()), shifted(span.end())))
            }
            _ => None,
        }
    }
}

/// The client's text. A byte-order mark counts in positions, but is no part of the
/// [source](Text::source), in which all offsets lie.
pub struct Text {
    whole: String,
    /// Where each line starts in `whole`.
    line_starts: Vec<u32>,
    encoding: Encoding,
    /// The units before each multiple of `STRIDE`. Only a long line needs them.
    units_before: OnceCell<Vec<u32>>,
}

impl Text {
    pub fn new(whole: String, encoding: Encoding) -> Text {
        let later = line_starts(whole.as_bytes(), 0..whole.len());
        let line_starts: Vec<u32> = std::iter::once(0).chain(later).collect();
        Text { whole, line_starts, encoding, units_before: OnceCell::new() }
    }

    /// What the grammar reads.
    pub fn source(&self) -> &str {
        &self.whole[self.base()..]
    }

    pub fn encoding(&self) -> Encoding {
        self.encoding
    }

    fn base(&self) -> usize {
        if self.whole.starts_with(BYTE_ORDER_MARK) { BYTE_ORDER_MARK.len() } else { 0 }
    }

    /// Writes `new` over a range, or over all. Gives the change to the source.
    pub fn replace(&mut self, range: Option<[Position; 2]>, new: &str) -> Change {
        let (old_base, old_length) = (self.base(), self.source().len());
        let (change, new): (Change, &str) = match range.map(|it| it.map(|at| self.locate(at))) {
            Some([from, to]) => {
                let start: usize = from.min(to);
                (Change { start, old_end: from.max(to), new_end: start + new.len() }, new)
            }
            None => {
                let change = Change::between(&self.whole, new);
                (change, &new[change.start..change.new_end])
            }
        };
        self.whole.replace_range(change.start..change.old_end, new);
        self.move_lines(change);
        self.units_before.take();

        let Change { start, old_end, new_end } = change;
        match self.base() {
            base if base == old_base && base <= start => {
                Change { start: start - base, old_end: old_end - base, new_end: new_end - base }
            }
            _ => Change { start: 0, old_end: old_length, new_end: self.source().len() },
        }
    }

    fn move_lines(&mut self, Change { start, old_end, new_end }: Change) {
        // The byte before the change is read again, since a CR there may gain or lose its LF.
        let from: usize = start.saturating_sub(1);
        let first: usize = self.line_starts.partition_point(|&it| it as usize <= from);
        let after: usize = self.line_starts.partition_point(|&it| it as usize <= old_end);
        let shift: u32 = (new_end as u32).wrapping_sub(old_end as u32);
        self.line_starts[after..].iter_mut().for_each(|it| *it = it.wrapping_add(shift));
        self.line_starts.splice(first..after, line_starts(self.whole.as_bytes(), from..new_end));
    }

    /// The offset of a position. One past the end of its line, or of the text, stands for that end,
    /// and one inside a character for its start.
    pub fn offset(&self, position: Position) -> usize {
        self.locate(position).saturating_sub(self.base())
    }

    fn locate(&self, Position { line, column }: Position) -> usize {
        let line: Range<usize> = self.whole_line(line);
        let (mut low, mut high) = (line.start, line.end);
        while low < high {
            let middle: usize = (low + high).div_ceil(2);
            if self.units(line.start..middle) <= column { low = middle } else { high = middle - 1 }
        }
        self.whole.floor_char_boundary(low)
    }

    /// The position of an offset. A user's check may give any, so none is refused.
    pub fn position(&self, offset: usize) -> Position {
        let line: usize = self.line_of(offset);
        let Range { start, end } = self.whole_line(line);
        let offset: usize = self.whole.floor_char_boundary(offset.saturating_add(self.base()));
        Position { line, column: self.units(start..offset.min(end)) }
    }

    pub fn range(&self, span: Span) -> Value {
        let [start, end] = [span.start(), span.end()].map(|it| Value::from(self.position(it)));
        Value::from_iter([("start", start), ("end", end)])
    }

    pub fn span(&self, [from, to]: [Position; 2]) -> Span {
        Span::empty(self.offset(from)).join(Span::empty(self.offset(to)))
    }

    pub fn line_of(&self, offset: usize) -> usize {
        let offset: usize = offset.saturating_add(self.base());
        self.line_starts.partition_point(|&it| it as usize <= offset) - 1
    }

    /// A line without its end.
    pub fn line(&self, line: usize) -> Span {
        let Range { start, end } = self.whole_line(line);
        Span::new(start.saturating_sub(self.base()), end - self.base())
    }

    /// Where the first thing on a line is, and the width of the space before it.
    pub fn indentation(&self, line: usize) -> (usize, usize) {
        let span: Span = self.line(line);
        let space = self.source()[span.range()].bytes().take_while(|it| b" \t".contains(it));
        space.fold((span.start(), 0), |(offset, width), byte| {
            (offset + 1, if byte == b'\t' { width / 8 * 8 + 8 } else { width + 1 })
        })
    }

    /// Text from the server, with the line end that the client's first line has.
    pub fn with_line_ends(&self, text: &str) -> String {
        let Some(&second) = self.line_starts.get(1) else { return text.to_owned() };
        let end: &str = &self.whole[self.whole_line(0).end..second as usize];
        text.replace("\r\n", "\n").replace('\n', end)
    }

    fn whole_line(&self, line: usize) -> Range<usize> {
        let start: usize = self.line_starts.get(line).map_or(self.whole.len(), |&it| it as usize);
        match self.line_starts.get(line.saturating_add(1)).map(|&it| it as usize) {
            Some(next) if self.whole[..next].ends_with("\r\n") => start..next - 2,
            Some(next) => start..next - 1,
            None => start..self.whole.len(),
        }
    }

    fn units(&self, range: Range<usize>) -> usize {
        let bytes: &[u8] = self.whole.as_bytes();
        if range.len() <= 2 * STRIDE || self.encoding == Encoding::Utf8 {
            return self.encoding.count(&bytes[range]);
        }
        let table: &[u32] = self.units_before.get_or_init(|| {
            let sums = bytes.chunks(STRIDE).scan(0, |sum: &mut u32, chunk| {
                *sum += self.encoding.count(chunk) as u32;
                Some(*sum)
            });
            std::iter::once(0).chain(sums).collect()
        });
        let before = |offset: usize| {
            let rest: &[u8] = &bytes[offset - offset % STRIDE..offset];
            table[offset / STRIDE] as usize + self.encoding.count(rest)
        };
        before(range.end) - before(range.start)
    }
}

/// The offset after each line end whose last byte lies in `range`.
fn line_starts(bytes: &[u8], range: Range<usize>) -> impl Iterator<Item = u32> {
    let from: usize = range.start;
    let ends = memchr::memchr2_iter(b'\n', b'\r', &bytes[range]).map(move |at| from + at);
    ends.filter(|&at| !bytes[at..].starts_with(b"\r\n")).map(|at| at as u32 + 1)
}

#[cfg(test)]
mod tests;
