//! Repairs to the tokens as edits to the text.

use super::ranking::spelling::is_misspelling;
use super::reading::stream::{Item, Origin, Stream};
use crate::base::error::Edit;
use crate::base::span::Span;
use crate::machine::recogniser::Space;
use crate::machine::symbols::SymbolInfo;

/// A stretch of dropped and made-up tokens with no other among them.
pub(super) struct Site {
    pub edit: Edit,
    /// Words for the edit, where its text could say more.
    pub help: Option<String>,
}

/// The sites of a repaired stream, from which the tokens at these spans, in order, were dropped.
pub(super) fn sites(stream: &Stream<'_>, dropped: &[(Option<usize>, Span)]) -> Vec<Site> {
    let mut sites: Vec<Site> = Vec::new();
    let mut dropped = dropped.iter().map(|&(_, span)| span).filter(|it| !it.is_empty()).peekable();
    let mut made_up: Vec<Item> = Vec::new();
    let mut index: usize = 0;
    while index <= stream.len() {
        let item: Item = stream.item(index);
        index += 1;
        if item.origin == Origin::MadeUp {
            made_up.push(item);
            continue;
        }
        let start: usize = if index > stream.len() { usize::MAX } else { item.span.start() };
        let gone = std::iter::from_fn(|| dropped.next_if(|it| it.start() < start));
        if let Some(span) = gone.chain(made_up.iter().map(|it| it.span)).reduce(Span::join) {
            sites.extend(site(stream, span, &made_up));
            made_up.clear();
        } else if let Some(space) = item.space {
            sites.push(respacing(Span::new(stream.end_before(index - 1).min(start), start), space));
        }
        // Invalid text may have been dropped from between tokens that are neighbours.
        let next_site: usize =
            dropped.peek().map_or(stream.len(), |it| stream.index_at(it.start()));
        if index < next_site {
            index += stream.unchanged_from(index - 1, next_site + 1 - index).saturating_sub(1);
        }
    }
    sites
}

/// A line break is added to the old space, which may hold a comment.
fn respacing(old: Span, new: Space) -> Site {
    let span: Span = if new == Space::LineBreak { Span::empty(old.start()) } else { old };
    Site { edit: Edit::new(span, new.text()), help: None }
}

fn site(stream: &Stream<'_>, span: Span, made_up: &[Item]) -> Option<Site> {
    let (source, old) = (stream.source, stream.part(span));
    let inserted: Vec<&SymbolInfo> =
        made_up.iter().map(|it| &stream.program.symbols[it.symbol]).collect();
    // An indent cannot be written as an edit, and the rest would mislead without it.
    if inserted.iter().any(|it| it.is_opener && it.is_invisible()) {
        return None;
    }
    let mut text = String::new();
    let mut last: Option<u8> = span.start().checked_sub(1).and_then(|it| source.get(it).copied());
    let mut set_apart = |text: &mut String, next: &[u8], touches: bool| {
        if !(stream.program.is_lexerless || touches)
            && last.zip(next.first()).is_some_and(|(last, &next)| wants_space(last, next))
        {
            text.push(' ');
        }
        last = next.last().copied().or(last);
    };
    let is_lower_case: bool =
        old.iter().any(u8::is_ascii_lowercase) && !old.iter().any(u8::is_ascii_uppercase);
    for symbol in &inserted {
        let token: &str = symbol.text.unwrap_or_default();
        // A space before a closing quote would be part of the string.
        set_apart(
            &mut text,
            token.as_bytes(),
            symbol.is_closer && matches!(token, "\"" | "'" | "`"),
        );
        text += &if symbol.ignores_case && is_lower_case {
            token.to_lowercase()
        } else {
            token.to_owned()
        };
    }
    if !span.is_empty() || !text.is_empty() {
        set_apart(&mut text, source.get(span.end()..).unwrap_or_default(), false);
    }
    let word: &str = text.trim();
    let is_spelt: bool = inserted.iter().all(|it| it.spelling.is_some());
    let is_split: bool = old.contains(&b' ')
        && old.iter().filter(|it| !it.is_ascii_whitespace()).eq(word.as_bytes());
    let help = (is_spelt && (is_misspelling(old, word.as_bytes()) || is_split))
        .then(|| format!("did you mean `{word}`?"));
    Some(Site { edit: Edit::new(span, text), help })
}

/// Whether two tokens want a space between them, if the first ends and the second starts so:
/// because a lexer might read them as one, or because people write one there.
fn wants_space(last: u8, next: u8) -> bool {
    let is_atom = |byte: u8| byte.is_ascii_alphanumeric() || b"_\"'".contains(&byte);
    match (last, next) {
        _ if last.is_ascii_whitespace() || next.is_ascii_whitespace() => false,
        (b',' | b';' | b'(' | b'{', _) | (_, b',' | b';' | b')' | b']' | b'}') => false,
        (b'[' | b':', atom) | (atom, b'(' | b'[' | b':') => !is_atom(atom),
        _ => true,
    }
}
