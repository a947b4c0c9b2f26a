//! Which namespaces a name may be from, judged by the token before it.
//!
//! The tree cannot say, because a name that is still to be typed is not in it.

use std::collections::{BTreeMap, BTreeSet};

use rustc_hash::FxHashSet;
use tandem_parser::Grammar;
use tandem_parser::grammar::{Fixity, Node, NodeId};
use tandem_parser::marks::Mark;

/// A token by its kind and, for a contextual keyword, its text.
type Token = (usize, Option<&'static str>);

/// Stands for the start of the file.
const START: Token = (usize::MAX, None);
/// Stands for what the description cannot tell.
const ANY: Token = (usize::MAX - 1, None);

/// For each namespace, the tokens that may stand directly before a reference to it.
pub struct Predecessors(BTreeMap<&'static str, BTreeSet<Token>>);

/// A set of tokens, which is the union of some others.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Set {
    Just(Token),
    /// Those that a match of the node may end with.
    Ending(NodeId),
    /// Those that may stand directly before a match of the node.
    Before(NodeId),
}

impl Predecessors {
    pub fn new(grammar: &Grammar) -> Predecessors {
        let mut references: BTreeMap<&'static str, Vec<Set>> = BTreeMap::new();
        for (node, mark) in grammar.marks() {
            if let Mark::Refers(namespace) = mark {
                references.entry(namespace).or_default().push(Set::Before(*node));
            }
        }
        let before: Vec<Vec<Set>> = sets_before(grammar);
        let spell_out = |(namespace, sets)| (namespace, union(grammar, &before, sets));
        Predecessors(references.into_iter().map(spell_out).collect())
    }

    /// `previous` is the kind and the text of a token, or none at the start of the file.
    pub fn namespaces_after(&self, previous: Option<(usize, &str)>) -> Vec<&'static str> {
        let (kind, text): (usize, &str) = previous.unwrap_or((START.0, ""));
        let fits = |token: &Token| {
            *token == ANY
                || token.0 == kind && token.1.is_none_or(|it| it.eq_ignore_ascii_case(text))
        };
        self.0.iter().filter(|(_, tokens)| tokens.iter().any(fits)).map(|it| *it.0).collect()
    }
}

fn union(grammar: &Grammar, before: &[Vec<Set>], mut open: Vec<Set>) -> BTreeSet<Token> {
    let (mut tokens, mut seen) = (BTreeSet::new(), FxHashSet::default());
    while let Some(set) = open.pop() {
        match set {
            _ if !seen.insert(set) => {}
            Set::Just(token) => tokens.extend([token]),
            Set::Ending(node) => open.extend(endings(grammar, node)),
            Set::Before(node) => open.extend(&before[node.index()]),
        }
    }
    tokens
}

/// What [`Set::Ending`] is made of.
fn endings(grammar: &Grammar, id: NodeId) -> Vec<Set> {
    let node: &Node = grammar.node(id);
    let last_parts: Vec<NodeId> = match node {
        Node::Element(terminal) => {
            return terminal.kinds.iter().map(|it| Set::Just((it, terminal.keyword))).collect();
        }
        Node::Literal(_) | Node::Pattern(_) | Node::Opaque(_) => return vec![Set::Just(ANY)],
        Node::Sequence(_) | Node::Between(_) => {
            let mut parts: Vec<NodeId> = node.children();
            let solid = parts.iter().rposition(|&part| !grammar.is_nullable(part));
            parts.split_off(solid.unwrap_or(0))
        }
        Node::Repeat(repeat) if !repeat.trailing && !grammar.is_nullable(repeat.item) => {
            vec![repeat.item]
        }
        Node::Operators(operand, operators) => {
            let postfix = operators.iter().filter(|it| it.fixity == Fixity::Postfix);
            postfix.map(|it| it.symbol).chain([*operand]).collect()
        }
        Node::Rule(rule) => vec![grammar.rule(*rule).body],
        Node::Peek(_) | Node::Not(_) => Vec::new(),
        _ => node.children(),
    };
    last_parts.into_iter().map(Set::Ending).collect()
}

/// By node, what [`Set::Before`] is made of.
fn sets_before(grammar: &Grammar) -> Vec<Vec<Set>> {
    let mut before: Vec<Vec<Set>> = vec![Vec::new(); grammar.nodes().len()];
    let mut give = |part: NodeId, sets: &[Set]| before[part.index()].extend(sets);
    give(grammar.root(), &[Set::Just(START)]);
    for (id, node) in grammar.nodes() {
        let mut sets: Vec<Set> = vec![Set::Before(id)];
        match node {
            Node::Sequence(_) | Node::Between(_) | Node::Repeat(_) => {
                let turns: usize = if matches!(node, Node::Repeat(_)) { 2 } else { 1 };
                for part in node.children().repeat(turns) {
                    give(part, &sets);
                    sets.retain(|_| grammar.is_nullable(part));
                    sets.push(Set::Ending(part));
                }
            }
            Node::Operators(operand, operators) => {
                let leading = operators.iter().filter(|it| it.fixity != Fixity::Postfix);
                sets.extend(leading.map(|it| Set::Ending(it.symbol)));
                give(*operand, &sets);
                for operator in operators {
                    match operator.fixity {
                        Fixity::Prefix => give(operator.symbol, &sets),
                        _ => give(operator.symbol, &[Set::Ending(id)]),
                    }
                }
            }
            Node::Rule(rule) => give(grammar.rule(*rule).body, &sets),
            Node::Not(_) => {}
            _ => node.children().into_iter().for_each(|part| give(part, &sets)),
        }
    }
    before
}
