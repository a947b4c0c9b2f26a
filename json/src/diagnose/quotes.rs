//! A guess at where a string ends if the quotes inside it lack their backslashes.

use tandem_lexer::standard::Token::{self, *};

use crate::lex::first_tokens;

/// What a string is to its document, and so what may follow it.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Role {
    Document,
    Item,
    Key,
    Value,
}

/// The length of the string that starts `text`; or else how far the search for its end went.
pub(super) fn guess_end(text: &str, role: Role) -> Result<usize, usize> {
    let bytes = text.as_bytes();
    let Some(&quote @ (b'"' | b'\'')) = bytes.first() else { return Err(0) };
    let is_path = starts_with_drive(&text[1..]);
    // Whether a quotation inside the string has been opened and not closed.
    let mut is_quoting = false;
    let mut at: usize = 1;
    while let Some(&byte) = bytes.get(at) {
        at += 1;
        if byte == b'\\' {
            // The path of a folder may end in a backslash.
            at += usize::from(!(is_path && bytes.get(at) == Some(&quote)));
        } else if byte == quote {
            let sequel = Sequel::of(&text[at..]);
            if sequel.continues(role) && !(is_quoting && sequel.quotes_again(role)) {
                return Ok(at);
            }
            if sequel.is_of_another_string(role) {
                return Err(at);
            }
            is_quoting = bytes[at - 2] == b' ' && bytes.get(at) != Some(&b' ');
        }
    }
    Err(text.len())
}

/// Whether `text` starts as `C:\dir` does.
pub(crate) fn starts_with_drive(text: &str) -> bool {
    matches!(text.as_bytes(), [letter, b':', b'\\', ..] if letter.is_ascii_alphabetic())
}

/// What comes after a quote.
struct Sequel<'t> {
    text: &'t str,
    tokens: Vec<(Token, &'t str)>,
}

impl<'t> Sequel<'t> {
    fn of(text: &'t str) -> Self {
        Sequel { text, tokens: first_tokens(text).take(4).collect() }
    }

    /// Whether the document could go on like this after a string in `role`.
    fn continues(&self, role: Role) -> bool {
        let is_apart = self.text.starts_with(char::is_whitespace);
        let rest_of_line = self.text.trim_start_matches([' ', '\t']);
        let starts_comment = ["#", "//", "/*"].iter().any(|it| rest_of_line.starts_with(it));
        match (role, &self.tokens[..]) {
            // The `#` of `href="#top"` is text.
            _ if starts_comment && !is_apart => false,
            (_, []) => true,
            (_, [(_, "`"), (_, "`"), (_, "`"), ..]) => true,
            (Role::Document, _) => false,
            (Role::Key, [(Colon, _), ..]) => true,
            (Role::Key, rest) => is_apart && starts_value(rest),
            (_, [(Comma, _), rest @ ..]) => rest.is_empty() || ends(rest) || starts(role, rest),
            (_, rest) => ends(rest) || (is_apart && starts(role, rest)),
        }
    }

    /// Whether what looks like the next item is another quotation, as in `["say "a", "b" now"]`.
    fn quotes_again(&self, role: Role) -> bool {
        role == Role::Item
            && matches!(self.tokens[..], [(Comma, _), _, (Ident | PlainString, _), ..])
    }

    /// Whether the quote belongs to the next key or value, so that the string lacks its own.
    fn is_of_another_string(&self, role: Role) -> bool {
        match &self.tokens[..] {
            [(Colon, _), rest @ ..] => starts_value(rest),
            [(Comma | CloseBrace, _), ..] => role == Role::Key,
            _ => false,
        }
    }
}

/// Whether `tokens` close a container, and no text follows, as it does in `"[see "a"] there"`.
fn ends(tokens: &[(Token, &str)]) -> bool {
    let is_closer = |token: Token| matches!(token, CloseBrace | CloseBracket | CloseParen);
    match tokens {
        [(CloseBrace, _), (Ident, _), ..] => true,
        [(closer, _), (next, text), ..] => {
            is_closer(*closer)
                && (is_closer(*next) || matches!(next, Comma | OpenBrace) || *text == "`")
        }
        [(closer, _)] => is_closer(*closer),
        [] => false,
    }
}

/// Whether `tokens` start the next item or member.
fn starts(role: Role, tokens: &[(Token, &str)]) -> bool {
    match (role, tokens) {
        (Role::Item, [(Integer | Decimal, _), (Ident, _), ..]) => false,
        (Role::Item, _) => starts_value(tokens),
        (_, [(Ident, _), (Colon, _), rest @ ..]) => rest.is_empty() || starts_value(rest),
        (_, [_, (Colon, _), ..] | [(PlainString | UnclosedString, _)]) => true,
        _ => false,
    }
}

fn starts_value(tokens: &[(Token, &str)]) -> bool {
    tokens.first().is_some_and(|&(token, text)| match token {
        OpenBrace | OpenBracket | OpenParen | True | False | Null | Integer | Decimal => true,
        _ => matches!(text, "True" | "False" | "None") || text.starts_with(['"', '\'']),
    })
}
