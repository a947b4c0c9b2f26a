//! Error recovery for any grammar.
//!
//! Recovery repairs the tokens and then lets the typed parser run on them, so rules need no
//! code for it. There are two searches. The first drives a [machine](crate::machine) compiled from the
//! grammar's description, which can resume from any token and so tries thousands of repairs
//! cheaply. What the description cannot show (`bind`, a refused value, state) falls to the
//! second, [`retry`], which runs the typed parser on each candidate and so can try only a few.

mod closing;
mod diagnose;
mod edits;
mod indentation;
mod ledger;
mod retry;
mod scan;
mod search;
mod splice;

use crate::base::error::{Cause, Error};
use crate::base::input::{Elem, Tokens};
use crate::base::span::Span;
use crate::engine::job::Job;
use crate::engine::parsed::Parsed;
use crate::engine::stack::with_stack;
use crate::engine::state::State;
use crate::engine::traits::Parser;
use crate::machine::program::Program;
use crate::machine::symbols::Prices;
use ledger::Ledger;
use scan::Scan;
use splice::Stream;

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

#[inline]
pub(crate) fn recover<'s, P, E: Elem, O, S: State>(job: &mut Job<'_, 's, P, E, S>) -> Parsed<O>
where
    P: Parser<'s, E, O, S>,
{
    match job.run(job.input, true) {
        (failed @ Parsed { value: None, .. }, position) if is_repairable(&failed.errors) => {
            let (repaired, value) = mend(job, failed.errors, position);
            Parsed { value, errors: repaired.errors }
        }
        (parsed, _) => parsed,
    }
}

/// Repairs the input for a tool, and leaves the state as it was.
pub(crate) fn repair<'s, P, E: Elem, O, S: State>(job: &mut Job<'_, 's, P, E, S>) -> Repaired<'s, E>
where
    P: Parser<'s, E, O, S>,
{
    let checkpoint = job.state.checkpoint();
    let repaired = match job.run(job.input, true) {
        (Parsed { value: None, errors }, position) if is_repairable(&errors) => {
            mend(job, errors, position).0
        }
        (Parsed { errors, .. }, _) => {
            Repaired { tokens: splice::buffer(job.input), skipped: Vec::new(), errors }
        }
    };
    job.state.rollback(&checkpoint);
    repaired
}

/// Goes on from a run that failed at `position` with the last of `errors`.
#[cold]
#[inline(never)]
fn mend<'s, P, E: Elem, O, S: State>(
    job: &mut Job<'_, 's, P, E, S>,
    mut errors: Vec<Error>,
    position: usize,
) -> (Repaired<'s, E>, Option<O>)
where
    P: Parser<'s, E, O, S>,
{
    let program = Program::of(job.parser);
    let prices = Prices::new(&program.symbols, job.permits);
    let mut ledger = Ledger::new(job.error_limit.unwrap_or(DEFAULT_ERROR_LIMIT));
    let mut tokens = splice::buffer(job.input);
    if !program.is_opaque {
        let stream = Stream::new(&tokens, &program.symbols);
        let offset = job.input.span_at(position).start();
        let scan = Scan::new(&program, &prices, &stream, job.nesting_limit);
        let splices = with_stack(|| scan.repair_all(&tokens, &mut ledger, errors.pop(), offset));
        tokens =
            splice::apply(&tokens, &splices, &program.symbols, usize::MAX, &mut ledger.skipped);
    }
    let parsed = retry::retry(job, &mut tokens, &program, &prices, &mut ledger);
    let (errors, skipped) = ledger.close(parsed.errors, &tokens, &program.symbols);
    (Repaired { tokens, skipped, errors }, parsed.value)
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
