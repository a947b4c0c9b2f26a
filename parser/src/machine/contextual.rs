//! Lexing that depends on the parser: the machine says which tokens may come, and so which of
//! its readings a text has.

use std::collections::VecDeque;

use super::program::Program;
use super::recogniser::{Config, Machine, Next, Space};
use super::symbols::Symbol;
use crate::base::input::{Elem, Input, Rereading, Source, Tokens};
use crate::base::span::Span;

/// To get past a mistake, the pass forgets up to this many of the tokens before it.
const LOOKBACK: usize = 64;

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
    let states: VecDeque<Config> = VecDeque::from([machine.start()]);
    let mut pass = Pass { machine, states, source: input.source, end: 0, doubt: None };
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
    /// The state after each of the last tokens, the latest first.
    states: VecDeque<Config>,
    source: &'s T,
    /// Where the last token ends.
    end: usize,
    doubt: Option<Doubt>,
}

/// How far the last mistake lies behind.
#[derive(Clone, Copy)]
struct Doubt {
    /// How many tokens were taken since.
    tokens: usize,
    /// How many frames of the stack are from before it. They may hold brackets that are not open.
    frames: u32,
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
        let Some(taken) = self.machine.feed(self.states[0], next) else { return false };
        self.states.truncate(LOOKBACK);
        self.states.push_front(taken.config);
        self.end = span.end();
        let later = |it: Doubt| Doubt { tokens: it.tokens + 1, frames: it.frames.min(taken.kept) };
        self.doubt = self.doubt.map(later);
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
            let kept: u32 = self.machine.feed(self.states[0], next)?.kept;
            let closes = refused.into_iter().chain([next]).any(|it| symbols[it.symbol].is_closer);
            if self.doubt.is_some_and(|it| it.tokens < CONFIRMATION || closes && kept < it.frames) {
                return None;
            }
            let end: usize = span.start() + E::read_as(kind, rest).filter(|&length| length > 0)?;
            let (element, span) = (E::example(kind)?, Span::new(span.start(), end));
            (self.source.get_part(span).is_some() && self.take(next, span))
                .then_some((element, span))
        })
    }

    /// Goes back to the latest state that takes the token, or else passes it over. Finding the real
    /// repair is left to recovery: a reading depends on little more than the tokens just before.
    fn get_past(&mut self, refused: Option<Next>, span: Span) {
        (self.end, self.doubt) = (span.end(), Some(Doubt { tokens: 0, frames: u32::MAX }));
        if let Some(next) = refused
            && let Some(age) =
                self.states.iter().position(|&it| self.machine.feed(it, next).is_some())
        {
            self.states.drain(..age);
            self.take(next, span);
        }
    }
}
