//! The search for the likeliest repair.
//!
//! It proposes repairs in widening circles, until the best so far leaves no doubt. Each circle is
//! judged in the same way: the machine says how far each repair gets, the ranking how likely it is,
//! and the parser itself confirms the winner.

mod advice;
mod costs;
mod indentation;

use super::proposals::rewriting::Rewriting;
use super::proposals::scene::{Candidate, Scene, Sort};
use super::proposals::{closing, layout, lines, text, tokens};
use super::ranking::Cost;
use super::ranking::prices::LOST_GLUE;
use super::reading::reader::ALL_THE_WAY;
use crate::machine::recogniser::Config;
use crate::machine::symbols::{END, INVALID, Symbol};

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

impl Search<'_, '_, '_> {
    fn best(&self) -> Option<&Candidate> {
        self.best.map(|best| &self.field[best])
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
}
