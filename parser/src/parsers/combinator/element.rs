//! Parsers of one element.

use std::marker::PhantomData;

use crate::base::input::Elem;
use crate::engine::cursor::{Cursor, Step};
use crate::engine::shape::{Shape, Test, Visitor};
use crate::engine::state::State;
use crate::engine::traits::Run;
use crate::front::Combinator;

/// The given element. A derived token, a `char` and a `u8` are this parser already.
///
/// ```
/// # use tandem_parser::prelude::*;
/// assert_eq!(just('a').parse("a").value, Some('a'));
/// ```
#[doc(alias("token", "char", "elem"))]
#[inline]
pub fn just<E: Elem>(element: E) -> Just<E> {
    Just(element)
}

/// See [`just`].
#[derive(Clone, Copy, Debug)]
pub struct Just<E>(E);

impl<E: Elem> Combinator<'_> for Just<E> {
    type Elem = E;
    type Output = E;
}

impl<'s, E: Elem, S: State> Run<'s, S> for Just<E> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn run<const PLANNED: bool, const TREE: bool>(&self, cx: &mut Cursor<'s, '_, E, S>) -> Step<E> {
        cx.eat(&self.0)
    }

    fn shape(&self, visitor: &mut dyn Visitor<'s, E, S>) -> Step<()> {
        visitor.visit(Shape::element(&self.0))
    }
}

impl<E: Elem, S: State> Cursor<'_, '_, E, S> {
    #[doc(hidden)]
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn eat(&mut self, wanted: &E) -> Step<E> {
        self.take(|next| if next == wanted { Some(wanted.clone()) } else { None })
    }
}

impl<'a, E: Elem, S: State> Shape<'a, '_, E, S> {
    #[doc(hidden)]
    pub fn element(element: &'a E) -> Self {
        Shape::Element(Test::OneOf(std::slice::from_ref(element)))
    }
}

/// Makes each value of an element type the parser of itself.
#[doc(hidden)]
#[macro_export]
macro_rules! __element_is_parser {
    ([$($parameters:tt)*] $element:ty [$($bounds:tt)*]) => {
        impl<'__s, $($parameters)*> $crate::Combinator<'__s> for $element $($bounds)* {
            type Elem = Self;
            type Output = Self;
        }

        impl<'__s, $($parameters)* __S: $crate::State> $crate::__private::Run<'__s, __S>
            for $element $($bounds)*
        {
            #[cfg_attr(not(debug_assertions), inline(always))]
            fn run<const __PLANNED: bool, const __TREE: bool>(
                &self,
                cx: &mut $crate::Cursor<'__s, '_, Self, __S>,
            ) -> $crate::Step<Self> {
                cx.eat(self)
            }

            fn shape(
                &self,
                visitor: &mut dyn $crate::__private::Visitor<'__s, Self, __S>,
            ) -> $crate::Step<()> {
                visitor.visit($crate::__private::Shape::element(self))
            }
        }
    };
}
__element_is_parser!([] char []);
__element_is_parser!([] u8 []);

/// Any element, but not text that is no token.
///
/// ```
/// # use tandem_parser::prelude::*;
/// assert_eq!(any().parse("é").value, Some('é'));
/// ```
#[doc(alias("anyToken", "item"))]
#[inline]
pub fn any<E: Elem>() -> Satisfy<E, impl Fn(&E) -> bool + Copy> {
    satisfy("anything", |_| true)
}

/// An element that passes `test`; errors expect `description`.
///
/// The analysis tries `test` once on each exact kind, so it must depend on the element alone.
///
/// ```
/// # use tandem_parser::prelude::*;
/// let capital = satisfy("a capital", char::is_ascii_uppercase);
/// assert_eq!(capital.parse("a").errors[0].to_string(), "expected a capital, found `a`");
/// ```
#[inline]
pub fn satisfy<E: Elem, F: Fn(&E) -> bool>(description: &'static str, test: F) -> Satisfy<E, F> {
    Satisfy { description, test, element: PhantomData }
}

/// See [`satisfy`].
#[derive(Clone, Copy)]
pub struct Satisfy<E, F> {
    description: &'static str,
    test: F,
    element: PhantomData<fn(&E)>,
}

impl<E: Elem, F: Fn(&E) -> bool> Combinator<'_> for Satisfy<E, F> {
    type Elem = E;
    type Output = E;
}

impl<'s, E: Elem, F: Fn(&E) -> bool, S: State> Run<'s, S> for Satisfy<E, F> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn run<const PLANNED: bool, const TREE: bool>(&self, cx: &mut Cursor<'s, '_, E, S>) -> Step<E> {
        cx.take(|next| if (self.test)(next) { Some(next.clone()) } else { None })
    }

    fn shape(&self, visitor: &mut dyn Visitor<'s, E, S>) -> Step<()> {
        visitor.visit(Shape::Element(Test::Predicate(&self.test, &|| self.description.into())))
    }
}

/// What `pick` makes of an element, if anything; errors expect `description`.
///
/// For the payload of one variant, `#[derive(Elem)]` writes a sharper parser: `Token::number()`.
///
/// ```
/// # use tandem_parser::prelude::*;
/// let digit = select("a digit", |digit: &char| digit.to_digit(16));
/// assert_eq!(digit.parse("f").value, Some(15));
/// ```
#[doc(alias("satisfy_map", "verify_map", "accept"))]
#[inline]
pub fn select<E: Elem, T, F>(description: &'static str, pick: F) -> Select<E, F>
where
    F: Fn(&E) -> Option<T>,
{
    Select { description, pick, element: PhantomData }
}

/// See [`select`].
#[derive(Clone, Copy)]
pub struct Select<E, F> {
    description: &'static str,
    pick: F,
    element: PhantomData<fn(&E)>,
}

impl<E: Elem, T, F: Fn(&E) -> Option<T>> Combinator<'_> for Select<E, F> {
    type Elem = E;
    type Output = T;
}

impl<'s, E: Elem, T, F: Fn(&E) -> Option<T>, S: State> Run<'s, S> for Select<E, F> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn run<const PLANNED: bool, const TREE: bool>(&self, cx: &mut Cursor<'s, '_, E, S>) -> Step<T> {
        cx.take(&self.pick)
    }

    fn shape(&self, visitor: &mut dyn Visitor<'s, E, S>) -> Step<()> {
        let test = |element: &E| (self.pick)(element).is_some();
        visitor.visit(Shape::Element(Test::Predicate(&test, &|| self.description.into())))
    }
}

/// The payload of one variant, from a function that `#[derive(Elem)]` writes.
pub struct Extract<E, T> {
    kind: usize,
    payload: fn(&E) -> Option<T>,
}

impl<E, T> Extract<E, T> {
    #[doc(hidden)]
    #[inline]
    pub const fn new(kind: usize, payload: fn(&E) -> Option<T>) -> Self {
        Extract { kind, payload }
    }
}

impl<E, T> Clone for Extract<E, T> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<E, T> Copy for Extract<E, T> {}

impl<E: Elem, T> Combinator<'_> for Extract<E, T> {
    type Elem = E;
    type Output = T;
}

impl<'s, E: Elem, T, S: State> Run<'s, S> for Extract<E, T> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn run<const PLANNED: bool, const TREE: bool>(&self, cx: &mut Cursor<'s, '_, E, S>) -> Step<T> {
        cx.take(self.payload)
    }

    fn shape(&self, visitor: &mut dyn Visitor<'s, E, S>) -> Step<()> {
        visitor.visit(Shape::Element(Test::Kind(self.kind)))
    }
}
