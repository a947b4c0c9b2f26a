//! Left recursion on the fast path: it follows the careful run's plan.
//!
//! A value can be used only once, so the careful run first finds which left-recursive call will
//! succeed, and all others are made to fail. Direct recursion loops, handing each round's value
//! to the next through a [`Seed`]. An indirect cycle is replayed from the outside in.

use std::cell::Cell;

use super::{Named, Rule};
use crate::base::error::Cause;
use crate::base::input::{Elem, is_parked, park, unpark};
use crate::engine::careful::{Edge, Link, Replay};
use crate::engine::cursor::{Cursor, Failed, Step};
use crate::engine::rule_info::Cycle;
use crate::engine::shape::{RuleShape, Shape, Visitor};
use crate::engine::state::State;
use crate::engine::traits::Run;
use crate::front::Combinator;

/// The last round's value, and where it ends.
pub(super) type Seed<O> = Cell<Option<(O, usize)>>;

/// What `#[rule]` puts in place of a rule's calls to itself.
pub struct SelfCall<'a, R, A, O> {
    pub(super) rule: &'a Named<R, A>,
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
    #[inline(always)]
    fn run<const PLANNED: bool, const TREE: bool>(
        &self,
        cx: &mut Cursor<'s, '_, R::Elem, R::State>,
    ) -> Step<O> {
        match self.seed {
            Some(seed) if cx.is_replaying_here() => {
                cx.take_edge(R::info().address())?;
                let (value, end) = seed.take().ok_or(Failed)?;
                cx.position = end;
                Ok(value)
            }
            _ => self.rule.run::<PLANNED, TREE>(cx),
        }
    }

    fn shape(&self, visitor: &mut dyn Visitor<'s, R::Elem, R::State>) -> Step<()> {
        self.rule.with_shape(true, |rule| visitor.visit(Shape::Rule(rule)))
    }
}

impl<'s, R: Rule<'s, Arguments = A>, A: Clone> Named<R, A> {
    pub(super) fn grow<const TREE: bool>(
        &self,
        cx: &mut Cursor<'s, '_, R::Elem, R::State>,
        rule: &RuleShape<'_, 's, R::Elem, R::State>,
        cycle: &Cycle,
    ) -> Step<R::Output> {
        let start = cx.position;
        let seed: Seed<R::Output> = Cell::new(None);
        let body = R::body(self.arguments.clone(), SelfCall { rule: self, seed: Some(&seed) });
        let mut edge: Option<Edge> = None;
        let mut seed_end = start;
        let open = cx.open_node();
        loop {
            let replay = Replay { cycle: cycle.id, start: unpark(start), edge };
            let outer = cx.replay.replace(replay);
            let outer_seed = if TREE { cx.offer_seed(edge.map(|_| open)) } else { None };
            let result = body.run::<false, TREE>(cx);
            if TREE {
                cx.offer_seed(outer_seed);
            }
            cx.replay = outer;
            let grew = cx.position > seed_end && !is_parked(cx.position);
            if edge.is_some() && !grew {
                return Err(cx.leave_plan(cycle));
            }
            let value = result?;
            if TREE {
                cx.close_rule(open, R::info());
            }
            seed_end = cx.position;
            edge = if is_parked(seed_end) { None } else { cx.plan_round(rule, cycle, start)? };
            if edge.is_none() {
                return Ok(value);
            }
            seed.set(Some((value, seed_end)));
            cx.position = park(start);
        }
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
