//! Text that is not JSON, cut up as a person would read it.
//!
//! The lexer sees three tokens in `content-type`, and ends a string at its line. A message about
//! such text must speak of the whole word, or the whole string.

use logos::Logos;
use tandem_lexer::standard::Token::{self, *};
use tandem_parser::Span;

use crate::lex::LEXICON;

/// Punctuation, a string, or a word: a run of other tokens that touch.
#[derive(Clone, Copy)]
pub(crate) struct Piece {
    /// A word of several tokens, or of none, is an `Ident`.
    pub token: Token,
    pub span: Span,
    /// Whether a key could stand here: the innermost bracket is a `{` and no `:` comes before.
    pub at_key: bool,
}

/// A source as pieces, and what lies between them.
#[derive(Default)]
pub(crate) struct Pieces {
    pub list: Vec<Piece>,
    pub comments: Vec<Span>,
    /// Invisible characters that JSON does not count as whitespace.
    pub odd_spaces: Vec<Span>,
    /// The brackets that are still open at the end, outermost first.
    pub open: Vec<Token>,
}

pub(crate) fn is_string(token: Token) -> bool {
    matches!(
        token,
        PlainString | EscapedString | BadString | SingleQuoted | CurlyQuoted | UnclosedString
    )
}

pub(crate) fn is_bracket(token: Token) -> bool {
    matches!(token, OpenBrace | CloseBrace | OpenBracket | CloseBracket)
}

pub(crate) fn is_word(token: Token) -> bool {
    let is_separator = matches!(token, Comma | Colon | Semicolon | Equals | OpenParen | CloseParen);
    !(is_separator || is_bracket(token) || is_string(token) || token == UnclosedComment)
}

impl Pieces {
    pub fn new(source: &str) -> Pieces {
        let mut pieces = Pieces::default();
        let mut lexer = Token::lexer_with_extras(source, LEXICON);
        // No string is closed before here, so no text is searched twice.
        let mut searched = 0;
        while let Some(outcome) = lexer.next() {
            let span = Span::from(lexer.span());
            match outcome {
                Ok(LineComment | BlockComment | HashComment) => pieces.comments.push(span),
                Ok(UnclosedString) if lexer.slice().starts_with('"') && span.end() >= searched => {
                    match closing_quote(lexer.remainder()) {
                        Ok(len) => {
                            lexer.bump(len);
                            pieces.push(BadString, lexer.span().into());
                        }
                        Err(len) => {
                            searched = span.end() + len;
                            pieces.push(UnclosedString, span);
                        }
                    }
                }
                Ok(token) => pieces.push(token, span),
                Err(()) if lexer.slice().chars().all(is_odd_space) => {
                    match pieces.odd_spaces.last_mut() {
                        Some(run) if run.end() == span.start() => *run = run.join(span),
                        _ => pieces.odd_spaces.push(span),
                    }
                }
                Err(()) => pieces.push(Ident, span),
            }
        }
        pieces
    }

    fn push(&mut self, token: Token, span: Span) {
        if let Some(last) = self.list.last_mut()
            && last.span.end() == span.start()
            && is_word(last.token)
            && is_word(token)
        {
            *last = Piece { token: Ident, span: last.span.join(span), ..*last };
            return;
        }
        let after_colon = self.list.last().is_some_and(|last| last.token == Colon);
        let at_key = self.open.last() == Some(&OpenBrace) && !after_colon;
        self.list.push(Piece { token, span, at_key });
        match token {
            OpenBrace | OpenBracket => self.open.push(token),
            CloseBrace | CloseBracket => _ = self.open.pop(),
            _ => {}
        }
    }
}

fn is_odd_space(character: char) -> bool {
    character.is_whitespace() || matches!(character, '\u{200B}' | '\u{2060}' | '\u{FEFF}')
}

/// How much of `rest` belongs to a string that ran over the end of its line; or else how far
/// the search went. A quote with no punctuation after it is taken to open the next string.
fn closing_quote(rest: &str) -> Result<usize, usize> {
    let mut bytes = rest.bytes().enumerate();
    while let Some((at, byte)) = bytes.next() {
        match byte {
            b'\\' => _ = bytes.next(),
            b'"' => {
                let after = rest[at + 1..].trim_start_matches([' ', '\t', '\r', '\n']);
                let closes = after.is_empty() || after.starts_with([',', ':', ']', '}']);
                return if closes { Ok(at + 1) } else { Err(at) };
            }
            _ => {}
        }
    }
    Err(rest.len())
}
