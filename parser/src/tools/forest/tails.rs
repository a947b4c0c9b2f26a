//! Leo's shortcut, which makes right recursion linear.
//!
//! Where a node's only caller ends with it, and that one's likewise, a match of the innermost
//! finishes them all. The chart goes straight to the outermost. The items in between are made
//! afterwards, and only for the parses of the one length that is asked for.

use std::collections::hash_map::Entry;

use rustc_hash::FxHashMap;
use smallvec::SmallVec;

use super::graph::{CallId, Graph, Item, ItemId, Link};
use crate::base::error::Error;
use crate::grammar::automaton::DONE;

/// Stands in a link for all the callers that wait for its child.
const WAITING_CALLERS: ItemId = ItemId::MAX;

/// The calls that have one caller, which they finish.
#[derive(Default)]
pub(super) struct Tails(FxHashMap<CallId, Tail>);

#[derive(Clone, Copy)]
struct Tail {
    caller: ItemId,
    decision: Option<u32>,
    /// The last caller that is finished by it.
    outermost: ItemId,
}

/// The link from a finished `child` to the match of its [outermost](Tails::outermost) caller.
pub(super) fn shortcut(child: ItemId) -> Link {
    Link { before: WAITING_CALLERS, decision: None, child: Some(child) }
}

impl Tails {
    /// The last caller that a match of `call` finishes, if it is a tail call. For each that is,
    /// `only_caller` gives the caller and the decision of its last move.
    pub fn outermost(
        &mut self,
        mut call: CallId,
        graph: &Graph,
        only_caller: impl Fn(CallId) -> Option<(ItemId, Option<u32>)>,
    ) -> Option<ItemId> {
        let mut unknown: SmallVec<[(CallId, ItemId, Option<u32>); 8]> = SmallVec::new();
        let mut known: Option<ItemId> = loop {
            if let Some(tail) = self.0.get(&call) {
                break Some(tail.outermost);
            }
            let Some((caller, decision)) = only_caller(call) else { break None };
            unknown.push((call, caller, decision));
            call = graph.item(caller).call();
        };
        for (call, caller, decision) in unknown.into_iter().rev() {
            self.0.insert(call, Tail { caller, decision, outermost: *known.get_or_insert(caller) });
        }
        known
    }

    /// The part of `chart` that `root` reaches, with the items that its shortcuts pass over.
    pub fn unfold(&self, chart: &Graph, root: ItemId) -> Result<Graph, Error> {
        let copies: Vec<Option<ItemId>> = vec![None; chart.items.len()];
        let mut copier = Copier { chart, graph: Graph::default(), copies, pending: Vec::new() };
        copier.graph.roots = vec![copier.copy(root)];
        let mut links: Vec<Link> = Vec::new();
        while let Some((id, to)) = copier.pending.pop() {
            links.extend(chart.links(id));
            let innermost = |link: &Link| link.child.filter(|_| link.before == WAITING_CALLERS);
            // Shortcuts that meet must share the items from there on.
            let mut finished: FxHashMap<CallId, ItemId> = (links.iter().filter_map(innermost))
                .map(|child| (chart.item(child).call(), copier.copy(child)))
                .collect();
            while let Some(link) = links.pop() {
                if let Some(child) = innermost(&link) {
                    self.finish_callers(child, to, &mut finished, &mut copier)?;
                } else {
                    let before: ItemId = copier.copy(link.before);
                    let child: Option<ItemId> = link.child.map(|child| copier.copy(child));
                    copier.graph.add_link(to, Link { before, child, ..link })?;
                }
            }
        }
        Ok(copier.graph)
    }

    /// Takes the steps of the shortcut from `innermost` to the copy `to`, one by one.
    fn finish_callers(
        &self,
        innermost: ItemId,
        to: ItemId,
        finished: &mut FxHashMap<CallId, ItemId>,
        copier: &mut Copier<'_>,
    ) -> Result<(), Error> {
        let item: Item = copier.chart.item(innermost);
        let (mut call, mut child) = (item.call(), copier.copy(innermost));
        loop {
            let Tail { caller, decision, outermost } = self.0[&call];
            let link = Link { before: copier.copy(caller), decision, child: Some(child) };
            if caller == outermost {
                return copier.graph.add_link(to, link);
            }
            call = copier.chart.item(caller).call();
            child = match finished.entry(call) {
                Entry::Occupied(known) => return copier.graph.add_link(*known.get(), link),
                Entry::Vacant(new) => {
                    *new.insert(copier.graph.add_item(call.0, DONE, call.1, item.end))
                }
            };
            copier.graph.add_link(child, link)?;
        }
    }
}

struct Copier<'a> {
    chart: &'a Graph,
    graph: Graph,
    copies: Vec<Option<ItemId>>,
    /// The items whose copies have no links yet, each with its copy.
    pending: Vec<(ItemId, ItemId)>,
}

impl Copier<'_> {
    fn copy(&mut self, id: ItemId) -> ItemId {
        *self.copies[id as usize].get_or_insert_with(|| {
            let Item { node, stage, start, end, .. } = self.chart.item(id);
            let copy: ItemId = self.graph.add_item(node, stage, start, end);
            self.pending.push((id, copy));
            copy
        })
    }
}
