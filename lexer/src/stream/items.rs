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
use super::window::{Edge, Need, Progress, Window, next_line};
use crate::Lexable;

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
        let progress = self.progress.get();
        if progress.need == Need::NextLine {
            return None;
        }
        loop {
            if let Some((parsed, end)) = self.parse() {
                if let (None, Some(error)) = (&parsed.value, parsed.errors.last()) {
                    self.resume_after(error);
                } else {
                    self.next = end;
                    let consumed = self.tokens.spans()[end - 1].end();
                    self.progress.set(Progress { consumed, need: Need::Nothing });
                }
                return Some(parsed);
            }
            if !self.lex_more() {
                self.progress.set(Progress { need: Need::MoreInput, ..progress });
                return None;
            }
        }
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
