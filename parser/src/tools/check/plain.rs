//! A grammar as plain productions over its nodes: enough to tell what can stand next to what.

use std::collections::{BTreeMap, BTreeSet};

use crate::grammar::automaton::{DONE, Move, START, Stage};
use crate::grammar::{Grammar, Node, NodeId, RuleId};

/// A repetition is written out to this many items at most.
const LONGEST_LIST: usize = 256;

/// One way for the node `whole` to match.
pub(super) struct Way {
    pub whole: NodeId,
    pub parts: Vec<NodeId>,
    /// Whether the parts only start where the whole does, as those of a lookahead do.
    pub is_aside: bool,
}

pub(super) struct Plain {
    /// The ways of a node come after those of its children.
    pub ways: Vec<Way>,
    /// By node: each way that it is a part of, and its index there.
    uses: Vec<Vec<(usize, usize)>>,
    owners: Vec<Option<RuleId>>,
    /// By node: whether it can match nothing, with no action having a say.
    can_be_empty: Vec<bool>,
}

impl Plain {
    pub fn of(grammar: &Grammar) -> Plain {
        let mut ways: Vec<Way> = Vec::new();
        for (whole, node) in grammar.nodes() {
            let way = |parts: Vec<NodeId>| Way { whole, parts, is_aside: false };
            ways.extend(parts_of(grammar, node).into_iter().map(way));
            if let Node::Peek(inner)
            | Node::Not(inner)
            | Node::Opaque(Some(inner))
            | Node::Counted([_, inner]) = node
            {
                ways.push(Way { whole, parts: vec![*inner], is_aside: true });
            }
        }
        let mut uses = vec![Vec::new(); grammar.nodes().len()];
        for (number, way) in ways.iter().enumerate() {
            for (index, part) in way.parts.iter().enumerate() {
                uses[part.index()].push((number, index));
            }
        }
        let mut plain = Plain { ways, uses, owners: owners(grammar), can_be_empty: Vec::new() };
        plain.can_be_empty = plain.closure(grammar, |id, node| match node {
            Node::Guard(_) | Node::Filter(..) | Node::Counted(_) => Some(false),
            Node::Pattern(_) => Some(grammar.is_nullable(id)),
            _ => None,
        });
        plain
    }

    /// The least set of nodes that holds each one with a way made of members alone. `decided`
    /// overrules that for a node.
    pub fn closure(
        &self,
        grammar: &Grammar,
        decided: impl Fn(NodeId, &Node) -> Option<bool>,
    ) -> Vec<bool> {
        let decided: Vec<Option<bool>> = grammar.nodes().map(|(id, it)| decided(id, it)).collect();
        let mut members: Vec<bool> = decided.iter().map(|&it| it == Some(true)).collect();
        let mut changed = true;
        while std::mem::take(&mut changed) {
            for way in self.ways.iter().filter(|way| !way.is_aside) {
                let whole = way.whole.index();
                if decided[whole].is_none()
                    && !members[whole]
                    && way.parts.iter().all(|part| members[part.index()])
                {
                    (members[whole], changed) = (true, true);
                }
            }
        }
        members
    }

    /// Each way that holds `node`, and its index there.
    pub fn uses(&self, node: NodeId) -> impl Iterator<Item = (&Way, usize)> {
        self.uses[node.index()].iter().map(|&(way, index)| (&self.ways[way], index))
    }

    /// The rule whose body holds `node`.
    pub fn owner(&self, node: NodeId) -> Option<RuleId> {
        self.owners[node.index()]
    }

    pub fn can_be_empty(&self, node: NodeId) -> bool {
        self.can_be_empty[node.index()]
    }

    /// Whether `node` is a repetition that can go round without consuming anything.
    pub fn spins(&self, node: &Node) -> bool {
        matches!(node, Node::Repeat(repeat) if repeat.bounds.is_endless())
            && node.children().iter().all(|&child| self.can_be_empty(child))
    }
}

fn owners(grammar: &Grammar) -> Vec<Option<RuleId>> {
    let mut owners = vec![None; grammar.nodes().len()];
    for (id, rule) in grammar.rules() {
        owners[rule.body.index()] = Some(id);
    }
    for (id, node) in grammar.nodes().rev() {
        for child in node.children() {
            owners[child.index()] = owners[id.index()];
        }
    }
    owners
}

fn parts_of(grammar: &Grammar, node: &Node) -> Vec<Vec<NodeId>> {
    match node {
        Node::Fail(_)
        | Node::Element(_)
        | Node::Literal(_)
        | Node::Pattern(_)
        | Node::Opaque(_) => Vec::new(),
        Node::Peek(_) | Node::Not(_) => vec![Vec::new()],
        // What follows a field cannot be taken by it.
        Node::Counted([length, _]) => vec![vec![*length]],
        Node::Rule(rule) => vec![vec![grammar.rule(*rule).body]],
        _ => rows(&node.outline(LONGEST_LIST)),
    }
}

/// A shortest row of children through each move, and through each two that can come in turn.
/// The shorter rows come first.
fn rows(moves: &[(Stage, Move)]) -> Vec<Vec<NodeId>> {
    let before = shortest_rows(START, moves.iter().map(|(from, it)| (*from, it.over, it.to)));
    let after = shortest_rows(DONE, moves.iter().rev().map(|(from, it)| (it.to, it.over, *from)));
    let mut rows: BTreeSet<(usize, Vec<NodeId>)> = BTreeSet::new();
    for (from, first) in moves {
        let later: &[(Stage, Move)] = if first.to == DONE { &[] } else { moves };
        let seconds = later.iter().filter(|it| it.0 == first.to).map(|(_, it)| (it.over, it.to));
        for (second, to) in seconds.chain([(None, first.to)]) {
            let Some(rest) = after.get(&to) else { continue };
            let start = before[from].iter().chain(&first.over).chain(&second);
            let row: Vec<NodeId> = start.chain(rest.iter().rev()).copied().collect();
            rows.insert((row.len(), row));
        }
    }
    rows.into_iter().map(|(_, row)| row).collect()
}

/// For each stage that `steps` reach from `origin`, the fewest children on the way there.
fn shortest_rows(
    origin: Stage,
    steps: impl Iterator<Item = (Stage, Option<NodeId>, Stage)> + Clone,
) -> BTreeMap<Stage, Vec<NodeId>> {
    let mut rows: BTreeMap<Stage, Vec<NodeId>> = BTreeMap::from([(origin, Vec::new())]);
    let mut changed = true;
    while std::mem::take(&mut changed) {
        for (from, over, to) in steps.clone() {
            let Some(row) = rows.get(&from) else { continue };
            let row: Vec<NodeId> = row.iter().copied().chain(over).collect();
            if rows.get(&to).is_none_or(|known| row.len() < known.len()) {
                rows.insert(to, row);
                changed = true;
            }
        }
    }
    rows
}
