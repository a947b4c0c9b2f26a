//! Syntax errors whose cause is a habit from another language, or from a word processor.
//!
//! Recovery finds the cheapest repair, which for these is seldom what the writer meant.

use tandem_parser::{Edit, Error, Expected, Found, Span, quote};

/// What other languages write, and Lua's word for it.
const FOREIGN: [(&str, &str); 4] = [("!=", "~="), ("&&", " and "), ("||", " or "), ("!", "not ")];

/// The start of a precompiled chunk.
const SIGNATURE: &[u8] = b"\x1bLua";

/// Rewords the errors of a parse of `source`, and drops those that only follow from another.
pub fn explain(source: &[u8], errors: Vec<Error>) -> Vec<Error> {
    if source.starts_with(SIGNATURE) {
        let signature = Span::new(0, SIGNATURE.len());
        return vec![Error::new("this is a precompiled chunk, not Lua source").at(signature)];
    }
    let mut explained: Vec<Error> = Vec::new();
    let mut covered: usize = 0;
    for error in errors {
        if error.found().is_none() {
            explained.push(error);
        } else if error.span().start() >= covered {
            let known: Option<Error> = known_cause(source, &error);
            covered = known.as_ref().map_or(covered, |it| it.span().end());
            explained.push(known.unwrap_or_else(|| note_return(error)));
        }
    }
    explained
}

fn known_cause(source: &[u8], error: &Error) -> Option<Error> {
    let at: usize = error.span().start();
    // The first half of `&&` is an operator, so the error is at the second.
    let starts = [at.saturating_sub(1), at];
    let find = |text: &str| {
        let start = starts.into_iter().find(|&it| source[it..].starts_with(text.as_bytes()))?;
        Some(Span::new(start, start + text.len())).filter(|span| span.end() > at)
    };
    if let Some((span, theirs, ours)) =
        FOREIGN.into_iter().find_map(|(theirs, ours)| Some((find(theirs)?, theirs, ours)))
    {
        let message = format!("Lua writes {} as {}", quote(theirs), quote(ours.trim()));
        return Some(Error::new(message).at(span).with_edit(Edit::new(span, ours)));
    }
    match &source[at..] {
        [b'/', b'/' | b'*', rest @ ..] if wants(error, "a statement") => {
            let length: usize = memchr::memchr2(b'\n', b'\r', rest).unwrap_or(rest.len());
            let comment = Error::new("a comment in Lua starts with `--`");
            let marker = Edit::new(Span::new(at, at + 2), "--");
            Some(comment.at(Span::new(at, at + 2 + length)).with_edit(marker))
        }
        [sign @ (b'+' | b'-' | b'*' | b'/' | b'%' | b'^'), b'=', ..] => {
            let sign = char::from(*sign);
            let assignment = Error::new(format!("Lua has no `{sign}=`")).at(Span::new(at, at + 2));
            Some(assignment.with_help(format!("write it out, as in `x = x {sign} 1`")))
        }
        [0x80..=0xFF, ..] => Some(not_ascii(&source[error.span().range()], error)),
        _ => None,
    }
}

fn not_ascii(text: &[u8], error: &Error) -> Error {
    let help: &str = match str::from_utf8(text) {
        Ok("“" | "”" | "‘" | "’") => "a string needs straight quotes, not curly ones",
        Ok(_) => "outside strings and comments, Lua reads only ASCII",
        Err(_) => {
            "these bytes are in an encoding other than UTF-8; outside strings and comments, Lua \
             reads only ASCII"
        }
    };
    error.clone().with_help(help)
}

/// Only after a `return` may a block end where no statement may start.
fn note_return(error: Error) -> Error {
    let ends_block = |it: &Expected| match it {
        Expected::Element { name, .. } => matches!(&**name, "`end`" | "`until`"),
        other => *other == Expected::End,
    };
    let is_token: bool = matches!(error.found(), Some(Found::Element { .. }));
    if is_token && error.expected().iter().any(ends_block) && !wants(&error, "a statement") {
        return error.with_help("nothing may follow a `return` statement in its block");
    }
    error
}

fn wants(error: &Error, label: &str) -> bool {
    error.expected().iter().any(|it| matches!(it, Expected::Label(text) if text == label))
}
