//! A perfect hash of keywords, each packed into a `u64`.

use std::collections::BTreeMap;

use super::Outcome;
use super::bytes::holds;
use super::words::{KEY_BYTES, Keyword, Words};

/// A table with `n² / CROWDING` slots is free of collisions for one multiplier in about 400.
const CROWDING: usize = 12;
const TRIES: u64 = 1 << 14;

const CASE_BITS: u64 = u64::from_le_bytes([0x20; KEY_BYTES]);

pub struct Hash {
    /// The bits that are set in a word before it is looked up, so that its case does not count.
    pub fold: u64,
    pub multiplier: u64,
    /// For each value of the product's top bits, an index into `keywords`.
    pub slots: Vec<u16>,
    pub keywords: Vec<(u64, Outcome)>,
}

impl Hash {
    pub fn of(words: &Words) -> Option<Hash> {
        let is_folded: bool = words.keywords.iter().any(|it| it.has_caseless);
        let fold: u64 = if is_folded { CASE_BITS } else { 0 };
        let mut outcomes: BTreeMap<u64, Outcome> = BTreeMap::new();
        for keyword in &words.keywords {
            let is_exact = !is_folded || survives_folding(keyword, words.bytes);
            let outcome = if is_exact { keyword.outcome } else { Outcome::Logos };
            outcomes
                .entry(key(keyword) | fold)
                .and_modify(|it| *it = Outcome::Logos)
                .or_insert(outcome);
        }
        let keywords: Vec<(u64, Outcome)> = outcomes.into_iter().collect();
        let size: usize =
            (keywords.len().pow(2) / CROWDING).max(4 * keywords.len() + 2).next_power_of_two();
        let slot = |key: u64, multiplier: u64| {
            (key.wrapping_mul(multiplier) >> (64 - size.ilog2())) as usize
        };
        // Each slot holds the last attempt that used it, so that none has to clear them.
        let mut used: Vec<u64> = vec![0; size];
        let multiplier: u64 = (1..TRIES).map(scramble).find(|&multiplier| {
            let mut slots = keywords.iter().map(|&(key, _)| slot(key, multiplier));
            slots.all(|slot| std::mem::replace(&mut used[slot], multiplier) != multiplier)
        })?;
        let mut slots: Vec<u16> = vec![0; size];
        for (&(key, _), index) in keywords.iter().zip(0..) {
            slots[slot(key, multiplier)] = index;
        }
        Some(Hash { fold, multiplier, slots, keywords })
    }
}

/// The bytes of a word, with 0xFF after its end, or the top bit set if it is longer than a key.
fn key(keyword: &Keyword) -> u64 {
    let mut bytes = [0xFF; KEY_BYTES];
    bytes[..keyword.text.len()].copy_from_slice(&keyword.text);
    u64::from_le_bytes(bytes) | u64::from(keyword.is_prefix) << 63
}

/// Whether every token that folds to this keyword's key is the keyword.
fn survives_folding(keyword: &Keyword, word_bytes: u128) -> bool {
    let has_double = |byte: &u8| {
        !byte.is_ascii_alphabetic() && (holds(word_bytes, byte ^ 0x20) || keyword.text.len() == 1)
    };
    !keyword.has_cased && !keyword.text.iter().any(has_double)
}

/// An odd number with well-mixed bits, the same in every build.
fn scramble(attempt: u64) -> u64 {
    const GOLDEN_RATIO: u64 = 0x9E37_79B9_7F4A_7C15;
    let mixed: u64 = attempt.wrapping_mul(GOLDEN_RATIO);
    (mixed ^ mixed >> 29).wrapping_mul(GOLDEN_RATIO) | 1
}
