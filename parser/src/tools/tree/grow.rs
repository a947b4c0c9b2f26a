//! Running a parser for its tree.

use std::sync::Arc;

use super::kinds::Kinds;
use super::place::Store;
use super::reuse::{Damage, Pieces};
use super::weave::{Loom, Skipped, Waiting};
use super::{SyntaxTree, repairs};
use crate::base::error::Error;
use crate::base::input::{Elem, Input, Tokens};
use crate::base::span::Span;
use crate::engine::cursor::Cursor;
use crate::engine::job::{Job, too_large};
use crate::engine::record::{Log, Recording};
use crate::engine::state::State;
use crate::engine::traits::Parser;
use crate::recovery::{Ending, QuickRun, Repaired, Shortcuts, Stop, Trail, repair, stop_of};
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

/// The tree of the job's input, and how many of its tokens were not parsed again. `trail` is
/// what recovery has left of the earlier tree, if there is one.
pub(crate) fn grow<'s, P, E: Elem, O, S: State>(
    job: &mut Job<'_, 's, P, E, S>,
    lineage: Lineage<'_>,
    trail: &mut Trail,
) -> (SyntaxTree, usize)
where
    P: Parser<'s, E, O, S>,
{
    let input = job.input;
    if let Some(error) = too_large(input) {
        let empty: Input<'_, '_, char> = "".into();
        return Plan::new(Lineage::Alone).unparsed(empty).with(vec![error]);
    }
    match lineage {
        Lineage::After(_, damage) => trail.forget_from(damage.span.start()),
        Lineage::Alone | Lineage::First => *trail = Trail::default(),
    }
    let mut plan = Plan::new(lineage);
    let mut stop: Stop = match plan.parse(job, input) {
        Ok((grown, errors)) => return grown.with(errors),
        Err(stop) => stop,
    };
    let reread: Option<Tokens<'s, E>> = reading::reread(job, true);
    let read: Input<'s, '_, E> = reread.as_ref().map_or(input, Input::from);
    if reread.is_some() {
        plan.compare(input, read);
        stop = match plan.parse(job, read) {
            Ok((grown, errors)) => return grown.with(errors),
            Err(stop) => stop,
        };
    }
    let trail: Option<&mut Trail> = reread.is_none().then_some(trail);
    let Repaired { tokens, skipped, errors } = with_shortcuts(input, lineage, trail, |shortcuts| {
        repair(&mut job.over(read), Some(stop), usize::MAX, shortcuts)
    });
    let repaired = Input::from(&tokens);
    plan.compare(input, repaired);
    plan.skipped = &skipped;
    match plan.parse(job, repaired) {
        Ok((grown, _)) => grown.with(errors),
        Err(_) => plan.unparsed(repaired).with(errors),
    }
}

/// Gives `work` what an earlier tree can spare it on any variation of the tokens that were `lexed`.
pub(crate) fn with_shortcuts<'s, P, E: Elem, O, S: State, T>(
    lexed: Input<'s, '_, E>,
    lineage: Lineage<'_>,
    trail: Option<&mut Trail>,
    work: impl FnOnce(&mut Shortcuts<'_, 's, P, E, S>) -> T,
) -> T
where
    P: Parser<'s, E, O, S>,
{
    let run: QuickRun<'_, 's, P, E, S> = &|job, input| {
        let mut plan = Plan::new(lineage);
        plan.compare(lexed, input);
        let (_, stop, errors) = plan.run(job, input, Runs::Reused);
        (stop, errors)
    };
    work(&mut match lineage {
        Lineage::After(..) => Shortcuts { run: Some(run), trail },
        Lineage::Alone | Lineage::First => Shortcuts::none(),
    })
}

/// What becomes of the runs of turns in one parse.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Runs {
    Stored,
    /// Earlier ones are stepped over, and no tree is wanted.
    Reused,
    /// The tree is one piece.
    Ignored,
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
    ) -> Result<(Grown, Vec<Error>), Stop>
    where
        P: Parser<'s, E, O, S>,
    {
        let mut runs = Runs::Stored;
        loop {
            let (recording, stop, errors) = self.run(job, input, runs);
            if stop.ending != Ending::Parsed {
                return Err(stop);
            }
            let mut loom = recording.keeper.loom;
            let root = loom.root(input, Some(&recording.log));
            if !loom.is_tangled {
                return Ok((Grown::new(root, loom), errors));
            }
            runs = Runs::Ignored;
        }
    }

    fn run<'s, P, E: Elem, O, S: State>(
        &mut self,
        job: &mut Job<'_, 's, P, E, S>,
        input: Input<'s, '_, E>,
        runs: Runs,
    ) -> (Recording<Pieces>, Stop, Vec<Error>)
    where
        P: Parser<'s, E, O, S>,
    {
        // A run within half the limit shows that its pieces fit that much deeper, with no counting.
        let mut headroom =
            (!matches!(self.lineage, Lineage::Alone)).then_some(job.nesting_limit / 2);
        loop {
            let mut recording = self.recording(input, headroom, runs);
            let (stop, errors) = record(job, input, &mut recording);
            if stop.ending != Ending::Fatal || headroom <= Some(0) {
                return (recording, stop, errors);
            }
            headroom = Some(0);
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
        runs: Runs,
    ) -> Recording<Pieces> {
        let earlier = match self.lineage {
            Lineage::After(earlier, damage) => Some((earlier.store.root.clone(), damage)),
            Lineage::Alone | Lineage::First => None,
        };
        Recording {
            log: Log::new(),
            stores_runs: runs != Runs::Ignored,
            reuses: earlier.is_some(),
            headroom,
            keeper: Pieces::new(
                self.loom(input),
                earlier,
                self.repaired.clone(),
                runs == Runs::Stored,
            ),
        }
    }
}

/// Where the run stops, and what its actions report.
fn record<'s, P, E: Elem, O, S: State>(
    job: &mut Job<'_, 's, P, E, S>,
    input: Input<'s, '_, E>,
    recording: &mut Recording<Pieces>,
) -> (Stop, Vec<Error>)
where
    P: Parser<'s, E, O, S>,
{
    let (parser, limit) = (job.parser, job.nesting_limit);
    job.nesting_limit -= recording.headroom.unwrap_or(0);
    let mut cx = Cursor::new(input, job);
    let start = cx.mark();
    cx.recording = Some(recording);
    let is_parsed: bool = parser.skip::<true>(&mut cx).is_ok() && cx.is_done(true);
    let outcome: (Stop, Vec<Error>) = (stop_of(&cx, is_parsed), std::mem::take(&mut cx.emitted));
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
