//! Testing sixteen bytes at once.

use tandem_parser::__private::{ByteSet, Runs};

const WIDTH: usize = 16;

pub struct Vector;

impl Runs for Vector {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn end_of_run(text: &[u8], mut at: usize, set: ByteSet) -> usize {
        while let Some(bytes) = text.get(at..at + WIDTH).and_then(<[u8]>::first_chunk) {
            match !members(bytes, set) {
                0 => at += WIDTH,
                others => return at + others.trailing_zeros() as usize,
            }
        }
        end_of_last_run(text, at, set.ranges, set.is_inverted)
    }
}

/// For runs that are likely to end soon: an integer holds half the bytes, but answers in half the time.
pub struct Short;

impl Runs for Short {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn end_of_run(text: &[u8], mut at: usize, set: ByteSet) -> usize {
        let Some(bytes) = text.get(at..at + WIDTH).and_then(<[u8]>::first_chunk::<WIDTH>) else {
            return end_of_last_run(text, at, set.ranges, set.is_inverted);
        };
        for half in bytes.as_chunks().0 {
            match !members_of_word(half, set) & TOPS {
                0 => at += 8,
                others => return at + others.trailing_zeros() as usize / 8,
            }
        }
        Vector::end_of_run(text, at, set)
    }
}

const ONES: u64 = u64::from_le_bytes([1; 8]);
const TOPS: u64 = ONES << 7;

/// The top bit of each byte, set if the byte is in `set`. The other bits mean nothing.
#[cfg_attr(not(debug_assertions), inline(always))]
fn members_of_word(bytes: &[u8; 8], set: ByteSet) -> u64 {
    let word = u64::from_le_bytes(*bytes);
    let at_least = |bound: u16| match u64::from(bound) {
        0 => u64::MAX,
        bound @ ..0x80 => ((word & !TOPS) + ONES * (0x80 - bound)) | word,
        bound => ((word & !TOPS) + ONES * (0x100 - bound)) & word,
    };
    let mut found: u64 = 0;
    for &(low, high) in set.ranges {
        found |= at_least(low.into()) & !at_least(u16::from(high) + 1);
    }
    if set.is_inverted { !found } else { found }
}

#[cold]
#[inline(never)]
fn end_of_last_run(
    text: &[u8],
    at: usize,
    ranges: &'static [(u8, u8)],
    is_inverted: bool,
) -> usize {
    // Passed whole, a set would go through memory on the fast path too.
    let set = ByteSet { ranges, is_inverted };
    at + text[at..].iter().take_while(|&&byte| holds(set, byte)).count()
}

#[inline]
fn holds(set: ByteSet, byte: u8) -> bool {
    set.ranges.iter().any(|&(low, high)| low <= byte && byte <= high) != set.is_inverted
}

/// A bit for each of the first 64 bytes, set if the byte is in `set`.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn mask<const N: usize>(bytes: &[u8; N], set: ByteSet) -> u64 {
    let chunks: &[[u8; WIDTH]] = bytes.as_chunks().0;
    let part = |index: usize| u64::from(members(&chunks[index], set)) << (index * WIDTH);
    part(0) | part(1) | part(2) | part(3)
}

#[cfg(all(any(target_arch = "x86", target_arch = "x86_64"), target_feature = "sse2"))]
#[cfg_attr(not(debug_assertions), inline(always))]
fn members(bytes: &[u8; WIDTH], set: ByteSet) -> u16 {
    use safe_arch::{
        add_i8_m128i as add, bitor_m128i as or, cmp_eq_mask_i8_m128i as equal,
        cmp_gt_mask_i8_m128i as greater, set_splat_i8_m128i as splat,
    };
    let bytes = safe_arch::load_unaligned_m128i(bytes);
    let mut found = splat(0);
    for &(low, high) in set.ranges {
        // SSE2 compares signed bytes only, so the range is moved to end at the greatest.
        let moved = add(bytes, splat(i8::MAX.wrapping_sub(high as i8)));
        let below: i8 = (i8::MAX - 1).wrapping_sub((high - low) as i8);
        let hits = match (low, high) {
            (0, u8::MAX) => splat(-1),
            _ if low == high => equal(bytes, splat(low as i8)),
            _ => greater(moved, splat(below)),
        };
        found = or(found, hits);
    }
    let found = safe_arch::move_mask_i8_m128i(found) as u16;
    if set.is_inverted { !found } else { found }
}

#[cfg(not(all(any(target_arch = "x86", target_arch = "x86_64"), target_feature = "sse2")))]
use members_by_words as members;

/// The same on any processor, with the bytes in two integers.
#[cfg(any(
    test,
    not(all(any(target_arch = "x86", target_arch = "x86_64"), target_feature = "sse2"))
))]
#[cfg_attr(not(debug_assertions), inline(always))]
fn members_by_words(bytes: &[u8; WIDTH], set: ByteSet) -> u16 {
    /// Multiplying by this brings the top bit of each byte into the top byte.
    const GATHER: u64 = 0x0002_0408_1020_4081;
    let half =
        |bytes: &[u8; 8]| ((members_of_word(bytes, set) & TOPS).wrapping_mul(GATHER) >> 56) as u16;
    let halves: &[[u8; 8]] = bytes.as_chunks().0;
    half(&halves[0]) | half(&halves[1]) << 8
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn both_ways_find_the_members_of_any_set() {
        let mut rng = fastrand::Rng::with_seed(15);
        for _ in 0..5000 {
            let mut byte =
                || if rng.bool() { rng.u8(..) } else { [0, 127, 128, 255][rng.usize(..4)] };
            let ranges = [(); 2].map(|()| (byte(), byte())).map(|(a, b)| (a.min(b), a.max(b)));
            let bytes = [(); WIDTH].map(|()| byte());
            let set = ByteSet { ranges: ranges.to_vec().leak(), is_inverted: rng.bool() };
            let expected = bytes.iter().rfold(0, |bits, &it| bits << 1 | u16::from(holds(set, it)));
            assert_eq!([members(&bytes, set), members_by_words(&bytes, set)], [expected; 2]);
        }
    }
}
