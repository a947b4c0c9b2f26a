//! Looking ahead.

use crate::engine::cursor::{Cursor, Failed, Step};
use crate::engine::shape::{Shape, Visitor};
use crate::engine::state::State;
use crate::engine::traits::Run;
use crate::front::Combinator;

/// The value of `parser`, consuming nothing whether it succeeds or fails.
///
/// ```
/// # use tandem_parser::prelude::*;
/// assert_eq!((peek('a'), "ab").parse("ab").value, Some(('a', "ab")));
/// ```
#[doc(alias("lookAhead", "rewind", "guard"))]
#[inline]
pub fn peek<'s, P: Combinator<'s>>(parser: P) -> Peek<P> {
    Peek(parser)
}

/// See [`peek`].
#[derive(Clone, Copy, Debug)]
pub struct Peek<P>(P);

impl<'s, P: Combinator<'s>> Combinator<'s> for Peek<P> {
    type Elem = P::Elem;
    type Output = P::Output;
}

impl<'s, S: State, P: Run<'s, S>> Run<'s, S> for Peek<P> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn run<const PLANNED: bool, const TREE: bool>(
        &self,
        cx: &mut Cursor<'s, '_, P::Elem, S>,
    ) -> Step<P::Output> {
        let (start, cut) = (cx.mark_for::<TREE>(), cx.cut);
        let result = self.0.run::<false, TREE>(cx);
        cx.cut = cut;
        cx.rewind(&start)?;
        result
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn skip<const TREE: bool>(&self, cx: &mut Cursor<'s, '_, P::Elem, S>) -> Step<()> {
        if matches_here::<TREE, S, P>(&self.0, cx)? { Ok(()) } else { Err(Failed) }
    }

    fn shape(&self, visitor: &mut dyn Visitor<'s, P::Elem, S>) -> Step<()> {
        visitor.visit(Shape::Peek(&self.0))
    }
}

/// Succeeds where `parser` fails. It consumes nothing.
///
/// ```
/// # use tandem_parser::prelude::*;
/// let less = '<'.then_ignore(not('='));
/// assert!(less.parse_prefix("<1").value.is_some());
/// assert!(less.parse_prefix("<=").has_errors());
/// ```
#[doc(alias = "notFollowedBy")]
#[inline]
pub fn not<'s, P: Combinator<'s>>(parser: P) -> Not<P> {
    Not(parser)
}

/// See [`not`].
#[derive(Clone, Copy, Debug)]
pub struct Not<P>(P);

impl<'s, P: Combinator<'s>> Combinator<'s> for Not<P> {
    type Elem = P::Elem;
    type Output = ();
}

impl<'s, S: State, P: Run<'s, S>> Run<'s, S> for Not<P> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn run<const PLANNED: bool, const TREE: bool>(
        &self,
        cx: &mut Cursor<'s, '_, P::Elem, S>,
    ) -> Step<()> {
        if matches_here::<TREE, S, P>(&self.0, cx)? { Err(Failed) } else { Ok(()) }
    }

    fn shape(&self, visitor: &mut dyn Visitor<'s, P::Elem, S>) -> Step<()> {
        visitor.visit(Shape::Not(&self.0))
    }
}

#[inline]
fn matches_here<'s, const TREE: bool, S: State, P: Run<'s, S>>(
    parser: &P,
    cx: &mut Cursor<'s, '_, P::Elem, S>,
) -> Step<bool> {
    let (start, cut) = (cx.mark_for::<TREE>(), cx.cut);
    let matches = if cx.is_guided && !cx.is_replaying_here() {
        cx.silently(|cx| parser.shape(cx)).is_ok()
    } else {
        parser.skip::<TREE>(cx).is_ok()
    };
    cx.cut = cut;
    cx.rewind(&start).map(|()| matches)
}
