//! From a string token to its value.

use std::borrow::Cow;

use tandem_lexer::standard::{StringFaultKind, Token, unescape_lossy};
use tandem_parser::Match;

#[inline]
pub(super) fn unquote(text: &str) -> Cow<'_, str> {
    Cow::Borrowed(text.get(1..text.len().saturating_sub(1)).unwrap_or_default())
}

pub(super) fn unescape(text: &str) -> Cow<'_, str> {
    unescape_lossy(text, |_| {})
}

/// RFC 8259 lets a parser limit the characters of a string, and `\ud800` alone is no character.
pub(super) fn refuse_lone_surrogate(text: &&str, matched: &mut Match<'_, '_, Token>) {
    if !(text.contains(r"\ud") || text.contains(r"\uD")) {
        return;
    }
    let mut first = None;
    unescape_lossy(text, |fault| {
        if fault.kind == StringFaultKind::LoneSurrogate {
            first.get_or_insert(fault);
        }
    });
    if let Some(fault) = first {
        matched.emit(fault.to_error(text, matched.span()));
    }
}
