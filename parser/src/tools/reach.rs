//! How far a parser looks.

use crate::base::input::Elem;
use crate::engine::careful::Books;
use crate::engine::cursor::Cursor;
use crate::engine::job::Job;
use crate::engine::state::State;
use crate::engine::traits::Parser;

pub(crate) fn looks_at_end<'s, P, E: Elem, O, S: State>(job: &mut Job<'_, 's, P, E, S>) -> bool
where
    P: Parser<'s, E, O, S>,
{
    let (parser, input) = (job.parser, job.input);
    let mut cx = Cursor::new(input, job);
    let start = cx.mark();
    let _ = cx.check(parser, &start, false, Books::default());
    let reach = if cx.is_halted() { input.start } else { cx.books().reach.max(cx.position) };
    cx.restart(&start);
    input.is_end(reach)
}
