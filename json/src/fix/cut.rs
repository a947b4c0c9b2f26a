//! The end of a document that was cut off: what of its last value can be kept.
//!
//! The brackets that it leaves open are for the parser's recovery to close.

use tandem_lexer::standard::StringFault;
use tandem_lexer::standard::Token::{self, *};
use tandem_parser::{Edit, Error, Span, quote};

use super::guess;
use crate::diagnose::{LITERALS, Piece, Pieces, Quotes, closes, is_string, is_word, requote};
use crate::lex::lex;

/// Finishes or removes the last pieces if the text stops among them, and says what it did.
///
/// # Errors
/// If there are signs that the text was not cut, but lacks a bracket or a quote further up.
pub(super) fn mend_end(
    source: &str,
    pieces: &mut Pieces,
    quotes: Quotes,
) -> Result<Option<Error>, Error> {
    let Some(&last) = pieces.list.last() else { return Ok(None) };
    let text = &source[last.span.range()];
    if pieces.open.is_empty() && last.token != UnclosedString {
        return Ok(None);
    }
    check_hidden_closer(source, pieces, last)?;
    check_indentation(source, &pieces.list)?;
    let literal = LITERALS.iter().find(|(word, ..)| {
        word.get(..text.len()).is_some_and(|start| start.eq_ignore_ascii_case(text))
            && word.len() > text.len()
    });
    let is_key = last.at_key && (is_string(last.token) || is_word(last.token));
    let (change, spelling) = match (last.token, literal) {
        // After a key, a piece may as well be a value that lacks its `:`.
        _ if is_key && !follows(&pieces.list, 1, &[Comma, OpenBrace]) => return Ok(None),
        _ if is_key => return Ok(drop_last(source, pieces, 1)),
        (Colon, _) => return Ok(drop_last(source, pieces, 2)),
        (UnclosedString, _) => {
            let change = "closed a string that was cut off, so it may lack its end";
            match close_string(text) {
                Ok(spelling) => (change.to_owned(), spelling),
                Err(_) if quotes == Quotes::Guessed => {
                    let change = format!("{change}, and guessed what its backslashes mean");
                    (change, guess::spelling(text, false, |_, _| {}))
                }
                Err(fault) => return Err(fault.to_error(text, last.span)),
            }
        }
        (_, Some((_, word, _))) => {
            (format!("completed {} to `{word}`", quote(text)), word.to_string())
        }
        _ if is_unfinished_number(text) => {
            let is_member = follows(&pieces.list, 1, &[Colon]);
            return Ok(drop_last(source, pieces, if is_member { 3 } else { 1 }));
        }
        (Integer | Decimal, _) if last.span.end() == source.len() => {
            let doubt = format!("kept the number {}, which may have been cut short", quote(text));
            return Ok(Some(Error::warning(doubt).at(last.span)));
        }
        (closer, _) if pieces.open.first().is_some_and(|&outermost| closes(closer, outermost)) => {
            let doubt = "took the text to be cut off here; if it is whole, a bracket is missing \
                         further up, and the nesting is wrong";
            return Ok(Some(Error::warning(doubt).at(last.span)));
        }
        _ => return Ok(None),
    };
    pieces.list.pop();
    pieces.list.push(Piece { token: Null, ..last });
    Ok(Some(Error::warning(change).at(last.span).with_edit(Edit::new(last.span, spelling))))
}

/// Whether one of `tokens` stands just before the last `count` pieces.
fn follows(list: &[Piece], count: usize, tokens: &[Token]) -> bool {
    list.iter().nth_back(count).is_some_and(|piece| tokens.contains(&piece.token))
}

/// Removes the last `count` pieces, if they are all there is of an item or a member.
fn drop_last(source: &str, pieces: &mut Pieces, count: usize) -> Option<Error> {
    if !follows(&pieces.list, count, &[Comma, OpenBrace, OpenBracket]) {
        return None;
    }
    let kept = pieces.list.len() - count;
    let (first, last) = (pieces.list[kept], *pieces.list.last()?);
    if count > 1 && !(first.at_key && (is_string(first.token) || is_word(first.token))) {
        return None;
    }
    let span = first.span.join(last.span);
    pieces.list.truncate(kept);
    for between in [&mut pieces.comments, &mut pieces.odd_spaces] {
        between.retain(|aside| !span.range().contains(&aside.start()));
    }
    let what = if first.at_key { "a key whose value" } else { "a number that" };
    let change = format!("dropped {}, {what} was cut off", quote(&source[span.range()]));
    Some(Error::warning(change).at(span).with_edit(Edit::new(span, "")))
}

fn is_unfinished_number(text: &str) -> bool {
    text.ends_with(['-', '+', '.', 'e', 'E'])
        && matches!(lex(&format!("{text}0")).elements(), [Integer | Decimal])
}

/// The string with its closing quote, and without an escape that the cut has split.
fn close_string(text: &str) -> Result<String, StringFault> {
    requote(text).or_else(|fault| {
        let split = &text[fault.range.start..];
        let is_escape = |byte: u8| byte.is_ascii_hexdigit() || byte == b'\\' || byte == b'u';
        let is_split = split == r"\"
            || (split.starts_with(r"\u")
                && split.len() < r"\ud83d\ude00".len()
                && split.bytes().all(is_escape));
        if is_split { requote(&text[..fault.range.start]) } else { Err(fault) }
    })
}

/// Refuses an end where a string or a comment may have swallowed the closing bracket.
fn check_hidden_closer(source: &str, pieces: &Pieces, last: Piece) -> Result<(), Error> {
    let closer = match pieces.open.first() {
        Some(OpenBrace) => '}',
        Some(_) if source[pieces.list[0].span.range()] == *"(" => ')',
        Some(_) => ']',
        None => return Ok(()),
    };
    let line_comment = pieces.comments.last().filter(|&&comment| comment > last.span);
    let (span, what) = match (last.token, line_comment) {
        (UnclosedString, _) => (last.span, "an unclosed string"),
        (_, Some(&comment)) => (comment, "a comment"),
        _ => return Ok(()),
    };
    if source[span.range()].trim_end().ends_with(closer) {
        let doubt = format!("the last `{closer}` may be part of {what}, or close the document");
        let cause: &str = match last.token {
            UnclosedString => "a quote may be missing, or one inside a string may lack its `\\`",
            _ => "if this is part of a value, put the value in double quotes",
        };
        return Err(Error::new(doubt).at(span).with_help(cause));
    }
    Ok(())
}

/// Refuses brackets that are paired otherwise than they are indented.
fn check_indentation(source: &str, list: &[Piece]) -> Result<(), Error> {
    let mut open: Vec<(Span, usize)> = Vec::new();
    let (mut indent, mut end) = (0, 0);
    for piece in list {
        let gap = &source[end..piece.span.start()];
        let line = gap.rfind(['\n', '\r']).map(|at| &gap[at + 1..]).or((end == 0).then_some(gap));
        if let Some(line) = line {
            indent = line.len() - line.trim_start().len();
        }
        end = piece.span.end();
        match piece.token {
            OpenBrace | OpenBracket => open.push((piece.span, indent)),
            CloseBrace | CloseBracket => {
                if let Some((opener, _)) = open.pop().filter(|&(_, depth)| indent < depth) {
                    return Err(Error::new(
                        "a bracket is not closed, and it could end in several places",
                    )
                    .at(opener)
                    .with_label(piece.span, "by its indentation, this closes an outer one"));
                }
            }
            _ => {}
        }
    }
    Ok(())
}
