//! Repair by running the typed parser on each candidate.
//!
//! This sees everything, including what actions refuse, but each try starts from the first
//! token. So it makes few, from a budget of tokens read.

use std::cmp::Reverse;
use std::collections::{BinaryHeap, HashSet};

use super::is_repairable;
use super::ledger::Ledger;
use super::splice::{self, Splice, Stream};
use crate::base::error::{Error, Expected};
use crate::base::input::{Elem, Input, Tokens};
use crate::base::span::Span;
use crate::engine::careful::Books;
use crate::engine::cursor::Cursor;
use crate::engine::job::Job;
use crate::engine::parsed::Parsed;
use crate::engine::state::State;
use crate::engine::traits::Parser;
use crate::machine::program::Program;
use crate::machine::symbols::{INVALID, Prices, RESPELLING, Symbol, is_misspelling};

/// The budget: so many passes over the input, and so many tokens more for each error.
const PASSES: usize = 24;
const TOKENS_PER_ERROR: usize = 400_000;
/// What a try costs beside its tokens.
const TOKENS_PER_TRY: usize = 50;
/// A repair after which this many tokens parse is as good as any.
const HORIZON: usize = 50;
/// One after which fewer parse is taken only for want of a better.
const CONVINCING: usize = 3;
const LOOK_BACK: usize = 4;
/// Stretches of up to this many tokens around the failure are tried for deletion.
const STRETCH: usize = 16;

/// Parses `tokens`, repairing them further for as long as that fails.
pub(super) fn retry<'s, P, E: Elem, O, S: State>(
    job: &mut Job<'_, 's, P, E, S>,
    tokens: &mut Tokens<'s, E>,
    program: &Program,
    prices: &Prices,
    ledger: &mut Ledger,
) -> Parsed<O>
where
    P: Parser<'s, E, O, S>,
{
    let mut budget = PASSES * tokens.elements().len();
    loop {
        let (mut parsed, failure) = job.run((&*tokens).into(), true);
        if parsed.value.is_some() || !is_repairable(&parsed.errors) {
            return parsed;
        }
        let Some(error) = parsed.errors.pop() else { return parsed };
        // The budget counts tokens, and a made-up ending may be one that backtracks without end.
        job.memoises |= program.backtracks;
        budget = (budget + TOKENS_PER_ERROR).saturating_sub(failure);
        let stream = Stream::new(tokens, &program.symbols);
        let is_echo = is_echo(&error, (&*tokens).into());
        // A refused value is passed only when all of its tokens are.
        let end = tokens.spans().partition_point(|it| it.start() < error.span().end());
        let end =
            if error.found().is_some() { failure } else { end.max(failure + 1).min(stream.len()) };
        let mut trial = Trial {
            job: job,
            tokens,
            stream: &stream,
            program,
            prices,
            failure,
            end,
            budget,
            best: None,
        };
        let splice = trial.search(ledger.is_full() && !is_echo);
        budget = trial.budget;
        let (span, is_incomplete) = (error.span(), error.is_incomplete());
        let offset = stream.span(splice.as_ref().map_or(failure, |it| it.index)).start();
        if is_echo && splice.is_some() {
            ledger.complete(offset);
        } else {
            ledger.report(error, offset);
        }
        let Some(splice) = splice else {
            if !is_incomplete && budget == 0 {
                ledger.stop_at(span);
            }
            return parsed;
        };
        let skipped = stream.invalid.iter().zip(tokens.invalid());
        for (_, invalid) in skipped.filter(|(index, _)| (failure + 1..splice.end()).contains(index))
        {
            ledger.report_invalid(invalid, stream.source);
        }
        *tokens =
            splice::apply(tokens, &[splice], &program.symbols, usize::MAX, &mut ledger.skipped);
    }
}

/// Whether an error is about a token that an earlier repair made up.
fn is_echo<E: Elem>(error: &Error, input: Input<'_, '_, E>) -> bool {
    let is_made_up = |span: Span| span.is_empty() && input.has_missing_within(span);
    match error.found() {
        Some(_) => !error.is_incomplete() && is_made_up(error.span()),
        None => {
            input.has_missing_within(error.span())
                || error.labels().iter().any(|it| is_made_up(it.span))
        }
    }
}

/// The search for one repair. Up to `failure` there is no invalid text, so indices are positions.
struct Trial<'a, 'r, 's, P, E: Elem, S> {
    job: &'a mut Job<'r, 's, P, E, S>,
    tokens: &'a Tokens<'s, E>,
    stream: &'a Stream<'s>,
    program: &'a Program,
    prices: &'a Prices,
    failure: usize,
    /// The end of the tokens whose value was refused; for a syntax error, the failure.
    end: usize,
    budget: usize,
    /// With the number of tokens that parse after it and after `end`.
    best: Option<(usize, Splice)>,
}

/// How a parse of changed tokens ended.
struct Outcome {
    /// Where it failed; `None` if it did not.
    failure: Option<usize>,
    wanted_more: bool,
    expected: Vec<Expected>,
    /// How many rules are open at the end, at the least.
    depth: usize,
}

impl<'s, O, P: Parser<'s, E, O, S, Output = O>, E: Elem, S: State> Trial<'_, '_, 's, P, E, S> {
    fn search(&mut self, is_last: bool) -> Option<Splice> {
        if !is_last {
            self.try_single_edits();
            if !self.is_convinced(CONVINCING) && self.end < self.stream.len() {
                self.try_deletions();
            }
        }
        self.best.take().map(|(_, splice)| splice).or_else(|| self.completion())
    }

    fn is_convinced(&self, progress: usize) -> bool {
        self.best.as_ref().is_some_and(|best| best.0 >= progress)
    }

    fn try_single_edits(&mut self) {
        let (prices, symbols) = (self.prices, &self.program.symbols);
        let mut edits: Vec<(u32, Splice)> = Vec::new();
        if self.end > self.failure {
            // Another token of the same kind may have a value that passes, as its placeholder does.
            let first = self.stream.symbol(self.failure);
            let splice = Splice::new(self.failure, self.end - self.failure, &[first]);
            edits.extend(prices.insert(first).map(|_| (0, splice)));
        }
        let is_invalid = self.stream.symbol(self.failure) == INVALID;
        for index in (self.failure.saturating_sub(if is_invalid { 0 } else { LOOK_BACK })
            ..=self.failure)
            .rev()
        {
            // Each try is dear, so all at the failure come before any further back.
            let (old, distance) = (self.stream.symbol(index), 100 * (self.failure - index) as u32);
            edits.extend(
                prices.delete(old).map(|price| (price + distance, Splice::new(index, 1, &[]))),
            );
            let expected = self.run(&Splice::new(index, 0, &[]), index).map(|it| it.expected);
            for new in self.spellings(&expected.unwrap_or_default(), index == self.failure) {
                let price: u32 =
                    new.iter().filter_map(|&it| prices.insert(it)).min().unwrap_or_default();
                let is_slip = symbols[new[0]]
                    .spelling
                    .is_some_and(|it| is_misspelling(self.stream.text(index), it));
                let replace = prices
                    .delete(old)
                    .map(|it| if is_slip { RESPELLING } else { it + price + distance });
                edits.push((price + distance, Splice::new(index, 0, &new)));
                edits.extend(replace.map(|price| (price, Splice::new(index, 1, &new))));
            }
        }
        edits.sort_by_key(|&(price, _)| price);
        // Half of the budget is kept for what comes after.
        let reserve = self.budget / 2;
        for (_, splice) in edits {
            if self.is_convinced(HORIZON) || self.budget < reserve {
                break;
            }
            self.judge(splice);
        }
    }

    fn try_deletions(&mut self) {
        let around = (2..=STRETCH).flat_map(|length| (0..=length).map(move |back| (back, length)));
        let onward = (STRETCH..self.stream.len() - self.failure).map(|length| (0, length + 1));
        let reserve = self.budget / 4;
        for (back, length) in around.chain(onward) {
            if self.is_convinced(CONVINCING) || self.budget < reserve {
                break;
            }
            if let Some(index) = self
                .failure
                .checked_sub(back)
                .filter(|&index| self.may_delete(index..index + length))
            {
                self.judge(Splice::new(index, length, &[]));
            }
        }
    }

    fn may_delete(&self, mut indices: std::ops::Range<usize>) -> bool {
        indices.all(|index| self.prices.delete(self.stream.symbol(index)).is_some())
    }

    /// Keeps `splice` if it is the best so far.
    fn judge(&mut self, splice: Splice) {
        let resume = splice.end().max(self.end);
        let limit = (resume + HORIZON).min(self.stream.len());
        let Some(outcome) = self.run(&splice, limit) else { return };
        let is_cut_off = outcome.wanted_more && limit < self.stream.len();
        let reach = outcome
            .failure
            .map(|failure| (failure + splice.removed).saturating_sub(splice.inserted.len()));
        let progress = match reach.filter(|_| !is_cut_off) {
            None => HORIZON,
            Some(reach) if reach > resume => reach - resume,
            // No token passed, but the mistake is gone and the next one is another.
            Some(reach) if reach == resume && resume > self.failure && splice.end() >= self.end => {
                if self.stream.symbol(reach) == INVALID {
                    CONVINCING
                } else {
                    0
                }
            }
            Some(_) => return,
        };
        let gets_on =
            progress > 0 || self.stream.symbol(self.failure) == INVALID || self.end > self.failure;
        if gets_on && !self.is_convinced(progress) {
            self.best = Some((progress, splice));
        }
    }

    /// Drops the rest of the input, and makes up the cheapest ending.
    fn completion(&mut self) -> Option<Splice> {
        let removed = self.stream.len() - self.failure;
        let mut seen: HashSet<(Vec<Expected>, usize, Option<Symbol>)> = HashSet::new();
        let mut endings = BinaryHeap::from([Reverse((0_usize, 0_u32, Vec::<Symbol>::new()))]);
        if !self.may_delete(self.failure..self.stream.len()) {
            return None;
        }
        // Endings that leave fewer rules open are followed up first.
        while let Some(Reverse((_, cost, ending))) = endings.pop() {
            let splice = Splice::new(self.failure, removed, &ending);
            let outcome = self.run(&splice, self.stream.len())?;
            if outcome.failure.is_none() {
                return Some(splice);
            }
            // Runs of one token, as after a count, look alike and yet get somewhere.
            let is_forced = outcome.expected.len() == 1;
            if outcome.wanted_more
                && (seen.insert((outcome.expected.clone(), outcome.depth, ending.last().copied()))
                    || is_forced)
            {
                for more in self.spellings(&outcome.expected, true) {
                    let price = self.prices.insert(more[0]).unwrap_or_default();
                    endings.push(Reverse((
                        outcome.depth,
                        cost + price,
                        [&ending[..], &more].concat(),
                    )));
                }
            }
        }
        None
    }

    /// The ways to make up each of `expected`. With `guesses`, a description gives every symbol.
    fn spellings(&self, expected: &[Expected], guesses: bool) -> Vec<Vec<Symbol>> {
        let symbols = &self.program.symbols;
        let spell = |expected: &Expected| -> Option<Vec<Symbol>> {
            match expected {
                Expected::Element { kind, .. } => Some(vec![*kind as Symbol]),
                Expected::Text(text) if E::IS_TEXT => {
                    Some(text.bytes().map(Symbol::from).collect())
                }
                Expected::Text(text) => symbols.keyword_spelt(text).map(|it| vec![it]),
                _ => None,
            }
        };
        let mut spellings: Vec<Vec<Symbol>> = expected.iter().filter_map(spell).collect();
        if guesses && expected.iter().any(|it| matches!(it, Expected::Label(_))) {
            // Of characters, a few stand for the classes that descriptions name.
            let is_likely = |it: &&Symbol| {
                !E::IS_TEXT || b"1x \"".iter().any(|&byte| Symbol::from(byte) == **it)
            };
            spellings.extend(self.prices.insertable.iter().filter(is_likely).map(|&it| vec![it]));
        }
        spellings.sort();
        spellings.dedup();
        spellings.retain(|new| {
            !new.is_empty() && new.iter().all(|&it| self.prices.insert(it).is_some())
        });
        spellings
    }

    /// Parses the tokens before `limit` with `splice` made, if the budget allows.
    fn run(&mut self, splice: &Splice, limit: usize) -> Option<Outcome> {
        let price = limit - splice.removed + splice.inserted.len() + TOKENS_PER_TRY;
        let left = self.budget.checked_sub(price);
        self.budget = left.unwrap_or_default();
        left?;
        let splices = std::slice::from_ref(splice);
        let tokens =
            splice::apply(self.tokens, splices, &self.program.symbols, limit, &mut Vec::new());
        let (parser, input): (&P, Input<'s, '_, E>) = (self.job.parser, (&tokens).into());
        let mut cx = Cursor::new(input, self.job);
        let start = cx.mark();
        let is_parsed = parser.run::<false, false>(&mut cx).is_ok() && cx.is_done(true);
        let (error, failure) = if is_parsed {
            (None, None)
        } else {
            let (mut errors, failure) = cx.explain(parser, &start, true);
            (errors.pop(), Some(failure))
        };
        let wanted_more = error.as_ref().is_some_and(Error::is_incomplete);
        let (mut expected, mut depth): (Vec<Expected>, usize) = (Vec::new(), 0);
        if is_parsed && limit < self.stream.len() || wanted_more {
            let books = Books::for_all_expected_at(input.limit());
            let _ = cx.check(parser, &start, true, books);
            expected = std::mem::take(&mut cx.books().furthest.expected);
            depth = cx.books().last_noted_depth;
        }
        cx.restart(&start);
        Some(Outcome { failure, wanted_more, expected, depth })
    }
}
