//! Lossless syntax trees, and how they are stored and built.

mod green;
mod grow;
mod kinds;
mod piece;
mod place;
mod repairs;
mod reuse;
mod syntax;
mod weave;

use std::fmt;
use std::sync::Arc;

pub(crate) use grow::{Lineage, grow, with_shortcuts};
pub use kinds::Role;
pub(crate) use reuse::Damage;
pub use syntax::Syntax;

use crate::base::error::Error;
use place::{Place, Store};

/// All of a source as a tree: a node for each rule and each operator application, and a leaf for
/// each token, comment and run of whitespace. `Display` gives an outline.
///
/// ```
/// use tandem_parser::prelude::*;
///
/// #[rule]
/// fn group<'s>() -> impl Parser<'s, char, ()> {
///     group().repeated(..).between('(', ')').to(())
/// }
///
/// let tree = group().on("(()())").tree();
/// assert_eq!(tree.root().text(), "(()())");
/// assert_eq!(tree.root().descendants().filter(|it| it.name() == "group").count(), 3);
/// ```
#[derive(Clone)]
pub struct SyntaxTree {
    store: Arc<Store>,
    errors: Vec<Error>,
}

impl SyntaxTree {
    /// The node that holds the whole source.
    pub fn root(&self) -> Syntax {
        Syntax(Place::root(&self.store))
    }

    /// The errors and the warnings.
    pub fn errors(&self) -> &[Error] {
        &self.errors
    }

    /// The tree for a [`rowan::Language`] of your own, with the kind that `kind_of` gives each
    /// role and name. A byte that is not UTF-8 becomes U+001A, so offsets stay right.
    ///
    /// Rowan drops a tree by recursion, so mind the depth that a long chain of operators has.
    pub fn to_rowan(&self, mut kind_of: impl FnMut(Role, &str) -> u16) -> rowan::GreenNode {
        let kind = |kind: &kinds::Kind| rowan::SyntaxKind(kind_of(kind.role, &kind.name));
        let kinds: Vec<rowan::SyntaxKind> = self.store.kinds.all.iter().map(kind).collect();
        green::convert(&self.root().0, &kinds)
    }
}

impl fmt::Display for SyntaxTree {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.root().fmt(f)
    }
}

impl fmt::Debug for SyntaxTree {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}
