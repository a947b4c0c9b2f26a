//! Parsers that consume nothing.

use std::borrow::Cow;
use std::marker::PhantomData;

use crate::base::input::{Elem, Gap};
use crate::engine::cursor::{Cursor, Failed, Step};
use crate::engine::shape::{Shape, Visitor};
use crate::engine::state::State;
use crate::engine::traits::Run;
use crate::front::Combinator;

/// Gives `value`.
///
/// ```
/// # use tandem_parser::prelude::*;
/// assert_eq!(choice(('-'.to(-1), succeed(1))).parse("").value, Some(1));
/// ```
#[doc(alias("pure", "return", "preturn", "success", "empty"))]
#[inline]
pub fn succeed<E: Elem, T: Clone>(value: T) -> Succeed<E, T> {
    Succeed { value, element: PhantomData }
}

/// See [`succeed`].
#[derive(Clone, Copy, Debug)]
pub struct Succeed<E, T> {
    value: T,
    element: PhantomData<fn(&E)>,
}

impl<E: Elem, T: Clone> Combinator<'_> for Succeed<E, T> {
    type Elem = E;
    type Output = T;
}

impl<'s, E: Elem, T: Clone, S: State> Run<'s, S> for Succeed<E, T> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn run<const PLANNED: bool, const TREE: bool>(&self, _: &mut Cursor<'s, '_, E, S>) -> Step<T> {
        Ok(self.value.clone())
    }

    fn shape(&self, visitor: &mut dyn Visitor<'s, E, S>) -> Step<()> {
        visitor.visit(Shape::Empty)
    }
}

/// Fails with `message`.
///
/// ```
/// # use tandem_parser::prelude::*;
/// let answer = choice(('y', fail("say `y`")));
/// assert_eq!(answer.parse("n").errors[0].to_string(), "say `y`");
/// ```
#[doc(alias = "failure")]
#[inline]
pub fn fail<E: Elem, T>(message: impl Into<Cow<'static, str>>) -> Fail<E, T> {
    Fail { message: message.into(), types: PhantomData }
}

/// See [`fail`].
#[derive(Debug)]
pub struct Fail<E, T> {
    message: Cow<'static, str>,
    types: PhantomData<fn(&E) -> T>,
}

impl<E, T> Clone for Fail<E, T> {
    fn clone(&self) -> Self {
        Fail { message: self.message.clone(), types: PhantomData }
    }
}

impl<E: Elem, T> Combinator<'_> for Fail<E, T> {
    type Elem = E;
    type Output = T;
}

impl<'s, E: Elem, T, S: State> Run<'s, S> for Fail<E, T> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn run<const PLANNED: bool, const TREE: bool>(&self, _: &mut Cursor<'s, '_, E, S>) -> Step<T> {
        Err(Failed)
    }

    fn shape(&self, visitor: &mut dyn Visitor<'s, E, S>) -> Step<()> {
        visitor.visit(Shape::Fail(&self.message))
    }
}

/// The end of the input.
///
/// ```
/// # use tandem_parser::prelude::*;
/// assert!(('a', choice((';'.to(()), end()))).parse("a").value.is_some());
/// ```
#[doc(alias = "eof")]
#[inline]
pub fn end<E: Elem>() -> Assert<E> {
    Assert(Demand::End, PhantomData)
}

/// Commits the innermost [`backtrack`](crate::backtrack) to its current alternative. Those around
/// it may still go on, unlike after nom's `cut` or Scala's `commit`.
///
/// ```
/// # use tandem_parser::prelude::*;
/// let call = ('f', '(', cut(), ')').text();
/// assert_eq!(backtrack((call, "f(x")).parse("f(x").errors[0].span().start(), 2);
/// ```
#[doc(alias("commit", "cut_err"))]
#[inline]
pub fn cut<E: Elem>() -> Assert<E> {
    Assert(Demand::Cut, PhantomData)
}

/// Succeeds where the next token touches the one before, as the halves of `>>` do.
///
/// ```
/// # use tandem_parser::prelude::*;
/// let shift = ('>', touching(), '>');
/// let apart = tandem_parser::Tokens::from_spanned("> >", [('>', 0..1), ('>', 2..3)]);
/// assert!(shift.parse(">>").value.is_some() && shift.parse(&apart).has_errors());
/// ```
#[doc(alias = "adjacent")]
#[inline]
pub fn touching<E: Elem>() -> Assert<E> {
    Assert(Demand::Gap(Gap::Touching), PhantomData)
}

/// Succeeds where the next token is on the line on which the one before ends.
///
/// ```
/// # use tandem_parser::prelude::*;
/// let tokens = tandem_parser::Tokens::from_spanned("f\n(", [('f', 0..1), ('(', 2..3)]);
/// assert!(('f', same_line(), '(').parse(&tokens).has_errors());
/// ```
#[inline]
pub fn same_line<E: Elem>() -> Assert<E> {
    Assert(Demand::Gap(Gap::SameLine), PhantomData)
}

/// Succeeds where a line break comes before the next token, and at the end of the input.
///
/// ```
/// # use tandem_parser::prelude::*;
/// let tokens = tandem_parser::Tokens::from_spanned("a\nb", [('a', 0..1), ('b', 2..3)]);
/// assert!((any(), line_break()).repeated(2).parse(&tokens).value.is_some());
/// ```
#[inline]
pub fn line_break<E: Elem>() -> Assert<E> {
    Assert(Demand::Gap(Gap::LineBreak), PhantomData)
}

/// See [`end`], [`cut`], [`touching`], [`same_line`] and [`line_break`].
#[derive(Clone, Copy, Debug)]
pub struct Assert<E>(Demand, PhantomData<fn(&E)>);

#[derive(Clone, Copy, Debug)]
enum Demand {
    End,
    Cut,
    Gap(Gap),
}

impl<E: Elem> Combinator<'_> for Assert<E> {
    type Elem = E;
    type Output = ();
}

impl<'s, E: Elem, S: State> Run<'s, S> for Assert<E> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn run<const PLANNED: bool, const TREE: bool>(
        &self,
        cx: &mut Cursor<'s, '_, E, S>,
    ) -> Step<()> {
        let holds = match self.0 {
            Demand::End => cx.input.is_end(cx.position),
            Demand::Gap(gap) => cx.input.has_gap(cx.position, gap),
            Demand::Cut => {
                cx.cut = true;
                true
            }
        };
        if holds { Ok(()) } else { Err(Failed) }
    }

    fn shape(&self, visitor: &mut dyn Visitor<'s, E, S>) -> Step<()> {
        visitor.visit(match self.0 {
            Demand::End => Shape::End,
            Demand::Cut => Shape::Cut,
            Demand::Gap(gap) => Shape::Gap(gap),
        })
    }
}
