//! Alternatives that leave nothing to a later one, whatever its first token.

use std::mem::discriminant;

use crate::engine::stack::with_stack;
use crate::grammar::{Grammar, Node, NodeId};

/// How many calls deep a rule is looked into. Past that, and so in a cycle, the answer is no.
const CALLS: usize = 4;

/// Whether `id` never fails without consuming input, so that `choice` tries nothing after it.
pub(super) fn never_declines(grammar: &Grammar, id: NodeId) -> bool {
    !may_decline(grammar, id, CALLS)
}

/// Whether `id` never fails, so that not even `backtrack` tries anything after it.
pub(super) fn never_fails(grammar: &Grammar, id: NodeId) -> bool {
    never_declines(grammar, id) && !may_fail_midway(grammar, id, CALLS)
}

fn may_decline(grammar: &Grammar, id: NodeId, calls: usize) -> bool {
    let declines = |&child: &NodeId| with_stack(|| may_decline(grammar, child, calls));
    let fails = |child: &NodeId| declines(child) || may_fail_midway(grammar, *child, calls);
    match grammar.node(id) {
        _ if !grammar.is_nullable(id) => true,
        Node::Empty | Node::Cut | Node::Optional(_) => false,
        Node::Repeat(repeat) if repeat.bounds.min == 0 => false,
        Node::Choice(all) => all.iter().all(declines),
        Node::Backtrack(all) => all.iter().all(fails),
        Node::Attempt(inner) => fails(inner),
        Node::Rule(rule) => calls == 0 || may_decline(grammar, grammar.rule(*rule).body, calls - 1),
        node @ (Node::Sequence(_)
        | Node::Between(_)
        | Node::Label(..)
        | Node::Scope(..)
        | Node::Repeat(_)) => node.children().iter().any(declines),
        _ => true,
    }
}

fn may_fail_midway(grammar: &Grammar, id: NodeId, calls: usize) -> bool {
    let midway = |&child: &NodeId| with_stack(|| may_fail_midway(grammar, child, calls));
    match grammar.node(id) {
        Node::Empty | Node::Element(_) | Node::Literal(_) | Node::Pattern(_) | Node::Attempt(_) => {
            false
        }
        Node::Optional(inner) | Node::Label(inner, _) | Node::Scope(inner, _) => midway(inner),
        Node::Repeat(repeat) if repeat.separator.is_none() && repeat.bounds.min <= 1 => {
            midway(&repeat.item)
        }
        Node::Choice(all) => all.iter().any(midway),
        Node::Sequence(parts) => {
            parts.iter().any(midway)
                || parts.iter().skip(1).any(|&it| may_decline(grammar, it, calls))
        }
        Node::Rule(rule) => {
            calls == 0 || may_fail_midway(grammar, grammar.rule(*rule).body, calls - 1)
        }
        _ => true,
    }
}

/// Whether `later` is written as `earlier` and perhaps more, so that `earlier` succeeds wherever
/// it would.
pub(super) fn is_prefix(grammar: &Grammar, earlier: NodeId, later: NodeId) -> bool {
    let (earlier, later) = (steps(grammar, earlier), steps(grammar, later));
    (1..=later.len()).contains(&earlier.len())
        && earlier.iter().zip(&later).all(|(&ours, &theirs)| is_same(grammar, ours, theirs))
}

/// The parsers that `id` runs one after the other.
fn steps(grammar: &Grammar, id: NodeId) -> Vec<NodeId> {
    let (mut steps, mut pending) = (Vec::new(), vec![id]);
    while let Some(id) = pending.pop() {
        match grammar.node(id) {
            node @ (Node::Empty
            | Node::Cut
            | Node::Sequence(_)
            | Node::Between(_)
            | Node::Attempt(_)
            | Node::Label(..)
            | Node::Scope(..)) => pending.extend(node.children().into_iter().rev()),
            _ => steps.push(id),
        }
    }
    steps
}

fn is_same(grammar: &Grammar, ours: NodeId, theirs: NodeId) -> bool {
    let (ours, theirs) = (grammar.node(ours), grammar.node(theirs));
    let is_alike = match (ours, theirs) {
        (Node::Element(ours), Node::Element(theirs)) => {
            (&ours.kinds, ours.keyword, ours.ignores_case)
                == (&theirs.kinds, theirs.keyword, theirs.ignores_case)
                && ours.uncertain.is_empty()
                && theirs.uncertain.is_empty()
        }
        (Node::Literal(ours), Node::Literal(theirs)) => ours == theirs,
        (Node::Pattern(ours), Node::Pattern(theirs)) => std::sync::Arc::ptr_eq(&ours.0, &theirs.0),
        (Node::Rule(ours), Node::Rule(theirs)) => ours == theirs,
        (Node::Gap(ours), Node::Gap(theirs)) => ours == theirs,
        (Node::Repeat(ours), Node::Repeat(theirs)) => {
            (ours.bounds, ours.trailing) == (theirs.bounds, theirs.trailing)
        }
        (
            Node::Fail(_)
            | Node::Guard(_)
            | Node::Filter(..)
            | Node::Opaque(_)
            | Node::Counted(_)
            | Node::Operators(..),
            _,
        ) => false,
        _ => discriminant(ours) == discriminant(theirs),
    };
    let (ours, theirs) = (ours.children(), theirs.children());
    is_alike
        && ours.len() == theirs.len()
        && ours
            .into_iter()
            .zip(theirs)
            .all(|(ours, theirs)| with_stack(|| is_same(grammar, ours, theirs)))
}
