//! What the server reads from a grammar's description, once.

mod predecessors;

use rustc_hash::{FxHashMap, FxHashSet};
use tandem_parser::Grammar;
use tandem_parser::grammar::{Node, NodeId};
use tandem_parser::marks::{Kind, Mark};

use crate::walk::is_word;
use predecessors::Predecessors;

pub struct Facts {
    pub grammar: Grammar,
    pub has_names: bool,
    pub predecessors: Predecessors,
    /// By rule, the contextual keywords and the literal words that it takes itself.
    keywords: FxHashMap<String, Vec<String>>,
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
            keywords: keywords(&grammar),
            defining_rules: defining_rules(&grammar),
            is_whole,
            grammar,
        }
    }

    pub fn has_contextual_keywords(&self) -> bool {
        !self.keywords.is_empty()
    }

    pub fn is_keyword(&self, rule: &str, word: &str) -> bool {
        self.keywords
            .get(rule)
            .is_some_and(|all| all.iter().any(|it| it.eq_ignore_ascii_case(word)))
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

fn keywords(grammar: &Grammar) -> FxHashMap<String, Vec<String>> {
    let mut keywords: FxHashMap<String, Vec<String>> = FxHashMap::default();
    let bodies = grammar.rules().map(|(_, rule)| (&*rule.name, rule.body));
    for (rule, body) in bodies.chain([("root", grammar.root())]) {
        let mut open: Vec<NodeId> = vec![body];
        while let Some(node) = open.pop().map(|id| grammar.node(id)) {
            let word: Option<&str> = match node {
                Node::Element(terminal) => terminal.keyword,
                Node::Literal(bytes) => str::from_utf8(bytes).ok().filter(|it| it.len() > 1),
                Node::Not(_) | Node::Peek(_) => continue,
                _ => None,
            };
            if let Some(word) = word.filter(|it| is_word(it)) {
                let words: &mut Vec<String> = keywords.entry(rule.to_owned()).or_default();
                words.extend((!words.iter().any(|it| it == word)).then(|| word.to_owned()));
            }
            open.extend(node.children());
        }
    }
    keywords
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
