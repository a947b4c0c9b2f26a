//! Input that a tool puts together, and how a parser fares on it.

use crate::base::error::{Cause, Expected};
use crate::base::input::{Aside, Elem, Input, Source, Tokens};
use crate::base::span::Span;
use crate::engine::careful::{Books, Trial};
use crate::engine::cursor::Cursor;
use crate::engine::job::Job;
use crate::engine::shape::Child;
use crate::engine::state::State;

/// Real elements, and then made-up ones. A parser is bound to the lifetime of its source, so
/// there can be no new text for these.
pub(super) struct Draft<'s, E: Elem> {
    /// Holds the source and nothing else.
    empty: Tokens<'s, E>,
    elements: Vec<E>,
    spans: Vec<Span>,
    aside: Aside,
    start: usize,
}

/// How a parser fared.
pub(super) struct Verdict {
    pub is_complete: bool,
    /// Whether an action reported an error and went on.
    pub has_errors: bool,
    /// Whether it ended at a chain of operators that do not associate.
    pub is_chained: bool,
    /// What the furthest failure from the frontier on expected.
    pub expected: Vec<Expected>,
    pub trial: Trial,
}

impl<'s, E: Elem> Draft<'s, E> {
    pub fn new(source: &'s E::Source) -> Self {
        let empty = Tokens::with_capacity(source, 0);
        Draft { empty, elements: Vec::new(), spans: Vec::new(), aside: Aside::default(), start: 0 }
    }

    /// The elements of `input` that end at `offset` or before it.
    pub fn up_to(input: Input<'s, '_, E>, offset: usize) -> Self {
        let mut draft = Draft::new(input.source);
        let mut position = 0;
        while let Some((element, next)) = input.select(position, |it| Some(it.clone()))
            && (position < input.start || input.span(position, next).end() <= offset)
        {
            draft.start += usize::from(position < input.start);
            draft.elements.push(element);
            draft.spans.push(input.span(position, next));
            position = next;
        }
        draft.aside.trivia.extend(input.aside.trivia.iter().filter(|it| it.span.end() <= offset));
        draft.aside.respaced.extend(input.aside.respaced.iter().filter(|it| it.0.end() < offset));
        draft.aside.missing.extend(input.aside.missing.iter().filter(|it| it.0 < position));
        // What a repair made up after the last real token is what the user is about to write.
        while draft.len() > draft.start
            && draft.aside.missing.last().is_some_and(|it| it.0 + 1 == draft.len())
        {
            draft.truncate(draft.len() - 1);
        }
        draft
    }

    pub fn len(&self) -> usize {
        self.elements.len()
    }

    pub fn span(&self, position: usize) -> Span {
        self.input().span_at(position)
    }

    /// Adds a made-up element, which actions see as `text`.
    pub fn invent(&mut self, element: E, text: &'static str) {
        self.aside.missing.push((self.len(), text));
        self.elements.push(element);
        self.spans.push(Span::empty(self.spans.last().map_or(0, |span| span.end())));
    }

    pub fn truncate(&mut self, length: usize) {
        self.elements.truncate(length);
        self.spans.truncate(length);
        self.aside.missing.truncate(self.aside.missing.partition_point(|it| it.0 < length));
    }

    pub fn input(&self) -> Input<'s, '_, E> {
        let mut input = Input::from(&self.empty);
        (input.elements, input.spans, input.aside) = (&self.elements, &self.spans, &self.aside);
        input.starting_at(self.start)
    }
}

/// Runs `parser` on all of `input`, and leaves the state as it was.
pub(super) fn judge<'s, P, E: Elem, S: State>(
    job: &mut Job<'_, 's, P, E, S>,
    parser: Child<'_, 's, E, S>,
    input: Input<'s, '_, E>,
    trial: Trial,
) -> Verdict {
    let mut books = Books::for_failures_from(trial.frontier.unwrap_or(input.limit()));
    (books.keeps_labelled, books.trial) = (true, Some(trial));
    let mut cx = Cursor::new(input, job);
    let start = cx.mark();
    let verdict = Verdict {
        is_complete: cx.check(parser, &start, true, books).is_ok(),
        has_errors: cx.emitted.iter().any(|error| !error.is_warning()),
        is_chained: cx
            .rejection
            .as_ref()
            .is_some_and(|it| *it.error.cause() == Cause::NonAssociative),
        expected: std::mem::take(&mut cx.books().furthest.expected),
        trial: cx.books().trial.take().unwrap_or_default(),
    };
    cx.restart(&start);
    verdict
}

/// What actions see as the text of a made-up element of a kind.
pub(super) fn text_of_kind<E: Elem>(kind: usize) -> &'static str {
    E::spelling(kind).or(E::placeholder(kind)).unwrap_or_default()
}

/// The characters or bytes that spell `bytes`.
pub(super) fn elements_of<E: Elem>(bytes: &[u8]) -> Option<Vec<E>> {
    let Ok(text) = str::from_utf8(bytes) else {
        return bytes.iter().map(|&byte| E::example(byte.into())).collect();
    };
    let (mut elements, mut offset) = (Vec::new(), 0);
    while offset < text.len() {
        let (element, width) = E::decode(E::Source::from_text(text), offset)?;
        elements.push(element);
        offset += width;
    }
    Some(elements)
}
