//! A mark for the grammar check.

use crate::engine::cursor::{Cursor, Step};
use crate::engine::shape::Visitor;
use crate::engine::state::State;
use crate::engine::traits::Run;
use crate::front::Combinator;

/// See [`greedy`](Combinator::greedy).
#[derive(Clone, Copy, Debug)]
pub struct Greedy<P>(pub(crate) P);

impl<'s, P: Combinator<'s>> Combinator<'s> for Greedy<P> {
    type Elem = P::Elem;
    type Output = P::Output;
}

impl<'s, S: State, P: Run<'s, S>> Run<'s, S> for Greedy<P> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn run<const PLANNED: bool, const TREE: bool>(
        &self,
        cx: &mut Cursor<'s, '_, P::Elem, S>,
    ) -> Step<P::Output> {
        self.0.run::<PLANNED, TREE>(cx)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn skip<const TREE: bool>(&self, cx: &mut Cursor<'s, '_, P::Elem, S>) -> Step<()> {
        self.0.skip::<TREE>(cx)
    }

    fn shape(&self, visitor: &mut dyn Visitor<'s, P::Elem, S>) -> Step<()> {
        let result = self.0.shape(visitor);
        visitor.mark_greedy();
        result
    }
}
