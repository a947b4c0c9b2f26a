//! A parse in progress.

use std::borrow::Cow;
use std::sync::atomic::{AtomicUsize, Ordering};

use crate::base::error::{Cause, Error, Expected};
use crate::base::input::{Elem, Input, unpark};
use crate::base::span::Span;
use crate::engine::careful::{Books, Replay};
use crate::engine::job::Job;
use crate::engine::record::{Keeper, Recording};
use crate::engine::stack;
use crate::engine::state::State;
use crate::engine::traits::Parser;
use crate::grammar::Matcher;

/// That a parser failed. The cursor knows where and why.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Failed;

/// The result of running a parser inside a [`custom`](crate::custom) one.
pub type Step<O> = Result<O, Failed>;

/// A place in the input, as a [`custom`](crate::custom) parser sees it.
pub struct Cursor<'s, 't, E: Elem, S: State = ()> {
    pub(crate) input: Input<'s, 't, E>,
    pub(crate) position: usize,
    /// How many more levels of nesting may be opened.
    pub(crate) levels_left: usize,
    /// The address down to which the stack is known to have room for another level.
    pub(super) stack_floor: usize,
    /// The stack that is kept free for large values, and for dropping deep ones.
    pub(super) stack_reserve: usize,
    pub(crate) nesting_limit: usize,
    pub(crate) state: &'t mut S,
    /// How often the state was used. A rule that uses it cannot be memoised.
    pub(crate) state_uses: usize,
    pub(crate) emitted: Vec<Error>,
    pub(crate) rejection: Option<Rejection>,
    pub(crate) fatal: Option<Error>,
    pub(crate) cut: bool,
    pub(crate) memoises_all: bool,
    /// Whether backtracking asks the memoising careful run before it builds a value.
    pub(crate) is_guided: bool,
    /// Which of the next alternatives to be asked about is known to match, from 1. If none is, 0.
    pub(crate) winner: u8,
    /// Whether the careful run is what called the code now running.
    pub(crate) is_careful: bool,
    pub(crate) books: Option<Box<Books>>,
    pub(crate) replay: Option<Replay>,
    /// The decisions of a planned run, the next one last.
    pub(crate) plan: Vec<usize>,
    /// Where a run with `TREE` puts its nodes.
    pub(crate) recording: Option<&'t mut Recording<dyn Keeper<E>>>,
    /// The furthest position from which the parse has gone back.
    pub(crate) reach: usize,
    /// How often a function was given all the input that is left.
    rest_uses: AtomicUsize,
}

/// An action's refusal of what was matched from `start` to `end`.
#[derive(Clone)]
pub(crate) struct Rejection {
    pub start: usize,
    pub end: usize,
    pub error: Error,
}

/// All that backtracking restores.
pub struct Mark<S: State> {
    pub(crate) position: usize,
    emitted: usize,
    state: S::Checkpoint,
    /// How many nodes there were, in a run with `TREE`.
    nodes: Option<usize>,
}

/// The position after a fatal error. It differs from every mark, so choice treats it as
/// consumed input and passes the failure on without a test of its own.
const HALTED: usize = usize::MAX;

impl<'s, 't, E: Elem, S: State> Cursor<'s, 't, E, S> {
    /// Runs a parser from here.
    ///
    /// # Errors
    ///
    /// If the parser fails. Pass that on with `?`; to try something else, run a
    /// [`choice`](crate::choice) or an [`optional`](crate::Combinator::optional) parser.
    #[inline]
    pub fn run<O>(&mut self, parser: impl Parser<'s, E, O, S>) -> Step<O> {
        if !self.is_careful {
            // A function is compiled once, so only here is the mode not a constant.
            if cfg!(feature = "tree") && self.recording.is_some() {
                return parser.run::<false, true>(self);
            }
            return parser.run::<false, false>(self);
        }
        let mut value: Option<O> = None;
        self.check_then_build(&parser, &mut |cx| {
            value = Some(parser.run::<false, false>(cx)?);
            Ok(())
        })?;
        value.ok_or(Failed)
    }

    /// The next element.
    pub fn peek(&self) -> Option<E> {
        self.input.select(self.position, |element| Some(element.clone())).map(|(next, _)| next)
    }

    /// Consumes the next element.
    pub fn advance(&mut self) -> Option<E> {
        self.take(|element| Some(element.clone())).ok()
    }

    /// What is left of the input.
    pub fn rest(&self) -> Input<'s, 't, E> {
        self.rest_uses.store(self.rest_uses.load(Ordering::Relaxed) + 1, Ordering::Relaxed);
        self.input.starting_at(self.position)
    }

    /// The span of the next element.
    pub fn span(&self) -> Span {
        self.input.span_at(self.position)
    }

    /// The user's state.
    #[inline]
    pub fn state(&mut self) -> &mut S {
        self.count_state_use();
        self.state
    }

    /// Reports an error or a warning and goes on. Its place is the next element, unless it has one.
    pub fn emit(&mut self, error: impl Into<Error>) {
        self.emitted.push(error.into().or_at(self.span()));
    }

    /// A failure here that says what was expected.
    pub fn expected(&mut self, description: impl Into<Cow<'static, str>>) -> Failed {
        if self.is_careful {
            self.note(|| [Expected::Label(description.into())]);
        }
        Failed
    }

    /// A failure here with a message. Its place is the next element, unless it has one.
    pub fn reject(&mut self, error: impl Into<Error>) -> Failed {
        let error: Error = error.into().or_at(self.span());
        self.rejection = Some(Rejection { start: self.position, end: self.position, error });
        Failed
    }
}

impl<'s, 't, E: Elem, S: State> Cursor<'s, 't, E, S> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn new<P>(input: Input<'s, 't, E>, job: &'t mut Job<'_, 's, P, E, S>) -> Self {
        Cursor {
            input,
            position: input.start,
            levels_left: job.nesting_limit,
            stack_floor: stack::first_floor(job.stack_budget),
            stack_reserve: job.stack_reserve,
            nesting_limit: job.nesting_limit,
            state: job.state,
            state_uses: 0,
            emitted: Vec::new(),
            rejection: None,
            fatal: None,
            cut: false,
            memoises_all: job.memoises,
            is_guided: job.memoises,
            winner: 0,
            is_careful: false,
            books: None,
            replay: None,
            plan: Vec::new(),
            recording: None,
            reach: 0,
            rest_uses: AtomicUsize::new(0),
        }
    }

    /// Consumes the next element if `select` makes something of it.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn take<T>(&mut self, select: impl FnOnce(&E) -> Option<T>) -> Step<T> {
        match self.input.select(self.position, select) {
            Some((value, next)) => {
                self.position = next;
                Ok(value)
            }
            None => Err(Failed),
        }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn mark(&self) -> Mark<S> {
        Mark {
            position: self.position,
            emitted: self.emitted.len(),
            state: self.state.checkpoint(),
            nodes: None,
        }
    }

    /// A mark for the fast path. With `TREE`, going back to it also drops the nodes since.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn mark_for<const TREE: bool>(&self) -> Mark<S> {
        if TREE { Mark { nodes: Some(self.node_count()), ..self.mark() } } else { self.mark() }
    }

    /// Changes whenever something is done that a reused run of turns would not do again.
    pub(crate) fn effects(&self) -> usize {
        self.emitted.len() + self.rest_uses.load(Ordering::Relaxed)
    }

    /// After a failure: whether nothing was consumed since `mark`, so that something else may
    /// be tried. If so, undoes what empty matches did.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn retry(&mut self, mark: &Mark<S>) -> bool {
        if self.position != mark.position {
            return false;
        }
        self.undo(mark);
        true
    }

    /// Goes back to `mark`, unless a fatal error forbids it.
    #[inline]
    pub(crate) fn rewind(&mut self, mark: &Mark<S>) -> Step<()> {
        if self.is_halted() {
            return Err(Failed);
        }
        self.reach = self.reach.max(unpark(self.position));
        self.position = mark.position;
        if self.rejection.is_some() {
            withdraw(&mut self.rejection);
        }
        self.undo(mark);
        Ok(())
    }

    /// Goes back to `mark` whatever happened, for another run.
    pub(crate) fn restart(&mut self, mark: &Mark<S>) {
        (self.position, self.rejection, self.fatal, self.cut) = (mark.position, None, None, false);
        self.undo(mark);
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn undo(&mut self, mark: &Mark<S>) {
        if self.emitted.len() != mark.emitted {
            forget(&mut self.emitted, mark.emitted);
        }
        if let Some(nodes) = mark.nodes {
            self.forget_nodes(nodes);
        }
        self.state.rollback(&mark.state);
    }

    /// Fails because an action refused what was matched since `start`.
    #[cold]
    pub(crate) fn refuse(&mut self, start: usize, error: Error) -> Failed {
        let error = error.or_at(self.input.span(start, self.position));
        self.rejection = Some(Rejection { start, end: self.position, error });
        Failed
    }

    /// Fails in a way that no alternative can catch.
    #[cold]
    pub(crate) fn halt(&mut self, cause: Cause) -> Failed {
        if !self.is_halted() {
            self.fatal = Some(Error::from(cause).at(self.span()));
            self.position = HALTED;
        }
        Failed
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn is_halted(&self) -> bool {
        self.position == HALTED
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn count_state_use(&mut self) {
        self.state_uses += usize::from(size_of::<S>() != 0);
    }

    /// The position after the match of `pattern` here.
    pub(crate) fn after_pattern(&self, pattern: &dyn Matcher) -> Option<usize> {
        let length = pattern.match_len(&mut self.input.bytes_from(self.position))?;
        Some(self.input.after_bytes(self.position, length))
    }

    /// The next decision of the plan.
    pub(crate) fn decide(&mut self) -> usize {
        self.plan.pop().unwrap_or_default()
    }
}

#[cold]
#[inline(never)]
fn withdraw(rejection: &mut Option<Rejection>) {
    *rejection = None;
}

#[cold]
#[inline(never)]
fn forget(emitted: &mut Vec<Error>, keep: usize) {
    emitted.truncate(keep);
}
