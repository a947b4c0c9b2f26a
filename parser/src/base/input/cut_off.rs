//! The token that a source stops inside, found by asking the lexer what some endings make of it.

use super::elem::{Elem, Source};
use super::tokens::Tokens;
use super::trial::mirror;
use super::view::Input;
use crate::base::span::Span;

/// So many characters may open a token whose closer mirrors them, as `[==[` and `r##"` do.
const LONGEST_OPENER: usize = 24;

/// No longer text is compared with spellings.
const LONGEST_SPELLING: usize = 64;

/// What an escape or a character literal may still lack before its closer.
const FILLINGS: [&str; 3] = ["", "n", "0000"];

/// A number that is cut off is lexed as at most so many pieces: `1`, `e` and `-`.
const NUMBER_PIECES: usize = 3;

/// A place from which the rest of the source may be the start of one token.
#[derive(Clone, Copy)]
pub(crate) struct Opening {
    /// How many tokens come before it.
    pub position: usize,
    /// What the lexer read there.
    span: Span,
    kind: Option<usize>,
}

impl<'s, E: Elem> Input<'s, '_, E> {
    pub(crate) fn has_lexer(&self) -> bool {
        self.lexer.is_some()
    }

    /// The few places up to `last` at which a token that is cut off can start.
    pub(crate) fn openings(&self, last: usize) -> Vec<Opening> {
        let spans: &[Span] = self.spans.get(..self.elements.len()).unwrap_or_default();
        let token = |position: usize| Opening {
            position,
            span: spans[position],
            kind: Some(self.elements[position].kind()),
        };
        // A layout's tokens have no text.
        let written = (0..spans.len()).rev().filter(|&position| !spans[position].is_empty());
        let mut openings: Vec<Opening> = written.take(NUMBER_PIECES).map(token).collect();
        let invalid = self.aside.invalid.first();
        openings.extend(invalid.map(|it| Opening {
            position: it.before,
            span: it.span,
            kind: None,
        }));
        // With no `*/` to come, logos settles for the `/` of `/*`.
        let far = self.aside.course.far.iter();
        let far = far.filter_map(|start| spans.binary_search_by_key(start, |it| it.start()).ok());
        openings.extend(far.map(token).find(|it| self.closers(*it).next().is_some()));
        openings.retain(|it| (self.start..=last).contains(&it.position));
        openings
    }

    /// The tokens before `opening`, and then each that more text could make of the rest. For a
    /// comment, or text that the lexer itself calls incomplete, nothing comes after them.
    pub(crate) fn finished(&self, opening: Opening) -> impl Iterator<Item = Tokens<'s, E>> {
        let mut kinds: Vec<Option<usize>> = self.kinds_by_spelling(opening).map(Some).collect();
        kinds.extend(self.endings(opening).iter().filter_map(|it| self.lex_with(opening, it)));
        let diagnostic = self.aside.invalid.first().and_then(|it| it.diagnostic.as_ref());
        if opening.kind.is_none() && diagnostic.is_some_and(|it| it.is_incomplete()) {
            kinds.push(None);
        }
        if opening.span.len() == self.rest(opening).len() {
            kinds.retain(|&kind| kind.is_none() || kind != opening.kind);
        }
        kinds.sort_unstable();
        kinds.dedup();
        kinds.into_iter().filter_map(move |kind| self.ending_with(opening, kind))
    }

    fn rest(&self, opening: Opening) -> &'s [u8] {
        self.source.bytes().get(opening.span.start()..).unwrap_or_default()
    }

    fn kinds_by_spelling(&self, opening: Opening) -> impl Iterator<Item = usize> {
        let rest: &[u8] = self.rest(opening);
        let is_longer = move |kind: usize, spelling: &str| {
            let start: &[u8] = spelling.as_bytes().get(..rest.len()).unwrap_or_default();
            (1..spelling.len()).contains(&rest.len())
                && (start == rest || E::ignores_case(kind) && start.eq_ignore_ascii_case(rest))
        };
        let kinds: usize = if rest.len() < LONGEST_SPELLING { E::KINDS } else { 0 };
        (0..kinds).filter(move |&kind| E::spellings(kind).iter().any(|it| is_longer(kind, it)))
    }

    /// The closer for each opener that stands at `opening`, unless that opened a whole token.
    fn closers(&self, opening: Opening) -> impl Iterator<Item = (&'static str, &'static str)> {
        let rest: &[u8] = self.rest(opening);
        let kinds =
            (0..E::KINDS).map(move |kind| (Some(kind) != opening.kind, E::delimiters(kind)));
        kinds.flat_map(move |(is_other, pairs)| {
            pairs.iter().copied().filter(move |(opener, _)| {
                let after: &[u8] = rest.get(opening.span.len()..).unwrap_or_default();
                // In SQL, a quote that touches a string goes on with it.
                let may_be_open: bool = opener.len() > opening.span.len()
                    || after.starts_with(opener.as_bytes())
                    || is_other && (opening.kind.is_none() || after.is_empty());
                may_be_open && rest.starts_with(opener.as_bytes())
            })
        })
    }

    fn endings(&self, opening: Opening) -> Vec<String> {
        let rest: &[u8] = self.rest(opening);
        let mut closers: Vec<String> = Vec::new();
        for (opener, closer) in self.closers(opening) {
            // Comments may nest.
            let depth: usize =
                rest.windows(opener.len()).filter(|it| *it == opener.as_bytes()).count();
            closers.push(closer.repeat(if opener == closer { 1 } else { depth }));
        }
        if opening.kind.is_none() && opening.span.len() == rest.len() {
            let start = String::from_utf8_lossy(&rest[..rest.len().min(LONGEST_OPENER)]);
            closers.push(mirror(&start).replace('\\', ""));
        }
        if opening.kind.is_none() && rest.len() < LONGEST_OPENER {
            let pairs = (0..E::KINDS).flat_map(E::delimiters);
            let begun =
                pairs.filter(|it| it.0.len() > rest.len() && it.0.as_bytes().starts_with(rest));
            closers.extend(
                begun.filter_map(|(opener, closer)| {
                    Some([opener.get(rest.len()..)?, closer].concat())
                }),
            );
        }
        let filled = |closer: &String| FILLINGS.map(|filling| format!("{filling}{closer}"));
        let mut endings: Vec<String> = closers.iter().flat_map(filled).collect();
        if matches!(rest, [b'0'..=b'9' | b'-' | b'+' | b'.', ..])
            && rest.iter().all(|byte| byte.is_ascii_alphanumeric() || b"+-._".contains(byte))
        {
            endings.push("0".into());
        }
        endings
    }

    /// The kind of the token that takes all the rest and some of `ending`; `None` inside for trivia.
    fn lex_with(&self, opening: Opening, ending: &str) -> Option<Option<usize>> {
        let rest: &[u8] = self.rest(opening);
        let text: Vec<u8> = [rest, ending.as_bytes()].concat();
        let text: &E::Source = E::Source::from_bytes(&text)?;
        let mut first: Option<(Option<usize>, Span)> = None;
        // The buffer's own lexer knows its options, but cannot stop after one token.
        match self.lexer.filter(|_| rest.len() <= opening.span.len() + LONGEST_OPENER) {
            Some(lexer) => {
                let tokens: Tokens<'_, E> = lexer.run(text)?;
                let comment = tokens.trivia().first().map(|it| (None, it.span));
                let token = tokens.iter().next().map(|(token, span)| (Some(token.kind()), span));
                first = comment.into_iter().chain(token).min_by_key(|(_, span)| span.start());
            }
            None => {
                E::lex_each(text, 0, &mut |outcome, span| {
                    first = outcome.ok().map(|it| ((!it.is_trivia()).then(|| it.kind()), span));
                    false
                });
            }
        }
        first.filter(|(_, span)| span.start() == 0 && span.end() > rest.len()).map(|(kind, _)| kind)
    }

    /// The tokens before `opening`, and a made-up one of `kind`.
    fn ending_with(&self, opening: Opening, kind: Option<usize>) -> Option<Tokens<'s, E>> {
        let (count, start) = (opening.position, opening.span.start());
        let mut tokens: Tokens<'s, E> = Tokens::with_capacity(self.source, count + 1);
        tokens.elements.extend_from_slice(self.elements.get(..count)?);
        tokens.spans.extend_from_slice(self.spans.get(..count)?);
        tokens.aside.trivia.extend(self.aside.trivia.iter().filter(|it| it.span.end() <= start));
        tokens.aside.missing.extend(self.aside.missing.iter().filter(|it| it.0 < count));
        if let Some(kind) = kind {
            tokens.push_grammatical(E::example(kind)?, Span::empty(start));
            tokens.aside.missing.push((count, E::spelling(kind).or(E::placeholder(kind))?));
        }
        Some(tokens)
    }
}
