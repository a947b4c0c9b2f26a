//! Earley's algorithm, over the automata of a grammar's nodes.

use std::collections::BTreeMap;

use rustc_hash::FxHashMap;
use smallvec::SmallVec;

use super::graph::{CallId, Graph, ItemId, Link};
use super::leaves::Leaves;
use super::moves::Automata;
use super::tails::{Tails, shortcut};
use crate::base::error::Error;
use crate::base::input::Elem;
use crate::grammar::NodeId;
use crate::grammar::automaton::{DONE, Move, START, Stage};
use crate::parsers::rule::call;

/// The items that end at one position.
#[derive(Default)]
struct Column {
    /// By node, stage and start.
    items: FxHashMap<(NodeId, Stage, u32), ItemId>,
    pending: Vec<ItemId>,
}

#[derive(Default)]
struct Chart {
    graph: Graph,
    tails: Tails,
    position: u32,
    here: Column,
    /// A leaf may be long, so several columns ahead may have items.
    ahead: BTreeMap<u32, Column>,
    calls: FxHashMap<CallId, Call>,
}

/// A node that was started at some position.
#[derive(Default)]
struct Call {
    callers: SmallVec<[(ItemId, Move); 1]>,
    /// Its empty match, which callers that come later have missed.
    empty: Option<ItemId>,
}

/// The forest of all prefixes, and what it takes to [unfold](Tails::unfold) its shortcuts.
pub(super) fn parse<E: Elem>(
    automata: &Automata,
    leaves: &Leaves<'_, '_, E>,
) -> Result<(Graph, Tails), Error> {
    let (root, start) = (automata.root(), leaves.input.start as u32);
    let mut chart = Chart { position: start, ..Chart::default() };
    chart.reach(root, START, start, start);
    loop {
        while let Some(id) = chart.here.pending.pop() {
            let item = chart.graph.item(id);
            let at = |error: Error| error.or_at(leaves.input.span_at(item.end as usize));
            if item.stage == DONE {
                chart.complete(id, (root, start)).map_err(at)?;
            }
            for step in automata.moves(item.node, item.stage) {
                chart.make(id, step, automata, leaves).map_err(at)?;
            }
        }
        chart.graph.roots.extend(chart.here.items.get(&(root, DONE, start)));
        let Some(next) = chart.ahead.pop_first() else { break };
        (chart.position, chart.here) = next;
    }
    chart.graph.roots.reverse();
    Ok((chart.graph, chart.tails))
}

impl Chart {
    fn make<E: Elem>(
        &mut self,
        from: ItemId,
        mut step: Move,
        automata: &Automata,
        leaves: &Leaves<'_, '_, E>,
    ) -> Result<(), Error> {
        let position = self.position;
        let Some(over) = step.over else { return self.advance(from, step, None, position) };
        if automata.is_leaf(over) {
            let end = leaves.end(over, automata.grammar.node(over), position as usize)?;
            let Some(end) = end.map(|end| end as u32) else { return Ok(()) };
            if !leaves.is_hidden_call(over) {
                return self.advance(from, step, None, end);
            }
            // The call's own decision needs a link of its own, so the leaf is entered as a node.
            let item = self.graph.item(from);
            if item.node == over {
                step.decision = Some(call::UNPLANNED as u32);
                return self.advance(from, step, None, end);
            }
        }
        self.reach(over, START, position, position);
        let call = self.calls.entry((over, position)).or_default();
        call.callers.push((from, step));
        match call.empty {
            Some(empty) => self.advance(from, step, Some(empty), position),
            None => Ok(()),
        }
    }

    fn complete(&mut self, id: ItemId, root: CallId) -> Result<(), Error> {
        let item = self.graph.item(id);
        let only_caller = |call: CallId| match self.calls.get(&call)?.callers[..] {
            [(caller, step)] if step.to == DONE && call != root => Some((caller, step.decision)),
            _ => None,
        };
        // At the position of an empty match, more callers may yet come.
        if item.start < item.end
            && let Some(caller) = self.tails.outermost(item.call(), &self.graph, only_caller)
        {
            let (node, start) = self.graph.item(caller).call();
            let to: ItemId = self.reach(node, DONE, start, item.end);
            return self.graph.add_link(to, shortcut(id));
        }
        let call = self.calls.entry(item.call()).or_default();
        if item.start == item.end {
            call.empty = Some(id);
        }
        for (caller, step) in call.callers.clone() {
            self.advance(caller, step, Some(id), item.end)?;
        }
        Ok(())
    }

    fn advance(
        &mut self,
        before: ItemId,
        step: Move,
        child: Option<ItemId>,
        end: u32,
    ) -> Result<(), Error> {
        let item = self.graph.item(before);
        let stage = if end == item.end { step.if_empty } else { Some(step.to) };
        let Some(stage) = stage else { return Ok(()) };
        let to = self.reach(item.node, stage, item.start, end);
        self.graph.add_link(to, Link { before, decision: step.decision, child })
    }

    fn reach(&mut self, node: NodeId, stage: Stage, start: u32, end: u32) -> ItemId {
        let column =
            if end == self.position { &mut self.here } else { self.ahead.entry(end).or_default() };
        *column.items.entry((node, stage, start)).or_insert_with(|| {
            let id = self.graph.add_item(node, stage, start, end);
            column.pending.push(id);
            id
        })
    }
}
