//! A grammar as data: its description, and what follows from it.

pub(crate) mod automaton;
mod cycles;
mod facts;
mod kind_set;
pub(crate) mod marks;
mod matcher;
mod node;

use std::sync::OnceLock;

pub use kind_set::KindSet;
pub(crate) use matcher::Matcher;
pub use node::{
    Bounds, Fixity, Kind, Node, NodeId, Operator, Pattern, Repeat, Rule, RuleId, Terminal,
};

use facts::{Follow, Start};
use marks::Mark;

/// The read-only description of a parser and of all the rules that it reaches.
///
/// ```
/// use tandem_parser::prelude::*;
///
/// #[rule]
/// fn list<'s>() -> impl Parser<'s, char, usize> {
///     one_of("ab").repeated(..).count().between('[', ']')
/// }
///
/// let grammar = list().grammar();
/// let body = grammar.rule_named("list").unwrap().body;
/// let first: Vec<_> = grammar.first(body).iter().map(|kind| &grammar.kinds()[kind].name).collect();
/// assert_eq!(first, ["`[`"]);
/// assert!(!grammar.is_nullable(body));
/// ```
#[derive(Clone, Debug)]
pub struct Grammar {
    /// Each node comes after its children.
    nodes: Vec<Node>,
    rules: Vec<Rule>,
    kinds: Vec<Kind>,
    root: NodeId,
    /// In rising order.
    greedy: Vec<NodeId>,
    marks: Vec<(NodeId, Mark)>,
    starts: Vec<Start>,
    follows: OnceLock<Vec<Follow>>,
}

impl Grammar {
    /// The grammar whose root is the last of `nodes`.
    pub(crate) fn new(
        nodes: Vec<Node>,
        rules: Vec<Rule>,
        kinds: Vec<Kind>,
        greedy: Vec<NodeId>,
        marks: Vec<(NodeId, Mark)>,
    ) -> Grammar {
        let root = NodeId(nodes.len() as u32 - 1);
        let mut grammar = Grammar {
            nodes,
            rules,
            kinds,
            root,
            greedy,
            marks,
            starts: Vec::new(),
            follows: OnceLock::new(),
        };
        facts::solve_starts(&mut grammar);
        grammar
    }

    /// The parser that was described.
    pub fn root(&self) -> NodeId {
        self.root
    }

    /// A node. The id must be one of this grammar's.
    #[inline]
    pub fn node(&self, id: NodeId) -> &Node {
        &self.nodes[id.index()]
    }

    /// All nodes, each after its children.
    pub fn nodes(&self) -> impl DoubleEndedIterator<Item = (NodeId, &Node)> + ExactSizeIterator {
        self.nodes.iter().enumerate().map(|(index, node)| (NodeId(index as u32), node))
    }

    /// A rule. The id must be one of this grammar's.
    #[inline]
    pub fn rule(&self, id: RuleId) -> &Rule {
        &self.rules[id.index()]
    }

    /// All rules, in the order in which they are first called.
    pub fn rules(&self) -> impl DoubleEndedIterator<Item = (RuleId, &Rule)> + ExactSizeIterator {
        self.rules.iter().enumerate().map(|(index, rule)| (RuleId(index as u32), rule))
    }

    /// The first rule of that name.
    pub fn rule_named(&self, name: &str) -> Option<&Rule> {
        self.rules.iter().find(|rule| rule.name == name)
    }

    /// The kinds of the element type, by number.
    pub fn kinds(&self) -> &[Kind] {
        &self.kinds
    }

    /// Whether a node is marked [greedy](crate::Combinator::greedy).
    pub fn is_greedy(&self, id: NodeId) -> bool {
        self.greedy.binary_search(&id).is_ok()
    }

    /// Each [mark](crate::marks) with the node that bears it, in the order of the nodes.
    pub fn marks(&self) -> &[(NodeId, Mark)] {
        &self.marks
    }

    /// Whether a node may succeed without consuming anything.
    #[inline]
    pub fn is_nullable(&self, id: NodeId) -> bool {
        self.starts[id.index()].is_nullable
    }

    /// The kinds that a node's match may start with. For an opaque node, all.
    #[inline]
    pub fn first(&self, id: NodeId) -> &KindSet {
        &self.starts[id.index()].first
    }

    /// The kinds that may come after a node's match.
    pub fn follow(&self, id: NodeId) -> &KindSet {
        &self.follows()[id.index()].kinds
    }

    /// Whether the input may end after a node's match.
    pub fn may_end_after(&self, id: NodeId) -> bool {
        self.follows()[id.index()].end
    }

    /// The kinds of which one must come next for a node to do anything but fail where it stands.
    #[inline]
    pub(crate) fn required_first(&self, id: NodeId) -> Option<&KindSet> {
        let start = &self.starts[id.index()];
        (!start.is_nullable && !start.is_unpredictable).then_some(&start.first)
    }

    fn follows(&self) -> &[Follow] {
        self.follows.get_or_init(|| facts::follows(self))
    }
}
