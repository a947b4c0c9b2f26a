//! The failures at the furthest position, and the error that they make.

use std::borrow::Cow;
use std::cmp::Ordering;

use super::reserved::is_reserved;
use crate::base::error::{Cause, Error, Expected, Found, Label, quote};
use crate::base::input::{Elem, Input, Invalid, Source};
use crate::base::span::Span;

#[derive(Clone, Default)]
pub(crate) struct Furthest {
    pub position: Option<usize>,
    /// Sorted, each once.
    pub expected: Vec<Expected>,
    pub message: Option<Error>,
    /// The scopes that all of the failures share, innermost first.
    pub scopes: Vec<Label>,
    pub opener: Option<Label>,
    /// The end of the longest match that a lookahead refused here, or 0.
    pub refused_until: usize,
}

impl Furthest {
    pub fn at(position: usize, expected: Vec<Expected>) -> Furthest {
        let mut failures = Furthest { position: Some(position), ..Furthest::default() };
        failures.expect(expected);
        failures
    }

    fn expect(&mut self, more: impl IntoIterator<Item = Expected>) {
        for expected in more {
            if let Err(place) = self.expected.binary_search(&expected) {
                self.expected.insert(place, expected);
            }
        }
    }

    #[inline]
    pub fn merge(&mut self, other: Furthest) {
        match other.position.cmp(&self.position) {
            Ordering::Greater => *self = other,
            Ordering::Equal if other.position.is_some() => self.merge_at_same_position(other),
            _ => {}
        }
    }

    fn merge_at_same_position(&mut self, other: Furthest) {
        let outermost = self.scopes.iter().rev().zip(other.scopes.iter().rev());
        let shared = outermost.take_while(|(ours, theirs)| ours == theirs).count();
        self.scopes.drain(..self.scopes.len() - shared);
        self.expect(other.expected);
        self.message = self.message.take().or(other.message);
        self.opener = self.opener.take().or(other.opener);
        self.refused_until = self.refused_until.max(other.refused_until);
    }

    /// If the failures lie at `start`, expects `label` in place of what they do, or beside it.
    #[expect(clippy::ptr_arg, reason = "a borrowed `Cow` is cloned for free")]
    pub fn relabel(&mut self, start: usize, label: &Cow<'static, str>, beside: bool) {
        if self.position == Some(start) {
            if !beside {
                self.expected.clear();
                self.scopes.clear();
            }
            self.expect((!label.is_empty()).then(|| Expected::Label(label.clone())));
        }
    }

    pub fn into_error<E: Elem>(self, input: &Input<'_, '_, E>) -> Error {
        let position = self.position.unwrap_or(input.start);
        let lexer_error: Option<Error> = input.invalid_at(position).and_then(Invalid::error);
        let error: Error = lexer_error.or(self.message).unwrap_or_else(|| Cause::Unexpected.into());
        let (span, found) = input.culprit(position, self.refused_until);
        let mut error = error.or_at(span);
        error.0.is_warning = false;
        error.0.is_reserved = span == input.span_at(position)
            && input.kind_at(position).is_some_and(|kind| is_reserved::<E>(kind, &self.expected));
        if error.0.found != Some(Found::EndOfField) {
            error.0.found = Some(found);
        }
        error.0.expected = self.expected;
        error.0.scopes.extend(self.scopes);
        error.0.opener = self.opener;
        error
    }
}

impl<E: Elem> Input<'_, '_, E> {
    /// What stands at `position`, and up to `end` if that is further: its place, and its name or text.
    fn culprit(&self, position: usize, end: usize) -> (Span, Found) {
        let (first, mut found) = (self.span_at(position), self.found_at(position));
        let span = if end > position { self.span(position, end) } else { first };
        let text: &[u8] = self.source.part(span).bytes();
        if let Found::Element { name, .. } = &mut found
            && span != first
            && !text.is_empty()
        {
            *name = quote(text).into();
        }
        (span, found)
    }

    /// The elements `start..end` as an opener: their span, and their name or their text.
    pub(crate) fn opener(&self, start: usize, end: usize) -> Label {
        let mut span = self.span(start, end);
        if self.is_direct() {
            // Without a lexer, an opener takes in the blanks after it.
            let mut bytes = self.source.part(span).bytes().iter().skip(1);
            let blank = bytes.position(u8::is_ascii_whitespace);
            span = blank.map_or(span, |blank| Span::new(span.start(), span.start() + 1 + blank));
        }
        let text = match self.found_at(start) {
            Found::Element { name, .. } if span == self.span_at(start) => name,
            _ => quote(self.source.part(span).bytes()).into(),
        };
        Label { span, text }
    }
}
