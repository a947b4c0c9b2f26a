//! The shared forest: each item stands once, with every way of getting to it.

use rustc_hash::FxHashMap;

use super::moves::Automata;
use crate::base::error::Error;
use crate::grammar::NodeId;
use crate::grammar::automaton::{DONE, START, Stage};

/// The most items and links in a forest, which keeps it to half a gigabyte.
const SIZE_LIMIT: usize = 1 << 24;

pub(super) type ItemId = u32;

/// A node, and a position at which it was started.
pub(super) type CallId = (NodeId, u32);

/// A node that has got from `start` to `end` of the input, and to `stage` of its automaton.
#[derive(Clone, Copy)]
pub(super) struct Item {
    pub node: NodeId,
    pub stage: Stage,
    pub start: u32,
    pub end: u32,
    last_link: Option<u32>,
}

impl Item {
    pub fn call(&self) -> CallId {
        (self.node, self.start)
    }

    /// Whether it has made no move, and so has one derivation and no link.
    pub fn is_fresh(&self) -> bool {
        self.stage == START && self.start == self.end
    }
}

/// One move to an item: from `before`, over a finished `child` or else a leaf or nothing.
#[derive(Clone, Copy)]
pub(super) struct Link {
    pub before: ItemId,
    pub decision: Option<u32>,
    pub child: Option<ItemId>,
}

impl Link {
    pub fn parts(self) -> impl Iterator<Item = ItemId> {
        [self.before].into_iter().chain(self.child)
    }
}

#[derive(Default)]
pub(super) struct Graph {
    pub items: Vec<Item>,
    /// Each with the previous link to the same item.
    links: Vec<(Link, Option<u32>)>,
    /// The finished matches of the whole parser, the longest first.
    pub roots: Vec<ItemId>,
}

impl Graph {
    pub fn item(&self, id: ItemId) -> Item {
        self.items[id as usize]
    }

    pub fn links(&self, id: ItemId) -> impl Iterator<Item = Link> {
        let entry = |index: Option<u32>| index.map(|index| self.links[index as usize]);
        std::iter::successors(entry(self.item(id).last_link), move |it| entry(it.1)).map(|it| it.0)
    }

    pub fn add_item(&mut self, node: NodeId, stage: Stage, start: u32, end: u32) -> ItemId {
        self.items.push(Item { node, stage, start, end, last_link: None });
        self.items.len() as ItemId - 1
    }

    pub fn add_link(&mut self, to: ItemId, link: Link) -> Result<(), Error> {
        if self.items.len() + self.links.len() >= SIZE_LIMIT {
            let message =
                format!("the forest of parses is too large: the limit is {SIZE_LIMIT} nodes");
            return Err(Error::new(message));
        }
        let previous = self.items[to as usize].last_link.replace(self.links.len() as u32);
        self.links.push((link, previous));
        Ok(())
    }

    /// The items that the roots reach, each after its parts, or `None` if one is part of itself.
    pub fn bottom_up(&self) -> Option<Vec<ItemId>> {
        #[derive(Clone, Copy, PartialEq)]
        enum Visit {
            NotYet,
            Open,
            Closed,
        }
        let mut visits = vec![Visit::NotYet; self.items.len()];
        let mut order: Vec<ItemId> = Vec::new();
        let mut pending: Vec<(ItemId, Visit)> =
            self.roots.iter().map(|&it| (it, Visit::Open)).collect();
        while let Some((id, visit)) = pending.pop() {
            if visits[id as usize] == Visit::Closed {
                continue;
            }
            visits[id as usize] = visit;
            if visit == Visit::Closed {
                order.push(id);
                continue;
            }
            pending.push((id, Visit::Closed));
            for part in self.links(id).flat_map(Link::parts) {
                match visits[part as usize] {
                    Visit::NotYet => pending.push((part, Visit::Open)),
                    Visit::Open => return None,
                    Visit::Closed => {}
                }
            }
        }
        Some(order)
    }

    /// The same forest without the derivations in which a rule holds itself over the same input.
    /// An item is copied for each set of rules that are open over just its input.
    pub fn without_cycles(&self, automata: &Automata) -> Result<Graph, Error> {
        type Key = (ItemId, Vec<ItemId>);
        let mut graph = Graph::default();
        let mut copies: FxHashMap<Key, ItemId> = FxHashMap::default();
        let mut copy = |key: Key, graph: &mut Graph, pending: &mut Vec<(Key, ItemId)>| {
            *copies.entry(key).or_insert_with_key(|key| {
                let Item { node, stage, start, end, .. } = self.item(key.0);
                let copy = graph.add_item(node, stage, start, end);
                pending.push((key.clone(), copy));
                copy
            })
        };
        let mut pending: Vec<(Key, ItemId)> = Vec::new();
        graph.roots =
            self.roots.iter().map(|&it| copy((it, vec![]), &mut graph, &mut pending)).collect();
        while let Some(((id, mut open), to)) = pending.pop() {
            let item = self.item(id);
            if item.stage == DONE && automata.rule_name(item.node).is_some() {
                // With no link, the copy has no derivation.
                let Err(place) = open.binary_search(&id) else { continue };
                open.insert(place, id);
            }
            for link in self.links(id) {
                let mut part = |id: ItemId| {
                    let is_as_long =
                        (self.item(id).start, self.item(id).end) == (item.start, item.end);
                    copy(
                        (id, if is_as_long { open.clone() } else { vec![] }),
                        &mut graph,
                        &mut pending,
                    )
                };
                let link = Link { before: part(link.before), child: link.child.map(part), ..link };
                graph.add_link(to, link)?;
            }
        }
        Ok(graph)
    }
}
