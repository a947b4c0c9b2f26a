//! The errors found so far, and what was skipped for them.

use super::edits::{Site, sites};
use super::reading::stream::Stream;
use crate::base::error::{Cause, Error};
use crate::base::span::Span;

/// The kind, unless it is no token, and the span of something that a repair left out.
pub(crate) type Skipped = (Option<usize>, Span);

pub(super) struct Ledger {
    limit: usize,
    errors: Vec<Error>,
    /// For each repair of tokens, its offset and the number of its error.
    repairs: Vec<(usize, usize)>,
    /// The error that says that the rest was skipped.
    stop: Option<Error>,
    /// What repairs of tokens have dropped.
    pub dropped: Vec<Skipped>,
    /// The source of the tokens that edits to the text fall in, and what such edits delete.
    pub rewritten: Vec<Span>,
}

impl Ledger {
    pub fn new(limit: usize) -> Ledger {
        let (errors, repairs, dropped, rewritten) = Default::default();
        Ledger { limit, errors, repairs, stop: None, dropped, rewritten }
    }

    /// Whether a further error would be one too many.
    pub fn is_full(&self) -> bool {
        self.errors.len() >= self.limit
    }

    /// Adds an error, and the offset of its repair if that is one of tokens. Past the limit, it
    /// marks where recovery stops.
    pub fn report(&mut self, error: Error, offset: Option<usize>) {
        if self.is_full() {
            let span: Span =
                self.stop.as_ref().map_or(error.span(), |it| it.span().min(error.span()));
            self.stop = Some(Error::from(Cause::TooManyErrors(0)).at(span));
        } else {
            self.repairs.extend(offset.map(|offset| (offset, self.errors.len())));
            self.errors.push(error);
        }
    }

    /// Notes a repair at `offset` that only completes the one that was made at `cause`, which is
    /// then no more than a guess.
    pub fn complete(&mut self, offset: usize, cause: usize) {
        let nearest = self.repairs.iter().min_by_key(|(place, _)| place.abs_diff(cause));
        if let Some(number) = nearest.map(|it| it.1).or(self.errors.len().checked_sub(1)) {
            self.repairs.push((offset, number));
            self.errors[number].0.is_guess = true;
        }
    }

    /// The errors with their edits, and what was skipped, in order.
    pub fn close(mut self, stream: &Stream<'_>) -> (Vec<Error>, Vec<Skipped>) {
        self.dropped.sort_by_key(|&(_, span)| span);
        self.rewritten.sort();
        self.repairs.sort_unstable();
        let end: usize = self.stop.as_ref().map_or(usize::MAX, |stop| stop.span().start());
        for Site { edit, help } in sites(stream, &self.dropped) {
            let next: usize = self.repairs.partition_point(|&(place, _)| place < edit.span.start());
            let nearest = self.repairs.get(next).or(self.repairs.last());
            let rewritten = self
                .rewritten
                .get(self.rewritten.partition_point(|it| it.end() < edit.span.start()));
            let is_inside =
                |it: &Span| edit.span.start() <= it.start() && it.end() <= edit.span.end();
            let overlap =
                rewritten.filter(|it| it.start() < edit.span.end() && !edit.span.is_empty());
            let collides: bool = overlap.is_some_and(|it| !is_inside(it));
            // What is dropped needs no edit of its own.
            if overlap.is_some() && !collides {
                self.errors.iter_mut().for_each(|it| it.0.repair.retain(|it| !is_inside(&it.span)));
            }
            // Dropping the unchecked rest is no repair to suggest.
            if let Some(&(_, number)) = nearest.filter(|_| edit.span.end() < end && !collides) {
                let details = &mut self.errors[number].0;
                details.help.extend(help.filter(|_| !details.is_guess).map(Into::into));
                details
                    .repair
                    .extend((stream.part(edit.span) != edit.text.as_bytes()).then_some(edit));
                details.repair.sort_by_key(|it| it.span);
            }
        }
        let mut errors: Vec<Error> = self.errors;
        errors.retain(|error| error.span().start() <= end);
        let reported: usize = errors.len();
        errors.extend(
            self.stop.map(|stop| Error::from(Cause::TooManyErrors(reported)).at(stop.span())),
        );

        let mut skipped: Vec<Skipped> = self.dropped;
        skipped.extend(
            self.rewritten
                .into_iter()
                .filter(|it| !stream.part(*it).trim_ascii().is_empty())
                .map(|span| (None, span)),
        );
        skipped.sort_by_key(|&(_, span)| span);
        (errors, skipped)
    }
}
