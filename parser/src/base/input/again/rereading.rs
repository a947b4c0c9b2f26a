//! Going through a buffer's tokens, and reading some of them in another way.

use crate::base::input::elem::{Elem, Source};
use crate::base::input::lex_error::LexFault;
use crate::base::input::tokens::{Invalid, Lexer, Tokens};
use crate::base::input::view::Input;
use crate::base::span::Span;

/// A place among tokens. After one is [replaced](Rereading::replace), those that follow are lexed
/// one at a time, until one is the same as in the buffer. So no text is lexed twice over.
pub(crate) struct Rereading<'s, 't, E: Elem> {
    old: Input<'s, 't, E>,
    /// The first of the old items that has not been passed.
    next: Place,
    /// The first that is still to be copied, and the offset from which comments are.
    kept: (Place, usize),
    /// The item at this place, if it is not the old one.
    lexed: Option<(Result<E, LexFault>, Span)>,
    new: Option<Tokens<'s, E>>,
}

/// An index of a token, and one of invalid text.
#[derive(Clone, Copy)]
struct Place {
    token: usize,
    invalid: usize,
}

impl<'s, 't, E: Elem> Rereading<'s, 't, E> {
    pub fn new(old: Input<'s, 't, E>) -> Self {
        let next = Place { token: old.start, invalid: 0 };
        let offset = if old.start == 0 { 0 } else { old.span(old.start, old.start).end() };
        Rereading { old, next, kept: (next, offset), lexed: None, new: None }
    }

    /// The kind of the item here, unless it is invalid text, and its span. `None` is the end.
    #[inline]
    pub fn peek(&self) -> Option<(Option<usize>, Span)> {
        match &self.lexed {
            Some((outcome, span)) => Some((outcome.as_ref().ok().map(E::kind), *span)),
            None => self.old_item(),
        }
    }

    #[inline]
    pub fn advance(&mut self) {
        match self.lexed.take() {
            Some((outcome, span)) => self.add(outcome, span),
            None => self.pass_old_item(),
        }
    }

    /// Takes `element` in place of the item here, which starts where `span` does, and advances.
    pub fn replace(&mut self, element: E, span: Span) {
        if self.lexed.take().is_none() {
            self.copy_kept(span.start());
        }
        self.add(Ok(element), span);
    }

    /// All the tokens, if any was replaced.
    pub fn finish(mut self) -> Option<Tokens<'s, E>> {
        self.new.as_ref()?;
        while self.lexed.is_some() {
            self.advance();
        }
        self.next = Place { token: self.old.spans.len(), invalid: self.old.aside.invalid.len() };
        self.copy_kept(usize::MAX);
        let mut new: Tokens<'s, E> = self.new?;
        let count: usize = new.elements.len();
        new.lexer = self.old.lexer.map(|lexer| Lexer { count, ..lexer.clone() });
        // They are no longer the lexer's own work, so an edit cannot keep any of them.
        new.aside.course = self.old.aside.course.clone();
        new.aside.course.is_known = false;
        Some(new)
    }

    #[inline]
    fn old_invalid(&self) -> Option<&'t Invalid> {
        self.old.aside.invalid.get(self.next.invalid).filter(|it| it.before <= self.next.token)
    }

    #[inline]
    fn old_item(&self) -> Option<(Option<usize>, Span)> {
        if let Some(invalid) = self.old_invalid() {
            return Some((None, invalid.span));
        }
        let span: Span = *self.old.spans.get(self.next.token)?;
        Some((Some(self.old.element(self.next.token).kind()), span))
    }

    /// Where the first old item starts that the `layout` did not add.
    fn old_text_start(&self, layout: &[usize]) -> Option<usize> {
        let token = (self.next.token..self.old.spans.len())
            .find(|&index| !layout.contains(&self.old.element(index).kind()))
            .map(|index| self.old.spans[index]);
        let invalid = self.old.aside.invalid.get(self.next.invalid).map(|it| it.span);
        token.into_iter().chain(invalid).map(Span::start).min()
    }

    /// Whether a line or the source ends between two offsets.
    fn ends_line(&self, start: usize, end: usize) -> bool {
        self.old.source.bytes().get(start..end).is_none_or(E::has_line_break)
    }

    #[inline]
    fn pass_old_item(&mut self) {
        match self.old_invalid() {
            Some(_) => self.next.invalid += 1,
            None => self.next.token += 1,
        }
    }

    fn buffer(&mut self) -> &mut Tokens<'s, E> {
        self.new.get_or_insert_with(|| Tokens::with_capacity(self.old.source, self.old.spans.len()))
    }

    /// Copies the old items that were passed, and the comments up to `end`.
    fn copy_kept(&mut self, end: usize) {
        let (old, (from, offset), to) = (self.old, self.kept, self.next);
        let new: &mut Tokens<'s, E> = self.buffer();
        let first: usize = new.elements.len();
        let moved = |it: &Invalid| Invalid { before: first + it.before - from.token, ..it.clone() };
        new.aside.invalid.extend(old.aside.invalid[from.invalid..to.invalid].iter().map(moved));
        new.elements.extend((from.token..to.token).map(|index| old.element(index).clone()));
        new.spans.extend_from_slice(&old.spans[from.token..to.token]);
        let trivia = &old.aside.trivia;
        let [start, end] =
            [offset, end].map(|at| trivia.partition_point(|it| it.span.start() < at));
        new.aside.trivia.extend_from_slice(&trivia[start..end]);
    }

    /// Adds a new item, and finds the one after it.
    fn add(&mut self, outcome: Result<E, LexFault>, span: Span) {
        match outcome {
            Ok(element) => self.buffer().push(element, span),
            Err(fault) => self.buffer().push_lex_error(span, fault),
        }
        let layout: &[usize] = self.old.aside.course.layout.as_ref().map_or(&[], |it| it);
        let mut offset: usize = span.end();
        self.lexed = loop {
            while self.old_text_start(layout).is_some_and(|start| start < offset) {
                self.pass_old_item();
            }
            let lexed = self.lex(offset);
            let start: usize = lexed.as_ref().map_or(usize::MAX, |(_, span)| span.start());
            let trivia = &self.old.aside.trivia;
            let comment = trivia.get(trivia.partition_point(|it| it.span.start() < start));
            match (self.old_item(), lexed) {
                // A line ended early where the lexer took its rest for a comment.
                (Some((Some(kind), old)), _)
                    if layout.contains(&kind)
                        && old.start() <= start
                        && (old.start() >= offset || self.ends_line(offset, start)) =>
                {
                    let element: E = self.old.element(self.next.token).clone();
                    self.pass_old_item();
                    break Some((Ok(element), Span::empty(old.start().max(offset))));
                }
                (Some((kind, old)), Some((Ok(new), span)))
                    if (kind, old) == (Some(new.kind()), span) =>
                {
                    self.kept = (self.next, start);
                    break None;
                }
                // The buffer's lexer may know more comments than the patterns do.
                _ if let Some(&comment) = comment.filter(|it| it.span.start() == start) => {
                    self.buffer().aside.trivia.push(comment);
                    offset = comment.span.end();
                }
                (_, Some((Ok(comment), span))) if comment.is_trivia() => {
                    self.buffer().push(comment, span);
                    offset = span.end();
                }
                (_, None) => {
                    self.next = Place {
                        token: self.old.spans.len(),
                        invalid: self.old.aside.invalid.len(),
                    };
                    self.kept = (self.next, self.old.source.bytes().len());
                    break None;
                }
                (_, lexed) => break lexed,
            }
        };
    }

    fn lex(&self, offset: usize) -> Option<(Result<E, LexFault>, Span)> {
        let (source, mut first) = (self.old.source, None);
        let has_lexer = E::lex_each(source, offset, &mut |outcome, span| {
            first = Some((outcome, span));
            false
        });
        let end: usize = source.bytes().len();
        if !has_lexer && offset < end {
            let message =
                Some("this cannot be lexed again: the lexer's extras have no default".into());
            return Some((Err(LexFault { message, diagnostic: None }), Span::new(offset, end)));
        }
        first
    }
}
