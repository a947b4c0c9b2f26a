//! Pairs of brackets that a grammar writes as a plain sequence rather than with `between`.

use crate::grammar::{Grammar, Node, NodeId};

const BRACKETS: [(&str, &str); 3] = [("(", ")"), ("[", "]"), ("{", "}")];

/// The parts of a sequence, with those of the sequences in it.
pub(super) fn flatten(grammar: &Grammar, id: NodeId) -> Vec<NodeId> {
    match grammar.node(id) {
        Node::Sequence(parts) => parts.iter().flat_map(|&part| flatten(grammar, part)).collect(),
        _ => vec![id],
    }
}

/// The indices of the first opener among `parts` and of its closer: two brackets, or keywords at
/// both ends with a rule or a list between them.
pub(super) fn first_pair(grammar: &Grammar, parts: &[NodeId]) -> Option<(usize, usize)> {
    let spelling = |index: usize| {
        let Node::Element(terminal) = grammar.node(parts[index]) else { return None };
        let mut kinds = terminal.kinds.iter();
        let only = kinds.next().filter(|_| kinds.next().is_none())?;
        terminal.keyword.or(grammar.kinds()[only].spelling)
    };
    let is_word = |index: usize| {
        spelling(index).is_some_and(|it| it.len() > 1 && it.starts_with(char::is_alphabetic))
    };
    if let [_, inside @ .., _] = parts
        && is_word(0)
        && is_word(parts.len() - 1)
        && inside.iter().any(|&it| matches!(grammar.node(it), Node::Rule(_) | Node::Repeat(_)))
    {
        return Some((0, parts.len() - 1));
    }
    (0..parts.len()).find_map(|open| {
        let (opener, closer) = BRACKETS.into_iter().find(|it| spelling(open) == Some(it.0))?;
        let close = (open + 1..parts.len())
            .find(|&it| spelling(it).is_some_and(|it| it == closer || it == opener))?;
        (spelling(close) == Some(closer)).then_some((open, close))
    })
}
