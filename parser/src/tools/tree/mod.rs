//! Lossless syntax trees, from any grammar. See [`Runner::tree`].

mod build;
mod store;
mod syntax;

use std::fmt;
use std::sync::Arc;

pub use rowan;
pub use syntax::{Role, Syntax};

use crate::careful::Books;
use crate::run::too_large;
use crate::{Cursor, Elem, Error, Input, Parser, Runner, State};
use store::Store;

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

impl<'s, P, E: Elem, S: State> Runner<'_, 's, P, E, S> {
    /// Parses the whole input into a [`SyntaxTree`], whatever errors it has. It leaves the state
    /// as it was.
    #[doc(alias("cst", "lossless"))]
    pub fn tree<O>(mut self) -> SyntaxTree
    where
        P: Parser<'s, E, O, S>,
    {
        let input = self.input;
        if let Some(error) = too_large(input) {
            return SyntaxTree { store: Arc::new(Store::empty()), errors: vec![error] };
        }
        self.tree_of(input)
    }

    fn tree_of<O>(&mut self, input: Input<'s, '_, E>) -> SyntaxTree
    where
        P: Parser<'s, E, O, S>,
    {
        let parser = self.parser;
        let mut cx = Cursor::new(input, self);
        let start = cx.mark();
        let mut books = Books::default();
        books.nodes = Some(Vec::new());
        let result = cx.check(parser, &start, true, books);
        let (nodes, errors) = match result {
            Ok(()) => (cx.books().nodes.take(), std::mem::take(&mut cx.emitted)),
            Err(_) => (None, cx.explain(parser, &start, true).0),
        };
        cx.restart(&start);
        SyntaxTree { store: Arc::new(build::build(input, nodes, &[])), errors }
    }
}

impl SyntaxTree {
    /// The node that holds the whole source.
    pub fn root(&self) -> Syntax {
        Syntax::root(&self.store)
    }

    /// The errors and the warnings.
    pub fn errors(&self) -> &[Error] {
        &self.errors
    }

    /// The tree for a [`rowan::Language`] of your own, with the kind that `kind_of` gives each
    /// role and name. A byte that is not UTF-8 becomes U+001A, so offsets stay right.
    ///
    /// Rowan drops a tree by recursion, so mind the depth that a long chain of operators has.
    pub fn to_rowan(&self, kind_of: impl FnMut(Role, &str) -> u16) -> rowan::GreenNode {
        self.store.with_kinds(kind_of)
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
