//! A part of a grammar that a rule's flag switches on.

use crate::engine::cursor::{Cursor, Failed, Step};
use crate::engine::shape::{Shape, Visitor};
use crate::engine::state::State;
use crate::engine::traits::Run;
use crate::front::Combinator;

/// `parser` if `flag` is set. If not, it fails, and no message or tool knows of `parser`.
///
/// ```
/// use tandem_parser::{only_if, prelude::*};
///
/// #[rule]
/// fn digit<'s>(is_hex: bool) -> impl Parser<'s, char, char> {
///     choice((one_of('0'..='9').label("a digit"), only_if(is_hex, one_of('a'..='f'))))
/// }
///
/// assert_eq!(digit(true).parse("a").value, Some('a'));
/// assert_eq!(digit(false).parse("a").errors[0].to_string(), "expected a digit, found `a`");
/// ```
#[doc(alias = "contextual")]
#[inline]
pub fn only_if<'s, P: Combinator<'s>>(flag: bool, parser: P) -> OnlyIf<P> {
    OnlyIf { flag, inner: parser }
}

/// See [`only_if`].
#[derive(Clone, Copy, Debug)]
pub struct OnlyIf<P> {
    flag: bool,
    inner: P,
}

impl<'s, P: Combinator<'s>> Combinator<'s> for OnlyIf<P> {
    type Elem = P::Elem;
    type Output = P::Output;
}

impl<'s, S: State, P: Run<'s, S>> Run<'s, S> for OnlyIf<P> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn run<const PLANNED: bool, const TREE: bool>(
        &self,
        cx: &mut Cursor<'s, '_, P::Elem, S>,
    ) -> Step<P::Output> {
        if self.flag { self.inner.run::<PLANNED, TREE>(cx) } else { Err(Failed) }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn skip<const TREE: bool>(&self, cx: &mut Cursor<'s, '_, P::Elem, S>) -> Step<()> {
        if self.flag { self.inner.skip::<TREE>(cx) } else { Err(Failed) }
    }

    fn shape(&self, visitor: &mut dyn Visitor<'s, P::Elem, S>) -> Step<()> {
        if self.flag { self.inner.shape(visitor) } else { visitor.visit(Shape::Choice(&[])) }
    }
}
