//! Repetitions and separated lists.

mod growing;
mod sink;

use std::marker::PhantomData;

use sink::{IntoCollection, IntoCount, IntoFold, IntoVec, Sink};

use crate::base::error::Cause;
use crate::base::input::Elem;
use crate::engine::cursor::{Cursor, Failed, Mark, Step};
use crate::engine::inner::{Inner, Lifetime};
use crate::engine::record::{Reusable, Turns};
use crate::engine::shape::{Child, Item, RepeatShape, Shape, Visitor};
use crate::engine::state::State;
use crate::engine::traits::{Run, pass};
use crate::front::Combinator;
use crate::grammar::Bounds;
use crate::grammar::automaton::turn;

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
    separator: Q,
    bounds: Bounds,
    trailing: bool,
    sink: K,
}

impl<P, Q> Repeat<P, Q> {
    #[inline]
    pub(crate) fn new(item: P, separator: Q, bounds: Bounds) -> Self {
        Repeat { item, separator, bounds, trailing: false, sink: IntoVec }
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
        Repeat { bounds: times.into(), ..self }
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
        Repeat { trailing: true, ..self }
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
        let Repeat { item, separator, bounds, trailing, .. } = self;
        Repeat { item, separator, bounds, trailing, sink }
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

/// A repetition under way.
struct Progress<S: State> {
    count: usize,
    /// Where the separator before the next item starts, or else the item.
    start: Mark<S>,
    /// Whether the separator consumed nothing, or there is none, so that the item must.
    is_idle: bool,
    /// For a syntax tree.
    turns: Option<Turns>,
}

impl<'s, P: Combinator<'s>, Q, K> Repeat<P, Q, K> {
    /// Runs `item`, which stands for this list's own, and folds each value into `value` by `add`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn drive<
        const PLANNED: bool,
        const TREE: bool,
        S: State,
        I: Run<'s, S, Elem = P::Elem>,
        A,
    >(
        &self,
        cx: &mut Cursor<'s, '_, P::Elem, S>,
        item: &I,
        reusable: Option<Reusable<'_, 's, P::Elem, S>>,
        mut value: A,
        mut add: impl FnMut(A, I::Output) -> A,
    ) -> Step<A>
    where
        Q: Separator<'s, P::Elem, S>,
    {
        let (mut progress, mut goes_on) = self.begin::<PLANNED, TREE, S>(cx);
        while goes_on {
            let start = cx.mark_for::<TREE>();
            match item.run::<PLANNED, TREE>(cx) {
                Ok(item) => value = add(value, item),
                Err(_) if self.may_stop(cx, &progress, &start) => break,
                Err(failed) => return Err(failed),
            }
            goes_on = step!(self.advance::<PLANNED, TREE, S>(cx, &mut progress, reusable));
        }
        if progress.count < self.bounds.min { Err(Failed) } else { Ok(value) }
    }

    /// The start of the list, and whether an item may come.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn begin<const PLANNED: bool, const TREE: bool, S: State>(
        &self,
        cx: &mut Cursor<'s, '_, P::Elem, S>,
    ) -> (Progress<S>, bool)
    where
        Q: Separator<'s, P::Elem, S>,
    {
        let goes_on = if PLANNED { cx.decide() == turn::ITEM } else { !self.bounds.is_full(0) };
        let turns = if TREE { Some(Turns::new(cx.position)) } else { None };
        (Progress { count: 0, start: cx.mark_for::<TREE>(), is_idle: !Q::EXISTS, turns }, goes_on)
    }

    /// After an item that started at `start` has failed: whether the list may end before it.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn may_stop<S: State>(
        &self,
        cx: &mut Cursor<'s, '_, P::Elem, S>,
        progress: &Progress<S>,
        start: &Mark<S>,
    ) -> bool
    where
        Q: Separator<'s, P::Elem, S>,
    {
        let strands_separator = Q::EXISTS && progress.count > 0 && !self.trailing;
        if strands_separator {
            progress.is_idle && cx.retry(&progress.start)
        } else {
            cx.retry(start)
        }
    }

    /// After an item: passes the separator, and says whether another item may come.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn advance<const PLANNED: bool, const TREE: bool, S: State>(
        &self,
        cx: &mut Cursor<'s, '_, P::Elem, S>,
        progress: &mut Progress<S>,
        reusable: Option<Reusable<'_, 's, P::Elem, S>>,
    ) -> Step<bool>
    where
        Q: Separator<'s, P::Elem, S>,
    {
        progress.count += 1;
        if PLANNED {
            let decision = cx.decide();
            if decision != turn::STOP {
                step!(self.separator.pass::<true, false>(cx));
            }
            return Ok(decision == turn::ITEM);
        }
        if progress.is_idle && cx.position == progress.start.position && self.bounds.is_endless() {
            return Err(cx.halt(Cause::EmptyRepetition));
        }
        if TREE
            && let Some(turns) = &mut progress.turns
            && cx.is_turn_due(turns)
        {
            progress.count = cx.end_turn(turns, progress.count, reusable);
        }
        progress.start = cx.mark_for::<TREE>();
        let is_full = self.bounds.is_full(progress.count);
        if is_full && !self.trailing {
            return Ok(false);
        }
        let is_separated = maybe!(cx, self.separator.pass::<false, TREE>(cx)).is_some();
        progress.is_idle = cx.position == progress.start.position;
        Ok(is_separated && !is_full)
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
            true if self.bounds.is_endless() => Some((self, std::any::type_name::<Self>())),
            _ => None,
        };
        self.drive::<false, TREE, S, _, ()>(cx, &(&self.item).to(()), reusable, (), |(), ()| ())
    }

    fn shape(&self, visitor: &mut dyn Visitor<'s, P::Elem, S>) -> Step<()> {
        visitor.visit(Shape::Repeat(&RepeatShape {
            item: &Item(&self.item),
            separator: self.separator.child(),
            bounds: self.bounds,
            trailing: self.trailing,
        }))
    }
}
