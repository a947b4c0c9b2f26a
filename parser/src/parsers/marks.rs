//! The combinators that mark names and scopes.

use crate::engine::cursor::{Cursor, Step};
use crate::engine::shape::Visitor;
use crate::engine::state::State;
use crate::engine::traits::Run;
use crate::front::Combinator;
use crate::grammar::marks::{Mark, Symbol};

/// Says which names define, which refer, and what is a scope. Every parser has these methods.
///
/// A mark changes nothing that is parsed or reported, and is compiled away in the typed parse.
/// In a syntax tree it is a node.
///
/// ```
/// use tandem_parser::marks::{Kind, Marks, Symbol};
/// use tandem_parser::prelude::*;
///
/// let name = one_of('a'..='z');
/// let parameter = (&name).defines(Symbol::new("value", Kind::Parameter));
/// let lambda = ('\\', parameter, '.', (&name).refers("value")).name_scope();
/// assert_eq!(lambda.parse(r"\x.x").value, Some(('\\', 'x', '.', 'x')));
/// assert_eq!(lambda.grammar().marks().len(), 3);
/// ```
pub trait Marks<'s>: Combinator<'s> + Sized {
    /// Marks the match as a name that is defined here, in the innermost scope.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn defines(self, symbol: Symbol) -> Marked<Self> {
        Marked { inner: self, mark: Mark::Defines(symbol) }
    }

    /// Marks the match as a name that refers to a definition in `namespace`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn refers(self, namespace: &'static str) -> Marked<Self> {
        Marked { inner: self, mark: Mark::Refers(namespace) }
    }

    /// Marks the match as a scope: what is defined in it is not seen outside.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn name_scope(self) -> Marked<Self> {
        Marked { inner: self, mark: Mark::Scope { hides: None } }
    }

    /// Marks the match as a scope that also shuts out the outer definitions of `namespace`, as a
    /// function does with the labels around it.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn hides(self, namespace: &'static str) -> Marked<Self> {
        Marked { inner: self, mark: Mark::Scope { hides: Some(namespace) } }
    }
}

impl<'s, P: Combinator<'s>> Marks<'s> for P {}

/// See [`Marks`].
#[derive(Clone, Copy, Debug)]
pub struct Marked<P> {
    inner: P,
    mark: Mark,
}

impl<'s, P: Combinator<'s>> Combinator<'s> for Marked<P> {
    type Elem = P::Elem;
    type Output = P::Output;
}

impl<'s, S: State, P: Run<'s, S>> Run<'s, S> for Marked<P> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn run<const PLANNED: bool, const TREE: bool>(
        &self,
        cx: &mut Cursor<'s, '_, P::Elem, S>,
    ) -> Step<P::Output> {
        if !TREE {
            return self.inner.run::<PLANNED, TREE>(cx);
        }
        let open = cx.open_node();
        let value = self.inner.run::<PLANNED, TREE>(cx)?;
        cx.close_mark(open, self.mark);
        Ok(value)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn skip<const TREE: bool>(&self, cx: &mut Cursor<'s, '_, P::Elem, S>) -> Step<()> {
        if !TREE {
            return self.inner.skip::<TREE>(cx);
        }
        let open = cx.open_node();
        self.inner.skip::<TREE>(cx)?;
        cx.close_mark(open, self.mark);
        Ok(())
    }

    fn shape(&self, visitor: &mut dyn Visitor<'s, P::Elem, S>) -> Step<()> {
        let result = self.inner.shape(visitor);
        visitor.mark_names(self.mark);
        result
    }
}
