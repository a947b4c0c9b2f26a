//! Bringing a buffer up to date after an edit of its text.

use std::ops::Range;

use super::window::{Change, Demand, Difference, difference};
use crate::base::input::elem::{Elem, Source};
use crate::base::input::tokens::{Invalid, Tokens};
use crate::base::input::view::Input;
use crate::base::span::Span;

/// Which tokens an [edit](Tokens::edit) replaced.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct TokenEdit {
    /// The indices that the replaced tokens had.
    pub old: Range<usize>,
    /// The indices of those that took their place.
    pub new: Range<usize>,
    /// From the end of the token before those to the start of the one after, in the new text.
    /// Tokens, comments and invalid text outside it have at most moved.
    pub text: Span,
}

impl<'s, E: Elem> Tokens<'s, E> {
    /// The same tokens over another source, at no cost: before an [`edit`](Tokens::edit), or to
    /// keep them beside a text that you own, with `""` as their source meanwhile.
    pub fn with_source<'n>(self, source: &'n E::Source) -> Tokens<'n, E> {
        let Tokens { elements, spans, aside, lexer, .. } = self;
        Tokens { source, elements, spans, aside, lexer }
    }

    /// Makes the tokens those of the source, which differs from the text that they were lexed from
    /// in that `inserted` bytes stand where `replaced` was. Only the surroundings are lexed again.
    ///
    /// It gives `None` and changes nothing if the buffer [carries no lexer](Tokens::from_lexer),
    /// if its tokens borrow the text, or if the source is too short to hold the edit.
    pub fn edit(&mut self, replaced: Span, inserted: usize) -> Option<TokenEdit> {
        let (before, rest) = self.source.bytes().split_at_checked(replaced.start())?;
        let (inserted, after) = rest.split_at_checked(inserted).filter(|_| !E::BORROWS)?;
        let change = Change { before, removed: replaced.len(), inserted, after };
        let found: Difference<E> = difference(Input::from(&*self), &change, Demand::Exact)?;
        let Difference { old, covers, lexed, .. } = found;

        let moved = |offset: usize| (offset + inserted.len()).wrapping_sub(replaced.len());
        let shift = |span: &mut Span| *span = Span::new(moved(span.start()), moved(span.end()));
        let new: Range<usize> = old.start..old.start + found.spans.len();
        self.spans[old.end..].iter_mut().for_each(shift);
        self.spans.splice(old.clone(), found.spans);
        self.elements.splice(old.clone(), found.elements);

        let trivia = &mut self.aside.trivia;
        let [from, to] = [covers.start(), covers.end()]
            .map(|offset| trivia.partition_point(|it| it.span.start() < offset));
        trivia[to..].iter_mut().for_each(|it| shift(&mut it.span));
        trivia.splice(from..to, found.trivia);

        let invalid = &mut self.aside.invalid;
        let [from, to] =
            [old.start, old.end + 1].map(|index| invalid.partition_point(|it| it.before < index));
        for entry in &mut invalid[to..] {
            entry.before = entry.before - old.end + new.end;
            let mut span: Span = entry.span;
            shift(&mut span);
            entry.move_to(span);
        }
        let placed = |entry: Invalid| Invalid { before: old.start + entry.before, ..entry };
        invalid.splice(from..to, found.invalid.into_iter().map(placed));

        self.aside.course.splice(lexed.clone(), &found.course, moved(lexed.end) - lexed.start);
        if let Some(lexer) = &mut self.lexer {
            lexer.count = self.elements.len();
        }
        Some(TokenEdit { old, new, text: Span::new(covers.start(), moved(covers.end())) })
    }
}
