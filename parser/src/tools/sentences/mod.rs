//! Random input that a grammar accepts.

mod lexicon;
mod writer;

use std::fmt;

use fastrand::Rng;

use super::draft::{Draft, judge};
use crate::base::input::{Elem, Source, Tokens};
use crate::base::span::Span;
use crate::engine::careful::Trial;
use crate::engine::job::Job;
use crate::engine::shape::Child;
use crate::engine::state::State;
use crate::engine::traits::Parser;
use lexicon::Lexicon;
use writer::{Spaced, Writer};

const DEFAULT_MAX_LEN: usize = 50;
/// A draft tends to fill its room, so the room needs a bound.
const LARGEST_MAX_LEN: usize = 1_000_000;
/// The sentences end when the parser refuses this many drafts in a row.
const TRIES: usize = 1000;

/// An iterator of random [`Sentence`]s that a parser accepts. A seed always gives the same ones.
///
/// It ends only if it can find none within the bound on their length.
///
/// ```
/// use tandem_parser::{Sentences, prelude::*};
///
/// #[rule]
/// fn list<'s>() -> impl Parser<'s, char, ()> {
///     choice(('x'.to(()), list())).sep_by(',').between('[', ']').to(())
/// }
///
/// for sentence in Sentences::new(&list(), 7).max_len(20).take(100) {
///     assert!(sentence.text().len() <= 20 && !list().parse(sentence.text()).has_errors());
/// }
/// ```
#[must_use = "an iterator does nothing until it is consumed"]
pub struct Sentences<'r, 's, E: Elem, S: State = ()> {
    parser: Child<'r, 's, E, S>,
    state: S,
    lexicon: Lexicon<E>,
    rng: Rng,
    max_len: usize,
}

/// One random input, as elements and as text.
#[derive(Clone, PartialEq)]
pub struct Sentence<E> {
    elements: Vec<E>,
    spans: Vec<Span>,
    /// Empty if the elements are bytes, and so their own text.
    text: String,
}

impl<'r, 's, E: Elem> Sentences<'r, 's, E> {
    /// The sentences of `parser` for `seed`.
    pub fn new<O>(parser: &'r impl Parser<'s, E, O>, seed: u64) -> Self {
        Sentences::with_state(parser, seed, ())
    }
}

impl<'r, 's, E: Elem, S: State> Sentences<'r, 's, E, S> {
    /// The sentences that `parser` accepts when it starts from `state`.
    pub fn with_state<O>(parser: &'r impl Parser<'s, E, O, S>, seed: u64, state: S) -> Self {
        let (lexicon, rng) = (Lexicon::of(parser), Rng::with_seed(seed));
        Sentences { parser, state, lexicon, rng, max_len: DEFAULT_MAX_LEN }
    }

    /// Sets how many elements a sentence may have: 50 by default, and a million at most.
    pub fn max_len(self, max_len: usize) -> Self {
        Sentences { max_len: max_len.min(LARGEST_MAX_LEN), ..self }
    }

    /// The description cannot tell all that committed choice, lookahead and actions refuse.
    fn is_accepted(&mut self, words: &[Spaced<E>]) -> bool {
        let mut draft: Draft<'s, E> = Draft::new(E::Source::from_text(""));
        let mut trial = Trial::default();
        trial.vague_from = E::IS_TEXT.then_some(0);
        for (position, (space, word)) in words.iter().enumerate() {
            trial.spaces.push((position, space));
            draft.invent(word.element.clone(), word.text);
        }
        let mut job = Job::new(&(), draft.input()).with_state(&mut self.state);
        let verdict = judge(&mut job, self.parser, draft.input(), trial);
        verdict.is_complete && !verdict.has_errors
    }
}

impl<E: Elem, S: State> Iterator for Sentences<'_, '_, E, S> {
    type Item = Sentence<E>;

    fn next(&mut self) -> Option<Sentence<E>> {
        let shortest = self.lexicon.shortest(self.lexicon.grammar.root());
        let mut slack = self.max_len.checked_sub(shortest)?;
        for tried in 0..TRIES {
            let room = shortest + writer::up_to(&mut self.rng, slack);
            match Writer::new(&self.lexicon, &mut self.rng, room).sentence(room) {
                Some(words) if self.is_accepted(&words) => return Some(Sentence::of(words)),
                // A short draft has fewer places to go wrong, but some grammars need a long one.
                _ if tried % 100 == 99 => slack = self.max_len - shortest,
                _ => slack -= slack / 8,
            }
        }
        None
    }
}

impl<E: Elem> Sentence<E> {
    fn of(words: Vec<Spaced<E>>) -> Self {
        let mut sentence =
            Sentence { elements: Vec::new(), spans: Vec::new(), text: String::new() };
        let mut offset = 0;
        for (space, word) in words {
            let buffer = &mut [0; 4];
            let bytes = if E::IS_TEXT { word.element.encode(buffer) } else { word.text.as_bytes() };
            sentence.text.extend([space, str::from_utf8(bytes).unwrap_or_default()]);
            sentence
                .spans
                .push(Span::new(offset + space.len(), offset + space.len() + bytes.len()));
            offset += space.len() + bytes.len();
            sentence.elements.push(word.element);
        }
        if E::as_source(&sentence.elements).is_some() {
            sentence.text = String::new();
        }
        sentence
    }

    /// Its tokens, characters or bytes.
    pub fn elements(&self) -> &[E] {
        &self.elements
    }

    /// Each token's spelling or placeholder, with a space between two unless the grammar wants
    /// them to touch, or a line break.
    pub fn text(&self) -> &E::Source {
        E::as_source(&self.elements).unwrap_or(E::Source::from_text(&self.text))
    }

    /// The elements with their places in the [`text`](Sentence::text), ready to be parsed.
    pub fn tokens(&self) -> Tokens<'_, E> {
        Tokens::from_spanned(
            self.text(),
            self.elements.iter().cloned().zip(self.spans.iter().copied()),
        )
    }
}

impl<E: Elem> fmt::Debug for Sentence<E> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Debug::fmt(self.text(), f)
    }
}

impl<E: Elem> fmt::Display for Sentence<E> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&String::from_utf8_lossy(self.text().bytes()))
    }
}
