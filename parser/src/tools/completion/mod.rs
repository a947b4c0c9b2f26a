//! What may come next, and whether anything can.

mod prober;
mod typed;

use std::borrow::Cow;

use super::draft::{Draft, judge};
use crate::base::error::Expected;
use crate::base::input::{Elem, Gap, Input, Source};
use crate::base::span::Span;
use crate::engine::careful::Trial;
use crate::engine::job::{Job, too_large};
use crate::engine::state::State;
use crate::engine::traits::Parser;
use crate::grammar::Grammar;
use crate::recovery::{Shortcuts, abridged, repair};
use prober::Prober;
use typed::Typed;

/// Whether input is right, or can become so.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Status {
    /// It parses.
    Complete,
    /// It is right so far, and more must come.
    Incomplete,
    /// Nothing that is added can mend it.
    Wrong,
}

/// What may be written at an offset. Both lists are sorted, and hold nothing twice.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Completions {
    /// The tokens that may start there, the labels around them, and [`Expected::End`] if the
    /// input may stop. There are none inside a token or a comment.
    pub next: Vec<Completion>,
    /// What the half-typed token or literal before the offset may become.
    pub unfinished: Vec<Completion>,
}

/// One thing that may be written.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
#[non_exhaustive]
pub struct Completion {
    /// The token, text or label.
    pub expected: Expected,
    /// The one way to write it, if it has only one.
    pub text: Option<Cow<'static, str>>,
    /// The source that it replaces: what is typed of it so far.
    pub span: Span,
}

pub(crate) fn completions<'s, P, E: Elem, O, S: State>(
    job: &mut Job<'_, 's, P, E, S>,
    offset: usize,
) -> Completions
where
    P: Parser<'s, E, O, S>,
{
    complete(job, job.input, offset, &mut Shortcuts::none())
}

pub(crate) fn completions_past_errors<'s, P, E: Elem, O, S: State>(
    job: &mut Job<'_, 's, P, E, S>,
    offset: usize,
    shortcuts: &mut Shortcuts<'_, 's, P, E, S>,
) -> Completions
where
    P: Parser<'s, E, O, S>,
{
    let completions = complete(job, job.input, offset, shortcuts);
    if completions != Completions::default() || too_large(job.input).is_some() {
        return completions;
    }
    let repaired = repair(job, None, offset, shortcuts).tokens;
    complete(
        job,
        Input::from(&repaired),
        offset,
        &mut Shortcuts { run: shortcuts.run, trail: None },
    )
}

pub(crate) fn status<'s, P, E: Elem, O, S: State>(job: &mut Job<'_, 's, P, E, S>) -> Status
where
    P: Parser<'s, E, O, S>,
{
    if too_large(job.input).is_some() {
        return Status::Wrong;
    }
    abridged(job, job.input, usize::MAX, &mut Shortcuts::none(), status_of)
}

fn status_of<'s, P, E: Elem, O, S: State>(
    job: &mut Job<'_, 's, P, E, S>,
    input: Input<'s, '_, E>,
) -> Status
where
    P: Parser<'s, E, O, S>,
{
    let parser: &P = job.parser;
    let verdict = judge(job, parser, input, Trial::default());
    if verdict.is_complete {
        return Status::Complete;
    }
    let leads_on = verdict.leads_on().unwrap_or_else(|| {
        Prober::new(job, parser, Draft::up_to(input, usize::MAX), None).can_go_on()
    });
    let is_half_typed =
        |typed: Typed<'_>| !endings(job, input, &Grammar::of(parser), &typed).is_empty();
    // Whether a quotation can still be closed is for the lexer to say, if there is one.
    let typed = Typed::at(input, input.source.bytes().len());
    if leads_on
        || typed.filter(|it| !(it.is_quotation() && input.has_lexer())).is_some_and(is_half_typed)
        || job.stops_inside_token(parser, input, usize::MAX)
    {
        Status::Incomplete
    } else {
        Status::Wrong
    }
}

/// The completions when the parser reads `input`, which may be a repair of the real one.
fn complete<'s, P, E: Elem, O, S: State>(
    job: &mut Job<'_, 's, P, E, S>,
    input: Input<'s, '_, E>,
    offset: usize,
    shortcuts: &mut Shortcuts<'_, 's, P, E, S>,
) -> Completions
where
    P: Parser<'s, E, O, S>,
{
    let mut completions = Completions::default();
    if too_large(input).is_some() {
        return completions;
    }
    let offset = offset.min(input.source.bytes().len().max(job.input.limit()));
    let grammar = Grammar::of(job.parser);
    let typed = Typed::at(job.input, offset);
    let is_inside = |span: Span| span.start() < offset && offset < span.end();
    let is_between_tokens: bool = !typed.as_ref().is_some_and(|typed| typed.is_cut)
        && !input.aside.trivia.iter().any(|trivia| is_inside(trivia.span));
    abridged(job, input, offset, shortcuts, |job, input| {
        if is_between_tokens {
            let offers = offers(job, input, &grammar, offset).into_iter();
            (completions.next, completions.unfinished) = offers.partition(|it| it.span.is_empty());
        }
        if let Some(typed) = typed {
            completions.unfinished = endings(job, input, &grammar, &typed);
        }
    });
    completions
}

fn endings<'s, P, E: Elem, O, S: State>(
    job: &mut Job<'_, 's, P, E, S>,
    input: Input<'s, '_, E>,
    grammar: &Grammar,
    typed: &Typed<'_>,
) -> Vec<Completion>
where
    P: Parser<'s, E, O, S>,
{
    let offers = offers(job, input, grammar, typed.span.start()).into_iter();
    let offers = offers.filter(|offer| typed.may_become::<E>(offer, grammar));
    offers.map(|offer| Completion { span: typed.span, ..offer }).collect()
}

fn offers<'s, P, E: Elem, O, S: State>(
    job: &mut Job<'_, 's, P, E, S>,
    input: Input<'s, '_, E>,
    grammar: &Grammar,
    offset: usize,
) -> Vec<Completion>
where
    P: Parser<'s, E, O, S>,
{
    if input.aside.invalid.first().is_some_and(|invalid| invalid.span.start() < offset) {
        return Vec::new();
    }
    let (parser, draft) = (job.parser, Draft::up_to(input, offset));
    let from = draft.span(draft.len()).end().min(offset);
    let space = match job.input.source.bytes().get(from..offset).unwrap_or_default() {
        [] => "",
        space if Gap::LineBreak.admits(space) => "\n",
        _ => " ",
    };
    Prober::new(job, parser, draft, Some(space)).offers(grammar, offset)
}
