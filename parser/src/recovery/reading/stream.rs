//! The tokens as recovery reads and changes them, with no type of element.
//!
//! An *index* here counts tokens and stretches of invalid text alike.

use std::ops::Range;

use smallvec::SmallVec;

use crate::base::span::Span;
use crate::machine::program::Program;
use crate::machine::recogniser::{Next, Space};
use crate::machine::symbols::{END, INVALID, Symbol};

const TAB_WIDTH: u32 = 8;
/// Of a long line, this many bytes on each side of a place are looked at.
pub(crate) const LONGEST_LINE: usize = 200;

/// A token, or a stretch of invalid text.
#[derive(Clone, Copy)]
pub(crate) struct Item {
    pub symbol: Symbol,
    pub span: Span,
    pub origin: Origin,
    /// What a repair put before it, in place of the source's space.
    pub space: Option<Space>,
}

/// The numbers count through the input's own entries, and on through those of lexing again.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Origin {
    Token(u32),
    Invalid(u32),
    MadeUp,
    /// Made up in place of a token that an edit to the text falls in.
    Mended,
}

impl Item {
    pub fn new(symbol: Symbol, span: Span, origin: Origin) -> Item {
        Item { symbol, span, origin, space: None }
    }

    pub fn is_made_up(&self) -> bool {
        matches!(self.origin, Origin::MadeUp | Origin::Mended)
    }
}

/// At `index`, drop `removed` items and put in `inserted`.
#[derive(Clone, Default)]
pub(crate) struct Splice {
    pub index: usize,
    pub removed: usize,
    pub inserted: SmallVec<[Item; 1]>,
}

impl Splice {
    /// The index of the first item that is kept after it.
    pub fn end(&self) -> usize {
        self.index + self.removed
    }
}

/// An item in a third of its size.
#[derive(Clone, Copy, Default)]
struct Entry {
    symbol: Symbol,
    /// The number of a token of the input; after those, of an item of `others`.
    number: u32,
}

pub(crate) struct Stream<'a> {
    pub source: &'a [u8],
    pub program: &'a Program,
    spans: &'a [Span],
    others: Vec<Item>,
    entries: Vec<Entry>,
    /// Unused entries. They lie at the latest splice, so the next one moves few others.
    gap: Range<usize>,
}

impl<'a> Stream<'a> {
    /// An empty stream, for tokens with these spans.
    pub fn new(source: &'a [u8], program: &'a Program, spans: &'a [Span]) -> Stream<'a> {
        let entries: Vec<Entry> = Vec::with_capacity(spans.len() + spans.len() / 16 + 64);
        Stream { source, program, spans, others: Vec::new(), entries, gap: 0..0 }
    }

    /// Adds tokens of the input, whose numbers start at `first`.
    #[inline]
    pub fn extend(&mut self, first: usize, symbols: impl Iterator<Item = Symbol>) {
        let entry = |(at, symbol): (usize, Symbol)| Entry { symbol, number: (first + at) as u32 };
        self.entries.extend(symbols.enumerate().map(entry));
    }

    pub fn push_invalid(&mut self, number: usize, span: Span) {
        let entry = self.entry_for(Item::new(INVALID, span, Origin::Invalid(number as u32)));
        self.entries.push(entry);
    }

    fn entry_for(&mut self, item: Item) -> Entry {
        let number: usize = match (item.origin, item.space) {
            (Origin::Token(number), None) if (number as usize) < self.spans.len() => {
                number as usize
            }
            _ => {
                self.others.push(item);
                self.spans.len() + self.others.len() - 1
            }
        };
        Entry { symbol: item.symbol, number: number as u32 }
    }

    pub fn apply(&mut self, splice: &Splice) {
        let Range { start, end } = self.gap;
        match splice.index.checked_sub(start) {
            _ if start == end => {}
            Some(distance) => self.entries.copy_within(end..end + distance, start),
            None => self.entries.copy_within(splice.index..start, splice.index + end - start),
        }
        self.gap = splice.index..splice.end() + end - start;
        if self.gap.len() < splice.inserted.len() {
            let more: usize = splice.inserted.len() + self.entries.len() / 32;
            let at: usize = self.gap.end;
            self.entries.splice(at..at, std::iter::repeat_n(Entry::default(), more));
            self.gap.end += more;
        }
        for &item in &splice.inserted {
            self.entries[self.gap.start] = self.entry_for(item);
            self.gap.start += 1;
        }
    }

    #[inline]
    pub fn len(&self) -> usize {
        self.entries.len() - self.gap.len()
    }

    #[inline]
    fn entry(&self, index: usize) -> Option<Entry> {
        let skip: usize = if index < self.gap.start { 0 } else { self.gap.end - self.gap.start };
        self.entries.get(index.saturating_add(skip)).copied()
    }

    #[inline]
    pub fn symbol(&self, index: usize) -> Symbol {
        self.entry(index).map_or(END, |entry| entry.symbol)
    }

    /// Past the last, the end of the input.
    #[inline]
    pub fn item(&self, index: usize) -> Item {
        let Some(Entry { symbol, number }) = self.entry(index) else { return self.end() };
        match self.spans.get(number as usize) {
            Some(&span) => Item::new(symbol, span, Origin::Token(number)),
            None => self.others[number as usize - self.spans.len()],
        }
    }

    #[cold]
    fn end(&self) -> Item {
        let offset: usize = self.len().checked_sub(1).map_or(0, |last| self.span(last).end());
        Item::new(END, Span::empty(offset), Origin::Token(u32::MAX))
    }

    /// How many items from `index` on are neighbours in the input too, up to `most`.
    pub fn unchanged_from(&self, index: usize, most: usize) -> usize {
        let (skip, end) = match index < self.gap.start {
            true => (0, self.gap.start),
            false => (self.gap.len(), self.entries.len()),
        };
        let entries: &[Entry] = &self.entries[index + skip..end.min(index + skip + most)];
        let numbers = entries.first().map_or(0, |first| first.number)..self.spans.len() as u32;
        entries.iter().zip(numbers).take_while(|(entry, number)| entry.number == *number).count()
    }

    #[inline]
    pub fn span(&self, index: usize) -> Span {
        self.item(index).span
    }

    pub fn text(&self, index: usize) -> &'a [u8] {
        self.part(self.span(index))
    }

    pub fn part(&self, span: Span) -> &'a [u8] {
        self.source.get(span.range()).unwrap_or_default()
    }

    /// Where the item before `index` ends.
    pub fn end_before(&self, index: usize) -> usize {
        index.checked_sub(1).map_or(0, |last| self.span(last).end())
    }

    /// The index of the first item that starts at `offset` or after it.
    pub fn index_at(&self, offset: usize) -> usize {
        let (mut low, mut high): (usize, usize) = (0, self.len());
        while low < high {
            let middle: usize = low.midpoint(high);
            if self.span(middle).start() < offset { low = middle + 1 } else { high = middle }
        }
        low
    }

    /// The item at `index` as the machine sees it.
    #[inline]
    pub fn next(&self, index: usize) -> Next {
        if !self.program.has_gaps {
            return Next { symbol: self.symbol(index), space: Space::Any };
        }
        self.next_after(index.checked_sub(1).map(|last| self.item(last)), self.item(index))
    }

    /// `item` as the machine sees it after `last`.
    pub fn next_after(&self, last: Option<Item>, item: Item) -> Next {
        let space: Space = match item.space {
            _ if !self.program.has_gaps => Space::Any,
            _ if item.symbol == END => Space::LineBreak,
            _ if item.is_made_up() || last.is_some_and(|it| it.is_made_up()) => Space::Any,
            Some(space) => space,
            None => Space::between(self.between(last.map_or(0, |it| it.span.end()), item.span)),
        };
        Next { symbol: item.symbol, space }
    }

    fn between(&self, from: usize, next: Span) -> &'a [u8] {
        self.source.get(from..next.start()).unwrap_or_default()
    }

    pub fn starts_line(&self, index: usize) -> bool {
        self.indentation(index).is_some()
    }

    /// The width of the blanks that start the line, if the item at `index` is the first on it.
    pub fn indentation(&self, index: usize) -> Option<u32> {
        let item: Item = self.item(index);
        // A made-up token may stand at the start of a line, which remains that of the real one.
        let real = (0..index).rev().map(|it| self.item(it)).find(|it| !it.is_made_up());
        self.indentation_after(real.map(|it| it.span.end()), item)
    }

    /// The same for an item that follows real text up to `end`.
    #[inline]
    pub fn indentation_after(&self, end: Option<usize>, item: Item) -> Option<u32> {
        if item.is_made_up() || item.symbol == END {
            return None;
        }
        let gap: &[u8] = self.between(end.unwrap_or(0), item.span);
        let line: &[u8] = match gap.iter().rposition(is_line_break) {
            Some(line_break) => &gap[line_break + 1..],
            None if end.is_none() => gap,
            None => return None,
        };
        Some(width(blanks(line)))
    }
}

/// How many columns the start of a line takes.
#[inline]
pub(crate) fn width(text: &[u8]) -> u32 {
    text.iter().fold(0, |width, &byte| {
        width + if byte == b'\t' { TAB_WIDTH - width % TAB_WIDTH } else { 1 }
    })
}

pub(crate) fn is_line_break(byte: &u8) -> bool {
    matches!(byte, b'\n' | b'\r')
}

/// The spaces and tabs that start `line`.
pub(crate) fn blanks(line: &[u8]) -> &[u8] {
    &line[..line.iter().take_while(|byte| matches!(byte, b' ' | b'\t')).count()]
}

/// The offsets of the line around `offset`, or of the part of a long line that is near it.
pub(crate) fn line_around(source: &[u8], offset: usize) -> Range<usize> {
    let offset: usize = offset.min(source.len());
    let before =
        source[..offset].iter().rev().take(LONGEST_LINE).take_while(|it| !is_line_break(it));
    let after = source[offset..].iter().take(LONGEST_LINE).take_while(|it| !is_line_break(it));
    offset - before.count()..offset + after.count()
}
