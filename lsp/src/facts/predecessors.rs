//! What a word may be, judged by the token before it: a name of which namespaces, or a keyword.
//!
//! The tree cannot say, because a word that is still to be typed is not in it.

use std::collections::{BTreeMap, BTreeSet};

use rustc_hash::FxHashSet;
use tandem_parser::Grammar;
use tandem_parser::grammar::{Fixity, Node, NodeId};
use tandem_parser::marks::Mark;

use super::words::asks_for_name;

/// The kind and the text of the token before a word; none at the start of the file.
pub type Previous<'p> = Option<(usize, &'p str)>;

/// A token by its kind and, for a contextual keyword, its text.
type Token = (usize, Option<&'static str>);

/// Stands for the start of the file.
const START: Token = (usize::MAX, None);
/// Stands for what the description cannot tell.
const ANY: Token = (usize::MAX - 1, None);

/// The tokens that may stand directly before a word.
pub struct Predecessors {
    /// For a reference, by its namespace.
    references: BTreeMap<&'static str, BTreeSet<Token>>,
    /// For a keyword that may also be a name, by its kind: those before it where it is a keyword.
    soft_keywords: BTreeMap<usize, BTreeSet<Token>>,
}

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
        let spell_out = |sets: Vec<Set>| union(grammar, &before, sets);
        let keywords = uses_of_soft_keywords(grammar).into_iter();
        Predecessors {
            references: references.into_iter().map(|(key, sets)| (key, spell_out(sets))).collect(),
            soft_keywords: keywords.map(|(key, sets)| (key, spell_out(sets))).collect(),
        }
    }

    pub fn namespaces_after(&self, previous: Previous<'_>) -> Vec<&'static str> {
        self.references.iter().filter(|it| holds(it.1, previous)).map(|it| *it.0).collect()
    }

    /// Whether a keyword's kind of token can be nothing but a name, as `catch` after a dot.
    pub fn is_name_after(&self, previous: Previous<'_>, kind: usize) -> bool {
        self.soft_keywords.get(&kind).is_some_and(|tokens| !holds(tokens, previous))
    }
}

fn holds(tokens: &BTreeSet<Token>, previous: Previous<'_>) -> bool {
    let (kind, text): (usize, &str) = previous.unwrap_or((START.0, ""));
    tokens.iter().any(|token| {
        *token == ANY || token.0 == kind && token.1.is_none_or(|it| it.eq_ignore_ascii_case(text))
    })
}

fn uses_of_soft_keywords(grammar: &Grammar) -> BTreeMap<usize, Vec<Set>> {
    let terminals = grammar.nodes().filter_map(|(id, node)| match node {
        Node::Element(terminal) => Some((id, terminal)),
        _ => None,
    });
    let (names, others): (Vec<_>, Vec<_>) = terminals.partition(|it| asks_for_name(grammar, it.1));
    let kinds = names.iter().flat_map(|(_, terminal)| terminal.kinds.iter());
    let soft =
        kinds.filter(|&kind| grammar.kinds().get(kind).is_some_and(|it| it.spelling.is_some()));
    let mut uses: BTreeMap<usize, Vec<Set>> = soft.map(|kind| (kind, Vec::new())).collect();
    for (id, terminal) in others {
        for kind in terminal.kinds.iter() {
            uses.entry(kind).and_modify(|sets| sets.push(Set::Before(id)));
        }
    }
    uses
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
            Node::Counted([count, item]) => {
                give(*count, &sets);
                give(*item, &[Set::Ending(id)]);
            }
            Node::Rule(rule) => give(grammar.rule(*rule).body, &sets),
            Node::Not(_) => {}
            _ => node.children().into_iter().for_each(|part| give(part, &sets)),
        }
    }
    before
}
