//! Running a parser on a stretch of the input, as if that were all.

use crate::base::error::{Cause, Error, Expected, Found};
use crate::base::input::Elem;
use crate::engine::cursor::{Cursor, Failed, Step};
use crate::engine::shape::Child;
use crate::engine::state::State;

impl<'s, E: Elem, S: State> Cursor<'s, '_, E, S> {
    /// Runs `body` with the input ending at `end`. A rule may fare otherwise there than in the whole
    /// input, so the two share no memos, and the tree of such a parse is not reused.
    #[inline]
    pub(crate) fn within<T>(&mut self, end: usize, body: impl FnOnce(&mut Self) -> T) -> T {
        let whole = self.input;
        self.input = whole.between(self.position, end);
        if let Some(recording) = &mut self.recording {
            recording.headroom = None;
        }
        let memos = self.books.as_mut().map(|books| std::mem::take(&mut books.memos));
        let result = body(self);
        if let Some(books) = &mut self.books {
            books.memos = memos.unwrap_or_default();
        }
        self.input = whole;
        result
    }

    /// Checks `field` on the next `count` elements. What was read since `start` gave that count.
    pub(crate) fn check_field(
        &mut self,
        start: usize,
        count: usize,
        field: Child<'_, 's, E, S>,
    ) -> Step<()> {
        let (input, length_end) = (self.input, self.position);
        let error = || {
            let error = Error::from(Cause::Unexpected);
            if start == length_end {
                return error;
            }
            error.with_label(
                input.span(start, length_end),
                format!("this gives a length of {count}"),
            )
        };
        let end = match input.after_elements(self.position, count) {
            Ok(end) => end,
            Err(lacking) => return Err(self.run_out(lacking, error())),
        };
        let asked = self.books().trial.as_ref().map(|trial| (trial.is_hungry, trial.has_looked));
        let (result, mut failures) = self.apart(|cx| cx.within(end, |cx| field.inspect(cx)));
        // More input would not make the field longer.
        if let (Some(trial), Some(asked)) = (&mut self.books().trial, asked) {
            (trial.is_hungry, trial.has_looked) = asked;
            trial.asks.retain(|ask| ask.from != end);
        }
        let is_filled = result.is_ok() && self.position == end;
        if failures.position == Some(end) && !is_filled {
            let message = failures.message.get_or_insert_with(error);
            message.0.found = Some(Found::EndOfField);
            message.0.span.get_or_insert(input.span(end, end));
        }
        if !is_filled {
            self.books().furthest.merge(failures);
        }
        if result.is_ok() && !is_filled {
            let position = self.position;
            self.note(|| [Expected::Label(Found::EndOfField.to_string().into())]);
            self.books().note_message(position, error());
        }
        if is_filled { Ok(()) } else { Err(Failed) }
    }

    /// Fails at the end of an input that is too short for a field.
    fn run_out(&mut self, lacking: usize, error: Error) -> Failed {
        let position = self.position.max(self.input.limit());
        self.position = position;
        let unit = match (E::IS_TEXT, size_of::<E>()) {
            (true, 1) => "byte",
            (true, _) => "character",
            (false, _) => "token",
        };
        let plural = if lacking == 1 { "" } else { "s" };
        self.note(|| [Expected::Label(format!("{lacking} more {unit}{plural}").into())]);
        let is_at_end = self.input.is_end(position);
        let books = self.books();
        books.note_message(position, error);
        if let Some(trial) = &mut books.trial {
            trial.is_hungry |= is_at_end;
        }
        Failed
    }
}
