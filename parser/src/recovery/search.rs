//! The search for the repair that gets furthest.
//!
//! Candidates race over the tokens that follow, in step. Those that reach the same state merge
//! into the cheapest, so the field soon shrinks to a few. The search widens in stages, and stops
//! at the first whose winner does not fail again.

use super::scan::Scan;
use super::splice::Splice;
use crate::machine::recogniser::{Config, Space};
use crate::machine::symbols::{
    END, INVALID, LIKENESS_DISCOUNT, RESPACING, RESPELLING, Symbol, is_misspelling,
};

/// How many tokens before the failure a single edit may lie: at first, and when that fails.
const NEAR: usize = 4;
const FAR: usize = 400;
/// The most tokens that a longer repair inserts, and that it deletes.
const LONGEST: usize = 3;
/// The most ways to insert a given number of tokens that are followed up.
const WIDEST: usize = 100;
/// The machine steps of one race, past the failure.
const RACE_STEPS: usize = 100_000;
/// The most candidates that stay in a race once it is under way.
const FIELD: usize = 32;

#[derive(Clone)]
pub(super) struct Candidate {
    pub splice: Splice,
    pub cost: u32,
    /// The state after the splice, and then after each token of the race.
    pub config: Config,
}

pub(super) struct Winner {
    pub candidate: Candidate,
    /// The index of the token that it fails at, or that the race was stopped at.
    pub reach: usize,
    pub fails_again: bool,
}

impl Scan<'_> {
    /// The best repair for the failure at the next token. `is_last` gives up the rest.
    pub(super) fn repair(&mut self, is_last: bool) -> Option<Winner> {
        let failure = self.index;
        if is_last {
            let endings = self.endings(failure);
            return self.race(endings);
        }
        let floor = self.floor();
        let near = failure.saturating_sub(NEAR).max(floor);
        let mut entrants = self.single_edits(near..failure + 1);
        entrants.extend(self.respacings());
        if self.stream.symbol(failure) == END {
            entrants.extend(self.endings(failure));
            // Input that is cut off after a separator reads better without it.
            let is_separator = |index: &usize| {
                self.machine.program.symbols[self.stream.symbol(*index)].is_separator
            };
            if let Some(last) =
                failure.checked_sub(1).filter(|&last| last >= floor).filter(is_separator)
            {
                entrants.extend(self.endings(last));
            }
        }
        let mut best = self.race(entrants);
        if best.as_ref().is_none_or(|it| it.fails_again) {
            let entrants = self.single_edits(failure.saturating_sub(FAR).max(floor)..near);
            best = self.challenge(best, entrants, 0);
        }
        if best.as_ref().is_none_or(|it| it.fails_again) {
            let mut entrants = self.longer_edits();
            if let Some(single) = best.as_ref().filter(|it| self.is_convincing(it)) {
                // Deleting up to the next mistake, or to suit a far one, would only hide it.
                let is_near = single.reach <= failure + 2 * LONGEST;
                entrants.retain(|it| {
                    it.splice.removed <= 1 || is_near && it.splice.end() + 1 < single.reach
                });
            }
            best = self.challenge(best, entrants, LONGEST);
        }
        if best.as_ref().is_some_and(|it| self.is_convincing(it)) {
            return best;
        }
        let skips = self.skips();
        self.race(skips).or(best)
    }

    /// The ways to close what is open in place of all the tokens from `index` on.
    fn endings(&mut self, index: usize) -> Vec<Candidate> {
        let mut closings = self.closings(index);
        closings.retain(|it| self.machine.insert(it.config, END).is_some());
        closings.iter().filter_map(|it| self.also_removing(it, self.stream.len() - index)).collect()
    }

    /// Whether parsing goes on long enough after a repair to take it for the right one.
    fn is_convincing(&self, Winner { candidate, reach, fails_again }: &Winner) -> bool {
        let (splice, symbols) = (&candidate.splice, &self.machine.program.symbols);
        let is_slip = |word: &str| is_misspelling(self.stream.text(splice.index), word);
        let is_likely = match (splice.removed, &splice.inserted[..]) {
            (0, &[only]) => symbols[only].is_separator,
            (1, &[only]) => symbols[only].spelling.is_some_and(is_slip),
            _ => false,
        };
        let size = splice.removed.max(splice.inserted.len());
        let needed = if is_likely { 1 } else { 1 + size };
        // Invalid text is a mistake of its own, which says nothing against the repair.
        !fails_again
            || reach - splice.end().max(self.index) >= needed
            || self.stream.symbol(*reach) == INVALID
    }

    /// The winner among `entrants` if it gets more than `margin` tokens past `best`; else `best`.
    fn challenge(
        &mut self,
        best: Option<Winner>,
        entrants: Vec<Candidate>,
        margin: usize,
    ) -> Option<Winner> {
        let beats = |new: &Winner, old: &Winner| {
            new.reach > old.reach + if new.fails_again { margin } else { 0 }
        };
        self.race(entrants).filter(|new| best.as_ref().is_none_or(|old| beats(new, old))).or(best)
    }

    /// Each insertion, deletion and replacement of one token at these indices.
    fn single_edits(&mut self, indices: std::ops::Range<usize>) -> Vec<Candidate> {
        let (prices, program) = (self.prices, self.machine.program);
        let mut entrants: Vec<Candidate> = Vec::new();
        // No edit before invalid text can help with it.
        let lowest = if self.stream.symbol(self.index) == INVALID { self.index } else { 0 };
        for index in indices.filter(|&index| index >= lowest) {
            let (before, old, text) =
                (self.config_before(index), self.stream.symbol(index), self.stream.text(index));
            let distance = (self.index - index).min(2 * NEAR) as u32;
            let mut enter =
                |removed: usize, inserted: &[Symbol], price: Option<u32>, config: Config| {
                    let splice = Splice::new(index, removed, inserted);
                    entrants.extend(price.map(|price| Candidate {
                        splice,
                        cost: price + distance,
                        config,
                    }));
                };
            enter(1, &[], prices.delete(old), before);
            let is_word = program.symbols.get(old).is_some_and(|it| it.spelling.is_none());
            for (new, config) in self.insertions(before) {
                let is_slip = is_word
                    && program.symbols[new].spelling.is_some_and(|it| is_misspelling(text, it));
                let is_alike = !is_word
                    && program.symbols[new]
                        .spelling
                        .is_some_and(|it| it.as_bytes().starts_with(text));
                let discount = if is_alike { LIKENESS_DISCOUNT } else { 0 };
                let replace = prices
                    .replace(old, new)
                    .map(|price| if is_slip { RESPELLING } else { price.saturating_sub(discount) });
                enter(0, &[new], prices.insert(new), config);
                enter(1, &[new], replace, config);
            }
        }
        entrants
    }

    /// Each space that could stand before the failure, if the grammar cares.
    fn respacings(&self) -> impl Iterator<Item = Candidate> {
        let is_token = !matches!(self.stream.symbol(self.index), END | INVALID);
        let applies = self.machine.program.has_gaps && is_token && self.index > self.floor();
        let spaces: &[Space] =
            if applies { &[Space::Blank, Space::LineBreak, Space::None] } else { &[] };
        spaces.iter().map(|&space| Candidate {
            splice: Splice { space: Some(space), ..Splice::new(self.index, 0, &[]) },
            cost: RESPACING + u32::from(space == Space::None),
            config: self.config(),
        })
    }

    /// Each symbol that may be inserted in this state, and the state after it.
    pub(super) fn insertions(&mut self, config: Config) -> Vec<(Symbol, Config)> {
        let kinds = self.machine.acceptable(config);
        let symbols = &self.machine.program.symbols;
        let hopeful = self.prices.insertable.iter().filter(|&&it| kinds.contains(symbols[it].kind));
        hopeful.filter_map(|&symbol| Some((symbol, self.machine.insert(config, symbol)?))).collect()
    }

    /// A few deletions and insertions at the failure, and closing what is open.
    fn longer_edits(&mut self) -> Vec<Candidate> {
        let failure = self.index;
        let mut layer = vec![Candidate {
            splice: Splice::new(failure, 0, &[]),
            cost: 0,
            config: self.config(),
        }];
        let mut insertions = layer.clone();
        for _ in 0..LONGEST {
            let mut longer: Vec<Candidate> = Vec::new();
            for shorter in layer {
                for (symbol, config) in self.insertions(shorter.config) {
                    longer.push(self.extended(&shorter, symbol, config));
                }
            }
            thin_out(&mut longer, WIDEST);
            insertions.extend_from_slice(&longer);
            layer = longer;
        }
        insertions.extend(self.closings(failure));
        let mut entrants: Vec<Candidate> = Vec::new();
        for removed in 0..=LONGEST {
            entrants.extend(insertions.iter().filter_map(|it| self.also_removing(it, removed)));
        }
        entrants
    }

    pub(super) fn extended(
        &self,
        shorter: &Candidate,
        symbol: Symbol,
        config: Config,
    ) -> Candidate {
        let mut splice = shorter.splice.clone();
        splice.inserted.push(symbol);
        Candidate {
            splice,
            cost: shorter.cost + self.prices.insert(symbol).unwrap_or_default(),
            config,
        }
    }

    pub(super) fn also_removing(&self, candidate: &Candidate, removed: usize) -> Option<Candidate> {
        let mut indices = candidate.splice.index..candidate.splice.index + removed;
        let add = |cost: u32, index: usize| {
            Some(cost.saturating_add(self.prices.delete(self.stream.symbol(index))?))
        };
        let cost = indices.try_fold(candidate.cost, add)?;
        Some(Candidate {
            splice: Splice { removed, ..candidate.splice.clone() },
            cost,
            ..*candidate
        })
    }

    /// The entrant that gets furthest, if any gets past the failure.
    pub(super) fn race(&mut self, mut entrants: Vec<Candidate>) -> Option<Winner> {
        let failure = self.index;
        entrants.sort_by_key(|it| std::cmp::Reverse(it.splice.end()));
        let mut index = entrants.last()?.splice.end();
        let mut field: Vec<Candidate> = Vec::new();
        let mut best: Option<Winner> = None;
        let mut deadline = usize::MAX;
        loop {
            let next = self.next(index);
            let mut fallen: Option<Candidate> = None;
            let mut runs_on = |scan: &mut Self, candidate: &mut Candidate, next| {
                if let Some(transition) = scan.machine.feed(candidate.config, next) {
                    candidate.config = transition.config;
                    return true;
                }
                // A repair must at least let a token pass, or remove invalid text.
                let progressed = index > failure
                    && (index > candidate.splice.end() || scan.stream.symbol(failure) == INVALID);
                if progressed && fallen.as_ref().is_none_or(|it| candidate.cost < it.cost) {
                    fallen = Some(candidate.clone());
                }
                false
            };
            field.retain_mut(|candidate| runs_on(self, candidate, next));
            while let Some(mut entrant) = entrants.pop_if(|it| it.splice.end() == index) {
                let next = self.next_after(&entrant.splice);
                field.extend(runs_on(self, &mut entrant, next).then_some(entrant));
            }
            if let Some(candidate) = fallen {
                best = Some(Winner { candidate, reach: index, fails_again: true });
            }
            index += 1;
            if index <= failure {
                // One that has come back to the unrepaired state will fail as that did.
                let unrepaired = self.config_before(index);
                field.retain(|candidate| candidate.config != unrepaired);
            } else {
                deadline = deadline.min(self.machine.steps + RACE_STEPS);
            }
            if field.len() > 1 {
                thin_out(&mut field, if index > failure + NEAR { FIELD } else { 16 * FIELD });
            }
            if field.is_empty() && entrants.is_empty() {
                return best;
            }
            if next.symbol == END || self.machine.steps > deadline {
                let winner = field.into_iter().next();
                return winner
                    .map(|candidate| Winner { candidate, reach: index, fails_again: false })
                    .or(best);
            }
        }
    }
}

/// Keeps the cheapest candidate for each state, and of those the `most` cheapest, in that order.
fn thin_out(candidates: &mut Vec<Candidate>, most: usize) {
    let is_distinct = |(at, it): (usize, &Candidate)| {
        candidates[..at].iter().all(|other| other.config != it.config)
    };
    if candidates.len() > 8 || !candidates.iter().enumerate().all(is_distinct) {
        candidates.sort_by_key(|it| (it.config, it.cost));
        candidates.dedup_by_key(|it| it.config);
    }
    candidates.sort_by_key(|it| it.cost);
    candidates.truncate(most);
}
