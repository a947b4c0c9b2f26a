//! Running a job on the tokens as its grammar reads them.

use crate::base::input::{Elem, Input, Tokens};
use crate::engine::job::Job;
use crate::engine::parsed::Parsed;
use crate::engine::state::State;
use crate::engine::traits::Parser;
use crate::machine::contextual;
use crate::machine::program::Program;
use crate::recovery::DEFAULT_ERROR_LIMIT;

/// The tokens as the grammar reads them, up to the first mistake or past them all, if they differ.
pub(crate) fn reread<'s, P: Parser<'s, E, O, S>, E: Elem, O, S: State>(
    job: &Job<'_, 's, P, E, S>,
    is_past_mistakes: bool,
) -> Option<Tokens<'s, E>> {
    /// This pass may stumble several times over what recovery takes for one mistake.
    const STUMBLES: usize = 4;
    if const { !E::HAS_CONTEXTUAL } {
        return None;
    }
    let errors: usize =
        if is_past_mistakes { job.error_limit.unwrap_or(DEFAULT_ERROR_LIMIT) } else { 0 };
    contextual::reread(&Program::of(job.parser), job.input, errors.saturating_mul(STUMBLES))
}

/// What `parse` makes of them. Where the lexer guessed right, that is the one fast run.
#[inline(always)]
pub(crate) fn typed<'s, P: Parser<'s, E, O, S>, E: Elem, O, S: State>(
    job: &mut Job<'_, 's, P, E, S>,
    is_past_mistakes: bool,
    parse: impl FnOnce(&mut Job<'_, 's, P, E, S>) -> Parsed<O>,
) -> Parsed<O> {
    if const { !E::HAS_CONTEXTUAL } {
        return parse(job);
    }
    job.run_if_valid().unwrap_or_else(|| over(reread(job, is_past_mistakes), job, parse))
}

/// What a tool makes of them.
pub(crate) fn untyped<'s, P: Parser<'s, E, O, S>, E: Elem, O, S: State, T>(
    job: &mut Job<'_, 's, P, E, S>,
    tool: impl FnOnce(&mut Job<'_, 's, P, E, S>) -> T,
) -> T {
    over(reread(job, true), job, tool)
}

fn over<'s, P, E: Elem, S: State, T>(
    tokens: Option<Tokens<'s, E>>,
    job: &mut Job<'_, 's, P, E, S>,
    work: impl FnOnce(&mut Job<'_, 's, P, E, S>) -> T,
) -> T {
    let input: Input<'s, '_, E> = tokens.as_ref().map_or(job.input, Input::from);
    work(&mut job.over(input))
}
