//! Folding a repetition into one value.

use std::marker::PhantomData;

use smallvec::SmallVec;

use super::Repeat;
use super::repeat::NoSeparator;
use crate::engine::cursor::{Cursor, Step};
use crate::engine::shape::{Shape, Visitor};
use crate::engine::state::State;
use crate::engine::traits::Run;
use crate::front::Combinator;
use crate::grammar::Bounds;

#[cfg_attr(not(debug_assertions), inline(always))]
fn many<'s, P: Combinator<'s>>(item: &P) -> Repeat<&P, NoSeparator<P::Elem>> {
    Repeat::new(item, NoSeparator(PhantomData), Bounds::ANY)
}

/// See [`fold_left`](Combinator::fold_left).
#[derive(Clone, Copy)]
pub struct FoldLeft<P, Q, F> {
    pub(crate) first: P,
    pub(crate) item: Q,
    pub(crate) fold: F,
}

impl<'s, P: Combinator<'s>, Q, F> Combinator<'s> for FoldLeft<P, Q, F> {
    type Elem = P::Elem;
    type Output = P::Output;
}

impl<'s, S: State, P: Run<'s, S>, Q: Run<'s, S, Elem = P::Elem>, F> Run<'s, S> for FoldLeft<P, Q, F>
where
    F: Fn(P::Output, Q::Output) -> P::Output,
{
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn run<const PLANNED: bool, const TREE: bool>(
        &self,
        cx: &mut Cursor<'s, '_, P::Elem, S>,
    ) -> Step<P::Output> {
        let first = step!(self.first.run::<PLANNED, TREE>(cx));
        many(&self.item)
            .pace
            .drive::<PLANNED, TREE, _, S, Q, _>(cx, &self.item, None, first, &self.fold)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn skip<const TREE: bool>(&self, cx: &mut Cursor<'s, '_, P::Elem, S>) -> Step<()> {
        (&self.first, many(&self.item)).skip::<TREE>(cx)
    }

    fn shape(&self, visitor: &mut dyn Visitor<'s, P::Elem, S>) -> Step<()> {
        visitor.visit(Shape::Sequence(&[&self.first, &many(&self.item)]))
    }
}

/// See [`fold_right`](Combinator::fold_right).
#[derive(Clone, Copy)]
pub struct FoldRight<P, Q, F> {
    pub(crate) item: P,
    pub(crate) last: Q,
    pub(crate) fold: F,
}

impl<'s, P, Q: Combinator<'s>, F> Combinator<'s> for FoldRight<P, Q, F> {
    type Elem = Q::Elem;
    type Output = Q::Output;
}

impl<'s, S: State, P: Run<'s, S, Elem = Q::Elem>, Q: Run<'s, S>, F> Run<'s, S>
    for FoldRight<P, Q, F>
where
    F: Fn(P::Output, Q::Output) -> Q::Output,
{
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn run<const PLANNED: bool, const TREE: bool>(
        &self,
        cx: &mut Cursor<'s, '_, Q::Elem, S>,
    ) -> Step<Q::Output> {
        let waiting = many(&self.item).collect::<SmallVec<[P::Output; 4]>>();
        let items = step!(waiting.run::<PLANNED, TREE>(cx));
        let last = step!(self.last.run::<PLANNED, TREE>(cx));
        Ok(items.into_iter().rfold(last, |value, item| (self.fold)(item, value)))
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn skip<const TREE: bool>(&self, cx: &mut Cursor<'s, '_, Q::Elem, S>) -> Step<()> {
        (many(&self.item), &self.last).skip::<TREE>(cx)
    }

    fn shape(&self, visitor: &mut dyn Visitor<'s, Q::Elem, S>) -> Step<()> {
        visitor.visit(Shape::Sequence(&[&many(&self.item), &self.last]))
    }
}
