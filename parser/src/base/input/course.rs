//! What a lexer noted on its way, so that it can be started again in the middle of a source.

use std::ops::Range;

use crate::base::span::Span;

/// Where a lexer depended on more than the line at hand.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[doc(hidden)]
pub struct Course {
    /// Whether the tables are complete. If not, any token may depend on any text.
    pub is_known: bool,
    /// The stretches inside which its state was not the first: in a mode, a block or a bracket.
    /// They are in order, and at most touch.
    pub nested: Vec<Span>,
    /// The start of each token that depends on text after the end of its line, in order.
    pub far: Vec<usize>,
    /// The kinds of a layout's newline, indent and dedent.
    pub layout: Option<[usize; 3]>,
}

impl Course {
    pub(super) const UNKNOWN: Course =
        Course { is_known: false, nested: Vec::new(), far: Vec::new(), layout: None };

    /// Adds a nested stretch, which must not lie wholly before one that is there.
    pub fn nest(&mut self, mut span: Span) {
        while let Some(inner) = self.nested.pop_if(|last| last.end() > span.start()) {
            span = span.join(inner);
        }
        self.nested.push(span);
    }

    /// The nested stretch that has `offset` strictly inside it.
    pub(super) fn around(&self, offset: usize) -> Option<Span> {
        let next: usize = self.nested.partition_point(|span| span.end() <= offset);
        self.nested.get(next).copied().filter(|span| span.start() < offset)
    }

    pub(super) fn first_far_from(&self, offset: usize) -> Option<usize> {
        self.far.get(self.far.partition_point(|&start| start < offset)).copied()
    }

    /// Replaces the notes on `old` by those on the first `length` bytes of a window that starts
    /// where `old` does, and moves the later ones along.
    pub(super) fn splice(&mut self, old: Range<usize>, window: &Course, length: usize) {
        let placed = |offset: usize| old.start + offset;
        let moved = |offset: usize| offset - old.end + old.start + length;
        let span =
            |span: &Span, to: &dyn Fn(usize) -> usize| Span::new(to(span.start()), to(span.end()));
        let later = self.nested.split_off(self.nested.partition_point(|it| it.start() < old.end));
        self.nested.truncate(self.nested.partition_point(|it| it.start() < old.start));
        let inside = window.nested.iter().take_while(|it| it.start() < length);
        self.nested.extend(inside.map(|it| span(it, &placed)));
        self.nested.extend(later.iter().map(|it| span(it, &moved)));

        let later = self.far.split_off(self.far.partition_point(|&it| it < old.end));
        self.far.truncate(self.far.partition_point(|&it| it < old.start));
        self.far.extend(window.far.iter().take_while(|&&it| it < length).map(|&it| placed(it)));
        self.far.extend(later.into_iter().map(moved));
    }
}
