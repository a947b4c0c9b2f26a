//! Words that are keywords in one rule and names in another.

use std::collections::BTreeSet;

use rustc_hash::FxHashMap;
use tandem_parser::grammar::{Node, NodeId, Terminal};
use tandem_parser::{Expected, Grammar};

use crate::walk::is_word;

/// By rule, how it takes the words that it takes itself.
pub struct Words(FxHashMap<String, Uses>);

#[derive(Default)]
struct Uses {
    /// Contextual keywords and literal words, in lower case.
    keywords: BTreeSet<String>,
    /// The kinds of token that it takes where it asks for a name.
    kinds_as_names: BTreeSet<usize>,
    other_kinds: BTreeSet<usize>,
}

impl Words {
    pub fn new(grammar: &Grammar) -> Words {
        let mut by_rule: FxHashMap<String, Uses> = FxHashMap::default();
        let bodies = grammar.rules().map(|(_, rule)| (&*rule.name, rule.body));
        for (rule, body) in bodies.chain([("root", grammar.root())]) {
            let uses: &mut Uses = by_rule.entry(rule.to_owned()).or_default();
            let mut open: Vec<NodeId> = vec![body];
            while let Some(node) = open.pop().map(|id| grammar.node(id)) {
                match node {
                    Node::Element(terminal) => uses.add_terminal(grammar, terminal),
                    Node::Literal(bytes) if bytes.len() > 1 => {
                        uses.add_keyword(str::from_utf8(bytes).ok())
                    }
                    Node::Not(_) | Node::Peek(_) => {}
                    _ => open.extend(node.children()),
                }
            }
        }
        Words(by_rule)
    }

    /// Whether `rule` takes a token of a name's kind for a keyword if it is written `word`.
    pub fn is_keyword(&self, rule: &str, word: &str) -> bool {
        let keywords = self.0.get(rule).map(|uses| &uses.keywords).filter(|it| !it.is_empty());
        keywords.is_some_and(|all| all.contains(&word.to_ascii_lowercase()))
    }

    /// Whether `rule` takes a keyword's kind of token only for a name, as in `promise.catch`.
    pub fn is_name(&self, rule: &str, kind: usize) -> bool {
        let uses: Option<&Uses> = self.0.get(rule);
        uses.is_some_and(|it| it.kinds_as_names.contains(&kind) && !it.other_kinds.contains(&kind))
    }
}

impl Uses {
    fn add_keyword(&mut self, text: Option<&str>) {
        self.keywords.extend(text.filter(|it| is_word(it)).map(str::to_ascii_lowercase));
    }

    fn add_terminal(&mut self, grammar: &Grammar, terminal: &Terminal) {
        self.add_keyword(terminal.keyword);
        let is_named_as = |kind: usize, label: &str| {
            grammar.kinds().get(kind).is_some_and(|it| it.spelling.is_none() && it.name == label)
        };
        let asks_for_name: bool = matches!(&terminal.expected[..], [Expected::Label(label)]
            if label.contains("name") || label.contains("identifier")
                || terminal.kinds.iter().any(|kind| is_named_as(kind, label)));
        let kinds = if asks_for_name { &mut self.kinds_as_names } else { &mut self.other_kinds };
        kinds.extend(terminal.kinds.iter());
    }
}
