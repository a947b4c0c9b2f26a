//! What each candidate costs, with all that is known of it.

use super::{AFTERMATH, Search};
use crate::machine::symbols::{END, INVALID, Symbol};
use crate::recovery::proposals::scene::{Candidate, NEAR, Scene, Sort};
use crate::recovery::race;
use crate::recovery::ranking::Cost;
use crate::recovery::ranking::prices::{
    FURTHER_MISTAKE, LOST_GLUE, NEIGHBOURING_MISTAKE, SLIP_IN_TEXT,
};
use crate::recovery::reading::stream::is_line_break;

/// A mistake mostly shows at once: the cost of the first token between the two, of each further
/// one, and of all together.
const DELAY: Cost = 0.9;
const DISTANCE: Cost = 0.1;
const GREATEST_DISTANCE: Cost = 2.0;
/// Where a line ends with a bracket open, the cost of closing it earlier: people forget the last.
const INNER_CLOSER: Cost = 1.8;
/// Where the input stops in the middle of a line, the cost of finding the mistake earlier on it.
const BEFORE_CUT: Cost = 6.0;
/// A true edit to the text makes it hardly less likely than it was. Beyond this, the loss is
/// charged, but never as much as a further mistake.
const TEXT_SLACK: Cost = 6.0;
const DEAREST_TEXT: Cost = FURTHER_MISTAKE - 2.0;

impl<'r, 'a> Search<'_, 'r, 'a> {
    /// The proposals that get past the failure.
    fn gather(&mut self, propose: impl FnOnce(&mut Scene<'r, 'a>)) -> Vec<Candidate> {
        propose(self.scene);
        let mut proposed: Vec<Candidate> = std::mem::take(&mut self.scene.proposed);
        race::run(self.scene, &mut proposed);
        proposed.retain(|it| self.scene.gets_on(it));
        proposed
    }

    pub(super) fn consider(&mut self, propose: impl FnOnce(&mut Scene<'r, 'a>)) {
        let (cut_line, symbols) = (self.cut_line(), self.scene.symbols);
        let (is_at_end, is_after_line) =
            (self.scene.is_at_end(), self.scene.is_after_line(self.scene.failure.index));
        for mut candidate in self.gather(propose) {
            let Candidate { splice, sort, price, .. } = &candidate;
            let distance: Cost = self.scene.failure.index.saturating_sub(splice.end()) as Cost;
            let (habits, reader) = self.scene.habits();
            let is_separator =
                |symbol: Symbol| symbols.get(symbol).is_some_and(|it| it.is_separator);
            // A separator too many is a slip of its own, which says what the token is.
            let removed = (splice.index..splice.end())
                .map(|index| reader.stream.symbol(index))
                .filter(|&it| !(is_separator(it) && splice.inserted.is_empty()));
            let drops: bool = *sort == Sort::Tokens && removed.clone().next().is_some();
            let closes: bool = splice
                .inserted
                .first()
                .and_then(|it| symbols.get(it.symbol))
                .is_some_and(|it| it.is_closer);
            let fit = || habits.change(&reader.stream, splice);
            candidate.cost = match sort {
                Sort::Text(..) => candidate.cost,
                Sort::LostLine | Sort::Joining | Sort::Unwritten => *price,
                Sort::Respelling => price + fit(),
                // Habits say that a stray token is out of place, but it had to be some token.
                Sort::Tokens => {
                    price + fit() + removed.take(3).map(|it| habits.rarity(it)).sum::<Cost>()
                }
            };
            let offset: usize = match &candidate.sort {
                Sort::Text(edit, _) => edit.span.end(),
                _ => reader.stream.end_before(candidate.splice.end()),
            };
            let end: usize = reader.stream.end_before(reader.stream.len());
            let is_early: bool = cut_line.is_some_and(|start| start < offset && offset < end)
                && !matches!(candidate.sort, Sort::Respelling | Sort::Joining);
            if is_early || is_at_end && drops && offset == end {
                candidate.cost += BEFORE_CUT;
            } else if distance > 0.0 && candidate.sort != Sort::LostLine {
                candidate.cost += (DELAY + (distance - 1.0) * DISTANCE).min(GREATEST_DISTANCE);

                candidate.cost += if closes && is_after_line && distance < NEAR as Cost {
                    INNER_CLOSER
                } else {
                    0.0
                };
            }
            self.field.push(candidate);
        }
        self.choose();
    }

    /// The offset of the last line, if the input fails at its end and no line break follows.
    pub(super) fn cut_line(&self) -> Option<usize> {
        let stream = &self.scene.reader.stream;
        let (last, end) = (self.scene.failure.end, stream.source.len());
        if !self.scene.is_past_text(last)
            || self.scene.symbol(last - 1) != INVALID && !self.scene.is_at_end()
        {
            return None;
        }
        let line: usize = stream.source.iter().rposition(is_line_break).map_or(0, |at| at + 1);
        (line < end).then_some(line)
    }

    /// The costs of edits to the text compare well only with each other.
    pub(super) fn consider_text(&mut self, propose: impl FnOnce(&mut Scene<'r, 'a>)) {
        let mut edits: Vec<Candidate> = self.gather(propose);
        let furthest: Option<usize> = edits.iter().map(|it| it.reach).max();
        edits.retain(|it| Some(it.reach) == furthest && self.is_convincing(it));
        let least: Cost = edits.iter().map(|it| it.cost).fold(Cost::INFINITY, Cost::min);
        edits.iter_mut().for_each(|it| {
            it.cost += SLIP_IN_TEXT - least + (least - TEXT_SLACK).clamp(0.0, DEAREST_TEXT)
        });
        self.field.append(&mut edits);
        self.choose();
    }

    /// The cost of each candidate, with that of the failure that it leaves.
    pub(super) fn scores(&self) -> Vec<Cost> {
        let own =
            |it: &Candidate| it.cost + if self.is_convincing(it) { 0.0 } else { FURTHER_MISTAKE };
        let costs: Vec<Cost> = self.field.iter().map(own).collect();
        let running = || self.field.iter().zip(&costs).filter(|(it, _)| self.scene.gets_on(it));
        // One that is too dear to win does not say how far the others should get.
        let bound: Cost =
            running().map(|it| *it.1).fold(Cost::INFINITY, Cost::min) + FURTHER_MISTAKE;
        let furthest: usize =
            running().filter(|it| *it.1 <= bound).map(|it| it.0.reach).max().unwrap_or(0);
        // Where even the best fails again soon, mistakes are many, and one more is no great surprise.
        let is_crowded: bool = furthest < self.scene.failure.end + AFTERMATH;
        let dearest: Cost = if is_crowded { NEIGHBOURING_MISTAKE } else { FURTHER_MISTAKE };
        let is_end = |reach: usize| self.scene.symbol(reach) == END;
        let score = |(at, it): (usize, &Candidate)| {
            // To get one token further by changing one more is no gain.
            let shortfall: Cost = if is_end(furthest) && !is_end(it.reach) {
                dearest
            } else {
                (furthest.saturating_sub(it.reach) as Cost * LOST_GLUE).min(dearest)
            };
            costs[at] + shortfall + self.misfits.get(at).copied().unwrap_or(0.0)
        };
        self.field.iter().enumerate().map(score).collect()
    }
}
