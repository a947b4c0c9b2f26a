//! Reading the words and signs of 64 bytes with no branch that depends on the text.

use tandem_parser::__private::WordTables;
use tandem_parser::{Elem, Span};

use super::vector::mask;
use super::{Sink, words};

const BLOCK: usize = words::LONGEST;

/// A block, and the bytes after it that a key may reach into.
type Window = [u8; BLOCK + 8];

/// The words and signs of 64 bytes, as a bit for each byte.
pub struct Block {
    base: usize,
    /// How many of the bytes count: a word at the end may go on, so it is left to the next block.
    length: usize,
    /// All but the spaces.
    solid: u64,
    firsts: u64,
    lasts: u64,
}

pub enum Halt {
    /// The tables do not give what stands here.
    Before(usize),
    Redirected(usize),
}

impl Block {
    pub const NONE: Block = Block { base: 0, length: 0, solid: 0, firsts: 0, lasts: 0 };

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn new(tables: &WordTables, window: &Window, base: usize) -> Block {
        let word: u64 = mask(window, tables.word_bytes);
        let cut: u32 = word.leading_ones();
        let solid: u64 = !mask(window, tables.spaces) & u64::MAX.unbounded_shr(cut);
        let (firsts, lasts) = (solid & !(word & word << 1), solid & !(word & word >> 1));
        Block { base, length: BLOCK - cut as usize, solid, firsts, lasts }
    }

    /// Hands on tokens from `at`, through this block if `at` lies in it, and through the next ones.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn walk<T: Elem>(
        &mut self,
        tables: &WordTables,
        text: &[u8],
        mut at: usize,
        sink: &mut impl Sink<T>,
    ) -> Halt {
        loop {
            let is_inside: bool = at.wrapping_sub(self.base) < self.length;
            let base: usize = if is_inside { self.base } else { at };
            let Some(window): Option<&Window> = text[base..].first_chunk() else {
                return Halt::Before(at);
            };
            if !is_inside {
                *self = Block::new(tables, window, base);
                if self.length == 0 {
                    return Halt::Before(at);
                }
            }
            // What came before may have ended inside a word.
            let (here, ahead): (u64, u64) = (1 << (at - base), u64::MAX << (at - base));
            let mut firsts: u64 = (self.firsts | self.solid & here) & ahead;
            let mut lasts: u64 = self.lasts & ahead;
            while firsts != 0 {
                let first = firsts.trailing_zeros() as usize;
                let last = lasts.trailing_zeros() as usize % BLOCK;
                let head: [u8; 8] = *window[first..].first_chunk().unwrap_or(&[0; 8]);
                let next: u8 = window[last + 1];
                // Nearly every halt shows in the first byte, long before the lookup is done.
                if !words::holds_before(tables, tables.first[usize::from(window[first])], next) {
                    return Halt::Before(base + first);
                }
                let entry: u32 = words::look_up(tables, head, last - first);
                let Some(token) = words::token(tables, entry, next) else {
                    return Halt::Before(base + first);
                };
                if let Some(offset) = sink.take(token, Span::new(base + first, base + last + 1)) {
                    return Halt::Redirected(offset);
                }
                firsts &= firsts - 1;
                lasts &= lasts - 1;
            }
            at = base + self.length;
        }
    }
}
