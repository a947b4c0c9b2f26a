//! What each terminal of a grammar can be written as, and how long each node's matches are.

use crate::base::input::{Elem, Source};
use crate::engine::cursor::Step;
use crate::engine::shape::{Child, Shape, Test, Visitor};
use crate::engine::state::State;
use crate::grammar::{Grammar, Node, NodeId, Pattern};
use crate::tools::draft::{elements_of, text_of_kind};

/// The length of a node that has no match.
const NEVER: usize = usize::MAX;
/// Lengths beyond this one are all the same to a choice.
const LONG: usize = 12;

/// An element, and the text that actions see.
#[derive(Clone)]
pub(super) struct Word<E> {
    pub element: E,
    pub text: &'static str,
}

pub(super) struct Lexicon<E> {
    pub grammar: Grammar,
    /// By node: the words that it may match, if it is a test of one element.
    words: Vec<Vec<Word<E>>>,
    shortest: Vec<usize>,
    /// By node: how much longer than the shortest a match can be, roughly and up to [`LONG`].
    stretch: Vec<usize>,
}

impl<E: Elem> Word<E> {
    fn of(element: E) -> Self {
        Word { text: text_of_kind::<E>(element.kind()), element }
    }

    pub fn spelling(text: &[u8]) -> Option<Vec<Self>> {
        Some(elements_of(text)?.into_iter().map(Word::of).collect())
    }
}

impl<E: Elem> Lexicon<E> {
    pub fn of<'s, S: State>(parser: Child<'_, 's, E, S>) -> Self {
        let mut words: Vec<Vec<Word<E>>> = Vec::new();
        let grammar = Grammar::describe(parser, &mut |id, node, live| {
            words.resize_with(id.index() + 1, Vec::new);
            if let Node::Element(_) = node {
                let _ = live.inspect(&mut Collector(&mut words[id.index()]));
            }
        });
        let count = grammar.nodes().len();
        let mut lexicon =
            Lexicon { grammar, words, shortest: vec![NEVER; count], stretch: vec![0; count] };
        let mut changed = true;
        while std::mem::take(&mut changed) {
            for (id, node) in lexicon.grammar.nodes() {
                let known = (lexicon.shortest(id), lexicon.stretch(id));
                let lengths = (
                    lexicon.shortest_of(id, node),
                    lexicon.stretch_of(id, node).clamp(known.1, LONG),
                );
                (lexicon.shortest[id.index()], lexicon.stretch[id.index()]) = lengths;
                changed |= lengths != known;
            }
        }
        lexicon
    }

    pub fn words(&self, id: NodeId) -> &[Word<E>] {
        &self.words[id.index()]
    }

    pub fn shortest(&self, id: NodeId) -> usize {
        self.shortest[id.index()]
    }

    pub fn shortest_row(&self, parts: impl IntoIterator<Item = NodeId>) -> usize {
        parts.into_iter().map(|part| self.shortest(part)).fold(0, usize::saturating_add)
    }

    /// The shortest list of `count` items.
    pub fn shortest_list(&self, item: NodeId, separator: Option<NodeId>, count: usize) -> usize {
        let separators = self.shortest_row(separator).saturating_mul(count.saturating_sub(1));
        self.shortest(item).saturating_mul(count).saturating_add(separators)
    }

    pub fn stretch(&self, id: NodeId) -> usize {
        self.stretch[id.index()]
    }

    fn shortest_of(&self, id: NodeId, node: &Node) -> usize {
        let length = |text: &[u8]| Word::<E>::spelling(text).map_or(NEVER, |words| words.len());
        match node {
            Node::Fail(_) => NEVER,
            Node::Element(_) if self.words(id).is_empty() => NEVER,
            Node::Element(_) => 1,
            Node::Literal(text) => length(text),
            Node::Pattern(pattern) => {
                example(pattern).map_or(NEVER, |text| length(text.as_bytes()))
            }
            Node::Choice(all) | Node::Backtrack(all) => {
                all.iter().map(|&it| self.shortest(it)).min().unwrap_or(NEVER)
            }
            Node::Optional(_) | Node::Peek(_) | Node::Not(_) => 0,
            Node::Repeat(repeat) => {
                self.shortest_list(repeat.item, repeat.separator, repeat.bounds.min)
            }
            Node::Operators(operand, _) => self.shortest(*operand),
            Node::Rule(rule) => self.shortest(self.grammar.rule(*rule).body),
            _ => self.shortest_row(node.children()),
        }
    }

    fn stretch_of(&self, id: NodeId, node: &Node) -> usize {
        let longest = |&child: &NodeId| match self.shortest(child) {
            NEVER => 0,
            shortest => shortest.saturating_add(self.stretch(child)),
        };
        let children = node.children();
        match node {
            Node::Pattern(_) => 2,
            Node::Peek(_) | Node::Not(_) => 0,
            Node::Repeat(_) | Node::Operators(..) => LONG,
            Node::Choice(_) | Node::Backtrack(_) | Node::Optional(_) => {
                children.iter().map(longest).max().unwrap_or(0).saturating_sub(self.shortest(id))
            }
            Node::Rule(rule) => self.stretch(self.grammar.rule(*rule).body),
            _ => children.iter().map(|&child| self.stretch(child)).sum(),
        }
    }
}

/// A short match. Optional whitespace is written, so that the words around it stay apart.
pub(super) fn example(pattern: &Pattern) -> Option<&str> {
    let is_space = pattern.0.is_nullable() && matches_all(pattern, b" ");
    if is_space { Some(" ") } else { pattern.example() }
}

pub(super) fn matches_all(pattern: &Pattern, text: &[u8]) -> bool {
    pattern.0.match_len(&mut text.iter().copied()) == Some(text.len())
}

/// Takes from a live test the elements that pass it, which the description does not hold.
struct Collector<'w, E>(&'w mut Vec<Word<E>>);

impl<'s, E: Elem, S: State> Visitor<'s, E, S> for Collector<'_, E> {
    fn visit(&mut self, shape: Shape<'_, 's, E, S>) -> Step<()> {
        let Shape::Element(test) = shape else { return Ok(()) };
        *self.0 = match test {
            Test::OneOf(members) => members.iter().cloned().map(Word::of).collect(),
            Test::Kind(kind) => E::example(kind).map(Word::of).into_iter().collect(),
            Test::Keyword(word, text, _) => vec![Word { element: word.clone(), text }],
            Test::Predicate(predicate, _) | Test::Exact(predicate, _) => {
                let examples = (0..E::KINDS).filter_map(E::example).filter(|it| !it.is_trivia());
                let mut passing: Vec<E> = examples.filter(predicate).collect();
                // The characters beyond ASCII are one kind, and it has no example.
                if E::IS_TEXT && E::example(E::KINDS - 1).is_none() {
                    let decode =
                        |it: char| E::decode(E::Source::from_text(it.encode_utf8(&mut [0; 4])), 0);
                    let last = if passing.is_empty() { char::MAX } else { '\u{FF}' };
                    let wide = ('\u{A1}'..=last).filter_map(decode).map(|(element, _)| element);
                    passing.extend(wide.filter(predicate).take(2));
                }
                passing.into_iter().map(Word::of).collect()
            }
        };
        Ok(())
    }
}
