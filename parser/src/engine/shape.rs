//! A parser's untyped account of itself, one level deep.
//!
//! The careful run interprets shapes, and the description of a grammar records them. A shape
//! borrows the live parser, so it can call predicates and actions, which data cannot.

use std::borrow::Cow;
use std::sync::Arc;

use crate::base::input::{Elem, Gap};
use crate::engine::cursor::{Cursor, Step};
use crate::engine::rule_info::{RuleKey, RuleRef};
use crate::engine::state::State;
use crate::engine::traits::Run;
use crate::grammar::marks::Mark;
use crate::grammar::{Bounds, Fixity, Matcher};

#[doc(hidden)]
pub trait Visitor<'s, E: Elem, S: State> {
    fn visit(&mut self, shape: Shape<'_, 's, E, S>) -> Step<()>;

    /// Says that the shape just visited is marked [greedy](crate::Combinator::greedy).
    fn mark_greedy(&mut self) {}

    /// Says that the shape just visited bears a mark for names.
    fn mark_names(&mut self, _mark: Mark) {}

    /// Says that an action which no shape shows may report on the shape just visited.
    fn mark_action(&mut self) {}
}

/// The part of [`Run`] that can stand behind `dyn`.
pub trait Inspect<'s, E: Elem, S: State> {
    fn inspect(&self, visitor: &mut dyn Visitor<'s, E, S>) -> Step<()>;
}

impl<'s, P: Run<'s, S>, S: State> Inspect<'s, P::Elem, S> for P {
    fn inspect(&self, visitor: &mut dyn Visitor<'s, P::Elem, S>) -> Step<()> {
        self.shape(visitor)
    }
}

/// Declares a wrapper that is [`Inspect`] by an impl of its own.
///
/// rustc refuses to instantiate one function more than `recursion_limit` times on a path through
/// a grammar. The blanket impl alone would lie on that path several times for each rule.
macro_rules! inspected_apart {
    ($($name:ident),*) => {$(
        pub(crate) struct $name<'a, P>(pub &'a P);

        impl<'s, P: Run<'s, S>, S: State> Inspect<'s, P::Elem, S> for $name<'_, P> {
            fn inspect(&self, visitor: &mut dyn Visitor<'s, P::Elem, S>) -> Step<()> {
                self.0.shape(visitor)
            }
        }
    )*};
}
inspected_apart!(Alternative, Part, Item);

pub type Child<'a, 's, E, S> = &'a dyn Inspect<'s, E, S>;

/// Runs typed code and drops its value.
pub type Typed<'a, 's, E, S> = &'a dyn Fn(&mut Cursor<'s, '_, E, S>) -> Step<()>;

#[doc(hidden)]
pub enum Shape<'a, 's, E: Elem, S: State> {
    Empty,
    Fail(&'a Cow<'static, str>),
    End,
    Cut,
    Gap(Gap),
    Element(Test<'a, E>),
    Literal(&'a [u8]),
    Pattern(&'a Arc<dyn Matcher>),
    Sequence(&'a [Child<'a, 's, E, S>]),
    Between([Child<'a, 's, E, S>; 3]),
    Choice(&'a [Child<'a, 's, E, S>]),
    Backtrack(&'a [Child<'a, 's, E, S>]),
    Attempt(Child<'a, 's, E, S>),
    Optional(Child<'a, 's, E, S>),
    Peek(Child<'a, 's, E, S>),
    Not(Child<'a, 's, E, S>),
    Repeat(&'a RepeatShape<'a, 's, E, S>),
    AnyOrder(&'a [Child<'a, 's, E, S>]),
    /// A length and a field, and the code that checks the one on what the other counts.
    Counted([Child<'a, 's, E, S>; 2], Typed<'a, 's, E, S>),
    Operators(Child<'a, 's, E, S>, &'a [OperatorShape<'a, 's, E, S>]),
    Label(Child<'a, 's, E, S>, &'a Cow<'static, str>),
    Scope(Child<'a, 's, E, S>, &'a Cow<'static, str>),
    Rule(&'a RuleShape<'a, 's, E, S>),
    /// A parser whose value an action may refuse, and the typed run of both. A filter has a
    /// description, and fails at its start.
    Guard(Child<'a, 's, E, S>, Typed<'a, 's, E, S>, Option<&'a Cow<'static, str>>),
    /// Code that runs parsers through [`Cursor::run`], and the first of them if it is known.
    Opaque(Option<Child<'a, 's, E, S>>, Typed<'a, 's, E, S>),
}

/// A test of one element.
pub enum Test<'a, E> {
    OneOf(&'a [E]),
    Kind(usize),
    /// The token, its text, and whether any token of its kind will do, in any case.
    Keyword(&'a E, &'static str, bool),
    Predicate(&'a dyn Fn(&E) -> bool, &'a dyn Fn() -> Cow<'static, str>),
    /// A predicate that refuses each element whose kind is not exact.
    Exact(&'a dyn Fn(&E) -> bool, &'a dyn Fn() -> Cow<'static, str>),
}

pub struct RepeatShape<'a, 's, E: Elem, S: State> {
    pub item: Child<'a, 's, E, S>,
    pub separator: Option<Child<'a, 's, E, S>>,
    pub bounds: Bounds,
    pub trailing: bool,
}

pub struct OperatorShape<'a, 's, E: Elem, S: State> {
    pub fixity: Fixity,
    pub power: u16,
    pub symbol: Child<'a, 's, E, S>,
}

pub struct RuleShape<'a, 's, E: Elem, S: State> {
    pub info: RuleRef,
    pub body: Child<'a, 's, E, S>,
    pub arguments: Option<&'a dyn Keyed<'s>>,
    /// Whether this is a call that `#[rule]` bound to the seed of direct left recursion.
    pub is_seeded: bool,
}

/// A rule with its arguments.
pub trait Keyed<'s> {
    fn key(&self) -> Option<RuleKey>;
}

impl<E: Elem, S: State> RuleShape<'_, '_, E, S> {
    /// What tells this use of a rule with arguments from others, if its arguments can say.
    pub(crate) fn key(&self) -> Option<RuleKey> {
        self.arguments?.key()
    }
}
