//! From a failure of the fast run to its error.

use std::borrow::Cow;

use super::{Books, Furthest, Trial};
use crate::base::error::{Cause, Error, Found};
use crate::base::input::{Elem, unpark};
use crate::engine::cursor::{Cursor, Mark, Step};
use crate::engine::shape::Child;
use crate::engine::state::State;

impl<'s, E: Elem, S: State> Cursor<'s, '_, E, S> {
    /// Runs `parser` carefully from `start`, keeping `books`.
    pub(crate) fn check(
        &mut self,
        parser: Child<'_, 's, E, S>,
        start: &Mark<S>,
        whole: bool,
        books: Books,
    ) -> Step<()> {
        self.restart(start);
        self.books = Some(Box::new(books));
        self.is_careful = true;
        let result =
            parser.inspect(self).and_then(|()| if whole { self.check_end() } else { Ok(()) });
        self.is_careful = false;
        result
    }

    /// The diagnostics of the fast run that just failed, and the position of the last one.
    /// Leaves the state as it was at `start`.
    #[cold]
    #[inline(never)]
    pub(crate) fn explain(
        &mut self,
        parser: Child<'_, 's, E, S>,
        start: &Mark<S>,
        whole: bool,
    ) -> (Vec<Error>, usize) {
        let mut errors = std::mem::take(&mut self.emitted);
        let (error, position) = match self.fatal.take() {
            Some(fatal) => (self.explain_fatal(parser, start, fatal), start.position),
            None => self.explain_failure(parser, start, whole),
        };
        errors.push(error);
        self.restart(start);
        (errors, position)
    }

    fn explain_failure(
        &mut self,
        parser: Child<'_, 's, E, S>,
        start: &Mark<S>,
        whole: bool,
    ) -> (Error, usize) {
        let floor = unpark(self.position);
        let refused = self.rejection.take().filter(|it| it.end == floor && it.start != it.end);
        // A literal or a pattern fails at its start, so only a trial shows that it ran out of text.
        let trial = E::IS_TEXT.then(Trial::default);
        let books = Books { trial, ..Books::for_failures_from(floor) };
        let failed = self.check(parser, start, whole, books).is_err();
        if let Some(fatal) = self.fatal.take() {
            return (fatal, floor);
        }
        // The careful run knows the scopes, but only the fast one sees inside a left recursion.
        let rejection = match (refused, self.rejection.take().filter(|_| failed)) {
            (Some(fast), Some(careful)) if fast.end != careful.end => Some(fast),
            (fast, careful) => careful.or(fast),
        };
        if let Some(mut rejection) = rejection {
            rejection.error.0.is_warning = false;
            return (rejection.error, unpark(rejection.start));
        }
        let mut failures = std::mem::take(&mut self.books().furthest);
        if !failed || failures.position.is_none() {
            failures = Furthest::at(floor, Vec::new());
        }
        let position = failures.position.unwrap_or(floor);
        let mut error = failures.into_error(&self.input);
        let is_hungry = self.books().trial.as_ref().is_some_and(|trial| trial.is_hungry);
        error.0.is_cut_off |= is_hungry && error.found() != Some(&Found::End);
        (error, position)
    }

    /// Rules that reach the nesting limit without consuming input are a cycle that the analysis
    /// could not see, or could not run.
    fn explain_fatal(
        &mut self,
        parser: Child<'_, 's, E, S>,
        start: &Mark<S>,
        fatal: Error,
    ) -> Error {
        let Cause::TooDeep(limit) = *fatal.cause() else { return fatal };
        let _ = self.check(parser, start, false, Books::default());
        let open: &[Cow<'static, str>] = &self.books().unwound;
        let outermost_first: Vec<Cow<'static, str>> = open.iter().rev().cloned().collect();
        let repeats = |name: &Cow<'static, str>| open.iter().filter(|&it| it == name).count();
        match outermost_first.iter().position(|name| repeats(name) > (limit / 16).max(2)) {
            Some(first) => {
                let names = &outermost_first[first..];
                let length = names[1..].iter().take_while(|&name| *name != names[0]).count() + 2;
                Error::from(Cause::LeftRecursion(names[..length].to_vec())).at(fatal.span()).with_help(
                    "a left-recursive cycle needs a rule whose arguments, if it has any, are `Copy + Hash` flags, and no `bind` or `custom` on the way",
                )
            }
            None => fatal,
        }
    }
}

impl Books {
    /// Books that note the failures at `floor` and after it.
    pub(crate) fn for_failures_from(floor: usize) -> Books {
        Books { floor: Some(floor), ..Books::default() }
    }
}
