//! Finding, by indentation, the opener that really lacks its closer.
//!
//! A missing closer is noticed late: the next one is taken for it, and so on outwards. The first
//! closer that stands to the left of its opener's line shows where that began.

use super::scan::Scan;
use super::search::{Candidate, Winner};
use super::splice::Splice;
use crate::machine::program::Op;
use crate::machine::recogniser::Space;
use crate::machine::symbols::Symbol;

/// Lines that are longer than this before the token say nothing about indentation.
const LONGEST_LINE: usize = 1_000;
const TAB_WIDTH: usize = 8;

impl Scan<'_> {
    /// If the repair inserts one closer: the repair that puts it where the indentation says, if
    /// that gets as far, and the index of its opener.
    pub(super) fn follow_indentation(&mut self, winner: Winner) -> (Splice, Option<usize>) {
        let splice = winner.candidate.splice;
        let (closer, symbols) = (splice.inserted.first().copied(), &self.machine.program.symbols);
        let is_one_closer = |it: &Symbol| {
            splice.inserted.len() == 1 && splice.removed == 0 && symbols[*it].is_closer
        };
        let Some(closer) = closer.filter(is_one_closer) else { return (splice, None) };
        let Some(innermost) = self.innermost_opener() else { return (splice, None) };
        for opener in self.misaligned_opener(innermost, closer).into_iter().chain([innermost]) {
            let Some(index) = self.dedent_after(opener) else { continue };
            let Some(config) = self.machine.insert(self.config_before(index), closer) else {
                continue;
            };
            let moved = Candidate { splice: Splice::new(index, 0, &[closer]), cost: 0, config };
            if let Some(moved) = self.race(vec![moved]).filter(|it| it.reach >= winner.reach) {
                return (moved.candidate.splice, Some(opener));
            }
        }
        (splice, None)
    }

    fn innermost_opener(&self) -> Option<usize> {
        let is_closer = |op| matches!(self.machine.program.op(op), Op::Close(_));
        let frame = self.machine.frames(self.config()).find(|frame| is_closer(frame.op))?;
        Some(self.origins()(frame.depth))
    }

    fn open_brackets_before(&self, index: usize) -> u32 {
        self.machine.top(self.config_before(index)).open_brackets
    }

    /// The first opener after `outer` whose `closer` starts a line further left than its own.
    fn misaligned_opener(&self, outer: usize, closer: Symbol) -> Option<usize> {
        let mut open: Vec<usize> = Vec::new();
        for index in (outer + 1).max(self.floor())..self.index {
            let (before, after) =
                (self.open_brackets_before(index), self.open_brackets_before(index + 1));
            open.extend((before..after).map(|_| index));
            if after < before
                && let Some(opener) = open.pop()
                && self.stream.symbol(index) == closer
                && self.starts_line(index)
                && self.indentation(index)? < self.indentation(opener)?
            {
                return Some(opener);
            }
        }
        None
    }

    /// The first line directly inside `opener` that is not indented further than the opener's.
    fn dedent_after(&self, opener: usize) -> Option<usize> {
        let level = self.indentation(opener)?;
        let first = (opener + 1).max(self.floor());
        let inside = if first == opener + 1 {
            self.open_brackets_before(first)
        } else {
            self.open_brackets_before(self.index)
        };
        let mut lines = (first..self.index)
            .take_while(|&index| self.open_brackets_before(index) >= inside)
            .filter(|&index| self.open_brackets_before(index) == inside && self.starts_line(index))
            .peekable();
        while let Some(index) = lines.next() {
            let indentation = self.indentation(index)?;
            // A line such as `else` stands in line with the opener, and more of the inside follows.
            let heads_more = lines.peek().is_some_and(|&next| self.indentation(next) > Some(level));
            if indentation < level || indentation == level && !heads_more {
                return Some(index);
            }
        }
        None
    }

    fn starts_line(&self, index: usize) -> bool {
        self.stream.space(index, index) == Space::LineBreak
    }

    /// The width of the blanks at the start of the line of the token at `index`.
    fn indentation(&self, index: usize) -> Option<usize> {
        let offset = self.stream.span(index).start();
        let before = self.stream.source.get(offset.saturating_sub(LONGEST_LINE)..offset)?;
        let line = match memchr::memrchr2(b'\n', b'\r', before) {
            Some(line_break) => &before[line_break + 1..],
            None if offset <= LONGEST_LINE => before,
            None => return None,
        };
        let blanks = line.iter().take_while(|byte| matches!(byte, b' ' | b'\t'));
        Some(blanks.fold(0, |width, &blank| {
            width + if blank == b'\t' { TAB_WIDTH - width % TAB_WIDTH } else { 1 }
        }))
    }
}
