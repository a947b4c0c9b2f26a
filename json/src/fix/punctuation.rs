//! Commas, colons and brackets: which of recovery's repairs are safe to make unasked.

use tandem_lexer::standard::Token::{self, *};
use tandem_parser::prelude::*;
use tandem_parser::{Cause, Change, Edit, Error, Span, Tokens};

use crate::diagnose::{Site, explain, is_bracket};
use crate::grammar;

/// The edits that make a document of `tokens`, or the errors that have no safe repair.
pub(super) fn mend(tokens: &Tokens<'_, Token>) -> Result<Vec<Edit>, Vec<Error>> {
    let Parsed { value, errors, .. } =
        grammar::value().on(tokens).repairs(is_punctuation).error_limit(usize::MAX).recover();
    let (mut edits, mut doubts) = (Vec::new(), Vec::new());
    let count = errors.len();
    for (index, error) in errors.into_iter().enumerate() {
        let is_where_it_gave_up = value.is_none() && index + 1 == count;
        let is_repaired = *error.cause() == Cause::Unexpected && !is_where_it_gave_up;
        if !(is_repaired && error.repair().iter().all(|edit| vet(tokens, edit, &mut edits))) {
            doubts.push(error);
        }
    }
    if doubts.is_empty() { Ok(edits) } else { Err(explain(tokens, doubts)) }
}

/// Keeps the search from a repair that adds or removes a key or a value, however cheap it is.
fn is_punctuation(change: Change) -> bool {
    if let Change::Insert(kind) = change {
        matches!(Token::example(kind), Some(Comma | Colon | CloseBrace | CloseBracket))
    } else {
        change == Change::Delete(Comma.kind())
    }
}

/// Adds the parts of `edit` to `edits`, and says whether they can neither lose nor regroup data.
fn vet(tokens: &Tokens<'_, Token>, edit: &Edit, edits: &mut Vec<Edit>) -> bool {
    let site = Site::new(tokens, edit.span);
    let after = Site::new(tokens, Span::empty(edit.span.end()));
    if after.span_before() != site.span_before() {
        return false;
    }
    let new: String = edit.text.split_whitespace().collect();
    let is_safe = match new.as_str() {
        "" => return true,
        ":" => true,
        // In `["a "1" b"]`, the quotes are the likelier mistake.
        "," => {
            !site.gap().is_empty()
                || site.token_before(1).is_some_and(is_bracket)
                || site.token(1) == Some(Colon)
        }
        // Anywhere but at the end, a bracket could as well go somewhere else.
        closers => after.token(0).is_none() && closers.chars().all(|it| matches!(it, ']' | '}')),
    };
    edits.push(Edit::new(Span::empty(site.span_before().end()), new));
    is_safe
}
