//! The nodes' automata, joined into one grammar.

use crate::grammar::automaton::{DONE, Move, Moves, Stage};
use crate::grammar::{Grammar, Node, NodeId};
use crate::parsers::rule::call;

/// A grammar in which choice means union.
pub(super) struct Automata {
    pub grammar: Grammar,
    /// Whether a node has one match at most, which the ordinary run finds.
    is_leaf: Vec<bool>,
    /// What runs in a node's place: wrappers are passed by, and the calls to a rule are one node.
    targets: Vec<NodeId>,
}

impl Automata {
    pub fn new(grammar: Grammar, has_state: bool) -> Automata {
        let (mut is_leaf, mut targets): (Vec<bool>, Vec<NodeId>) = (Vec::new(), Vec::new());
        let mut is_rigid: Vec<bool> = Vec::new();
        let mut first_calls: Vec<Option<NodeId>> = vec![None; grammar.rules().len()];
        for (id, node) in grammar.nodes() {
            let all_rigid = node.children().iter().all(|child| is_rigid[child.index()]);
            // Whether the node is a leaf, and whether it is free of decisions.
            let (leaf, rigid) = match node {
                Node::Empty | Node::Fail(_) | Node::End | Node::Cut | Node::Gap(_) => (true, true),
                Node::Element(_) | Node::Literal(_) | Node::Pattern(_) => (true, true),
                Node::Peek(_) | Node::Not(_) | Node::Opaque(Some(_)) => (true, true),
                Node::AnyOrder(_) | Node::Counted(_) => (true, true),
                Node::Opaque(None) => (true, false),
                // Such an action can be asked ahead of the replay, so the count heeds it.
                Node::Guard(_) | Node::Filter(..) => (all_rigid && !has_state, all_rigid),
                Node::Sequence(_) | Node::Between(_) => (false, all_rigid),
                Node::Attempt(_) | Node::Label(..) | Node::Scope(..) => (false, all_rigid),
                Node::Choice(_) | Node::Backtrack(_) | Node::Optional(_) => (false, false),
                Node::Repeat(_) | Node::Operators(..) | Node::Rule(_) => (false, false),
            };
            targets.push(match node {
                Node::Rule(rule) => *first_calls[rule.index()].get_or_insert(id),
                Node::Attempt(inner) | Node::Scope(inner, _) => targets[inner.index()],
                Node::Guard(inner) if !leaf => targets[inner.index()],
                _ => id,
            });
            is_leaf.push(leaf);
            is_rigid.push(rigid);
        }
        Automata { grammar, is_leaf, targets }
    }

    pub fn root(&self) -> NodeId {
        self.targets[self.grammar.root().index()]
    }

    pub fn is_leaf(&self, id: NodeId) -> bool {
        self.is_leaf[id.index()]
    }

    pub fn rule_name(&self, id: NodeId) -> Option<&str> {
        match self.grammar.node(id) {
            Node::Rule(rule) => Some(&self.grammar.rule(*rule).name),
            _ => None,
        }
    }

    pub fn moves(&self, id: NodeId, stage: Stage) -> Moves {
        let over = |decision: Option<usize>, part: NodeId| {
            Moves::from_elem(Move::new(decision, Some(part), DONE), 1)
        };
        let mut moves: Moves = match self.grammar.node(id) {
            _ if stage == DONE => Moves::new(),
            _ if self.is_leaf(id) => over(None, id),
            Node::Rule(rule) => over(Some(call::PLANNED), self.grammar.rule(*rule).body),
            node => node.moves(stage),
        };
        for it in &mut moves {
            it.over = it.over.map(|over| self.targets[over.index()]);
        }
        moves
    }
}
