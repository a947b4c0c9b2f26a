//! Rules: named parsers that may call each other.

mod left_recursion;
mod runtime;

use std::marker::PhantomData;

pub use left_recursion::SelfCall;
pub use runtime::{RuleSet, RuntimeRule};

use crate::base::input::Elem;
use crate::engine::cursor::{Cursor, Failed, Step};
use crate::engine::rule_info::{Entry, RuleInfo, RuleKey, RuleRef};
use crate::engine::shape::{Inspect, Keyed, RuleShape, Shape, Visitor};
use crate::engine::state::State;
use crate::engine::traits::{Parser, Run};
use crate::front::Combinator;

/// What a plan says at each call to a rule. It cannot cover one that the description leaves opaque.
pub(crate) mod call {
    pub const PLANNED: usize = 0;
    pub const UNPLANNED: usize = 1;
}

/// What `#[rule]` implements for a type that stands for one function.
#[doc(hidden)]
pub trait Rule<'s>: Sized {
    type Elem: Elem;
    type Output;
    type State: State;
    type Arguments: Clone;

    /// Whether the body uses its [`SelfCall`].
    const CALLS_ITSELF: bool;
    /// Whether the function says `#[inline]`, so that the body runs in its caller.
    const INLINE: bool;
    /// Whether the body looks like a `backtrack`. It decides only whether a memo is worth a look.
    const BACKTRACKS: bool;
    /// Whether the rule is the same at every use, and so needs no [`key`](Rule::key).
    const IS_CACHED: bool;

    fn info(arguments: &Self::Arguments) -> &'static RuleInfo;

    fn key(_arguments: &Self::Arguments) -> Option<RuleKey> {
        None
    }

    fn body<'a>(
        arguments: Self::Arguments,
        this: SelfCall<'a, Self, Self::Arguments, Self::Output>,
    ) -> impl Parser<'s, Self::Elem, Self::Output, Self::State>;
}

/// Puts the body of a [`Named`] together.
macro_rules! body {
    ($named:expr) => {
        R::body($named.0.arguments.clone(), SelfCall { rule: &$named.0, seed: None })
    };
}

/// The record of a [`Named`].
macro_rules! info {
    ($named:expr) => {
        R::info(&$named.0.arguments)
    };
}

/// Calls a method on a copy of a [`Named`], if that is cheap. A pointer into the caller's
/// combinators would make the optimiser build them all in memory, and read them from there.
macro_rules! detached {
    ($named:ident.$method:ident $(::<$tree:ident>)? ($($argument:expr),*)) => {
        if const { cfg!(debug_assertions) || std::mem::needs_drop::<A>() } {
            $named.$method$(::<$tree>)?($($argument),*)
        } else {
            $named.clone().$method$(::<$tree>)?($($argument),*)
        }
    };
}

/// The parser that a `#[rule]` function returns. It holds its arguments and nothing else: the
/// body is put together at each run, so that types do not grow and rules can recurse.
pub struct Named<R, A>(Body<R, A>);

/// A rule's body, not yet put together.
struct Body<R, A> {
    arguments: A,
    rule: PhantomData<fn() -> R>,
}

impl<R, A> Named<R, A> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    #[doc(hidden)]
    pub const fn new(arguments: A) -> Self {
        Named(Body { arguments, rule: PhantomData })
    }
}

impl<R, A: Clone> Clone for Body<R, A> {
    #[inline]
    fn clone(&self) -> Self {
        Body { arguments: self.arguments.clone(), rule: PhantomData }
    }
}

impl<R, A: Copy> Copy for Body<R, A> {}

impl<R, A: Clone> Clone for Named<R, A> {
    #[inline]
    fn clone(&self) -> Self {
        Named(self.0.clone())
    }
}

impl<R, A: Copy> Copy for Named<R, A> {}

impl<'s, R: Rule<'s, Arguments = A>, A: Clone> Combinator<'s> for Named<R, A> {
    type Elem = R::Elem;
    type Output = R::Output;
}

impl<'s, R: Rule<'s, Arguments = A>, A: Clone> Run<'s, R::State> for Named<R, A> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn run<const PLANNED: bool, const TREE: bool>(
        &self,
        cx: &mut Cursor<'s, '_, R::Elem, R::State>,
    ) -> Step<R::Output> {
        if PLANNED && cx.decide() == call::PLANNED {
            return cx.nest(|cx| body!(self).run::<true, false>(cx));
        }
        let entry: Entry = info!(self).entry(cx.class());
        if entry == Entry::REFUSE {
            return Err(Failed);
        }
        let has_room: bool = cx.has_room_for::<R::Output>();
        if entry != Entry::ENTER || !has_room {
            if const { R::CALLS_ITSELF } && entry == Entry::GROW && has_room {
                cx.levels_left -= 1;
                let result = detached!(self.grow::<TREE>(cx));
                cx.levels_left += 1;
                return result;
            }
            // A slot of its own, or the fast path's value could not stay in registers.
            let mut value: Option<R::Output> = None;
            detached!(self.run_slowly::<TREE>(cx, &mut value));
            return value.ok_or(Failed);
        }
        cx.levels_left -= 1;
        let result = if const { R::INLINE && !TREE } {
            body!(self).run::<false, TREE>(cx)
        } else {
            detached!(self.run_body::<TREE>(cx))
        };
        cx.levels_left += 1;
        result
    }

    #[inline]
    fn skip<const TREE: bool>(&self, cx: &mut Cursor<'s, '_, R::Elem, R::State>) -> Step<()> {
        if !info!(self).is_analysed() {
            detached!(self.analyse());
        }
        match info!(self).entry(cx.class()) {
            Entry::REFUSE => Err(Failed),
            Entry::ENTER => detached!(self.skip_body::<TREE>(cx)),
            _ if TREE => detached!(self.skip_slowly(cx)),
            _ => self.run::<false, TREE>(cx).map(drop),
        }
    }

    fn shape(&self, visitor: &mut dyn Visitor<'s, R::Elem, R::State>) -> Step<()> {
        visitor.visit(Shape::Rule(&self.0.shape(false)))
    }
}

impl<'s, R: Rule<'s, Arguments = A>, A: Clone> Named<R, A> {
    fn run_body<const TREE: bool>(
        &self,
        cx: &mut Cursor<'s, '_, R::Elem, R::State>,
    ) -> Step<R::Output> {
        if const { R::BACKTRACKS } && cx.is_guided {
            cx.recall_winner(info!(self));
        }
        if !TREE {
            return body!(self).run::<false, TREE>(cx);
        }
        let open = cx.open_node();
        let value = body!(self).run::<false, TREE>(cx)?;
        cx.close_rule(open, info!(self));
        Ok(value)
    }

    #[cold]
    fn analyse(&self) {
        self.0.shape(false).analyse_once();
    }

    #[inline]
    fn skip_body<const TREE: bool>(&self, cx: &mut Cursor<'s, '_, R::Elem, R::State>) -> Step<()> {
        if TREE {
            cx.nest(|cx| self.record(cx))
        } else {
            cx.nest(|cx| body!(self).skip::<TREE>(cx))
        }
    }

    /// Runs the body for its nodes alone.
    fn record(&self, cx: &mut Cursor<'s, '_, R::Elem, R::State>) -> Step<()> {
        let open = cx.open_node();
        body!(self).skip::<true>(cx)?;
        cx.close_rule(open, info!(self));
        Ok(())
    }

    /// Only the seed of a direct left recursion needs a value.
    #[inline(never)]
    fn skip_slowly(&self, cx: &mut Cursor<'s, '_, R::Elem, R::State>) -> Step<()> {
        if R::CALLS_ITSELF && info!(self).cycle().is_some_and(|cycle| cycle.is_direct) {
            return self.run::<false, true>(cx).map(drop);
        }
        cx.enter_slowly(&self.0.shape(false), &mut |cx| self.record(cx))
    }

    #[cold]
    #[inline(never)]
    fn run_slowly<const TREE: bool>(
        &self,
        cx: &mut Cursor<'s, '_, R::Elem, R::State>,
        value: &mut Option<R::Output>,
    ) {
        let result = cx.enter_slowly(&self.0.shape(false), &mut |cx| {
            *value = Some(step!(if const { R::CALLS_ITSELF }
                && info!(self).cycle().is_some_and(|it| it.is_direct)
            {
                self.grow::<TREE>(cx)
            } else if cfg!(debug_assertions) {
                self.run_body::<TREE>(cx)
            } else {
                // Hidden from the optimiser, which would put a second copy of the body here.
                std::hint::black_box(Self::run_body::<TREE> as fn(_, &mut _) -> _)(self, cx)
            }));
            Ok(())
        });
        if result.is_err() {
            *value = None;
        }
    }
}

impl<'s, R: Rule<'s, Arguments = A>, A: Clone> Body<R, A> {
    fn shape(&self, is_seeded: bool) -> RuleShape<'_, 's, R::Elem, R::State> {
        // A branch on a constant is not compiled, which saves most rules several functions.
        let arguments: Option<&dyn Keyed<'s>> =
            if const { R::IS_CACHED } { None } else { Some(self) };
        RuleShape {
            info: RuleRef::Static(R::info(&self.arguments)),
            body: self,
            arguments,
            is_seeded,
        }
    }
}

impl<'s, R: Rule<'s, Arguments = A>, A> Keyed<'s> for Body<R, A> {
    fn key(&self) -> Option<RuleKey> {
        R::key(&self.arguments)
    }
}

impl<'s, R: Rule<'s, Arguments = A>, A: Clone> Inspect<'s, R::Elem, R::State> for Body<R, A> {
    fn inspect(&self, visitor: &mut dyn Visitor<'s, R::Elem, R::State>) -> Step<()> {
        R::body(self.arguments.clone(), SelfCall { rule: self, seed: None }).shape(visitor)
    }
}

impl<'s, E: Elem, S: State> Cursor<'s, '_, E, S> {
    /// Enters a rule whatever that takes: analysis, more stack, memoisation or a plan.
    fn enter_slowly(
        &mut self,
        rule: &RuleShape<'_, 's, E, S>,
        body: &mut dyn FnMut(&mut Self) -> Step<()>,
    ) -> Step<()> {
        rule.analyse_once();
        if rule.info.entry(self.class()) == Entry::REFUSE {
            return Err(Failed);
        }
        let was_guided = self.is_guided;
        self.is_guided |= rule.info.memo;
        let result = match rule.info.cycle() {
            Some(cycle) if !cycle.is_direct => self.replay_cycle(rule, cycle, body),
            _ => self.descend(body),
        };
        self.is_guided = was_guided;
        result
    }
}
