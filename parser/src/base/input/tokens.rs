//! The buffer that a lexer fills.

use std::borrow::Cow;
use std::fmt;

use super::course::Course;
use super::elem::{Elem, Source};
use super::lex_error::{LexError, LexFault};
use crate::base::error::{Cause, Error};
use crate::base::span::Span;

/// A source and its tokens, ready to be parsed by any number of grammars.
///
/// Comments and text that is no token lie in side tables, so the parser walks a dense array.
///
/// ```
/// use tandem_parser::{Span, Tokens, prelude::*};
///
/// #[derive(Elem, Clone, PartialEq)]
/// enum Token {
///     Word,
/// }
///
/// let words = [(Token::Word, Span::new(0, 2)), (Token::Word, Span::new(3, 5))];
/// let tokens = Tokens::from_spanned("to be", words);
/// assert_eq!(Token::Word.text().repeated(..).parse(&tokens).value, Some(vec!["to", "be"]));
/// ```
pub struct Tokens<'s, E: Elem> {
    pub(super) source: &'s E::Source,
    pub(super) elements: Vec<E>,
    pub(super) spans: Vec<Span>,
    pub(crate) aside: Aside,
    pub(super) lexer: Option<Lexer<E>>,
}

/// The way in which a buffer was lexed.
///
/// It holds plain functions of any text, and no closure: one that named the source's lifetime would
/// make a buffer invariant in it, and a boxed one would keep the source borrowed until the drop.
#[derive(Clone)]
pub(crate) struct Lexer<E: Elem> {
    pub scanner: Scanner<E>,
    pub layout: Option<(LayoutPass<E>, Vec<E>)>,
    /// Borrowing tokens that lie inside the strings and comments of a source with a fault, in order.
    /// They could not be made later, when the source's lifetime is no longer known to be theirs.
    pub spare: Vec<(E, Span)>,
    /// How many tokens it made. A buffer to which more were added is no longer its work.
    pub count: usize,
}

/// What splits a text into tokens.
#[doc(hidden)]
pub enum Scanner<E: Elem> {
    /// The lexer of `E` itself.
    Derived,
    Function(for<'x> fn(&'x E::Source) -> Tokens<'x, E>),
    /// A function, and the words and flags that are its options.
    Configured(for<'x> fn(&'x E::Source, Words, u32) -> Tokens<'x, E>, Words, u32),
}

impl<E: Elem> Clone for Scanner<E> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<E: Elem> Copy for Scanner<E> {}

type Words = &'static [&'static str];

/// Adds a layout's tokens, given the elements that describe it.
pub type LayoutPass<E> = for<'x> fn(&[E], &Tokens<'x, E>) -> Tokens<'x, E>;

/// What a buffer holds beside its tokens. Each table is in source order.
#[derive(Clone, Debug, Default)]
pub(crate) struct Aside {
    pub trivia: Vec<Trivia>,
    pub invalid: Vec<Invalid>,
    /// The index and the text of each token that a repair made up.
    pub missing: Vec<(usize, &'static str)>,
    /// Each space between two tokens that a repair changed, and what it is now.
    pub respaced: Vec<(Span, &'static str)>,
    pub course: Course,
}

/// A comment, or another token that grammars do not see.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Trivia {
    /// Its [`Elem::kind`].
    pub kind: u32,
    /// Where it is.
    pub span: Span,
}

/// Text that is no token. No parser accepts it; recovery reports it and goes on.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Invalid {
    /// The index of the token that comes after it.
    pub before: usize,
    /// Where it is.
    pub span: Span,
    /// What is wrong with it, if the lexer can say.
    pub message: Option<Cow<'static, str>>,
    /// The lexer's own diagnostic, if it gave more than a message.
    pub diagnostic: Option<Error>,
}

impl Invalid {
    /// What the lexer has to say about it, if anything.
    pub(crate) fn error(&self) -> Option<Error> {
        let cause = Cause::Invalid(self.message.clone()?);
        let mut error: Error = self.diagnostic.clone().unwrap_or_else(|| cause.clone().into());
        error.0.cause = cause;
        Some(error)
    }

    /// Puts it at `span`, and moves the places in its diagnostic along.
    pub(crate) fn move_to(&mut self, span: Span) {
        let from: usize = std::mem::replace(&mut self.span, span).start();
        let moved = |offset: usize| (offset + span.start()).saturating_sub(from);
        let moved = |place: Span| Span::new(moved(place.start()), moved(place.end()));
        self.diagnostic = self.diagnostic.take().map(|error| error.with_spans(moved));
    }
}

impl<'s, E: Elem> Tokens<'s, E> {
    /// An empty buffer for `source`, with room for `capacity` tokens.
    pub fn with_capacity(source: &'s E::Source, capacity: usize) -> Self {
        Tokens {
            source,
            elements: Vec::with_capacity(capacity),
            spans: Vec::with_capacity(capacity),
            aside: Aside::default(),
            lexer: None,
        }
    }

    /// A buffer of the given elements and their spans in `source`, in the order of the source.
    ///
    /// Tokens in another order parse too, but a match across a jump has a span and a text that hold
    /// both its ends. For tokens from several files, see [`Spliced`](crate::Spliced).
    pub fn from_spanned<At: Into<Span>>(
        source: &'s E::Source,
        spanned: impl IntoIterator<Item = (E, At)>,
    ) -> Self {
        let spanned = spanned.into_iter();
        let mut tokens = Tokens::with_capacity(source, spanned.size_hint().0);
        spanned.for_each(|(element, at)| tokens.push(element, at.into()));
        tokens
    }

    /// Adds a token, or keeps it aside if it [is trivia](Elem::is_trivia).
    #[inline(always)]
    pub fn push(&mut self, element: E, span: Span) {
        if element.is_trivia() {
            self.push_trivia(element.kind(), span);
        } else {
            self.push_grammatical(element, span);
        }
    }

    /// Adds a token that grammars see.
    #[inline(always)]
    pub(crate) fn push_grammatical(&mut self, element: E, span: Span) {
        self.elements.push(element);
        self.spans.push(span);
    }

    /// Adds tokens that grammars see, with a span for each.
    pub(crate) fn extend_grammatical(&mut self, elements: &[E], spans: &[Span]) {
        self.elements.extend_from_slice(elements);
        self.spans.extend_from_slice(spans);
    }

    /// Keeps a token of the given kind aside.
    pub fn push_trivia(&mut self, kind: usize, span: Span) {
        self.aside.trivia.push(Trivia { kind: kind as u32, span });
    }

    /// Adds text that is no token. A run of such text with one message becomes one entry.
    #[cold]
    pub fn push_invalid(&mut self, span: Span, message: Option<Cow<'static, str>>) {
        self.push_lex_error(span, LexFault { message, diagnostic: None });
    }

    /// Like [`push_invalid`](Tokens::push_invalid), with a lexer's error for the message.
    #[cold]
    pub fn push_lex_error(&mut self, span: Span, error: impl LexError) {
        let LexFault { message, diagnostic } = LexFault::of(error);
        let before = self.elements.len();
        match self.aside.invalid.last_mut() {
            Some(last)
                if last.before == before
                    && last.span.end() == span.start()
                    && last.message == message =>
            {
                last.span = last.span.join(span);
            }
            _ => self.aside.invalid.push(Invalid { before, span, message, diagnostic }),
        }
    }

    /// Empties the buffer and points it at another source, keeping its memory.
    pub fn recycle<'n>(mut self, source: &'n E::Source) -> Tokens<'n, E> {
        self.elements.clear();
        self.spans.clear();
        let Tokens { elements, spans, .. } = self;
        Tokens { source, elements, spans, aside: Aside::default(), lexer: None }
    }

    #[inline]
    pub(super) fn lexer(&self) -> Option<&Lexer<E>> {
        self.lexer.as_ref().filter(|lexer| lexer.count == self.elements.len())
    }

    /// The source.
    pub fn source(&self) -> &'s E::Source {
        self.source
    }

    /// The tokens that grammars see.
    pub fn elements(&self) -> &[E] {
        &self.elements
    }

    /// The span of each of the [`elements`](Tokens::elements).
    pub fn spans(&self) -> &[Span] {
        &self.spans
    }

    /// Each token with its span.
    pub fn iter(&self) -> impl DoubleEndedIterator<Item = (&E, Span)> + ExactSizeIterator {
        self.elements.iter().zip(self.spans.iter().copied())
    }

    /// The comments.
    pub fn trivia(&self) -> &[Trivia] {
        &self.aside.trivia
    }

    /// The text that is no token.
    pub fn invalid(&self) -> &[Invalid] {
        &self.aside.invalid
    }
}

impl<E: Elem> Clone for Tokens<'_, E> {
    fn clone(&self) -> Self {
        Tokens {
            source: self.source,
            elements: self.elements.clone(),
            spans: self.spans.clone(),
            aside: self.aside.clone(),
            lexer: self.lexer.clone(),
        }
    }
}

impl<E: Elem> fmt::Debug for Tokens<'_, E> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let entry = |(element, span): (&E, Span)| (element.name(), span, self.source.part(span));
        f.debug_list().entries(self.iter().map(entry)).finish()
    }
}
