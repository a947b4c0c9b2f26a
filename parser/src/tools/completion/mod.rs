//! What may come next, and whether anything can.

mod prober;
mod typed;

use std::borrow::Cow;

use super::draft::Draft;
use crate::careful::Trial;
use crate::run::too_large;
use crate::{Elem, Expected, Gap, Grammar, Input, Parser, Runner, Source, Span, State};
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

impl<'s, P, E: Elem, S: State> Runner<'_, 's, P, E, S> {
    /// What may be written at `offset`, given the input before it. It builds no value and leaves
    /// the state as it was.
    ///
    /// ```
    /// use tandem_parser::prelude::*;
    ///
    /// let setting = ("debug=", choice(("true", "false")));
    /// let completions = setting.on("debug=").completions(6);
    /// let texts: Vec<_> = completions.next.iter().filter_map(|it| it.text.as_deref()).collect();
    /// assert_eq!(texts, ["false", "true"]);
    ///
    /// let word = &setting.on("debug=tr").completions(8).unfinished[0];
    /// assert_eq!((word.text.as_deref(), word.span), (Some("true"), Span::new(6, 8)));
    /// ```
    pub fn completions<O>(mut self, offset: usize) -> Completions
    where
        P: Parser<'s, E, O, S>,
    {
        self.complete(self.input, offset)
    }

    /// As [`completions`](Runner::completions), for an editor: where a mistake before `offset`
    /// leaves nothing to offer, it is [repaired](Runner::recover) first.
    pub fn completions_past_errors<O>(mut self, offset: usize) -> Completions
    where
        P: Parser<'s, E, O, S>,
    {
        let completions = self.complete(self.input, offset);
        if completions != Completions::default() || too_large(self.input).is_some() {
            return completions;
        }
        let repaired = self.repair().tokens;
        self.complete(Input::from(&repaired), offset)
    }

    /// Tells input that is incomplete from input that is wrong. It builds no value and leaves the
    /// state as it was.
    ///
    /// ```
    /// use tandem_parser::{Status, prelude::*};
    ///
    /// let flag = choice(("true", "false")).between('(', ')');
    /// assert_eq!(flag.on("(true)").status(), Status::Complete);
    /// assert_eq!(flag.on("(tr").status(), Status::Incomplete);
    /// assert_eq!(flag.on("(tx").status(), Status::Wrong);
    /// ```
    pub fn status<O>(mut self) -> Status
    where
        P: Parser<'s, E, O, S>,
    {
        let (parser, input) = (self.parser, self.input);
        if too_large(input).is_some() {
            return Status::Wrong;
        }
        let verdict = self.judge(parser, input, Trial::default());
        if verdict.is_complete {
            return Status::Complete;
        }
        let leads_on = verdict.leads_on().unwrap_or_else(|| {
            Prober::new(&mut self, parser, Draft::up_to(input, usize::MAX), None).can_go_on()
        });
        let is_half_typed =
            |typed: Typed<'_>| !self.endings(input, &Grammar::of(parser), &typed).is_empty();
        if leads_on || Typed::at(input, input.source.bytes().len()).is_some_and(is_half_typed) {
            Status::Incomplete
        } else {
            Status::Wrong
        }
    }

    /// The completions when the parser reads `input`, which may be a repair of the real one.
    fn complete<O>(&mut self, input: Input<'s, '_, E>, offset: usize) -> Completions
    where
        P: Parser<'s, E, O, S>,
    {
        let mut completions = Completions::default();
        if too_large(input).is_some() {
            return completions;
        }
        let offset = offset.min(input.source.bytes().len().max(self.input.limit()));
        let grammar = Grammar::of(self.parser);
        let typed = Typed::at(self.input, offset);
        let is_inside = |span: Span| span.start() < offset && offset < span.end();
        if !typed.as_ref().is_some_and(|typed| typed.is_cut)
            && !input.aside.trivia.iter().any(|trivia| is_inside(trivia.span))
        {
            let offers = self.offers(input, &grammar, offset).into_iter();
            (completions.next, completions.unfinished) = offers.partition(|it| it.span.is_empty());
        }
        if let Some(typed) = typed {
            completions.unfinished = self.endings(input, &grammar, &typed);
        }
        completions
    }

    fn endings<O>(
        &mut self,
        input: Input<'s, '_, E>,
        grammar: &Grammar,
        typed: &Typed<'_>,
    ) -> Vec<Completion>
    where
        P: Parser<'s, E, O, S>,
    {
        let offers = self.offers(input, grammar, typed.span.start()).into_iter();
        let offers = offers.filter(|offer| typed.may_become::<E>(offer));
        offers.map(|offer| Completion { span: typed.span, ..offer }).collect()
    }

    fn offers<O>(
        &mut self,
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
        let (parser, draft) = (self.parser, Draft::up_to(input, offset));
        let from = draft.span(draft.len()).end().min(offset);
        let space = match self.input.source.bytes().get(from..offset).unwrap_or_default() {
            [] => "",
            space if Gap::LineBreak.admits(space) => "\n",
            _ => " ",
        };
        Prober::new(self, parser, draft, Some(space)).offers(grammar, offset)
    }
}
