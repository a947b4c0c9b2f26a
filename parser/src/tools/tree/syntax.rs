//! Walking a tree.

use std::fmt;
use std::sync::Arc;

use rowan::{NodeOrToken, SyntaxElement, SyntaxNode, TextRange, TextSize, WalkEvent};

use super::store::{Indexed, Store};
use crate::base::error::quote;
use crate::base::report::printable;
use crate::base::span::Span;

/// An outline starts again at the margin after this many levels, so its size stays linear.
const INDENTED_LEVELS: usize = 40;

/// What a part of a tree is.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Role {
    /// The node that holds all others.
    Root,
    /// A rule's match, named after the rule.
    Rule,
    /// An operator with its operands, named `prefix`, `infix` or `postfix`.
    Operator,
    /// A node of what had to be skipped.
    Error,
    /// A token, named as in messages. In a grammar over text, a run of characters named `text`.
    Token,
    /// A token that a repair made up. It has no text.
    Missing,
    /// A token that the lexer kept aside.
    Comment,
    /// Text that the lexer skipped.
    Whitespace,
    /// Text that is no token.
    Invalid,
}

/// A node or a leaf of a [`SyntaxTree`](super::SyntaxTree). It is cheap to clone, and keeps the
/// tree alive. `Display` gives an outline.
#[derive(Clone)]
pub struct Syntax {
    element: SyntaxElement<Indexed>,
    /// Dropped after `element`, so that the store is what takes the tree apart.
    store: Arc<Store>,
}

impl Syntax {
    pub(super) fn root(store: &Arc<Store>) -> Syntax {
        Syntax { element: SyntaxNode::new_root(store.root.clone()).into(), store: store.clone() }
    }

    fn relative(&self, element: impl Into<SyntaxElement<Indexed>>) -> Syntax {
        Syntax { element: element.into(), store: self.store.clone() }
    }

    /// What it is.
    pub fn role(&self) -> Role {
        self.store.kinds[usize::from(self.element.kind().0)].0
    }

    /// The name of its rule, or of its token's kind.
    pub fn name(&self) -> &str {
        &self.store.kinds[usize::from(self.element.kind().0)].1
    }

    /// Whether it is a piece of the source rather than a node.
    pub fn is_leaf(&self) -> bool {
        self.element.as_token().is_some()
    }

    /// Where it is in the source.
    pub fn span(&self) -> Span {
        let (range, base) = (self.element.text_range(), self.store.base);
        Span::new(base + usize::from(range.start()), base + usize::from(range.end()))
    }

    /// The bytes of its leaves, in order: exactly the source under its span.
    pub fn bytes(&self) -> Vec<u8> {
        let span = self.span();
        let mut bytes: Vec<u8> = Vec::with_capacity(span.len());
        for part in self.descendants() {
            bytes.extend(part.element.as_token().map_or("", |leaf| leaf.text()).as_bytes());
        }
        let raw = &self.store.raw_bytes;
        let before = |offset: usize| raw.partition_point(|&(at, _)| (at as usize) < offset);
        for &(offset, byte) in &raw[before(span.start())..before(span.end())] {
            bytes[offset as usize - span.start()] = byte;
        }
        bytes
    }

    /// Its [`bytes`](Syntax::bytes) as a string, with U+FFFD for those that are not UTF-8.
    pub fn text(&self) -> String {
        String::from_utf8_lossy(&self.bytes()).into_owned()
    }

    /// The node that holds it.
    pub fn parent(&self) -> Option<Syntax> {
        self.element.parent().map(|parent| self.relative(parent))
    }

    /// The next child of its parent.
    pub fn next_sibling(&self) -> Option<Syntax> {
        self.element.next_sibling_or_token().map(|next| self.relative(next))
    }

    /// The previous child of its parent.
    pub fn previous_sibling(&self) -> Option<Syntax> {
        self.element.prev_sibling_or_token().map(|previous| self.relative(previous))
    }

    /// The nodes and leaves directly in it.
    pub fn children(&self) -> impl Iterator<Item = Syntax> + use<> {
        let first = self.element.as_node().and_then(SyntaxNode::first_child_or_token);
        std::iter::successors(first.map(|first| self.relative(first)), Syntax::next_sibling)
    }

    /// Itself and all that is in it, each node before its children.
    pub fn descendants(&self) -> impl Iterator<Item = Syntax> + use<> {
        self.walk().map(|(_, part)| part)
    }

    /// The leaf in it that holds the byte at `offset`.
    pub fn leaf_at(&self, offset: usize) -> Option<Syntax> {
        if !self.span().range().contains(&offset) {
            return None;
        }
        let byte = TextRange::at(TextSize::new((offset - self.store.base) as u32), 1.into());
        let mut element = self.element.clone();
        while let NodeOrToken::Node(node) = &element {
            element = node.child_or_token_at_range(byte)?;
        }
        Some(self.relative(element))
    }

    /// The descendants, each with its depth below this.
    fn walk(&self) -> impl Iterator<Item = (usize, Syntax)> + use<> {
        let events = self.element.as_node().map(SyntaxNode::preorder_with_tokens);
        let alone = self.is_leaf().then(|| WalkEvent::Enter(self.element.clone()));
        let (this, mut depth) = (self.clone(), 0);
        events.into_iter().flatten().chain(alone).filter_map(move |event| match event {
            WalkEvent::Enter(element) => {
                depth += 1;
                Some((depth - 1, this.relative(element)))
            }
            WalkEvent::Leave(_) => {
                depth -= 1;
                None
            }
        })
    }
}

/// Two are equal if they are the same part of the same tree.
impl PartialEq for Syntax {
    fn eq(&self, other: &Syntax) -> bool {
        self.element == other.element && Arc::ptr_eq(&self.store, &other.store)
    }
}

impl Eq for Syntax {}

/// Its own line of an outline.
impl fmt::Debug for Syntax {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (name, span) = (printable(self.name()), self.span());
        if self.role() == Role::Missing {
            return write!(f, "{name} {span:?} missing");
        }
        match self.is_leaf().then(|| quote(self.bytes())) {
            Some(text) if text != name => write!(f, "{name} {span:?} {text}"),
            _ => write!(f, "{name} {span:?}"),
        }
    }
}

impl fmt::Display for Syntax {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let spaces = "  ".repeat(INDENTED_LEVELS);
        for (depth, part) in self.walk() {
            let indented = depth % INDENTED_LEVELS;
            if depth != indented {
                write!(f, "{}+ ", depth - indented)?;
            }
            writeln!(f, "{}{part:?}", &spaces[..2 * indented])?;
        }
        Ok(())
    }
}
