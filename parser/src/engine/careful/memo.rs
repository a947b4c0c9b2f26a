//! How each rule fared at each position.

use std::iter;

use super::Furthest;
use crate::engine::cursor::{Rejection, Step};

/// So many memos are worth keeping even if the parse has left them all behind.
const FEW: usize = 256;

#[derive(Clone, Copy)]
pub(super) struct Memo {
    pub result: Step<()>,
    pub end: usize,
    pub cut: bool,
    /// If the rule's body is a `backtrack`, the alternative that matched, from 1. Otherwise 0.
    pub winner: u8,
    /// Whether the run that made it kept the books.
    pub is_booked: bool,
    /// The number of its [`Failures`], or 0.
    pub failures: u32,
}

pub(super) type Failures = (Furthest, Option<Rejection>);

/// A chain of memos for each position. Unlike a hash map, it is read where it was last written,
/// so its cost per token does not grow with the input.
#[derive(Default)]
pub(super) struct Memos {
    /// The distance from the start of the parse before which all is forgotten.
    forgotten: usize,
    /// Whether the parse has come back there. It then forgets no more, and so stays linear.
    keeps_all: bool,
    /// The greatest distance at which a memo was made.
    furthest: usize,
    /// For each position from `forgotten` on: the number of the newest entry, or 0.
    newest: Vec<u32>,
    entries: Vec<Entry>,
    failures: Vec<Failures>,
}

struct Entry {
    /// The address of the rule's record.
    rule: usize,
    /// The number of the entry before it at its position, or 0.
    older: u32,
    memo: Memo,
}

impl Memos {
    #[inline]
    pub fn get(&self, rule: usize, distance: usize) -> Option<&Memo> {
        let mut number: u32 = *self.newest.get(distance.wrapping_sub(self.forgotten))?;
        loop {
            let entry: &Entry = self.entries.get((number as usize).wrapping_sub(1))?;
            if entry.rule == rule {
                return Some(&entry.memo);
            }
            number = entry.older;
        }
    }

    pub fn failures(&self, number: u32) -> &Failures {
        &self.failures[number as usize - 1]
    }

    /// Gives the number for a [`Memo`] that is about to be inserted.
    pub fn keep_failures(&mut self, failures: Failures) -> u32 {
        self.failures.push(failures);
        self.failures.len() as u32
    }

    #[inline]
    pub fn insert(&mut self, rule: usize, distance: usize, memo: Memo) {
        let Ok(number) = u32::try_from(self.entries.len() + 1) else { return };
        if distance.wrapping_sub(self.forgotten) >= self.newest.len() {
            self.extend_to(distance);
        }
        let older: u32 = std::mem::replace(&mut self.newest[distance - self.forgotten], number);
        self.entries.push(Entry { rule, older, memo });
        self.furthest = self.furthest.max(distance);
    }

    #[cold]
    fn extend_to(&mut self, distance: usize) {
        if distance < self.forgotten {
            self.newest.splice(..0, iter::repeat_n(0, self.forgotten));
            (self.forgotten, self.keeps_all) = (0, true);
        } else {
            self.newest.resize(distance - self.forgotten + FEW, 0);
        }
    }

    /// Starts afresh if every memo lies before `distance`, so that a long list of statements needs
    /// the memory of one.
    #[inline]
    pub fn forget_before(&mut self, distance: usize) {
        if self.furthest < distance && self.entries.len() > FEW && !self.keeps_all {
            self.forgotten = self.furthest + 1;
            self.newest.clear();
            self.entries.clear();
            self.failures.clear();
        }
    }
}
