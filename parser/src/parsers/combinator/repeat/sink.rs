//! Where a repetition puts its items.

use std::marker::PhantomData;

use super::growing::Growing;
use super::pace::Progress;
use super::{Repeat, Separator};
use crate::engine::cursor::{Cursor, Failed, Step};
use crate::engine::state::State;
use crate::engine::traits::Run;

pub trait Sink<T>: Sized {
    type Output;

    fn gather<
        's,
        const PLANNED: bool,
        const TREE: bool,
        S: State,
        P: Run<'s, S, Output = T>,
        Q: Separator<'s, P::Elem, S>,
    >(
        list: &Repeat<P, Q, Self>,
        cx: &mut Cursor<'s, '_, P::Elem, S>,
    ) -> Step<Self::Output>;
}

/// Writes [`Sink::gather`].
macro_rules! gather {
    (|$list:ident, $cx:ident| $body:expr) => {
        #[cfg_attr(not(debug_assertions), inline(always))]
        fn gather<'s, const PLANNED: bool, const TREE: bool, S, P, Q>(
            $list: &Repeat<P, Q, Self>,
            $cx: &mut Cursor<'s, '_, P::Elem, S>,
        ) -> Step<Self::Output>
        where
            S: State,
            P: Run<'s, S, Output = T>,
            Q: Separator<'s, P::Elem, S>,
        {
            $body
        }
    };
}

#[derive(Clone, Copy, Debug)]
pub struct IntoVec;

impl<T> Sink<T> for IntoVec {
    type Output = Vec<T>;

    gather!(|list, cx| {
        let mut items: Growing<T> = Growing::new();
        step!(list.pace.drive::<PLANNED, TREE, _, S, P, ()>(
            cx,
            &list.item,
            None,
            (),
            |(), item| { items.push(item) }
        ));
        Ok(items.finish())
    });
}

#[derive(Clone, Copy, Debug)]
pub struct IntoCount;

impl<T> Sink<T> for IntoCount {
    type Output = usize;

    gather!(|list, cx| list.pace.drive::<PLANNED, TREE, _, S, P, usize>(
        cx,
        &list.item,
        None,
        0,
        |count, _| count + 1
    ));
}

#[derive(Clone, Copy)]
pub struct IntoFold<A, F> {
    pub(super) start: A,
    pub(super) add: F,
}

impl<T, A: Clone, F: Fn(A, T) -> A> Sink<T> for IntoFold<A, F> {
    type Output = A;

    gather!(|list, cx| list.pace.drive::<PLANNED, TREE, _, S, P, A>(
        cx,
        &list.item,
        None,
        list.sink.start.clone(),
        &list.sink.add
    ));
}

#[derive(Debug)]
pub struct IntoCollection<C>(pub(super) PhantomData<fn() -> C>);

impl<C> Clone for IntoCollection<C> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<C> Copy for IntoCollection<C> {}

impl<T, C: FromIterator<T>> Sink<T> for IntoCollection<C> {
    type Output = C;

    gather!(|list, cx| {
        let (progress, goes_on) = list.pace.begin::<PLANNED, TREE, _, S>(cx);
        let mut items =
            Items::<PLANNED, TREE, P, Q, C, S> { list, cx, progress, goes_on: Ok(goes_on) };
        let collection: C = items.by_ref().collect();
        if items.goes_on == Ok(true) {
            items.drain();
        }
        if items.goes_on.is_ok() && items.progress.count >= list.pace.bounds.min {
            Ok(collection)
        } else {
            Err(Failed)
        }
    });
}

/// The items of a list, parsed as they are asked for.
struct Items<'a, 's, 't, const PLANNED: bool, const TREE: bool, P: Run<'s, S>, Q, C, S: State> {
    list: &'a Repeat<P, Q, IntoCollection<C>>,
    cx: &'a mut Cursor<'s, 't, P::Elem, S>,
    progress: Progress<S>,
    goes_on: Step<bool>,
}

impl<'s, const PLANNED: bool, const TREE: bool, P: Run<'s, S>, Q, C, S: State>
    Items<'_, 's, '_, PLANNED, TREE, P, Q, C, S>
where
    Q: Separator<'s, P::Elem, S>,
{
    /// Some collections stop early, as `Option<Vec<_>>` does; the list is parsed all the same.
    #[cold]
    #[inline(never)]
    fn drain(&mut self) {
        self.for_each(drop);
    }
}

impl<'s, const PLANNED: bool, const TREE: bool, P: Run<'s, S>, Q, C, S: State> Iterator
    for Items<'_, 's, '_, PLANNED, TREE, P, Q, C, S>
where
    Q: Separator<'s, P::Elem, S>,
{
    type Item = P::Output;

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn next(&mut self) -> Option<P::Output> {
        if self.goes_on != Ok(true) {
            return None;
        }
        let start = self.cx.mark_for::<TREE>();
        let item = self.list.item.run::<PLANNED, TREE>(self.cx).ok();
        self.goes_on = match item {
            Some(_) => {
                self.list.pace.advance::<PLANNED, TREE, _, S>(self.cx, &mut self.progress, None)
            }
            None if self.list.pace.may_stop(self.cx, &self.progress, &start) => Ok(false),
            None => Err(Failed),
        };
        item
    }
}
