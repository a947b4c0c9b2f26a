//! Holding the leading candidates against the indentation.

use super::Search;
use crate::recovery::leaps::Leaps;
use crate::recovery::proposals::lines;
use crate::recovery::proposals::scene::{Candidate, Sort};
use crate::recovery::ranking::Cost;
use crate::recovery::ranking::margins::Margins;

/// The cost of each unit of misfit in the indentation that a repair leaves, and of all together.
const MISFIT: Cost = 2.0;
const ALL_MISFITS: Cost = 16.0;
/// How many repairs are held against the indentation, and up to how many tokens past the failure.
const FINALISTS: usize = 16;
const MARGIN_LOOKAHEAD: usize = 64;

impl Search<'_, '_, '_> {
    /// Charges the leading candidates for the lines that disagree with their brackets.
    pub(super) fn weigh_indentation(&mut self) {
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
        let (mut counts, mut leaps) = (Vec::new(), Leaps::new());
        for &at in &finalists {
            let splice = &self.field[at].splice;
            margins.walk_to(self.scene.reader, splice.index.min(region.end), |_, _, _| {});
            counts.push(if splice.index > region.end {
                margins.misfits
            } else {
                margins.clone().with(self.scene.reader, splice, until, &mut leaps)
            });
        }
        let fewest: usize = counts.iter().copied().min().unwrap_or(0);
        self.misfits = vec![ALL_MISFITS; self.field.len()];
        for (at, count) in finalists.into_iter().zip(counts) {
            self.misfits[at] = ((count - fewest) as Cost * MISFIT).min(ALL_MISFITS);
        }
        self.choose();
    }
}
