//! Lexing that depends on the parser: the machine says which tokens may come, and so which of
//! its readings a text has.

use std::collections::VecDeque;

use super::program::Program;
use super::recogniser::{Config, Machine, Next, Space, Transition};
use super::symbols::Symbol;
use crate::base::input::{Elem, Input, Rereading, Source, Tokens};
use crate::base::span::Span;

/// To get past a mistake, the pass forgets up to this many of the tokens before it.
const LOOKBACK: usize = 64;

/// How many of the states before a mistake it goes on from.
const MOST_GUESSES: usize = 8;

/// After a mistake the state is a guess, until this many tokens have borne it out.
const CONFIRMATION: usize = 2;

/// The tokens as the grammar reads them, if that is not as the lexer did. The pass goes on past
/// so many `mistakes`; each may cost a look at the rest of the text.
pub(crate) fn reread<'s, E: Elem>(
    program: &Program,
    input: Input<'s, '_, E>,
    mistakes: usize,
) -> Option<Tokens<'s, E>> {
    let mut machine = Machine::new(program);
    let config: Config = machine.start();
    let mut pass = Pass {
        machine,
        guesses: vec![Guess { config, doubtful_frames: 0 }],
        history: VecDeque::from([config]),
        source: input.source,
        end: 0,
        since_mistake: CONFIRMATION,
    };
    let (mut tokens, mut mistakes) = (Rereading::new(input), 0..mistakes);
    while let Some((kind, span)) = tokens.peek() {
        let next: Option<Next> = kind.map(|kind| pass.next::<E>(kind, span));
        if next.is_some_and(|next| pass.take(next, span)) {
            tokens.advance();
        } else if let Some((element, span)) = pass.take_other_reading(next, span) {
            tokens.replace(element, span);
        } else if mistakes.next().is_some() {
            pass.get_past(next, span);
            tokens.advance();
        } else {
            break;
        }
    }
    tokens.finish()
}

struct Pass<'p, 's, T: ?Sized> {
    machine: Machine<'p>,
    /// The states that the parse may be in, the likeliest first. Only a mistake makes them several.
    guesses: Vec<Guess>,
    /// The likeliest state after each of the last tokens, the latest first.
    history: VecDeque<Config>,
    source: &'s T,
    /// Where the last token ends.
    end: usize,
    /// How many tokens were taken since the last mistake.
    since_mistake: usize,
}

#[derive(Clone, Copy)]
struct Guess {
    config: Config,
    /// How many frames of the stack are from before a mistake. They may hold brackets that are not open.
    doubtful_frames: u32,
}

impl Guess {
    #[inline]
    fn after(self, next: Next, machine: &mut Machine<'_>) -> Option<Guess> {
        let Transition { config, kept, .. } = machine.feed(self.config, next)?;
        Some(Guess { config, doubtful_frames: self.doubtful_frames.min(kept) })
    }
}

impl<T: Source + ?Sized> Pass<'_, '_, T> {
    #[inline]
    fn next<E: Elem>(&self, kind: usize, span: Span) -> Next {
        let (program, text) = (self.machine.program, self.source.bytes());
        let word: &[u8] = text.get(span.range()).unwrap_or_default();
        let space = match text.get(self.end..span.start()).unwrap_or_default() {
            _ if !program.has_gaps => Space::Any,
            [] => Space::None,
            between if E::has_line_break(between) => Space::LineBreak,
            _ => Space::Blank,
        };
        Next { symbol: program.symbols.keyword(kind, word).unwrap_or(kind as Symbol), space }
    }

    #[inline]
    fn take(&mut self, next: Next, span: Span) -> bool {
        let mut taken: usize = 0;
        for index in 0..self.guesses.len() {
            if let Some(guess) = self.guesses[index].after(next, &mut self.machine)
                && self.guesses[..taken].iter().all(|it| it.config != guess.config)
            {
                self.guesses[taken] = guess;
                taken += 1;
            }
        }
        if taken == 0 {
            return false;
        }
        (self.end, self.since_mistake) = (span.end(), self.since_mistake + 1);
        self.guesses.truncate(if self.since_mistake < LOOKBACK { taken } else { 1 });
        self.history.truncate(LOOKBACK);
        self.history.push_front(self.guesses[0].config);
        true
    }

    /// Takes the first contextual kind that may come here and that the text at `span` starts with.
    fn take_other_reading<E: Elem<Source = T>>(
        &mut self,
        refused: Option<Next>,
        span: Span,
    ) -> Option<(E, Span)> {
        let rest: &T = self.source.get_part(Span::new(span.start(), self.source.bytes().len()))?;
        let symbols = &self.machine.program.symbols;
        (0..E::KINDS).filter(|&kind| E::is_contextual(kind)).find_map(|kind| {
            let next: Next = self.next::<E>(kind, Span::empty(span.start()));
            let closes = refused.into_iter().chain([next]).any(|it| symbols[it.symbol].is_closer);
            let is_sure = |guess: &Guess| {
                let after: Option<Guess> = guess.after(next, &mut self.machine);
                after.is_some_and(|it| !closes || it.doubtful_frames == guess.doubtful_frames)
            };
            if self.since_mistake < CONFIRMATION || !self.guesses.iter().any(is_sure) {
                return None;
            }
            let end: usize = span.start() + E::read_as(kind, rest).filter(|&length| length > 0)?;
            let (element, span) = (E::example(kind)?, Span::new(span.start(), end));
            (self.source.get_part(span).is_some() && self.take(next, span))
                .then_some((element, span))
        })
    }

    /// Goes back to the latest states that take the token, or else passes it over. Finding the real
    /// repair is left to recovery: a reading depends on little more than the tokens just before.
    fn get_past(&mut self, refused: Option<Next>, span: Span) {
        (self.end, self.since_mistake) = (span.end(), 0);
        self.guesses.iter_mut().for_each(|it| it.doubtful_frames = u32::MAX);
        let Some(next) = refused else { return };
        let mut takes = |config: &Config| self.machine.feed(*config, next).is_some();
        let Some(age) = self.history.iter().position(&mut takes) else { return };
        self.history.drain(..age);
        let earlier = self.history.iter().copied().filter(takes).take(MOST_GUESSES);
        self.guesses = earlier.map(|config| Guess { config, doubtful_frames: u32::MAX }).collect();
        self.take(next, span);
    }
}
