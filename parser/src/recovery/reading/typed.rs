//! The one part of recovery that knows the types of the parser, its tokens and its state.

use std::borrow::Cow;
use std::hash::BuildHasher;
use std::ops::Range;

use rustc_hash::FxBuildHasher;

use super::store::{Store, buffer};
use super::stream::Item;
use super::subject::{Ending, Explanation, Lexed, Phrase, Refusal, Stop, Subject, Survey};
use super::track::SHORTEST_CUT;
use super::view::View;
use crate::base::error::{Edit, Error};
use crate::base::input::{Elem, Input, Tokens, unpark};
use crate::engine::careful::{Books, Furthest, Specimen, Trial};
use crate::engine::cursor::Cursor;
use crate::engine::job::Job;
use crate::engine::parsed::Parsed;
use crate::engine::state::State;
use crate::engine::traits::Parser;
use crate::machine::program::Program;
use crate::machine::symbols::Symbol;
use crate::recovery::shortcuts::QuickRun;

/// A failure makes a parser try all its alternatives, which may take exponential time. Up to this
/// many tokens, memoising against that costs little.
const LONGEST_MEMOISED: usize = 1_024;

/// The fast run on all of `input`. After a failure the state is as it was.
#[inline]
pub(crate) fn run_fast<'s, P, E: Elem, O, S: State>(
    job: &mut Job<'_, 's, P, E, S>,
    input: Input<'s, '_, E>,
) -> (Parsed<O>, Stop)
where
    P: Parser<'s, E, O, S>,
{
    let parser: &P = job.parser;
    let mut cx = Cursor::new(input, job);
    let start = cx.mark();
    let value: Option<O> = parser.run::<false, false>(&mut cx).ok().filter(|_| cx.is_done(true));
    let stop: Stop = stop_of(&cx, value.is_some());
    let errors: Vec<Error> = std::mem::take(&mut cx.emitted);
    if value.is_none() {
        cx.restart(&start);
    }
    (Parsed { value, errors }, stop)
}

#[inline]
pub(crate) fn stop_of<E: Elem, S: State>(cx: &Cursor<'_, '_, E, S>, is_parsed: bool) -> Stop {
    let refused = cx.rejection.as_ref().filter(|it| !is_parsed && it.end == cx.position);
    Stop {
        ending: match is_parsed {
            true => Ending::Parsed,
            false if cx.is_halted() => Ending::Fatal,
            false => Ending::Failed,
        },
        position: unpark(refused.map_or(cx.position, |it| it.start)).min(cx.input.limit()),
        has_used_state: cx.state_uses > 0,
    }
}

/// A way to make the fast run on all of a cursor's input.
type Pass<'s, P, E, S> = fn(&P, &mut Cursor<'s, '_, E, S>) -> Stop;

pub(crate) struct Typed<'j, 'r, 's, P, E: Elem, O, S: State> {
    job: &'j mut Job<'r, 's, P, E, S>,
    store: Store<'s, 'j, E>,
    pass: Pass<'s, P, E, S>,
    /// It takes the place of the fast run on a long view.
    pub quick_run: Option<QuickRun<'j, 's, P, E, S>>,
    /// Whether the last [`finish`](Subject::finish) parsed.
    pub has_parsed: bool,
    checkpoints: Vec<S::Checkpoint>,
    /// The tokens of the last [`finish`](Subject::finish), and what the parser made of them.
    finished: Option<(Tokens<'s, E>, Parsed<O>)>,
}

impl<'j, 'r, 's, P, E: Elem, O, S: State> Typed<'j, 'r, 's, P, E, O, S>
where
    P: Parser<'s, E, O, S>,
{
    /// `input` is the job's own, or a buffer of it: it has a span for each token.
    pub fn new(
        job: &'j mut Job<'r, 's, P, E, S>,
        input: Input<'s, 'j, E>,
        program: &'j Program,
        pass: Pass<'s, P, E, S>,
    ) -> Self {
        let store = Store::new(input, program, job.parser);
        Typed {
            job,
            store,
            pass,
            quick_run: None,
            has_parsed: false,
            checkpoints: Vec::new(),
            finished: None,
        }
    }

    pub fn into_finished(self) -> (Tokens<'s, E>, Parsed<O>) {
        let nothing = || Parsed { value: None, errors: Vec::new() };
        self.finished.unwrap_or_else(|| (buffer(self.job.input), nothing()))
    }

    /// Gives `run` a cursor on `view`, and keeps what it does to the state.
    fn with_cursor<T>(
        &mut self,
        view: &View<'_>,
        run: impl FnOnce(&P, &mut Cursor<'s, '_, E, S>) -> T,
    ) -> T {
        let (parser, tokens): (&P, Tokens<'s, E>) = (self.job.parser, self.store.tokens(view));
        let mut cx = Cursor::new(Input::from(&tokens), self.job);
        if view.stream.program.backtracks && view.len() <= LONGEST_MEMOISED {
            (cx.memoises_all, cx.is_guided) = (true, true);
        }
        run(parser, &mut cx)
    }

    fn try_out<T>(
        &mut self,
        view: &View<'_>,
        run: impl FnOnce(&P, &mut Cursor<'s, '_, E, S>) -> T,
    ) -> T {
        let checkpoint = self.job.state.checkpoint();
        let result: T = self.with_cursor(view, run);
        self.job.state.rollback(&checkpoint);
        result
    }

    /// The pass that builds no value.
    pub fn skip(parser: &P, cx: &mut Cursor<'s, '_, E, S>) -> Stop {
        let is_parsed: bool = parser.skip::<false>(cx).is_ok() && cx.is_done(true);
        stop_of(cx, is_parsed)
    }

    /// The pass that needs no code but that of a plain parse.
    #[inline(never)]
    pub fn run(parser: &P, cx: &mut Cursor<'s, '_, E, S>) -> Stop {
        let is_parsed: bool = parser.run::<false, false>(cx).is_ok() && cx.is_done(true);
        stop_of(cx, is_parsed)
    }
}

impl<'s, P, E: Elem, O, S: State> Subject for Typed<'_, '_, 's, P, E, O, S>
where
    P: Parser<'s, E, O, S>,
{
    fn stop(&mut self, view: &View<'_>) -> Stop {
        match self.quick_run.filter(|_| view.len() > LONGEST_MEMOISED) {
            Some(run) => run(self.job, Input::from(&self.store.tokens(view))).0,
            None => self.try_out(view, self.pass),
        }
    }

    fn advance(&mut self, view: Option<&View<'_>>) -> Option<Stop> {
        self.checkpoints.push(self.job.state.checkpoint());
        view.map(|view| self.with_cursor(view, self.pass))
    }

    fn retreat(&mut self) {
        if let Some(checkpoint) = self.checkpoints.pop() {
            self.job.state.rollback(&checkpoint);
        }
    }

    fn explain(&mut self, view: &View<'_>) -> Option<Explanation> {
        let pass: Pass<'s, P, E, S> = self.pass;
        self.try_out(view, |parser, cx| {
            let (start, length) = (cx.mark(), view.len());
            let Stop { ending, position, .. } = pass(parser, cx);
            if ending != Ending::Failed || view.is_cut_off && position == length {
                return None;
            }
            let stopped: usize = unpark(cx.position);
            let (mut errors, position) = cx.explain(parser, &start, true);
            let error: Error = errors.pop()?;
            let is_refusal: bool = error.found().is_none();
            let end: usize = if is_refusal { stopped.max(position + 1) } else { position + 1 };
            let refusal =
                |(place, reason): (Range<usize>, Cow<'static, str>)| Refusal { place, reason };
            Some(Explanation {
                error,
                place: position..end,
                is_refusal,
                has_seen_end: cx.books().reach >= length || end > length,
                refusals: cx.books().refusals.drain(..).map(refusal).collect(),
            })
        })
    }

    fn survey(&mut self, view: &View<'_>) -> Survey {
        let mut books = Books::for_failures_from(view.len());
        books.trial.insert(Trial::default()).frontier = Some(view.len());
        let (is_complete, trial, depth) = self.try_out(view, |parser, cx| {
            let is_complete: bool = cx.check(parser, &cx.mark(), true, books).is_ok();
            (is_complete, cx.books().trial.take().unwrap_or_default(), cx.books().last_noted_depth)
        });
        let symbols = &view.stream.program.symbols;
        let phrase = |specimen: &Specimen| -> Option<Phrase> {
            match specimen {
                Specimen::Kind(kind) => Some(Phrase::from_slice(&[*kind as Symbol])),
                Specimen::Keyword(kind, word) => {
                    symbols.keyword(*kind, word.as_bytes()).map(|it| Phrase::from_slice(&[it]))
                }
                Specimen::Text(bytes) => Some(bytes.iter().copied().map(Symbol::from).collect()),
                Specimen::Unknown => None,
            }
        };
        let mut phrases: Vec<Phrase> =
            trial.asks.iter().filter_map(|it| phrase(&it.specimen)).collect();
        // Code that looks at a token asks for none.
        if phrases.is_empty() && (trial.is_opaque || trial.has_looked) && !is_complete {
            phrases.extend(symbols.iter().map(|(symbol, _)| Phrase::from_slice(&[symbol])));
        }
        phrases.sort();
        phrases.dedup();
        Survey { is_complete, phrases, depth }
    }

    fn finished_items(&mut self, view: &View<'_>, is_exact: bool) -> (Vec<Range<usize>>, u64) {
        let mut books = Books::for_failures_from(view.len());
        (books.finished_items, books.spares_judged_items) = (Some(Vec::new()), is_exact);
        self.try_out(view, |parser, cx| {
            let is_complete: bool = cx.check(parser, &cx.mark(), true, books).is_ok();
            let books: &mut Books = cx.books();
            let Furthest { position, expected, .. } = &books.furthest;
            let standing = (is_complete, position.is_some(), expected, books.last_noted_depth);
            let standing: u64 = FxBuildHasher.hash_one(standing);
            (outermost(books.finished_items.take().unwrap_or_default()), standing)
        })
    }

    fn finish(&mut self, view: &View<'_>) -> Stop {
        self.finished = None;
        let tokens: Tokens<'s, E> = self.store.all_tokens(view);
        self.job.memoises |= view.stream.program.backtracks && view.len() <= LONGEST_MEMOISED;
        let (parsed, stop) = match self.quick_run {
            Some(run) => {
                let (stop, errors) = run(self.job, Input::from(&tokens));
                (Parsed { value: None, errors }, stop)
            }
            None => run_fast(self.job, Input::from(&tokens)),
        };
        self.has_parsed = stop.ending == Ending::Parsed;
        self.finished = Some((tokens, parsed));
        stop
    }

    fn keep(&mut self, view: &View<'_>) {
        self.finished = Some((self.store.tokens(view), Parsed { value: None, errors: Vec::new() }));
    }

    fn lex_again(&mut self, edits: &[Edit], until: usize, reach: usize) -> Option<Lexed> {
        self.store.lex_again(edits, until, reach)
    }

    fn forget_trials(&mut self) {
        self.store.forget_trials();
    }

    fn adopt(&mut self, lexed: &Lexed) {
        self.store.adopt(lexed);
    }

    fn invalid_error(&self, item: Item) -> Error {
        self.store.invalid_error(item)
    }
}

/// Those of the stretches that lie in no other and are worth cutting, in order.
fn outermost(mut stretches: Vec<Range<usize>>) -> Vec<Range<usize>> {
    stretches.retain(|it| it.len() >= SHORTEST_CUT);
    stretches.sort_by_key(|it| (it.start, std::cmp::Reverse(it.end)));
    stretches.dedup_by(|inner, outer| inner.start < outer.end);
    stretches
}
