//! A log of a parse.

use std::fmt;

use crate::base::error::quote;
use crate::base::input::{Elem, Input, Source, unpark};
use crate::engine::careful::{Books, TraceEvent};
use crate::engine::cursor::Cursor;
use crate::engine::job::{Job, too_large};
use crate::engine::state::State;
use crate::engine::traits::Parser;

/// The rules that a parse entered, what each consumed, and where it backtracked. Print it.
///
/// ```
/// use tandem_parser::prelude::*;
///
/// #[rule]
/// fn pair<'s>() -> impl Parser<'s, char, (char, char)> {
///     backtrack((('a', 'b'), ('a', 'c')))
/// }
///
/// let log = pair().on("ac").trace().to_string();
/// assert_eq!(log, "pair at 0\n  backtrack over `a` to 0\npair matched `ac` (0..2)\n");
/// ```
pub struct Trace<'s, 't, E: Elem> {
    input: Input<'s, 't, E>,
    events: Vec<TraceEvent>,
}

pub(crate) fn trace<'r, 's, P, E: Elem, O, S: State>(
    job: &mut Job<'r, 's, P, E, S>,
) -> Trace<'s, 'r, E>
where
    P: Parser<'s, E, O, S>,
{
    let (parser, input) = (job.parser, job.input);
    if too_large(input).is_some() {
        return Trace { input, events: Vec::new() };
    }
    let mut cx = Cursor::new(input, job);
    let start = cx.mark();
    let mut books = Books::default();
    books.trace = Some(Vec::new());
    let _ = cx.check(parser, &start, true, books);
    cx.restart(&start);
    Trace { input, events: cx.books().trace.take().unwrap_or_default() }
}

impl<E: Elem> fmt::Display for Trace<'_, '_, E> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let input = &self.input;
        let offset = |position: usize| input.span_at(position).start();
        let text = |start: usize, end: usize| quote(input.text_of(start, end).bytes());
        let mut open: Vec<(&str, usize)> = Vec::new();
        for event in &self.events {
            let left = matches!(event, TraceEvent::Leave { .. }).then(|| open.pop()).flatten();
            // Deeper than this, indentation would cost more than it tells.
            write!(f, "{:indent$}", "", indent = 2 * open.len().min(100))?;
            match (event, left) {
                (TraceEvent::Enter { name, at }, _) => {
                    open.push((name, *at));
                    writeln!(f, "{name} at {}", offset(*at))?;
                }
                (&TraceEvent::Leave { matched: true, at }, Some((name, start))) => {
                    writeln!(
                        f,
                        "{name} matched {} ({:?})",
                        text(start, at),
                        input.span(start, at)
                    )?;
                }
                (&TraceEvent::Leave { at, .. }, left) => {
                    let (name, start) = left.unwrap_or_default();
                    let at = if unpark(at) > input.limit() { start } else { at };
                    writeln!(f, "{name} failed at {}", offset(at))?;
                }
                (TraceEvent::Remembered, _) => writeln!(f, "remembered")?,
                (&TraceEvent::Backtrack { from, to }, _) => {
                    writeln!(f, "backtrack over {} to {}", text(to, from), offset(to))?;
                }
            }
        }
        Ok(())
    }
}

impl<E: Elem> fmt::Debug for Trace<'_, '_, E> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}
