//! The likeliest meaning of strings that have several.

use std::ops::Range;

use tandem_lexer::standard::Token::*;
use tandem_lexer::standard::{StringFaultKind, unescape, unescape_lossy};
use tandem_parser::{Edit, Error, Span, quote};

use crate::diagnose::{Piece, is_string, requote, starts_with_drive};
use crate::escape::literal;

/// The commands of LaTeX that start as `\n`, `\r` and `\t` do.
const LATEX: [&str; 34] = [
    "nabla",
    "ne",
    "neg",
    "neq",
    "newline",
    "nmid",
    "not",
    "notin",
    "nu",
    "rangle",
    "rceil",
    "ref",
    "rfloor",
    "rho",
    "right",
    "rightarrow",
    "rm",
    "tan",
    "tanh",
    "tau",
    "text",
    "textbf",
    "textit",
    "textrm",
    "texttt",
    "tfrac",
    "therefore",
    "theta",
    "tilde",
    "times",
    "to",
    "top",
    "triangle",
    "tbinom",
];

/// Respells each string that only a guess can mend. There is a warning at each place that was
/// guessed, and the first of a string has the edit.
pub(super) fn mend_strings(source: &str, list: &mut [Piece]) -> Vec<Error> {
    let mut changes: Vec<Error> = Vec::new();
    for piece in list.iter_mut().filter(|it| is_string(it.token) && it.token != UnclosedString) {
        let (span, first) = (piece.span, changes.len());
        let spelling = spelling(&source[span.range()], true, |range, guess| {
            let place = Span::new(span.start() + range.start, span.start() + range.end);
            changes.push(Error::warning(guess).at(place));
        });
        if let Some(change) = changes.get_mut(first) {
            *change = change.clone().with_edit(Edit::new(span, spelling));
            piece.token = PlainString;
        }
    }
    changes
}

/// A string in any quotes as JSON writes it. Each guess goes to `report`, with its place in `text`.
pub(super) fn spelling(
    text: &str,
    is_closed: bool,
    mut report: impl FnMut(Range<usize>, String),
) -> String {
    let mut marks = text.chars();
    let opener: char = marks.next().unwrap_or_default();
    let closer: Option<char> = if is_closed { marks.next_back() } else { None };
    let (start, body) = (opener.len_utf8(), marks.as_str());
    let habit = Habit::of(text, body);
    let (mut value, mut rest) = (String::with_capacity(body.len()), body);
    while let Some(character) = rest.chars().next() {
        let at = start + body.len() - rest.len();
        let mut len = character.len_utf8();
        match (character == '\\').then(|| escape(rest, opener, closer)) {
            None => {
                if character == opener && opener.is_ascii() {
                    report(at..at + len, format!("guessed that this `{opener}` is text"));
                }
                value.push(character);
            }
            Some(Escape::Of(meaning, width)) if !habit.is_text(&rest[1..]) => {
                value.push(meaning);
                len = width;
            }
            Some(Escape::HalfPair) => {
                len = r"\ud800".len();
                let half = quote(&rest[..len]);
                report(at..at + len, format!("replaced {half}, half a surrogate pair, by U+FFFD"));
                value.push(char::REPLACEMENT_CHARACTER);
            }
            Some(_) => {
                report(at..at + len, r"guessed that this `\` is text".to_owned());
                value.push('\\');
            }
        }
        rest = &rest[len..];
    }
    literal(&value)
}

/// What a backslash starts.
enum Escape {
    /// A character, in this many bytes.
    Of(char, usize),
    HalfPair,
    Nothing,
}

/// The escape at the start of `text`, which lies in a string with these quotes.
fn escape(text: &str, opener: char, closer: Option<char>) -> Escape {
    let width = match text[1..].chars().next() {
        Some(mark) if mark == '\'' || Some(mark) == closer => {
            return Escape::Of(mark, 1 + mark.len_utf8());
        }
        Some('u') if text.get(..12).is_some_and(is_one_character) => 12,
        Some('u') => 6,
        Some('x') => 4,
        _ => 2,
    };
    let mark = if opener == '\'' { '\'' } else { '"' };
    let Some(written) = text.get(..width) else { return Escape::Nothing };
    match requote(&format!("{mark}{written}{mark}")) {
        Ok(spelling) => match unescape_lossy(&spelling, |_| {}).chars().next() {
            Some(meaning) => Escape::Of(meaning, width),
            None => Escape::Nothing,
        },
        Err(fault) if fault.kind == StringFaultKind::LoneSurrogate => Escape::HalfPair,
        Err(_) => Escape::Nothing,
    }
}

fn is_one_character(escapes: &str) -> bool {
    unescape(&format!("\"{escapes}\"")).is_ok_and(|value| value.chars().count() == 1)
}

/// What the writer of a string meant by backslashes that happen to make an escape.
#[derive(Clone, Copy)]
enum Habit {
    /// None is stray, so all are escapes.
    Escapes,
    /// `C:\new\Table\`
    AbsolutePath,
    /// `src\new\dir`
    OneWord,
    /// `\sqrt{2} \times \frac{1}{2}`, perhaps on several lines
    Prose,
}

impl Habit {
    fn of(text: &str, body: &str) -> Habit {
        let mut has_stray = body.bytes().rev().take_while(|&it| it == b'\\').count() % 2 == 1;
        unescape_lossy(text, |fault| {
            let is_known = match &text[fault.range.clone()] {
                r"\'" => true,
                r"\x" => text.starts_with('\''),
                _ => false,
            };
            has_stray |= !is_known
                && matches!(
                    fault.kind,
                    StringFaultKind::UnknownEscape | StringFaultKind::ShortUnicodeEscape
                );
        });
        match () {
            () if !has_stray => Habit::Escapes,
            () if starts_with_drive(body) => Habit::AbsolutePath,
            () if body.contains(char::is_whitespace) => Habit::Prose,
            () => Habit::OneWord,
        }
    }

    /// Whether the backslash before `after` is text, although it starts an escape.
    fn is_text(self, after: &str) -> bool {
        let word = after.split(|it: char| !it.is_ascii_alphabetic()).next().unwrap_or_default();
        match (self, after.as_bytes()) {
            (Habit::Escapes, _) => false,
            (_, [b'b' | b'f', ..]) => true,
            (Habit::AbsolutePath, [b'n' | b'r' | b't', ..]) => true,
            (Habit::OneWord, [b'n' | b'r' | b't', b'a'..=b'z', ..]) => true,
            _ => LATEX.contains(&word),
        }
    }
}
