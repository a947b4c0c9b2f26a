//! How each rule fared at each position.

use super::Furthest;
use crate::engine::cursor::{Rejection, Step};

#[derive(Clone)]
pub(super) struct Memo {
    pub result: Step<()>,
    pub end: usize,
    pub cut: bool,
    /// Whether the run that made it kept the books.
    pub is_booked: bool,
    pub failures: Option<Box<(Furthest, Option<Rejection>)>>,
}

/// A chain of memos for each position. Unlike a hash map, it is read where it was last written,
/// so its cost per token does not grow with the input.
#[derive(Default)]
pub(super) struct Memos {
    /// By distance from the start of the parse: the number of the newest entry, or 0.
    newest: Vec<u32>,
    entries: Vec<Entry>,
}

struct Entry {
    /// The address of the rule's record.
    rule: usize,
    /// The number of the entry before it at its position, or 0.
    older: u32,
    memo: Memo,
}

impl Memos {
    pub fn get(&self, rule: usize, distance: usize) -> Option<&Memo> {
        let numbered = |number: u32| self.entries.get(number.checked_sub(1)? as usize);
        let newest = numbered(*self.newest.get(distance)?);
        let mut chain = std::iter::successors(newest, |entry| numbered(entry.older));
        chain.find(|entry| entry.rule == rule).map(|entry| &entry.memo)
    }

    pub fn insert(&mut self, rule: usize, distance: usize, memo: Memo) {
        let Ok(number) = u32::try_from(self.entries.len() + 1) else { return };
        if self.newest.len() <= distance {
            self.newest.resize(distance + 1, 0);
        }
        let older = std::mem::replace(&mut self.newest[distance], number);
        self.entries.push(Entry { rule, older, memo });
    }
}
