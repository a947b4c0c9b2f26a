//! The search for the likeliest repair.
//!
//! It proposes repairs in widening circles, until the best so far leaves no doubt. Each circle is
//! judged in the same way: the machine says how far each repair gets, the ranking how likely it is,
//! and the parser itself confirms the winner.

use super::proposals::rewriting::Rewriting;
use super::proposals::scene::{Candidate, NEAR, Scene, Sort};
use super::proposals::{closing, layout, lines, text, tokens};
use super::race;
use super::ranking::Cost;
use super::ranking::margins::Margins;
use super::ranking::prices::{
    FURTHER_MISTAKE, LOST_GLUE, NEIGHBOURING_MISTAKE, SLIP_IN_TEXT, UNKNOWN_SLIP,
};
use super::reading::reader::ALL_THE_WAY;
use super::reading::stream::is_line_break;
use crate::machine::recogniser::Config;
use crate::machine::symbols::{END, INVALID, Symbol};

/// A repair is advice if it is at least this share of the likelihood of all repairs.
const ADVICE: f32 = 0.7;
/// Repairs that cost this much more than the best have no share worth counting.
const OUT_OF_THE_RUNNING: Cost = 5.0;
/// A failure this many tokens after a repair is a mistake of its own.
const UNRELATED: usize = 200;
/// One within this many casts doubt on the repair.
const AFTERMATH: usize = 24;
/// How many tokens past the failure the parser confirms, and how many where the machine is lost.
const CONFIRMED: usize = 48;
const CONFIRMED_ALONE: usize = 256;
/// How many tokens the parser may read for one circle, and how many repairs it tries in any case.
const EFFORT: usize = 150_000;
const FEWEST_TRIES: usize = 12;
/// A mistake mostly shows at once: the cost of the first token between the two, of each further
/// one, and of all together.
const DELAY: Cost = 0.9;
const DISTANCE: Cost = 0.1;
const GREATEST_DISTANCE: Cost = 2.0;
/// Where the input stops in the middle of a line, the cost of finding the mistake earlier on it.
const BEFORE_CUT: Cost = 6.0;
/// A true edit to the text makes it hardly less likely than it was. Beyond this, the loss is charged,
/// but never as much as a further mistake.
const TEXT_SLACK: Cost = 6.0;
const DEAREST_TEXT: Cost = FURTHER_MISTAKE - 2.0;
/// The cost of each unit of misfit in the indentation that a repair leaves, and of all together.
const MISFIT: Cost = 2.0;
const ALL_MISFITS: Cost = 16.0;
/// How many repairs are held against the indentation, and up to how many tokens past the failure.
const FINALISTS: usize = 16;
const MARGIN_LOOKAHEAD: usize = 64;

/// The repair that was chosen.
pub(super) struct Repair {
    pub candidate: Candidate,
    pub is_advice: bool,
}

struct Search<'s, 'r, 'a> {
    scene: &'s mut Scene<'r, 'a>,
    /// The candidates that get past the failure.
    field: Vec<Candidate>,
    /// For each, what the indentation says against it.
    misfits: Vec<Cost>,
    best: Option<usize>,
}

pub(super) fn likeliest(
    scene: &mut Scene<'_, '_>,
    rewriting: Option<&Rewriting>,
) -> Option<Repair> {
    let mut search = Search { scene, field: Vec::new(), misfits: Vec::new(), best: None };
    search.consider(|scene| {
        tokens::near(scene);
        if scene.is_at_end() {
            closing::cut_off(scene);
        }
    });
    if let Some(rewriting) = rewriting {
        if !search.is_settled() || search.best_drops_or_hides() {
            search.consider_text(|scene| text::slips(scene, rewriting));
        }
        if !search.is_settled() || search.scene.symbols.has_layout() && search.best_drops_or_hides()
        {
            search.consider(|scene| layout::brackets(scene, rewriting));
        }
        if search.scene.symbols.has_layout()
            && (!search.is_settled() || search.best_drops_or_hides() || search.best_is_text())
        {
            search.consider(|scene| {
                layout::unfinished_lines(scene, rewriting);
                layout::lost_lines(scene, rewriting);
            });
        }
    }
    if !search.is_settled() || search.best_moves_brackets() {
        search.consider(lines::by_indentation);
    }
    if !search.is_settled() {
        search.consider(tokens::far);
    }
    if !search.is_settled() {
        search.consider(|scene| {
            tokens::several(scene);
            lines::misplaced(scene);
            closing::cut_off(scene);
        });
    }
    for last_resort in [closing::skips, closing::stretches] {
        if !search.best().is_some_and(|best| search.is_convincing(best)) {
            search.consider(last_resort);
        }
    }
    if search.best.is_none() {
        return ending(search.scene);
    }
    search.weigh_indentation();

    let is_advice: bool = search.is_advice();
    Some(Repair { candidate: search.field.swap_remove(search.best?), is_advice })
}

/// Gives up the rest of the input.
pub(super) fn ending(scene: &mut Scene<'_, '_>) -> Option<Repair> {
    let mut search = Search { scene, field: Vec::new(), misfits: Vec::new(), best: None };
    for way in [closing::ending, closing::asked_ending] {
        if search.best.is_none() {
            search.consider(way);
        }
    }
    Some(Repair { candidate: search.field.swap_remove(search.best?), is_advice: false })
}

impl<'r, 'a> Search<'_, 'r, 'a> {
    fn best(&self) -> Option<&Candidate> {
        self.best.map(|best| &self.field[best])
    }

    /// The proposals that get past the failure.
    fn gather(&mut self, propose: impl FnOnce(&mut Scene<'r, 'a>)) -> Vec<Candidate> {
        propose(self.scene);
        let mut proposed: Vec<Candidate> = std::mem::take(&mut self.scene.proposed);
        race::run(self.scene, &mut proposed);
        proposed.retain(|it| self.scene.gets_on(it));
        proposed
    }

    fn consider(&mut self, propose: impl FnOnce(&mut Scene<'r, 'a>)) {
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
                // Of the closers on a line, people forget the last.
                candidate.cost +=
                    if closes && is_after_line && distance < NEAR as Cost { DELAY } else { 0.0 };
            }
            self.field.push(candidate);
        }
        self.choose();
    }

    /// The offset of the last line, if the input fails at its end and no line break follows.
    fn cut_line(&self) -> Option<usize> {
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
    fn consider_text(&mut self, propose: impl FnOnce(&mut Scene<'r, 'a>)) {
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
    fn scores(&self) -> Vec<Cost> {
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

    /// Finds the best candidate that the parser confirms.
    fn choose(&mut self) {
        let deadline: usize = self.scene.reader.effort + EFFORT;
        let mut tries: usize = 0;
        loop {
            let scores: Vec<Cost> = self.scores();
            let mut order: Vec<usize> =
                (0..self.field.len()).filter(|&it| self.scene.gets_on(&self.field[it])).collect();
            order.sort_by(|&a, &b| scores[a].total_cmp(&scores[b]));
            self.best = order.first().copied();
            if self.best().is_none_or(|best| best.is_confirmed) {
                return;
            }
            for at in order {
                if tries >= FEWEST_TRIES && self.scene.reader.effort > deadline {
                    self.field.iter_mut().filter(|it| !it.is_confirmed).for_each(|it| it.reach = 0);
                    break;
                }
                tries += 1;
                if self.confirm(at) {
                    break;
                }
            }
        }
    }

    /// Asks the parser about a candidate, and says whether it gets as far as was thought.
    fn confirm(&mut self, at: usize) -> bool {
        let (candidate, failure) = (&mut self.field[at], self.scene.failure);
        if std::mem::replace(&mut candidate.is_confirmed, true) {
            return true;
        }
        let ahead: usize =
            if candidate.config == Config::LOST { CONFIRMED_ALONE } else { CONFIRMED };
        let until: usize = match candidate.sort {
            Sort::Text(_, false) => 0,
            _ => failure.end.max(candidate.splice.end()) + ahead,
        };
        let reach: usize = self.scene.reader.reach(&candidate.splice, until, failure);
        let holds: bool = reach >= candidate.reach;
        candidate.reach = candidate.reach.min(reach);
        holds
    }

    /// Whether parsing goes on long enough after a repair to take it for the right one.
    fn is_convincing(&self, Candidate { splice, reach, price, sort, .. }: &Candidate) -> bool {
        let is_far: bool = *reach >= self.scene.failure.end + AFTERMATH;
        let (start, size) = match sort {
            Sort::LostLine => return is_far,
            Sort::Text(..) if *reach < splice.end() => return is_far,
            Sort::Text(..) => (self.scene.failure.end, 2),
            _ => (
                splice.end().max(self.scene.failure.index),
                splice.removed.min(2).max(splice.inserted.len().min(3)),
            ),
        };
        let needed: usize = if *price <= LOST_GLUE && size <= 1 { 1 } else { 1 + size };
        let is_hinted = || {
            self.scene.symbols.get(self.scene.symbol(start)).is_some_and(|it| it.is_resume_point)
        };
        // Invalid text is a mistake of its own, which says nothing against the repair.
        reach.saturating_sub(start) >= needed
            || *reach > start && is_hinted()
            || self.scene.symbol(*reach) == INVALID
    }

    /// Whether the best repair leaves no failure that another could explain as well.
    fn is_settled(&self) -> bool {
        self.best().is_some_and(|best| {
            let next: Symbol = self.scene.symbol(best.reach);
            let may_be_far = matches!(next, END | INVALID) || self.scene.symbols[next].is_closer;
            best.reach == ALL_THE_WAY
                || best.reach > self.scene.failure.end + UNRELATED
                    && !may_be_far
                    && !self.best_moves_brackets()
        })
    }

    fn changed_by_best(&self) -> impl Iterator<Item = Symbol> {
        self.best().filter(|it| !matches!(it.sort, Sort::Text(..))).into_iter().flat_map(
            |Candidate { splice, .. }| {
                let removed = (splice.index..splice.end()).map(|index| self.scene.symbol(index));
                removed.chain(splice.inserted.iter().map(|it| it.symbol))
            },
        )
    }

    fn best_is_text(&self) -> bool {
        self.best().is_some_and(|it| matches!(it.sort, Sort::Text(..)))
    }

    fn best_moves_brackets(&self) -> bool {
        self.changed_by_best()
            .filter_map(|it| self.scene.symbols.get(it))
            .any(|it| it.is_opener || it.is_closer)
    }

    /// Whether the best repair drops text that may be a string, or changes tokens that have none.
    fn best_drops_or_hides(&self) -> bool {
        let drops: bool =
            self.best().is_some_and(|it| it.splice.removed > 0 && it.sort == Sort::Tokens);
        drops
            || self
                .changed_by_best()
                .filter_map(|it| self.scene.symbols.get(it))
                .any(|it| it.is_invisible())
    }

    /// Charges the leading candidates for the lines that disagree with their brackets.
    fn weigh_indentation(&mut self) {
        let has_far_rival =
            || self.field.iter().any(|it| it.splice.index < self.scene.near().start);
        let only_separates = || {
            self.changed_by_best()
                .all(|it| self.scene.symbols.get(it).is_some_and(|it| it.is_separator))
        };
        if self.scene.symbols.has_layout()
            || self.scene.is_unforeseen
            || !(self.best_moves_brackets() || has_far_rival() && !only_separates())
        {
            return;
        }
        let (scores, region) = (self.scores(), lines::region(self.scene));
        let Some(best) = self.best else { return };
        let mut finalists: Vec<usize> = (0..self.field.len()).collect();
        finalists.retain(|&it| {
            self.field[it].reach >= self.field[best].reach
                && scores[it] < scores[best] + ALL_MISFITS
        });
        finalists.sort_by(|&a, &b| scores[a].total_cmp(&scores[b]));
        // All lines that are made up at one place fit alike.
        let mut sites: Vec<usize> = Vec::new();
        finalists.retain(|&it| {
            let Candidate { splice, sort, .. } = &self.field[it];
            *sort != Sort::LostLine
                || !sites.contains(&splice.index) && {
                    sites.push(splice.index);
                    true
                }
        });
        let (near, far): (Vec<usize>, Vec<usize>) = finalists
            .iter()
            .partition(|&&it| self.field[it].splice.index >= self.scene.near().start);
        let mut finalists: Vec<usize> =
            near.into_iter().take(FINALISTS).chain(far.into_iter().take(FINALISTS)).collect();
        if finalists.len() < 2 {
            return;
        }
        finalists.sort_by_key(|&it| self.field[it].splice.index);

        let is_whole: bool = region.end == self.scene.failure.index;
        let until: usize = if is_whole {
            (region.end + MARGIN_LOOKAHEAD).min(self.field[best].reach)
        } else {
            region.end
        };
        let mut margins = Margins::starting_at(
            self.scene.reader,
            region.start.min(self.field[finalists[0]].splice.index),
        );
        let mut counts: Vec<usize> = Vec::new();
        for &at in &finalists {
            let splice = &self.field[at].splice;
            margins.walk_to(self.scene.reader, splice.index.min(region.end), |_, _, _| {});
            counts.push(if splice.index > region.end {
                margins.misfits
            } else {
                margins.clone().with(self.scene.reader, splice, until)
            });
        }
        let fewest: usize = counts.iter().copied().min().unwrap_or(0);
        self.misfits = vec![ALL_MISFITS; self.field.len()];
        for (at, count) in finalists.into_iter().zip(counts) {
            self.misfits[at] = ((count - fewest) as Cost * MISFIT).min(ALL_MISFITS);
        }
        self.choose();
    }

    /// Whether the best repair keeps the meaning and is likelier than all others together.
    fn is_advice(&mut self) -> bool {
        let Some(best) = self.best else { return false };
        let winner: Candidate = self.field[best].clone();
        // Where the description sees nothing wrong, the mistake is in a value, and only the user knows which.
        let is_in_value: bool =
            self.scene.failure.is_refusal || tokens::suspect_refusal(self.scene).is_some();
        if !winner.keeps_meaning
            || !self.is_convincing(&winner)
            || is_in_value && winner.sort != Sort::Respelling
        {
            return false;
        }
        // Another failure soon after may be of the same mistake. Only glue is often lost twice over.
        let is_followed: bool = winner.reach < self.scene.failure.end + AFTERMATH;
        let is_slight: bool = winner.price <= LOST_GLUE && !matches!(winner.sort, Sort::Text(..));
        if is_followed && !is_slight || self.is_cut_inside_block() {
            return false;
        }
        let scores: Vec<Cost> = self.scores();
        let rivals: Vec<usize> = (0..self.field.len())
            .filter(|&it| scores[it] < scores[best] + OUT_OF_THE_RUNNING)
            .collect();
        if self.scene.is_unforeseen {
            rivals
                .iter()
                .take(FEWEST_TRIES * FEWEST_TRIES)
                .for_each(|&rival| _ = self.confirm(rival));
        }
        let scores: Vec<Cost> = self.scores();
        let (mut own, mut all): (f32, f32) = (0.0, (winner.cost - UNKNOWN_SLIP).exp());
        for rival in rivals.into_iter().filter(|&it| self.scene.gets_on(&self.field[it])) {
            let likelihood: f32 = (scores[best] - scores[rival]).exp();
            all += likelihood;
            own +=
                if self.gives_same_tokens(&winner, &self.field[rival]) { likelihood } else { 0.0 };
        }
        own >= ADVICE * all
    }

    /// Whether a text of several lines stops in the middle of an indented one, so that more than a
    /// token is lost.
    fn is_cut_inside_block(&self) -> bool {
        let source: &[u8] = self.scene.reader.stream.source;
        self.cut_line().is_some_and(|start| start > 0 && source[start].is_ascii_whitespace())
    }

    /// Whether two repairs differ only in which of a run of equal tokens they add or drop.
    fn gives_same_tokens(&self, one: &Candidate, other: &Candidate) -> bool {
        let stream = &self.scene.reader.stream;
        let (start, end) =
            (one.splice.index.min(other.splice.index), one.splice.end().max(other.splice.end()));
        let result = |Candidate { splice, .. }: &'_ Candidate| -> Vec<_> {
            let items = (start..splice.index)
                .map(|it| stream.item(it))
                .chain(splice.inserted.iter().copied());
            let items = items.chain((splice.end()..end).map(|it| stream.item(it)));
            let place = |symbol: Symbol, span| self.scene.prices.is_content(symbol).then_some(span);
            items.map(|it| (it.symbol, it.space, place(it.symbol, it.span))).collect()
        };
        result(one) == result(other)
    }
}
