//! How a repetition gets from one item to the next.

use super::Separator;
use crate::base::error::Cause;
use crate::base::input::Elem;
use crate::engine::cursor::{Cursor, Failed, Mark, Step};
use crate::engine::record::{Reusable, Turns};
use crate::engine::state::State;
use crate::engine::traits::Run;
use crate::grammar::Bounds;
use crate::grammar::automaton::turn;

/// All of a repetition but its item, so that lists with one separator share their code.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Pace<Q> {
    pub(super) separator: Q,
    pub(super) bounds: Bounds,
    pub(super) trailing: bool,
}

/// A repetition under way.
pub(super) struct Progress<S: State> {
    pub count: usize,
    /// Where the separator before the next item starts, or else the item.
    start: Mark<S>,
    /// Whether the separator consumed nothing, or there is none, so that the item must.
    is_idle: bool,
    /// For a syntax tree.
    turns: Option<Turns>,
}

impl<Q> Pace<Q> {
    /// Runs `item` again and again, and folds each value into `value` by `add`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn drive<
        's,
        const PLANNED: bool,
        const TREE: bool,
        E: Elem,
        S: State,
        I: Run<'s, S, Elem = E>,
        A,
    >(
        &self,
        cx: &mut Cursor<'s, '_, E, S>,
        item: &I,
        reusable: Option<Reusable<'_, 's, E, S>>,
        mut value: A,
        mut add: impl FnMut(A, I::Output) -> A,
    ) -> Step<A>
    where
        Q: Separator<'s, E, S>,
    {
        let (mut progress, mut goes_on) = self.begin::<PLANNED, TREE, E, S>(cx);
        while goes_on {
            let start = cx.mark_for::<TREE>();
            match item.run::<PLANNED, TREE>(cx) {
                Ok(item) => value = add(value, item),
                Err(_) if self.may_stop(cx, &progress, &start) => break,
                Err(failed) => return Err(failed),
            }
            goes_on = step!(self.advance::<PLANNED, TREE, E, S>(cx, &mut progress, reusable));
        }
        if progress.count < self.bounds.min { Err(Failed) } else { Ok(value) }
    }

    /// The start of the list, and whether an item may come.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn begin<'s, const PLANNED: bool, const TREE: bool, E: Elem, S: State>(
        &self,
        cx: &mut Cursor<'s, '_, E, S>,
    ) -> (Progress<S>, bool)
    where
        Q: Separator<'s, E, S>,
    {
        let goes_on = if PLANNED { cx.decide() == turn::ITEM } else { !self.bounds.is_full(0) };
        let turns = if TREE { Some(Turns::new(cx.position)) } else { None };
        (Progress { count: 0, start: cx.mark_for::<TREE>(), is_idle: !Q::EXISTS, turns }, goes_on)
    }

    /// After an item that started at `start` has failed: whether the list may end before it.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn may_stop<'s, E: Elem, S: State>(
        &self,
        cx: &mut Cursor<'s, '_, E, S>,
        progress: &Progress<S>,
        start: &Mark<S>,
    ) -> bool
    where
        Q: Separator<'s, E, S>,
    {
        let strands_separator = Q::EXISTS && progress.count > 0 && !self.trailing;
        if strands_separator {
            progress.is_idle && cx.retry(&progress.start)
        } else {
            cx.retry(start)
        }
    }

    /// After an item: passes the separator, and says whether another item may come.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn advance<'s, const PLANNED: bool, const TREE: bool, E: Elem, S: State>(
        &self,
        cx: &mut Cursor<'s, '_, E, S>,
        progress: &mut Progress<S>,
        reusable: Option<Reusable<'_, 's, E, S>>,
    ) -> Step<bool>
    where
        Q: Separator<'s, E, S>,
    {
        progress.count += 1;
        if PLANNED {
            let decision = cx.decide();
            if decision != turn::STOP {
                step!(self.separator.pass::<true, false>(cx));
            }
            return Ok(decision == turn::ITEM);
        }
        if progress.is_idle && cx.position == progress.start.position && self.bounds.is_endless() {
            return Err(cx.halt(Cause::EmptyRepetition));
        }
        if TREE
            && let Some(turns) = &mut progress.turns
            && cx.is_turn_due(turns)
        {
            progress.count = cx.end_turn(turns, progress.count, reusable);
        }
        progress.start = cx.mark_for::<TREE>();
        let is_full = self.bounds.is_full(progress.count);
        if is_full && !self.trailing {
            return Ok(false);
        }
        let is_separated = maybe!(cx, self.separator.pass::<false, TREE>(cx)).is_some();
        progress.is_idle = cx.position == progress.start.position;
        Ok(is_separated && !is_full)
    }
}
