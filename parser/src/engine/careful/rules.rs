//! Rules in the careful run: prediction, memoisation, and the events of traces.

use super::books::TraceEvent;
use super::memo::Memo;
use crate::base::input::{Elem, is_parked};
use crate::engine::cursor::{Cursor, Failed, Step};
use crate::engine::rule_info::Entry;
use crate::engine::shape::RuleShape;
use crate::engine::state::State;

impl<'s, E: Elem, S: State> Cursor<'s, '_, E, S> {
    pub(super) fn check_rule(&mut self, rule: &RuleShape<'_, 's, E, S>) -> Step<()> {
        let start = self.position;
        rule.analyse_once();
        // A rule that cannot start here still has to say what it expects.
        if rule.info.entry(self.class()) == Entry::REFUSE && !self.books().cares_about(start) {
            return Err(Failed);
        }
        self.books().add_trace(|| TraceEvent::Enter { name: rule.info.name.clone(), at: start });
        let cycle = rule.info.cycle();
        let is_inside_cycle = cycle.is_some_and(|cycle| self.books().is_growing(cycle, start));
        let wants_memo = rule.info.memo || self.memoises_all || cycle.is_some();
        let result = if wants_memo && rule.info.is_cached && !is_inside_cycle && !is_parked(start) {
            self.check_memoised(rule)
        } else {
            self.check_afresh(rule)
        };
        let end = self.position;
        if self.fatal.as_ref().is_some_and(|fatal| fatal.span() == self.input.span_at(start)) {
            self.books().unwound.push(rule.info.name.clone());
        }
        self.books().add_trace(|| TraceEvent::Leave { matched: result.is_ok(), at: end });
        result
    }

    fn check_afresh(&mut self, rule: &RuleShape<'_, 's, E, S>) -> Step<()> {
        match rule.info.cycle() {
            Some(cycle) => self.check_cycle_member(rule, cycle),
            None => self.check_body(rule),
        }
    }

    pub(super) fn check_body(&mut self, rule: &RuleShape<'_, 's, E, S>) -> Step<()> {
        let was_guided = self.is_guided;
        self.is_guided |= rule.info.memo;
        let result = self.descend(&mut |cx| rule.body.inspect(cx));
        self.is_guided = was_guided;
        result
    }

    fn check_memoised(&mut self, rule: &RuleShape<'_, 's, E, S>) -> Step<()> {
        let (address, distance) = (rule.info.address(), self.position - self.input.start);
        let books = self.books();
        let is_booked = !books.probe.is_silent;
        let is_usable = |memo: &&Memo| !is_booked || memo.is_booked;
        if let Some(memo) = books.memos.get(address, distance).filter(is_usable).cloned() {
            books.probe.has_seen_more = true;
            books.add_trace(|| TraceEvent::Remembered);
            return self.apply(memo);
        }
        let state_uses = self.state_uses;
        let outer_cut = std::mem::take(&mut self.cut);
        let (result, furthest) = self.apart(|cx| cx.check_afresh(rule));
        let rejection = self.rejection.take();
        let has_failures = furthest.position.is_some() || rejection.is_some();
        let failures = has_failures.then(|| Box::new((furthest, rejection)));
        let memo = Memo { result, end: self.position, cut: self.cut, is_booked, failures };
        if state_uses == self.state_uses && !self.is_halted() && !self.books().probe.has_stopped {
            self.books().memos.insert(address, distance, memo.clone());
        }
        self.cut = outer_cut;
        self.apply(memo)
    }

    fn apply(&mut self, memo: Memo) -> Step<()> {
        self.position = memo.end;
        self.cut |= memo.cut;
        if let Some(failures) = memo.failures {
            let (furthest, rejection) = *failures;
            self.rejection = rejection;
            let books = self.books();
            if !books.probe.is_silent {
                books.furthest.merge(furthest);
            }
        }
        memo.result
    }
}
