//! UTF-16 to UTF-8.

use super::Encoding;

/// Appends the whole characters of `saved` to `out`, and says how many bytes they took.
///
/// Half a surrogate pair becomes the three bytes that UTF-8 forbids for it. So the fault keeps its
/// place, a later check finds it, and a stream can go on after it.
pub(super) fn convert(encoding: Encoding, saved: &[u8], out: &mut Vec<u8>) -> usize {
    let unit = |pair: &[u8; 2]| match encoding {
        Encoding::Utf16Be => u16::from_be_bytes(*pair),
        _ => u16::from_le_bytes(*pair),
    };
    let pairs: &[[u8; 2]] = match saved.as_chunks().0 {
        [whole @ .., last] if (0xD800..0xDC00).contains(&unit(last)) => whole,
        whole => whole,
    };
    for decoded in char::decode_utf16(pairs.iter().map(unit)) {
        match decoded.map_err(|half| half.unpaired_surrogate()) {
            Ok(ascii @ ..='\x7F') => out.push(ascii as u8),
            Ok(wide) => out.extend_from_slice(wide.encode_utf8(&mut [0; 4]).as_bytes()),
            Err(half) => out.extend([0xED, continuation(half >> 6), continuation(half)]),
        }
    }
    2 * pairs.len()
}

fn continuation(bits: u16) -> u8 {
    0x80 | (bits & 0x3F) as u8
}
