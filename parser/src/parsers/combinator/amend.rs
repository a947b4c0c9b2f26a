//! Reporting on a value and replacing it, in one step.

use std::fmt;
use std::marker::PhantomData;

use super::action::Match;
use crate::engine::cursor::{Cursor, Step};
use crate::engine::shape::Visitor;
use crate::engine::state::State;
use crate::engine::traits::Run;
use crate::front::Combinator;

/// What `action` makes of the value of `parser`. It may [emit](Match::emit) errors and give a
/// stand-in, and the parse goes on: [`map`](Combinator::map) and [`check`](Combinator::check) in one.
///
/// ```
/// use tandem_parser::{amend, prelude::*};
///
/// let byte = amend(one_of('0'..='9').repeated(1..).text(), |digits, matched| {
///     digits.parse::<u8>().unwrap_or_else(|error| {
///         matched.emit(error);
///         u8::MAX
///     })
/// });
/// let parsed = byte.sep_by(',').parse("1,256,3");
/// assert_eq!((parsed.value, parsed.errors[0].span().range()), (Some(vec![1, 255, 3]), 2..5));
/// ```
#[doc(alias = "validate")]
#[inline]
pub fn amend<'s, P: Combinator<'s>, T, F>(parser: P, action: F) -> Amend<P, F, T>
where
    F: Fn(P::Output, &mut Match<'_, 's, P::Elem>) -> T,
{
    Amend { inner: parser, action, output: PhantomData }
}

/// See [`amend`].
pub struct Amend<P, F, T> {
    inner: P,
    action: F,
    output: PhantomData<fn() -> T>,
}

impl<P: Clone, F: Clone, T> Clone for Amend<P, F, T> {
    fn clone(&self) -> Self {
        Amend { inner: self.inner.clone(), action: self.action.clone(), output: PhantomData }
    }
}

impl<P: Copy, F: Copy, T> Copy for Amend<P, F, T> {}

impl<P, F, T> fmt::Debug for Amend<P, F, T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Amend").finish_non_exhaustive()
    }
}

impl<'s, P: Combinator<'s>, F, T> Combinator<'s> for Amend<P, F, T> {
    type Elem = P::Elem;
    type Output = T;
}

impl<'s, S: State, P: Run<'s, S>, F, T> Run<'s, S> for Amend<P, F, T>
where
    F: Fn(P::Output, &mut Match<'_, 's, P::Elem>) -> T,
{
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn run<const PLANNED: bool, const TREE: bool>(
        &self,
        cx: &mut Cursor<'s, '_, P::Elem, S>,
    ) -> Step<T> {
        let start = cx.position;
        let value = step!(self.inner.run::<PLANNED, TREE>(cx));
        Ok((self.action)(value, &mut cx.matched_since(start)))
    }

    fn shape(&self, visitor: &mut dyn Visitor<'s, P::Elem, S>) -> Step<()> {
        let result = self.inner.shape(visitor);
        visitor.mark_action();
        result
    }
}
