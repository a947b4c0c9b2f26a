//! Messages that name the usual causes. Nothing here runs on a valid document without comments.

mod explain;
mod pieces;
mod slips;

use tandem_lexer::standard::Token::{self, *};
use tandem_parser::{Cause, Error, Parsed, Tokens};

pub(crate) use explain::{Site, ends_value, explain, is_scalar};
pub(crate) use pieces::{Piece, Pieces, is_bracket, is_string, is_word};
pub(crate) use slips::{LITERALS, comment, requote};

use crate::{Dialect, Value};

/// The most errors that one document gets.
const ERROR_LIMIT: usize = 100;

/// Completes what the grammar made of `tokens`: adds the errors of comments, and names causes.
#[cold]
pub(crate) fn diagnose<'s>(
    dialect: Dialect,
    tokens: &Tokens<'s, Token>,
    mut parsed: Parsed<Value<'s>>,
) -> Parsed<Value<'s>> {
    let source = tokens.source();
    let is_refused = |text: &str| dialect == Dialect::Json || text.starts_with('#');
    let mut errors: Vec<Error> = Vec::new();
    let mut refuse_comments = |spans: &mut dyn Iterator<Item = tandem_parser::Span>| {
        let refused = spans.filter(|span| is_refused(&source[span.range()]));
        errors.extend(refused.take(ERROR_LIMIT + 1).map(|span| comment(source, span)));
    };
    if tokens.invalid().is_empty() && tokens.elements().iter().all(|&token| is_json(token)) {
        refuse_comments(&mut tokens.trivia().iter().map(|comment| comment.span));
        errors.extend(explain(tokens, parsed.errors));
    } else {
        let pieces = Pieces::new(source);
        refuse_comments(&mut pieces.comments.iter().copied());
        let (mended, slips) = mend_slips(source, &pieces, ERROR_LIMIT + 1);
        drop((pieces, parsed));
        parsed = dialect.recover(&mended);
        errors.extend(slips);
        errors.extend(explain(&mended, parsed.errors));
    }
    parsed.errors = in_order(errors);
    parsed
}

fn is_json(token: Token) -> bool {
    is_scalar(token) || is_bracket(token) || matches!(token, Comma | Colon)
}

/// The tokens that `pieces` were meant to be, and errors for at least the first `limit` slips.
pub(crate) fn mend_slips<'s>(
    source: &'s str,
    pieces: &Pieces,
    limit: usize,
) -> (Tokens<'s, Token>, Vec<Error>) {
    let mut tokens = Tokens::with_capacity(source, pieces.list.len());
    let mut errors: Vec<Error> = Vec::new();
    for (index, &piece) in pieces.list.iter().enumerate() {
        let (token, error) = slips::slip(source, piece, pieces.list.get(index + 1)).unzip();
        tokens.push(token.unwrap_or(piece.token), piece.span);
        errors.extend(error.filter(|_| errors.len() < limit));
    }
    errors.extend(pieces.odd_spaces.iter().take(limit).map(|&run| slips::odd_space(source, run)));
    (tokens, errors)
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
