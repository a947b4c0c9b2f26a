//! One parser after another. A tuple of parsers is one, and gives a tuple.

use smallvec::SmallVec;

use super::for_each_tuple;
use crate::base::input::Elem;
use crate::engine::cursor::{Cursor, Step};
use crate::engine::inner::{Inner, Lifetime};
use crate::engine::shape::{Child, Part, Shape, Visitor};
use crate::engine::state::State;
use crate::engine::traits::{Run, pass};
use crate::front::Combinator;

macro_rules! tuple_is_sequence {
    ($($P:ident $O:ident $index:tt)*) => {
        impl<'s, E: Elem, P0, O0, $($P, $O),*> Combinator<'s> for (P0, $($P,)*)
        where
            P0: Inner<Lifetime<'s>, Elem = E, Output = O0>,
            $($P: Inner<Lifetime<'s>, Elem = E, Output = $O>,)*
        {
            type Elem = E;
            type Output = (O0, $($O,)*);
        }

        impl<'s, S: State, P0: Run<'s, S>, $($P: Run<'s, S, Elem = P0::Elem>),*> Run<'s, S>
            for (P0, $($P,)*)
        {
            #[cfg_attr(not(debug_assertions), inline(always))]
            fn run<const PLANNED: bool, const TREE: bool>(&self, cx: &mut Cursor<'s, '_, P0::Elem, S>) -> Step<Self::Output> {
                Ok((step!(self.0.run::<PLANNED, TREE>(cx)), $(step!(self.$index.run::<PLANNED, TREE>(cx)),)*))
            }

            #[cfg_attr(not(debug_assertions), inline(always))]
            fn skip<const TREE: bool>(&self, cx: &mut Cursor<'s, '_, P0::Elem, S>) -> Step<()> {
                self.0.skip::<TREE>(cx)?;
                $(self.$index.skip::<TREE>(cx)?;)*
                Ok(())
            }

            fn shape(&self, visitor: &mut dyn Visitor<'s, P0::Elem, S>) -> Step<()> {
                visitor.visit(Shape::Sequence(&[&Part(&self.0), $(&Part(&self.$index)),*]))
            }
        }
    };
}
for_each_tuple!(tuple_is_sequence);

/// See [`then_ignore`](Combinator::then_ignore).
#[derive(Clone, Copy, Debug)]
pub struct ThenIgnore<P, Q>(pub(crate) P, pub(crate) Q);

/// See [`ignore_then`](Combinator::ignore_then).
#[derive(Clone, Copy, Debug)]
pub struct IgnoreThen<P, Q>(pub(crate) P, pub(crate) Q);

macro_rules! pair_keeps {
    ($pair:ident, $kept:ident, |$this:ident, $cx:ident| $run:block) => {
        impl<'s, P, Q> Combinator<'s> for $pair<P, Q>
        where
            $kept: Combinator<'s>,
        {
            type Elem = $kept::Elem;
            type Output = $kept::Output;
        }

        impl<'s, S: State, P: Run<'s, S>, Q: Run<'s, S, Elem = P::Elem>> Run<'s, S> for $pair<P, Q> {
            #[cfg_attr(not(debug_assertions), inline(always))]
            fn run<const PLANNED: bool, const TREE: bool>(&$this, $cx: &mut Cursor<'s, '_, P::Elem, S>) -> Step<$kept::Output> $run

            #[cfg_attr(not(debug_assertions), inline(always))]
            fn skip<const TREE: bool>(&self, cx: &mut Cursor<'s, '_, P::Elem, S>) -> Step<()> {
                self.0.skip::<TREE>(cx)?;
                self.1.skip::<TREE>(cx)
            }

            fn shape(&self, visitor: &mut dyn Visitor<'s, P::Elem, S>) -> Step<()> {
                visitor.visit(Shape::Sequence(&[&self.0, &self.1]))
            }
        }
    };
}

pair_keeps!(ThenIgnore, P, |self, cx| {
    let value = step!(self.0.run::<PLANNED, TREE>(cx));
    pass::<PLANNED, TREE, _, _>(&self.1, cx)?;
    Ok(value)
});

pair_keeps!(IgnoreThen, Q, |self, cx| {
    pass::<PLANNED, TREE, _, _>(&self.0, cx)?;
    self.1.run::<PLANNED, TREE>(cx)
});

/// See [`between`](Combinator::between).
#[derive(Clone, Copy, Debug)]
pub struct Between<L, P, R>(pub(crate) L, pub(crate) P, pub(crate) R);

impl<'s, L, P: Combinator<'s>, R> Combinator<'s> for Between<L, P, R> {
    type Elem = P::Elem;
    type Output = P::Output;
}

impl<'s, S: State, L, P: Run<'s, S>, R> Run<'s, S> for Between<L, P, R>
where
    L: Run<'s, S, Elem = P::Elem>,
    R: Run<'s, S, Elem = P::Elem>,
{
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn run<const PLANNED: bool, const TREE: bool>(
        &self,
        cx: &mut Cursor<'s, '_, P::Elem, S>,
    ) -> Step<P::Output> {
        pass::<PLANNED, TREE, _, _>(&self.0, cx)?;
        let value = step!(self.1.run::<PLANNED, TREE>(cx));
        pass::<PLANNED, TREE, _, _>(&self.2, cx)?;
        Ok(value)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn skip<const TREE: bool>(&self, cx: &mut Cursor<'s, '_, P::Elem, S>) -> Step<()> {
        self.0.skip::<TREE>(cx)?;
        self.1.skip::<TREE>(cx)?;
        self.2.skip::<TREE>(cx)
    }

    fn shape(&self, visitor: &mut dyn Visitor<'s, P::Elem, S>) -> Step<()> {
        visitor.visit(Shape::Between([&self.0, &self.1, &self.2]))
    }
}

/// Each of a list of parsers in turn: an array, a slice or a `Vec`. It gives a `Vec`.
///
/// ```
/// # use tandem_parser::prelude::*;
/// assert_eq!(sequence(["a", "bc"]).parse("abc").value, Some(vec!["a", "bc"]));
/// ```
#[inline]
pub fn sequence<L: List>(parsers: L) -> Sequence<L> {
    Sequence(parsers)
}

/// See [`sequence`].
#[derive(Clone, Copy, Debug)]
pub struct Sequence<L>(L);

/// An array, a slice or a `Vec`.
pub trait List {
    type Item;

    fn items(&self) -> &[Self::Item];

    fn children<'s, S: State>(
        &self,
    ) -> SmallVec<[Child<'_, 's, <Self::Item as Combinator<'s>>::Elem, S>; 8]>
    where
        Self::Item: Run<'s, S>,
    {
        self.items().iter().map(|item| item as Child<'_, 's, _, S>).collect()
    }
}

/// Calls a macro for each type of [`List`] of `P`.
macro_rules! for_each_list {
    ($each:ident) => {
        $each!([P; N], const N: usize);
        $each!(&[P],);
        $each!(Vec<P>,);
    };
}
pub(crate) use for_each_list;

macro_rules! is_list {
    ($list:ty, $($parameters:tt)*) => {
        impl<P, $($parameters)*> List for $list {
            type Item = P;

            #[inline]
            fn items(&self) -> &[P] {
                self
            }
        }
    };
}
for_each_list!(is_list);

impl<'s, P: Combinator<'s>, L: List<Item = P>> Combinator<'s> for Sequence<L> {
    type Elem = P::Elem;
    type Output = Vec<P::Output>;
}

impl<'s, S: State, P: Run<'s, S>, L: List<Item = P>> Run<'s, S> for Sequence<L> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn run<const PLANNED: bool, const TREE: bool>(
        &self,
        cx: &mut Cursor<'s, '_, P::Elem, S>,
    ) -> Step<Self::Output> {
        self.0.items().iter().map(|part| part.run::<PLANNED, TREE>(cx)).collect()
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn skip<const TREE: bool>(&self, cx: &mut Cursor<'s, '_, P::Elem, S>) -> Step<()> {
        self.0.items().iter().try_for_each(|part| part.skip::<TREE>(cx))
    }

    fn shape(&self, visitor: &mut dyn Visitor<'s, P::Elem, S>) -> Step<()> {
        visitor.visit(Shape::Sequence(&self.0.children()))
    }
}
