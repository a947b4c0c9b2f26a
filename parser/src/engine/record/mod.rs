//! What the fast path records for a syntax tree, when it runs with `TREE`.
//!
//! Rules, operators and marks add nodes to a [`Log`], and going back takes them out again. A long
//! repetition hands its nodes to a [`Keeper`] as it goes, so the log stays short.

mod applications;
mod identity;
mod log;
mod turns;

use std::ops::Range;

pub(crate) use log::{Content, Log, Open};
#[cfg(feature = "tree")]
pub(crate) use log::{Label, Node};
pub(crate) use turns::{Reusable, Turns};

use crate::base::input::{Elem, Input, is_parked};
use crate::engine::cursor::Cursor;
use crate::engine::rule_info::{RuleInfo, RuleRef};
use crate::engine::state::State;
use crate::grammar::Fixity;
use crate::grammar::marks::Mark;

pub(crate) struct Recording<K: ?Sized> {
    pub log: Log,
    pub stores_runs: bool,
    /// Whether the keeper has an earlier tree.
    pub reuses: bool,
    /// How many levels deeper all that has run could run. With none, no run is to be reused.
    pub headroom: Option<usize>,
    pub keeper: K,
}

/// Makes pieces of a tree of runs of [turns](Turns), and finds those of an earlier tree.
pub(crate) trait Keeper<E: Elem>: Send + Sync {
    /// Makes a piece of `elements` and of the nodes from `first` on, and gives its number.
    fn store(
        &mut self,
        input: Input<'_, '_, E>,
        log: &Log,
        first: usize,
        elements: Range<usize>,
        terms: Option<Terms>,
    ) -> u32;

    /// An earlier run that starts at `position`, saw nothing that has changed, and `is_met`.
    fn find(
        &mut self,
        input: Input<'_, '_, E>,
        position: usize,
        is_met: &mut dyn FnMut(&Terms) -> bool,
    ) -> Option<Terms>;

    /// Gives a number to the run that was found last.
    fn reuse(&mut self) -> u32;
}

/// What a run of turns depended on and what it did, besides adding nodes.
#[derive(Clone, Copy)]
pub(crate) struct Terms {
    repetition: u64,
    /// The digest of the state, if it was used.
    state: Option<u64>,
    /// The greatest depth of nesting at which it stays within the limit.
    deepest: usize,
    pub turns: u32,
    pub tokens: u32,
    /// The last token that it examined, counted from its first.
    pub reach: u32,
    /// Whether a cut had been passed before it, so that one of its own would not have shown.
    needs_cut: bool,
    leaves_cut: bool,
}

impl<E: Elem, S: State> Cursor<'_, '_, E, S> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn open_node(&self) -> Open {
        Open { position: self.position, first: self.node_count() }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn node_count(&self) -> usize {
        self.recording.as_ref().map_or(0, |recording| recording.log.nodes.len())
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn forget_nodes(&mut self, keep: usize) {
        if let Some(recording) = &mut self.recording {
            recording.log.nodes.truncate(keep);
        }
    }

    #[inline(never)]
    pub(crate) fn close_rule(&mut self, open: Open, rule: &'static RuleInfo) {
        self.close_any_rule(open, rule.address(), || RuleRef::Static(rule));
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn close_any_rule(
        &mut self,
        open: Open,
        address: usize,
        rule: impl FnOnce() -> RuleRef,
    ) {
        if let Some(Recording { log, .. }) = self.recording.as_deref_mut() {
            let label = log.known_rule(address).unwrap_or_else(|| log.add_rule(rule()));
            log.close(open, self.position, Content::Labelled(label));
        }
    }

    #[inline(never)]
    pub(crate) fn close_mark(&mut self, open: Open, mark: Mark) {
        if let Some(Recording { log, .. }) = self.recording.as_deref_mut() {
            let label = log.mark(mark);
            log.close(open, self.position, Content::Labelled(label));
        }
    }

    /// Notes that a table has read an operator since `open`. An empty one before the seed of a
    /// left recursion gets no node, as it would have to come before nodes that are in the log.
    #[inline(never)]
    pub(crate) fn close_symbol(&mut self, open: Open, fixity: Fixity, power: u16) {
        if let Some(Recording { log, .. }) = self.recording.as_deref_mut()
            && !is_parked(self.position)
        {
            log.close(open, self.position, Content::Symbol(fixity, power));
            log.symbols_end = log.nodes.len();
        }
    }

    /// Makes the nodes of a table that ran since `open`, whether it succeeded or not.
    #[inline]
    pub(crate) fn close_operators(&mut self, open: Open) {
        if let Some(Recording { log, .. }) = self.recording.as_deref_mut()
            && log.symbols_end > open.first
        {
            log.apply_operators(open, self.position);
        }
    }

    /// Says where the left-recursive match starts that is to grow by a round, and gives what it
    /// was told before.
    #[inline]
    pub(crate) fn offer_seed(&mut self, seed: Option<Open>) -> Option<Open> {
        std::mem::replace(&mut self.recording.as_mut()?.log.seed, seed)
    }
}
