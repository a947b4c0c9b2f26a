//! Messages that name the usual causes. Nothing here runs on a valid document without comments.

mod candidates;
mod explain;
mod pieces;
mod quotes;
mod slips;

use tandem_lexer::standard::Token::{self, *};
use tandem_parser::{Cause, Edit, Error, MAX_SOURCE_LEN, Parsed, Span, Tokens};

pub(crate) use candidates::{Candidate, Setting, candidates, is_any_scalar};
pub(crate) use explain::{Site, explain};
pub(crate) use pieces::{Piece, Pieces, Quotes, closes, is_bracket, is_scalar, is_string, is_word};
pub(crate) use quotes::starts_with_drive;
pub(crate) use slips::{LITERALS, comment, odd_space, requote, tuple};

use crate::dialect::Dialect;
use crate::value::Value;

/// The most errors that one document gets.
const ERROR_LIMIT: usize = tandem_parser::DEFAULT_ERROR_LIMIT;
/// How many errors of one sort it takes to know that the limit is passed.
const ENOUGH: usize = ERROR_LIMIT + 1;

/// Completes what the grammar made of `tokens`: adds the errors of comments, and names causes.
#[cold]
pub(crate) fn diagnose<'s>(
    dialect: Dialect,
    tokens: &Tokens<'s, Token>,
    mut parsed: Parsed<Value<'s>>,
) -> Parsed<Value<'s>> {
    let source = tokens.source();
    if source.len() > MAX_SOURCE_LEN {
        return parsed;
    }
    let mut errors: Vec<Error>;
    if tokens.invalid().is_empty() && tokens.elements().iter().all(|&token| is_json(token)) {
        errors = refuse_comments(dialect, source, tokens.trivia().iter().map(|it| it.span));
        errors.extend(explain(tokens, parsed.errors));
    } else {
        let lost_quote: Option<Error> = lost_quote(&parsed.errors);
        drop(parsed);
        let (fence, part) = fenced_document(source).unzip();
        let part = part.unwrap_or(Span::new(0, source.len()));
        let pieces = Pieces::new(source, part, Quotes::AsWritten);
        errors = refuse_comments(dialect, source, pieces.comments.iter().copied());
        errors.extend(fence.map(slips::fence));
        errors.extend(pieces.tuples.iter().take(ENOUGH).copied().map(tuple));
        errors.extend(pieces.odd_spaces.iter().take(ENOUGH).map(|&run| odd_space(source, run)));
        let enough = errors.len() + ENOUGH;
        let mended = mend_slips(&source[..part.end()], &pieces.list, |slip| {
            errors.extend((errors.len() < enough).then_some(slip));
        });
        drop(pieces);
        parsed = dialect.recover(&mended);
        errors.extend(explain(&mended, parsed.errors));
        if let Some(error) = lost_quote.filter(|_| fence.is_none()) {
            put_down_to(error, tokens, &mut errors);
        }
    }
    parsed.errors = in_order(errors).into_iter().map(explain::offer_fix).collect();
    parsed
}

/// The only error, if one more quote is all that the document needs.
fn lost_quote(errors: &[Error]) -> Option<Error> {
    let [only] = errors else { return None };
    matches!(only.advice(), [edit] if edit.span.is_empty() && edit.text == "\"")
        .then(|| only.clone())
}

/// Makes one error of those on the line of a lost quote, and gives it the edit.
fn put_down_to(lost_quote: Error, tokens: &Tokens<'_, Token>, errors: &mut Vec<Error>) {
    let edit: Edit = lost_quote.advice()[0].clone();
    let is_on_line =
        |error: &mut Error| !tokens.source()[error.span().join(edit.span).range()].contains('\n');
    let mut found: Vec<Error> = errors.extract_if(.., is_on_line).collect();
    if found.len() > 1 || found.iter().any(|it| it.advice() != it.repair()) {
        found = explain(tokens, vec![lost_quote]);
    }
    errors.extend(
        found
            .into_iter()
            .map(|it| if it.repair().is_empty() { it.with_edit(edit.clone()) } else { it }),
    );
}

/// The opener and the content of the first fence that holds data, unless the text starts as JSON.
fn fenced_document(source: &str) -> Option<(Span, Span)> {
    if source.trim_start().starts_with(['{', '[', '"']) {
        return None;
    }
    candidates(source, Quotes::AsWritten).find_map(|candidate| match candidate.setting {
        Setting::Fenced { opener, .. } => Some((opener, candidate.span)),
        _ => None,
    })
}

fn refuse_comments(dialect: Dialect, source: &str, all: impl Iterator<Item = Span>) -> Vec<Error> {
    let is_refused =
        |span: &Span| dialect == Dialect::Json || source[span.range()].starts_with('#');
    all.filter(is_refused).take(ENOUGH).map(|span| comment(source, span)).collect()
}

fn is_json(token: Token) -> bool {
    is_scalar(token) || is_bracket(token) || matches!(token, Comma | Colon)
}

/// The tokens that `pieces` were meant to be. Each slip goes to `report`, in order.
pub(crate) fn mend_slips<'s>(
    source: &'s str,
    pieces: &[Piece],
    mut report: impl FnMut(Error),
) -> Tokens<'s, Token> {
    let mut tokens = Tokens::with_capacity(source, pieces.len());
    let mut rest: &[Piece] = pieces;
    while let Some(&piece) = rest.first() {
        if let Some((count, error)) = slips::thousands(source, rest) {
            tokens.push(Null, error.span());
            report(error);
            rest = &rest[count..];
            continue;
        }
        rest = &rest[1..];
        let (token, error) = slips::slip(source, piece, rest.first()).unzip();
        tokens.push(token.unwrap_or(piece.token), piece.span);
        error.into_iter().for_each(&mut report);
    }
    tokens
}

/// The errors in source order, each once, and cut off at the limit.
pub(crate) fn in_order(mut errors: Vec<Error>) -> Vec<Error> {
    let is_notice = |error: &Error| matches!(error.cause(), Cause::TooManyErrors(_));
    errors.sort_by_key(|error| (is_notice(error), error.span().start()));
    errors.dedup();
    if let Some(first_left_out) = errors.get(ERROR_LIMIT).map(Error::span) {
        errors.truncate(ERROR_LIMIT);
        errors.push(Error::from(Cause::TooManyErrors(ERROR_LIMIT)).at(first_left_out));
    }
    errors
}
