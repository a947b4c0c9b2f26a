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
        let is_name: bool = asks_for_name(grammar, terminal);
        let kinds = if is_name { &mut self.kinds_as_names } else { &mut self.other_kinds };
        kinds.extend(terminal.kinds.iter());
    }
}

/// Whether any keywords that a terminal takes are there only as names.
pub fn asks_for_name(grammar: &Grammar, terminal: &Terminal) -> bool {
    let [Expected::Label(label)] = &terminal.expected[..] else { return false };
    let says_name: bool = label.contains("name") || label.contains("identifier");
    let mut kinds = terminal.kinds.iter().filter_map(|kind| grammar.kinds().get(kind));
    kinds.any(|kind| kind.spelling.is_none() && (says_name || kind.name == *label))
}

/// The keywords that may be written in any case, as the grammar spells them.
pub fn caseless_keywords(grammar: &Grammar) -> BTreeSet<&'static str> {
    let reserved = grammar.kinds().iter().filter(|it| it.ignores_case).filter_map(|it| it.spelling);
    let contextual = grammar.nodes().filter_map(|(_, node)| match node {
        Node::Element(terminal) if terminal.ignores_case => terminal.keyword,
        _ => None,
    });
    reserved.chain(contextual).collect()
}
