//! Left recursion on the fast path: it follows the careful run's plan.
//!
//! A value can be used only once, so the careful run first finds which left-recursive call will
//! succeed, and all others are made to fail. Direct recursion loops, handing each round's value
//! to the next through a [`Seed`], and asks only once for each kind of token that settles a round.
//! An indirect cycle is replayed from the outside in.

use std::cell::Cell;

use super::{Body, Named, Rule};
use crate::base::error::Cause;
use crate::base::input::{Elem, is_parked, park, unpark};
use crate::engine::careful::{Link, Replay};
use crate::engine::cursor::{Cursor, Failed, Step};
use crate::engine::rule_info::{Cycle, Round, RuleInfo};
use crate::engine::shape::{RuleShape, Shape, Visitor};
use crate::engine::state::State;
use crate::engine::traits::Run;
use crate::front::Combinator;

/// What one round of a direct left recursion offers to the next.
pub(super) struct Seed<O> {
    /// Where the rule started.
    start: usize,
    /// The value so far, and where it ends.
    value: Cell<Option<(O, usize)>>,
    /// How many of the rule's calls to itself fail before one gets the value.
    calls_to_fail: Cell<usize>,
}

/// What `#[rule]` puts in place of a rule's calls to itself.
pub struct SelfCall<'a, R, A, O> {
    pub(super) rule: &'a Body<R, A>,
    pub(super) seed: Option<&'a Seed<O>>,
}

impl<R, A, O> Clone for SelfCall<'_, R, A, O> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<R, A, O> Copy for SelfCall<'_, R, A, O> {}

impl<'s, R: Rule<'s, Arguments = A, Output = O>, A: Clone, O> Combinator<'s>
    for SelfCall<'_, R, A, O>
{
    type Elem = R::Elem;
    type Output = O;
}

impl<'s, R: Rule<'s, Arguments = A, Output = O>, A: Clone, O> Run<'s, R::State>
    for SelfCall<'_, R, A, O>
{
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn run<const PLANNED: bool, const TREE: bool>(
        &self,
        cx: &mut Cursor<'s, '_, R::Elem, R::State>,
    ) -> Step<O> {
        match self.seed {
            Some(seed) if unpark(cx.position) == seed.start => {
                if let Some(fewer) = seed.calls_to_fail.get().checked_sub(1) {
                    seed.calls_to_fail.set(fewer);
                    return Err(Failed);
                }
                let Some((value, end)) = seed.value.take() else { return Err(Failed) };
                cx.position = end;
                Ok(value)
            }
            _ => Named(self.rule.clone()).run::<PLANNED, TREE>(cx),
        }
    }

    fn shape(&self, visitor: &mut dyn Visitor<'s, R::Elem, R::State>) -> Step<()> {
        visitor.visit(Shape::Rule(&self.rule.shape(true)))
    }
}

impl<'s, R: Rule<'s, Arguments = A>, A: Clone> Named<R, A> {
    /// Runs a directly left-recursive rule, round after round.
    pub(super) fn grow<const TREE: bool>(
        &self,
        cx: &mut Cursor<'s, '_, R::Elem, R::State>,
    ) -> Step<R::Output> {
        let info: &'static RuleInfo = R::info(&self.0.arguments);
        let cycle: &Cycle = info.published_cycle();
        let start: usize = cx.position;
        let seed: Seed<R::Output> =
            Seed { start: unpark(start), value: Cell::new(None), calls_to_fail: Cell::new(0) };
        let body = R::body(self.0.arguments.clone(), SelfCall { rule: &self.0, seed: Some(&seed) });
        let mut seed_end: Option<usize> = None;
        let open = cx.open_node();
        loop {
            // Only guidance needs to be told: it cannot answer for a call that gets the seed.
            let replay = Replay { cycle: cycle.id, start: seed.start, edge: None };
            let outer: Option<Option<Replay>> =
                if cx.is_guided { Some(cx.replay.replace(replay)) } else { None };
            let outer_seed = if TREE { cx.offer_seed(seed_end.map(|_| open)) } else { None };
            let result = body.run::<false, TREE>(cx);
            if TREE {
                cx.offer_seed(outer_seed);
            }
            if let Some(outer) = outer {
                cx.replay = outer;
            }
            let end: usize = cx.position;
            if matches!(seed_end, Some(before) if end <= before || is_parked(end)) {
                return Err(cx.leave_plan(cycle));
            }
            let value: R::Output = step!(result);
            if TREE {
                cx.close_rule(open, info);
            }
            let round: Round = match cycle.round(cx.class()) {
                _ if is_parked(end) => Round::None,
                Some(round) => round,
                None => step!(self.0.clone().plan_round(cx, cycle, start)),
            };
            let Round::AfterCalls(calls) = round else { return Ok(value) };
            seed_end = Some(end);
            seed.value.set(Some((value, end)));
            seed.calls_to_fail.set(calls);
            cx.position = park(start);
        }
    }
}

impl<'s, R: Rule<'s, Arguments = A>, A: Clone> Body<R, A> {
    #[inline(never)]
    fn plan_round(
        self,
        cx: &mut Cursor<'s, '_, R::Elem, R::State>,
        cycle: &Cycle,
        start: usize,
    ) -> Step<Round> {
        cx.plan_round(&self.shape(false), cycle, start)
    }
}

impl<'s, E: Elem, S: State> Cursor<'s, '_, E, S> {
    /// The link for this call to `rule`, if it is the one that the plan lets succeed.
    fn take_edge(&mut self, rule: usize) -> Step<usize> {
        let planned = &mut self.replay.as_mut().ok_or(Failed)?.edge;
        match planned {
            Some(edge) if edge.rule == rule && edge.skip > 0 => {
                edge.skip -= 1;
                Err(Failed)
            }
            Some(edge) if edge.rule == rule => planned.take().map(|edge| edge.link).ok_or(Failed),
            _ => Err(Failed),
        }
    }

    pub(super) fn replay_cycle(
        &mut self,
        rule: &RuleShape<'_, 's, E, S>,
        cycle: &Cycle,
        body: &mut dyn FnMut(&mut Self) -> Step<()>,
    ) -> Step<()> {
        let links = self.books().links.len();
        let is_inside =
            self.is_replaying_here() && self.replay.is_some_and(|it| it.cycle == cycle.id);
        let link = if is_inside {
            self.take_edge(rule.info.address())
        } else {
            self.plan_cycle(rule, cycle)
        };
        let result = link.and_then(|link| {
            let Link { from, end, edge } = self.books().links[link];
            let outer = self.replay.replace(Replay { cycle: cycle.id, start: unpark(from), edge });
            self.position = from;
            let result = self.descend(body);
            self.replay = outer;
            if result.is_ok() && self.position == end {
                Ok(())
            } else {
                Err(self.leave_plan(cycle))
            }
        });
        self.books().links.truncate(links);
        result
    }

    /// The typed run did not go as planned: an action refused a value, or the cycle has a form
    /// that a plan cannot hold.
    fn leave_plan(&mut self, cycle: &Cycle) -> Failed {
        match &self.rejection {
            Some(rejection) if rejection.end == self.position => Failed,
            _ => self.halt(Cause::LeftRecursion(cycle.names.clone())),
        }
    }
}
