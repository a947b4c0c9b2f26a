//! Where a string ends, and which form it has.

use super::Token;
use super::words::skip_string_text;

/// The kind and the end of the string whose `"` is at `start`.
#[inline(always)]
pub fn scan_double_quoted(text: &[u8], start: usize) -> (Token, usize) {
    let stop = skip_string_text(text, start + 1);
    match text.get(stop) {
        Some(b'"') => (Token::PlainString, stop + 1),
        _ => scan_escapes(text, stop),
    }
}

/// Goes on from the first byte that a plain string cannot hold.
#[inline(never)]
fn scan_escapes(text: &[u8], mut at: usize) -> (Token, usize) {
    let mut token = Token::EscapedString;
    loop {
        let width = match &text[at..] {
            [b'"', ..] => return (token, at + 1),
            [] | [b'\n' | b'\r', ..] => return (Token::UnclosedString, at),
            [b'\\', b'"' | b'\\' | b'/' | b'b' | b'f' | b'n' | b'r' | b't', ..] => 2,
            escape if code_unit(escape).is_some() => CODE_UNIT_LEN,
            _ => {
                token = Token::BadString;
                1
            }
        };
        at = skip_string_text(text, at + width);
    }
}

/// The length of an escape such as `\u00e9`.
pub const CODE_UNIT_LEN: usize = 6;

/// The value of the `\u` escape that starts `text`, if one does.
#[inline]
pub fn code_unit(text: &[u8]) -> Option<u32> {
    let digits: &[u8; 4] = text.strip_prefix(b"\\u")?.first_chunk()?;
    digits.iter().try_fold(0, |unit, &digit| Some(unit << 4 | char::from(digit).to_digit(16)?))
}

/// The quotes that close a string which `opener` opens; none if it is no quote.
///
/// Word processors curl quotes one at a time, and not always the right way.
pub fn closers(opener: char) -> &'static [char] {
    match opener {
        '"' => &['"'],
        '\'' => &['\''],
        '“' | '”' | '„' => &['”', '“', '"'],
        '‘' | '’' => &['’', '‘', '\''],
        _ => &[],
    }
}

/// The kind and the length of the string that starts `text` with a single or a curly quote.
pub fn scan_other_quoted(text: &str) -> (Token, usize) {
    let opener = text.chars().next().unwrap_or_default();
    let token = if opener == '\'' { Token::SingleQuoted } else { Token::CurlyQuoted };
    let closers = closers(opener);
    let mut is_escaped = false;
    for (at, letter) in text.char_indices().skip(1) {
        match letter {
            '\n' | '\r' => return (Token::UnclosedString, at),
            _ if is_escaped => is_escaped = false,
            '\\' => is_escaped = true,
            _ if closers.contains(&letter) => return (token, at + letter.len_utf8()),
            _ => {}
        }
    }
    (Token::UnclosedString, text.len())
}
