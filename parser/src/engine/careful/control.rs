//! Choice, repetition and lookahead in the careful run.

use super::books::Probe;
use super::books::TraceEvent;
use super::furthest::Furthest;
use super::growth::Edge;
use crate::base::error::Cause;
use crate::base::input::{Elem, is_parked, unpark};
use crate::engine::cursor::{Cursor, Failed, Mark, Step};
use crate::engine::shape::{Child, RepeatShape};
use crate::engine::state::State;

/// A [`Mark`], and the state of the books that goes with it.
pub(super) struct Checkpoint<S: State> {
    pub mark: Mark<S>,
    edge: Option<Edge>,
}

impl<'s, E: Elem, S: State> Cursor<'s, '_, E, S> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn checkpoint(&mut self) -> Checkpoint<S> {
        let mark = self.mark();
        let books = self.books();
        Checkpoint { mark, edge: books.probe.edge }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn restore(&mut self, checkpoint: &Checkpoint<S>) -> Step<()> {
        if self.rejection.is_some() {
            self.demote_rejection();
        }
        self.rewind(&checkpoint.mark)?;
        self.books().probe.edge = checkpoint.edge;
        Ok(())
    }

    /// A refusal that is no longer final competes with the other failures, from its start.
    #[inline(never)]
    pub(super) fn demote_rejection(&mut self) {
        if let Some(rejection) = self.rejection.take() {
            self.books().note_message(rejection.start, rejection.error);
        }
    }

    /// Goes back over what was consumed.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn back_up(&mut self, checkpoint: &Checkpoint<S>) -> Step<()> {
        let (from, to) = (self.position, checkpoint.mark.position);
        self.restore(checkpoint)?;
        if from != to {
            self.books().add_trace(|| TraceEvent::Backtrack { from, to });
        }
        Ok(())
    }

    /// After a failure: goes back to `checkpoint` if nothing was consumed, and else fails.
    /// Taking the seed of a left recursion does not count as consuming.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn recover_unconsumed(&mut self, checkpoint: &Checkpoint<S>) -> Step<()> {
        let (start, position) = (checkpoint.mark.position, self.position);
        if position == start || is_parked(start) && self.books().seed_end() == Some(position) {
            self.restore(checkpoint)
        } else {
            Err(Failed)
        }
    }

    /// Runs a parser whose match may be taken back.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn tentatively(&mut self, parser: Child<'_, 's, E, S>) -> Step<()> {
        self.books().probe.tentative += 1;
        let result = parser.inspect(self);
        self.books().probe.tentative -= 1;
        result
    }

    /// Whether `parser` matched; a failure only if it consumed input first.
    #[inline(never)]
    pub(super) fn check_optional(&mut self, parser: Child<'_, 's, E, S>) -> Step<bool> {
        let start = self.checkpoint();
        match parser.inspect(self) {
            Ok(()) => Ok(true),
            Err(Failed) => self.recover_unconsumed(&start).map(|()| false),
        }
    }

    #[inline(never)]
    pub(super) fn check_choice(&mut self, alternatives: &[Child<'_, 's, E, S>]) -> Step<()> {
        let start = self.checkpoint();
        for alternative in alternatives {
            if alternative.inspect(self).is_ok() {
                return Ok(());
            }
            self.recover_unconsumed(&start)?;
        }
        Err(Failed)
    }

    #[inline(never)]
    pub(super) fn check_backtrack(&mut self, alternatives: &[Child<'_, 's, E, S>]) -> Step<()> {
        self.find_winner(alternatives).map(drop)
    }

    /// Backtracks, and gives the index of the alternative that matches.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn find_winner(&mut self, alternatives: &[Child<'_, 's, E, S>]) -> Step<usize> {
        let start = self.checkpoint();
        let outer_cut = self.cut;
        let mut result: Step<usize> = Err(Failed);
        for (index, &alternative) in alternatives.iter().enumerate() {
            self.cut = false;
            result = self.tentatively(alternative).map(|()| index);
            if result.is_ok() || self.cut || self.back_up(&start).is_err() {
                break;
            }
        }
        self.cut = outer_cut;
        result
    }

    #[inline(never)]
    pub(super) fn check_attempt(&mut self, inner: Child<'_, 's, E, S>) -> Step<()> {
        let start = self.checkpoint();
        let cut = self.cut;
        if self.tentatively(inner).is_ok() {
            return Ok(());
        }
        self.cut = cut;
        self.back_up(&start)?;
        Err(Failed)
    }

    #[inline(never)]
    pub(super) fn check_lookahead(&mut self, inner: Child<'_, 's, E, S>, wanted: bool) -> Step<()> {
        let start = self.checkpoint();
        let cut = self.cut;
        let (result, failures) = self.apart(|cx| cx.tentatively(inner));
        let end = self.position;
        self.cut = cut;
        if !wanted {
            self.rejection = None;
        }
        self.back_up(&start)?;
        match (result, wanted) {
            (Ok(()), true) | (Err(Failed), false) => return Ok(()),
            (Err(Failed), true) => self.books().furthest.merge(failures),
            (Ok(()), false) => self.note_refused(end),
        }
        Err(Failed)
    }

    /// Notes that what stands from here to `end` must not.
    fn note_refused(&mut self, end: usize) {
        let position = self.position;
        self.note(|| []);
        let books = self.books();
        if books.cares_about(position) {
            books.furthest.merge(Furthest { refused_until: end, ..Furthest::at(position, vec![]) });
        }
    }

    #[inline(never)]
    pub(super) fn check_repeat(&mut self, repeat: &RepeatShape<'_, 's, E, S>) -> Step<()> {
        let (mut count, first): (usize, usize) = (0, self.position);
        loop {
            let start = self.checkpoint();
            let is_full = repeat.bounds.is_full(count);
            let separator = repeat.separator.filter(|_| count > 0);
            if is_full && !(repeat.trailing && separator.is_some()) {
                break;
            }
            if let Some(separator) = separator
                && (!self.check_optional(separator)? || is_full)
            {
                break;
            }
            let from = self.position;
            let item = self.check_optional(repeat.item);
            if count > 0 && self.position != from && repeat.bounds.is_any_length() {
                self.books().note_finished_items(first..from);
            }
            if !item? {
                if !repeat.trailing {
                    self.recover_unconsumed(&start)?;
                }
                break;
            }
            let is_first_of_list = repeat.separator.is_some() && count == 0;
            if self.position == start.mark.position
                && repeat.bounds.is_endless()
                && !is_first_of_list
            {
                return Err(self.halt(Cause::EmptyRepetition));
            }
            count += 1;
        }
        if count < repeat.bounds.min { Err(Failed) } else { Ok(()) }
    }

    #[inline(never)]
    pub(super) fn check_any_order(&mut self, parts: &[Child<'_, 's, E, S>]) -> Step<()> {
        let mut left: Vec<Child<'_, 's, E, S>> = parts.to_vec();
        let mut next: usize = 0;
        while let Some(part) = left.get(next) {
            let start = self.checkpoint();
            let result = part.inspect(self);
            if self.position == start.mark.position {
                self.restore(&start)?;
                next += 1;
            } else {
                result?;
                left.remove(std::mem::take(&mut next));
            }
        }
        left.iter().try_for_each(|part| part.inspect(self))
    }

    /// Runs `question` carefully, and leaves no record of it.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn silently<T>(&mut self, question: impl FnOnce(&mut Self) -> T) -> T {
        let silent = Probe { is_silent: true, ..Probe::default() };
        let probe = std::mem::replace(&mut self.books().probe, silent);
        let was_careful = std::mem::replace(&mut self.is_careful, true);
        let answer = question(self);
        self.is_careful = was_careful;
        self.books().probe = probe;
        answer
    }

    /// Whether `parser` would fail here without passing a cut. A fatal error stays in force.
    #[inline(never)]
    pub(crate) fn is_doomed(&mut self, parser: Child<'_, 's, E, S>) -> bool {
        if let Some(fewer) = self.winner.checked_sub(1) {
            self.winner = fewer;
            return fewer != 0;
        }
        self.proves_doomed(parser)
    }

    #[inline(never)]
    fn proves_doomed(&mut self, parser: Child<'_, 's, E, S>) -> bool {
        if self.is_replaying_here() {
            return false;
        }
        let (start, distance) = (self.mark(), unpark(self.position).wrapping_sub(self.input.start));
        self.books().memos.forget_before(distance);
        let cut = std::mem::take(&mut self.cut);
        let is_doomed = self.silently(|cx| parser.inspect(cx)).is_err() && !self.cut;
        self.cut = cut;
        self.rewind(&start).is_err() || is_doomed
    }
}
