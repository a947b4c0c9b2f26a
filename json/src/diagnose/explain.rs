//! The parser's errors in JSON's terms: the usual cause, where there is one.

use tandem_lexer::standard::Token::{self, *};
use tandem_parser::{Cause, Edit, Elem, Error, Expected, Span, Tokens, quote};

use super::candidates::starts_with_fence;
use super::pieces::{ends_value, is_scalar};
use super::slips::{bare_key, fence};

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
        let causes = [site.trailing_comma(&error), site.wrong_closer(&error)];
        if causes.iter().any(Option::is_some) {
            explained.extend(causes.into_iter().flatten());
            continue;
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
        wants_key(error) && is_scalar(token) && self.token(1) == Some(Colon)
    }

    fn second_document(&self, span: Span) -> Error {
        let error = Error::new("a second document starts here, and JSON allows only one")
            .at(span)
            .with_label(self.span_before(), "the first ends here");
        if self.has_a_document_on_each_line() {
            error.with_help("for a document on each line, use `--lines`")
        } else {
            error.with_help("for documents one after another, use `--stream`")
        }
    }

    /// Whether all line breaks lie between documents, and one between any two.
    fn has_a_document_on_each_line(&self) -> bool {
        let (mut depth, mut end): (usize, Option<usize>) = (0, None);
        self.tokens.iter().all(|(token, span)| {
            let gap = end.replace(span.end()).map(|end| &self.tokens.source()[end..span.start()]);
            let fits = gap.is_none_or(|gap| gap.contains(['\n', '\r']) == (depth == 0));
            match token {
                OpenBrace | OpenBracket => depth += 1,
                CloseBrace | CloseBracket => depth = depth.saturating_sub(1),
                _ => {}
            }
            fits
        })
    }

    /// The error for a comma between a value and the closing bracket here, unless that is allowed.
    fn trailing_comma(&self, error: &Error) -> Option<Error> {
        let span = error.span();
        let is_trailing = matches!(error.expected(), [Expected::Label(_)])
            && self.token_before(2).is_some_and(ends_value)
            && self.token_before(1) == Some(Comma)
            && matches!(self.token(0), Some(CloseBrace | CloseBracket));
        let (comma, closer) = (self.span_before(), &self.tokens.source()[span.range()]);
        is_trailing.then(|| {
            Error::new(format!("JSON allows no trailing comma before {}", quote(closer)))
                .at(comma)
                .with_edit(Edit::new(comma, ""))
        })
    }

    /// The error for a closing bracket here, after a comma, that is not of the sort that is open.
    fn wrong_closer(&self, error: &Error) -> Option<Error> {
        let wants_item = error.expected().contains(&Expected::Label("a value".into()));
        // `fix` has taken the comma out of the tokens by now.
        let wants_instead = |closer: Token| {
            let is_it = |it: &Expected| matches!(it, Expected::Element { kind, .. } if *kind == closer.kind());
            self.gap().contains(',') && error.expected().iter().any(is_it)
        };
        let (sort, wanted) = match (self.token_before(1)?, self.token(0)?) {
            (Comma, CloseBracket) if wants_key(error) => ("object", '}'),
            (Comma, CloseBrace) if wants_item => ("array", ']'),
            (_, CloseBracket) if wants_instead(CloseBrace) => ("object", '}'),
            (_, CloseBrace) if wants_instead(CloseBracket) => ("array", ']'),
            _ => return None,
        };
        let found = quote(&self.tokens.source()[error.span().range()]);
        let wrong = Error::new(format!("expected `{wanted}` to close the {sort}, found {found}"))
            .at(error.span());
        Some(match error.scopes().first() {
            Some(scope) => wrong.with_label(scope.span, format!("this {sort} is still open")),
            None => wrong,
        })
    }

    fn reword(&self, error: Error) -> Error {
        let span = error.span();
        let text = &self.tokens.source()[span.range()];
        match (self.token_before(1), self.token(0)) {
            (None, None) if self.gap().trim_ascii().is_empty() => {
                Error::new("the input is empty: expected a value").at(span)
            }
            (None, None) => Error::new("the input has only comments: expected a value").at(span),
            (_, Some(token)) if self.is_bare_key(token, &error) => bare_key(text, span),
            (_, Some(UnclosedString)) => {
                let to_the_end = self.tokens.source()[span.end()..].trim_ascii().is_empty();
                let end = if to_the_end { "the input" } else { "its line" };
                Error::new(format!("this string is not closed before the end of {end}"))
                    .at(span)
                    .with_help(r#"add a `"` where it ends; a line break in a string is `\n`"#)
            }
            (_, Some(UnclosedComment)) => Error::new("this comment is never closed by `*/`")
                .at(Span::new(span.start(), span.start() + "/*".len())),
            (_, Some(Ident)) if starts_with_fence(text) => fence(span),
            (before, Some(OpenParen)) if before != Some(Ident) => {
                error.with_help("if this is a tuple of one item, write it in square brackets")
            }
            (before, Some(Ident)) => {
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
            (_, Some(token)) if is_stand_in(token, text) => without_stand_in(&error, text),
            (_, Some(Minus)) => error.with_help("a `-` must touch the digits of its number"),
            // In `[1 2 3]` the cheapest repair reads `2` as a comma, which nobody means.
            (_, Some(token)) if is_scalar(token) && error.repair() == [Edit::new(span, ",")] => {
                error.with_help("a `,` may be missing on each side of it")
            }
            _ => error,
        }
    }
}

fn wants_key(error: &Error) -> bool {
    error.expected().contains(&Expected::Label("a key".into()))
}

/// Whether `token` was made up for a slip, and is not what `text` looks like.
fn is_stand_in(token: Token, text: &str) -> bool {
    match token {
        True | False | Null => !matches!(text, "true" | "false" | "null"),
        OpenBracket | CloseBracket => matches!(text, "(" | ")"),
        EscapedString => !text.starts_with(['"', '\'', '“', '”', '„', '‘', '’']),
        _ => false,
    }
}

/// The error with `text` for what was found. It is made anew, because its data name the token too.
fn without_stand_in(error: &Error, text: &str) -> Error {
    let message = name_what_was_found(error.clone(), text).to_string();
    let inserts =
        error.repair().iter().filter(|edit| edit.span.is_empty() && edit.text.trim() == ",");
    inserts.cloned().fold(Error::new(message).at(error.span()), Error::with_edit)
}

/// Turns "found a name" into "found `John`".
fn name_what_was_found(error: Error, text: &str) -> Error {
    let (message, found) = (error.to_string(), error.found().map(ToString::to_string));
    match found.and_then(|found| message.strip_suffix(&found)) {
        Some(start) => error.with_message(format!("{start}{}", quote(text))),
        None => error,
    }
}
