//! The whole items of one window.

use std::cell::Cell;
use std::fmt;

use logos::Lexer;
use memchr::memchr2;
use tandem_parser::grammar::Node;
use tandem_parser::{
    Cause, Combinator, DEFAULT_NESTING_LIMIT, Elem, Error, Grammar, Input, Parsed, Parser, Source,
    Span, Tokens,
};

use super::batch::{self, FIRST_BATCH};
use super::mend::{Mended, first_item};
use super::window::{Edge, Need, Progress, Window, next_line};
use crate::{Lexable, lex_with};

/// How many bytes after an error are first taken as evidence for its repair: a few lines.
const EVIDENCE: usize = 256;

/// The items of a [`Window`], each as a [`Parsed`].
#[must_use = "nothing is parsed until the iterator is used"]
pub struct Items<'s, T: Lexable<'s>, P> {
    item: P,
    /// Whether the parser can look further than it consumes and one token more.
    looks_ahead: bool,
    nesting_limit: usize,
    extras: T::Extras,
    edge: Edge,
    progress: &'s Cell<Progress>,
    tokens: Tokens<'s, T>,
    /// `None` once it has met the edge, or text that no parser can pass.
    lexer: Option<Lexer<'s, T>>,
    /// The index of the next item's first token.
    next: usize,
}

impl<'s, T: Lexable<'s, Extras: Clone>, P> Items<'s, T, P> {
    pub(super) fn new<O>(
        window: &Window<'s, <T as Elem>::Source>,
        extras: T::Extras,
        item: P,
    ) -> Self
    where
        P: Parser<'s, T, O>,
    {
        let mut items = Items {
            looks_ahead: Grammar::of(&item).nodes().any(|(_, node)| can_go_back(node)),
            item,
            nesting_limit: DEFAULT_NESTING_LIMIT,
            extras,
            edge: window.edge,
            progress: window.progress,
            tokens: Tokens::with_capacity(window.source, 0),
            lexer: None,
            next: 0,
        };
        let Progress { consumed, need } = window.progress.get();
        if need != Need::NextLine {
            items.restart(consumed);
        }
        items
    }

    /// Sets the [nesting limit](tandem_parser::Runner::nesting_limit) of each item.
    pub fn nesting_limit(self, nesting_limit: usize) -> Self {
        Items { nesting_limit, ..self }
    }

    /// Repairs each bad item, so that it has a value and all its errors, as
    /// [`recover`](tandem_parser::Runner::recover) gives them. Parsing then goes on with the next
    /// item rather than the next line.
    ///
    /// ```
    /// use tandem_lexer::standard::Token::{CloseBracket, Comma, Ident, OpenBracket};
    /// use tandem_lexer::stream::Stream;
    /// use tandem_parser::prelude::*;
    ///
    /// let mut stream = Stream::new("lists", "[a b,\n c] [d]".as_bytes());
    /// let mut seen = Vec::new();
    /// while let Some(window) = stream.next_window()? {
    ///     let list = Ident.text().sep_by(Comma).between(OpenBracket, CloseBracket);
    ///     for parsed in window.items(list).recover() {
    ///         seen.push((parsed.value.unwrap().concat(), parsed.errors.len()));
    ///     }
    /// }
    /// assert_eq!(seen, [("abc".to_owned(), 1), ("d".to_owned(), 0)]);
    /// # Ok::<(), std::io::Error>(())
    /// ```
    pub fn recover<O>(mut self) -> impl Iterator<Item = Parsed<O>>
    where
        P: Parser<'s, T, O>,
    {
        // Recovery is compiled only for those who ask for it.
        std::iter::from_fn(move || self.next_item(Self::mend)).fuse()
    }

    /// The next item. What becomes of a bad one is up to `after_failure`.
    fn next_item<O>(
        &mut self,
        after_failure: impl FnOnce(&mut Self, Parsed<O>) -> Option<Parsed<O>>,
    ) -> Option<Parsed<O>>
    where
        P: Parser<'s, T, O>,
    {
        let progress = self.progress.get();
        if progress.need == Need::NextLine {
            return None;
        }
        loop {
            if let Some((parsed, end)) = self.parse() {
                if parsed.value.is_none() {
                    return after_failure(self, parsed);
                }
                self.next = end;
                let consumed = self.tokens.spans()[end - 1].end();
                self.progress.set(Progress { consumed, need: Need::Nothing });
                return Some(parsed);
            }
            if !self.lex_more() {
                self.progress.set(Progress { need: Need::MoreInput, ..progress });
                return None;
            }
        }
    }

    fn skip<O>(&mut self, failed: Parsed<O>) -> Option<Parsed<O>> {
        self.resume_after(failed.errors.last()?);
        Some(failed)
    }

    /// The repaired item; `None` if it takes another window to tell where it ends.
    fn mend<O>(&mut self, failed: Parsed<O>) -> Option<Parsed<O>>
    where
        P: Parser<'s, T, O>,
    {
        // Recovery lexes its source again from the start, so the item has to start a window.
        if self.progress.get().consumed > 0 {
            self.progress.set(Progress { need: Need::Nothing, ..self.progress.get() });
            return None;
        }
        let (source, bytes) = (self.tokens.source(), self.tokens.source().bytes());
        let mut wanted: usize = failed.errors.last()?.span().end() + EVIDENCE;
        loop {
            let is_all: bool = wanted >= bytes.len();
            let is_final: bool = is_all && self.edge == Edge::End;
            let end: usize = if is_final { bytes.len() } else { self.token_end_before(wanted) };
            let tokens: Tokens<'s, T> =
                lex_with(source.part(Span::new(0, end)), self.extras.clone());
            match first_item(&self.item, &tokens, self.nesting_limit) {
                Mended::Item(parsed, next) if next.is_some() || is_final => {
                    let consumed: usize = next.unwrap_or(end);
                    self.progress.set(Progress { consumed, need: Need::Nothing });
                    self.restart(consumed);
                    return Some(parsed);
                }
                Mended::Item(..) if !is_all => wanted *= 2,
                Mended::Item(..) if self.edge == Edge::Unknown => {
                    self.progress.set(Progress { consumed: 0, need: Need::MoreInput });
                    return None;
                }
                _ => return self.skip(failed),
            }
        }
    }

    /// The end of the last token that starts before `offset`, and that more input cannot change.
    fn token_end_before(&self, offset: usize) -> usize {
        let source = self.tokens.source();
        let spans = Lexer::<T>::with_extras(source, self.extras.clone()).spanned().map(|it| it.1);
        let whole = spans.take_while(|it| {
            it.start < offset && batch::is_settled(self.edge, &source.bytes()[it.end..])
        });
        whole.last().map_or(0, |span| span.end)
    }

    /// Forgets all tokens, and lexes from `offset` on.
    fn restart(&mut self, offset: usize) {
        let (source, extras) = (self.tokens.source(), self.extras.clone());
        let mut lexer = match self.edge {
            Edge::End => Lexer::with_extras(source, extras),
            _ => Lexer::partial_with_extras(source, extras),
        };
        lexer.bump(offset);
        (self.tokens, self.lexer) = (Tokens::with_capacity(source, FIRST_BATCH), Some(lexer));
        self.next = 0;
    }

    /// Lexes another batch, and says whether there was any more to lex.
    fn lex_more(&mut self) -> bool {
        let Some(lexer) = self.lexer.take() else { return false };
        self.lexer = batch::lex(&mut self.tokens, lexer, self.edge);
        true
    }

    /// The next item and the index after it; `None` if there is none, or more tokens may change it.
    fn parse<O>(&self) -> Option<(Parsed<O>, usize)>
    where
        P: Parser<'s, T, O>,
    {
        let input = Input::from(&self.tokens).at_index(self.next);
        if input.is_empty() {
            return None;
        }
        let runner = || self.item.on(input).nesting_limit(self.nesting_limit);
        let mut end: usize = self.next;
        let mut is_at_end = false;
        let parsed = runner().parse_prefix().map(|(value, rest)| {
            (end, is_at_end) = (rest.index(), rest.is_empty());
            value
        });
        let is_final = self.edge == Edge::End && self.lexer.is_none();
        let may_have_looked = self.looks_ahead || parsed.value.is_none();
        if !is_final && (is_at_end || may_have_looked && runner().looks_at_end()) {
            return None;
        }
        // An item that takes no token would never end the stream: the token is an error.
        let is_stuck = parsed.value.is_some() && end == self.next;
        Some((if is_stuck { runner().parse() } else { parsed }, end))
    }

    /// Goes to the line after a bad item's error, or to the error if it starts a later line.
    fn resume_after(&mut self, error: &Error) {
        let bytes: &[u8] = self.tokens.source().bytes();
        let item_start = Input::from(&self.tokens).at_index(self.next).offset();
        let span: Span = error.span();
        let before: &[u8] = bytes.get(item_start..span.start()).unwrap_or_default();
        let blank: &[u8] = &before[before.trim_ascii_end().len()..];
        let starts_line =
            *error.cause() == Cause::Unexpected && memchr2(b'\n', b'\r', blank).is_some();
        let last_bad = (span.end() - usize::from(!span.is_empty())).clamp(item_start, bytes.len());
        match if starts_line { Some(span.start()) } else { next_line(bytes, last_bad) } {
            Some(consumed) => {
                self.progress.set(Progress { consumed, need: Need::Nothing });
                self.restart(consumed);
            }
            None => self.progress.set(Progress { consumed: last_bad, need: Need::NextLine }),
        }
    }
}

impl<'s, T, O, P> Iterator for Items<'s, T, P>
where
    T: Lexable<'s, Extras: Clone>,
    P: Parser<'s, T, O> + Combinator<'s, Output = O>,
{
    type Item = Parsed<O>;

    fn next(&mut self) -> Option<Parsed<O>> {
        self.next_item(Self::skip)
    }
}

impl<'s, T: Lexable<'s>, P> fmt::Debug for Items<'s, T, P> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Items").field("progress", &self.progress.get()).finish_non_exhaustive()
    }
}

fn can_go_back(node: &Node) -> bool {
    matches!(
        node,
        Node::Attempt(_)
            | Node::Backtrack(_)
            | Node::Peek(_)
            | Node::Not(_)
            | Node::Filter(..)
            | Node::Opaque(_)
    )
}
