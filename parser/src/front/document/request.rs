//! How a document has its grammar run without naming the grammar's types.

use std::fmt;

use super::outline::Outline;
use crate::base::input::{Elem, Source};
use crate::base::span::Span;
use crate::engine::job::Job;
use crate::engine::state::State;
use crate::engine::traits::Parser;
use crate::front::runner::Runner;
use crate::grammar::Grammar;
use crate::tools::completion::{self, Completions};
use crate::tools::reading;
use crate::tools::tree::{self, Damage, Lineage, SyntaxTree};

/// Something that a [`Document`](super::Document) wants of its grammar.
pub struct Request<'a>(pub(super) Task<'a>);

/// What [`Request::run`] gives, for the document.
pub struct Answer(pub(super) Outcome);

pub(super) enum Task<'a> {
    Parse(Reparse<'a>),
    Complete(usize),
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
            Task::Complete(offset) => Outcome::Completed(reading::untyped(job, |job| {
                completion::completions_past_errors(job, offset)
            })),
            Task::Describe => Outcome::Described(Box::new(Grammar::of(job.parser))),
        })
    }
}

impl Reparse<'_> {
    fn run<'s, P, E: Elem, O, S: State>(self, job: &mut Job<'_, 's, P, E, S>) -> Revision
    where
        P: Parser<'s, E, O, S>,
    {
        let input = job.input;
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
            (Basis::Tokens(new), Some((Basis::Tokens(old), tree, damage))) => {
                Lineage::After(tree, new.widen(old, damage, self.text.len()))
            }
            _ => Lineage::First,
        };
        let (tree, reused) = tree::grow(job, lineage);
        Revision { tree, reused, basis }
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
