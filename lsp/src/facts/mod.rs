//! What the server reads from a grammar's description, once.

mod predecessors;
mod words;

use std::collections::BTreeSet;

use rustc_hash::FxHashSet;
use tandem_parser::Grammar;
use tandem_parser::grammar::{Node, NodeId};
use tandem_parser::marks::{Kind, Mark};

use predecessors::Predecessors;
pub use predecessors::Previous;
use words::{Words, caseless_keywords};

pub struct Facts {
    pub grammar: Grammar,
    pub has_names: bool,
    pub predecessors: Predecessors,
    pub words: Words,
    pub caseless_keywords: BTreeSet<&'static str>,
    /// The rules whose match is one whole item of a list, as a statement's is.
    pub item_rules: FxHashSet<String>,
    /// The rules whose match may define a name in the scope around it.
    defining_rules: FxHashSet<String>,
    /// Whether the description holds all rules.
    is_whole: bool,
}

impl Facts {
    pub fn new(grammar: Grammar) -> Facts {
        let is_whole: bool = !grammar.nodes().any(|(_, node)| matches!(node, Node::Opaque(_)));
        Facts {
            has_names: grammar.marks().iter().any(|it| !matches!(it.1, Mark::Scope { .. })),
            predecessors: Predecessors::new(&grammar),
            words: Words::new(&grammar),
            caseless_keywords: caseless_keywords(&grammar),
            item_rules: item_rules(&grammar),
            defining_rules: defining_rules(&grammar),
            is_whole,
            grammar,
        }
    }

    pub fn may_define(&self, rule: &str) -> bool {
        !self.is_whole || self.defining_rules.contains(rule)
    }

    /// What a name without a definition is taken for: what its namespace is named after, or else
    /// what all definitions in the namespace are.
    pub fn usual_kind(&self, namespace: &str) -> Kind {
        let mut kinds = self.grammar.marks().iter().filter_map(|(_, mark)| match mark {
            Mark::Defines(symbol) if symbol.namespace == namespace => Some(symbol.kind),
            _ => None,
        });
        match namespace {
            "field" | "member" | "property" | "column" => Kind::Field,
            "function" => Kind::Function,
            "type" => Kind::Type,
            "module" => Kind::Module,
            _ => {
                kinds.next().filter(|&it| kinds.all(|other| other == it)).unwrap_or(Kind::Variable)
            }
        }
    }
}

fn item_rules(grammar: &Grammar) -> FxHashSet<String> {
    let item = |(_, node): (NodeId, &Node)| match node {
        Node::Repeat(repeat) => Some(repeat.item),
        _ => None,
    };
    let mut open: Vec<NodeId> = grammar.nodes().filter_map(item).collect();
    let mut rules: FxHashSet<String> = FxHashSet::default();
    while let Some(node) = open.pop().map(|id| grammar.node(id)) {
        match node {
            Node::Rule(rule) => rules.extend([grammar.rule(*rule).name.to_string()]),
            // As in a statement and its semicolon.
            Node::Sequence(parts) => open.extend(parts.first()),
            Node::Peek(_) | Node::Not(_) | Node::Between(_) | Node::Operators(..) => {}
            _ => open.extend(node.children()),
        }
    }
    rules
}

fn defining_rules(grammar: &Grammar) -> FxHashSet<String> {
    let mut defines: Vec<bool> = vec![false; grammar.nodes().len()];
    let mut is_scope: Vec<bool> = defines.clone();
    for (node, mark) in grammar.marks() {
        defines[node.index()] |= matches!(mark, Mark::Defines(_));
        is_scope[node.index()] |= matches!(mark, Mark::Scope { .. });
    }
    let mut has_grown: bool = true;
    while std::mem::take(&mut has_grown) {
        for (id, node) in grammar.nodes().filter(|(id, _)| !is_scope[id.index()]) {
            let inside: Vec<NodeId> = match node {
                Node::Rule(rule) => vec![grammar.rule(*rule).body],
                _ => node.children(),
            };
            if !defines[id.index()] && inside.iter().any(|it| defines[it.index()]) {
                (defines[id.index()], has_grown) = (true, true);
            }
        }
    }
    let rules = grammar.rules().filter(|(_, rule)| defines[rule.body.index()]);
    rules.map(|(_, rule)| rule.name.to_string()).collect()
}
