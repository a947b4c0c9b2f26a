//! Lexing a window around a change, wide enough that the tokens outside it stay as they were.

use std::ops::Range;

use memchr::{memchr2, memrchr2};

use crate::base::input::course::Course;
use crate::base::input::elem::{Elem, Source};
use crate::base::input::tokens::{Invalid, Tokens, Trivia};
use crate::base::input::view::Input;
use crate::base::span::{MAX_SOURCE_LEN, Span};

/// How many bytes after the change a window first takes, and by what factor that grows.
const FIRST_MARGIN: usize = 128;
const GROWTH: usize = 4;

/// An estimate takes this many bytes for a line's end, so that one long line costs no more.
const LONGEST_LINE: usize = 256;

/// How far back an estimate looks for a token that the change could overturn, as `*/` does a `/`.
const LONGEST_OVERTURN: usize = 16 << 10;

/// A text with one stretch replaced.
pub(super) struct Change<'a> {
    pub before: &'a [u8],
    /// The length of what was replaced.
    pub removed: usize,
    pub inserted: &'a [u8],
    pub after: &'a [u8],
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Demand {
    /// The tokens of a fresh start, whatever they cost.
    Exact,
    /// What they very likely are, for no more than about this many bytes after the change.
    Estimate(usize),
}

/// The tokens that differ, and the space on either side. Spans are of the changed text.
pub(super) struct Difference<E> {
    pub old: Range<usize>,
    /// From the end of the token before `old` to the start of the one after, in the old text.
    pub covers: Span,
    pub elements: Vec<E>,
    pub spans: Vec<Span>,
    pub trivia: Vec<Trivia>,
    /// Each `before` counts from the first of `elements`.
    pub invalid: Vec<Invalid>,
    /// Whether the old tokens after these are those of the changed text.
    pub has_rejoined: bool,
    /// The old text that was lexed again, and the lexer's notes on what is there now.
    pub lexed: Range<usize>,
    pub course: Course,
}

pub(super) fn difference<E: Elem>(
    old: Input<'_, '_, E>,
    change: &Change<'_>,
    demand: Demand,
) -> Option<Difference<E>> {
    let lexer = old.lexer?;
    if change.before.len() + change.inserted.len() + change.after.len() > MAX_SOURCE_LEN {
        return None;
    }
    let search = Search { old, change, demand };
    let is_blind = demand == Demand::Exact && !old.aside.course.is_known;
    let mut first: Option<usize> = search.first_restart().filter(|_| !is_blind);
    let mut margin: usize = if is_blind { usize::MAX } else { FIRST_MARGIN };
    loop {
        let from: usize = first.map_or(0, |index| old.spans[index].start());
        let tail: &[u8] = search.tail(margin);
        let text: Vec<u8> = [&change.before[from..], change.inserted, tail].concat();
        let tokens: Tokens<'_, E> = lexer.run(E::Source::from_bytes(&text)?)?;
        let window = Window { search: &search, tokens, from, first: first.unwrap_or(0) };
        if first.is_some() && !window.agrees(0, window.first) {
            // The token depends on what is before it, or on the change: go back twice as far.
            let distance: usize = change.before.len() - from;
            first = from.checked_sub(distance).and_then(|limit| search.restart(limit));
        } else if let Some((new, old)) = window.junction(tail) {
            return Some(window.up_to(new, old, true));
        } else if tail.len() == change.after.len() {
            let count: usize = window.tokens.spans.len();
            return Some(window.up_to(count, old.spans.len(), true));
        } else if matches!(demand, Demand::Estimate(reach) if margin >= reach) {
            return Some(window.cut_short());
        } else {
            let Demand::Estimate(reach) = demand else {
                margin = margin.saturating_mul(GROWTH);
                continue;
            };
            margin = margin.saturating_mul(GROWTH).min(reach);
        }
    }
}

struct Search<'a, 's, 't, E: Elem> {
    old: Input<'s, 't, E>,
    change: &'a Change<'a>,
    demand: Demand,
}

impl<E: Elem> Search<'_, '_, '_, E> {
    fn longest_line(&self) -> usize {
        if self.demand == Demand::Exact { usize::MAX } else { LONGEST_LINE }
    }

    /// The last token at which lexing can start, such that none before it has looked at the change.
    fn first_restart(&self) -> Option<usize> {
        let before: &[u8] = self.change.before;
        let near: usize = before.len().saturating_sub(self.longest_line());
        let line_end = memrchr2(b'\n', b'\r', &before[near..]).map_or(near, |at| near + at);
        let oldest: usize = match self.demand {
            Demand::Exact => 0,
            Demand::Estimate(_) => before.len().saturating_sub(LONGEST_OVERTURN),
        };
        let far: Option<usize> = self.old.aside.course.first_far_from(oldest);
        self.restart(far.map_or(line_end, |far| far.min(line_end)))
    }

    /// The last token that ends by `limit`, and at whose start the lexer was in its first state.
    fn restart(&self, limit: usize) -> Option<usize> {
        let spans: &[Span] = self.old.spans;
        let mut count: usize = spans.partition_point(|span| span.end() <= limit);
        loop {
            let index: usize = spans[..count].iter().rposition(|span| !span.is_empty())?;
            match self.old.aside.course.around(spans[index].start()) {
                Some(nested) => count = spans.partition_point(|it| it.start() <= nested.start()),
                None => return Some(index),
            }
        }
    }

    /// At least `margin` bytes after the change, up to the end of a line.
    fn tail(&self, margin: usize) -> &[u8] {
        let after: &[u8] = self.change.after;
        let rest: &[u8] = after.get(margin..).unwrap_or_default();
        let line: &[u8] = &rest[..rest.len().min(self.longest_line())];
        let length = memchr2(b'\n', b'\r', line).map_or(line.len(), |at| at + 1);
        let inside_character = rest[length..].iter().take(3).take_while(|&&it| it & 0xC0 == 0x80);
        &after[..after.len() - rest.len() + length + inside_character.count()]
    }

    /// Where the change ends in the old text.
    fn old_end(&self) -> usize {
        self.change.before.len() + self.change.removed
    }

    /// Where it ends in the new.
    fn new_end(&self) -> usize {
        self.change.before.len() + self.change.inserted.len()
    }
}

/// The tokens of the changed text from offset `from` on, where the old token `first` starts.
struct Window<'a, 's, 't, 'x, E: Elem> {
    search: &'a Search<'a, 's, 't, E>,
    tokens: Tokens<'x, E>,
    from: usize,
    first: usize,
}

impl<E: Elem> Window<'_, '_, '_, '_, E> {
    fn placed(&self, span: Span) -> Span {
        Span::new(self.from + span.start(), self.from + span.end())
    }

    /// The old offset of one in the window that lies after the change.
    fn old_offset(&self, offset: usize) -> Option<usize> {
        Some((self.from + offset).checked_sub(self.search.new_end())? + self.search.old_end())
    }

    fn is_same(&self, new: usize, old: usize) -> bool {
        let (new, old): (&E, &E) = (&self.tokens.elements[new], self.search.old.element(old));
        // The window's tokens have only stand-ins for the text that they borrow.
        if E::BORROWS { new.kind() == old.kind() } else { new == old }
    }

    /// Whether two tokens are the same one, before the change.
    fn agrees(&self, new: usize, old: usize) -> bool {
        let span: Option<Span> = self.tokens.spans.get(new).map(|&span| self.placed(span));
        span == self.search.old.spans.get(old).copied()
            && span.is_some_and(|span| span.end() <= self.search.change.before.len())
            && self.is_same(new, old)
    }

    /// Whether two tokens are the same one, after the change.
    fn has_moved(&self, new: usize, old: usize) -> bool {
        let (span, was): (Span, Span) = (self.tokens.spans[new], self.search.old.spans[old]);
        self.old_offset(span.start()) == Some(was.start())
            && span.len() == was.len()
            && self.is_same(new, old)
    }

    /// The offset of the first comment that only the old text has there, or only the new. Comments
    /// may differ between tokens that do not, as where the line break that ends a string is one.
    fn first_other_trivia(&self) -> Option<usize> {
        let old: &[Trivia] = &self.search.old.aside.trivia;
        let old: &[Trivia] = &old[old.partition_point(|it| it.span.start() < self.from)..];
        let placed = |it: &Trivia| Trivia { span: self.placed(it.span), ..*it };
        let mut new = self.tokens.aside.trivia.iter().map(placed).peekable();
        let old = old.iter().find(|&it| new.next_if_eq(it).is_none()).copied();
        old.into_iter().chain(new.next()).map(|it| it.span.start()).min()
    }

    /// The old offset of the last such comment before a token, given its new index and old offset.
    fn last_other_trivia(&self, index: usize, offset: usize) -> Option<usize> {
        let end: usize = self.tokens.spans.get(index).map_or(usize::MAX, |it| it.start());
        let moved = |it: &Trivia| {
            let start: usize = self.old_offset(it.span.start())?;
            Some(Trivia { span: Span::new(start, start + it.span.len()), ..*it })
        };
        let new = self.tokens.aside.trivia.iter().rev().skip_while(|it| it.span.start() >= end);
        let mut new = new.map_while(moved).peekable();
        let old: &[Trivia] = &self.search.old.aside.trivia;
        let old: &[Trivia] = &old[..old.partition_point(|it| it.span.start() < offset)];
        let old = old.iter().rev().find(|&it| new.next_if_eq(it).is_none()).copied();
        old.into_iter().chain(new.next()).map(|it| it.span.start()).max()
    }

    /// The first token, by its new and its old index, from which lexing must go as it did.
    fn junction(&self, tail: &[u8]) -> Option<(usize, usize)> {
        let Search { old, demand, .. } = self.search;
        let (course, length) = (&self.tokens.aside.course, self.tokens.source.bytes().len());
        let was_far = |offset: usize| {
            self.old_offset(offset)
                .is_some_and(|it| old.aside.course.far.binary_search(&it).is_ok())
        };
        // A token that looked far may have seen the window's end, and so may those of the last line.
        let doubtful = course.far.iter().find(|&&it| *demand == Demand::Exact || !was_far(it));
        let last_line = memrchr2(b'\n', b'\r', tail).map(|at| length - tail.len() + at);
        let (earliest, latest): (usize, usize) = match demand {
            // A callback may look back along its line.
            Demand::Exact => (length - tail.len() + memchr2(b'\n', b'\r', tail)?, last_line?),
            Demand::Estimate(_) => (0, last_line.max(length.checked_sub(FIRST_MARGIN / 2))?),
        };
        let latest: usize = doubtful.map_or(latest, |&far| far.min(latest));
        let spans = self.tokens.spans.iter().enumerate().take_while(|it| it.1.end() <= latest);
        spans.filter(|(_, span)| span.start() >= earliest && !span.is_empty()).find_map(
            |(new, span)| {
                let start: usize = self.old_offset(span.start())?;
                if course.around(span.start()).or_else(|| old.aside.course.around(start)).is_some()
                {
                    return None;
                }
                let index: usize =
                    old.spans.partition_point(|it| it.start() <= start).checked_sub(1)?;
                self.has_moved(new, index).then_some((new, index))
            },
        )
    }

    /// All that is known of a window that did not rejoin: its end may have cut the last token.
    fn cut_short(self) -> Difference<E> {
        let last = self.tokens.spans.iter().rposition(|span| !span.is_empty()).unwrap_or(0);
        let start = self.tokens.spans.get(last).and_then(|span| self.old_offset(span.start()));
        let end: usize = start.unwrap_or(self.search.old_end());
        let old_end = self.search.old.spans.partition_point(|it| it.start() < end).max(self.first);
        self.up_to(last, old_end, false)
    }

    /// The difference between the tokens before index `new_end` and the old ones before `old_end`.
    fn up_to(mut self, new_end: usize, old_end: usize, has_rejoined: bool) -> Difference<E> {
        let Search { old, change, .. } = self.search;
        let old_start = |index: usize| {
            old.spans.get(index).map_or(self.search.old_end() + change.after.len(), |it| it.start())
        };
        // Invalid text is not compared, so the tokens that are left out as equal must have none.
        let inside =
            |entries: &[Invalid], after: Option<usize>, end: usize| -> Option<(usize, usize)> {
                let from: usize = entries.partition_point(|it| Some(it.before) <= after);
                let entries = entries.get(from..entries.partition_point(|it| it.before <= end))?;
                Some((entries.first()?.before, end - entries.last()?.before))
            };
        let unbounded = (usize::MAX, usize::MAX);
        let new_room = inside(&self.tokens.aside.invalid, None, new_end).unwrap_or(unbounded);
        let skipped: Option<usize> = (self.from > 0).then_some(self.first);
        let old_room = inside(&old.aside.invalid, skipped, old_end).unwrap_or(unbounded);
        let same_until: usize = self.first_other_trivia().unwrap_or(usize::MAX);
        let last_other: Option<usize> = self.last_other_trivia(new_end, old_start(old_end));
        let shared: usize = new_end.min(old_end - self.first);
        let head = (0..shared.min(new_room.0).min(old_room.0 - self.first))
            .take_while(|&at| self.agrees(at, self.first + at))
            .take_while(|&at| old.spans[self.first + at].end() <= same_until)
            .count();
        let tail = (1..=(shared - head).min(new_room.1).min(old_room.1))
            .take_while(|&back| has_rejoined && self.has_moved(new_end - back, old_end - back))
            .take_while(|&back| Some(old_start(old_end - back)) > last_other)
            .count();

        let (new, range) = (head..new_end - tail, self.first + head..old_end - tail);
        let spans: &[Span] = &self.tokens.spans;
        let start: usize = head.checked_sub(1).map_or(0, |last| spans[last].end());
        let end: usize = spans.get(new.end).map_or(usize::MAX, |next| next.start());
        let trivia =
            self.tokens.aside.trivia.iter().filter(|it| (start..end).contains(&it.span.start()));
        let invalid = self.tokens.aside.invalid.iter().filter(|it| it.before <= new.end);
        let rebased = |entry: &Invalid| {
            let mut entry = Invalid { before: entry.before - head, ..entry.clone() };
            entry.move_to(self.placed(entry.span));
            entry
        };
        Difference {
            covers: Span::new(self.from + start, old_start(range.end).max(self.from + start)),
            old: range,
            spans: spans[new.clone()].iter().map(|&span| self.placed(span)).collect(),
            trivia: trivia.map(|&it| Trivia { span: self.placed(it.span), ..it }).collect(),
            invalid: invalid.map(rebased).collect(),
            has_rejoined,
            lexed: self.from..old_start(old_end),
            elements: self.tokens.elements.drain(new).collect(),
            course: self.tokens.aside.course,
        }
    }
}
