//! What the machine has learnt and how far it has gone, kept from one edit of a text to the next.

use std::sync::Arc;

use super::track::{SCAN_STRIDE, Scan};
use crate::base::input::Elem;
use crate::base::span::Span;
use crate::engine::shape::Child;
use crate::engine::state::State;
use crate::machine::program::Program;
use crate::machine::recogniser::{Tables, TransitionId};

/// Each search adds transitions. Past one for so many tokens, and these few, all are dropped.
const TOKENS_PER_TRANSITION: usize = 4;
const FREE_TRANSITIONS: usize = 4_096;

/// It belongs to one parser and one text, and only saves time: no result depends on it.
#[derive(Default)]
pub(crate) struct Trail {
    program: Option<Arc<Program>>,
    tables: Option<Tables>,
    /// What the first tokens of the text did.
    taken: Vec<TransitionId>,
    /// After each stride of those tokens: without sparing judged lists, and with it.
    scans: [Vec<Scan>; 2],
    /// Tokens that end before this offset are as they were then.
    until: usize,
    most_transitions: usize,
}

impl Trail {
    /// Notes that the tokens may differ from `offset` on.
    #[cfg(feature = "tree")]
    pub fn forget_from(&mut self, offset: usize) {
        self.until = self.until.min(offset);
    }

    /// The program of `parser`, whose tokens now have these `spans`.
    pub fn prepare<'s, E: Elem, S: State>(
        &mut self,
        parser: Child<'_, 's, E, S>,
        spans: &[Span],
    ) -> Arc<Program> {
        self.taken.truncate(spans.partition_point(|span| span.end() < self.until));
        self.scans.iter_mut().for_each(|it| it.truncate(self.taken.len() / SCAN_STRIDE));
        self.most_transitions = FREE_TRANSITIONS + spans.len() / TOKENS_PER_TRANSITION;
        self.program.get_or_insert_with(|| Program::of(parser)).clone()
    }

    pub(super) fn scans(&mut self, spares_judged: bool) -> &mut Vec<Scan> {
        &mut self.scans[usize::from(spares_judged)]
    }

    pub(super) fn take(&mut self) -> (Tables, Vec<TransitionId>) {
        (self.tables.take().unwrap_or_else(Tables::initial), std::mem::take(&mut self.taken))
    }

    pub(super) fn keep(&mut self, mut tables: Tables, mut taken: Vec<TransitionId>) {
        if tables.transition_count() <= self.most_transitions {
            tables.shrink_to_fit();
            taken.shrink_to_fit();
            (self.tables, self.taken, self.until) = (Some(tables), taken, usize::MAX);
        }
    }
}
