//! The parser's errors in JSON's terms: the usual cause, where there is one.

use tandem_lexer::standard::Token::{self, *};
use tandem_parser::{Cause, Edit, Error, Expected, Span, Tokens, quote};

use super::slips::bare_key;

/// Rewords the errors of a parse of `tokens`, and drops those that only follow from another.
pub(crate) fn explain(tokens: &Tokens<'_, Token>, errors: Vec<Error>) -> Vec<Error> {
    let mut explained = Vec::new();
    for error in errors {
        if *error.cause() != Cause::Unexpected {
            explained.push(error);
            continue;
        }
        let site = Site::new(tokens, error.span());
        if site.is_second_document(&error) {
            explained.push(site.second_document(error.span()));
            break;
        }
        // An unclosed string has swallowed the rest of its line, with any punctuation.
        if site.token_before(1) != Some(UnclosedString) || explained.is_empty() {
            explained.push(site.reword(error));
        }
    }
    explained
}

/// Points to `json fix` if the input ends where more than a bracket is missing.
pub(super) fn offer_fix(error: Error) -> Error {
    if error.is_incomplete() && !matches!(error.repair(), [only] if only.text.len() == 1) {
        return error.with_help("if the text was cut off, `json fix` keeps what is left of it");
    }
    error
}

/// A place among tokens: at one, or at the end.
pub(crate) struct Site<'t, 's> {
    tokens: &'t Tokens<'s, Token>,
    index: usize,
}

impl<'t, 's> Site<'t, 's> {
    /// The place of the first token that starts at `span` or after it.
    pub fn new(tokens: &'t Tokens<'s, Token>, span: Span) -> Self {
        Site { tokens, index: tokens.spans().partition_point(|token| token.start() < span.start()) }
    }

    /// The token that is `distance` ahead; with zero, the one here.
    pub fn token(&self, distance: usize) -> Option<Token> {
        self.tokens.elements().get(self.index + distance).copied()
    }

    pub fn token_before(&self, distance: usize) -> Option<Token> {
        Some(self.tokens.elements()[self.index.checked_sub(distance)?])
    }

    pub fn span_before(&self) -> Span {
        self.index.checked_sub(1).map(|index| self.tokens.spans()[index]).unwrap_or_default()
    }

    /// The text between the token before and the one here.
    pub fn gap(&self) -> &'s str {
        let source = self.tokens.source();
        let end = self.tokens.spans().get(self.index).map_or(source.len(), |here| here.start());
        &source[self.span_before().end()..end]
    }

    fn is_second_document(&self, error: &Error) -> bool {
        let starts_value = |token| matches!(token, OpenBrace | OpenBracket) || is_scalar(token);
        error.expected() == [Expected::End] && self.token(0).is_some_and(starts_value)
    }

    /// Whether a number or a literal stands as a key.
    fn is_bare_key(&self, token: Token, error: &Error) -> bool {
        let wants_key = error.expected().contains(&Expected::Label("a key".into()));
        wants_key && is_scalar(token) && self.token(1) == Some(Colon)
    }

    fn second_document(&self, span: Span) -> Error {
        let error = Error::new("a second document starts here, and JSON allows only one")
            .at(span)
            .with_label(self.span_before(), "the first ends here");
        if self.gap().contains(['\n', '\r']) {
            error.with_help("for a document on each line, use `--lines`")
        } else {
            error.with_help("put them in an array, or each on a line of its own and use `--lines`")
        }
    }

    fn reword(&self, error: Error) -> Error {
        let span = error.span();
        let text = &self.tokens.source()[span.range()];
        match (self.token_before(2), self.token_before(1), self.token(0)) {
            (_, None, None) if self.gap().trim_ascii().is_empty() => {
                Error::new("the input is empty: expected a value").at(span)
            }
            (_, None, None) => Error::new("the input has only comments: expected a value").at(span),
            (Some(last), Some(Comma), Some(CloseBrace | CloseBracket)) if ends_value(last) => {
                let comma = self.span_before();
                Error::new(format!("JSON allows no trailing comma before {}", quote(text)))
                    .at(comma)
                    .with_edit(Edit::new(comma, ""))
            }
            (.., Some(token)) if self.is_bare_key(token, &error) => bare_key(text, span),
            (.., Some(UnclosedString)) => {
                let to_the_end = self.tokens.source()[span.end()..].trim_ascii().is_empty();
                let end = if to_the_end { "the input" } else { "its line" };
                Error::new(format!("this string is not closed before the end of {end}"))
                    .at(span)
                    .with_help(r#"add a `"` where it ends; a line break in a string is `\n`"#)
            }
            (.., Some(UnclosedComment)) => Error::new("this comment is never closed by `*/`")
                .at(Span::new(span.start(), span.start() + "/*".len())),
            (_, before, Some(Ident)) => {
                let error = name_what_was_found(error, text);
                match before {
                    Some(PlainString | EscapedString) if self.gap().is_empty() => {
                        error.with_help(r#"a `"` inside a string is written `\"`"#)
                    }
                    _ if text.starts_with(char::is_alphanumeric) => {
                        error.with_help("if it is text, put it in double quotes")
                    }
                    _ => error,
                }
            }
            (.., Some(Minus)) => error.with_help("a `-` must touch the digits of its number"),
            // In `[1 2 3]` the cheapest repair reads `2` as a comma, which nobody means.
            (.., Some(token)) if is_scalar(token) && error.repair() == [Edit::new(span, ",")] => {
                error.with_help("a `,` may be missing on each side of it")
            }
            _ => error,
        }
    }
}

/// Turns "found a name" into "found `John`".
fn name_what_was_found(error: Error, text: &str) -> Error {
    let (message, found) = (error.to_string(), error.found().map(ToString::to_string));
    match found.and_then(|found| message.strip_suffix(&found)) {
        Some(start) => error.with_message(format!("{start}{}", quote(text))),
        None => error,
    }
}

pub(crate) fn is_scalar(token: Token) -> bool {
    matches!(token, True | False | Null | Integer | Decimal | PlainString | EscapedString)
}

pub(crate) fn ends_value(token: Token) -> bool {
    matches!(token, CloseBrace | CloseBracket) || is_scalar(token)
}
