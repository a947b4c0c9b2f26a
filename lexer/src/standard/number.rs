//! Where a number ends, and which form it has.

use super::words::skip_digits;
use super::{Flag, Lexicon, Token};

/// The kind and the end of what the `-` at `start` starts: a signed number, or just that sign.
#[inline(always)]
pub fn scan_minus(text: &[u8], start: usize, lexicon: Lexicon) -> (Token, usize) {
    match text[start + 1..] {
        [b'0'..=b'9', ..] | [b'.', b'0'..=b'9', ..] if lexicon.has(Flag::SignedNumbers) => {
            scan(text, start + 1)
        }
        _ => (Token::Minus, start + 1),
    }
}

/// The kind and the end of the number at `start`, where a digit or a point and a digit stand.
#[inline(always)]
pub fn scan(text: &[u8], start: usize) -> (Token, usize) {
    let whole = skip_digits(text, start);
    let (token, end) = match text.get(whole) {
        Some(b'.') => (Token::Decimal, skip_digits(text, whole + 1)),
        _ => (Token::Integer, whole),
    };
    if whole == start || end == whole + 1 || text[start] == b'0' && whole > start + 1 {
        return scan_any_form(text, start);
    }
    if ends_at(text, end) { (token, end) } else { scan_exponent(text, start, end) }
}

/// Goes on from `at`, where something touches the well-formed digits that start at `start`.
#[inline(never)]
fn scan_exponent(text: &[u8], start: usize, at: usize) -> (Token, usize) {
    let end = match text[at..] {
        [b'e' | b'E', b'0'..=b'9', ..] | [b'e' | b'E', b'+' | b'-', b'0'..=b'9', ..] => {
            skip_digits(text, at + 2)
        }
        _ => at,
    };
    if ends_at(text, end) { (Token::Decimal, end) } else { scan_any_form(text, start) }
}

#[inline(always)]
fn ends_at(text: &[u8], at: usize) -> bool {
    !text.get(at).is_some_and(|&next| is_glued(next))
}

/// Whether a byte that touches a number belongs to it, be the result well formed or not.
#[inline(always)]
fn is_glued(byte: u8) -> bool {
    matches!(byte, b'0'..=b'9' | b'a'..=b'z' | b'A'..=b'Z' | b'_' | b'.')
}

#[inline(never)]
fn scan_any_form(text: &[u8], start: usize) -> (Token, usize) {
    let base: u32 = match text[start..] {
        [b'0', b'x' | b'X', ..] => 16,
        [b'0', b'o' | b'O', ..] => 8,
        [b'0', b'b' | b'B', ..] => 2,
        _ => 10,
    };
    let mut end = start;
    loop {
        end += match text[end..] {
            // In `1..2` the points are an operator.
            [b'.', b'.', ..] => break,
            [b'e' | b'E', b'+' | b'-', ..]
                if base == 10 && !text[end - 1].is_ascii_alphabetic() =>
            {
                2
            }
            [byte, ..] if is_glued(byte) => 1,
            _ => break,
        };
    }
    let number = &text[start..end];
    let token = match base {
        10 => decimal_form(number),
        _ if are_digits(&number[2..], base) => Token::Radix,
        _ => Token::BadNumber,
    };
    (token, end)
}

fn decimal_form(number: &[u8]) -> Token {
    let (mantissa, exponent) = split(number, b'e');
    let (whole, fraction) = split(mantissa, b'.');
    let is_well_formed = [whole, fraction.unwrap_or_default()]
        .iter()
        .all(|part| part.is_empty() || are_digits(part, 10))
        && exponent.is_none_or(|exponent| match exponent {
            [b'+' | b'-', digits @ ..] | digits => are_digits(digits, 10),
        });
    match (whole, fraction, exponent) {
        _ if !is_well_formed => Token::BadNumber,
        ([b'0', _, ..], ..) => Token::ZeroPadded,
        ([], ..) | (_, Some([]), _) => Token::BareDot,
        _ if number.contains(&b'_') => Token::Grouped,
        (_, None, None) => Token::Integer,
        _ => Token::Decimal,
    }
}

/// What stands before the first `mark`, in either case, and what stands after it.
fn split(text: &[u8], mark: u8) -> (&[u8], Option<&[u8]>) {
    match text.iter().position(|byte| byte.eq_ignore_ascii_case(&mark)) {
        Some(at) => (&text[..at], Some(&text[at + 1..])),
        None => (text, None),
    }
}

/// Whether the text is one or more digits, with single underscores between them.
fn are_digits(text: &[u8], base: u32) -> bool {
    text.split(|&byte| byte == b'_').all(|group| {
        !group.is_empty() && group.iter().all(|&digit| char::from(digit).is_digit(base))
    })
}
