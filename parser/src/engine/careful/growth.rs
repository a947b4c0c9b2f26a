//! Left recursion in the careful run.
//!
//! A rule of a cycle first matches with its left-recursive calls failing; that is the *seed*. It
//! then runs again and again with its start parked, so that only a call to itself, which jumps
//! to the seed's end, can get anywhere. Each longer match is the next seed. The [`Link`]s that
//! this leaves are the plan by which the fast run builds the value.

use std::borrow::Cow;

use smallvec::SmallVec;

use super::Books;
use crate::base::input::{Elem, is_parked, park, unpark};
use crate::engine::cursor::{Cursor, Failed, Step};
use crate::engine::rule_info::{Cycle, Round, RuleRef};
use crate::engine::shape::RuleShape;
use crate::engine::state::State;

/// A rule that is growing at `start`.
pub(super) struct Head {
    rule: RuleRef,
    cycle: usize,
    start: usize,
    /// The index of the link that made the seed.
    seed: Option<usize>,
    /// The rules that this round has called at `start`.
    calls: SmallVec<[usize; 4]>,
    /// The last of those calls to succeed.
    last_edge: Option<Edge>,
}

/// One run of a rule's body from `from` to `end`.
#[derive(Clone, Copy)]
pub(crate) struct Link {
    pub from: usize,
    pub end: usize,
    pub edge: Option<Edge>,
}

/// The one call at a rule's start that succeeds: the one to `rule` after `skip` others to it.
#[derive(Clone, Copy)]
pub(crate) struct Edge {
    pub rule: usize,
    pub skip: usize,
    pub link: usize,
}

/// The body of a left-recursive rule that is running from `start`, and its one call that may
/// succeed there.
#[derive(Clone, Copy)]
pub(crate) struct Replay {
    pub cycle: usize,
    pub start: usize,
    pub edge: Option<Edge>,
}

impl Books {
    pub(super) fn is_at_head(&self, position: usize) -> bool {
        self.heads.last().is_some_and(|head| head.start == unpark(position))
    }

    pub(super) fn is_growing(&self, cycle: &Cycle, position: usize) -> bool {
        self.is_at_head(position) && self.heads.last().is_some_and(|head| head.cycle == cycle.id)
    }

    /// Changes when the innermost growing rule makes a left-recursive call.
    pub(super) fn left_calls(&self) -> usize {
        self.heads.last().map_or(0, |head| head.calls.len())
    }

    pub(super) fn growing_cycle(&self) -> Vec<Cow<'static, str>> {
        let cycle = self.heads.last().and_then(|head| head.rule.cycle());
        cycle.map(|cycle| cycle.names.clone()).unwrap_or_default()
    }

    /// The head whose seed is on offer: the innermost that has one.
    fn provider(&self) -> Option<(&Head, usize)> {
        self.heads.iter().rev().find_map(|head| Some((head, head.seed?)))
    }

    pub(super) fn seed_end(&self) -> Option<usize> {
        self.provider().map(|(_, link)| self.links[link].end)
    }

    fn push_head(&mut self, rule: &RuleRef, cycle: &Cycle, position: usize) {
        self.heads.push(Head {
            rule: rule.clone(),
            cycle: cycle.id,
            start: unpark(position),
            seed: None,
            calls: SmallVec::new(),
            last_edge: None,
        });
    }

    /// Records a finished run of the innermost head's body, and offers it as the seed.
    fn sow(&mut self, from: usize, end: usize) -> usize {
        self.links.push(Link { from, end, edge: self.probe.edge.take() });
        let link = self.links.len() - 1;
        if let Some(head) = self.heads.last_mut() {
            head.seed = Some(link);
            head.calls.clear();
        }
        link
    }
}

impl<'s, E: Elem, S: State> Cursor<'s, '_, E, S> {
    /// Whether this is the start of a left-recursive rule, where calls must follow the plan.
    #[inline]
    pub(crate) fn is_replaying_here(&self) -> bool {
        self.replay.is_some_and(|replay| replay.start == unpark(self.position))
    }

    #[inline(never)]
    pub(super) fn check_cycle_member(
        &mut self,
        rule: &RuleShape<'_, 's, E, S>,
        cycle: &Cycle,
    ) -> Step<()> {
        let (position, address) = (self.position, rule.info.address());
        let books = self.books();
        if !books.is_growing(cycle, position) {
            let links = books.links.len();
            let result = self.grow(rule, cycle);
            self.books().links.truncate(links);
            return result.map(drop);
        }
        let caller = books.heads.len() - 1;
        let calls = &mut books.heads[caller].calls;
        let skip = calls.iter().filter(|&&called| called == address).count();
        calls.push(address);
        let is_this =
            |head: &Head| head.rule.address() == address && head.start == unpark(position);
        let mut here = books.heads.iter().rev().take_while(|head| head.start == unpark(position));
        let link = if here.any(is_this) {
            let offer = books.provider().filter(|&(head, _)| is_this(head) && is_parked(position));
            let (_, link) = offer.ok_or(Failed)?;
            self.position = books.links[link].end;
            link
        } else {
            self.grow(rule, cycle)?
        };
        let books = self.books();
        books.probe.edge = Some(Edge { rule: address, skip, link });
        books.heads[caller].last_edge = books.probe.edge;
        Ok(())
    }

    /// Grows `rule` as far as it goes, and gives the link of its longest match.
    fn grow(&mut self, rule: &RuleShape<'_, 's, E, S>, cycle: &Cycle) -> Step<usize> {
        let start = self.position;
        let books = self.books();
        books.push_head(&rule.info, cycle, start);
        let outer_edge = books.probe.edge.take();
        let result = self.check_body(rule).and_then(|_| {
            let mut from = start;
            loop {
                let end = self.position;
                let link = self.books().sow(from, end);
                from = park(start);
                if is_parked(end) || !self.grow_once(rule, start)? {
                    return Ok(link);
                }
            }
        });
        let books = self.books();
        books.heads.pop();
        books.probe.edge = outer_edge;
        result
    }

    /// Whether one more round gets further than the seed, which ends here.
    fn grow_once(&mut self, rule: &RuleShape<'_, 's, E, S>, start: usize) -> Step<bool> {
        let (seed, cut) = (self.checkpoint(), self.cut);
        self.position = park(start);
        let result = self.check_body(rule);
        if self.position > seed.mark.position && !is_parked(self.position) {
            return result.map(|_| true);
        }
        self.cut = cut;
        self.restore(&seed).map(|()| false)
    }

    /// The plan for the whole match of `rule` here. The cursor moves only on a failure.
    pub(crate) fn plan_cycle(
        &mut self,
        rule: &RuleShape<'_, 's, E, S>,
        cycle: &Cycle,
    ) -> Step<usize> {
        let (start, cut) = (self.mark(), self.cut);
        let link = self.silently(|cx| cx.grow(rule, cycle))?;
        self.cut = cut;
        self.rewind(&start).map(|()| link)
    }

    /// The plan for one more round of `rule`, which has matched from `start` to here. It reads no
    /// further than it takes to know which alternative goes on, and the cycle remembers a plan
    /// that the next element's kind has decided.
    pub(crate) fn plan_round(
        &mut self,
        rule: &RuleShape<'_, 's, E, S>,
        cycle: &Cycle,
        start: usize,
    ) -> Step<Round> {
        let (seed, cut, class) = (self.mark(), self.cut, self.class());
        let round: Round = self.silently(|cx| {
            let books = cx.books();
            books.push_head(&rule.info, cycle, start);
            books.probe.stop_after = Some(seed.position);
            let link = books.sow(start, seed.position);
            let result = cx.grow_once(rule, start);
            let books = cx.books();
            let edge = books.heads.pop().and_then(|head| head.last_edge);
            books.links.truncate(link);
            let goes_on: bool = books.probe.has_stopped || result?;
            let round =
                edge.filter(|_| goes_on).map_or(Round::None, |it| Round::AfterCalls(it.skip));
            if !books.probe.has_seen_more {
                cycle.remember(class, round);
            }
            Ok(round)
        })?;
        self.cut = cut;
        self.rewind(&seed).map(|()| round)
    }
}
