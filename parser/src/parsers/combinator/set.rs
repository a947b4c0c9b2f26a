//! Parsers of an element that is, or is not, in a set.

use std::borrow::Cow;
use std::ops::RangeInclusive;

use crate::base::input::Elem;
use crate::engine::cursor::{Cursor, Step};
use crate::engine::shape::{Shape, Test, Visitor};
use crate::engine::state::State;
use crate::engine::traits::Run;
use crate::front::Combinator;

/// An element of a set: an array, a slice, a `Vec`, a string's characters, or a range.
///
/// ```
/// # use tandem_parser::prelude::*;
/// assert_eq!((one_of("+-"), one_of('0'..='9')).parse("-7").value, Some(('-', '7')));
/// ```
#[doc(alias("oneOf", "anyOf"))]
#[inline]
pub fn one_of<T: ElemSet>(set: T) -> OneOf<T, true> {
    OneOf(set)
}

/// An element that is not in a set. See [`one_of`].
///
/// ```
/// # use tandem_parser::prelude::*;
/// assert_eq!(none_of(",;").repeated(..).text().parse_prefix("ab;").value.unwrap().0, "ab");
/// ```
#[doc(alias = "noneOf")]
#[inline]
pub fn none_of<T: ElemSet>(set: T) -> OneOf<T, false> {
    OneOf(set)
}

/// See [`one_of`] and [`none_of`].
#[derive(Clone, Copy, Debug)]
pub struct OneOf<T, const INSIDE: bool>(T);

impl<T: ElemSet, const INSIDE: bool> Combinator<'_> for OneOf<T, INSIDE> {
    type Elem = T::Member;
    type Output = T::Member;
}

impl<'s, T: ElemSet, const INSIDE: bool, S: State> Run<'s, S> for OneOf<T, INSIDE> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn run<const PLANNED: bool, const TREE: bool>(
        &self,
        cx: &mut Cursor<'s, '_, T::Member, S>,
    ) -> Step<T::Member> {
        cx.take(|next| if self.0.has(next) == INSIDE { Some(next.clone()) } else { None })
    }

    fn shape(&self, visitor: &mut dyn Visitor<'s, T::Member, S>) -> Step<()> {
        let members = self.0.members();
        if INSIDE && !T::IS_RANGE {
            return visitor.visit(Shape::Element(Test::OneOf(&members)));
        }
        let description = || {
            let names: Vec<Cow<'static, str>> = members.iter().map(Elem::name).collect();
            let set = names.join(if T::IS_RANGE { " to " } else { ", " });
            Cow::Owned(if INSIDE { set } else { format!("anything but {set}") })
        };
        let test = |element: &T::Member| self.0.has(element) == INSIDE;
        // Characters are numbered in order, so a range that ends in ASCII holds nothing else.
        let is_exact = INSIDE
            && T::Member::IS_TEXT
            && members.iter().all(|end| T::Member::is_exact(end.kind()));
        let make = if is_exact { Test::Exact } else { Test::Predicate };
        visitor.visit(Shape::Element(make(&test, &description)))
    }
}

/// What [`one_of`] and [`none_of`] take.
pub trait ElemSet: sealed::Sealed {
    /// The type of its elements.
    type Member: Elem;

    #[doc(hidden)]
    const IS_RANGE: bool = false;

    #[doc(hidden)]
    fn has(&self, element: &Self::Member) -> bool;

    /// The members; of a range, the first and the last.
    #[doc(hidden)]
    fn members(&self) -> Cow<'_, [Self::Member]>;
}

mod sealed {
    pub trait Sealed {}
}

macro_rules! listed_sets {
    ($([$($parameters:tt)*] $set:ty;)*) => {$(
        impl<E, $($parameters)*> sealed::Sealed for $set {}

        impl<E: Elem, $($parameters)*> ElemSet for $set {
            type Member = E;

            #[cfg_attr(not(debug_assertions), inline(always))]
            fn has(&self, element: &E) -> bool {
                // Without an early exit, the optimiser turns a short list into one bit test.
                self.iter().fold(false, |found, member| found | (member == element))
            }

            fn members(&self) -> Cow<'_, [E]> {
                Cow::Borrowed(&self[..])
            }
        }
    )*};
}

listed_sets! {
    [const N: usize] [E; N];
    [const N: usize] &[E; N];
    [] &[E];
    [] Vec<E>;
}

impl sealed::Sealed for &str {}

impl ElemSet for &str {
    type Member = char;

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn has(&self, element: &char) -> bool {
        self.chars().any(|member| member == *element)
    }

    fn members(&self) -> Cow<'_, [char]> {
        self.chars().collect()
    }
}

impl<E> sealed::Sealed for RangeInclusive<E> {}

impl<E: Elem + PartialOrd> ElemSet for RangeInclusive<E> {
    type Member = E;
    const IS_RANGE: bool = true;

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn has(&self, element: &E) -> bool {
        self.contains(element)
    }

    fn members(&self) -> Cow<'_, [E]> {
        Cow::Owned(vec![self.start().clone(), self.end().clone()])
    }
}
