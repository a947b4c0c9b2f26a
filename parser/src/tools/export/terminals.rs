//! How one element or one literal is written.

use super::Term;
use crate::base::error::{Expected, quote};
use crate::base::report::printable;
use crate::grammar::{Grammar, KindSet, Terminal};
use crate::tools::alphabet::ASCII;

/// A predicate that lets more kinds through than this is shown by its description.
const LISTED_KINDS: usize = 12;

impl Term {
    pub(super) fn named(name: &str) -> Term {
        Term::Named(printable(name).into_owned())
    }

    pub(super) fn literal(bytes: &[u8]) -> Term {
        let chunks = bytes.utf8_chunks().flat_map(|chunk| {
            let text = (!chunk.valid().is_empty()).then(|| Term::Text(chunk.valid().to_owned()));
            let byte = |&byte: &u8| Term::Class(format!("[{}]", member(byte.into())));
            text.into_iter().chain(chunk.invalid().iter().map(byte))
        });
        Term::sequence(chunks)
    }

    pub(super) fn terminal(grammar: &Grammar, terminal: &Terminal) -> Term {
        let count = terminal.kinds.iter().count();
        let is_certain = terminal.uncertain.is_empty();
        let is_ascii_byte = terminal.kinds.iter().all(|kind| kind < ASCII);
        if grammar.reads_text() && is_certain && count > 0 && (count > 1 || !is_ascii_byte) {
            return Term::Class(class(&terminal.kinds, grammar.kinds().len()));
        }
        let of_kind = |kind: usize, name: &str| match grammar.kinds()[kind].spelling {
            Some(spelling) => Term::Text(spelling.to_owned()),
            None => match name.strip_prefix('`').and_then(|it| it.strip_suffix('`')) {
                Some(text) if quote(text) == name && !text.contains('`') => Term::Text(text.into()),
                _ => Term::named(name),
            },
        };
        Term::choice(terminal.expected.iter().map(|expected| match expected {
            Expected::Element { name, kind } => of_kind(*kind, name),
            Expected::Text(text) => Term::Text(text.to_string()),
            Expected::Label(_) if is_certain && count <= LISTED_KINDS => {
                let kinds = terminal.kinds.iter();
                Term::choice(kinds.map(|kind| of_kind(kind, &grammar.kinds()[kind].name)))
            }
            other => Term::named(&other.to_string()),
        }))
    }
}

/// `[0-9a-f]`, or `[^"]` for a set that holds most bytes.
fn class(kinds: &KindSet, alphabet: usize) -> String {
    let count = kinds.iter().count();
    let is_inverted = alphabet > ASCII + 1 && count > alphabet / 2 && count < alphabet;
    let codes: Vec<usize> =
        (0..alphabet).filter(|&kind| kinds.contains(kind) != is_inverted).collect();
    let ranges = codes.chunk_by(|code, next| code + 1 == *next).map(|run| match *run {
        [first, _, .., last] => format!("{}-{}", member(first), member(last)),
        _ => run.iter().copied().map(member).collect(),
    });
    format!("[{}{}]", if is_inverted { "^" } else { "" }, ranges.collect::<String>())
}

fn member(code: usize) -> String {
    match code as u8 {
        special @ (b'\\' | b']' | b'^' | b'-') => format!("\\{}", special as char),
        quote @ (b'"' | b'\'') => char::from(quote).to_string(),
        other => other.escape_ascii().to_string(),
    }
}
