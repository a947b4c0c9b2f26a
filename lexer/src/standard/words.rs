//! Searching eight bytes at a time, for runs too short to pay for a call to `memchr`.
//!
//! A test sets a bit in each byte that stops the search. It may also set the bits of later
//! bytes, as a borrow or a carry spills over; only the first one is used.

const ONES: u64 = u64::from_le_bytes([0x01; 8]);
const TOPS: u64 = u64::from_le_bytes([0x80; 8]);

/// The offset of the first byte from `at` on that is no digit.
#[inline(always)]
pub fn skip_digits(text: &[u8], at: usize) -> usize {
    skip(text, at, |word| {
        let values = word ^ (ONES * u64::from(b'0'));
        (values.wrapping_add(ONES * (0x80 - 10)) | values) & TOPS
    })
}

/// The offset of the first `"`, `\` or control character from `at` on.
#[inline(always)]
pub fn skip_string_text(text: &[u8], at: usize) -> usize {
    skip(text, at, |word| {
        // Flipping this bit moves `"` to just above the control characters.
        let quote_or_control = (word ^ (ONES * 0x02)).wrapping_sub(ONES * 0x21);
        let backslash = (word ^ (ONES * u64::from(b'\\'))).wrapping_sub(ONES);
        (quote_or_control | backslash) & !word & TOPS
    })
}

/// The offset of the first byte that `stops` marks, or the end. It must mark a zero byte.
#[inline(always)]
fn skip(text: &[u8], mut at: usize, stops: impl Fn(u64) -> u64) -> usize {
    while let Some(&bytes) = text[at..].first_chunk() {
        match stops(u64::from_le_bytes(bytes)) {
            0 => at += 8,
            marks => return at + marks.trailing_zeros() as usize / 8,
        }
    }
    at + stops(last_word(text, at)).trailing_zeros() as usize / 8
}

/// The bytes from `at` on, which are fewer than eight, padded with zeros.
#[cold]
#[inline(never)]
fn last_word(text: &[u8], at: usize) -> u64 {
    let tail: &[u8] = &text[at..];
    match text.last_chunk() {
        Some(&bytes) => u64::from_le_bytes(bytes).unbounded_shr(64 - 8 * tail.len() as u32),
        None => tail.iter().rev().fold(0, |word, &byte| word << 8 | u64::from(byte)),
    }
}
