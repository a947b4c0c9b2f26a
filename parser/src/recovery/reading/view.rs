//! A choice of items to put before the parser.

use std::ops::Range;

use super::stream::{Item, Splice, Stream};

/// The items of `head`, then those that a splice inserts, then those of `tail`.
pub(crate) struct View<'v> {
    pub stream: &'v Stream<'v>,
    /// What lies between two of these is finished items of a list.
    pub head: Vec<Range<usize>>,
    pub inserted: &'v [Item],
    pub tail: Range<usize>,
    /// Whether the input goes on after it, so that a failure at its end means nothing.
    pub is_cut_off: bool,
}

impl<'v> View<'v> {
    /// The items of `head` alone.
    pub fn of(stream: &'v Stream<'v>, head: Vec<Range<usize>>) -> View<'v> {
        let end: usize = head.last().map_or(0, |last| last.end);
        View { stream, head, inserted: &[], tail: end..end, is_cut_off: end < stream.len() }
    }

    pub fn all_before(stream: &'v Stream<'v>, end: usize) -> View<'v> {
        View::of(stream, std::iter::once(0..end).collect())
    }

    /// Goes on from the end of the head with `splice` made, up to the index `until`.
    pub fn spliced(self, splice: &'v Splice, until: usize) -> View<'v> {
        let tail: Range<usize> = splice.end()..until.clamp(splice.end(), self.stream.len());
        let is_cut_off: bool = tail.end < self.stream.len();
        View { inserted: &splice.inserted, tail, is_cut_off, ..self }
    }

    pub fn len(&self) -> usize {
        self.head.iter().map(Range::len).sum::<usize>() + self.inserted.len() + self.tail.len()
    }

    /// The index in the stream of the item at a position of the view. For an inserted one, that of
    /// the first that is removed, or else of the first that starts no earlier.
    pub fn index_of(&self, mut position: usize) -> usize {
        for range in &self.head {
            match position.checked_sub(range.len()) {
                Some(further) => position = further,
                None => return range.start + position,
            }
        }
        let start: usize = self.head.last().map_or(0, |last| last.end);
        match self.inserted.get(position) {
            Some(item) if item.is_made_up() => start,
            Some(item) => self.stream.index_at(item.span.start()).clamp(start, self.tail.start),
            None => (self.tail.start + position - self.inserted.len()).min(self.tail.end),
        }
    }

    /// The indices of the items from one position to another, with all that was cut between.
    pub fn indices_of(&self, positions: Range<usize>) -> Range<usize> {
        let start: usize = self.index_of(positions.start);
        start..if positions.is_empty() { start } else { self.index_of(positions.end - 1) + 1 }
    }
}
