//! Running the parser near a place: on what is open there, without what is finished.

use std::ops::Range;

use super::stream::{Splice, Stream};
use super::subject::{Ending, Explanation, Refusal, Stop, Subject, Survey};
use super::track::Track;
use super::trail::Trail;
use super::view::View;
use crate::base::error::Error;
use crate::machine::recogniser::Config;

/// The reach of a repair after which no failure was seen.
pub(crate) const ALL_THE_WAY: usize = usize::MAX;

/// How far before a failure the parser gets footholds: for most repairs, and for nearly all.
const FOOTHOLDS: [usize; 2] = [512, 32];
/// A foothold that is less than this ahead of the last one saves less than it costs.
const SHORTEST_STRIDE: usize = 128;
/// The next failure is looked for in this many tokens, and then in so many times as many.
const FIRST_WINDOW: usize = 4_096;
const WINDOW_GROWTH: usize = 32;
/// How far past the place where the fast run stopped its failure is looked for at first.
const USUAL_LOOKAHEAD: usize = 256;
/// With state, this many of the innermost cuts and of the outermost are tried as footholds.
const CUTS_TRIED: usize = 4;
/// On more tokens than this, a repair is judged by the fast run alone.
const LONGEST_CAREFUL_RUN: usize = 8_192;

/// Where and why the parser fails. Places are indices of the stream.
pub(crate) struct Failure {
    pub error: Error,
    /// The unexpected item, or those whose value was refused.
    pub index: usize,
    pub end: usize,
    pub is_refusal: bool,
    pub refusals: Vec<Refusal>,
}

/// A short stand-in for all before `base`. The state is as it is there, and `head` does not use it.
struct Foothold {
    head: Vec<Range<usize>>,
    base: usize,
}

impl Foothold {
    fn up_to(&self, index: usize) -> Vec<Range<usize>> {
        self.head.iter().cloned().chain(std::iter::once(self.base..index)).collect()
    }

    /// This one, without `cuts` too, up to the end of the last.
    fn after(&self, cuts: &[Range<usize>]) -> Foothold {
        let base: usize = cuts.last().map_or(self.base, |last| last.end);
        let mut cuts = cuts.iter().peekable();
        let mut head: Vec<Range<usize>> = Vec::new();
        for Range { mut start, end } in self.up_to(base) {
            while start < end {
                while cuts.next_if(|cut| cut.end <= start).is_some() {}
                let cut: Range<usize> = cuts.peek().map_or(end..end, |&cut| cut.clone());
                head.extend(Some(start..cut.start.min(end)).filter(|kept| !kept.is_empty()));
                start = cut.end;
            }
        }
        Foothold { head, base }
    }
}

pub(crate) struct Reader<'a> {
    pub stream: Stream<'a>,
    pub track: Track<'a>,
    pub subject: &'a mut dyn Subject,
    /// The latest foothold, and those before it.
    foothold: Foothold,
    earlier: Vec<Foothold>,
    has_state: bool,
    /// Whether lists that an action judges stay whole. If not, a verdict on one needs checking.
    is_exact: bool,
    /// Whether the latest failure shows only in the whole input, as when a finished item held a `cut`.
    needs_all: bool,
    /// How many tokens the parser has read to judge repairs. Budgets count these.
    pub effort: usize,
}

impl<'a> Reader<'a> {
    pub fn new(
        stream: Stream<'a>,
        subject: &'a mut dyn Subject,
        first_run: Stop,
        trail: Option<&'a mut Trail>,
    ) -> Reader<'a> {
        Reader {
            track: Track::new(stream.program, trail),
            stream,
            subject,
            foothold: Foothold { head: Vec::new(), base: 0 },
            earlier: Vec::new(),
            has_state: first_run.has_used_state,
            is_exact: false,
            needs_all: false,
            effort: 0,
        }
    }

    /// Leaves the subject with the tokens that the parser has to read. The state stays as it is.
    pub fn abridge(self) {
        self.subject.keep(&View::of(&self.stream, self.foothold.up_to(self.stream.len())));
    }

    /// Takes a foothold before `index` that no action can tell from the items that it stands for.
    pub fn approach_exactly(&mut self, index: usize) {
        self.is_exact = true;
        self.approach_failure(index);
    }

    /// Gives up the footholds that a change at `index` would not respect.
    pub fn retreat_before(&mut self, index: usize) {
        while self.foothold.base >= index
            && let Some(earlier) = self.earlier.pop()
        {
            self.foothold = earlier;
            self.subject.retreat();
        }
    }

    /// Takes a foothold before `index`, as near as it can. The parser must get that far.
    pub fn approach(&mut self, index: usize) {
        let base: usize = self.foothold.base;
        if index < base + SHORTEST_STRIDE || self.needs_all {
            return;
        }
        self.track.follow(&self.stream, index);
        let is_lost: bool = self.track.config_before(index) == Config::LOST;
        let cuts: Vec<Range<usize>> = match is_lost {
            true => self.cuts_by_parser(index),
            false => self.track.finished_items(
                &self.stream,
                &self.foothold.head,
                base..index,
                self.is_exact,
            ),
        };
        let ahead: usize = cuts.partition_point(|cut| cut.end <= base);
        let is_tried =
            |&count: &usize| count <= ahead + CUTS_TRIED || count + CUTS_TRIED > cuts.len();
        for count in (ahead + 1..=cuts.len()).rev().filter(is_tried) {
            let next: Foothold = self.foothold.after(&cuts[..count]);
            if self.carry_state_to(&next) {
                if is_lost {
                    self.track.resume(&self.stream, &next.head, next.base);
                }
                return self.earlier.push(std::mem::replace(&mut self.foothold, next));
            }
        }
    }

    /// The finished items that the careful run finds, if it ends in the same place without them.
    fn cuts_by_parser(&mut self, index: usize) -> Vec<Range<usize>> {
        let view = View::of(&self.stream, self.foothold.up_to(index));
        let (cuts, standing) = self.subject.finished_items(&view, self.is_exact);
        let in_stream = |cut: Range<usize>| view.index_of(cut.start)..view.index_of(cut.end);
        let all: Vec<Range<usize>> = cuts.into_iter().map(in_stream).collect();
        let longest = Vec::from_iter(all.iter().max_by_key(|cut| cut.len()).cloned());
        let is_faithful = |cuts: &Vec<Range<usize>>| {
            let abridged = View::of(&self.stream, self.foothold.after(cuts).up_to(index));
            !cuts.is_empty() && self.subject.finished_items(&abridged, self.is_exact).1 == standing
        };
        [all, longest].into_iter().find(is_faithful).unwrap_or_default()
    }

    /// Brings the state to where it is at `next`, if that can be done exactly. The parser must stop
    /// there without a further use of the state, and must not use it when it reads the head again.
    fn carry_state_to(&mut self, next: &Foothold) -> bool {
        if !self.has_state {
            self.subject.advance(None);
            return true;
        }
        // It fails just inside the next item, or else it ends before it.
        for (until, ending) in [(next.base + 1, Ending::Failed), (next.base, Ending::Parsed)] {
            let gets_there =
                |stop: Stop, view: &View<'_>| stop.ending == ending && stop.position == view.len();
            let head = View::of(&self.stream, next.up_to(until));
            let stop: Stop = self.subject.stop(&head);
            if gets_there(stop, &head) && !stop.has_used_state {
                let way = View::of(&self.stream, self.foothold.up_to(until));
                if self.subject.advance(Some(&way)).is_some_and(|stop| gets_there(stop, &way)) {
                    return true;
                }
                self.subject.retreat();
            }
        }
        false
    }

    /// The first failure, which lies at `from` or after it.
    pub fn next_failure(&mut self, from: usize) -> Option<Failure> {
        let mut length: usize = FIRST_WINDOW;
        loop {
            let until: usize = from.saturating_add(length).min(self.stream.len());
            let view = View::of(&self.stream, self.foothold.up_to(until));
            let stop: Stop = self.subject.stop(&view);
            let (index, is_cut_off) = (view.index_of(stop.position), view.is_cut_off);
            self.has_state |= stop.has_used_state;
            let failure: Option<Failure> = match stop.ending {
                Ending::Fatal => return None,
                Ending::Failed if !is_cut_off || index + USUAL_LOOKAHEAD < until => {
                    self.failure_from(index, until)
                }
                _ => None,
            };
            if failure.is_some() || !is_cut_off {
                return failure;
            }
            length = length.saturating_mul(WINDOW_GROWTH);
        }
    }

    /// The failure of a fast run that stopped at `index`, unless it takes more than the items
    /// before `until` to tell.
    pub fn failure_from(&mut self, index: usize, until: usize) -> Option<Failure> {
        self.retreat_before(index);
        self.approach_failure(index);
        if let Some(failure) = self.failure_before(until.min(index + USUAL_LOOKAHEAD)) {
            return Some(failure);
        }
        if until < self.stream.len() {
            return None;
        }
        // Backtracking has given up a long stretch. The machine can tell how long.
        if !self.has_state
            && let Some(refused) = self.track.follow_to_refusal(&self.stream, until)
        {
            self.approach_failure(refused);
        }
        self.failure_before(until)
    }

    /// The failure that the whole input has, where the abridged one has none.
    pub fn failure_of_all(&mut self) -> Option<Failure> {
        self.retreat_before(0);
        self.needs_all = true;
        self.failure_before(self.stream.len())
    }

    fn approach_failure(&mut self, index: usize) {
        FOOTHOLDS.into_iter().for_each(|distance| self.approach(index.saturating_sub(distance)));
    }

    /// The failure among the items before `until`, with no doubt left by what is cut.
    fn failure_before(&mut self, until: usize) -> Option<Failure> {
        loop {
            let view = View::of(&self.stream, self.foothold.up_to(until));
            let mut found: Explanation = self.subject.explain(&view)?;
            // A test that saw a list without its finished items may have refused it for that.
            let mut doubtful: usize = view.index_of(found.place.start);
            for refusal in &mut found.refusals {
                let place: Range<usize> = view.indices_of(refusal.place.clone());
                if place.len() > refusal.place.len() {
                    doubtful = doubtful.min(place.start);
                }
                refusal.place = place;
            }
            if doubtful <= self.foothold.base && !self.earlier.is_empty() {
                self.retreat_before(doubtful);
                self.approach(doubtful);
            } else if found.has_seen_end && view.is_cut_off {
                return None;
            } else {
                let Range { start: index, end } = view.indices_of(found.place);
                let Explanation { error, is_refusal, refusals, .. } = found;
                self.track.follow(&self.stream, index);
                return Some(Failure {
                    error,
                    index,
                    end: end.max(index + 1),
                    is_refusal,
                    refusals,
                });
            }
        }
    }

    /// The index at which the parser fails once `splice` is made, looking no further than `until`.
    pub fn reach(&mut self, splice: &Splice, until: usize, failure: &Failure) -> usize {
        self.retreat_before(splice.index);
        self.approach(splice.index);
        let view = View::of(&self.stream, self.foothold.up_to(splice.index)).spliced(splice, until);
        if view.len() > LONGEST_CAREFUL_RUN {
            let Stop { ending, position, .. } = self.subject.stop(&view);
            self.effort += position;
            let has_passed: bool = view.is_cut_off && view.index_of(position) > failure.end;
            let is_stuck: bool = ending == Ending::Failed && !has_passed;
            return if is_stuck { view.index_of(position) } else { ALL_THE_WAY };
        }
        let found: Option<Explanation> = self.subject.explain(&view);
        self.effort += found.as_ref().map_or(view.len(), |it| it.place.end);
        match found.filter(|it| !(it.has_seen_end && view.is_cut_off)) {
            None => ALL_THE_WAY,
            Some(found) => {
                let place: Range<usize> = view.indices_of(found.place);
                // The refusal of a value around the mistake is another failure, and a later one.
                let is_around: bool = found.is_refusal && place.end > failure.end.max(splice.end());
                if is_around && !failure.is_refusal { place.end - 1 } else { place.start }
            }
        }
    }

    /// What the parser asks for after the items before `splice` and those that it inserts.
    pub fn survey(&mut self, splice: &Splice) -> Survey {
        self.retreat_before(splice.index);
        let view = View::of(&self.stream, self.foothold.up_to(splice.index)).spliced(splice, 0);
        self.effort += view.len();
        self.subject.survey(&view)
    }

    pub fn commit(&mut self, splice: &Splice) {
        self.retreat_before(splice.index);
        self.needs_all = false;
        self.track.truncate(splice.index);
        self.stream.apply(splice);
    }

    /// Parses the whole stream in earnest.
    pub fn finish(&mut self) -> Stop {
        self.retreat_before(0);
        self.track.clear();
        let view = View::all_before(&self.stream, self.stream.len());
        let stop: Stop = self.subject.finish(&view);
        self.has_state |= stop.has_used_state;
        stop
    }
}
