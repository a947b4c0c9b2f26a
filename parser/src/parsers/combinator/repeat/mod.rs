//! Repetitions and separated lists.

mod growing;
mod pace;
mod sink;

use std::marker::PhantomData;

use pace::Pace;
use sink::{IntoCollection, IntoCount, IntoFold, IntoVec, Sink};

use crate::base::input::Elem;
use crate::engine::cursor::{Cursor, Step};
use crate::engine::inner::{Inner, Lifetime};
use crate::engine::record::Reusable;
use crate::engine::shape::{Child, Item, RepeatShape, Shape, Visitor};
use crate::engine::state::State;
use crate::engine::traits::{Run, pass};
use crate::front::Combinator;
use crate::grammar::Bounds;

/// See [`repeated`](Combinator::repeated) and [`sep_by`](Combinator::sep_by).
///
/// ```
/// use tandem_parser::prelude::*;
///
/// let digits = one_of('0'..='9').sep_by(',').trailing().times(1..).collect::<String>();
/// assert_eq!(digits.parse("1,2,").value.as_deref(), Some("12"));
/// assert!(digits.parse("").has_errors());
/// ```
#[derive(Clone, Copy, Debug)]
pub struct Repeat<P, Q, K = IntoVec> {
    pub(super) item: P,
    pub(super) pace: Pace<Q>,
    sink: K,
}

impl<P, Q> Repeat<P, Q> {
    #[inline]
    pub(crate) fn new(item: P, separator: Q, bounds: Bounds) -> Self {
        Repeat { item, pace: Pace { separator, bounds, trailing: false }, sink: IntoVec }
    }

    /// Sets how many items there may be: `1..`, `2..=4` or `3`.
    ///
    /// ```
    /// # use tandem_parser::prelude::*;
    /// assert!('a'.sep_by(',').times(2..).parse("a").has_errors());
    /// ```
    #[doc(alias("at_least", "at_most", "exactly", "sepBy1"))]
    #[inline]
    pub fn times(self, times: impl Into<Bounds>) -> Self {
        Repeat { pace: Pace { bounds: times.into(), ..self.pace }, ..self }
    }

    /// Allows a separator after the last item.
    ///
    /// ```
    /// # use tandem_parser::prelude::*;
    /// assert_eq!('a'.sep_by(',').trailing().parse("a,").value, Some(vec!['a']));
    /// ```
    #[doc(alias("allow_trailing", "sepEndBy"))]
    #[inline]
    pub fn trailing(self) -> Self {
        Repeat { pace: Pace { trailing: true, ..self.pace }, ..self }
    }

    /// Gives the items in any collection. To keep none, use [`to`](Combinator::to).
    ///
    /// ```
    /// # use tandem_parser::prelude::*;
    /// assert_eq!('a'.sep_by(',').collect::<String>().parse("a,a").value.unwrap(), "aa");
    /// ```
    #[inline]
    pub fn collect<C>(self) -> Repeat<P, Q, IntoCollection<C>> {
        self.pour(IntoCollection(PhantomData))
    }

    /// Gives the number of items.
    ///
    /// ```
    /// # use tandem_parser::prelude::*;
    /// assert_eq!('a'.repeated(..).count().parse("aaa").value, Some(3));
    /// ```
    #[inline]
    pub fn count(self) -> Repeat<P, Q, IntoCount> {
        self.pour(IntoCount)
    }

    /// Gives `start` with each item folded into it, and builds no list.
    ///
    /// ```
    /// use tandem_parser::prelude::*;
    ///
    /// let digit = select("a digit", |digit: &char| digit.to_digit(10));
    /// assert_eq!(digit.sep_by('+').fold(0, |sum, term| sum + term).parse("1+2+4").value, Some(7));
    /// ```
    #[doc(alias = "fold_many0")]
    #[inline]
    pub fn fold<'s, A: Clone, F>(self, start: A, add: F) -> Repeat<P, Q, IntoFold<A, F>>
    where
        P: Combinator<'s>,
        F: Fn(A, P::Output) -> A,
    {
        self.pour(IntoFold { start, add })
    }

    #[inline]
    fn pour<K>(self, sink: K) -> Repeat<P, Q, K> {
        Repeat { item: self.item, pace: self.pace, sink }
    }
}

/// A parser, or the lack of one.
pub trait Separator<'s, E: Elem, S: State> {
    const EXISTS: bool;

    fn pass<const PLANNED: bool, const TREE: bool>(
        &self,
        cx: &mut Cursor<'s, '_, E, S>,
    ) -> Step<()>;

    fn child(&self) -> Option<Child<'_, 's, E, S>>;
}

#[derive(Clone, Copy, Debug)]
pub struct NoSeparator<E>(pub(crate) PhantomData<fn(&E)>);

impl<'s, E: Elem, S: State> Separator<'s, E, S> for NoSeparator<E> {
    const EXISTS: bool = false;

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn pass<const PLANNED: bool, const TREE: bool>(
        &self,
        _: &mut Cursor<'s, '_, E, S>,
    ) -> Step<()> {
        Ok(())
    }

    fn child(&self) -> Option<Child<'_, 's, E, S>> {
        None
    }
}

impl<'s, S: State, Q: Run<'s, S>> Separator<'s, Q::Elem, S> for Q {
    const EXISTS: bool = true;

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn pass<const PLANNED: bool, const TREE: bool>(
        &self,
        cx: &mut Cursor<'s, '_, Q::Elem, S>,
    ) -> Step<()> {
        pass::<PLANNED, TREE, _, _>(self, cx)
    }

    fn child(&self) -> Option<Child<'_, 's, Q::Elem, S>> {
        Some(self)
    }
}

impl<'s, E: Elem, O, P, Q, K: Sink<O>> Combinator<'s> for Repeat<P, Q, K>
where
    P: Inner<Lifetime<'s>, Elem = E, Output = O>,
{
    type Elem = E;
    type Output = K::Output;
}

impl<'s, S: State, P: Run<'s, S>, Q, K> Run<'s, S> for Repeat<P, Q, K>
where
    Q: Separator<'s, P::Elem, S>,
    K: Sink<P::Output>,
{
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn run<const PLANNED: bool, const TREE: bool>(
        &self,
        cx: &mut Cursor<'s, '_, P::Elem, S>,
    ) -> Step<K::Output> {
        K::gather::<PLANNED, TREE, S, P, Q>(self, cx)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn skip<const TREE: bool>(&self, cx: &mut Cursor<'s, '_, P::Elem, S>) -> Step<()> {
        let reusable: Option<Reusable<'_, 's, P::Elem, S>> = match TREE {
            true if self.pace.bounds.is_endless() => Some((self, std::any::type_name::<Self>())),
            _ => None,
        };
        self.pace.drive::<false, TREE, _, S, _, ()>(
            cx,
            &(&self.item).to(()),
            reusable,
            (),
            |(), ()| (),
        )
    }

    fn shape(&self, visitor: &mut dyn Visitor<'s, P::Elem, S>) -> Step<()> {
        visitor.visit(Shape::Repeat(&RepeatShape {
            item: &Item(&self.item),
            separator: self.pace.separator.child(),
            bounds: self.pace.bounds,
            trailing: self.pace.trailing,
        }))
    }
}
