//! Literals over characters and bytes.

use crate::base::input::{Elem, Source};
use crate::engine::cursor::{Cursor, Failed, Step};
use crate::engine::shape::{Shape, Visitor};
use crate::engine::state::State;
use crate::engine::traits::Run;
use crate::front::Combinator;

/// The given string, or bytes, as one piece: it fails at its start, consumes nothing then, and
/// is expected by its whole text. A `&str` is this parser already.
///
/// ```
/// # use tandem_parser::prelude::*;
/// assert_eq!(literal(b"GIF").parse(b"GIF").value.unwrap(), b"GIF");
/// assert_eq!(literal("let").parse("lex").errors[0].to_string(), "expected `let`, found `l`");
/// ```
#[doc(alias("tag", "string", "pstring"))]
#[inline]
pub fn literal<T: Spelling>(text: T) -> Literal<T> {
    Literal(text)
}

/// See [`literal`].
#[derive(Clone, Copy, Debug)]
pub struct Literal<T>(T);

/// A string, which spells characters, or bytes.
pub trait Spelling: AsRef<[u8]> {
    type Elem: Elem;
}

macro_rules! spellings {
    ($([$($parameters:tt)*] $text:ty => $element:ty;)*) => {$(
        impl<$($parameters)*> Spelling for $text {
            type Elem = $element;
        }
    )*};
}

spellings! {
    [] &str => char;
    [] String => char;
    [] &[u8] => u8;
    [const N: usize] &[u8; N] => u8;
    [] Vec<u8> => u8;
}

impl<'s, T: Spelling> Combinator<'s> for Literal<T> {
    type Elem = T::Elem;
    type Output = &'s <T::Elem as Elem>::Source;
}

impl<'s, T: Spelling, S: State> Run<'s, S> for Literal<T> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn run<const PLANNED: bool, const TREE: bool>(
        &self,
        cx: &mut Cursor<'s, '_, T::Elem, S>,
    ) -> Step<Self::Output> {
        let start = cx.position;
        cx.position = cx.input.after_text(start, self.0.as_ref()).ok_or(Failed)?;
        Ok(cx.input.source.part(cx.input.span(start, cx.position)))
    }

    fn shape(&self, visitor: &mut dyn Visitor<'s, T::Elem, S>) -> Step<()> {
        visitor.visit(Shape::Literal(self.0.as_ref()))
    }
}

impl<'s> Combinator<'s> for &str {
    type Elem = char;
    type Output = &'s str;
}

impl<'s, S: State> Run<'s, S> for &str {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn run<const PLANNED: bool, const TREE: bool>(
        &self,
        cx: &mut Cursor<'s, '_, char, S>,
    ) -> Step<&'s str> {
        Literal(*self).run::<PLANNED, TREE>(cx)
    }

    fn shape(&self, visitor: &mut dyn Visitor<'s, char, S>) -> Step<()> {
        visitor.visit(Shape::Literal(self.as_bytes()))
    }
}
