//! The types that combinators return. Write `impl Parser` rather than naming them.

/// The value of a run, or `None` if it failed without consuming anything. Other failures return.
macro_rules! maybe {
    ($cx:ident, $run:expr) => {{
        let start = $cx.mark_for::<TREE>();
        match $run {
            Ok(value) => Some(value),
            Err(_) if $cx.retry(&start) => None,
            Err(failed) => return Err(failed),
        }
    }};
}

mod action;
mod amend;
mod any_order;
#[cfg(feature = "arena")]
#[doc(hidden)]
pub mod arena;
mod boxed;
mod choice;
mod counted;
mod custom;
mod element;
mod fold;
mod greedy;
mod keyword;
mod label;
mod literal;
mod lookahead;
mod map;
mod only_if;
mod operators;
mod position;
mod repeat;
mod sequence;
mod set;
mod when;

pub use action::{Check, Filter, Match, TryMap, Update};
pub use amend::Amend;
pub use any_order::AnyOrder;
pub use boxed::Boxed;
pub use choice::{Alternatives, Attempt, Choice, Optional};
pub use counted::Counted;
pub use custom::{Bind, Custom};
pub use element::{Extract, Just, Satisfy, Select};
pub use fold::{FoldLeft, FoldRight};
pub use greedy::Greedy;
pub use keyword::Keyword;
pub use label::Labelled;
pub use literal::Literal;
pub use lookahead::{Not, Peek};
pub use map::{Map, MapWith, Spanned, Text, To, WithText};
pub use only_if::OnlyIf;
pub use operators::{Application, Operators};
pub use position::{Assert, Fail, Succeed};
pub(crate) use repeat::NoSeparator;
pub use repeat::Repeat;
pub use sequence::{Between, IgnoreThen, Sequence, ThenIgnore};
pub use set::{ElemSet, OneOf};
pub use when::When;

/// What only the crate's root offers. A new name in the prelude could clash with a user's own.
pub(crate) mod further_verbs {
    pub use super::amend::amend;
    pub use super::any_order::any_order;
    pub use super::counted::counted;
    pub use super::only_if::only_if;
    pub use super::when::when;
}

/// What the crate's root and its prelude offer of this module.
pub(crate) mod verbs {
    pub use super::choice::{attempt, backtrack, choice};
    pub use super::custom::custom;
    pub use super::element::{any, just, satisfy, select};
    pub use super::keyword::keyword;
    pub use super::literal::literal;
    pub use super::lookahead::{not, peek};
    pub use super::operators::operators;
    pub use super::position::{cut, end, fail, line_break, same_line, succeed, touching};
    pub use super::sequence::sequence;
    pub use super::set::{none_of, one_of};
}

/// Calls a macro for each size of tuple, with names for the type and the output of each member
/// after the first, and its index.
macro_rules! for_each_tuple {
    ($each:ident) => {
        for_each_tuple!($each [] P1 O1 1 P2 O2 2 P3 O3 3 P4 O4 4 P5 O5 5 P6 O6 6 P7 O7 7 P8 O8 8
            P9 O9 9 P10 O10 10 P11 O11 11 P12 O12 12 P13 O13 13 P14 O14 14
            P15 O15 15 P16 O16 16 P17 O17 17 P18 O18 18 P19 O19 19);
    };
    ($each:ident [$($done:tt)*] $name:ident $output:ident $index:tt $($rest:tt)*) => {
        $each!($($done)*);
        for_each_tuple!($each [$($done)* $name $output $index] $($rest)*);
    };
    ($each:ident [$($done:tt)*]) => {
        $each!($($done)*);
    };
}
use for_each_tuple;

/// Writes the `shape` of a combinator that leaves no trace in the description.
macro_rules! shape_of_inner {
    () => {
        fn shape(
            &self,
            visitor: &mut dyn $crate::engine::shape::Visitor<'s, P::Elem, S>,
        ) -> Step<()> {
            self.inner.shape(visitor)
        }
    };
}
use shape_of_inner;
