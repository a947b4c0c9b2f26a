//! The machine's way through the stream, and the finished items that it shows.

use std::ops::Range;

use super::stream::Stream;
use super::trail::Trail;
use crate::machine::program::Program;
use crate::machine::recogniser::{
    BOTTOM, Config, FrameId, Machine, Tables, Transition, TransitionId,
};

/// Fewer tokens than this are not worth cutting, and short lists are those that actions judge.
pub(crate) const SHORTEST_CUT: usize = 16;

pub(crate) struct Track<'a> {
    pub machine: Machine<'a>,
    start: Config,
    /// What each item so far did.
    taken: Vec<TransitionId>,
    /// From this index on, the items may not be the input's, or the machine was put on another way.
    changed: usize,
    trail: Option<&'a mut Trail>,
}

impl Drop for Track<'_> {
    fn drop(&mut self) {
        if let Some(trail) = self.trail.take() {
            self.taken.truncate(self.changed);
            trail.keep(std::mem::take(&mut self.machine.tables), std::mem::take(&mut self.taken));
        }
    }
}

/// A trail keeps the search for finished items as it stood after each so many items.
pub(super) const SCAN_STRIDE: usize = 2_048;

/// How far the search for finished items has come.
#[derive(Clone)]
pub(super) struct Scan {
    cuts: Vec<Range<usize>>,
    lists: Vec<OpenList>,
    before: Config,
}

/// A list that the machine is in.
#[derive(Clone)]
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
    /// It goes on from `trail`, and leaves that as far on as it has come.
    pub fn new(program: &'a Program, mut trail: Option<&'a mut Trail>) -> Track<'a> {
        let (tables, taken) =
            trail.as_mut().map_or_else(|| (Tables::initial(), Vec::new()), |it| it.take());
        let mut machine = Machine { program, tables };
        Track { start: machine.start(), machine, taken, changed: usize::MAX, trail }
    }

    /// Forgets the items from `index` on.
    pub fn truncate(&mut self, index: usize) {
        self.changed = self.changed.min(index);
        self.taken.truncate(index);
    }

    /// Forgets all items that the trail has no use for, and frees their memory.
    pub fn clear(&mut self) {
        match self.trail {
            Some(_) => self.taken.truncate(self.changed),
            None => self.taken = Vec::new(),
        }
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
        if let Some(refused) = self.follow_to_refusal(stream, until) {
            self.truncate(refused);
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
        self.truncate(base - 1);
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
        let mut scan = Scan { cuts: Vec::new(), lists: Vec::new(), before: self.start };
        for range in head {
            self.scan(&mut scan, stream, range.clone(), spares_judged);
        }
        let mut from: usize = rest.start;
        if from == 0
            && let Some(trail) = &mut self.trail
        {
            let mut kept: Vec<Scan> = std::mem::take(trail.scans(spares_judged));
            let wanted: usize = rest.end.min(self.changed) / SCAN_STRIDE;
            for count in kept.len()..wanted {
                let mut next: Scan = kept.last().unwrap_or(&scan).clone();
                self.scan(
                    &mut next,
                    stream,
                    count * SCAN_STRIDE..(count + 1) * SCAN_STRIDE,
                    spares_judged,
                );
                kept.push(next);
            }
            (scan, from) = (kept[..wanted].last().cloned().unwrap_or(scan), wanted * SCAN_STRIDE);
            if let Some(trail) = &mut self.trail {
                *trail.scans(spares_judged) = kept;
            }
        }
        self.scan(&mut scan, stream, from..rest.end, spares_judged);
        scan.cuts
    }

    fn scan(
        &mut self,
        scan: &mut Scan,
        stream: &Stream<'_>,
        range: Range<usize>,
        spares_judged: bool,
    ) {
        let Scan { cuts, lists, before } = scan;
        for index in range.clone() {
            // After a cut, a token does what the first one of the cut did.
            let first =
                (index == range.start).then(|| self.machine.feed(*before, stream.next(index)));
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
                    lists.push(OpenList {
                        frame,
                        depth,
                        first: index,
                        before: *before,
                        cut_to: index,
                    });
                }
            }
            *before = taken.config;
        }
    }
}
