//! How a document has its grammar run without naming the grammar's types.

use std::fmt;

use super::outline::Outline;
use crate::base::input::{Elem, Input, Source};
use crate::base::span::Span;
use crate::engine::job::Job;
use crate::engine::state::State;
use crate::engine::traits::Parser;
use crate::front::runner::Runner;
use crate::grammar::Grammar;
use crate::recovery::Trail;
use crate::tools::completion::{self, Completions};
use crate::tools::reading;
use crate::tools::tree::{self, Damage, Lineage, SyntaxTree};

/// Something that a [`Document`](super::Document) wants of its grammar.
pub struct Request<'a>(pub(super) Task<'a>);

/// What [`Request::run`] gives, for the document.
pub struct Answer(pub(super) Outcome);

pub(super) enum Task<'a> {
    Parse(Reparse<'a>),
    Complete(Reparse<'a>, usize),
    Describe,
}

pub(super) enum Outcome {
    Parsed(Box<Revision>),
    Completed(Completions),
    Described(Box<Grammar>),
}

pub(super) struct Reparse<'a> {
    pub text: &'a [u8],
    /// The spans of the document's own tokens.
    pub spans: Option<&'a [Span]>,
    /// The revision before, and the damage to the text and to those tokens.
    pub earlier: Option<(&'a Revision, Damage)>,
    pub trail: &'a mut Trail,
}

/// What a parse leaves behind.
pub(super) struct Revision {
    pub tree: SyntaxTree,
    pub reused: usize,
    basis: Basis,
}

/// What a tree was made from.
enum Basis {
    OwnTokens,
    /// Tokens that the grammar's function made of the text.
    Tokens(Outline),
    /// Characters, or what is not the document's text at all.
    Other,
}

impl Request<'_> {
    /// Does what is wanted with the parser, the input and the settings of `runner`.
    pub fn run<'s, P, E: Elem, O, S: State>(self, runner: Runner<'_, 's, P, E, S>) -> Answer
    where
        P: Parser<'s, E, O, S>,
    {
        let job: &mut Job<'_, 's, P, E, S> = &mut runner.into_job();
        Answer(match self.0 {
            Task::Parse(reparse) => Outcome::Parsed(Box::new(reparse.run(job))),
            Task::Complete(reparse, offset) => Outcome::Completed(reparse.complete(job, offset)),
            Task::Describe => Outcome::Described(Box::new(Grammar::of(job.parser))),
        })
    }
}

impl<'a> Reparse<'a> {
    fn run<'s, P, E: Elem, O, S: State>(self, job: &mut Job<'_, 's, P, E, S>) -> Revision
    where
        P: Parser<'s, E, O, S>,
    {
        let (basis, lineage) = self.descent(job.input);
        let (tree, reused) = tree::grow(job, lineage, self.trail);
        Revision { tree, reused, basis }
    }

    fn complete<'s, P, E: Elem, O, S: State>(
        self,
        job: &mut Job<'_, 's, P, E, S>,
        offset: usize,
    ) -> Completions
    where
        P: Parser<'s, E, O, S>,
    {
        let (lexed, (_, lineage)) = (job.input, self.descent(job.input));
        reading::untyped(job, |job| {
            let trail = std::ptr::eq(job.input.spans, lexed.spans).then_some(self.trail);
            tree::with_shortcuts(lexed, lineage, trail, |shortcuts| {
                completion::completions_past_errors(job, offset, shortcuts)
            })
        })
    }

    /// What `input` is, and what it has to do with the revision before.
    fn descent<E: Elem>(&self, input: Input<'_, '_, E>) -> (Basis, Lineage<'a>) {
        let is_text = input.start == 0 && std::ptr::eq(input.source.bytes(), self.text);
        let basis = match self.spans {
            _ if E::IS_TEXT || !is_text => Basis::Other,
            Some(spans) if std::ptr::eq(spans, input.spans) => Basis::OwnTokens,
            _ => Basis::Tokens(Outline::of(input)),
        };
        let earlier = self.earlier.map(|(earlier, damage)| (&earlier.basis, &earlier.tree, damage));
        let lineage = match (&basis, earlier) {
            (Basis::Other, _) => Lineage::Alone,
            (Basis::OwnTokens, Some((Basis::OwnTokens, tree, damage))) => {
                Lineage::After(tree, damage)
            }
            // Nothing was edited.
            (Basis::Tokens(_), Some((Basis::Tokens(_), tree, Damage::NONE))) => {
                Lineage::After(tree, Damage::NONE)
            }
            (Basis::Tokens(new), Some((Basis::Tokens(old), tree, damage))) => {
                Lineage::After(tree, new.widen(old, damage, self.text.len()))
            }
            _ => Lineage::First,
        };
        (basis, lineage)
    }
}

impl fmt::Debug for Request<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Request").finish_non_exhaustive()
    }
}

impl fmt::Debug for Answer {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Answer").finish_non_exhaustive()
    }
}
