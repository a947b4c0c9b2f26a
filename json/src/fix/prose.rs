//! Taking the one document out of Markdown or prose.

use tandem_lexer::standard::Token::{self, *};
use tandem_parser::{Edit, Error, Span, quote};

use crate::diagnose::{
    Candidate, Quotes, Setting, candidates, is_any_scalar, is_bracket, is_scalar, is_string,
};
use crate::lex::first_tokens;

/// How many bytes before a candidate are searched for signs of data.
const LOOK_BACK: usize = 400;

/// A document within a longer text.
pub(super) struct Extract {
    pub document: Span,
    /// The changes that remove the rest.
    pub removals: Vec<Error>,
}

/// The document in `source`, if it has one and other text besides.
///
/// # Errors
/// If it has two, and nothing tells which is meant.
pub(super) fn extract(source: &str, quotes: Quotes) -> Result<Option<Extract>, Error> {
    let all: Vec<Candidate> = candidates(source, quotes).collect();
    let has_fence = all.iter().any(|it| matches!(it.setting, Setting::Fenced { .. }));
    let has_block = has_fence || all.iter().any(|it| it.setting == Setting::Alone);
    let mut rivals = all.iter().filter(|it| match it.setting {
        Setting::Mentioned => !has_block,
        // Prose that explains a fenced document often quotes a list from it.
        Setting::Inline => !has_fence || source[it.span.range()].contains('{'),
        Setting::Alone | Setting::Fenced { .. } => true,
    });
    let Some(&Candidate { span, setting }) = rivals.next() else { return Ok(None) };
    let (before, after) = (&source[..span.start()], &source[span.end()..]);
    let second: Option<Span> = rivals.next().map(|it| it.span);
    let next_text = &source[span.end()..second.map_or(source.len(), Span::start)];
    let has_no_prose = before.trim().is_empty() && next_text.trim().is_empty();
    let (opener, closer) = match setting {
        Setting::Fenced { opener, closer } => (Some(opener), closer),
        _ if has_no_prose || ends_like_data(before) || starts_like_data(next_text) => {
            return Ok(None);
        }
        _ => (None, None),
    };
    if let Some(second) = second {
        return Err(two_documents(span, second));
    }
    let is_enclosed =
        !is_balanced(before) || !is_balanced(after) || ends_lost_object(&source[span.range()]);
    if opener.is_none() && is_enclosed {
        return Ok(None);
    }
    let document = with_own_lines(source, span);
    let fence_start = opener.map_or(document.start(), Span::start);
    let fence_end = closer.map_or(document.end(), Span::end);
    let removals = [
        removal(source, Span::new(0, fence_start), "the text before the document"),
        removal(source, Span::new(fence_start, document.start()), "the opening fence"),
        removal(source, Span::new(document.end(), fence_end), "the closing fence"),
        removal(source, Span::new(fence_end, source.len()), "the text after the document"),
    ];
    Ok(Some(Extract { document, removals: absorb_blanks(removals) }))
}

fn two_documents(first: Span, second: Span) -> Error {
    let bracket = |span: Span| Span::new(span.start(), span.start() + 1);
    Error::new("the text has two candidate documents, and nothing tells which is meant")
        .at(bracket(second))
        .with_label(bracket(first), "one starts here")
        .with_label(bracket(second), "another starts here")
        .with_help("remove one; for documents one after another with no prose, use `--stream`")
}

/// Whether the text before a candidate ends as data does, so that the candidate is only a part.
fn ends_like_data(before: &str) -> bool {
    let before = before.trim_end();
    let near = &before[before.ceil_char_boundary(before.len().saturating_sub(LOOK_BACK))..];
    let line = near.rsplit(['\n', '\r']).next().unwrap_or_default();
    let ends_item = |token: Token| is_scalar(token) || matches!(token, SingleQuoted | CloseBracket);
    is_all_data(&first_tokens(line).collect::<Vec<(Token, &str)>>())
        || match first_tokens(near).collect::<Vec<(Token, &str)>>()[..] {
            [.., (last, text), (Comma, _), (key, _), (Colon, _)] => {
                is_string(key) || ends_item(last) || matches!(text, "True" | "False" | "None")
            }
            [.., (Comma | Colon | OpenParen, _), (item, _), (Comma, _)] => ends_item(item),
            _ => false,
        }
}

/// Whether an array has a spare `}` after it, which tells of an object whose start is lost.
fn ends_lost_object(candidate: &str) -> bool {
    candidate.starts_with('[')
        && candidate.trim_end_matches('}').trim_end().ends_with(']')
        && candidate.ends_with('}')
}

/// The same, for the start of the text after it.
fn starts_like_data(after: &str) -> bool {
    let line = after.trim_start().split(['\n', '\r']).next().unwrap_or_default();
    let tokens: Vec<(Token, &str)> = first_tokens(after).take(3).collect();
    is_all_data(&first_tokens(line).collect::<Vec<(Token, &str)>>())
        || match tokens[..] {
            [(Comma, _), (_, _), (Colon, _)] => true,
            [(Comma, _), (next, text), ..] => is_any_scalar(next, text) || is_bracket(next),
            [(key, _), (Colon, _), ..] => is_string(key),
            [(Colon, _), (next, text), ..] => is_any_scalar(next, text),
            _ => false,
        }
}

/// Whether a line has a scalar, and nothing but scalars and JSON's punctuation. `1.` starts a list.
fn is_all_data(tokens: &[(Token, &str)]) -> bool {
    let is_value = |&(token, text): &(Token, &str)| {
        !matches!(token, BareDot | UnclosedString) && is_any_scalar(token, text)
    };
    let is_mark = |token: Token| matches!(token, Comma | Colon) || is_bracket(token);
    tokens.iter().any(is_value) && tokens.iter().all(|it| is_value(it) || is_mark(it.0))
}

/// A bracket of the prose that has no partner there may enclose the candidate.
fn is_balanced(prose: &str) -> bool {
    let depth = prose.bytes().try_fold(0_usize, |depth, byte| match byte {
        b'[' | b'{' => Some(depth + 1),
        b']' | b'}' => depth.checked_sub(1),
        _ => Some(depth),
    });
    depth == Some(0)
}

/// The span with the indentation of its first line and the end of its last, where it has them.
fn with_own_lines(source: &str, span: Span) -> Span {
    let before = source[..span.start()].trim_end_matches([' ', '\t']);
    let start = if before.ends_with(['\n', '\r']) { before.len() } else { span.start() };
    let after = &source[span.end()..];
    let line_end = ["\r\n", "\n", "\r"].into_iter().find(|end| after.starts_with(end));
    Span::new(start, span.end() + line_end.map_or(0, str::len))
}

/// A span to remove, and the words for that unless it is blank.
type Removal = (Span, Option<Error>);

fn removal(source: &str, span: Span, what: &str) -> Removal {
    let text = source[span.range()].trim();
    let start = span.end() - source[span.range()].trim_start().len();
    let words = match what.ends_with("fence") {
        true => format!("removed {what}"),
        false => format!("removed {what}, {}", quote(text)),
    };
    let place = Span::new(start, start + text.len());
    (span, (!text.is_empty()).then(|| Error::warning(words).at(place)))
}

/// The changes, given two removals on each side. Blank space goes with its neighbour, or stays.
fn absorb_blanks([prose, opener, closer, more]: [Removal; 4]) -> Vec<Error> {
    let removing = |change: Error, span: Span| change.with_edit(Edit::new(span, ""));
    let side = |(first, second): (Removal, Removal)| match (first, second) {
        ((span, Some(one)), (next, Some(other))) => {
            vec![removing(one, span), removing(other, next)]
        }
        ((span, one), (next, other)) => {
            one.or(other).map(|only| removing(only, span.join(next))).into_iter().collect()
        }
    };
    [(prose, opener), (closer, more)].into_iter().flat_map(side).collect()
}
