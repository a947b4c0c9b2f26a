//! A parser without its type.

use std::sync::Arc;

use crate::base::input::Elem;
use crate::engine::cursor::{Cursor, Step};
use crate::engine::shape::{Inspect, Visitor};
use crate::engine::state::State;
use crate::engine::traits::Run;
use crate::front::Combinator;

/// See [`boxed`](Combinator::boxed). Cloning it is cheap.
pub struct Boxed<'s, E: Elem, O, S: State = ()>(Arc<dyn Erased<'s, E, O, S> + Send + Sync + 's>);

trait Erased<'s, E: Elem, O, S: State>: Inspect<'s, E, S> {
    fn run_erased(&self, cx: &mut Cursor<'s, '_, E, S>, is_planned: bool) -> Step<O>;

    fn skip_erased(&self, cx: &mut Cursor<'s, '_, E, S>) -> Step<()>;

    /// Behind `dyn` a method is compiled whether it is called or not, so these need the feature.
    fn run_for_tree(&self, cx: &mut Cursor<'s, '_, E, S>) -> Step<O>;

    fn skip_for_tree(&self, cx: &mut Cursor<'s, '_, E, S>) -> Step<()>;
}

impl<'s, S: State, P: Run<'s, S>> Erased<'s, P::Elem, P::Output, S> for P {
    fn run_erased(&self, cx: &mut Cursor<'s, '_, P::Elem, S>, is_planned: bool) -> Step<P::Output> {
        if is_planned { self.run::<true, false>(cx) } else { self.run::<false, false>(cx) }
    }

    fn skip_erased(&self, cx: &mut Cursor<'s, '_, P::Elem, S>) -> Step<()> {
        self.skip::<false>(cx)
    }

    fn run_for_tree(&self, cx: &mut Cursor<'s, '_, P::Elem, S>) -> Step<P::Output> {
        self.run::<false, { cfg!(feature = "tree") }>(cx)
    }

    fn skip_for_tree(&self, cx: &mut Cursor<'s, '_, P::Elem, S>) -> Step<()> {
        self.skip::<{ cfg!(feature = "tree") }>(cx)
    }
}

impl<'s, E: Elem, O, S: State> Boxed<'s, E, O, S> {
    pub(crate) fn new(parser: impl Run<'s, S, Elem = E, Output = O> + Send + Sync + 's) -> Self {
        Boxed(Arc::new(parser))
    }
}

impl<E: Elem, O, S: State> Clone for Boxed<'_, E, O, S> {
    fn clone(&self) -> Self {
        Boxed(self.0.clone())
    }
}

impl<'s, E: Elem, O, S: State> Combinator<'s> for Boxed<'s, E, O, S> {
    type Elem = E;
    type Output = O;
}

impl<'s, E: Elem, O, S: State> Run<'s, S> for Boxed<'s, E, O, S> {
    #[inline]
    fn run<const PLANNED: bool, const TREE: bool>(&self, cx: &mut Cursor<'s, '_, E, S>) -> Step<O> {
        if TREE { self.0.run_for_tree(cx) } else { self.0.run_erased(cx, PLANNED) }
    }

    #[inline]
    fn skip<const TREE: bool>(&self, cx: &mut Cursor<'s, '_, E, S>) -> Step<()> {
        if TREE { self.0.skip_for_tree(cx) } else { self.0.skip_erased(cx) }
    }

    fn shape(&self, visitor: &mut dyn Visitor<'s, E, S>) -> Step<()> {
        self.0.inspect(visitor)
    }
}
