//! Commas, colons and brackets: which of recovery's repairs are safe to make unasked.

use tandem_lexer::standard::Token::{self, *};
use tandem_parser::prelude::*;
use tandem_parser::{Cause, Edit, Error, Span, Tokens};

use crate::diagnose::{Site, ends_value, explain, is_bracket};
use crate::grammar;

/// The edits that make a document of `tokens`, or the errors that have no safe repair.
pub(super) fn mend(tokens: &Tokens<'_, Token>) -> Result<Vec<Edit>, Vec<Error>> {
    let parsed = grammar::value().on(tokens).parse();
    let (mut edits, mut doubts) = (Vec::new(), Vec::new());
    for error in parsed.errors {
        let is_repaired = *error.cause() == Cause::Unexpected && !error.repair().is_empty();
        let safe: Option<Vec<Edit>> = error.repair().iter().map(|edit| vet(tokens, edit)).collect();
        match safe {
            Some(safe) if is_repaired => edits.extend(safe),
            _ => doubts.push(error),
        }
    }
    if doubts.is_empty() { Ok(edits) } else { Err(explain(tokens, doubts)) }
}

/// The edit, put right after the token before it, if it can neither lose nor regroup any data.
fn vet(tokens: &Tokens<'_, Token>, edit: &Edit) -> Option<Edit> {
    let site = Site::new(tokens, edit.span);
    let new: String = edit.text.split_whitespace().collect();
    let is_safe = match (&tokens.source()[edit.span.range()], new.as_str()) {
        (",", "") => {
            let is_trailing = matches!(site.token(1), None | Some(CloseBrace | CloseBracket));
            return (is_trailing && ends_value(site.token_before(1)?)).then(|| edit.clone());
        }
        ("", ":") => true,
        // In `["5"x"3"]`, the quotes may be the mistake.
        ("", ",") => {
            !site.gap().is_empty()
                || is_bracket(site.token_before(1)?)
                || site.token(1) == Some(Colon)
        }
        // Anywhere but at the end, a bracket could also go somewhere else.
        ("", closers) => site.token(0).is_none() && closers.chars().all(|c| matches!(c, ']' | '}')),
        _ => false,
    };
    is_safe.then(|| Edit::new(Span::empty(site.span_before().end()), new))
}
