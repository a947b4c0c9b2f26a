//! Where the tokens of a Lua or JSON file are, found without any contestant's lexer.

use std::ops::Range;

const SYMBOLS: [&str; 10] = ["...", "..", "::", "<<", ">>", "//", "==", "~=", "<=", ">="];

/// The tokens of `text`, without comments. A minus sign joins its number if `signed_numbers`.
pub fn tokens(text: &str, signed_numbers: bool) -> Vec<Range<usize>> {
    let line_end = |text: &str| text.find('\n').unwrap_or(text.len());
    let mut tokens = Vec::new();
    let mut at = text.len() - text.trim_start_matches('\u{FEFF}').len();
    if text[at..].starts_with('#') {
        at = line_end(text);
    }
    while let Some(skipped) = text[at..].find(|letter: char| !letter.is_whitespace()) {
        at += skipped;
        let rest = &text[at..];
        if let Some(comment) = rest.strip_prefix("--") {
            at += 2 + long_bracket(comment).unwrap_or_else(|| line_end(comment));
        } else {
            let length = token_length(rest, signed_numbers);
            tokens.push(at..at + length);
            at += length;
        }
    }
    tokens
}

fn token_length(rest: &str, signed_numbers: bool) -> usize {
    let is_word = |letter: char| letter.is_ascii_alphanumeric() || letter == '_';
    match rest.as_bytes() {
        [b'"' | b'\'', ..] => quoted(rest.as_bytes()),
        [b'0'..=b'9', ..] | [b'.', b'0'..=b'9', ..] => number(rest),
        [b'-', b'0'..=b'9', ..] if signed_numbers => 1 + number(&rest[1..]),
        _ if rest.starts_with(is_word) => rest.len() - rest.trim_start_matches(is_word).len(),
        _ => long_bracket(rest)
            .or_else(|| SYMBOLS.into_iter().find(|symbol| rest.starts_with(symbol)).map(str::len))
            .unwrap_or_else(|| rest.ceil_char_boundary(1)),
    }
}

fn quoted(rest: &[u8]) -> usize {
    let mut at = 1;
    while at < rest.len() && rest[at] != rest[0] {
        at += 1 + usize::from(rest[at] == b'\\');
    }
    rest.len().min(at + 1)
}

fn number(rest: &str) -> usize {
    let is_hexadecimal = rest.starts_with("0x") || rest.starts_with("0X");
    let exponent = if is_hexadecimal { b'p' } else { b'e' };
    let goes_on = |pair: &&[u8]| match pair[1] {
        b'+' | b'-' => pair[0].to_ascii_lowercase() == exponent,
        byte => byte.is_ascii_alphanumeric() || byte == b'.',
    };
    1 + rest.as_bytes().windows(2).take_while(goes_on).count()
}

/// The length of the `[==[ … ]==]` that `rest` starts with.
fn long_bracket(rest: &str) -> Option<usize> {
    let level = rest.strip_prefix('[')?.find(|letter| letter != '=')?;
    let inside = rest[1 + level..].strip_prefix('[')?;
    let closer = format!("]{}]", "=".repeat(level));
    Some(inside.find(&closer).map_or(rest.len(), |length| length + 2 * closer.len()))
}

#[cfg(test)]
mod tests {
    fn words(text: &str, signed_numbers: bool) -> Vec<&str> {
        super::tokens(text, signed_numbers).into_iter().map(|token| &text[token]).collect()
    }

    #[test]
    fn lua_is_split_as_its_manual_says() {
        let text = "#!lua\na[ [=[]]]=] ] --[[x\n]] ..'\\'' -- y\n0xe-1e-2";
        assert_eq!(
            words(text, false),
            ["a", "[", "[=[]]]=]", "]", "..", "'\\''", "0xe", "-", "1e-2"]
        );
    }

    #[test]
    fn a_json_number_keeps_its_sign() {
        assert_eq!(words("[ -1.5,\"é\"]", true), ["[", "-1.5", ",", "\"é\"", "]"]);
    }
}
