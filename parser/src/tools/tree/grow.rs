//! Running a parser for its tree.

use std::sync::Arc;

use super::kinds::Kinds;
use super::place::Store;
use super::reuse::{Damage, Pieces};
use super::weave::{Loom, Skipped, Waiting};
use super::{SyntaxTree, repairs};
use crate::base::error::{Cause, Error};
use crate::base::input::{Elem, Input, Tokens};
use crate::base::span::Span;
use crate::engine::cursor::Cursor;
use crate::engine::job::{Job, too_large};
use crate::engine::record::{Log, Recording};
use crate::engine::state::State;
use crate::engine::traits::Parser;
use crate::recovery::{Repaired, repair};
use crate::tools::reading;

/// What a tree has to do with others.
#[derive(Clone, Copy)]
pub(crate) enum Lineage<'a> {
    Alone,
    /// Later trees may reuse its pieces.
    First,
    /// It may also reuse those of an earlier tree, which the same parser gave.
    After(&'a SyntaxTree, Damage),
}

/// The tree of the job's input, and how many of its tokens were not parsed again.
pub(crate) fn grow<'s, P, E: Elem, O, S: State>(
    job: &mut Job<'_, 's, P, E, S>,
    lineage: Lineage<'_>,
) -> (SyntaxTree, usize)
where
    P: Parser<'s, E, O, S>,
{
    let input = job.input;
    if let Some(error) = too_large(input) {
        let empty: Input<'_, '_, char> = "".into();
        return Plan::new(Lineage::Alone).unparsed(empty).with(vec![error]);
    }
    let mut plan = Plan::new(lineage);
    if let Some((grown, errors)) = plan.parse(job, input) {
        return grown.with(errors);
    }
    let reread: Option<Tokens<'s, E>> = reading::reread(job, true);
    let read: Input<'s, '_, E> = reread.as_ref().map_or(input, Input::from);
    if reread.is_some() {
        plan.compare(input, read);
        if let Some((grown, errors)) = plan.parse(job, read) {
            return grown.with(errors);
        }
    }
    let Repaired { tokens, skipped, errors } = repair(&mut job.over(read));
    let repaired = Input::from(&tokens);
    plan.compare(input, repaired);
    plan.skipped = &skipped;
    match plan.parse(job, repaired) {
        Some((grown, _)) => grown.with(errors),
        None => plan.unparsed(repaired).with(errors),
    }
}

struct Plan<'a> {
    lineage: Lineage<'a>,
    skipped: &'a [Skipped],
    repaired: Vec<Span>,
    /// Where the tree starts in the source, whatever recovery has made of the input.
    start: Option<usize>,
}

struct Grown {
    store: Store,
    reused: usize,
}

impl<'a> Plan<'a> {
    fn new(lineage: Lineage<'a>) -> Plan<'a> {
        Plan { lineage, skipped: &[], repaired: Vec::new(), start: None }
    }

    /// Notes where the tokens that are to be parsed are not those that were `lexed`.
    fn compare<E: Elem>(&mut self, lexed: Input<'_, '_, E>, parsed: Input<'_, '_, E>) {
        if !matches!(self.lineage, Lineage::Alone) {
            self.repaired = repairs::places(lexed, parsed);
        }
    }

    /// The tree and what the actions report, if `input` parses. It leaves the state as it was.
    fn parse<'s, P, E: Elem, O, S: State>(
        &mut self,
        job: &mut Job<'_, 's, P, E, S>,
        input: Input<'s, '_, E>,
    ) -> Option<(Grown, Vec<Error>)>
    where
        P: Parser<'s, E, O, S>,
    {
        // A run within half the limit shows that its pieces fit that much deeper, with no counting.
        let mut headroom =
            (!matches!(self.lineage, Lineage::Alone)).then_some(job.nesting_limit / 2);
        let mut stores_runs = true;
        loop {
            let mut recording = self.recording(input, headroom, stores_runs);
            match record(job, input, &mut recording) {
                Ok(errors) => {
                    let mut loom = recording.keeper.loom;
                    let root = loom.root(input, Some(&recording.log));
                    if !loom.is_tangled {
                        return Some((Grown::new(root, loom), errors));
                    }
                    stores_runs = false;
                }
                Err(Some(Cause::TooDeep(_))) if headroom > Some(0) => headroom = Some(0),
                Err(_) => return None,
            }
        }
    }

    fn unparsed<E: Elem>(&mut self, input: Input<'_, '_, E>) -> Grown {
        let mut loom = self.loom(input);
        Grown::new(loom.root(input, None), loom)
    }

    fn loom<E: Elem>(&mut self, input: Input<'_, '_, E>) -> Loom {
        let kinds: Arc<Kinds> = match self.lineage {
            Lineage::After(earlier, _) => earlier.store.kinds.clone(),
            Lineage::Alone | Lineage::First => Arc::new(Kinds::new()),
        };
        let start = *self.start.get_or_insert(super::weave::offset_before(input, input.start));
        Loom::new(input, start, self.skipped, kinds)
    }

    fn recording<E: Elem>(
        &mut self,
        input: Input<'_, '_, E>,
        headroom: Option<usize>,
        stores_runs: bool,
    ) -> Recording<Pieces> {
        let earlier = match self.lineage {
            Lineage::After(earlier, damage) => Some((earlier.store.root.clone(), damage)),
            Lineage::Alone | Lineage::First => None,
        };
        Recording {
            log: Log::new(),
            stores_runs,
            reuses: earlier.is_some(),
            headroom,
            keeper: Pieces::new(self.loom(input), earlier, self.repaired.clone()),
        }
    }
}

/// What the actions report; or that the input does not parse, with the cause if that is fatal.
fn record<'s, P, E: Elem, O, S: State>(
    job: &mut Job<'_, 's, P, E, S>,
    input: Input<'s, '_, E>,
    recording: &mut Recording<Pieces>,
) -> Result<Vec<Error>, Option<Cause>>
where
    P: Parser<'s, E, O, S>,
{
    let (parser, limit) = (job.parser, job.nesting_limit);
    job.nesting_limit -= recording.headroom.unwrap_or(0);
    let mut cx = Cursor::new(input, job);
    let start = cx.mark();
    cx.recording = Some(recording);
    let outcome = match parser.skip::<true>(&mut cx) {
        Ok(()) if cx.is_done(true) => Ok(std::mem::take(&mut cx.emitted)),
        _ => Err(cx.fatal.as_ref().map(|fatal| fatal.cause().clone())),
    };
    cx.restart(&start);
    drop(cx);
    job.nesting_limit = limit;
    outcome
}

impl Grown {
    fn new(Waiting { piece, start, reused }: Waiting, loom: Loom) -> Grown {
        Grown { store: Store { root: piece, kinds: loom.kinds, start }, reused }
    }

    fn with(self, errors: Vec<Error>) -> (SyntaxTree, usize) {
        (SyntaxTree { store: Arc::new(self.store), errors }, self.reused)
    }
}
