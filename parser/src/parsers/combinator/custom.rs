//! Parsers that depend on values: `bind`, and functions written by hand.

use std::marker::PhantomData;

use crate::base::input::Elem;
use crate::engine::cursor::{Cursor, Step};
use crate::engine::inner::{Inner, Lifetime};
use crate::engine::shape::{Shape, Visitor};
use crate::engine::state::State;
use crate::engine::traits::Run;
use crate::front::Combinator;

/// A function as a parser. It runs other parsers one after the other, with `?`, or reads the
/// [`Cursor`] itself. The tools cannot see inside it.
///
/// ```
/// use tandem_parser::prelude::*;
///
/// let counted = custom(|cx| {
///     let count = cx.run(select("a digit", |digit: &char| digit.to_digit(10)))?;
///     cx.run('a'.repeated(count as usize).text())
/// });
/// assert_eq!(counted.parse("2aa").value, Some("aa"));
/// ```
#[doc(alias("from_fn", "do"))]
#[inline]
pub fn custom<'s, E: Elem, S: State, T, F>(function: F) -> Custom<F, E, S, T>
where
    F: Fn(&mut Cursor<'s, '_, E, S>) -> Step<T>,
{
    Custom { function, types: PhantomData }
}

/// See [`custom`].
pub struct Custom<F, E, S, T> {
    function: F,
    types: PhantomData<fn(E, S) -> T>,
}

impl<F: Clone, E, S, T> Clone for Custom<F, E, S, T> {
    fn clone(&self) -> Self {
        Custom { function: self.function.clone(), types: PhantomData }
    }
}

impl<F: Copy, E, S, T> Copy for Custom<F, E, S, T> {}

impl<F, E: Elem, S, T> Combinator<'_> for Custom<F, E, S, T> {
    type Elem = E;
    type Output = T;
}

impl<'s, F, E: Elem, S: State, T> Run<'s, S> for Custom<F, E, S, T>
where
    F: Fn(&mut Cursor<'s, '_, E, S>) -> Step<T>,
{
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn run<const PLANNED: bool, const TREE: bool>(&self, cx: &mut Cursor<'s, '_, E, S>) -> Step<T> {
        let start = cx.position;
        let result = cx.nest(&self.function);
        // A refusal by `Cursor::reject` covers all that the function consumed.
        if let (Err(_), Some(rejection)) = (&result, &mut cx.rejection)
            && rejection.start == rejection.end
        {
            rejection.start = start;
        }
        result
    }

    fn shape(&self, visitor: &mut dyn Visitor<'s, E, S>) -> Step<()> {
        visitor.visit(Shape::Opaque(None, &|cx| self.skip::<false>(cx)))
    }
}

/// See [`bind`](Combinator::bind).
#[derive(Clone, Copy)]
pub struct Bind<P, F> {
    pub(crate) first: P,
    pub(crate) next: F,
}

impl<'s, E: Elem, O, T, P, Q, F: Fn(O) -> Q> Combinator<'s> for Bind<P, F>
where
    P: Inner<Lifetime<'s>, Elem = E, Output = O>,
    Q: Inner<Lifetime<'s>, Output = T>,
{
    type Elem = E;
    type Output = T;
}

impl<'s, S: State, P: Run<'s, S>, Q, F> Run<'s, S> for Bind<P, F>
where
    Q: Run<'s, S, Elem = P::Elem>,
    F: Fn(P::Output) -> Q,
{
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn run<const PLANNED: bool, const TREE: bool>(
        &self,
        cx: &mut Cursor<'s, '_, P::Elem, S>,
    ) -> Step<Q::Output> {
        let next: Q = (self.next)(step!(self.first.run::<false, TREE>(cx)));
        // Boxed parsers can recurse through `bind` with no rule on the way.
        cx.nest(|cx| next.run::<false, TREE>(cx))
    }

    fn shape(&self, visitor: &mut dyn Visitor<'s, P::Elem, S>) -> Step<()> {
        visitor.visit(Shape::Opaque(Some(&self.first), &|cx| {
            let next: Q = (self.next)(cx.run(&self.first)?);
            cx.descend(&mut |cx| next.shape(cx))
        }))
    }
}
