//! The fast lane: the tokens that can be read without logos, by what `derive(Elem)` worked out.
//!
//! For a block of 64 bytes, bit masks of word bytes and of spaces give the start and the end of each
//! word and each sign, and tables give its kind, so that no branch depends on the text. Any other
//! token goes to the derive's `scan`, and from there to logos if it is not sure.

mod block;
mod vector;
mod words;

use tandem_parser::__private::{Runs, Scan, WordTables};
use tandem_parser::{Elem, Span};

use block::{Block, Halt};
use vector::{Short, Vector};

/// An offset to go on from that ends the run.
pub const STOP: usize = usize::MAX;

/// Where the tokens go.
pub trait Sink<T> {
    /// Takes a token. It may name another offset to go on from than the token's end.
    fn take(&mut self, token: T, span: Span) -> Option<usize>;

    /// Takes the token at `at` if it has a faster way to read it, and gives the offset after it.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn shortcut(&mut self, _at: usize) -> Option<usize> {
        None
    }

    /// Has logos read one token from `at` on, takes that, and gives the offset to go on from.
    fn read(&mut self, at: usize) -> usize;
}

/// Hands `sink` the tokens of `text` from `at` on.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn run<T: Elem>(text: &[u8], at: usize, sink: &mut impl Sink<T>) {
    if const { matches!(T::WORD_TABLES, Some(WordTables { has_names: true, .. })) } {
        run_by_blocks(text, at, sink);
    } else {
        run_by_tokens(text, at, sink);
    }
}

#[cfg_attr(not(debug_assertions), inline(always))]
fn run_by_blocks<T: Elem>(text: &[u8], mut at: usize, sink: &mut impl Sink<T>) {
    let Some(tables) = T::WORD_TABLES else { return };
    let mut block = Block::NONE;
    // Up to here tokens are scanned one by one.
    let mut scan_until: usize = 0;
    while at < text.len() {
        if at >= scan_until {
            let floor: usize = at;
            at = match block.walk(tables, text, at, sink) {
                Halt::Redirected(offset) => {
                    at = offset;
                    continue;
                }
                Halt::Before(offset) => offset,
            };
            // The spaces that were passed over may be the start of what stands here.
            if text.get(at).is_some_and(|&byte| tables.may_follow_spaces[usize::from(byte)]) {
                scan_until = at + 1;
                let is_space = |byte: &&u8| tables.is_space[usize::from(**byte)];
                at -= text[floor..at].iter().rev().take_while(is_space).count();
            }
        }
        at = step::<T, Vector>(text, at, sink);
    }
}

/// Where the tables give no names, a walk through a block would halt at every other token.
#[cfg_attr(not(debug_assertions), inline(always))]
fn run_by_tokens<T: Elem>(text: &[u8], mut at: usize, sink: &mut impl Sink<T>) {
    // Up to here spaces may be the start of a token.
    let mut scan_until: usize = 0;
    while at < text.len() {
        at = match sink.shortcut(at) {
            Some(end) => end,
            None => step::<T, Short>(text, at, sink),
        };
        let Some(tables) = T::WORD_TABLES else { continue };
        // A sign and spaces often follow, and branches of their own cost less than the jump in `scan`.
        let Some(&[byte, next]) = text.get(at..).and_then(<[u8]>::first_chunk) else { continue };
        let mut ahead: u8 = byte;
        if let Some(sign) = words::token(tables, tables.first[usize::from(byte)], next) {
            if let Some(offset) = sink.take(sign, Span::new(at, at + 1)) {
                at = offset;
                continue;
            }
            (at, ahead) = (at + 1, next);
        }
        if tables.is_space[usize::from(ahead)]
            && at >= scan_until
            && tables.is_space[usize::from(b' ')]
        {
            let end: usize = end_of_margin(text, at + 1);
            if text.get(end).is_some_and(|&byte| tables.may_follow_spaces[usize::from(byte)]) {
                // As a conditional move, this would keep the next token waiting.
                std::hint::cold_path();
                scan_until = end;
                continue;
            }
            at = end;
        }
    }
}

/// Hands on one token, or passes over skipped text, and gives the offset to go on from.
#[cfg_attr(not(debug_assertions), inline(always))]
fn step<T: Elem, R: Runs>(text: &[u8], at: usize, sink: &mut impl Sink<T>) -> usize {
    match scan::<T, R>(text, at) {
        Scan::Token(token, end) => sink.take(token, Span::new(at, end)).unwrap_or(end),
        Scan::Skip(end) => end,
        Scan::Word | Scan::Unknown => sink.read(at),
    }
}

/// The end of a run of the space character, or the place in it where the text is about to end.
/// An integer gives it sooner than a vector.
#[cfg_attr(not(debug_assertions), inline(always))]
fn end_of_margin(text: &[u8], mut at: usize) -> usize {
    if text.get(at) != Some(&b' ') {
        return at;
    }
    while let Some(&bytes) = text[at..].first_chunk() {
        match u64::from_le_bytes(bytes) ^ u64::from_le_bytes([b' '; 8]) {
            0 => at += 8,
            others => return at + others.trailing_zeros() as usize / 8,
        }
    }
    at
}

/// The next token from `at` on, or else the offset from which logos must read it.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn next<T: Elem>(text: &[u8], mut at: usize) -> Result<(T, Span), usize> {
    loop {
        match scan::<T, Vector>(text, at) {
            Scan::Token(token, end) => return Ok((token, Span::new(at, end))),
            Scan::Skip(end) => at = end,
            Scan::Word | Scan::Unknown => return Err(at),
        }
    }
}

#[cfg_attr(not(debug_assertions), inline(always))]
fn scan<T: Elem, R: Runs>(text: &[u8], at: usize) -> Scan<T> {
    match (T::scan::<R>(text, at), T::WORD_TABLES) {
        (Scan::Word, Some(tables)) => words::scan(tables, text, at),
        (scanned, _) => scanned,
    }
}
