//! Repairs to the tokens as edits to the text.

use crate::base::error::Edit;
use crate::base::input::{Elem, Source, Tokens};
use crate::base::span::Span;
use crate::machine::symbols::{Symbol, Symbols, is_misspelling};

/// A stretch of skipped and made-up tokens with no other among them.
pub(super) struct Site {
    pub edit: Edit,
    /// Words for the edit, where its text would mislead or could say more.
    pub help: Option<String>,
}

/// The sites of a repaired buffer.
pub(super) fn sites<E: Elem>(
    tokens: &Tokens<'_, E>,
    skipped: &[(Option<usize>, Span)],
    symbols: &Symbols,
) -> Vec<Site> {
    let spans = tokens.spans();
    let mut made_up = tokens.aside.missing.iter().copied().peekable();
    let mut skipped = skipped.iter().map(|&(_, span)| span).peekable();
    // The index of the first token after a skipped one.
    let after = |span: &Span| spans.partition_point(|it| it.start() < span.end());
    let mut sites: Vec<Site> = tokens.aside.respaced.iter().map(respacing).collect();
    loop {
        let starts = [made_up.peek().map(|&(index, _)| index), skipped.peek().map(after)];
        let Some(mut next) = starts.into_iter().flatten().min() else { return sites };
        let mut span: Option<Span> = None;
        let mut inserted: Vec<(usize, &'static str)> = Vec::new();
        loop {
            let more = if let Some(gone) = skipped.next_if(|it| after(it) <= next) {
                gone
            } else if let Some((index, text)) = made_up.next_if(|&(index, _)| index == next) {
                inserted.push((tokens.elements()[index].kind(), text));
                next += 1;
                spans[index]
            } else {
                break;
            };
            span = Some(span.map_or(more, |span| span.join(more)));
        }
        sites.extend(site::<E>(
            tokens.source().bytes(),
            span.unwrap_or_default(),
            &inserted,
            symbols,
        ));
    }
}

/// A line break is added to the old space, which may hold a comment.
fn respacing(&(old, new): &(Span, &str)) -> Site {
    let span = if new == "\n" { Span::empty(old.start()) } else { old };
    Site { edit: Edit::new(span, new), help: None }
}

fn site<E: Elem>(
    source: &[u8],
    span: Span,
    inserted: &[(usize, &'static str)],
    symbols: &Symbols,
) -> Option<Site> {
    let mut text = String::new();
    let mut last: Option<u8> =
        span.start().checked_sub(1).and_then(|before| source.get(before).copied());
    let mut set_apart = |text: &mut String, next: &[u8], touches: bool| {
        if !(E::IS_TEXT || touches)
            && last.zip(next.first()).is_some_and(|(last, &next)| wants_space(last, next))
        {
            text.push(' ');
        }
        last = next.last().copied().or(last);
    };
    for &(kind, token) in inserted {
        // A space before a closing quote would be part of the string.
        let is_quote = symbols[kind as Symbol].is_closer && matches!(token, "\"" | "'" | "`");
        set_apart(&mut text, token.as_bytes(), is_quote);
        text.push_str(token);
    }
    if !span.is_empty() || !text.is_empty() {
        set_apart(&mut text, source.get(span.end()..).unwrap_or_default(), false);
    }

    let old = source.get(span.range()).unwrap_or_default();
    let name = |&(kind, text): &(usize, &str)| {
        &symbols[symbols.keyword(kind, text.as_bytes()).unwrap_or(kind as Symbol)]
    };
    // An indent cannot be written as an edit, and the rest would mislead without it.
    if inserted.iter().map(name).any(|it| it.is_opener && it.is_invisible()) {
        return None;
    }
    let help = match inserted {
        [only @ (_, word)] if name(only).spelling.is_some() && is_misspelling(old, word) => {
            Some(format!("did you mean `{word}`?"))
        }
        [_] | [_, _] | [_, _, _] if inserted.iter().any(|it| name(it).spelling.is_none()) => {
            let names: Vec<&str> = inserted.iter().map(|it| &*name(it).name).collect();
            let verb = if span.is_empty() { "insert" } else { "replace it with" };
            Some(format!("{verb} {}", names.join(" and ")))
        }
        _ => None,
    };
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
