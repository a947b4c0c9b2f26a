//! The automaton that logos runs, exact on ASCII. Of other text it may claim too much.

use std::collections::HashMap;

use super::attributes::Pattern;
use super::nfa::{Nfa, Position, Share};

/// More states than this would slow a build down, so such an enum is left to logos alone.
const MOST_STATES: usize = 8192;

/// State 0 is the start.
pub struct Dfa<'a> {
    pub states: Vec<State>,
    patterns: &'a [Pattern],
}

pub struct State {
    /// Disjoint sets of ASCII bytes, one for each state that they lead to.
    pub edges: Vec<(u128, usize)>,
    /// Where text beyond ASCII may lead. A state that is not unsure is where all of it does.
    pub beyond: Vec<usize>,
    /// The index of the pattern that matches here.
    pub winner: Option<usize>,
    /// Whether logos may be in a narrower state: past an assertion, or a class of Unicode.
    pub is_unsure: bool,
}

impl<'a> Dfa<'a> {
    pub fn new(nfa: &Nfa<'a>) -> Option<Self> {
        if !nfa.definition.is_complete || nfa.definition.patterns.is_empty() {
            return None;
        }
        let mut positions: Vec<Position> = vec![nfa.start()];
        let mut indices: HashMap<Position, usize> = HashMap::new();
        let mut states: Vec<State> = Vec::new();
        while let Some(here) = positions.get(states.len()).cloned() {
            let mut index = |position: Position| {
                *indices.entry(position).or_insert_with_key(|position| {
                    positions.push(position.clone());
                    positions.len() - 1
                })
            };
            let mut edges: Vec<(u128, usize)> = Vec::new();
            for bytes in partition(nfa.steps(&here).map(|step| step.ascii)) {
                let target = index(nfa.advance(&here, |step| step.ascii & bytes != 0));
                match edges.iter_mut().find(|edge| edge.1 == target) {
                    Some(edge) => edge.0 |= bytes,
                    None => edges.push((bytes, target)),
                }
            }
            // Each class of Unicode is followed together with all that share a character with it.
            let has = |share: Share| nfa.steps(&here).any(|step| step.beyond == share);
            let mut beyond: Vec<usize> = Vec::new();
            for class in nfa.steps(&here).filter(|step| step.beyond != Share::Nothing) {
                let mut position = nfa.advance(&here, |step| step.meets_beyond_ascii(class));
                position.is_unsure |= has(Share::Part);
                beyond.push(index(position));
            }
            beyond.sort_unstable();
            beyond.dedup();
            states.push(State { edges, beyond, winner: here.winner, is_unsure: here.is_unsure });
            if positions.len() > MOST_STATES {
                return None;
            }
        }
        Some(Dfa { states, patterns: &nfa.definition.patterns })
    }

    pub fn pattern(&self, state: usize) -> Option<&'a Pattern> {
        self.states[state].winner.map(|index| &self.patterns[index])
    }
}

/// Splits the bytes of some sets into the largest parts that each set holds whole or not at all.
fn partition(sets: impl Iterator<Item = u128>) -> Vec<u128> {
    let mut parts: Vec<u128> = Vec::new();
    for mut set in sets {
        for index in 0..parts.len() {
            let (inside, outside) = (parts[index] & set, parts[index] & !set);
            if inside != 0 && outside != 0 {
                parts[index] = inside;
                parts.push(outside);
            }
            set &= !inside;
        }
        if set != 0 {
            parts.push(set);
        }
    }
    parts
}
