//! What the careful run records.

use std::borrow::Cow;
use std::ops::Range;

use super::Furthest;
use super::growth::{Edge, Head, Link};
use super::memo::Memos;
use super::trial::Trial;
use crate::base::error::Error;
use crate::base::input::is_parked;
use crate::engine::cursor::{Failed, Step};

#[derive(Default)]
pub(crate) struct Books {
    /// Failures before this position cannot be the furthest. With none, no failure is noted.
    pub floor: Option<usize>,
    pub furthest: Furthest,
    /// How many rules were open at the last failure that was noted.
    pub last_noted_depth: usize,
    /// Whether a label stands beside what its parser expects, rather than in its place.
    pub keeps_labelled: bool,
    pub trace: Option<Vec<TraceEvent>>,
    pub trial: Option<Trial>,
    /// The matches whose values were refused while failures were noted, and words for the latest.
    pub refusals: Vec<(Range<usize>, Cow<'static, str>)>,
    /// For lists that nothing can take back or look into: from the first item to a later one.
    pub finished_items: Option<Vec<Range<usize>>>,
    /// Whether those leave out the lists whose value an action may refuse.
    pub spares_judged_items: bool,
    /// The furthest position at which any parser was tried.
    pub reach: usize,
    pub(super) probe: Probe,
    pub(super) memos: Memos,
    pub(super) heads: Vec<Head>,
    pub links: Vec<Link>,
    /// The rules that were open at the place of a fatal error, innermost first.
    pub(super) unwound: Vec<Cow<'static, str>>,
}

/// The part of the books that a question from the fast run sets aside and puts back.
#[derive(Default)]
pub(super) struct Probe {
    /// Whether the run only answers a question, and so records nothing.
    pub is_silent: bool,
    /// The run stops as soon as it is committed to something past this position.
    pub stop_after: Option<usize>,
    pub has_stopped: bool,
    /// Whether it has looked at more than the kind of the element at that position.
    pub has_seen_more: bool,
    /// How many open parsers could still take back what is being consumed.
    pub tentative: usize,
    /// The left-recursive call on which the match so far rests.
    pub edge: Option<Edge>,
}

pub(crate) enum TraceEvent {
    Enter { name: Cow<'static, str>, at: usize },
    Leave { matched: bool, at: usize },
    Remembered,
    Backtrack { from: usize, to: usize },
}

impl Books {
    /// Whether something must see each shape before it is run.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn is_watched(&self) -> bool {
        self.probe.stop_after.is_some() || self.trial.is_some()
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn cares_about(&self, position: usize) -> bool {
        self.floor.is_some_and(|floor| position >= floor)
            && !self.probe.is_silent
            && !is_parked(position)
    }

    pub(super) fn note_message(&mut self, position: usize, message: Error) {
        if self.cares_about(position) {
            self.furthest
                .merge(Furthest { message: Some(message), ..Furthest::at(position, vec![]) });
        }
    }

    pub(super) fn note_finished_items(&mut self, items: Range<usize>) {
        let is_final = self.probe.tentative == 0 && !self.probe.is_silent && self.heads.is_empty();
        if let (true, Some(finished)) = (is_final, &mut self.finished_items) {
            finished.pop_if(|last| last.start == items.start);
            finished.push(items);
        }
    }

    pub(super) fn stop_if_committed(&mut self, position: usize) -> Step<()> {
        let probe = &mut self.probe;
        if probe.stop_after.is_some_and(|limit| position > limit)
            && probe.tentative == 0
            && !is_parked(position)
        {
            probe.has_stopped = true;
            return Err(Failed);
        }
        Ok(())
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn add_trace(&mut self, event: impl FnOnce() -> TraceEvent) {
        if let (false, Some(trace)) = (self.probe.is_silent, &mut self.trace) {
            trace.push(event());
        }
    }
}
