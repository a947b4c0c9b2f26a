//! The machine's pass over the input, which repairs each failure and goes on.

use super::closing::Closer;
use super::ledger::Ledger;
use super::splice::{Splice, Stream};
use crate::base::error::Error;
use crate::base::input::{Elem, Tokens};
use crate::machine::program::Program;
use crate::machine::recogniser::{Config, Machine, Next, Space};
use crate::machine::symbols::{END, INVALID, Prices, Symbol};

/// The most frames that a rule leaves on the machine's stack, in any likely grammar. Deeper input
/// is past the nesting limit, which the typed run reports.
const FRAMES_PER_LEVEL: usize = 8;

/// A token that the machine took.
#[derive(Clone, Copy)]
struct Taken {
    /// The state after it.
    config: Config,
    /// How many frames it left alone.
    kept: u32,
    /// The last entry before it that kept fewer.
    outer: u32,
    /// Its index in the stream; for a made-up token, that of its place.
    index: u32,
}

pub(super) struct Scan<'a> {
    pub machine: Machine<'a>,
    pub prices: &'a Prices,
    pub stream: &'a Stream<'a>,
    pub closer: Option<Closer>,
    /// The start, and then each token so far, as repaired.
    history: Vec<Taken>,
    /// The index of the next token.
    pub index: usize,
    /// The last repair. A later one cannot reach back into it.
    last: Option<Splice>,
    most_frames: usize,
}

impl<'a> Scan<'a> {
    pub fn new(
        program: &'a Program,
        prices: &'a Prices,
        stream: &'a Stream<'a>,
        nesting_limit: usize,
    ) -> Scan<'a> {
        let mut machine = Machine::new(program);
        let mut history = Vec::with_capacity(stream.len() + 16);
        history.push(Taken { config: machine.start(), kept: 0, outer: 0, index: 0 });
        let most_frames = nesting_limit.saturating_add(8).saturating_mul(FRAMES_PER_LEVEL);
        Scan { machine, prices, stream, closer: None, history, index: 0, last: None, most_frames }
    }

    /// The repairs for the whole input, or for as much as the machine can follow. The typed run
    /// failed at `offset` with `first`, which is more exact than what the machine would say.
    pub fn repair_all<E: Elem>(
        mut self,
        tokens: &Tokens<'_, E>,
        ledger: &mut Ledger,
        mut first: Option<Error>,
        offset: usize,
    ) -> Vec<Splice> {
        let mut splices: Vec<Splice> = Vec::new();
        let mut unpaired: usize = 0;
        while self.run_to_failure() {
            let failure = self.index;
            let Some(repair) = self.repair(ledger.is_full()) else { break };
            let here = self.stream.span(failure);
            let typed = first.take().filter(|it| offset == here.start() && it.found().is_some());
            let mut error = typed.unwrap_or_else(|| self.diagnose(tokens));
            let (splice, opener) = self.follow_indentation(repair);
            if let Some(opener) = opener {
                error.0.opener = Some(self.opener(opener));
            }
            let place = self.stream.span(splice.index).start();
            // Indents and dedents come in pairs, so a mistake in one shows again at the other.
            let (openers, closers) = self.count_invisible(&splice);
            let is_pair = unpaired > 0
                && (closers > 0 || self.is_invisible_closer(self.stream.symbol(failure)));
            if is_pair || self.closes_made_up(&splice, &error, &splices) {
                unpaired -= usize::from(is_pair);
                ledger.complete(place);
            } else {
                unpaired += openers.saturating_sub(closers);
                ledger.report(error, place);
            }
            let invalid = &self.stream.invalid;
            let later = invalid.partition_point(|&index| index <= failure);
            for (_, text) in invalid[later..]
                .iter()
                .zip(&tokens.invalid()[later..])
                .take_while(|(index, _)| **index < splice.end())
            {
                ledger.report_invalid(text, self.stream.source);
            }
            self.commit(&splice);
            splices.push(splice);
        }
        splices
    }

    /// Whether a repair only closes what an earlier one opened, and so is a part of that.
    fn closes_made_up(&self, splice: &Splice, error: &Error, earlier: &[Splice]) -> bool {
        let symbols = &self.machine.program.symbols;
        let (Some(opener), &[only]) = (error.opener(), &splice.inserted[..]) else { return false };
        let is_before = |it: &Splice| self.stream.span(it.index).start() < opener.span.start();
        let origin = earlier.get(earlier.partition_point(is_before));
        splice.removed == 0
            && symbols[only].is_closer
            && origin.is_some_and(|it| {
                self.stream.span(it.index) == opener.span
                    && it.inserted.iter().any(|&symbol| symbols[symbol].is_opener)
            })
    }

    /// How many openers and how many closers that have no text a splice inserts or deletes.
    fn count_invisible(&self, splice: &Splice) -> (usize, usize) {
        let removed = (splice.index..splice.end()).map(|index| self.stream.symbol(index));
        let changed = removed.chain(splice.inserted.iter().copied());
        let known = changed.filter_map(|symbol| self.machine.program.symbols.get(symbol));
        known.filter(|it| it.is_invisible()).fold((0, 0), |(openers, closers), it| {
            (openers + usize::from(it.is_opener), closers + usize::from(it.is_closer))
        })
    }

    fn is_invisible_closer(&self, symbol: Symbol) -> bool {
        self.machine.program.symbols.get(symbol).is_some_and(|it| it.is_closer && it.is_invisible())
    }

    /// Feeds tokens until one is refused, and says whether that is an error to repair.
    fn run_to_failure(&mut self) -> bool {
        self.machine.was_overwhelmed = false;
        loop {
            let next = self.next(self.index);
            if !self.take(next) {
                return !self.machine.was_overwhelmed;
            }
            if next.symbol == END
                || self.machine.top(self.config()).depth as usize > self.most_frames
            {
                return false;
            }
            self.index += 1;
        }
    }

    #[inline]
    fn take(&mut self, next: Next) -> bool {
        let Some(transition) = self.machine.feed(self.config(), next) else { return false };
        let mut outer = self.history.len() - 1;
        while outer > 0 && self.history[outer].kept >= transition.kept {
            outer = self.history[outer].outer as usize;
        }
        let (outer, index) = (outer as u32, self.index as u32);
        self.history.push(Taken { config: transition.config, kept: transition.kept, outer, index });
        true
    }

    fn commit(&mut self, splice: &Splice) {
        self.history.truncate(self.history.len() - (self.index - splice.index));
        self.index = splice.index;
        for &symbol in &splice.inserted {
            self.take(Next::made_up(symbol));
        }
        self.index = splice.end();
        self.last = Some(splice.clone());
    }

    /// The lowest index that a repair may touch.
    pub fn floor(&self) -> usize {
        self.last.as_ref().map_or(0, Splice::end)
    }

    #[inline]
    pub fn config(&self) -> Config {
        self.config_before(self.index)
    }

    /// The state before a token between the floor and the next.
    #[inline]
    pub fn config_before(&self, index: usize) -> Config {
        self.history[self.history.len() - 1 - (self.index - index)].config
    }

    /// The token at `index` as the machine sees it.
    #[inline]
    pub fn next(&self, index: usize) -> Next {
        match &self.last {
            Some(last) if last.end() == index => self.next_after(last),
            _ => self.next_after_dropping(index, index),
        }
    }

    /// The first token that is kept after `splice`, as the machine sees it.
    pub fn next_after(&self, splice: &Splice) -> Next {
        if let Some(space) = splice.space {
            Next { symbol: self.stream.symbol(splice.index), space }
        } else if splice.inserted.is_empty() {
            self.next_after_dropping(splice.index, splice.end())
        } else {
            Next::made_up(self.stream.symbol(splice.end()))
        }
    }

    #[inline]
    fn next_after_dropping(&self, from: usize, index: usize) -> Next {
        let symbol = self.stream.symbol(index);
        let cares = self.machine.program.has_gaps && symbol != INVALID;
        Next { symbol, space: if cares { self.stream.space(from, index) } else { Space::Any } }
    }

    /// Gives, for depths that do not rise, the index of the token that put the frame of that
    /// depth on the stack.
    pub fn origins(&self) -> impl FnMut(u32) -> usize {
        let mut entry = self.history.len() - 1;
        move |depth| {
            while entry > 0 && self.history[entry].kept >= depth {
                entry = self.history[entry].outer as usize;
            }
            self.history[entry].index as usize
        }
    }
}
