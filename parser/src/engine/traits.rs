//! What a parser is.

use crate::base::input::Elem;
use crate::engine::cursor::{Cursor, Step};
use crate::engine::shape::Visitor;
use crate::engine::state::State;
use crate::front::Combinator;

/// A parser of elements `E`, from a source that lives for `'s`, that gives an `O` and may use a
/// [`State`] `S`.
///
/// This is the name to write in signatures; the methods are on [`Combinator`]. Every combinator
/// implements it and no other type can: [`custom`](crate::custom) makes a parser of a function.
///
/// ```
/// use tandem_parser::prelude::*;
///
/// fn bracketed<'s, O>(inner: impl Parser<'s, char, O>) -> impl Parser<'s, char, O> {
///     inner.between('(', ')')
/// }
///
/// assert_eq!(bracketed('a').parse("(a)").value, Some('a'));
/// ```
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not a parser of `{E}` that gives `{O}`",
    label = "not the parser that is needed here",
    note = "a rule is a parser once it is called: write `name()`, not `name`"
)]
pub trait Parser<'s, E: Elem, O, S: State = ()>: Run<'s, S, Elem = E, Output = O> {}

impl<'s, P: Run<'s, S>, S: State> Parser<'s, P::Elem, P::Output, S> for P {}

/// What each combinator implements: a typed run, and an untyped account of itself.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not a parser with the state `{S}`",
    note = "a rule that uses no state serves grammars that do if it is generic: `fn name<'s, S: State>() -> impl Parser<'s, E, O, S>`",
    note = "to give a parse its state, write `parser.on(input).state(&mut state).parse()`"
)]
#[doc(hidden)]
pub trait Run<'s, S: State>: Combinator<'s> {
    /// The fast path. With `PLANNED`, each decision is read from the cursor's plan instead.
    /// With `TREE`, the nodes of a syntax tree are recorded.
    fn run<const PLANNED: bool, const TREE: bool>(
        &self,
        cx: &mut Cursor<'s, '_, Self::Elem, S>,
    ) -> Step<Self::Output>;

    /// Runs for the effect on the cursor alone, building as little as possible.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn skip<const TREE: bool>(&self, cx: &mut Cursor<'s, '_, Self::Elem, S>) -> Step<()> {
        match self.run::<false, TREE>(cx) {
            Ok(_) => Ok(()),
            Err(failed) => Err(failed),
        }
    }

    /// Shows `visitor` this parser's [`Shape`].
    fn shape(&self, visitor: &mut dyn Visitor<'s, Self::Elem, S>) -> Step<()>;
}

/// Runs a parser whose output is not wanted. A plan holds its decisions all the same.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(crate) fn pass<'s, const PLANNED: bool, const TREE: bool, P: Run<'s, S>, S: State>(
    parser: &P,
    cx: &mut Cursor<'s, '_, P::Elem, S>,
) -> Step<()> {
    if PLANNED { parser.run::<true, false>(cx).map(drop) } else { parser.skip::<TREE>(cx) }
}

impl<'s, P: Combinator<'s>> Combinator<'s> for &P {
    type Elem = P::Elem;
    type Output = P::Output;
}

impl<'s, P: Run<'s, S>, S: State> Run<'s, S> for &P {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn run<const PLANNED: bool, const TREE: bool>(
        &self,
        cx: &mut Cursor<'s, '_, P::Elem, S>,
    ) -> Step<P::Output> {
        P::run::<PLANNED, TREE>(self, cx)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn skip<const TREE: bool>(&self, cx: &mut Cursor<'s, '_, P::Elem, S>) -> Step<()> {
        P::skip::<TREE>(self, cx)
    }

    fn shape(&self, visitor: &mut dyn Visitor<'s, P::Elem, S>) -> Step<()> {
        P::shape(self, visitor)
    }
}
