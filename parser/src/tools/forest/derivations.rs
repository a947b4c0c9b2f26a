//! Counting the derivations in a forest, and finding each by its number.

use super::graph::{Graph, Item, ItemId, Link};
use super::moves::Automata;
use crate::base::error::Error;
use crate::grammar::automaton::DONE;

/// A forest without cycles, and the number of derivations of each item.
pub(super) struct Derivations {
    pub graph: Graph,
    /// The items that the roots reach, each after its parts.
    pub order: Vec<ItemId>,
    pub had_cycles: bool,
    counts: Vec<u128>,
}

/// A step of the walk over one derivation, in the order of the input.
#[derive(Clone, Copy)]
pub(super) enum Event {
    Enter(Item),
    Decide(usize),
    Read { start: usize, end: usize },
    Leave(Item),
}

enum Task {
    Report(Event),
    Expand(ItemId, u128),
}

impl Derivations {
    pub fn new(mut graph: Graph, automata: &Automata) -> Result<Derivations, Error> {
        let mut order = graph.bottom_up();
        let had_cycles = order.is_none();
        if had_cycles {
            graph = graph.without_cycles(automata)?;
            order = graph.bottom_up();
        }
        let order = order.expect("every cycle runs through a rule");
        let counts: Vec<u128> = vec![0; graph.items.len()];
        let mut all = Derivations { graph, order, had_cycles, counts };
        for &id in &all.order {
            let ways = all.graph.links(id).map(|link| all.count_by(link));
            all.counts[id as usize] =
                ways.fold(all.graph.item(id).is_fresh().into(), u128::saturating_add);
        }
        Ok(all)
    }

    pub fn count(&self, id: ItemId) -> u128 {
        self.counts[id as usize]
    }

    fn count_by(&self, link: Link) -> u128 {
        self.count(link.before).saturating_mul(link.child.map_or(1, |child| self.count(child)))
    }

    /// The links that are part of a derivation.
    pub fn live_links(&self, id: ItemId) -> impl Iterator<Item = Link> {
        self.graph.links(id).filter(|&link| self.count_by(link) != 0)
    }

    /// How many rules are open at once in the deepest derivation.
    pub fn depth(&self, automata: &Automata) -> usize {
        let mut depths: Vec<u32> = vec![0; self.counts.len()];
        for &id in &self.order {
            let item = self.graph.item(id);
            let parts = self.live_links(id).flat_map(Link::parts);
            let inner = parts.map(|part| depths[part as usize]).max().unwrap_or(0);
            let is_rule = item.stage == DONE && automata.rule_name(item.node).is_some();
            depths[id as usize] = inner + u32::from(is_rule);
        }
        depths.into_iter().max().unwrap_or(0) as usize
    }

    /// Walks the derivation of `id` that has `number`, which is less than its count. A count that
    /// has saturated is still greater than any number that can be asked for.
    pub fn walk(&self, id: ItemId, number: u128, mut report: impl FnMut(Event)) {
        let mut tasks = vec![Task::Expand(id, number)];
        while let Some(task) = tasks.pop() {
            let (id, mut number) = match task {
                Task::Report(event) => {
                    report(event);
                    continue;
                }
                Task::Expand(id, number) => (id, number),
            };
            let item = self.graph.item(id);
            let holds_number = |link: &Link| {
                number.checked_sub(self.count_by(*link)).map(|beyond| number = beyond).is_none()
            };
            let Some(link) = self.graph.links(id).find(holds_number) else {
                report(Event::Enter(item));
                continue;
            };
            let (start, end) = (self.graph.item(link.before).end as usize, item.end as usize);
            let inner = link.child.map_or(1, |child| self.count(child));
            tasks.extend((item.stage == DONE).then_some(Task::Report(Event::Leave(item))));
            tasks.push(match link.child {
                Some(child) => Task::Expand(child, number % inner),
                None => Task::Report(Event::Read { start, end }),
            });
            tasks.extend(link.decision.map(|it| Task::Report(Event::Decide(it as usize))));
            tasks.push(Task::Expand(link.before, number / inner));
        }
    }

    /// The decisions of a derivation, the next one last.
    pub fn plan(&self, id: ItemId, number: u128) -> Vec<usize> {
        let mut plan: Vec<usize> = Vec::new();
        self.walk(id, number, |event| {
            if let Event::Decide(decision) = event {
                plan.push(decision);
            }
        });
        plan.reverse();
        plan
    }
}
