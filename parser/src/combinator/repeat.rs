//! Repetitions and separated lists.

use std::marker::PhantomData;

use crate::grammar::Bounds;
use crate::run::{Child, RepeatShape, Run, Shape, Visitor, pass};
use crate::{Cause, Combinator, Cursor, Elem, Failed, State, Step};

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
    item: P,
    separator: Q,
    bounds: Bounds,
    trailing: bool,
    sink: PhantomData<K>,
}

impl<P, Q> Repeat<P, Q> {
    #[inline]
    pub(super) fn new(item: P, separator: Q, bounds: Bounds) -> Self {
        Repeat { item, separator, bounds, trailing: false, sink: PhantomData }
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
        self.pour()
    }

    /// Gives the number of items.
    ///
    /// ```
    /// # use tandem_parser::prelude::*;
    /// assert_eq!('a'.repeated(..).count().parse("aaa").value, Some(3));
    /// ```
    #[inline]
    pub fn count(self) -> Repeat<P, Q, IntoCount> {
        self.pour()
    }

    #[inline]
    fn pour<K>(self) -> Repeat<P, Q, K> {
        let Repeat { item, separator, bounds, trailing, .. } = self;
        Repeat { item, separator, bounds, trailing, sink: PhantomData }
    }
}

/// A parser, or the lack of one.
pub trait Separator<'s, E: Elem, S: State> {
    const EXISTS: bool;

    fn pass<const PLANNED: bool>(&self, cx: &mut Cursor<'s, '_, E, S>) -> Step<()>;

    fn child(&self) -> Option<Child<'_, 's, E, S>>;
}

#[derive(Clone, Copy, Debug)]
pub struct NoSeparator<E>(pub(super) PhantomData<fn(&E)>);

impl<'s, E: Elem, S: State> Separator<'s, E, S> for NoSeparator<E> {
    const EXISTS: bool = false;

    #[inline]
    fn pass<const PLANNED: bool>(&self, _: &mut Cursor<'s, '_, E, S>) -> Step<()> {
        Ok(())
    }

    fn child(&self) -> Option<Child<'_, 's, E, S>> {
        None
    }
}

impl<'s, S: State, Q: Run<'s, S>> Separator<'s, Q::Elem, S> for Q {
    const EXISTS: bool = true;

    #[inline]
    fn pass<const PLANNED: bool>(&self, cx: &mut Cursor<'s, '_, Q::Elem, S>) -> Step<()> {
        pass::<PLANNED, _, _>(self, cx)
    }

    fn child(&self) -> Option<Child<'_, 's, Q::Elem, S>> {
        Some(self)
    }
}

/// What a plan says at each turn of a repetition.
pub(crate) mod turn {
    pub const STOP: usize = 0;
    pub const ITEM: usize = 1;
    pub const TRAILING: usize = 2;
}

impl<P, Q, K> Repeat<P, Q, K> {
    /// The item after `count` others, run by `item`, or `None` at the end of the list.
    #[inline(always)]
    pub(super) fn next<'s, 't, const PLANNED: bool, S: State, T>(
        &self,
        cx: &mut Cursor<'s, 't, P::Elem, S>,
        count: usize,
        item: impl FnOnce(&P, &mut Cursor<'s, 't, P::Elem, S>) -> Step<T>,
    ) -> Step<Option<T>>
    where
        P: Run<'s, S>,
        Q: Separator<'s, P::Elem, S>,
    {
        let is_separated = Q::EXISTS && count > 0;
        if PLANNED {
            let decision = cx.decide();
            if is_separated && decision != turn::STOP {
                self.separator.pass::<true>(cx)?;
            }
            return (decision == turn::ITEM).then(|| item(&self.item, cx)).transpose();
        }
        let start = cx.mark();
        let is_full = self.bounds.is_full(count);
        'list: {
            if is_full && !(self.trailing && is_separated) {
                break 'list;
            }
            if is_separated && (maybe!(cx, self.separator.pass::<false>(cx)).is_none() || is_full) {
                break 'list;
            }
            match maybe!(cx, item(&self.item, cx)) {
                Some(_)
                    if cx.position == start.position
                        && self.bounds.is_endless()
                        && (is_separated || !Q::EXISTS) =>
                {
                    return Err(cx.halt(Cause::EmptyRepetition));
                }
                Some(value) => return Ok(Some(value)),
                None if is_separated && !self.trailing && !cx.retry(&start) => return Err(Failed),
                None => {}
            }
        }
        if count < self.bounds.min { Err(Failed) } else { Ok(None) }
    }
}

impl<'s, P: Combinator<'s>, Q, K: Sink<P::Output>> Combinator<'s> for Repeat<P, Q, K> {
    type Elem = P::Elem;
    type Output = K::Output;
}

impl<'s, S: State, P: Run<'s, S>, Q, K> Run<'s, S> for Repeat<P, Q, K>
where
    Q: Separator<'s, P::Elem, S>,
    K: Sink<P::Output>,
{
    #[inline]
    fn run<const PLANNED: bool>(&self, cx: &mut Cursor<'s, '_, P::Elem, S>) -> Step<K::Output> {
        K::gather(
            #[inline(always)]
            |count| self.next::<PLANNED, S, _>(cx, count, P::run::<PLANNED>),
        )
    }

    #[inline]
    fn skip(&self, cx: &mut Cursor<'s, '_, P::Elem, S>) -> Step<()> {
        IntoCount::gather(|count| self.next::<false, S, _>(cx, count, P::skip)).map(drop)
    }

    fn shape(&self, visitor: &mut dyn Visitor<'s, P::Elem, S>) -> Step<()> {
        visitor.visit(Shape::Repeat(&RepeatShape {
            item: &self.item,
            separator: self.separator.child(),
            bounds: self.bounds,
            trailing: self.trailing,
        }))
    }
}

/// Where a repetition puts its items.
pub trait Sink<T> {
    type Output;

    /// Calls `next`, with the number of items so far, until it gives none.
    fn gather(next: impl FnMut(usize) -> Step<Option<T>>) -> Step<Self::Output>;
}

#[derive(Clone, Copy, Debug)]
pub struct IntoVec;

impl<T> Sink<T> for IntoVec {
    type Output = Vec<T>;

    #[inline]
    fn gather(mut next: impl FnMut(usize) -> Step<Option<T>>) -> Step<Vec<T>> {
        let mut items: Vec<T> = Vec::new();
        while let Some(item) = step!(next(items.len())) {
            items.push(item);
        }
        Ok(items)
    }
}

#[derive(Clone, Copy, Debug)]
pub struct IntoCount;

impl<T> Sink<T> for IntoCount {
    type Output = usize;

    #[inline]
    fn gather(mut next: impl FnMut(usize) -> Step<Option<T>>) -> Step<usize> {
        let mut count: usize = 0;
        while step!(next(count)).is_some() {
            count += 1;
        }
        Ok(count)
    }
}

#[derive(Debug)]
pub struct IntoCollection<C>(PhantomData<fn() -> C>);

impl<C> Clone for IntoCollection<C> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<C> Copy for IntoCollection<C> {}

impl<T, C: FromIterator<T>> Sink<T> for IntoCollection<C> {
    type Output = C;

    #[inline]
    fn gather(next: impl FnMut(usize) -> Step<Option<T>>) -> Step<C> {
        let mut items = Items { next, count: 0, outcome: None };
        let collection: C = items.by_ref().collect();
        // Some collections stop early, as `Option<Vec<_>>` does; the list is parsed all the same.
        while items.outcome.is_none() {
            items.finish_one();
        }
        if items.outcome == Some(Ok(())) { Ok(collection) } else { Err(Failed) }
    }
}

struct Items<F> {
    next: F,
    count: usize,
    outcome: Option<Step<()>>,
}

impl<T, F: FnMut(usize) -> Step<Option<T>>> Items<F> {
    #[cold]
    #[inline(never)]
    fn finish_one(&mut self) {
        Iterator::next(self);
    }
}

impl<T, F: FnMut(usize) -> Step<Option<T>>> Iterator for Items<F> {
    type Item = T;

    #[inline(always)]
    fn next(&mut self) -> Option<T> {
        if self.outcome.is_some() {
            return None;
        }
        match (self.next)(self.count) {
            Ok(Some(item)) => {
                self.count += 1;
                return Some(item);
            }
            Ok(None) => self.outcome = Some(Ok(())),
            Err(failed) => self.outcome = Some(Err(failed)),
        }
        None
    }
}
