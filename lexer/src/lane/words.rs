//! Reading a name, a keyword or a sign of one byte from the derive's tables.

use std::hint::select_unpredictable;

use tandem_parser::__private::{Runs, Scan, WordTables};
use tandem_parser::Elem;

use super::vector::Vector;

/// The longest word that [`look_up`] takes.
pub const LONGEST: usize = 64;

/// By its length less one, the bits that are set in a word to make it a key.
const PADDING: &[u64; LONGEST] = &{
    let mut table = [1 << 63; LONGEST];
    let mut index = 0;
    while index < 8 {
        table[index] = u64::MAX.unbounded_shl(8 * (index as u32 + 1));
        index += 1;
    }
    table
};

/// The entry of the token that starts with `head` and has its last byte at index `last`.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn look_up(tables: &WordTables, head: [u8; 8], last: usize) -> u32 {
    let key: u64 = u64::from_le_bytes(head) | PADDING[last % LONGEST] | tables.fold;
    let slots: &[[u8; 2]] = tables.slots.as_chunks().0;
    let slot = (key.wrapping_mul(tables.multiplier) >> (u64::BITS - slots.len().ilog2())) as usize;
    let index = usize::from(u16::from_le_bytes(slots[slot])) % tables.keywords.len();
    let (keyword, entry) = tables.keywords[index];
    select_unpredictable(key == keyword, entry, tables.first[usize::from(head[0])])
}

/// Whether an entry holds for a token that stands before `next`.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn holds_before(tables: &WordTables, entry: u32, next: u8) -> bool {
    (entry >> u16::BITS) as u16 & tables.objections[usize::from(next)] == 0
}

#[cfg_attr(not(debug_assertions), inline(always))]
pub fn token<T: Elem>(tables: &WordTables, entry: u32, next: u8) -> Option<T> {
    if holds_before(tables, entry, next) { T::unit(usize::from(entry as u16)) } else { None }
}

/// The word at `start`, when there are no masks to say where it ends.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn scan<T: Elem>(tables: &WordTables, text: &[u8], start: usize) -> Scan<T> {
    let end: usize = Vector::end_of_run(text, start, tables.word_bytes);
    let (Some(&head), Some(&next)) = (text[start..].first_chunk(), text.get(end)) else {
        return Scan::Unknown;
    };
    let entry: u32 = look_up(tables, head, (end - start).min(LONGEST) - 1);
    token(tables, entry, next).map_or(Scan::Unknown, |token| Scan::Token(token, end))
}
