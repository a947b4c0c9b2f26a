//! The end of a long input, without the finished items before it.

use super::reading::reader::Reader;
use super::reading::store;
use super::reading::subject::{Ending, Stop, Subject};
use super::reading::typed::Typed;
use super::reading::view::View;
use super::shortcuts::Shortcuts;
use super::spanned;
use crate::base::input::{Elem, Input, Tokens};
use crate::engine::job::Job;
use crate::engine::state::State;
use crate::engine::traits::Parser;

/// On fewer tokens than this, a few careful runs cost less than finding what to leave out.
const SHORTEST_ABRIDGED: usize = 256;

/// Asks a question about `input` up to `offset` of a shorter input, after which the parser and its
/// state stand just the same. It builds no value, and leaves the state as it was.
pub(crate) fn abridged<'r, 's, P, E: Elem, O, S: State, T>(
    job: &mut Job<'r, 's, P, E, S>,
    input: Input<'s, '_, E>,
    offset: usize,
    shortcuts: &mut Shortcuts<'_, 's, P, E, S>,
    question: impl FnOnce(&mut Job<'r, 's, P, E, S>, Input<'s, '_, E>) -> T,
) -> T
where
    P: Parser<'s, E, O, S>,
{
    if input.limit().min(offset) < input.start + SHORTEST_ABRIDGED {
        return question(job, input);
    }
    let checkpoint = job.state.checkpoint();
    let tokens: Tokens<'s, E> = abridge(job, input, offset, shortcuts);
    let answer: T = question(job, Input::from(&tokens));
    job.state.rollback(&checkpoint);
    answer
}

/// The tokens that are left. The state becomes what those that were cut have made it.
fn abridge<'s, P, E: Elem, O, S: State>(
    job: &mut Job<'_, 's, P, E, S>,
    input: Input<'s, '_, E>,
    offset: usize,
    shortcuts: &mut Shortcuts<'_, 's, P, E, S>,
) -> Tokens<'s, E>
where
    P: Parser<'s, E, O, S>,
{
    let (program, mut copy) = (shortcuts.prepare(job.parser, input.spans), None);
    let (input, _) = spanned(input, &mut copy, input.start);
    let end: usize = input.spans.partition_point(|span| span.end() <= offset).max(input.start);
    let stream = store::stream(input, &program, end);
    let mut typed = Typed::new(job, input, &program, Typed::skip);
    typed.quick_run = shortcuts.run;
    let stop: Stop = typed.stop(&View::all_before(&stream, stream.len()));

    let mut reader = Reader::new(stream, &mut typed, stop, shortcuts.trail.as_deref_mut());
    if stop.ending != Ending::Fatal {
        reader.approach_exactly(stop.position);
    }
    reader.abridge();
    typed.into_finished().0
}
