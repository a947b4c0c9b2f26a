//! Actions that judge a value: they may refuse it, report on it, or change the state.

use std::borrow::Cow;
use std::marker::PhantomData;

use crate::base::error::Error;
use crate::base::input::{Elem, Input, Trivia};
use crate::base::span::Span;
use crate::engine::cursor::{Cursor, Failed, Step};
use crate::engine::inner::{Inner, Lifetime};
use crate::engine::shape::{Shape, Visitor};
use crate::engine::state::State;
use crate::engine::traits::Run;
use crate::front::Combinator;

/// What an action can learn about the match that gave its value.
///
/// ```
/// use tandem_parser::prelude::*;
///
/// let number = one_of('0'..='9').repeated(1..).text().check(|digits, matched| {
///     if digits.starts_with('0') {
///         matched.emit(Error::warning("a leading zero"));
///     }
/// });
/// let parsed = number.parse("07");
/// assert_eq!((parsed.value, parsed.errors[0].span().range()), (Some("07"), 0..2));
/// ```
pub struct Match<'a, 's, E: Elem> {
    input: &'a Input<'s, 'a, E>,
    start: usize,
    end: usize,
    emitted: &'a mut Vec<Error>,
}

impl<'a, 's, E: Elem> Match<'a, 's, E> {
    /// Where it is. An empty match lies just after the token before it.
    #[inline]
    pub fn span(&self) -> Span {
        self.input.span(self.start, self.end)
    }

    /// Its text, as [`text`](Combinator::text) gives it.
    #[inline]
    pub fn text(&self) -> &'s E::Source {
        self.input.text_of(self.start, self.end)
    }

    /// The whole source.
    #[inline]
    pub fn source(&self) -> &'s E::Source {
        self.input.source
    }

    /// Whether it holds a token that a repair made up.
    pub fn is_missing(&self) -> bool {
        self.input.missing_in(self.start, self.end).is_some()
    }

    /// The comments between its first token and the token before that.
    pub fn comments_before(&self) -> &'a [Trivia] {
        self.input.trivia_before(self.start)
    }

    /// Reports an error or a warning and goes on. Its place is the match, unless it has one.
    ///
    /// Backtracking takes it back. One whose place holds a made-up token is dropped, since the
    /// mistake behind that has been reported.
    pub fn emit(&mut self, error: impl Into<Error>) {
        let error: Error = error.into().or_at(self.span());
        if !(self.is_missing() && self.input.has_missing_within(error.span())) {
            self.emitted.push(error);
        }
    }
}

impl<'s, E: Elem, S: State> Cursor<'s, '_, E, S> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn matched_since(&mut self, start: usize) -> Match<'_, 's, E> {
        self.matched(start, self.position)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn matched(&mut self, start: usize, end: usize) -> Match<'_, 's, E> {
        Match { input: &self.input, start, end, emitted: &mut self.emitted }
    }
}

/// The shape of `whole`, which may refuse the value of `inner`.
fn guard<'s, S: State, P: Run<'s, S>>(
    whole: &impl Run<'s, S, Elem = P::Elem>,
    inner: &P,
    filter: Option<&Cow<'static, str>>,
    visitor: &mut dyn Visitor<'s, P::Elem, S>,
) -> Step<()> {
    visitor.visit(Shape::Guard(inner, &|cx| whole.skip::<false>(cx), filter))
}

/// See [`try_map`](Combinator::try_map).
#[derive(Clone, Copy)]
pub struct TryMap<P, F> {
    pub(crate) inner: P,
    pub(crate) action: F,
}

impl<'s, E: Elem, O, P, T, X, F: Fn(O) -> Result<T, X>> Combinator<'s> for TryMap<P, F>
where
    P: Inner<Lifetime<'s>, Elem = E, Output = O>,
{
    type Elem = E;
    type Output = T;
}

impl<'s, S: State, P: Run<'s, S>, T, X: Into<Error>, F> Run<'s, S> for TryMap<P, F>
where
    F: Fn(P::Output) -> Result<T, X>,
{
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn run<const PLANNED: bool, const TREE: bool>(
        &self,
        cx: &mut Cursor<'s, '_, P::Elem, S>,
    ) -> Step<T> {
        let start = cx.position;
        match (self.action)(step!(self.inner.run::<PLANNED, TREE>(cx))) {
            Ok(value) => Ok(value),
            Err(error) => Err(cx.refuse(start, error.into())),
        }
    }

    fn shape(&self, visitor: &mut dyn Visitor<'s, P::Elem, S>) -> Step<()> {
        guard(self, &self.inner, None, visitor)
    }
}

/// See [`filter`](Combinator::filter).
#[derive(Clone, Copy)]
pub struct Filter<P, L, F> {
    pub(crate) inner: P,
    pub(crate) description: L,
    pub(crate) test: F,
}

impl<'s, P: Combinator<'s>, L, F> Combinator<'s> for Filter<P, L, F> {
    type Elem = P::Elem;
    type Output = P::Output;
}

impl<'s, S: State, P: Run<'s, S>, L, F> Run<'s, S> for Filter<P, L, F>
where
    L: Into<Cow<'static, str>> + Clone,
    F: Fn(&P::Output) -> bool,
{
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn run<const PLANNED: bool, const TREE: bool>(
        &self,
        cx: &mut Cursor<'s, '_, P::Elem, S>,
    ) -> Step<P::Output> {
        let start = cx.mark_for::<TREE>();
        let value = step!(self.inner.run::<PLANNED, TREE>(cx));
        if (self.test)(&value) {
            return Ok(value);
        }
        cx.rewind(&start)?;
        Err(Failed)
    }

    fn shape(&self, visitor: &mut dyn Visitor<'s, P::Elem, S>) -> Step<()> {
        guard(self, &self.inner, Some(&self.description.clone().into()), visitor)
    }
}

/// See [`check`](Combinator::check).
#[derive(Clone, Copy)]
pub struct Check<P, F> {
    pub(crate) inner: P,
    pub(crate) action: F,
}

impl<'s, P: Combinator<'s>, F> Combinator<'s> for Check<P, F> {
    type Elem = P::Elem;
    type Output = P::Output;
}

impl<'s, S: State, P: Run<'s, S>, F> Run<'s, S> for Check<P, F>
where
    F: Fn(&P::Output, &mut Match<'_, 's, P::Elem>),
{
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn run<const PLANNED: bool, const TREE: bool>(
        &self,
        cx: &mut Cursor<'s, '_, P::Elem, S>,
    ) -> Step<P::Output> {
        let start = cx.position;
        let value = step!(self.inner.run::<PLANNED, TREE>(cx));
        (self.action)(&value, &mut cx.matched_since(start));
        Ok(value)
    }

    fn shape(&self, visitor: &mut dyn Visitor<'s, P::Elem, S>) -> Step<()> {
        let result = self.inner.shape(visitor);
        visitor.mark_action();
        result
    }
}

/// See [`update`](Combinator::update).
pub struct Update<P, F, S, T> {
    pub(crate) inner: P,
    pub(crate) action: F,
    pub(crate) types: PhantomData<fn(&mut S) -> T>,
}

impl<P: Clone, F: Clone, S, T> Clone for Update<P, F, S, T> {
    fn clone(&self) -> Self {
        Update { inner: self.inner.clone(), action: self.action.clone(), types: PhantomData }
    }
}

impl<P: Copy, F: Copy, S, T> Copy for Update<P, F, S, T> {}

impl<'s, P: Combinator<'s>, F, S, T> Combinator<'s> for Update<P, F, S, T> {
    type Elem = P::Elem;
    type Output = T;
}

impl<'s, S: State, P: Run<'s, S>, F, T> Run<'s, S> for Update<P, F, S, T>
where
    F: Fn(P::Output, &mut S, &mut Match<'_, 's, P::Elem>) -> Result<T, Error>,
{
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn run<const PLANNED: bool, const TREE: bool>(
        &self,
        cx: &mut Cursor<'s, '_, P::Elem, S>,
    ) -> Step<T> {
        let start = cx.position;
        let value = step!(self.inner.run::<PLANNED, TREE>(cx));
        cx.count_state_use();
        let mut matched =
            Match { input: &cx.input, start, end: cx.position, emitted: &mut cx.emitted };
        (self.action)(value, cx.state, &mut matched).map_err(|error| cx.refuse(start, error))
    }

    fn shape(&self, visitor: &mut dyn Visitor<'s, P::Elem, S>) -> Step<()> {
        guard(self, &self.inner, None, visitor)
    }
}
