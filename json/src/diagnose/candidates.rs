//! What may be a document in Markdown or prose.

use tandem_lexer::standard::Token::{self, *};
use tandem_parser::Span;

use super::pieces::{Pieces, Quotes, is_scalar, is_string};
use super::slips::is_sloppy_scalar;
use crate::lex::first_tokens;

const LINE_ENDS: [char; 2] = ['\n', '\r'];
const SPACES: [char; 2] = [' ', '\t'];

/// A part of a text that looks like a document.
#[derive(Clone, Copy)]
pub(crate) struct Candidate {
    pub span: Span,
    pub setting: Setting,
}

/// How a candidate stands in its text.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Setting {
    /// In a Markdown fence, whose end may have been cut off.
    Fenced { opener: Span, closer: Option<Span> },
    /// On lines of its own, or running on to the end of the prose.
    Alone,
    /// Within a sentence.
    Inline,
    /// Within a sentence, where it may be prose too: `[1]`, `[]`, or code between backticks.
    Mentioned,
}

/// How the ends of strings are found. Text that was searched in vain is not searched again.
struct Strings {
    quotes: Quotes,
    guessed_until: usize,
}

/// The candidates of `source`, in order. None lies within another.
pub(crate) fn candidates(source: &str, quotes: Quotes) -> impl Iterator<Item = Candidate> {
    let mut strings = Strings { quotes, guessed_until: 0 };
    let mut at: usize = 0;
    std::iter::from_fn(move || {
        loop {
            let start = at + source[at..].find(['{', '[', '`', '~'])?;
            let found: Option<Candidate>;
            (found, at) = match source.as_bytes()[start] {
                b'`' | b'~' => fenced(source, start, &mut strings),
                _ => bracketed(source, start, &mut strings),
            };
            if found.is_some() {
                return found;
            }
        }
    })
}

/// Whether `text` starts with the marks of a Markdown fence.
pub(crate) fn starts_with_fence(text: &str) -> bool {
    text.starts_with("```") || text.starts_with("~~~")
}

/// The document in the fence that may open at `start`, and where the prose goes on.
fn fenced(source: &str, start: usize, strings: &mut Strings) -> (Option<Candidate>, usize) {
    let offset = |rest: &str| source.len() - rest.len();
    let after_marks = source[start..].trim_start_matches(char::from(source.as_bytes()[start]));
    let marks = &source[start..offset(after_marks)];
    if !starts_with_fence(marks) {
        return (None, offset(after_marks));
    }
    let named = after_marks.trim_start_matches(SPACES);
    let mut rest = named.trim_start_matches(|it: char| it.is_ascii_alphanumeric());
    let language = source[offset(named)..offset(rest)].to_ascii_lowercase();
    // Language models also open a fence within a line, and start the document on that line.
    if !rest.trim_start_matches(SPACES).starts_with(['{', '[']) {
        if !starts_line(&source[..start]) && !ends_line(rest) {
            return (None, offset(after_marks));
        }
        rest = rest.trim_start_matches(|it: char| !matches!(it, '\n' | '\r' | '`'));
    }
    let opener = Span::new(start, offset(rest));
    let body = rest.trim_start();
    // Marks inside the document's strings do not close the fence.
    let searched = match body.starts_with(['{', '[']) && starts_like_data(body) {
        true => extent(source, offset(body), strings).0.end(),
        false => opener.end(),
    };
    let closer = closing_fence(source, opener, marks, searched);
    let (end, next) = closer.map_or((source.len(), source.len()), |it| (it.start(), it.end()));
    let body = source[opener.end()..end].trim();
    let holds_data = match language.as_str() {
        _ if body.is_empty() => false,
        "" if is_one_scalar(body) => true,
        name => name.contains("json") || starts_like_data(body),
    };
    if !holds_data {
        // A fence that nothing closes may be the stray end of one.
        return (None, if closer.is_some() { next } else { opener.end() });
    }
    let first = offset(rest.trim_start());
    let span = Span::new(first, first + body.len());
    (Some(Candidate { span, setting: Setting::Fenced { opener, closer } }), next)
}

/// The first `marks` after `from` that start a line, end one, follow a closing bracket, or stand on
/// the line of `opener`.
fn closing_fence(source: &str, opener: Span, marks: &str, mut from: usize) -> Option<Span> {
    let mut is_on_first_line = true;
    loop {
        let start = from + source[from..].find(marks)?;
        let before = &source[..start];
        let after = source[start..].trim_start_matches(char::from(marks.as_bytes()[0]));
        from = source.len() - after.len();
        is_on_first_line = is_on_first_line && !before[opener.end()..].contains(LINE_ENDS);
        let is_after_bracket = before.trim_end_matches(SPACES).ends_with([']', '}']);
        if is_on_first_line || is_after_bracket || starts_line(before) || ends_line(after) {
            return Some(Span::new(start, from));
        }
    }
}

/// The document that the bracket at `start` may open, and where the prose goes on.
fn bracketed(source: &str, start: usize, strings: &mut Strings) -> (Option<Candidate>, usize) {
    if !starts_like_data(&source[start..]) {
        return (None, start + 1);
    }
    let (span, is_closed) = extent(source, start, strings);
    let (before, text, after) = (&source[..start], &source[span.range()], &source[span.end()..]);
    let inside = text.trim_matches(['[', ']', '{', '}']).trim();
    let is_slight = inside.bytes().all(|byte| byte.is_ascii_digit());
    let is_index_or_link = before.ends_with(char::is_alphanumeric) || after.starts_with('(');
    let setting = match () {
        () if is_closed && is_slight && is_index_or_link => return (None, span.end()),
        () if !is_closed || (starts_line(before) && ends_line(after)) => Setting::Alone,
        () if is_slight || (before.ends_with('`') && after.starts_with('`')) => Setting::Mentioned,
        () => Setting::Inline,
    };
    (Some(Candidate { span, setting }), span.end())
}

/// What the bracket at `start` encloses, with any spare closers after it, and whether it is closed
/// before a fence or the end.
fn extent(source: &str, start: usize, strings: &mut Strings) -> (Span, bool) {
    let fence = |pieces: &Pieces| {
        let last = pieces.list.last().filter(|last| !is_string(last.token))?;
        let text = &source[last.span.range()];
        (text.ends_with("```") || text.ends_with("~~~")).then(|| last.span.end() - "```".len())
    };
    let is_closed = |pieces: &Pieces| !pieces.list.is_empty() && pieces.open.is_empty();
    let quotes = if start < strings.guessed_until { Quotes::AsWritten } else { strings.quotes };
    let pieces = Pieces::until(source, start, quotes, |it| is_closed(it) || fence(it).is_some());
    strings.guessed_until = strings.guessed_until.max(pieces.guessed_until);
    let end = match pieces.list.last() {
        Some(last) if is_closed(&pieces) => {
            let is_spare = |it: char| matches!(it, ']' | '}') || it.is_whitespace();
            source.len() - source[last.span.end()..].trim_start_matches(is_spare).len()
        }
        _ => fence(&pieces).unwrap_or(source.len()),
    };
    (Span::new(start, start + source[start..end].trim_end().len()), is_closed(&pieces))
}

/// Tells the start of a document from `{name}`, `[a link]`, `[x]` and `[12:00:01]`.
fn starts_like_data(text: &str) -> bool {
    let tokens: Vec<(Token, &str)> = first_tokens(text).take(5).collect();
    match tokens[..] {
        [(OpenBrace | OpenBracket, _)] => true,
        [(OpenBrace, _), (CloseBrace, _), ..] => true,
        [(OpenBrace, _), ref rest @ ..] => {
            let mut inside = rest.iter().take_while(|(token, _)| *token != CloseBrace);
            inside.any(|&(token, _)| token == Colon || is_string(token))
        }
        [(OpenBracket | OpenParen, _), (first, text), ref rest @ ..] => match first {
            OpenBrace | OpenBracket | OpenParen | CloseBracket => true,
            _ if is_string(first) => true,
            _ if is_any_scalar(first, text) => rest.first().is_none_or(|&(next, text)| {
                matches!(next, Comma | CloseBracket)
                    || (is_any_scalar(next, text) && !text.starts_with(['-', '0']))
                    || text == "`"
            }),
            _ => false,
        },
        _ => false,
    }
}

fn is_one_scalar(text: &str) -> bool {
    let mut tokens = first_tokens(text);
    tokens.next().is_some_and(|(token, text)| is_any_scalar(token, text)) && tokens.next().is_none()
}

/// Whether a token is a scalar, well spelt or not.
pub(crate) fn is_any_scalar(token: Token, text: &str) -> bool {
    is_scalar(token) || is_string(token) || is_sloppy_scalar(token, text)
}

fn starts_line(before: &str) -> bool {
    before.trim_end_matches(SPACES).chars().next_back().is_none_or(|it| LINE_ENDS.contains(&it))
}

fn ends_line(after: &str) -> bool {
    after.trim_start_matches(SPACES).chars().next().is_none_or(|it| LINE_ENDS.contains(&it))
}
