//! Passing a pair of brackets in one step, once one walk over the stream has been through it.
//!
//! Many repairs are followed over the same long stretch. Their stacks differ at the bottom, and
//! what stands between brackets never looks that far down.

use rustc_hash::FxHashMap;

use crate::machine::op::Op;
use crate::machine::recogniser::{Config, Machine, Transition};

/// Fewer tokens than this are walked.
const SHORTEST_LEAP: usize = 12;

/// `N` is what a walk notes besides the machine's state.
pub(crate) struct Leaps<N> {
    /// By the index after an opener: how a walk stood there, and after the closer.
    known: FxHashMap<usize, [Standing<N>; 2]>,
    /// The brackets that the present walk has opened, each with the number then open.
    open: Vec<(Standing<N>, u32)>,
    depth: u32,
}

#[derive(Clone, Copy)]
pub(crate) struct Standing<N> {
    /// Of the next item.
    pub index: usize,
    pub config: Config,
    pub note: N,
}

impl<N: Copy> Leaps<N> {
    pub fn new() -> Self {
        Leaps { known: FxHashMap::default(), open: Vec::new(), depth: 0 }
    }

    /// Starts another walk.
    pub fn start(&mut self, machine: &Machine<'_>, config: Config) {
        self.open.clear();
        self.depth = machine.top(config).open_brackets;
    }

    /// Notes that the item before `index` was `taken`. If that opens a known bracket which ends by
    /// `limit`, and the note from then `fits`, gives that note and where the walk is after it.
    #[inline]
    pub fn pass(
        &mut self,
        machine: &Machine<'_>,
        taken: Transition,
        (index, limit): (usize, usize),
        note: N,
        fits: impl FnOnce(&N) -> bool,
    ) -> Option<(N, Standing<N>)> {
        let (depth, here) = (taken.open_brackets, Standing { index, config: taken.config, note });
        let before: u32 = std::mem::replace(&mut self.depth, depth);
        if depth == before + 1 {
            if let Some(&[start, end]) = self.known.get(&index)
                && end.index <= limit
                && fits(&start.note)
                && let Some(config) = after_closer(machine, here.config, start.config)
            {
                self.depth = before;
                return Some((start.note, Standing { config, ..end }));
            }
            self.open.push((here, depth));
        } else if depth < before {
            while let Some((start, _)) = self.open.pop_if(|(_, open)| *open > depth) {
                if index - start.index >= SHORTEST_LEAP
                    && after_closer(machine, start.config, start.config) == Some(here.config)
                {
                    self.known.insert(start.index, [start, here]);
                }
            }
        }
        None
    }
}

/// The state once the innermost bracket of `config` is closed, if up to there it is like `other`.
fn after_closer(machine: &Machine<'_>, config: Config, other: Config) -> Option<Config> {
    if !config.is_one_stack() || !other.is_one_stack() {
        return None;
    }
    let pairs = machine.frames(config).zip(machine.frames(other));
    let mut shared = pairs.take_while(|(own, other)| own.op == other.op).map(|(own, _)| own);
    let closer = shared.find(|frame| matches!(machine.program.op(frame.op), Op::Close(_)))?;
    (!machine.program.start(closer.op).is_nullable).then(|| Config::of(closer.below))
}
