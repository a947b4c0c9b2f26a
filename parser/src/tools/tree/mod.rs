//! Lossless syntax trees, from any grammar. See [`Runner::tree`].

mod build;
mod store;
mod syntax;

use std::fmt;
use std::sync::Arc;

pub use rowan;
pub use syntax::{Role, Syntax};

use crate::base::error::Error;
use crate::base::input::{Elem, Input, Source};
use crate::engine::careful::{Books, NodeEvent};
use crate::engine::cursor::Cursor;
use crate::engine::job::{Job, too_large};
use crate::engine::state::State;
use crate::engine::traits::Parser;
use crate::recovery::{Repaired, repair};
use build::build;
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

pub(crate) fn tree<'s, P, E: Elem, O, S: State>(job: &mut Job<'_, 's, P, E, S>) -> SyntaxTree
where
    P: Parser<'s, E, O, S>,
{
    let input = job.input;
    if let Some(error) = too_large(input) {
        return SyntaxTree { store: Arc::new(Store::empty()), errors: vec![error] };
    }
    let before = input.span(input.start, input.start).end().min(input.source.bytes().len());
    let base = if input.start == 0 { 0 } else { before };
    let (store, errors) = match accept(job) {
        Some(errors) => (build(input, base, nodes(job, input), &[]), errors),
        None => {
            let Repaired { tokens, skipped, errors } = repair(job);
            let input = Input::from(&tokens);
            (build(input, base, nodes(job, input), &skipped), errors)
        }
    };
    SyntaxTree { store: Arc::new(store), errors }
}

/// What the actions report, if the input parses. Only the fast run calls all of them.
fn accept<'s, P, E: Elem, O, S: State>(job: &mut Job<'_, 's, P, E, S>) -> Option<Vec<Error>>
where
    P: Parser<'s, E, O, S>,
{
    let (parser, input) = (job.parser, job.input);
    let mut cx = Cursor::new(input, job);
    let start = cx.mark();
    let is_accepted = parser.skip::<false>(&mut cx).is_ok() && cx.is_done(true);
    let emitted = std::mem::take(&mut cx.emitted);
    cx.restart(&start);
    is_accepted.then_some(emitted)
}

fn nodes<'s, P, E: Elem, O, S: State>(
    job: &mut Job<'_, 's, P, E, S>,
    input: Input<'s, '_, E>,
) -> Option<Vec<NodeEvent>>
where
    P: Parser<'s, E, O, S>,
{
    let parser = job.parser;
    let mut cx = Cursor::new(input, job);
    let start = cx.mark();
    let mut books = Books::default();
    books.nodes = Some(Vec::new());
    let result = cx.check(parser, &start, true, books);
    cx.restart(&start);
    result.ok().and(cx.books().nodes.take())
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
