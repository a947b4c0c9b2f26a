//! Error recovery for any grammar.
//!
//! Recovery repairs the tokens and then lets the typed parser run on them, so rules need no
//! code for it. There are two searches. The first drives a [`machine`] compiled from the
//! grammar's description, which can resume from any token and so tries thousands of repairs
//! cheaply. What the description cannot show (`bind`, a refused value, state) falls to the
//! second, [`retry`], which runs the typed parser on each candidate and so can try only a few.

mod closing;
mod diagnose;
mod edits;
mod indentation;
mod ledger;
mod lower;
mod machine;
mod program;
mod retry;
mod scan;
mod search;
mod splice;
mod symbols;

use ledger::Ledger;
use program::Program;
use scan::Scan;
use splice::Stream;
use symbols::Prices;

use crate::run::with_stack;
use crate::{Cause, Change, Elem, Error, Parsed, Parser, Runner, Span, State, Tokens};

/// After how many errors recovery stops, unless [`Runner::error_limit`] says.
pub const DEFAULT_ERROR_LIMIT: usize = 100;

/// An input as recovery leaves it.
#[cfg_attr(not(feature = "tree"), expect(dead_code))]
pub(crate) struct Repaired<'s, E: Elem> {
    /// With made-up tokens and without skipped ones. They parse, unless recovery gave up.
    pub tokens: Tokens<'s, E>,
    /// The kind, unless it is invalid text, and the span of each token that was skipped, in order.
    pub skipped: Vec<(Option<usize>, Span)>,
    pub errors: Vec<Error>,
}

impl<'s, P, E: Elem, S: State> Runner<'_, 's, P, E, S> {
    /// Sets after how many errors recovery skips the rest of the input, and says so.
    pub fn error_limit(self, limit: usize) -> Self {
        Runner { error_limit: Some(limit.max(1)), ..self }
    }

    /// Lets recovery make only the changes that `permits` agrees to. To replace a token is to
    /// delete one and insert another. Where no permitted repair helps, there is no value.
    pub fn repairs(self, permits: fn(Change) -> bool) -> Self {
        Runner { permits: Some(permits), ..self }
    }

    /// Parses the whole input, repairing each mistake, and gives a value and all the errors.
    ///
    /// Each error carries its [repair](Error::repair). Valid input is parsed just as by
    /// [`parse`](Runner::parse). There is no value only past the nesting limit, for a faulty
    /// grammar, or where no repair is found within the budget.
    ///
    /// ```
    /// use tandem_parser::prelude::*;
    ///
    /// let list = one_of("abc").sep_by(',').between('[', ']');
    /// let parsed = list.recover("[a,b,,c,a,b");
    /// assert_eq!(parsed.value, Some(vec!['a', 'b', 'c', 'a', 'b']));
    /// assert_eq!(parsed.errors.len(), 2);
    /// assert_eq!(parsed.errors[1].repair()[0].text, "]");
    /// ```
    #[inline]
    pub fn recover<O>(mut self) -> Parsed<O>
    where
        P: Parser<'s, E, O, S>,
    {
        match self.run(self.input, true) {
            (failed @ Parsed { value: None, .. }, position) if is_repairable(&failed.errors) => {
                let (repaired, value) = self.mend(failed.errors, position);
                Parsed { value, errors: repaired.errors }
            }
            (parsed, _) => parsed,
        }
    }

    /// Repairs the input for a tool, and leaves the state as it was.
    pub(crate) fn repair<O>(&mut self) -> Repaired<'s, E>
    where
        P: Parser<'s, E, O, S>,
    {
        let checkpoint = self.state.checkpoint();
        let repaired = match self.run(self.input, true) {
            (Parsed { value: None, errors }, position) if is_repairable(&errors) => {
                self.mend(errors, position).0
            }
            (Parsed { errors, .. }, _) => {
                Repaired { tokens: splice::buffer(self.input), skipped: Vec::new(), errors }
            }
        };
        self.state.rollback(&checkpoint);
        repaired
    }

    /// Goes on from a run that failed at `position` with the last of `errors`.
    #[cold]
    #[inline(never)]
    fn mend<O>(&mut self, mut errors: Vec<Error>, position: usize) -> (Repaired<'s, E>, Option<O>)
    where
        P: Parser<'s, E, O, S>,
    {
        let program = Program::of(self.parser);
        let prices = Prices::new(&program.symbols, self.permits);
        let mut ledger = Ledger::new(self.error_limit.unwrap_or(DEFAULT_ERROR_LIMIT));
        let mut tokens = splice::buffer(self.input);
        if !program.is_opaque {
            let stream = Stream::new(&tokens, &program.symbols);
            let offset = self.input.span_at(position).start();
            let scan = Scan::new(&program, &prices, &stream, self.nesting_limit);
            let splices =
                with_stack(|| scan.repair_all(&tokens, &mut ledger, errors.pop(), offset));
            tokens =
                splice::apply(&tokens, &splices, &program.symbols, usize::MAX, &mut ledger.skipped);
        }
        let parsed = self.retry(&mut tokens, &program, &prices, &mut ledger);
        let (errors, skipped) = ledger.close(parsed.errors, &tokens, &program.symbols);
        (Repaired { tokens, skipped, errors }, parsed.value)
    }
}

/// Whether the failure that ends `errors` lies in the input, within the limits.
fn is_repairable(errors: &[Error]) -> bool {
    errors.last().is_some_and(|error| {
        matches!(
            error.cause(),
            Cause::Unexpected | Cause::Invalid(_) | Cause::Custom(_) | Cause::NonAssociative
        )
    })
}
