//! From one failure to the next: repairing each, and saying what is wrong.

use super::ledger::{Ledger, Skipped};
use super::proposals::rewriting::Rewriting;
use super::proposals::scene::{Candidate, Scene, Sort};
use super::proposals::tokens::suspect_refusal;
use super::ranking::habits::Habits;
use super::ranking::prices::Prices;
use super::reading::reader::{Failure, Reader};
use super::reading::stream::{Item, Origin, Splice, Stream};
use super::reading::subject::{Ending, Refusal, Stop};
use super::search::{self, Repair};
use crate::base::error::{Cause, Edit, Error, Label, quote};
use crate::base::span::Span;
use crate::machine::symbols::{END, INVALID};

/// After this many errors, the habits are learnt anew only when the failures have moved on.
const ERRORS_WITH_OWN_HABITS: usize = 100;
/// How many repairs in a row may fail to get on before the rest is given up, and then everything.
const STALLS: usize = 3;

const LOST_LINE: &str = "a line that opens a block may be missing before this";

pub(super) struct Mender<'a> {
    reader: Reader<'a>,
    ledger: Ledger,
    prices: Prices<'a>,
    habits: Option<Habits<'a>>,
    /// None if the text cannot be lexed again.
    rewriting: Option<Rewriting>,
    /// The offsets of repairs that added or dropped an opener without text, and not its closer.
    unpaired: Vec<usize>,
    repairs: usize,
}

/// How mending ended.
#[derive(PartialEq, Eq)]
pub(super) enum Outcome {
    /// The last run parsed, or met a fatal error.
    Finished,
    /// A failure lies past the horizon, or else has no repair and has been reported.
    Stuck,
}

impl<'a> Mender<'a> {
    pub fn new(
        reader: Reader<'a>,
        prices: Prices<'a>,
        ledger: Ledger,
        can_lex_again: bool,
    ) -> Mender<'a> {
        let rewriting = (can_lex_again && !prices.is_restricted()).then(Rewriting::default);
        Mender { reader, ledger, prices, habits: None, rewriting, unpaired: Vec::new(), repairs: 0 }
    }

    /// Repairs the stream, whose fast run stopped at `index`, and parses it in earnest. What fails
    /// at the offset `horizon` or later, as the end of the input does, is left as it is.
    pub fn mend(&mut self, mut index: usize, horizon: usize) -> Outcome {
        // How many items lie after the last failure.
        let (mut left, mut stalls): (usize, usize) = (usize::MAX, 0);
        loop {
            let length: usize = self.reader.stream.len();
            let mut next: Option<Failure> =
                self.reader.failure_from(index, length).or_else(|| self.reader.failure_of_all());
            if next.is_none() {
                self.reader.finish();
                return Outcome::Finished;
            }
            while let Some(failure) = next {
                let stream: &Stream<'_> = &self.reader.stream;
                let offset: usize = stream.span(failure.index).start();
                if offset >= horizon || horizon < usize::MAX && failure.index == stream.len() {
                    self.reader.finish();
                    return Outcome::Stuck;
                }
                let rest: usize = stream.source.len().max(length).saturating_sub(offset);
                stalls = if rest < left { 0 } else { stalls + 1 };
                left = left.min(rest);
                let Some(from) = self.repair(&failure, stalls) else {
                    self.ledger.report(failure.error, None);
                    self.reader.finish();
                    return Outcome::Stuck;
                };
                next = self.reader.next_failure(from);
            }
            // An action may refuse a whole list that it passed without its finished items.
            match self.reader.finish() {
                Stop { ending: Ending::Failed, position, .. } => index = position,
                _ => return Outcome::Finished,
            }
        }
    }

    /// The errors with their edits, and what was skipped.
    pub fn close(self) -> (Vec<Error>, Vec<Skipped>) {
        self.ledger.close(&self.reader.stream)
    }

    /// Makes the likeliest repair, and gives the index up to which the stream is then right.
    fn repair(&mut self, failure: &Failure, stalls: usize) -> Option<usize> {
        let is_stale = |it: &mut Habits<'_>| {
            self.repairs < ERRORS_WITH_OWN_HABITS || !it.is_near(failure.index)
        };
        self.habits.take_if(is_stale);
        self.repairs += 1;
        let is_echo: bool = is_echo(&self.reader.stream, failure);
        let mut scene = Scene::new(&mut self.reader, &self.prices, failure, &mut self.habits);
        let Repair { mut candidate, is_advice } = match stalls {
            _ if stalls > 2 * STALLS => None,
            _ if stalls > STALLS || self.ledger.is_full() && !is_echo => search::ending(&mut scene),
            _ => search::likeliest(&mut scene, self.rewriting.as_ref()),
        }?;
        let mut error: Error = failure.error.clone();
        error.0.is_guess = !is_advice;
        if let Some(Refusal { place, reason }) =
            suspect_refusal(&scene).map(|at| &failure.refusals[at])
        {
            let span: Span =
                scene.reader.stream.span(place.start).join(scene.reader.stream.span(place.end - 1));
            error.0.labels.extend(
                (place.start < failure.index).then(|| Label { span, text: reason.clone() }),
            );
        }
        scene.reader.subject.forget_trials();
        if let (Sort::Text(edit, _), Some(rewriting)) = (&candidate.sort, &mut self.rewriting) {
            let (splice, lexed) = rewriting.splice(&mut scene, edit, usize::MAX)?;
            self.reader.subject.adopt(&lexed);
            rewriting.note(edit.clone(), &lexed);
            let is_inside =
                |it: &Span| it.start() <= edit.span.start() && edit.span.end() <= it.end();
            self.ledger
                .rewritten
                .extend((!lexed.mended.iter().any(is_inside)).then_some(edit.span));
            self.ledger.rewritten.extend(lexed.mended);
            candidate.splice = splice;
        }
        self.point(&mut error, &candidate, failure);
        self.record(error, &candidate, failure, is_echo);
        self.reader.commit(&candidate.splice);
        let Splice { index, removed, inserted } = &candidate.splice;
        Some(match candidate.sort {
            Sort::Text(..) => *index,
            _ => failure.index.max(index + removed) + inserted.len() - removed,
        })
    }

    /// Points the error at what its repair shows: the opener that lacks a closer, or a lost line.
    fn point(
        &self,
        error: &mut Error,
        Candidate { splice, sort, .. }: &Candidate,
        failure: &Failure,
    ) {
        let (stream, track) = (&self.reader.stream, &self.reader.track);
        let symbols = &stream.program.symbols;
        let inserted =
            || splice.inserted.iter().filter(|it| it.is_made_up()).map(|it| &symbols[it.symbol]);
        let is_far: bool = stream
            .part(Span::new(
                stream.span(splice.index).start().min(error.span().start()),
                error.span().start(),
            ))
            .contains(&b'\n');
        if splice.removed == 0 && inserted().count() == 1 && inserted().all(|it| it.is_closer) {
            let open: u32 = track.open_brackets_before(splice.index);
            if let Some(index) = (0..splice.index)
                .rfind(|&it| track.open_brackets_before(it) < open)
                .filter(|_| !stream.program.is_lexerless)
            {
                let name = symbols.get(stream.symbol(index)).map(|it| it.name.clone());
                let text = name.unwrap_or_else(|| quote(stream.text(index)).into());
                error.0.opener = Some(Label { span: stream.span(index), text });
            }
        } else if is_far && (splice.index < failure.index || matches!(sort, Sort::Text(..))) {
            error.0.opener = None;
        }
        // A made-up token is nothing that the user could look at.
        let is_made_up =
            |label: &Label| label.span.is_empty() && has_made_up_at(stream, label.span.start());
        error.0.opener.take_if(|it| is_made_up(it));
        error.0.scopes.retain(|it| !is_made_up(it));
        let words: Option<(Span, String)> = match sort {
            Sort::LostLine => {
                let first = (splice.index..stream.len())
                    .map(|it| stream.span(it))
                    .find(|it| !it.is_empty());
                first.map(|span| (span, LOST_LINE.to_owned()))
            }
            Sort::Text(Edit { span, text, .. }, _)
                if error.0.is_guess
                    && (*error.cause() == Cause::Unexpected || text.ends_with('\n')) =>
            {
                Some(match text.trim() {
                    _ if text.ends_with('\n') => {
                        (stream.span(stream.index_at(span.start() + 1)), LOST_LINE.to_owned())
                    }
                    _ if text.starts_with(' ') && !text.trim().is_empty() => {
                        (*span, "this line may be unfinished".to_owned())
                    }
                    "" if stream.part(*span).trim_ascii().is_empty() => {
                        (*span, "this line may be indented wrongly".to_owned())
                    }
                    "" => (
                        *span,
                        format!("a {} near here may have no partner", quote(stream.part(*span))),
                    ),
                    text => (*span, format!("a {} may be missing near here", quote(text))),
                })
            }
            _ => None,
        };
        error.0.labels.extend(words.map(|(span, text)| Label { span, text: text.into() }));
    }

    /// Enters a repair in the ledger: as an error, or as the rest of an earlier repair.
    fn record(
        &mut self,
        mut error: Error,
        Candidate { splice, sort, .. }: &Candidate,
        failure: &Failure,
        is_echo: bool,
    ) {
        let (stream, symbols) = (&self.reader.stream, &self.reader.stream.program.symbols);
        if let Sort::Text(edit, _) = sort {
            self.rewriting.iter_mut().for_each(|it| it.floor = it.floor.max(edit.span.end()));
            error.0.repair.push(edit.clone());
            return self.ledger.report(error, None);
        }
        let removed = || (splice.index..splice.end()).map(|index| stream.item(index));
        let is_respacing: bool = splice.inserted.iter().any(|it| !it.is_made_up());
        let offset: usize = match splice.inserted.first() {
            _ if is_respacing => stream.end_before(splice.index),
            first => first.map_or(stream.span(splice.index), |it| it.span).start(),
        };
        let end: usize = removed().next_back().map_or(offset, |it| it.span.end());
        self.rewriting.iter_mut().for_each(|it| it.floor = it.floor.max(end));

        // Indents and dedents come in pairs, so a mistake in one shows again at the other.
        let changed = removed()
            .chain(splice.inserted.iter().copied())
            .filter_map(|it| symbols.get(it.symbol));
        let (openers, closers) =
            changed.filter(|it| it.is_invisible()).fold((0, 0), |(openers, closers), it| {
                (openers + usize::from(it.is_opener), closers + usize::from(it.is_closer))
            });
        let is_at_dedent = symbols
            .get(stream.symbol(failure.index))
            .is_some_and(|it| it.is_closer && it.is_invisible());
        let pair: Option<usize> = self.unpaired.pop_if(|_| closers > 0 || is_at_dedent);
        let only_closes: bool =
            splice.removed == 0 && splice.inserted.iter().all(|it| symbols[it.symbol].is_closer);
        let made_up_opener = (failure.error.opener().map(|it| it.span)).filter(|it| {
            only_closes
                && splice.inserted.len() == 1
                && it.is_empty()
                && has_made_up_at(stream, it.start())
        });
        match pair.or(made_up_opener.map(Span::start)).or(is_echo.then_some(offset)) {
            Some(cause) => self.ledger.complete(offset, cause),
            None => {
                self.unpaired.extend(std::iter::repeat_n(offset, openers.saturating_sub(closers)));
                self.ledger.report(error, Some(offset));
            }
        }
        for (index, item) in (splice.index..).zip(removed()).filter(|_| !is_respacing) {
            if item.symbol == INVALID && index > failure.index {
                self.ledger.report(self.reader.subject.invalid_error(item), None);
            }
            let kind: Option<usize> = symbols.get(item.symbol).map(|it| it.kind);
            self.ledger.dropped.extend((!item.is_made_up()).then_some((kind, item.span)));
        }
    }
}

/// Whether a failure is about a token that an earlier repair made up.
fn is_echo(stream: &Stream<'_>, Failure { index, end, error, .. }: &Failure) -> bool {
    let is_made_up =
        |item: Item| item.symbol != END && matches!(item.origin, Origin::MadeUp | Origin::Mended);
    (*index..*end).any(|index| is_made_up(stream.item(index)))
        || error
            .labels()
            .iter()
            .any(|it| it.span.is_empty() && has_made_up_at(stream, it.span.start()))
}

fn has_made_up_at(stream: &Stream<'_>, offset: usize) -> bool {
    let here = (stream.index_at(offset)..stream.len()).map(|index| stream.item(index));
    here.take_while(|it| it.span.start() == offset).any(|it| it.is_made_up())
}
