//! Rules in the careful run: prediction, memoisation, and the events of traces.

use std::mem;

use super::Furthest;
use super::books::TraceEvent;
use super::memo::Memo;
use crate::base::input::{Elem, is_parked};
use crate::engine::cursor::{Cursor, Failed, Step};
use crate::engine::rule_info::{Entry, RuleInfo};
use crate::engine::shape::{RuleShape, Shape, Visitor};
use crate::engine::state::State;

/// The careful run at the top of a rule's body.
struct Body<'c, 's, 't, E: Elem, S: State> {
    cx: &'c mut Cursor<'s, 't, E, S>,
    winner: u8,
}

impl<'s, E: Elem, S: State> Visitor<'s, E, S> for Body<'_, 's, '_, E, S> {
    fn visit(&mut self, shape: Shape<'_, 's, E, S>) -> Step<()> {
        match shape {
            Shape::Backtrack(alternatives) if !self.cx.books().is_watched() => {
                self.winner = u8::try_from(self.cx.find_winner(alternatives)? + 1).unwrap_or(0);
                Ok(())
            }
            _ => self.cx.visit(shape),
        }
    }
}

impl<'s, E: Elem, S: State> Cursor<'s, '_, E, S> {
    /// Before the fast run of a rule's body: spares its `backtrack` the questions that a memo answers.
    #[inline(never)]
    pub(crate) fn recall_winner(&mut self, rule: &RuleInfo) {
        let distance: usize = self.position.wrapping_sub(self.input.start);
        if let Some(books) = &self.books
            && let Some(memo) = books.memos.get(rule.address(), distance)
        {
            self.winner = memo.winner;
        }
    }

    /// Most calls in a memoised parse end here, with a memo.
    #[inline(never)]
    pub(super) fn check_rule(&mut self, rule: &RuleShape<'_, 's, E, S>) -> Step<()> {
        let distance: usize = self.position.wrapping_sub(self.input.start);
        match &self.books {
            Some(books) if books.probe.is_silent && books.heads.is_empty() => {
                match books.memos.get(rule.info.address(), distance) {
                    Some(&memo) => self.apply(memo),
                    None => self.check_unknown_rule(rule),
                }
            }
            _ => self.check_rule_in_full(rule),
        }
    }

    /// A rule that has no memo here, in a silent run outside any left recursion.
    #[inline(never)]
    fn check_unknown_rule(&mut self, rule: &RuleShape<'_, 's, E, S>) -> Step<()> {
        if self.cannot_start(rule) {
            Err(Failed)
        } else if self.is_memoised(rule) {
            self.check_and_remember(rule, false)
        } else {
            self.check_afresh(rule).map(drop)
        }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn cannot_start(&self, rule: &RuleShape<'_, 's, E, S>) -> bool {
        rule.analyse_once();
        rule.info.entry(self.class()) == Entry::REFUSE
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn is_memoised(&self, rule: &RuleShape<'_, 's, E, S>) -> bool {
        let wants_memo: bool = self.memoises_all || rule.info.memo || rule.info.cycle().is_some();
        wants_memo && rule.info.is_cached && !is_parked(self.position)
    }

    #[inline(never)]
    fn check_rule_in_full(&mut self, rule: &RuleShape<'_, 's, E, S>) -> Step<()> {
        let (start, distance) = (self.position, self.position.wrapping_sub(self.input.start));
        // A rule that cannot start here still has to say what it expects.
        if self.cannot_start(rule) && !self.books().cares_about(start) {
            return Err(Failed);
        }
        let is_inside_cycle =
            rule.info.cycle().is_some_and(|it| self.books().is_growing(it, start));
        let is_memoised: bool = !is_inside_cycle && self.is_memoised(rule);
        let books = self.books();
        let is_booked: bool = !books.probe.is_silent;
        books.add_trace(|| TraceEvent::Enter { name: rule.info.name.clone(), at: start });
        let result = match is_memoised.then(|| books.memos.get(rule.info.address(), distance)) {
            Some(Some(&memo)) if memo.is_booked || !is_booked => {
                books.add_trace(|| TraceEvent::Remembered);
                self.apply(memo)
            }
            Some(_) => self.check_and_remember(rule, is_booked),
            None => self.check_afresh(rule).map(drop),
        };
        let end = self.position;
        self.books().add_trace(|| TraceEvent::Leave { matched: result.is_ok(), at: end });
        result
    }

    /// Gives what a memo keeps as its [`winner`](Memo::winner).
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn check_afresh(&mut self, rule: &RuleShape<'_, 's, E, S>) -> Step<u8> {
        let start: usize = self.position;
        let result = match rule.info.cycle() {
            Some(cycle) => self.check_cycle_member(rule, cycle).map(|()| 0),
            None => self.check_body(rule),
        };
        if self.fatal.is_some() {
            self.unwind(rule, start);
        }
        result
    }

    #[cold]
    fn unwind(&mut self, rule: &RuleShape<'_, 's, E, S>, start: usize) {
        if self.fatal.as_ref().is_some_and(|fatal| fatal.span() == self.input.span_at(start)) {
            self.books().unwound.push(rule.info.name.clone());
        }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn check_body(&mut self, rule: &RuleShape<'_, 's, E, S>) -> Step<u8> {
        let was_guided = self.is_guided;
        self.is_guided |= rule.info.memo;
        let result = self.nest(|cx| {
            let mut body = Body { cx, winner: 0 };
            rule.body.inspect(&mut body).map(|()| body.winner)
        });
        self.is_guided = was_guided;
        result
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn check_and_remember(&mut self, rule: &RuleShape<'_, 's, E, S>, is_booked: bool) -> Step<()> {
        let (distance, state_uses) = (self.position - self.input.start, self.state_uses);
        let outer_cut: bool = mem::take(&mut self.cut);
        let earlier: Option<Box<Furthest>> =
            if is_booked { self.set_failures_aside() } else { None };
        let matched: Step<u8> = self.check_afresh(rule);
        let (result, winner) = (matched.map(drop), matched.unwrap_or(0));
        if state_uses == self.state_uses && !self.is_halted() && !self.books().probe.has_stopped {
            let failures: u32 = if is_booked || self.rejection.is_some() {
                self.keep_failures(is_booked)
            } else {
                0
            };
            let memo =
                Memo { result, end: self.position, cut: self.cut, winner, is_booked, failures };
            self.books().memos.insert(rule.info.address(), distance, memo);
        }
        if let Some(earlier) = earlier {
            self.put_failures_back(earlier);
        }
        self.cut |= outer_cut;
        result
    }

    #[inline(never)]
    fn set_failures_aside(&mut self) -> Option<Box<Furthest>> {
        let furthest: &mut Furthest = &mut self.books().furthest;
        furthest.position.map(|_| Box::new(mem::take(furthest)))
    }

    #[inline(never)]
    #[expect(clippy::boxed_local, reason = "the box keeps the frame of a rule small")]
    fn put_failures_back(&mut self, earlier: Box<Furthest>) {
        let furthest: &mut Furthest = &mut self.books().furthest;
        let later: Furthest = mem::replace(furthest, *earlier);
        furthest.merge(later);
    }

    #[inline(never)]
    fn keep_failures(&mut self, is_booked: bool) -> u32 {
        let rejection = self.rejection.clone();
        let books = self.books();
        let furthest: Furthest =
            if is_booked { books.furthest.clone() } else { Furthest::default() };
        if furthest.position.is_none() && rejection.is_none() {
            return 0;
        }
        books.memos.keep_failures((furthest, rejection))
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn apply(&mut self, memo: Memo) -> Step<()> {
        self.position = memo.end;
        self.cut |= memo.cut;
        if let Some(books) = &mut self.books {
            books.probe.has_seen_more = true;
        }
        if memo.failures == 0 {
            memo.result
        } else {
            self.apply_failures(memo.failures, memo.result)
        }
    }

    #[inline(never)]
    fn apply_failures(&mut self, number: u32, result: Step<()>) -> Step<()> {
        let books = self.books();
        let (furthest, rejection) = books.memos.failures(number).clone();
        if !books.probe.is_silent {
            books.furthest.merge(furthest);
        }
        self.rejection = rejection;
        result
    }
}
