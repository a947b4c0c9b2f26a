//! A grammar as plain productions over its nodes: enough to tell what can stand next to what.

use crate::grammar::{Fixity, Grammar, Node, NodeId, Operator, Repeat, RuleId};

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
        Node::Choice(all) | Node::Backtrack(all) => all.iter().map(|&one| vec![one]).collect(),
        Node::Optional(inner) => vec![Vec::new(), vec![*inner]],
        // What follows a field cannot be taken by it.
        Node::Counted([length, _]) => vec![vec![*length]],
        Node::Rule(rule) => vec![vec![grammar.rule(*rule).body]],
        Node::Repeat(repeat) => lists(repeat),
        Node::Operators(operand, operators) => applications(*operand, operators),
        _ => vec![node.children()],
    }
}

/// The shortest lists, up to the first in which one item follows another.
fn lists(repeat: &Repeat) -> Vec<Vec<NodeId>> {
    let min = repeat.bounds.min.min(LONGEST_LIST);
    let counts =
        (min..=min.max(2)).filter(|&count| repeat.bounds.max.is_none_or(|max| count <= max));
    let mut lists: Vec<Vec<NodeId>> = Vec::new();
    for count in counts {
        let round = || [repeat.item].into_iter().chain(repeat.separator);
        let mut list: Vec<NodeId> = (0..count).flat_map(|_| round()).collect();
        if repeat.separator.is_some() && count > 0 {
            lists.extend(repeat.trailing.then(|| list.clone()));
            list.pop();
        }
        lists.push(list);
    }
    lists
}

/// The operand alone and with each operator, then each two operators that can be neighbours.
fn applications(operand: NodeId, operators: &[Operator]) -> Vec<Vec<NodeId>> {
    let applied = |operator: &Operator, inner: &[NodeId]| match operator.fixity {
        Fixity::Prefix => [&[operator.symbol], inner].concat(),
        Fixity::Postfix => [inner, &[operator.symbol]].concat(),
        _ => [&[operand, operator.symbol], inner].concat(),
    };
    let mut ways: Vec<Vec<NodeId>> = vec![vec![operand]];
    ways.extend(operators.iter().map(|operator| applied(operator, &[operand])));
    for affix in operators {
        for other in operators {
            match (affix.fixity, other.fixity) {
                (Fixity::Prefix, Fixity::Postfix) | (Fixity::Postfix, Fixity::Prefix) => {}
                (Fixity::Prefix, _) => ways.push(applied(other, &[affix.symbol, operand])),
                (Fixity::Postfix, _) => {
                    let mut way = applied(other, &[operand]);
                    way.insert(1, affix.symbol);
                    ways.push(way);
                }
                _ => {}
            }
        }
    }
    ways
}
