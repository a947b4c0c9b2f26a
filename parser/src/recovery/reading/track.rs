//! The machine's way through the stream, and the finished items that it shows.

use std::ops::Range;

use super::stream::Stream;
use crate::machine::program::Program;
use crate::machine::recogniser::{BOTTOM, Config, FrameId, Machine, Transition, TransitionId};

/// Fewer tokens than this are not worth cutting, and short lists are those that actions judge.
pub(crate) const SHORTEST_CUT: usize = 16;

pub(crate) struct Track<'a> {
    pub machine: Machine<'a>,
    start: Config,
    /// What each item so far did.
    taken: Vec<TransitionId>,
}

/// A list that the machine is in.
struct OpenList {
    frame: FrameId,
    depth: u32,
    /// The index of its first item, and the state before that.
    first: usize,
    before: Config,
    /// Where its cut ends so far.
    cut_to: usize,
}

impl<'a> Track<'a> {
    pub fn new(program: &'a Program) -> Track<'a> {
        let mut machine = Machine::new(program);
        Track { start: machine.start(), machine, taken: Vec::new() }
    }

    /// Forgets the items from `index` on.
    pub fn truncate(&mut self, index: usize) {
        self.taken.truncate(index);
    }

    /// Forgets all items, and frees their memory.
    pub fn clear(&mut self) {
        self.taken = Vec::new();
    }

    /// Follows the items before `until`, and gives the index of the first that is refused.
    pub fn follow_to_refusal(&mut self, stream: &Stream<'_>, until: usize) -> Option<usize> {
        let mut config: Config = self.config_before(self.taken.len());
        self.taken.reserve(until.saturating_sub(self.taken.len()));
        for index in self.taken.len()..until {
            let Some(id) = self.machine.step(config, stream.next(index)) else {
                return Some(index);
            };
            config = self.machine.transition(id).config;
            self.taken.push(id);
        }
        None
    }

    /// Follows items that the parser takes. If the machine does not, it is lost.
    pub fn follow(&mut self, stream: &Stream<'_>, until: usize) {
        if self.follow_to_refusal(stream, until).is_some() {
            self.taken.resize(until, TransitionId::LOST);
        }
    }

    /// Of an item that has been followed.
    #[inline]
    pub fn transition(&self, index: usize) -> Transition {
        self.machine.transition(self.taken[index])
    }

    #[inline]
    pub fn config_before(&self, index: usize) -> Config {
        index.checked_sub(1).map_or(self.start, |last| self.transition(last).config)
    }

    #[inline]
    pub fn open_brackets_before(&self, index: usize) -> u32 {
        index.checked_sub(1).map_or(0, |last| self.transition(last).open_brackets)
    }

    /// Finds the way again at `base`, if what lost the machine is not among the items of `head`.
    pub fn resume(&mut self, stream: &Stream<'_>, head: &[Range<usize>], base: usize) {
        let mut last: Option<TransitionId> = None;
        for index in head.iter().cloned().flatten() {
            let config: Config = last.map_or(self.start, |id| self.machine.transition(id).config);
            last = self.machine.step(config, stream.next(index)).or(Some(TransitionId::LOST));
        }
        self.taken.truncate(base - 1);
        self.taken.push(last.unwrap_or_else(|| self.machine.arrival(self.start)));
    }

    /// The stretches that can be cut from the items of `head` and of `rest`, all of which have
    /// been followed, so that the machine still ends in the same state.
    pub fn finished_items(
        &mut self,
        stream: &Stream<'_>,
        head: &[Range<usize>],
        rest: Range<usize>,
        spares_judged: bool,
    ) -> Vec<Range<usize>> {
        let mut cuts: Vec<Range<usize>> = Vec::new();
        let mut lists: Vec<OpenList> = Vec::new();
        let mut before: Config = self.start;
        for range in head.iter().cloned().chain([rest]) {
            for index in range.clone() {
                // After a cut, a token does what the first one of the cut did.
                let first =
                    (index == range.start).then(|| self.machine.feed(before, stream.next(index)));
                let taken: Transition = first.flatten().unwrap_or_else(|| self.transition(index));
                while lists.pop_if(|list| list.depth > taken.kept + 1).is_some() {}
                match lists.last_mut() {
                    _ if taken.list == BOTTOM => {}
                    _ if spares_judged && self.machine.frame(taken.list).is_judged => {}
                    Some(list) if list.frame == taken.list => {
                        if index - list.cut_to >= SHORTEST_CUT
                            && (self.machine.feed(list.before, stream.next(index)))
                                .is_some_and(|as_first| as_first.config == taken.config)
                        {
                            while cuts.pop_if(|inner| inner.start >= list.first).is_some() {}
                            cuts.push(list.first..index);
                            list.cut_to = index;
                        }
                    }
                    _ => {
                        let (frame, depth) = (taken.list, self.machine.frame(taken.list).depth);
                        while lists.pop_if(|list| list.depth >= depth).is_some() {}
                        lists.push(OpenList { frame, depth, first: index, before, cut_to: index });
                    }
                }
                before = taken.config;
            }
        }
        cuts
    }
}
