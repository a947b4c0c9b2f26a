//! Where each leaf's match ends. Those that data cannot decide are tried in the careful run.

use rustc_hash::{FxHashMap, FxHashSet};

use super::moves::Automata;
use crate::base::error::Error;
use crate::base::input::{Elem, Input};
use crate::engine::cursor::{Cursor, Failed, Step};
use crate::engine::shape::{Child, Shape, Visitor};
use crate::engine::state::State;
use crate::grammar::{Grammar, Node, NodeId};

pub(super) struct Leaves<'s, 't, E: Elem> {
    pub input: Input<'s, 't, E>,
    /// By leaf and position: the end of the match, or the fatal error that it meets.
    tried: FxHashMap<(NodeId, usize), Result<usize, Error>>,
    /// The opaque nodes that are calls to rules, whose bodies a plan does not cover.
    hidden_calls: FxHashSet<NodeId>,
}

impl<'s, 't, E: Elem> Leaves<'s, 't, E> {
    /// A live parser can be had only while it is described, so it is tried at every position then.
    pub fn new<S: State>(
        parser: Child<'_, 's, E, S>,
        automata: &Automata,
        input: Input<'s, 't, E>,
        cx: &mut Cursor<'s, '_, E, S>,
    ) -> Self {
        let mut leaves =
            Leaves { input, tried: FxHashMap::default(), hidden_calls: FxHashSet::default() };
        let start = cx.mark();
        let after = |&position: &usize| input.select(position, |_| Some(())).map(|((), next)| next);
        Grammar::describe(parser, &mut |id, node, live| {
            if matches!(node, Node::Opaque(None)) && live.inspect(&mut IsRule).is_ok() {
                leaves.hidden_calls.insert(id);
            }
            if !automata.is_leaf(id) || is_plain(node) {
                return;
            }
            let first = automata.grammar.required_first(id);
            for position in std::iter::successors(Some(input.start), after) {
                let kind = input.kind_at(position);
                if first.is_some_and(|first| !kind.is_some_and(|kind| first.contains(kind))) {
                    continue;
                }
                cx.position = position;
                let result = cx.silently(|cx| live.inspect(cx));
                let end = cx.fatal.take().map(Err).or(result.ok().map(|()| Ok(cx.position)));
                leaves.tried.extend(end.map(|end| ((id, position), end)));
                cx.restart(&start);
            }
        });
        leaves
    }

    pub fn is_hidden_call(&self, id: NodeId) -> bool {
        self.hidden_calls.contains(&id)
    }

    pub fn end(&self, id: NodeId, node: &Node, position: usize) -> Result<Option<usize>, Error> {
        let input = &self.input;
        Ok(match node {
            _ if !is_plain(node) => self.tried.get(&(id, position)).cloned().transpose()?,
            Node::Empty | Node::Cut => Some(position),
            Node::End => input.is_end(position).then_some(position),
            Node::Gap(gap) => input.has_gap(position, *gap).then_some(position),
            Node::Literal(text) => input.after_text(position, text),
            Node::Pattern(pattern) => {
                let length = pattern.0.match_len(&mut input.bytes_from(position));
                length.map(|length| input.after_bytes(position, length))
            }
            Node::Element(terminal) => {
                let passes = |element: &E| terminal.kinds.contains(element.kind()).then_some(());
                input.select(position, passes).map(|((), next)| next)
            }
            _ => None,
        })
    }
}

/// Whether a leaf's description says all about it.
fn is_plain(node: &Node) -> bool {
    match node {
        Node::Element(terminal) => terminal.uncertain.is_empty() && terminal.keyword.is_none(),
        Node::Peek(_) | Node::Not(_) | Node::Guard(_) | Node::Filter(..) | Node::Opaque(_) => false,
        Node::AnyOrder(_) | Node::Counted(_) => false,
        _ => true,
    }
}

/// Succeeds on a call to a rule.
struct IsRule;

impl<'s, E: Elem, S: State> Visitor<'s, E, S> for IsRule {
    fn visit(&mut self, shape: Shape<'_, 's, E, S>) -> Step<()> {
        if matches!(shape, Shape::Rule(_)) { Ok(()) } else { Err(Failed) }
    }
}
