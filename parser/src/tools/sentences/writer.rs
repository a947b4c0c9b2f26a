//! Drafting one sentence from a grammar's description.

use fastrand::Rng;

use super::lexicon::{Lexicon, Word, example, matches_all};
use crate::base::input::{Elem, Gap};
use crate::engine::stack::with_stack;
use crate::grammar::{Fixity, Node, NodeId, Operator, Pattern, Repeat};

/// A draft that opens more nodes than this at once is given up.
const DEEPEST: usize = 10_000;

/// A word, after the space that stands before it.
pub(super) type Spaced<E> = (&'static str, Word<E>);

/// Each method is given an `end`: the length that the draft may have when it is done. That always
/// leaves room for the shortest match. None gives the draft up.
pub(super) struct Writer<'a, E> {
    lexicon: &'a Lexicon<E>,
    rng: &'a mut Rng,
    words: Vec<Spaced<E>>,
    /// What the next word must come after.
    space: Option<&'static str>,
    /// How many more nodes may be entered. Rules that match nothing could go on for ever.
    steps: usize,
    depth: usize,
}

/// A number from 0 to `max` that does not depend on the width of `usize`.
pub(super) fn up_to(rng: &mut Rng, max: usize) -> usize {
    rng.u64(..=max as u64) as usize
}

impl<'a, E: Elem> Writer<'a, E> {
    pub fn new(lexicon: &'a Lexicon<E>, rng: &'a mut Rng, room: usize) -> Self {
        let steps = room.saturating_add(4).saturating_mul(lexicon.grammar.nodes().len());
        Writer { lexicon, rng, words: Vec::new(), space: Some(""), steps, depth: 0 }
    }

    pub fn sentence(mut self, end: usize) -> Option<Vec<Spaced<E>>> {
        self.write(self.lexicon.grammar.root(), end)?;
        Some(self.words)
    }

    fn write(&mut self, id: NodeId, end: usize) -> Option<()> {
        self.steps = self.steps.checked_sub(1).filter(|_| self.depth < DEEPEST)?;
        self.depth += 1;
        with_stack(|| self.write_node(id, end))?;
        self.depth -= 1;
        Some(())
    }

    fn write_node(&mut self, id: NodeId, end: usize) -> Option<()> {
        let lexicon = self.lexicon;
        match lexicon.grammar.node(id) {
            Node::Gap(Gap::Touching) => self.space = Some(""),
            Node::Gap(Gap::LineBreak) => self.space = Some("\n"),
            Node::Peek(_) | Node::Not(_) => {}
            Node::Element(_) => {
                let word = self.pick(lexicon.words(id))?.clone();
                self.push([word]);
            }
            Node::Literal(text) => self.push(Word::spelling(text)?),
            Node::Pattern(pattern) => {
                self.write_pattern(pattern, self.slack(end, lexicon.shortest(id))?)?
            }
            Node::Choice(all) | Node::Backtrack(all) => self.write_choice(all, end)?,
            Node::Optional(inner) => {
                if self.slack(end, lexicon.shortest(*inner)).is_some() && self.rng.u8(..3) > 0 {
                    self.write(*inner, end)?;
                }
            }
            Node::Repeat(repeat) => self.write_list(repeat, end)?,
            Node::Operators(operand, operators) => {
                self.write_operation(*operand, operators, end)?
            }
            Node::Rule(rule) => self.write(lexicon.grammar.rule(*rule).body, end)?,
            node => self.write_row(&node.children(), end)?,
        }
        Some(())
    }

    fn push(&mut self, words: impl IntoIterator<Item = Word<E>>) {
        for word in words {
            let space = self.space.take().unwrap_or(" ");
            self.words.push((if E::IS_TEXT { "" } else { space }, word));
        }
    }

    fn pick<'i, T>(&mut self, items: &'i [T]) -> Option<&'i T> {
        items.get(up_to(self.rng, items.len().checked_sub(1)?))
    }

    /// The room that is left before `end` once `needed` is taken from it.
    fn slack(&self, end: usize, needed: usize) -> Option<usize> {
        end.checked_sub(self.words.len())?.checked_sub(needed)
    }

    /// Whether to add a part of `needed` elements: the more room there is, the more likely.
    fn goes_on(&mut self, end: usize, needed: usize) -> bool {
        self.slack(end, needed).is_some_and(|slack| up_to(self.rng, slack.saturating_add(1)) > 0)
    }

    /// Writes `id` in a random part of the room, and leaves `reserved` for what must follow.
    fn write_share(&mut self, id: NodeId, end: usize, reserved: usize) -> Option<()> {
        let shortest = self.lexicon.shortest(id);
        let slack = self.slack(end, shortest.saturating_add(reserved))?;
        let share = up_to(self.rng, slack);
        self.write(id, self.words.len() + shortest + share)
    }

    fn write_row(&mut self, parts: &[NodeId], end: usize) -> Option<()> {
        let last_elastic = parts.iter().rposition(|&part| self.lexicon.stretch(part) > 0);
        let mut reserved = self.lexicon.shortest_row(parts.iter().copied());
        for (index, &part) in parts.iter().enumerate() {
            reserved -= self.lexicon.shortest(part);
            if Some(index) == last_elastic {
                self.write(part, end.checked_sub(reserved)?)?;
            } else {
                self.write_share(part, end, reserved)?;
            }
        }
        Some(())
    }

    /// An alternative is the more likely the more of the room it can fill.
    fn write_choice(&mut self, alternatives: &[NodeId], end: usize) -> Option<()> {
        let weight = |&id: &NodeId| {
            let slack = self.slack(end, self.lexicon.shortest(id));
            slack.map_or(0, |slack| 1 + slack.min(self.lexicon.stretch(id)))
        };
        let lots: Vec<NodeId> =
            alternatives.iter().flat_map(|id| std::iter::repeat_n(*id, weight(id))).collect();
        let chosen = *self.pick(&lots)?;
        self.write(chosen, end)
    }

    fn write_list(&mut self, repeat: &Repeat, end: usize) -> Option<()> {
        let &Repeat { item, separator, bounds, trailing } = repeat;
        let round = self.lexicon.shortest_row([item].into_iter().chain(separator));
        let mut count: usize = 0;
        loop {
            let needed = if count == 0 { self.lexicon.shortest(item) } else { round };
            if count >= bounds.min && (bounds.is_full(count) || !self.goes_on(end, needed)) {
                break;
            }
            let reserved = round.saturating_mul(bounds.min.saturating_sub(count + 1));
            if let Some(separator) = separator.filter(|_| count > 0) {
                self.write_share(
                    separator,
                    end,
                    reserved.saturating_add(self.lexicon.shortest(item)),
                )?;
            }
            self.write_share(item, end, reserved)?;
            count += 1;
        }
        match separator.filter(|_| trailing && count > 0 && self.rng.bool()) {
            Some(last) if self.slack(end, self.lexicon.shortest(last)).is_some() => {
                self.write(last, end)
            }
            _ => Some(()),
        }
    }

    /// Follows the parser's stack of open operators, to keep those that do not associate apart.
    fn write_operation(
        &mut self,
        operand: NodeId,
        operators: &[Operator],
        end: usize,
    ) -> Option<()> {
        let lexicon = self.lexicon;
        let (prefixes, others): (Vec<&Operator>, Vec<&Operator>) =
            operators.iter().partition(|it| it.fixity == Fixity::Prefix);
        let mut open: Vec<&Operator> = Vec::new();
        'operand: loop {
            while let Some(&prefix) = self.pick(&prefixes)
                && self.rng.u8(..5) == 0
                && self.goes_on(end, lexicon.shortest_row([prefix.symbol, operand]))
            {
                self.write_share(prefix.symbol, end, lexicon.shortest(operand))?;
                open.push(prefix);
            }
            self.write_share(operand, end, 0)?;
            while let Some(&next) = self.pick(&others).filter(|_| self.rng.u8(..8) > 0) {
                let reserved =
                    if next.fixity == Fixity::Postfix { 0 } else { lexicon.shortest(operand) };
                let is_closed = |it: &&&Operator| u32::from(next.power) < it.fixity.reach(it.power);
                let kept = open.len() - open.iter().rev().take_while(is_closed).count();
                if open[kept..]
                    .iter()
                    .any(|it| it.fixity.clashes(it.power, next.fixity, next.power))
                {
                    continue;
                }
                if !self.goes_on(end, lexicon.shortest(next.symbol).saturating_add(reserved)) {
                    break;
                }
                open.truncate(kept);
                self.write_share(next.symbol, end, reserved)?;
                if next.fixity != Fixity::Postfix {
                    open.push(next);
                    continue 'operand;
                }
            }
            return Some(());
        }
    }

    /// The pattern's example, with some characters changed or added where it still matches.
    fn write_pattern(&mut self, pattern: &Pattern, mut slack: usize) -> Option<()> {
        let mut text: Vec<u8> = example(pattern)?.into();
        for _ in 0..32 {
            let (mut changed, byte) = (text.clone(), self.rng.u8(b' '..=b'~'));
            let place = up_to(self.rng, text.len());
            match changed.get_mut(place) {
                Some(old) if old.is_ascii() && (slack == 0 || self.rng.bool()) => *old = byte,
                _ if slack > 0 => changed.insert(place, byte),
                _ => continue,
            }
            if str::from_utf8(&changed).is_ok() && matches_all(pattern, &changed) {
                slack -= changed.len() - text.len();
                text = changed;
            }
        }
        self.push(Word::spelling(&text)?);
        Some(())
    }
}
