//! Runs of turns of a repetition: the pieces in which a tree is stored, and reused after an edit.
//!
//! A turn is a separator, if the repetition has one, and an item. A run starts and ends just after
//! an item, where nothing of the repetition is pending but its count.

use super::identity::identify;
use super::log::{Content, Node, Open};
use super::{Recording, Terms};
use crate::base::input::{Elem, is_parked, unpark};
use crate::engine::cursor::Cursor;
use crate::engine::shape::Child;
use crate::engine::state::State;

/// The tokens that a repetition takes before its first run starts, so that short ones have none.
const LEAD: usize = 8;
/// The tokens after which a run ends, if it is not to be reused. Its nodes are still in the cache.
const LONG_RUN: usize = 512;
/// The same for a run that may be reused, in a short repetition. An edit parses its run again.
const SHORT_RUN: usize = 32;
/// Between those, a run is this fraction of its repetition so far: an edit steps over each run.
const FRACTION: usize = 8;

/// A repetition whose values are dropped and which has no upper bound, with the name of its type.
pub(crate) type Reusable<'a, 's, E, S> = (Child<'a, 's, E, S>, &'static str);

/// The runs of one repetition that is under way.
#[derive(Clone, Copy)]
pub(crate) struct Turns {
    start: usize,
    /// Before this position there is nothing to do.
    due: usize,
    run: Option<Run>,
    /// The answer of [`identify`], once it was needed.
    identity: Option<Option<u64>>,
}

/// How things stood at the start of a run.
#[derive(Clone, Copy)]
struct Run {
    open: Open,
    count: usize,
    effects: usize,
    state_uses: usize,
    digest: Option<u64>,
    cut: bool,
}

impl Turns {
    #[inline(always)]
    pub fn new(position: usize) -> Turns {
        let start = unpark(position);
        Turns { start, due: start + LEAD, run: None, identity: None }
    }

    fn identity<'s, E: Elem, S: State>(&mut self, list: Reusable<'_, 's, E, S>) -> Option<u64> {
        *self.identity.get_or_insert_with(|| identify(list.0, list.1))
    }
}

impl<'s, E: Elem, S: State> Cursor<'s, '_, E, S> {
    /// Whether [`end_turn`](Cursor::end_turn) has anything to do. Characters are never cut into
    /// runs, because many of them make one leaf, and a match may look far past its end unseen.
    #[inline(always)]
    pub(crate) fn is_turn_due(&self, turns: &Turns) -> bool {
        !E::IS_TEXT && self.position >= turns.due
    }

    /// After the item numbered `count`: stores the run if it is long enough, and steps over the
    /// runs of an earlier tree that start here. Gives the count after that.
    #[inline(never)]
    pub(crate) fn end_turn(
        &mut self,
        turns: &mut Turns,
        mut count: usize,
        list: Option<Reusable<'_, 's, E, S>>,
    ) -> usize {
        let Some(recording) = &self.recording else { return count };
        if is_parked(self.position) || !recording.stores_runs {
            return count;
        }
        let list = list.filter(|_| recording.headroom.is_some());
        let may_reuse = list.is_some() && recording.reuses;
        let length = |run: &Run| self.position - run.open.position;
        let (length, wanted) = (turns.run.as_ref().map(length), turns.wanted(list.is_some()));
        let mut found = list.filter(|_| may_reuse).and_then(|list| self.find_run(turns, list));
        if length.is_some_and(|length| length >= if found.is_some() { LEAD } else { wanted }) {
            self.store_run(turns, count, list);
        }
        while let Some(terms) = found {
            self.reuse_run(&terms);
            count += terms.turns as usize;
            turns.run = None;
            found = list.and_then(|list| self.find_run(turns, list));
        }
        if turns.run.is_none() {
            turns.run = Some(Run {
                open: self.open_node(),
                count,
                effects: self.effects(),
                state_uses: self.state_uses,
                digest: self.state.digest(),
                cut: self.cut,
            });
            turns.due = self.position + if may_reuse { 0 } else { turns.wanted(list.is_some()) };
        }
        count
    }

    fn store_run(&mut self, turns: &mut Turns, count: usize, list: Option<Reusable<'_, 's, E, S>>) {
        let Some(run) = turns.run.take() else { return };
        let terms = list.and_then(|list| self.terms(&run, count, || turns.identity(list)));
        let (input, elements) = (self.input, run.open.position..self.position);
        if let Some(Recording { log, keeper, .. }) = self.recording.as_deref_mut() {
            let number = keeper.store(input, log, run.open.first, elements.clone(), terms);
            log.nodes.truncate(run.open.first);
            log.nodes.push(Node::new(Content::Kept(number), elements, 0));
        }
    }

    /// On what terms the run that ends here can be reused, if on any.
    fn terms(
        &self,
        run: &Run,
        count: usize,
        identity: impl FnOnce() -> Option<u64>,
    ) -> Option<Terms> {
        let uses_state = self.state_uses != run.state_uses;
        let keeps_state = !uses_state || run.digest.is_some() && run.digest == self.state.digest();
        if self.effects() != run.effects || !keeps_state {
            return None;
        }
        Some(Terms {
            repetition: identity()?,
            state: run.digest.filter(|_| uses_state),
            turns: (count - run.count) as u32,
            tokens: (self.position - run.open.position) as u32,
            reach: (self.reach.clamp(self.position, self.input.limit()) - run.open.position) as u32,
            deepest: self.depth().saturating_add(self.recording.as_ref()?.headroom?),
            needs_cut: run.cut,
            leaves_cut: self.cut,
        })
    }

    fn find_run(&mut self, turns: &mut Turns, list: Reusable<'_, 's, E, S>) -> Option<Terms> {
        let (depth, cut, state) = (self.depth(), self.cut, &*self.state);
        let mut is_met = |terms: &Terms| {
            depth <= terms.deepest
                && (cut || !terms.needs_cut)
                && (terms.state.is_none() || terms.state == state.digest())
                && turns.identity(list) == Some(terms.repetition)
        };
        self.recording.as_mut()?.keeper.find(self.input, self.position, &mut is_met)
    }

    /// Has the effects of the run that was just found.
    fn reuse_run(&mut self, terms: &Terms) {
        let (start, depth) = (self.position, self.depth());
        self.position += terms.tokens as usize;
        self.reach = self.reach.max(start + terms.reach as usize);
        self.cut |= terms.leaves_cut;
        self.state_uses += usize::from(terms.state.is_some());
        if let Some(recording) = &mut self.recording {
            recording.headroom = recording.headroom.min(Some(terms.deepest - depth));
            let number = recording.keeper.reuse();
            recording.log.nodes.push(Node::new(Content::Kept(number), start..self.position, 0));
        }
    }
}

impl Turns {
    /// The tokens after which the run ends.
    fn wanted(&self, is_reusable: bool) -> usize {
        let before = self.run.map_or(0, |run| run.open.position - self.start);
        if is_reusable { (before / FRACTION).clamp(SHORT_RUN, LONG_RUN) } else { LONG_RUN }
    }
}
