//! The tables by which the lane reads a word or a sign of one byte without a branch.

use proc_macro2::{Literal, TokenStream};
use quote::quote;

use super::bytes::{constant, holds, members};
use super::keywords::Hash;
use super::words::Words;
use super::{Automaton, Outcome};

/// A set of next bytes before which an entry does not hold. Each has one bit in an entry.
#[derive(Clone, Copy, PartialEq, Eq)]
struct Objection {
    ascii: u128,
    beyond: bool,
}

const ALWAYS: Objection = Objection { ascii: u128::MAX, beyond: true };

struct Objections<'a> {
    automaton: &'a Automaton<'a>,
    all: Vec<Objection>,
}

/// A `WordTables` of the parser crate.
pub fn tables(automaton: &Automaton<'_>, words: &Words) -> Option<TokenStream> {
    let Hash { fold, multiplier, slots, keywords } = Hash::of(words)?;
    let (spaces, joins_spaces) = spaces(automaton, words.bytes);
    let mut objections = Objections { automaton, all: vec![ALWAYS] };
    let after_word = Objection { ascii: words.continuations, beyond: true };
    let unknown: u32 = objections.entry(Outcome::Logos, ALWAYS);

    let mut first: Vec<u32> = vec![unknown; 256];
    for &(byte, name) in words.names.iter().filter(|it| !holds(joins_spaces, it.0)) {
        first[usize::from(byte)] = objections.entry(name, after_word);
    }
    for byte in members(!(words.bytes | spaces | joins_spaces)) {
        let Some(state) = automaton.after(0, byte) else { continue };
        let beyond: bool = !automaton.dfa.states[state].beyond.is_empty();
        let objection = Objection { ascii: automaton.live(state), beyond };
        first[usize::from(byte)] = objections.entry(automaton.outcomes[state], objection);
    }
    let mut entries: Vec<(u64, u32)> = Vec::new();
    for (key, outcome) in keywords {
        let is_joined = [key as u8, (key ^ fold) as u8].iter().any(|&it| holds(joins_spaces, it));
        entries
            .push((key, if is_joined { unknown } else { objections.entry(outcome, after_word) }));
    }
    entries.resize(entries.len().next_power_of_two(), (0, unknown));
    let (keys, entries): (Vec<u64>, Vec<u32>) = entries.into_iter().unzip();

    let next = (0..=u8::MAX).map(|byte| objections.raised_by(byte));
    let slots = Literal::byte_string(&Vec::from_iter(slots.iter().flat_map(|it| it.to_le_bytes())));
    let (word_set, space_set) = (constant(words.bytes, false), constant(spaces, false));
    let is_space = (0..=u8::MAX).map(|byte| holds(spaces, byte));
    let may_follow_spaces =
        (0..=u8::MAX).map(|byte| byte > 127 || holds(joins_spaces | spaces, byte));
    let has_names: bool = words.names.iter().any(|it| matches!(it.1, Outcome::Token(_)));
    Some(quote! {
        __private::WordTables {
            has_names: #has_names,
            word_bytes: #word_set,
            spaces: #space_set,
            is_space: [#(#is_space),*],
            may_follow_spaces: [#(#may_follow_spaces),*],
            first: [#(#first),*],
            objections: [#(#next),*],
            fold: #fold,
            multiplier: #multiplier,
            slots: #slots,
            keywords: &[#((#keys, #entries)),*],
        }
    })
}

/// The blanks of which every run is skipped, and the bytes with which a match can go on after them.
fn spaces(automaton: &Automaton<'_>, word_bytes: u128) -> (u128, u128) {
    let (mut spaces, mut joins): (u128, u128) = (0, 0);
    for byte in *b" \t\n\r\x0B\x0C" {
        let more: u128 = spaces | 1 << byte & !word_bytes;
        let firsts: Option<Vec<usize>> = members(more).map(|it| automaton.after(0, it)).collect();
        let Some(firsts) = firsts else { continue };
        let states: Vec<usize> =
            firsts.iter().flat_map(|&it| automaton.reachable(it, more)).collect();
        if states.iter().all(|&state| automaton.outcomes[state] == Outcome::Skip) {
            spaces = more;
            joins = states.iter().fold(0, |set, &state| set | automaton.live(state)) & !more;
        }
    }
    (spaces, joins)
}

impl Objections<'_> {
    /// A kind in the low half, and the bit of its objection in the high half.
    fn entry(&mut self, outcome: Outcome, mut objection: Objection) -> u32 {
        if let Outcome::Token(kind) = outcome
            && let Some(bytes) = self.automaton.noted_before(kind)
        {
            objection = Objection { ascii: objection.ascii | bytes, beyond: true };
        }
        match outcome {
            Outcome::Token(kind) if objection.ascii == 0 && !objection.beyond => kind as u32,
            Outcome::Token(kind) => kind as u32 | 1 << (u16::BITS as usize + self.index(objection)),
            Outcome::Skip | Outcome::Logos => 1 << u16::BITS,
        }
    }

    fn index(&mut self, objection: Objection) -> usize {
        if let Some(known) = self.all.iter().position(|&it| it == objection) {
            return known;
        }
        let is_full: bool = self.all.len() == u16::BITS as usize;
        match self.all.last_mut() {
            // To object too often costs only time.
            Some(last) if is_full => {
                *last = Objection { ascii: last.ascii | objection.ascii, beyond: true };
            }
            _ => self.all.push(objection),
        }
        self.all.len() - 1
    }

    fn raised_by(&self, byte: u8) -> u16 {
        let is_raised =
            |it: &Objection| if byte.is_ascii() { holds(it.ascii, byte) } else { it.beyond };
        self.all.iter().rfold(0, |bits, objection| bits << 1 | u16::from(is_raised(objection)))
    }
}
