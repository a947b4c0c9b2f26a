//! Error recovery for any grammar.
//!
//! Recovery repairs the tokens and then lets the typed parser run on them, so rules need no code
//! for it. The [`mender`] goes from failure to failure. For each, the [`search`] gathers
//! [`proposals`], lets them [`race`] on the [machine](crate::machine), orders them by the
//! [`ranking`] and has the parser confirm the best. All [`reading`] stays near the failure.

mod abridge;
mod edits;
mod leaps;
mod ledger;
mod mender;
mod proposals;
mod race;
mod ranking;
mod reading;
mod search;
mod shortcuts;

use crate::base::error::{Cause, Error};
use crate::base::input::{Elem, Input, Tokens};
use crate::base::span::Span;
use crate::engine::job::{Job, too_large};
use crate::engine::parsed::Parsed;
use crate::engine::stack::with_stack;
use crate::engine::state::State;
use crate::engine::traits::Parser;
pub(crate) use abridge::abridged;
use ledger::Ledger;
use mender::{Mender, Outcome};
use ranking::prices::Prices;
use reading::reader::Reader;
use reading::store::{self, buffer};
pub(crate) use reading::subject::{Ending, Stop};
use reading::typed::{Typed, run_fast};
#[cfg(feature = "tree")]
pub(crate) use reading::{trail::Trail, typed::stop_of};
#[cfg(feature = "tree")]
pub(crate) use shortcuts::QuickRun;
pub(crate) use shortcuts::Shortcuts;

/// After how many errors recovery stops, unless [`Runner::error_limit`] says.
///
/// [`Runner::error_limit`]: crate::Runner::error_limit
pub const DEFAULT_ERROR_LIMIT: usize = 100;

/// An input as recovery leaves it.
#[cfg_attr(not(feature = "tree"), expect(dead_code))]
pub(crate) struct Repaired<'s, E: Elem> {
    /// With made-up tokens and without skipped ones. They parse, unless recovery gave up.
    pub tokens: Tokens<'s, E>,
    /// The kind, unless it is no token, and the span of all that was skipped, in order.
    pub skipped: Vec<(Option<usize>, Span)>,
    pub errors: Vec<Error>,
}

/// Parses the whole input, repairing each mistake.
#[inline]
pub(crate) fn recover<'s, P, E: Elem, O, S: State>(job: &mut Job<'_, 's, P, E, S>) -> Parsed<O>
where
    P: Parser<'s, E, O, S>,
{
    first_run(job).unwrap_or_else(|stop| {
        let (repaired, value) = mend(job, stop, usize::MAX, &mut Shortcuts::none());
        Parsed { value, errors: repaired.errors }
    })
}

/// Repairs the failures before the offset `horizon` for a tool, and leaves the state as it was.
/// `stop` is that of the fast run, if the tool has made one.
pub(crate) fn repair<'s, P, E: Elem, O, S: State>(
    job: &mut Job<'_, 's, P, E, S>,
    stop: Option<Stop>,
    horizon: usize,
    shortcuts: &mut Shortcuts<'_, 's, P, E, S>,
) -> Repaired<'s, E>
where
    P: Parser<'s, E, O, S>,
{
    let (checkpoint, input) = (job.state.checkpoint(), job.input);
    let stop: Option<Stop> = stop.or_else(|| shortcuts.run.map(|run| run(job, input).0));
    let repaired =
        match stop.filter(|it| it.ending == Ending::Failed).map_or_else(|| first_run(job), Err) {
            Ok(Parsed { errors, .. }) => {
                Repaired { tokens: buffer(input), skipped: Vec::new(), errors }
            }
            Err(stop) => mend(job, stop, horizon, shortcuts).0,
        };
    job.state.rollback(&checkpoint);
    repaired
}

/// What the parser makes of the input, unless it fails in a way that a repair could mend.
#[inline]
fn first_run<'s, P, E: Elem, O, S: State>(job: &mut Job<'_, 's, P, E, S>) -> Result<Parsed<O>, Stop>
where
    P: Parser<'s, E, O, S>,
{
    if let Some(error) = too_large(job.input) {
        return Ok(Parsed { value: None, errors: vec![error] });
    }
    match run_fast(job, job.input) {
        (parsed, Stop { ending: Ending::Parsed, .. }) => Ok(parsed),
        (_, Stop { ending: Ending::Fatal, .. }) => Ok(explained(job, job.input)),
        (_, stop) => Err(stop),
    }
}

#[cold]
#[inline(never)]
fn explained<'s, P, E: Elem, O, S: State>(
    job: &mut Job<'_, 's, P, E, S>,
    input: Input<'s, '_, E>,
) -> Parsed<O>
where
    P: Parser<'s, E, O, S>,
{
    job.run(input, true).0
}

/// The input with a span for each token, which text and slices get in `copy`, and the index there
/// of the token at `position`.
fn spanned<'s, 't, E: Elem>(
    input: Input<'s, 't, E>,
    copy: &'t mut Option<Tokens<'s, E>>,
    position: usize,
) -> (Input<'s, 't, E>, usize) {
    if !input.spans.is_empty() {
        return (input, position - input.start);
    }
    let (offset, tokens) = (input.span(position, position).start(), copy.insert(buffer(input)));
    (Input::from(&*tokens), tokens.spans().partition_point(|it| it.start() < offset))
}

#[cold]
#[inline(never)]
fn mend<'s, P, E: Elem, O, S: State>(
    job: &mut Job<'_, 's, P, E, S>,
    stop: Stop,
    horizon: usize,
    shortcuts: &mut Shortcuts<'_, 's, P, E, S>,
) -> (Repaired<'s, E>, Option<O>)
where
    P: Parser<'s, E, O, S>,
{
    let (program, mut copy) = (shortcuts.prepare(job.parser, job.input.spans), None);
    let (input, index) = spanned(job.input, &mut copy, stop.position);
    let is_cut_off: bool = job.stops_inside_token(job.parser, job.input, stop.position);
    let prices = Prices::new(&program.symbols, job.permits);
    let ledger = Ledger::new(job.error_limit.unwrap_or(DEFAULT_ERROR_LIMIT));
    let mut typed = Typed::new(job, input, &program, Typed::run);
    typed.quick_run = shortcuts.run;
    let stream = store::stream(input, &program, input.spans.len());
    let reader = Reader::new(stream, &mut typed, stop, shortcuts.trail.as_deref_mut());
    let mut mender = Mender::new(reader, prices, ledger, input.can_lex_again());
    let outcome: Outcome = with_stack(|| mender.mend(index, horizon));
    let (mut errors, skipped) = mender.close();

    let has_parsed: bool = typed.has_parsed;
    let (tokens, mut parsed) = typed.into_finished();
    if let Some(first) = errors.first_mut().filter(|it| is_cut_off && it.found().is_some()) {
        first.0.is_cut_off = true;
    }
    if !has_parsed && outcome == Outcome::Finished {
        parsed = explained(job, Input::from(&tokens));
    }
    // The notice that the rest was skipped comes last.
    let notice = errors.pop_if(|it| matches!(it.cause(), Cause::TooManyErrors(_)));
    errors.append(&mut parsed.errors);
    errors.sort_by_key(|error| error.span().start());
    errors.extend(notice);
    (Repaired { tokens, skipped, errors }, parsed.value)
}
