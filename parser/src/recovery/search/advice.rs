//! Whether the winner is advice or a guess.

use super::{AFTERMATH, FEWEST_TRIES, Search};
use crate::machine::symbols::Symbol;
use crate::recovery::proposals::scene::{Candidate, Sort};
use crate::recovery::proposals::tokens;
use crate::recovery::ranking::Cost;
use crate::recovery::ranking::prices::{LOST_GLUE, MISPLACED_LINE, UNKNOWN_SLIP};

/// A repair is advice if it is at least this share of the likelihood of all repairs.
const ADVICE: f32 = 0.7;
/// Repairs that cost this much more than the best have no share worth counting.
const OUT_OF_THE_RUNNING: Cost = 5.0;

impl Search<'_, '_, '_> {
    /// Whether the best repair keeps the meaning and is likelier than all others together.
    pub(super) fn is_advice(&mut self) -> bool {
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
        // Dropping a line is proposed only to explain that failure too, and is no rival if it does not.
        let is_idle_line = |it: &Candidate| {
            it.price == MISPLACED_LINE && it.splice.inserted.is_empty() && it.reach <= winner.reach
        };
        let scores: Vec<Cost> = self.scores();
        let rivals: Vec<usize> = (0..self.field.len())
            .filter(|&it| scores[it] < scores[best] + OUT_OF_THE_RUNNING)
            .filter(|&it| !(is_followed && is_idle_line(&self.field[it])))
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
