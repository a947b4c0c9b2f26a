//! Writing strings (RFC 8259, section 7).

use std::fmt::Write;

/// `text` as a string literal.
pub(crate) fn literal(text: &str) -> String {
    let mut literal = String::with_capacity(text.len() + 2);
    push_literal(&mut literal, text);
    literal
}

/// Appends `text` as a string literal.
#[inline]
pub(crate) fn push_literal(out: &mut String, text: &str) {
    out.push('"');
    // A fold has no early exit, so it is compiled to vector instructions.
    if text.bytes().fold(false, |any, byte| any | may_need_escape(byte)) {
        push_escaped(out, text);
    } else {
        out.push_str(text);
    }
    out.push('"');
}

/// 0xC2 starts the controls U+0080 to U+009F. JSON allows them raw, but terminals obey them.
#[inline]
fn may_need_escape(byte: u8) -> bool {
    (byte < b' ') | (byte == b'"') | (byte == b'\\') | (byte == 0x7F) | (byte == 0xC2)
}

fn push_escaped(out: &mut String, mut text: &str) {
    while let Some(plain) = text.bytes().position(may_need_escape) {
        out.push_str(&text[..plain]);
        let mut rest = text[plain..].chars();
        rest.next().into_iter().for_each(|character| push_char(out, character));
        text = rest.as_str();
    }
    out.push_str(text);
}

/// Appends `character` as it must stand in a string literal.
fn push_char(out: &mut String, character: char) {
    match character {
        '"' => out.push_str(r#"\""#),
        '\\' => out.push_str(r"\\"),
        '\u{8}' => out.push_str(r"\b"),
        '\u{c}' => out.push_str(r"\f"),
        '\n' => out.push_str(r"\n"),
        '\r' => out.push_str(r"\r"),
        '\t' => out.push_str(r"\t"),
        _ if character.is_control() => _ = write!(out, r"\u{:04x}", u32::from(character)),
        _ => out.push(character),
    }
}
