//! What an edit to the text does to the tokens.

use std::ops::Range;

use super::scene::Scene;
use crate::base::error::Edit;
use crate::base::span::Span;
use crate::recovery::reading::stream::{Item, Origin, Splice, Stream};
use crate::recovery::reading::subject::Lexed;

/// The edits to the text that are made so far, each with the offset to which it changed tokens.
#[derive(Default)]
pub(crate) struct Rewriting {
    made: Vec<(Edit, usize)>,
    /// Where the latest repair of any sort ends. Lexing again cannot go back over it.
    pub floor: usize,
}

impl Rewriting {
    /// What `edit` does to the stream, as seen up to `reach` bytes after it.
    pub fn splice(
        &self,
        scene: &mut Scene<'_, '_>,
        edit: &Edit,
        reach: usize,
    ) -> Option<(Splice, Lexed)> {
        // An edit matters for as long as its own effect, or that of a later one that it bears on.
        let mut from: usize = edit.span.start();
        let bears = |(made, end): &&(Edit, usize)| {
            *end >= from && {
                from = made.span.start();
                true
            }
        };
        let earlier: Vec<&(Edit, usize)> = self.made.iter().rev().take_while(bears).collect();
        let until: usize = earlier.iter().map(|it| it.1).max().unwrap_or(0);
        let edits: Vec<Edit> =
            earlier.iter().rev().map(|it| it.0.clone()).chain([edit.clone()]).collect();
        if edit.span.start() < self.floor {
            return None;
        }
        let mut lexed: Lexed = scene.reader.subject.lex_again(&edits, until, reach)?;

        let stream: &Stream<'_> = &scene.reader.stream;
        let mut start: usize =
            place_of(stream, lexed.tokens.start.wrapping_sub(1), lexed.covers.start(), 1);
        if lexed.covers.start() < self.floor {
            // The two agree again from the first token with text after the floor.
            let is_after = |item: &Item| item.span.start() >= self.floor && !item.span.is_empty();
            start = (stream.index_at(self.floor)..stream.len())
                .find(|&it| is_after(&stream.item(it)))?;
            let offset: usize = stream.span(start).start().min(edit.span.start());
            let is_new = |item: &Item| {
                item.span.start() >= offset && (is_after(item) || item.origin == Origin::Mended)
            };
            lexed.items.drain(..lexed.items.iter().position(is_new)?);
            lexed.mended.retain(|it| it.start() >= offset);
            lexed.trivia.retain(|it| it.span.start() >= self.floor);
            lexed.covers = Span::new(self.floor, lexed.covers.end().max(self.floor));
        }
        let end: usize = match lexed.has_rejoined {
            true => place_of(stream, lexed.tokens.end, lexed.covers.end(), 0),
            false => stream.index_at(lexed.items.last()?.span.end()),
        };
        let (mut old, mut new): (Range<usize>, &[Item]) = (start..end.max(start), &lexed.items);
        let is_same = |index: usize, item: &Item| {
            stream.symbol(index) == item.symbol
                && stream.span(index) == item.span
                && !item.is_made_up()
        };
        while let [first, rest @ ..] = new
            && !old.is_empty()
            && old.start < scene.failure.index
            && is_same(old.start, first)
        {
            (old.start, new) = (old.start + 1, rest);
        }
        while let [rest @ .., last] = new
            && !old.is_empty()
            && lexed.has_rejoined
            && is_same(old.end - 1, last)
        {
            (old.end, new) = (old.end - 1, rest);
        }
        let splice = Splice { index: old.start, removed: old.len(), inserted: new.into() };
        (splice.index <= scene.failure.index).then_some((splice, lexed))
    }

    pub fn note(&mut self, edit: Edit, lexed: &Lexed) {
        self.made.push((edit, lexed.covers.end()));
    }
}

/// The index of the input's token of that number, which lies at `offset`, plus `step`.
fn place_of(stream: &Stream<'_>, number: usize, offset: usize, step: usize) -> usize {
    let first: usize = stream.index_at(offset);
    let here =
        (first.saturating_sub(1)..stream.len()).take_while(|&it| stream.span(it).start() <= offset);
    let mut here = here.filter(|&it| stream.item(it).origin == Origin::Token(number as u32));
    match here.next() {
        Some(index) => index + step,
        None if step == 0 && offset >= stream.end_before(stream.len()) => stream.len(),
        None => first,
    }
}
