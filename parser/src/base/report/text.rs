//! Characters in bytes that need not be UTF-8, and which of them a terminal may be sent.

use std::borrow::Cow;

/// `text` with control characters, and those that reorder or hide text, written as escapes.
///
/// ```
/// assert_eq!(tandem_parser::report::printable("é\x1b[2J\n"), r"é\u{1b}[2J\n");
/// ```
pub fn printable(text: &str) -> Cow<'_, str> {
    if !text.contains(is_unprintable) {
        return Cow::Borrowed(text);
    }
    let mut shown = String::with_capacity(text.len());
    for character in text.chars() {
        if is_unprintable(character) {
            shown.extend(character.escape_default());
        } else {
            shown.push(character);
        }
    }
    Cow::Owned(shown)
}

/// The joiners U+200C and U+200D are printable: scripts and emoji need them.
pub(super) fn is_unprintable(character: char) -> bool {
    character.is_control()
        || matches!(character,
            '\u{AD}' | '\u{61C}' | '\u{180E}' | '\u{200B}' | '\u{200E}' | '\u{200F}'
            | '\u{2028}'..='\u{202E}' | '\u{2060}'..='\u{206F}' | '\u{FEFF}'
            | '\u{FFF9}'..='\u{FFFB}' | '\u{E0000}'..='\u{E007F}')
}

/// A character, or a byte that is part of none. Either takes one column.
pub(super) type Unit = Result<char, u8>;

pub(super) fn units(bytes: &[u8]) -> impl Iterator<Item = Unit> {
    bytes.utf8_chunks().flat_map(|chunk| {
        chunk.valid().chars().map(Ok).chain(chunk.invalid().iter().copied().map(Err))
    })
}

pub(super) fn byte_len(unit: Unit) -> usize {
    unit.map_or(1, char::len_utf8)
}

/// The unit that starts at `offset`.
pub(super) fn unit_at(bytes: &[u8], offset: usize) -> Option<Unit> {
    units(&bytes[offset..bytes.len().min(offset + 4)]).next()
}

/// The start of the character or the CRLF pair that `offset` is in; the end, if it lies beyond.
pub(super) fn floor(bytes: &[u8], offset: usize) -> usize {
    match bytes.get(offset) {
        None => bytes.len(),
        Some(b'\n') if bytes[..offset].ends_with(b"\r") => offset - 1,
        Some(0x80..0xC0) => (offset.saturating_sub(3)..offset)
            .find(|&start| unit_at(bytes, start).is_some_and(|it| start + byte_len(it) > offset))
            .unwrap_or(offset),
        Some(_) => offset,
    }
}

/// The offset after each line end.
pub(super) fn line_starts(bytes: &[u8]) -> impl Iterator<Item = usize> {
    memchr::memchr2_iter(b'\n', b'\r', bytes)
        .filter(|&at| !bytes[at..].starts_with(b"\r\n"))
        .map(|at| at + 1)
}
