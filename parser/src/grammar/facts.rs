//! Nullable, FIRST and FOLLOW, as least fixpoints.

use std::collections::BTreeMap;

use super::automaton::{DONE, Move, Stage};
use super::{Fixity, Grammar, KindSet, Node, NodeId};

#[derive(Clone, Debug, Default, PartialEq)]
pub(super) struct Start {
    pub is_nullable: bool,
    pub first: KindSet,
    /// Whether, before it consumes anything, the node may do more than fail: run unknown code,
    /// pass a cut or meet a fatal error. Skipping it would then change the parse.
    pub is_unpredictable: bool,
}

#[derive(Clone, Debug, Default)]
pub(super) struct Follow {
    pub kinds: KindSet,
    pub end: bool,
}

pub(super) fn solve_starts(grammar: &mut Grammar) {
    grammar.starts = vec![Start::default(); grammar.nodes.len()];
    let mut changed = true;
    while std::mem::take(&mut changed) {
        for index in 0..grammar.nodes.len() {
            let start = grammar.start_of(NodeId(index as u32));
            changed |= start != grammar.starts[index];
            grammar.starts[index] = start;
        }
    }
}

impl Grammar {
    /// The nodes that a node may enter before it has consumed anything.
    pub(crate) fn left_children(&self, id: NodeId) -> Vec<NodeId> {
        let node = self.node(id);
        let mut children = node.children();
        match node {
            Node::Rule(rule) => children.push(self.rule(*rule).body),
            Node::Sequence(_) | Node::Between(_) | Node::Repeat(_) | Node::Counted(_) => {
                let solid = children.iter().position(|&child| !self.is_nullable(child));
                children.truncate(solid.map_or(usize::MAX, |index| index + 1));
            }
            Node::Operators(operand, operators) if !self.is_nullable(*operand) => {
                let prefixes = operators.iter().filter(|it| it.fixity == Fixity::Prefix);
                children = prefixes.map(|prefix| prefix.symbol).chain([*operand]).collect();
            }
            _ => {}
        }
        children
    }

    fn start_of(&self, id: NodeId) -> Start {
        let node = self.node(id);
        let left = self.left_children(id);
        let nullable = |node: &NodeId| self.is_nullable(*node);
        let is_nullable = match node {
            Node::Fail(_) | Node::Element(_) | Node::Literal(_) => false,
            Node::Pattern(pattern) => pattern.0.is_nullable(),
            Node::Choice(_) | Node::Backtrack(_) => left.iter().any(nullable),
            Node::Optional(_) | Node::Peek(_) | Node::Not(_) => true,
            Node::Repeat(repeat) if repeat.bounds.min == 0 => true,
            Node::Repeat(repeat) if repeat.bounds.min == 1 => nullable(&repeat.item),
            Node::Operators(operand, _) => nullable(operand),
            _ => left.iter().all(nullable),
        };
        let is_unpredictable = match node {
            Node::Cut => true,
            // A look at one element can do nothing but fail.
            Node::Peek(inner) | Node::Not(inner) => !matches!(self.node(*inner), Node::Element(_)),
            Node::Opaque(_) => is_nullable,
            Node::Repeat(_) => left.iter().all(nullable),
            Node::Operators(..) => left.iter().any(nullable),
            _ => false,
        };
        let of_byte = |byte: u8| usize::from(byte).min(self.kinds.len() - 1);
        let first: KindSet = match node {
            Node::Element(terminal) => terminal.kinds.clone(),
            Node::Literal(text) => text.first().copied().map(of_byte).into_iter().collect(),
            Node::Pattern(pattern) => {
                (0..=u8::MAX).filter(|&byte| pattern.0.may_start_with(byte)).map(of_byte).collect()
            }
            Node::Opaque(_) if is_nullable => (0..self.kinds.len()).collect(),
            _ => KindSet::default(),
        };
        let mut start = Start { is_nullable, first, is_unpredictable };
        for child in left.iter().filter(|_| !matches!(node, Node::Peek(_) | Node::Not(_))) {
            start.first.absorb(self.first(*child));
            start.is_unpredictable |= self.starts[child.index()].is_unpredictable;
        }
        start
    }
}

impl Follow {
    fn absorb(&mut self, other: &Follow) -> bool {
        let gains_end = other.end && !self.end;
        self.end |= other.end;
        self.kinds.absorb(&other.kinds) | gains_end
    }

    /// What may come next where `node` stands before this.
    fn behind(&self, grammar: &Grammar, node: NodeId) -> Follow {
        if matches!(grammar.node(node), Node::End) {
            return Follow { kinds: KindSet::default(), end: true };
        }
        let mut follow = Follow { kinds: grammar.first(node).clone(), end: false };
        if grammar.is_nullable(node) {
            follow.absorb(self);
        }
        follow
    }

    fn or(mut self, other: &Follow) -> Follow {
        self.absorb(other);
        self
    }
}

pub(super) fn follows(grammar: &Grammar) -> Vec<Follow> {
    let mut follows = vec![Follow::default(); grammar.nodes.len()];
    follows[grammar.root.index()].end = true;
    let mut changed = true;
    while std::mem::take(&mut changed) {
        for (id, _) in grammar.nodes().rev() {
            for (child, follow) in follows_inside(grammar, id, &follows) {
                changed |= follows[child.index()].absorb(&follow);
            }
        }
    }
    follows
}

/// What the node `id` lets follow each of the nodes that it runs.
fn follows_inside(grammar: &Grammar, id: NodeId, follows: &[Follow]) -> Vec<(NodeId, Follow)> {
    let (node, after) = (grammar.node(id), &follows[id.index()]);
    match node {
        Node::Rule(rule) => vec![(grammar.rule(*rule).body, after.clone())],
        // What a lookahead matches is read again, so nothing follows it as such.
        Node::Peek(_) | Node::Not(_) => Vec::new(),
        Node::Counted([length, field]) => {
            let end = Follow { kinds: KindSet::default(), end: true };
            let empty = if grammar.is_nullable(*field) { after } else { &Follow::default() };
            let filled = Follow { kinds: grammar.first(*field).clone(), end: false };
            vec![(*length, filled.or(empty)), (*field, end)]
        }
        Node::Opaque(Some(first)) => {
            vec![(*first, Follow { kinds: (0..grammar.kinds.len()).collect(), end: after.end })]
        }
        _ => follows_along(grammar, &node.outline(2), after),
    }
}

/// What may come after each child on a node's `moves`, if `after` comes after the node.
fn follows_along(
    grammar: &Grammar,
    moves: &[(Stage, Move)],
    after: &Follow,
) -> Vec<(NodeId, Follow)> {
    let mut ahead: BTreeMap<Stage, Follow> = BTreeMap::from([(DONE, after.clone())]);
    let mut changed = true;
    while std::mem::take(&mut changed) {
        for (from, step) in moves.iter().rev() {
            let then: &Follow = ahead.entry(step.to).or_default();
            let next: Follow =
                step.over.map_or_else(|| then.clone(), |it| then.behind(grammar, it));
            changed |= ahead.entry(*from).or_default().absorb(&next);
        }
    }
    moves.iter().filter_map(|(_, step)| Some((step.over?, ahead[&step.to].clone()))).collect()
}
