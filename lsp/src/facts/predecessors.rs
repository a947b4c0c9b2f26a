//! Which namespaces a name may be from, judged by the token before it.
//!
//! The tree cannot say, because a name that is still to be typed is not in it.

use std::collections::{BTreeMap, BTreeSet};

use tandem_parser::Grammar;
use tandem_parser::grammar::{Fixity, Node, NodeId};
use tandem_parser::marks::Mark;

/// A token by its kind and, for a contextual keyword, its text.
type Token = (usize, Option<&'static str>);

/// Stands for the start of the file.
const START: Token = (usize::MAX, None);
/// Stands for what the description cannot tell.
const ANY: Token = (usize::MAX - 1, None);

type Tokens = BTreeSet<Token>;

/// For each namespace, the tokens that may stand directly before a reference to it.
pub struct Predecessors(BTreeMap<&'static str, Tokens>);

impl Predecessors {
    pub fn new(grammar: &Grammar) -> Predecessors {
        let before: Vec<Tokens> = tokens_before(grammar, &last_tokens(grammar));
        let mut namespaces: BTreeMap<&'static str, Tokens> = BTreeMap::new();
        for (node, mark) in grammar.marks() {
            if let Mark::Refers(namespace) = mark {
                namespaces.entry(namespace).or_default().extend(&before[node.index()]);
            }
        }
        Predecessors(namespaces)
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

/// Applies `step` until the sets, which it may only add to, stay as they are.
fn fixed_point(grammar: &Grammar, mut step: impl FnMut(&mut [Tokens])) -> Vec<Tokens> {
    let mut sets: Vec<Tokens> = vec![Tokens::new(); grammar.nodes().len()];
    let size = |sets: &[Tokens]| sets.iter().map(Tokens::len).sum::<usize>();
    loop {
        let before: usize = size(&sets);
        step(&mut sets);
        if size(&sets) == before {
            return sets;
        }
    }
}

/// By node, the tokens that its match may end with.
fn last_tokens(grammar: &Grammar) -> Vec<Tokens> {
    fixed_point(grammar, |last| {
        for (id, node) in grammar.nodes() {
            let enders: Vec<NodeId> = match node {
                Node::Element(terminal) => {
                    last[id.index()].extend(terminal.kinds.iter().map(|it| (it, terminal.keyword)));
                    continue;
                }
                Node::Literal(_) | Node::Pattern(_) | Node::Opaque(_) => {
                    last[id.index()].insert(ANY);
                    continue;
                }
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
            let tokens: Tokens = enders.iter().flat_map(|it| &last[it.index()]).copied().collect();
            last[id.index()].extend(tokens);
        }
    })
}

/// By node, the tokens that may stand directly before its match.
fn tokens_before(grammar: &Grammar, last: &[Tokens]) -> Vec<Tokens> {
    fixed_point(grammar, |before| {
        before[grammar.root().index()].insert(START);
        for (id, node) in grammar.nodes().rev() {
            let mut tokens: Tokens = before[id.index()].clone();
            let mut give = |part: NodeId, tokens: &Tokens| before[part.index()].extend(tokens);
            // What may stand before whatever follows `part`.
            let pass = |part: NodeId, tokens: &mut Tokens| {
                tokens.retain(|_| grammar.is_nullable(part));
                tokens.extend(&last[part.index()]);
            };
            match node {
                Node::Sequence(_) | Node::Between(_) => {
                    node.children().into_iter().for_each(|it| {
                        give(it, &tokens);
                        pass(it, &mut tokens);
                    })
                }
                Node::Repeat(_) => node.children().repeat(2).into_iter().for_each(|it| {
                    give(it, &tokens);
                    pass(it, &mut tokens);
                }),
                Node::Operators(operand, operators) => {
                    let leading = operators.iter().filter(|it| it.fixity != Fixity::Postfix);
                    tokens.extend(leading.flat_map(|it| &last[it.symbol.index()]));
                    give(*operand, &tokens);
                    for operator in operators {
                        let is_prefix: bool = operator.fixity == Fixity::Prefix;
                        give(operator.symbol, if is_prefix { &tokens } else { &last[id.index()] });
                    }
                }
                Node::Rule(rule) => give(grammar.rule(*rule).body, &tokens),
                Node::Not(_) => {}
                _ => node.children().into_iter().for_each(|part| give(part, &tokens)),
            }
        }
    })
}
