//! What an earlier parse of nearly the same text can spare recovery.

use std::sync::Arc;

use super::reading::subject::Stop;
use super::reading::trail::Trail;
use crate::base::error::Error;
use crate::base::input::{Elem, Input};
use crate::base::span::Span;
use crate::engine::job::Job;
use crate::engine::shape::Child;
use crate::engine::state::State;
use crate::machine::program::Program;

/// Says where the fast run on all of an input stops, and what its actions report. It builds no
/// value, and leaves the state as it was.
pub(crate) type QuickRun<'a, 's, P, E, S> =
    &'a dyn Fn(&mut Job<'_, 's, P, E, S>, Input<'s, '_, E>) -> (Stop, Vec<Error>);

pub(crate) struct Shortcuts<'a, 's, P, E: Elem, S> {
    pub run: Option<QuickRun<'a, 's, P, E, S>>,
    /// Only for the job's own input.
    pub trail: Option<&'a mut Trail>,
}

impl<'s, P, E: Elem, S: State> Shortcuts<'_, 's, P, E, S> {
    pub fn none() -> Self {
        Shortcuts { run: None, trail: None }
    }

    /// The program of `parser`, for tokens with these `spans`.
    pub(super) fn prepare(&mut self, parser: Child<'_, 's, E, S>, spans: &[Span]) -> Arc<Program> {
        match &mut self.trail {
            Some(trail) => trail.prepare(parser, spans),
            None => Program::of(parser),
        }
    }
}
