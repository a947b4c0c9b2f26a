//! The error of an input that has no parse.

use rustc_hash::{FxHashMap, FxHashSet};

use super::graph::{Graph, Item};
use super::moves::Automata;
use crate::base::error::{Error, Expected};
use crate::base::input::Elem;
use crate::engine::careful::{Books, Furthest};
use crate::engine::cursor::Cursor;
use crate::engine::shape::Child;
use crate::engine::state::State;
use crate::grammar::{Grammar, Node, NodeId};

/// Says what the items that got furthest were waiting for.
pub(super) fn explain<'s, E: Elem, S: State>(
    parser: Child<'_, 's, E, S>,
    automata: &Automata,
    graph: &Graph,
    cx: &mut Cursor<'s, '_, E, S>,
) -> Error {
    let start = cx.mark();
    let end = graph.items.iter().map(|item| item.end).max().unwrap_or_default();
    let (mut pending, mut unopened): (Vec<&Item>, FxHashMap<NodeId, Vec<&Item>>) =
        Default::default();
    for item in graph.items.iter().filter(|item| item.end == end) {
        if item.start < end { &mut pending } else { unopened.entry(item.node).or_default() }
            .push(item);
    }
    let mut wanted = Vec::from_iter((end as usize == start.position).then(|| automata.root()));
    let mut leaves: FxHashSet<NodeId> = FxHashSet::default();
    let is_complete = graph.roots.first().is_some_and(|&root| graph.item(root).end == end);
    let mut expected = Vec::from_iter(is_complete.then_some(Expected::End));
    loop {
        let moves = pending.drain(..).flat_map(|item| automata.moves(item.node, item.stage));
        wanted.extend(moves.filter_map(|step| step.over));
        let Some(id) = wanted.pop() else { break };
        match automata.grammar.node(id) {
            Node::Label(_, label) if label.is_empty() => {}
            Node::Label(_, label) => expected.push(Expected::Label(label.clone())),
            _ if automata.is_leaf(id) => drop(leaves.insert(id)),
            _ => pending.extend(unopened.remove(&id).unwrap_or_default()),
        }
    }

    let mut failures = Furthest::at(end as usize, expected);
    let mut refusal: Option<Error> = None;
    cx.position = end as usize;
    let there = cx.mark();
    Grammar::describe(parser, &mut |id, _, live| {
        if leaves.contains(&id)
            && cx.check(live, &there, false, Books::for_failures_from(end as usize)).is_err()
        {
            refusal = refusal.take().or(cx.rejection.take().map(|rejection| rejection.error));
            failures.merge(std::mem::take(&mut cx.books().furthest));
        }
    });
    cx.restart(&start);
    refusal.unwrap_or_else(|| failures.into_error(&cx.input))
}
