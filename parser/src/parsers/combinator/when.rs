//! A test on the state.

use std::borrow::Cow;
use std::fmt;
use std::marker::PhantomData;

use crate::engine::cursor::{Cursor, Failed, Step};
use crate::engine::shape::{Inspect, Shape, Visitor};
use crate::engine::state::State;
use crate::engine::traits::Run;
use crate::front::Combinator;

/// `parser`, where its value and the [`State`] pass `test`. Elsewhere it fails at its start and
/// consumes nothing, so a choice goes on. Errors there expect `description`.
///
/// It is [`filter`](Combinator::filter) with the state. To test that alone, give it `succeed(())`.
/// A match that holds a token made up by recovery passes, so an unknown name is just one error.
///
/// ```
/// use tandem_parser::{prelude::*, when};
///
/// let digit = select("a digit", |digit: &char| digit.to_digit(10));
/// let in_base = when(digit, "a digit of this base", |digit, base: &u32| digit < base);
/// assert_eq!(in_base.on("7").state(&mut 8).parse().value, Some(7));
/// let refused = in_base.on("7").state(&mut 2).parse();
/// assert_eq!(refused.errors[0].to_string(), "expected a digit of this base, found `7`");
/// ```
#[doc(alias("userStateSatisfies", "predicate"))]
#[inline]
pub fn when<'s, P: Combinator<'s>, S: State, F>(
    parser: P,
    description: &'static str,
    test: F,
) -> When<P, F, S>
where
    F: Fn(&P::Output, &S) -> bool,
{
    When { inner: parser, description, test, state: PhantomData }
}

/// See [`when`].
pub struct When<P, F, S> {
    inner: P,
    description: &'static str,
    test: F,
    state: PhantomData<fn(&S)>,
}

impl<P: Clone, F: Clone, S> Clone for When<P, F, S> {
    fn clone(&self) -> Self {
        When { inner: self.inner.clone(), test: self.test.clone(), ..*self }
    }
}

impl<P: Copy, F: Copy, S> Copy for When<P, F, S> {}

impl<P, F, S> fmt::Debug for When<P, F, S> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("When").field("description", &self.description).finish_non_exhaustive()
    }
}

impl<'s, P: Combinator<'s>, F, S> Combinator<'s> for When<P, F, S> {
    type Elem = P::Elem;
    type Output = P::Output;
}

impl<'s, S: State, P: Run<'s, S>, F: Fn(&P::Output, &S) -> bool> Run<'s, S> for When<P, F, S> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn run<const PLANNED: bool, const TREE: bool>(
        &self,
        cx: &mut Cursor<'s, '_, P::Elem, S>,
    ) -> Step<P::Output> {
        let start = cx.mark_for::<TREE>();
        let value = step!(self.inner.run::<PLANNED, TREE>(cx));
        if (self.test)(&value, cx.state())
            || cx.input.missing_in(start.position, cx.position).is_some()
        {
            return Ok(value);
        }
        step!(cx.rewind(&start));
        Err(Failed)
    }

    fn shape(&self, visitor: &mut dyn Visitor<'s, P::Elem, S>) -> Step<()> {
        visitor.visit(Shape::Label(&Unlabelled(self), &Cow::Borrowed(self.description)))
    }
}

struct Unlabelled<'a, P, F, S>(&'a When<P, F, S>);

impl<'s, S: State, P: Run<'s, S>, F> Inspect<'s, P::Elem, S> for Unlabelled<'_, P, F, S>
where
    F: Fn(&P::Output, &S) -> bool,
{
    fn inspect(&self, visitor: &mut dyn Visitor<'s, P::Elem, S>) -> Step<()> {
        let (whole, description) = (self.0, Cow::Borrowed(self.0.description));
        visitor.visit(Shape::Guard(&whole.inner, &|cx| whole.skip::<false>(cx), Some(&description)))
    }
}
