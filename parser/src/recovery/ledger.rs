//! The errors found so far, and what was skipped for them.

use super::edits::{Site, sites};
use crate::base::error::{Cause, Error, Found, quote};
use crate::base::input::{Elem, Invalid, Source, Tokens};
use crate::base::span::Span;
use crate::machine::symbols::Symbols;

pub(super) struct Ledger {
    limit: usize,
    errors: Vec<Error>,
    /// For each repair, the start of the token before which it was made, and the number of its error.
    repairs: Vec<(usize, usize)>,
    /// The error that says that the rest was skipped.
    stop: Option<Error>,
    pub skipped: Vec<(Option<usize>, Span)>,
}

impl Ledger {
    pub fn new(limit: usize) -> Ledger {
        Ledger { limit, errors: Vec::new(), repairs: Vec::new(), stop: None, skipped: Vec::new() }
    }

    /// Whether a further error would be one too many.
    pub fn is_full(&self) -> bool {
        self.errors.len() >= self.limit
    }

    /// Adds an error whose repair lies at `offset`. Past the limit, it marks where recovery stops.
    pub fn report(&mut self, error: Error, offset: usize) {
        if self.is_full() {
            return self.stop_at(error.span());
        }
        self.repairs.push((offset, self.errors.len()));
        self.errors.push(error);
    }

    /// Notes a repair at `offset` that only completes that of an earlier error.
    pub fn complete(&mut self, offset: usize) {
        let before = self.repairs.iter().filter(|&&(place, _)| place <= offset).max();
        let owner = before.or(self.repairs.iter().min()).map(|&(_, number)| (offset, number));
        self.repairs.extend(owner);
    }

    /// Adds the error for invalid text that a repair skips.
    pub fn report_invalid(&mut self, invalid: &Invalid, source: &[u8]) {
        if self.is_full() {
            return self.stop_at(invalid.span);
        }
        let mut error =
            Error::from(invalid.message.clone().map_or(Cause::Unexpected, Cause::Invalid));
        error.0.found =
            Some(Found::Invalid(quote(source.get(invalid.span.range()).unwrap_or_default())));
        self.errors.push(error.at(invalid.span));
    }

    /// Notes that nothing from `span` on is checked.
    pub fn stop_at(&mut self, span: Span) {
        if self.stop.as_ref().is_none_or(|stop| span < stop.span()) {
            self.stop = Some(Error::from(Cause::TooManyErrors(0)).at(span));
        }
    }

    /// All errors in source order, with their edits and with those of the last typed run, and
    /// what was skipped, in order.
    pub fn close<E: Elem>(
        mut self,
        emitted: Vec<Error>,
        tokens: &Tokens<'_, E>,
        symbols: &Symbols,
    ) -> (Vec<Error>, Vec<(Option<usize>, Span)>) {
        self.skipped.sort_by_key(|&(_, span)| span);
        self.repairs.sort_unstable();
        let end = self.stop.as_ref().map_or(usize::MAX, |stop| stop.span().start());
        for Site { edit, help } in sites(tokens, &self.skipped, symbols) {
            let offset = edit.span.start();
            let next = self.repairs.partition_point(|&(place, _)| place < offset);
            let nearest = self.repairs.get(next).or(self.repairs.last());
            // Dropping the unchecked rest is no repair to suggest.
            if let Some(&(_, number)) = nearest.filter(|_| edit.span.end() < end) {
                let details = &mut self.errors[number].0;
                details.help.extend(help.map(Into::into));
                let old = tokens.source().bytes().get(edit.span.range()).unwrap_or_default();
                details.repair.extend((old != edit.text.as_bytes()).then_some(edit));
            }
        }
        let mut errors = self.errors;
        errors.retain(|error| error.span().start() <= end);
        let reported = errors.len();
        errors.extend(emitted);
        errors.sort_by_key(|error| error.span().start());
        errors.extend(
            self.stop.map(|stop| Error::from(Cause::TooManyErrors(reported)).at(stop.span())),
        );
        (errors, self.skipped)
    }
}
