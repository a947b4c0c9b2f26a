//! Words for errors.

use std::borrow::Cow;

use crate::engine::cursor::{Cursor, Step};
use crate::engine::shape::{Shape, Visitor};
use crate::engine::state::State;
use crate::engine::traits::Run;
use crate::front::Combinator;

/// See [`label`](Combinator::label) and [`scope`](Combinator::scope).
#[derive(Clone, Copy, Debug)]
pub struct Labelled<P, L> {
    pub(crate) inner: P,
    /// Not yet a `Cow`, whose destructor would make each run of a rule build its parser in memory.
    pub(crate) name: L,
    pub(crate) is_scope: bool,
}

impl<'s, P: Combinator<'s>, L> Combinator<'s> for Labelled<P, L> {
    type Elem = P::Elem;
    type Output = P::Output;
}

impl<'s, S: State, P: Run<'s, S>, L: Into<Cow<'static, str>> + Clone> Run<'s, S>
    for Labelled<P, L>
{
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn run<const PLANNED: bool, const TREE: bool>(
        &self,
        cx: &mut Cursor<'s, '_, P::Elem, S>,
    ) -> Step<P::Output> {
        self.inner.run::<PLANNED, TREE>(cx)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn skip<const TREE: bool>(&self, cx: &mut Cursor<'s, '_, P::Elem, S>) -> Step<()> {
        self.inner.skip::<TREE>(cx)
    }

    fn shape(&self, visitor: &mut dyn Visitor<'s, P::Elem, S>) -> Step<()> {
        let shape = if self.is_scope { Shape::Scope } else { Shape::Label };
        visitor.visit(shape(&self.inner, &self.name.clone().into()))
    }
}
