//! Nodes and lists in a bump arena.
//!
//! The arena is the parse's [`State`], or a part of it. It lives as long as the source does, so a
//! tree is plain references, and is freed all at once. Backtracking gives no memory back.
//!
//! ```
//! use tandem_parser::arena::{Bump, InArena};
//! use tandem_parser::prelude::*;
//!
//! #[derive(Debug, PartialEq)]
//! enum Tree<'s> {
//!     Leaf(char),
//!     Quoted(&'s Tree<'s>),
//!     List(&'s [Tree<'s>]),
//! }
//!
//! #[rule]
//! fn tree<'s>() -> impl Parser<'s, char, Tree<'s>, &'s Bump> {
//!     choice((
//!         one_of('a'..='z').map(Tree::Leaf),
//!         '\''.ignore_then(tree()).alloc().map(Tree::Quoted),
//!         tree().sep_by(' ').alloc_slice().between('(', ')').map(Tree::List),
//!     ))
//! }
//!
//! let arena = Bump::new();
//! let parsed = tree().on("(a 'b)").state(&mut &arena).parse();
//! assert_eq!(parsed.value, Some(Tree::List(&[Tree::Leaf('a'), Tree::Quoted(&Tree::Leaf('b'))])));
//! ```

use std::marker::PhantomData;
use std::mem::needs_drop;

#[doc(no_inline)]
pub use bumpalo::Bump;
use smallvec::SmallVec;

use super::repeat::{Repeat, Separator};
use crate::base::input::Elem;
use crate::base::span::Span;
use crate::engine::cursor::{Cursor, Step};
use crate::engine::shape::Visitor;
use crate::engine::state::State;
use crate::engine::traits::Run;
use crate::front::Combinator;

/// A [`State`] that holds an arena. `&Bump` is one.
#[diagnostic::on_unimplemented(
    message = "the state `{Self}` holds no arena",
    note = "make `&'s Bump` the rule's state, and run it by `parser.on(input).state(&mut &arena)`"
)]
pub trait HasArena<'s>: State {
    /// The arena.
    fn arena(&self) -> &'s Bump;
}

impl State for &Bump {
    type Checkpoint = ();

    #[inline(always)]
    fn checkpoint(&self) {}

    #[inline(always)]
    fn rollback(&mut self, (): &()) {}
}

impl<'s> HasArena<'s> for &'s Bump {
    #[inline(always)]
    fn arena(&self) -> &'s Bump {
        self
    }
}

/// The methods of any parser that use the arena. Like [`map`](Combinator::map), they have no say
/// in what is matched, so they cost recovery and memoisation nothing.
pub trait InArena<'s>: Combinator<'s> + Sized {
    /// Moves the value into the arena. An arena runs no destructor, so a type that has one does
    /// not compile.
    ///
    /// ```compile_fail
    /// # use tandem_parser::{arena::*, prelude::*};
    /// let arena = Bump::new();
    /// 'a'.map(String::from).alloc().on("a").state(&mut &arena).parse();
    /// ```
    #[inline]
    fn alloc(self) -> Placed<Self, action::Alloc, Self::Elem, &'s Self::Output> {
        Placed::new(self, action::Alloc)
    }

    /// The value and the arena, for the action of a fold or an operator.
    #[inline]
    fn with_arena(self) -> Placed<Self, action::Pair, Self::Elem, (Self::Output, &'s Bump)> {
        Placed::new(self, action::Pair)
    }

    /// What `build` makes of the value, its span and the arena.
    #[inline]
    fn map_in<T, F>(self, build: F) -> Placed<Self, action::Map<F>, Self::Elem, T>
    where
        F: Fn(Self::Output, Span, &'s Bump) -> T,
    {
        Placed::new(self, action::Map(build))
    }
}

impl<'s, P: Combinator<'s>> InArena<'s> for P {}

impl<'s, P: Combinator<'s>, Q> Repeat<P, Q> {
    /// Gives the items as a slice in the [arena](crate::arena). Only a long list passes through
    /// the heap on its way.
    #[inline]
    pub fn alloc_slice(self) -> Placed<Self, action::Slice, P::Elem, &'s [P::Output]> {
        Placed::new(self, action::Slice)
    }
}

/// See [`InArena`] and [`alloc_slice`](Repeat::alloc_slice).
pub struct Placed<P, A, E, O> {
    inner: P,
    action: A,
    /// Spelt out, so that the compiler need not look inside to learn them.
    types: PhantomData<fn(&E) -> O>,
}

impl<P, A, E, O> Placed<P, A, E, O> {
    #[inline(always)]
    fn new(inner: P, action: A) -> Self {
        Placed { inner, action, types: PhantomData }
    }
}

impl<P: Clone, A: Clone, E, O> Clone for Placed<P, A, E, O> {
    fn clone(&self) -> Self {
        Placed::new(self.inner.clone(), self.action.clone())
    }
}

impl<P: Copy, A: Copy, E, O> Copy for Placed<P, A, E, O> {}

impl<P, A, E: Elem, O> Combinator<'_> for Placed<P, A, E, O> {
    type Elem = E;
    type Output = O;
}

mod action {
    #[derive(Clone, Copy)]
    pub struct Alloc;
    #[derive(Clone, Copy)]
    pub struct Pair;
    #[derive(Clone, Copy)]
    pub struct Map<F>(pub(super) F);
    #[derive(Clone, Copy)]
    pub struct Slice;
}

/// Writes the [`Run`] of a [`Placed`], which gives `$run` and otherwise is its `inner`.
macro_rules! places {
    ([$($parameters:tt)*] $inner:ty, $action:ty => $output:ty, |$this:ident, $cx:ident| $run:block) => {
        impl<'s, S: HasArena<'s>, E: Elem, $($parameters)*> Run<'s, S> for Placed<$inner, $action, E, $output> {
            #[cfg_attr(not(debug_assertions), inline(always))]
            fn run<const PLANNED: bool, const TREE: bool>(&$this, $cx: &mut Cursor<'s, '_, E, S>) -> Step<$output> $run

            #[cfg_attr(not(debug_assertions), inline(always))]
            fn skip<const TREE: bool>(&self, cx: &mut Cursor<'s, '_, E, S>) -> Step<()> {
                self.inner.skip::<TREE>(cx)
            }

            fn shape(&self, visitor: &mut dyn Visitor<'s, E, S>) -> Step<()> {
                self.inner.shape(visitor)
            }
        }
    };
}

places!([T, P: Run<'s, S, Elem = E, Output = T>] P, action::Alloc => &'s T, |self, cx| {
    const { assert!(!needs_drop::<T>(), "an arena would never drop this value") };
    let value: T = step!(self.inner.run::<PLANNED, TREE>(cx));
    Ok(cx.state.arena().alloc(value))
});

places!([T, P: Run<'s, S, Elem = E, Output = T>] P, action::Pair => (T, &'s Bump), |self, cx| {
    Ok((step!(self.inner.run::<PLANNED, TREE>(cx)), cx.state.arena()))
});

places!([O, P: Run<'s, S, Elem = E>, F: Fn(P::Output, Span, &'s Bump) -> O] P, action::Map<F> => O, |self, cx| {
    let start = cx.position;
    let value = step!(self.inner.run::<PLANNED, TREE>(cx));
    Ok((self.action.0)(value, cx.input.span(start, cx.position), cx.state.arena()))
});

places!([T, P: Run<'s, S, Elem = E, Output = T>, Q: Separator<'s, E, S>] Repeat<P, Q>, action::Slice => &'s [T], |self, cx| {
    const { assert!(!needs_drop::<T>(), "an arena would never drop these items") };
    // The items' own nodes go into the arena meanwhile, so the list cannot grow there.
    let mut items: SmallVec<[T; 8]> = SmallVec::new();
    let list = &self.inner;
    let add = |(), item| items.push(item);
    step!(list.pace.drive::<PLANNED, TREE, _, S, P, ()>(cx, &list.item, None, (), add));
    Ok(settle(&mut items, cx.state.arena()))
});

#[inline]
fn settle<'s, T>(items: &mut SmallVec<[T; 8]>, arena: &'s Bump) -> &'s [T] {
    if items.len() > 1 {
        return arena.alloc_slice_fill_iter(items.drain(..));
    }
    items.pop().map_or(&[], |only| std::slice::from_ref(arena.alloc(only)))
}
