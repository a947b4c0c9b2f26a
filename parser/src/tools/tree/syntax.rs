//! Walking a tree.

use std::fmt;

use super::kinds::Role;
use super::place::Place;
use crate::base::error::quote;
use crate::base::report::printable;
use crate::base::span::Span;
use crate::grammar::marks::Mark;

/// An outline starts again at the margin after this many levels, so its size stays linear.
const INDENTED_LEVELS: usize = 40;

/// A node or a leaf of a [`SyntaxTree`](super::SyntaxTree). It is cheap to clone, and keeps the
/// tree alive. Two are equal if they are the same part of the same tree. `Display` gives an outline.
#[derive(Clone, PartialEq)]
pub struct Syntax(pub(super) Place);

impl Eq for Syntax {}

impl Syntax {
    /// What it is.
    #[inline]
    pub fn role(&self) -> Role {
        self.0.kind().role
    }

    /// The name of its rule, or of its token's kind.
    #[inline]
    pub fn name(&self) -> &str {
        &self.0.kind().name
    }

    /// The [kind](crate::Elem::kind) of a token, a missing token or a comment.
    #[inline]
    pub fn kind(&self) -> Option<usize> {
        self.0.kind().element
    }

    /// What a node with [`Role::Mark`] says about names.
    #[inline]
    pub fn mark(&self) -> Option<Mark> {
        self.0.kind().mark
    }

    /// Whether it is a piece of the source rather than a node.
    #[inline]
    pub fn is_leaf(&self) -> bool {
        self.role().is_leaf()
    }

    /// Where it is in the source.
    #[inline]
    pub fn span(&self) -> Span {
        self.0.span()
    }

    /// The bytes of its leaves, in order: exactly the source under its span.
    pub fn bytes(&self) -> Vec<u8> {
        let mut bytes: Vec<u8> = Vec::with_capacity(self.span().len());
        self.0.descendants().for_each(|part| bytes.extend_from_slice(part.own_text()));
        bytes
    }

    /// Its [`bytes`](Syntax::bytes) as a string, with U+FFFD for those that are not UTF-8.
    pub fn text(&self) -> String {
        String::from_utf8_lossy(&self.bytes()).into_owned()
    }

    /// The node that holds it.
    pub fn parent(&self) -> Option<Syntax> {
        self.0.parent().map(Syntax)
    }

    /// The next child of its parent.
    pub fn next_sibling(&self) -> Option<Syntax> {
        self.0.next_sibling().map(Syntax)
    }

    /// The previous child of its parent.
    pub fn previous_sibling(&self) -> Option<Syntax> {
        self.0.previous_sibling().map(Syntax)
    }

    /// The nodes and leaves directly in it.
    #[inline]
    pub fn children(&self) -> impl Iterator<Item = Syntax> + use<> {
        self.0.children().map(Syntax)
    }

    /// Itself and all that is in it, each node before its children.
    #[inline]
    pub fn descendants(&self) -> impl Iterator<Item = Syntax> + use<> {
        self.0.descendants().map(Syntax)
    }

    /// The leaf in it that holds the byte at `offset`.
    pub fn leaf_at(&self, offset: usize) -> Option<Syntax> {
        self.span().range().contains(&offset).then(|| Syntax(self.0.leaf_at(offset)))
    }
}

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
        for (depth, place) in self.0.outline() {
            let part = Syntax(place);
            let indented = depth % INDENTED_LEVELS;
            if depth != indented {
                write!(f, "{}+ ", depth - indented)?;
            }
            writeln!(f, "{}{part:?}", &spaces[..2 * indented])?;
        }
        Ok(())
    }
}
