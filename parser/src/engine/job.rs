//! One parse and its settings.

use crate::base::error::{Cause, Error};
use crate::base::input::{Elem, Input, Source};
use crate::base::span::MAX_SOURCE_LEN;
use crate::engine::cursor::Cursor;
use crate::engine::parsed::Parsed;
use crate::engine::stack;
use crate::engine::state::State;
use crate::engine::traits::Parser;

/// How many rules and operators may be open at once, unless
/// [`Runner::nesting_limit`](crate::Runner::nesting_limit) says.
pub const DEFAULT_NESTING_LIMIT: usize = 2_500;

/// What a [`Runner`](crate::Runner) holds, and hands to recovery and the tools.
pub(crate) struct Job<'r, 's, P, E: Elem, S = ()> {
    pub parser: &'r P,
    pub input: Input<'s, 'r, E>,
    pub state: &'r mut S,
    pub nesting_limit: usize,
    pub stack_budget: usize,
    /// The stack that is kept free for dropping a value.
    pub stack_reserve: usize,
    pub memoises: bool,
    pub error_limit: Option<usize>,
    pub permits: Option<fn(Change) -> bool>,
}

/// A step of a repair, with the [kind](Elem::kind) of its token.
/// See [`Runner::repairs`](crate::Runner::repairs).
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Change {
    /// Making a token up.
    Insert(usize),
    /// Skipping a token.
    Delete(usize),
}

impl<'r, 's, P, E: Elem> Job<'r, 's, P, E> {
    #[inline(always)]
    pub fn new(parser: &'r P, input: Input<'s, 'r, E>) -> Self {
        // A box of nothing allocates nothing.
        let state: &mut () = Box::leak(Box::new(()));
        let nesting_limit = DEFAULT_NESTING_LIMIT;
        Job {
            parser,
            input,
            state,
            nesting_limit,
            stack_budget: stack::DEFAULT_BUDGET,
            stack_reserve: 0,
            memoises: false,
            error_limit: None,
            permits: None,
        }
    }

    pub fn with_state<S: State>(self, state: &'r mut S) -> Job<'r, 's, P, E, S> {
        let Job {
            parser,
            input,
            nesting_limit,
            stack_budget,
            stack_reserve,
            memoises,
            error_limit,
            permits,
            ..
        } = self;
        Job {
            parser,
            input,
            state,
            nesting_limit,
            stack_budget,
            stack_reserve,
            memoises,
            error_limit,
            permits,
        }
    }
}

impl<'s, P, E: Elem, S: State> Job<'_, 's, P, E, S> {
    /// The same job on other input.
    pub fn over<'t>(&'t mut self, input: Input<'s, 't, E>) -> Job<'t, 's, P, E, S> {
        Job {
            parser: self.parser,
            input,
            state: self.state,
            nesting_limit: self.nesting_limit,
            stack_budget: self.stack_budget,
            stack_reserve: self.stack_reserve,
            memoises: self.memoises,
            error_limit: self.error_limit,
            permits: self.permits,
        }
    }

    /// The fast run over the whole input, if it succeeds. If not, it leaves the state as it was.
    pub fn run_if_valid<O>(&mut self) -> Option<Parsed<O>>
    where
        P: Parser<'s, E, O, S>,
    {
        let (parser, input) = (self.parser, self.input);
        let mut cx = Cursor::new(too_large(input).is_none().then_some(input)?, self);
        let start = cx.mark();
        match parser.run::<false, false>(&mut cx) {
            Ok(value) if cx.is_done(true) => {
                Some(Parsed { value: Some(value), errors: cx.emitted })
            }
            _ => {
                cx.restart(&start);
                None
            }
        }
    }

    /// Does `work` with the stack that it takes to drop a value of the whole input, however deep.
    /// A failed parse drops what it has built, and its caller cannot do that in a loop.
    #[inline(always)]
    pub fn with_room_to_drop<T>(&mut self, work: impl FnOnce(&mut Self) -> T) -> T {
        let tokens: usize = self.input.limit().saturating_sub(self.input.start);
        if tokens <= stack::SHALLOW_TOKENS {
            return work(self);
        }
        self.stack_reserve = stack::room_to_drop(tokens);
        stack::with_room(self.stack_reserve, || work(self))
    }

    /// The fast run, and the careful one if it fails. Also gives the position reached.
    #[inline]
    pub fn run<O>(&mut self, input: Input<'s, '_, E>, whole: bool) -> (Parsed<O>, usize)
    where
        P: Parser<'s, E, O, S>,
    {
        if let Some(error) = too_large(input) {
            return (Parsed { value: None, errors: vec![error] }, input.start);
        }
        let parser: &P = self.parser;
        let mut cx = Cursor::new(input, self);
        let start = cx.mark();
        match parser.run::<false, false>(&mut cx) {
            Ok(value) if cx.is_done(whole) => {
                // Tested here, a parse without books saves the call that would drop them.
                if let Some(books) = cx.books.take() {
                    drop(books);
                }
                (Parsed { value: Some(value), errors: cx.emitted }, cx.position)
            }
            _ => {
                let (mut errors, position) = cx.explain(parser, &start, whole);
                drop(cx);
                self.mark_if_cut_off(parser, input, errors.last_mut(), position);
                (Parsed { value: None, errors }, position)
            }
        }
    }
}

impl<E: Elem, S: State> Cursor<'_, '_, E, S> {
    /// Whether a parser that succeeded here has done all that was asked.
    #[inline]
    pub(crate) fn is_done(&self, whole: bool) -> bool {
        if whole { self.input.is_end(self.position) } else { !self.is_halted() }
    }
}

#[inline]
pub(crate) fn too_large<E: Elem>(input: Input<'_, '_, E>) -> Option<Error> {
    let size = input.source.bytes().len().max(input.elements.len());
    (size > MAX_SOURCE_LEN).then(|| Cause::TooLarge.into())
}
