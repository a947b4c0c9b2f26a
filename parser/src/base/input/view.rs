//! The one form that all inputs take, and the questions that a parser asks of it.

use std::fmt;

use super::tokens::{Aside, Lexer};
use super::{Elem, Gap, Invalid, Source, Trivia};
use crate::base::error::{Found, quote};
use crate::base::span::Span;

/// What a parser runs on, and what is left after it has parsed a prefix.
///
/// A [`Tokens`](crate::Tokens) buffer, a `&str`, and a slice, array or `Vec` of elements all
/// convert to it for free. A slice has no text, unless it is of bytes, and its spans count elements.
///
/// ```
/// use tandem_parser::prelude::*;
///
/// let (_, rest) = literal("ab").parse_prefix("abc").value.unwrap();
/// assert_eq!((rest.offset(), rest.text()), (2, "c"));
/// assert_eq!('c'.parse(rest).value, Some('c'));
/// ```
pub struct Input<'s, 't, E: Elem> {
    pub(crate) source: &'s E::Source,
    /// Stops short at the first invalid text, which no parser can pass.
    pub(crate) elements: &'t [E],
    /// The elements after that text, for recovery.
    pub(crate) beyond: &'t [E],
    pub(crate) spans: &'t [Span],
    pub(crate) aside: &'t Aside,
    pub(super) lexer: Option<&'t Lexer<E>>,
    /// Whether elements are decoded from the source, so that a position is a byte offset.
    pub(super) direct: bool,
    pub(crate) start: usize,
}

/// While a left-recursive rule grows, its start is *parked*: it keeps its place for spans but
/// lies beyond every input, so only the rule's call to itself can move on from it.
const PARKED: usize = 1 << (usize::BITS - 1);

#[inline]
pub(crate) fn park(position: usize) -> usize {
    position | PARKED
}

#[inline]
pub(crate) fn unpark(position: usize) -> usize {
    position & !PARKED
}

#[inline]
pub(crate) fn is_parked(position: usize) -> bool {
    position & PARKED != 0
}

impl<'s, 't, E: Elem> Input<'s, 't, E> {
    /// Whether nothing is left.
    pub fn is_empty(&self) -> bool {
        self.is_end(self.start)
    }

    /// Where the next element starts in the source.
    pub fn offset(&self) -> usize {
        self.span_at(self.start).start()
    }

    /// The source from the next element on.
    pub fn text(&self) -> &'s E::Source {
        let end = self.source.bytes().len().min(crate::base::span::MAX_SOURCE_LEN);
        self.source.part(Span::new(self.offset().min(end), end))
    }

    /// The elements that are left, up to any text that is no token. Empty for a `&str`.
    pub fn elements(&self) -> &'t [E] {
        self.elements.get(self.start..).unwrap_or_default()
    }

    /// The index of the next token in its buffer or slice; in a `&str`, its offset.
    pub fn index(&self) -> usize {
        self.start
    }

    /// The same input from the [index](Input::index) given, or from as near it as a parser can get.
    #[must_use]
    pub fn at_index(self, index: usize) -> Self {
        self.starting_at(index.min(self.limit()))
    }

    #[inline(always)]
    pub(crate) fn is_direct(&self) -> bool {
        E::IS_TEXT && self.direct
    }

    pub(crate) fn starting_at(self, start: usize) -> Self {
        Input { start, ..self }
    }

    /// The token at an index, be it before or after invalid text.
    pub(super) fn element(&self, index: usize) -> &'t E {
        self.elements.get(index).unwrap_or_else(|| &self.beyond[index - self.elements.len()])
    }

    /// The last position.
    #[inline]
    pub(crate) fn limit(&self) -> usize {
        if self.is_direct() { self.source.bytes().len() } else { self.elements.len() }
    }

    #[inline]
    pub(crate) fn is_end(&self, position: usize) -> bool {
        position == self.limit() && self.aside.invalid.is_empty()
    }

    /// What `select` makes of the element at `position`, and the position after it.
    #[inline(always)]
    pub(crate) fn select<T>(
        &self,
        position: usize,
        select: impl FnOnce(&E) -> Option<T>,
    ) -> Option<(T, usize)> {
        if self.is_direct() {
            let (element, width) = E::decode(self.source, position)?;
            Some((select(&element)?, position + width))
        } else {
            Some((select(self.elements.get(position)?)?, position + 1))
        }
    }

    #[inline(always)]
    pub(crate) fn kind_at(&self, position: usize) -> Option<usize> {
        self.select(position, |element| Some(element.kind())).map(|(kind, _)| kind)
    }

    /// The span of the elements `start..end`. If there are none, it lies after the one before.
    #[inline(always)]
    pub(crate) fn span(&self, start: usize, end: usize) -> Span {
        match self.usual_span(start, end) {
            Some(span) => span,
            None => self.unusual_span(start, end),
        }
    }

    #[inline(always)]
    fn usual_span(&self, start: usize, end: usize) -> Option<Span> {
        if start >= end {
            return None;
        }
        if self.is_direct() {
            return (!is_parked(end)).then(|| Span::new(start, end));
        }
        let (from, to) = (self.spans.get(start)?.start(), self.spans.get(end - 1)?.end());
        // Tokens that a user gathered from several places may be out of order.
        (from <= to).then(|| Span::new(from, to))
    }

    #[cold]
    #[inline(never)]
    fn unusual_span(&self, start: usize, end: usize) -> Span {
        let end = unpark(end).min(self.limit());
        let start = unpark(start).min(end);
        match self.spans {
            [] if self.is_direct() || !self.elements.is_empty() => Span::new(start, end),
            [] => Span::empty(0),
            [first, ..] if end == 0 => Span::empty(first.start()),
            spans if start == end => Span::empty(spans[end - 1].end()),
            spans => spans[start].join(spans[end - 1]),
        }
    }

    /// The span of what stands at `position`: an element, invalid text or the end.
    pub(crate) fn span_at(&self, position: usize) -> Span {
        let position = unpark(position);
        match (self.select(position, |_| Some(())), self.invalid_at(position)) {
            (Some(((), next)), _) => self.span(position, next),
            (None, Some(invalid)) => invalid.span,
            (None, None) => self.span(position, position),
        }
    }

    pub(crate) fn invalid_at(&self, position: usize) -> Option<&'t Invalid> {
        self.aside.invalid.first().filter(|invalid| invalid.before == position)
    }

    pub(crate) fn found_at(&self, position: usize) -> Found {
        let describe = |element: &E| Found::Element {
            kind: element.kind(),
            name: self.as_spelled(element, position).map_or_else(|| element.name(), Into::into),
        };
        match (self.select(position, |element| Some(describe(element))), self.invalid_at(position))
        {
            (Some((found, _)), _) => found,
            (None, Some(invalid)) => Found::Invalid(quote(self.source.part(invalid.span).bytes())),
            (None, None) => Found::End,
        }
    }

    /// The quoted text of a token that is named by its spelling, which may not be the only one.
    fn as_spelled(&self, element: &E, position: usize) -> Option<String> {
        let writing = E::writing(element.kind()).filter(|it| it.is_spelled && !it.is_named)?;
        let text: &[u8] = self.source.part(*self.spans.get(position)?).bytes();
        let is_written = |spelling: &&str| spelling.as_bytes().eq_ignore_ascii_case(text);
        (writing.spellings.iter().any(is_written) && text != writing.spellings[0].as_bytes())
            .then(|| quote(text))
    }

    /// The source of the elements `start..end`, or the placeholder of one that was made up.
    #[inline(always)]
    pub(crate) fn text_of(&self, start: usize, end: usize) -> &'s E::Source {
        if let Some(span) = self.usual_span(start, end)
            && span.start() < span.end()
            && let Some(text) = self.source.get_part(span)
        {
            return text;
        }
        self.unusual_text(start, end)
    }

    #[cold]
    #[inline(never)]
    fn unusual_text(&self, start: usize, end: usize) -> &'s E::Source {
        match self.unusual_span(start, end) {
            span if span.is_empty() => {
                E::Source::from_text(self.missing_in(start, end).unwrap_or_default())
            }
            span => self.source.part(span),
        }
    }

    /// The text of the first made-up token among `start..end`.
    pub(crate) fn missing_in(&self, start: usize, end: usize) -> Option<&'static str> {
        let missing = &self.aside.missing;
        let next = missing.partition_point(|&(index, _)| index < unpark(start));
        missing.get(next).filter(|&&(index, _)| index < unpark(end)).map(|&(_, text)| text)
    }

    /// Whether a made-up token lies in `span`, or at either end of it.
    pub(crate) fn has_missing_within(&self, span: Span) -> bool {
        let offset = |&(index, _): &(usize, &str)| self.spans[index].start();
        let missing = &self.aside.missing;
        let next = missing.partition_point(|token| offset(token) < span.start());
        missing.get(next).is_some_and(|token| offset(token) <= span.end())
    }

    /// The comments between the token at `position` and the one before it.
    pub(crate) fn trivia_before(&self, position: usize) -> &'t [Trivia] {
        let position = unpark(position);
        let from = position.checked_sub(1).and_then(|last| self.spans.get(last));
        let trivia = &self.aside.trivia;
        let count_before = |offset: usize| trivia.partition_point(|it| it.span.start() < offset);
        let first = from.map_or(0, |span| count_before(span.end()));
        let last = self.spans.get(position).map_or(trivia.len(), |span| count_before(span.start()));
        trivia.get(first..last).unwrap_or_default()
    }

    /// Whether the space before `position` meets the demand. Next to a made-up token any does.
    #[inline]
    pub(crate) fn has_gap(&self, position: usize, gap: Gap) -> bool {
        if self.is_end(position) || is_parked(position) {
            return gap == Gap::LineBreak && !is_parked(position);
        }
        let next = self.span_at(position).start();
        let from = if position == 0 { 0 } else { self.span(position, position).end().min(next) };
        let respaced = &self.aside.respaced;
        let between: &[u8] = match respaced.binary_search_by_key(&next, |(old, _)| old.end()) {
            Ok(index) => respaced[index].1.as_bytes(),
            Err(_) => self.source.bytes().get(from..next).unwrap_or_default(),
        };
        gap.admits_among::<E>(between)
            || self.missing_in(position.saturating_sub(1), position + 1).is_some()
    }

    /// The token at `position` and the position after it, if that is the keyword described.
    #[inline(always)]
    pub(crate) fn keyword_at(
        &self,
        position: usize,
        word: &E,
        text: &str,
        ignores_case: bool,
    ) -> Option<(E, usize)> {
        // A payload may hold the text, and then differs with its case.
        let fits = |next: &E| if ignores_case { next.kind() == word.kind() } else { next == word };
        let ((), after) = self.select(position, |next| fits(next).then_some(()))?;
        let (ours, theirs) = (text.as_bytes(), self.text_of(position, after).bytes());
        let is_spelled =
            if ignores_case { ours.eq_ignore_ascii_case(theirs) } else { ours == theirs };
        if is_spelled { self.select(position, |next| Some(next.clone())) } else { None }
    }

    /// The position after `text`, if these characters or bytes spell it at `position`.
    #[inline]
    pub(crate) fn after_text(&self, position: usize, text: &[u8]) -> Option<usize> {
        if self.is_direct() && !text.is_empty() {
            let rest = self.source.bytes().get(position..)?;
            return rest.starts_with(text).then_some(position + text.len());
        }
        let matches = self.bytes_from(position).take(text.len()).eq(text.iter().copied());
        matches.then(|| self.after_bytes(position, text.len()))
    }

    /// The bytes of the characters or bytes from `position` on.
    pub(crate) fn bytes_from(&self, position: usize) -> impl Iterator<Item = u8> {
        let direct: &[u8] = if self.is_direct() { self.source.bytes() } else { &[] };
        let buffered: &[E] = if self.is_direct() { &[] } else { self.elements };
        let encode = |element: &E| {
            let mut buffer = [0; 4];
            let width = element.encode(&mut buffer).len();
            buffer.into_iter().take(width)
        };
        let direct = direct.get(position..).unwrap_or_default().iter().copied();
        direct.chain(buffered.get(position..).unwrap_or_default().iter().flat_map(encode))
    }

    /// The position `count` of [those bytes](Input::bytes_from) further on.
    pub(crate) fn after_bytes(&self, mut position: usize, mut count: usize) -> usize {
        if self.is_direct() {
            return position + count;
        }
        while let (1.., Some(element)) = (count, self.elements.get(position)) {
            count = count.saturating_sub(element.encode(&mut [0; 4]).len());
            position += 1;
        }
        position
    }
}

impl<E: Elem> Clone for Input<'_, '_, E> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<E: Elem> Copy for Input<'_, '_, E> {}

impl<E: Elem> fmt::Debug for Input<'_, '_, E> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Input({} at {})", quote(self.text().bytes()), self.offset())
    }
}
