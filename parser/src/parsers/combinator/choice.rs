//! Alternatives, and going back.

use super::for_each_tuple;
use super::sequence::{List, for_each_list};
use crate::base::input::Elem;
use crate::engine::cursor::{Cursor, Failed, Mark, Step};
use crate::engine::inner::{Inner, Lifetime};
use crate::engine::shape::{Alternative, Child, Shape, Visitor};
use crate::engine::state::State;
use crate::engine::traits::Run;
use crate::front::Combinator;

/// The first of some alternatives that succeeds. One that fails after consuming input ends the
/// choice, which keeps parsing linear and errors in their place; [`attempt`] undoes that.
///
/// ```
/// use tandem_parser::prelude::*;
///
/// let sign = choice(('+'.to(1), '-'.to(-1)));
/// assert_eq!(sign.parse("-").value, Some(-1));
/// assert!(choice((('a', 'b'), ('a', 'c'))).parse("ac").has_errors());
/// ```
#[doc(alias("<|>", "dispatch"))]
#[inline]
pub fn choice<'s, T: Alternatives<'s>>(alternatives: T) -> Choice<T, false> {
    Choice(alternatives)
}

/// The first of some alternatives that succeeds, however far the earlier ones got, unless one
/// passed a [`cut`](crate::cut).
///
/// ```
/// use tandem_parser::prelude::*;
///
/// assert_eq!(backtrack((('a', 'b'), ('a', 'c'))).parse("ac").value, Some(('a', 'c')));
/// let committed = 'a'.then_ignore(cut());
/// assert!(backtrack(((committed, 'b'), ('a', 'c'))).parse("ac").has_errors());
/// ```
#[doc(alias("alt", "or", "ordered", "peg"))]
#[inline]
pub fn backtrack<'s, T: Alternatives<'s>>(alternatives: T) -> Choice<T, true> {
    Choice(alternatives)
}

/// See [`choice`] and [`backtrack`].
#[derive(Clone, Copy, Debug)]
pub struct Choice<T, const BACKTRACKS: bool>(T);

/// A tuple of up to 20 parsers, or an array, a slice or a `Vec`, with one type of output.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not a list of alternatives",
    note = "put the alternatives in a tuple: `choice((a, b))`"
)]
pub trait Alternatives<'s>: sealed::Sealed {
    /// What each reads.
    type Elem: Elem;
    /// What each gives.
    type Output;
}

mod sealed {
    pub trait Sealed {}
}

/// Leaves `$choice` with the result of an alternative, unless the next may be tried.
macro_rules! try_alternative {
    ($alternative:expr, $method:ident ::<$($mode:tt),*>, $cx:ident, $start:ident, $choice:lifetime) => {
        if !(const { BACKTRACKS } && $cx.is_guided && $cx.is_doomed($alternative)) {
            match Run::$method::<$($mode),*>($alternative, $cx) {
                Err(Failed) if $cx.may_go_on::<BACKTRACKS>(&$start) => {}
                result => break $choice result,
            }
        }
    };
}

/// Runs `$tries`, with a cut of their own if the choice backtracks.
macro_rules! choose {
    ($cx:ident, $start:ident, $choice:lifetime: $tries:block) => {{
        let outer_cut: bool = const { BACKTRACKS } && std::mem::take(&mut $cx.cut);
        let $start = $cx.mark_for::<TREE>();
        let result = $choice: {
            $tries
            Err(Failed)
        };
        if const { BACKTRACKS } {
            $cx.cut = outer_cut;
        }
        result
    }};
}

impl<E: Elem, S: State> Cursor<'_, '_, E, S> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn may_go_on<const BACKTRACKS: bool>(&mut self, start: &Mark<S>) -> bool {
        if BACKTRACKS { !self.cut && self.rewind(start).is_ok() } else { self.retry(start) }
    }
}

fn choice_shape<'a, 's, E: Elem, S: State>(
    backtracks: bool,
    alternatives: &'a [Child<'a, 's, E, S>],
) -> Shape<'a, 's, E, S> {
    if backtracks { Shape::Backtrack(alternatives) } else { Shape::Choice(alternatives) }
}

macro_rules! tuple_is_alternatives {
    ($($P:ident $O:ident $index:tt)*) => {
        impl<P0, $($P),*> sealed::Sealed for (P0, $($P,)*) {}

        impl<'s, E: Elem, O, P0, $($P),*> Alternatives<'s> for (P0, $($P,)*)
        where
            P0: Inner<Lifetime<'s>, Elem = E, Output = O>,
            $($P: Inner<Lifetime<'s>, Elem = E, Output = O>,)*
        {
            type Elem = E;
            type Output = O;
        }

        impl<'s, S: State, E: Elem, O, P0, $($P,)* const BACKTRACKS: bool> Run<'s, S>
            for Choice<(P0, $($P,)*), BACKTRACKS>
        where
            P0: Run<'s, S, Elem = E, Output = O>,
            $($P: Run<'s, S, Elem = E, Output = O>,)*
        {
            #[cfg_attr(not(debug_assertions), inline(always))]
            fn run<const PLANNED: bool, const TREE: bool>(&self, cx: &mut Cursor<'s, '_, E, S>) -> Step<O> {
                if PLANNED {
                    return match cx.decide() {
                        0 => self.0.0.run::<true, false>(cx),
                        $($index => self.0.$index.run::<true, false>(cx),)*
                        _ => Err(Failed),
                    };
                }
                choose!(cx, start, 'choice: {
                    try_alternative!(&self.0.0, run::<false, TREE>, cx, start, 'choice);
                    $(try_alternative!(&self.0.$index, run::<false, TREE>, cx, start, 'choice);)*
                })
            }

            #[cfg_attr(not(debug_assertions), inline(always))]
            fn skip<const TREE: bool>(&self, cx: &mut Cursor<'s, '_, E, S>) -> Step<()> {
                choose!(cx, start, 'choice: {
                    try_alternative!(&self.0.0, skip::<TREE>, cx, start, 'choice);
                    $(try_alternative!(&self.0.$index, skip::<TREE>, cx, start, 'choice);)*
                })
            }

            fn shape(&self, visitor: &mut dyn Visitor<'s, E, S>) -> Step<()> {
                visitor.visit(choice_shape(BACKTRACKS, &[&Alternative(&self.0.0), $(&Alternative(&self.0.$index)),*]))
            }
        }
    };
}
for_each_tuple!(tuple_is_alternatives);

macro_rules! list_is_alternatives {
    ($list:ty, $($parameters:tt)*) => {
        impl<P, $($parameters)*> sealed::Sealed for $list {}

        impl<'s, P: Combinator<'s>, $($parameters)*> Alternatives<'s> for $list {
            type Elem = P::Elem;
            type Output = P::Output;
        }

        impl<'s, S: State, P: Run<'s, S>, const BACKTRACKS: bool, $($parameters)*> Run<'s, S>
            for Choice<$list, BACKTRACKS>
        {
            #[cfg_attr(not(debug_assertions), inline(always))]
            fn run<const PLANNED: bool, const TREE: bool>(&self, cx: &mut Cursor<'s, '_, P::Elem, S>) -> Step<P::Output> {
                if PLANNED {
                    return self.0.items().get(cx.decide()).ok_or(Failed)?.run::<true, false>(cx);
                }
                choose!(cx, start, 'choice: {
                    for alternative in self.0.items() {
                        try_alternative!(alternative, run::<false, TREE>, cx, start, 'choice);
                    }
                })
            }

            #[cfg_attr(not(debug_assertions), inline(always))]
            fn skip<const TREE: bool>(&self, cx: &mut Cursor<'s, '_, P::Elem, S>) -> Step<()> {
                choose!(cx, start, 'choice: {
                    for alternative in self.0.items() {
                        try_alternative!(alternative, skip::<TREE>, cx, start, 'choice);
                    }
                })
            }

            fn shape(&self, visitor: &mut dyn Visitor<'s, P::Elem, S>) -> Step<()> {
                visitor.visit(choice_shape(BACKTRACKS, &self.0.children()))
            }
        }
    };
}
for_each_list!(list_is_alternatives);

impl<'s, T: Alternatives<'s>, const BACKTRACKS: bool> Combinator<'s> for Choice<T, BACKTRACKS> {
    type Elem = T::Elem;
    type Output = T::Output;
}

/// `parser`, but consuming nothing if it fails, so that a [`choice`] goes on.
///
/// ```
/// # use tandem_parser::prelude::*;
/// assert_eq!(choice((attempt(('a', 'b')), ('a', 'c'))).parse("ac").value, Some(('a', 'c')));
/// ```
#[doc(alias("try", "backtrackable"))]
#[inline]
pub fn attempt<'s, P: Combinator<'s>>(parser: P) -> Attempt<P> {
    Attempt(parser)
}

/// See [`attempt`].
#[derive(Clone, Copy, Debug)]
pub struct Attempt<P>(P);

impl<'s, P: Combinator<'s>> Combinator<'s> for Attempt<P> {
    type Elem = P::Elem;
    type Output = P::Output;
}

impl<P> Attempt<P> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn guard<'s, 't, const TREE: bool, S: State, T>(
        &self,
        cx: &mut Cursor<'s, 't, P::Elem, S>,
        inner: impl FnOnce(&P, &mut Cursor<'s, 't, P::Elem, S>) -> Step<T>,
    ) -> Step<T>
    where
        P: Run<'s, S>,
    {
        // A cut does not reach out of a failed attempt, so the probe must not see one either.
        if cx.is_guided && cx.is_doomed(self) {
            return Err(Failed);
        }
        let (start, cut) = (cx.mark_for::<TREE>(), cx.cut);
        let result = inner(&self.0, cx);
        if result.is_err() {
            cx.cut = cut;
            cx.rewind(&start)?;
        }
        result
    }
}

impl<'s, S: State, P: Run<'s, S>> Run<'s, S> for Attempt<P> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn run<const PLANNED: bool, const TREE: bool>(
        &self,
        cx: &mut Cursor<'s, '_, P::Elem, S>,
    ) -> Step<P::Output> {
        if PLANNED {
            self.0.run::<true, false>(cx)
        } else {
            self.guard::<TREE, S, _>(cx, P::run::<false, TREE>)
        }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn skip<const TREE: bool>(&self, cx: &mut Cursor<'s, '_, P::Elem, S>) -> Step<()> {
        self.guard::<TREE, S, _>(cx, P::skip::<TREE>)
    }

    fn shape(&self, visitor: &mut dyn Visitor<'s, P::Elem, S>) -> Step<()> {
        visitor.visit(Shape::Attempt(&self.0))
    }
}

/// See [`optional`](Combinator::optional).
#[derive(Clone, Copy, Debug)]
pub struct Optional<P>(pub(crate) P);

impl<'s, P: Combinator<'s>> Combinator<'s> for Optional<P> {
    type Elem = P::Elem;
    type Output = Option<P::Output>;
}

impl<'s, S: State, P: Run<'s, S>> Run<'s, S> for Optional<P> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn run<const PLANNED: bool, const TREE: bool>(
        &self,
        cx: &mut Cursor<'s, '_, P::Elem, S>,
    ) -> Step<Self::Output> {
        if PLANNED {
            return (cx.decide() == 1).then(|| self.0.run::<true, false>(cx)).transpose();
        }
        Ok(maybe!(cx, self.0.run::<false, TREE>(cx)))
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn skip<const TREE: bool>(&self, cx: &mut Cursor<'s, '_, P::Elem, S>) -> Step<()> {
        maybe!(cx, self.0.skip::<TREE>(cx));
        Ok(())
    }

    fn shape(&self, visitor: &mut dyn Visitor<'s, P::Elem, S>) -> Step<()> {
        visitor.visit(Shape::Optional(&self.0))
    }
}
