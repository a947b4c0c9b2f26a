//! Text that is not JSON, cut up as a person would read it.
//!
//! The lexer sees three tokens in `content-type`, and ends a string at its line. A message about
//! such text must speak of the whole word, or the whole string.

use logos::Logos;
use tandem_lexer::standard::Token::{self, *};
use tandem_parser::Span;

use super::quotes::{Role, guess_end};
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
    /// Python's tuples. Their parentheses stand in the list as square brackets.
    pub tuples: Vec<Tuple>,
    /// The brackets that are still open at the end, outermost first. A `(` counts as a `[`.
    pub open: Vec<Token>,
    /// How far the last search for a string's end went in vain, under [`Quotes::Guessed`].
    pub guessed_until: usize,
    parentheses: Vec<Parenthesis>,
}

/// The parentheses of a tuple. One that was cut off has no closer.
#[derive(Clone, Copy)]
pub(crate) struct Tuple {
    pub opener: Span,
    pub closer: Option<Span>,
}

/// A `(` that is still open.
struct Parenthesis {
    /// Its place in the list.
    index: usize,
    /// How many brackets are open just after it.
    depth: usize,
    has_comma: bool,
}

/// Where a string ends.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Quotes {
    /// At its first quote that has no backslash.
    AsWritten,
    /// At the first quote after which the document can go on.
    Guessed,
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

pub(crate) fn closes(closer: Token, opener: Token) -> bool {
    matches!((opener, closer), (OpenBrace, CloseBrace) | (OpenBracket, CloseBracket))
}

impl Pieces {
    /// The pieces of `part`. Their spans count from the start of `source`.
    pub fn new(source: &str, part: Span, quotes: Quotes) -> Pieces {
        let mut pieces = Pieces::until(&source[..part.end()], part.start(), quotes, |_| false);
        for Parenthesis { index, depth, has_comma } in std::mem::take(&mut pieces.parentheses) {
            // Around a whole document or after a value, they may as well be those of a sentence.
            let follows_value = pieces.list[..index].last().is_some_and(|it| ends_value(it.token));
            if has_comma || (depth > 1 && !follows_value) {
                pieces.add_tuple(index, None);
            }
        }
        pieces
    }

    /// The pieces from `start` on, up to the first token after which `is_done` holds.
    pub fn until(
        source: &str,
        start: usize,
        quotes: Quotes,
        is_done: impl Fn(&Pieces) -> bool,
    ) -> Pieces {
        let mut pieces = Pieces::default();
        let mut lexer = Token::lexer_with_extras(source, LEXICON);
        lexer.bump(start);
        // No string is closed before here, so no text is searched twice.
        let mut searched = 0;
        while !is_done(&pieces)
            && let Some(outcome) = lexer.next()
        {
            let span = Span::from(lexer.span());
            if quotes == Quotes::Guessed
                && outcome.is_ok_and(is_string)
                && span.end() > pieces.guessed_until
            {
                match guess_end(&source[span.start()..], pieces.role()) {
                    Ok(len) if len != span.len() || outcome == Ok(UnclosedString) => {
                        let string = Span::new(span.start(), span.start() + len);
                        lexer = Token::lexer_with_extras(source, LEXICON);
                        lexer.bump(string.end());
                        pieces.push(BadString, string);
                        continue;
                    }
                    Ok(_) => {}
                    Err(len) => pieces.guessed_until = span.start() + len,
                }
            }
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

    /// What a string that came next would be.
    fn role(&self) -> Role {
        match self.open.last() {
            None => Role::Document,
            Some(OpenBracket) => Role::Item,
            _ if self.list.last().is_some_and(|last| last.token == Colon) => Role::Value,
            _ => Role::Key,
        }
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
        let (index, depth) = (self.list.len(), self.open.len());
        self.list.push(Piece { token, span, at_key: self.role() == Role::Key });
        let is_innermost = |it: &mut Parenthesis| it.depth == depth;
        match token {
            OpenBrace | OpenBracket => self.open.push(token),
            OpenParen => {
                self.open.push(OpenBracket);
                self.parentheses.push(Parenthesis { index, depth: depth + 1, has_comma: false });
            }
            Comma => {
                if let Some(innermost) = self.parentheses.last_mut() {
                    innermost.has_comma |= innermost.depth == depth;
                }
            }
            CloseParen => {
                let Some(opener) = self.parentheses.pop_if(is_innermost) else { return };
                self.open.pop();
                // To Python, `(1)` is a number.
                if opener.has_comma || opener.index + 1 == index {
                    self.add_tuple(opener.index, Some(index));
                }
            }
            CloseBrace | CloseBracket => {
                while self.parentheses.pop_if(|it| it.depth == self.open.len()).is_some() {
                    self.open.pop();
                }
                self.open.pop();
            }
            _ => {}
        }
    }

    /// Makes a tuple of the parentheses at these places in the list, unless they are a call's.
    fn add_tuple(&mut self, opener: usize, closer: Option<usize>) {
        if self.list[..opener].last().is_some_and(|callee| callee.token == Ident) {
            return;
        }
        let mut turn = |index: usize, bracket: Token| {
            self.list[index].token = bracket;
            self.list[index].span
        };
        let opener = turn(opener, OpenBracket);
        let closer = closer.map(|closer| turn(closer, CloseBracket));
        self.tuples.push(Tuple { opener, closer });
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

pub(crate) fn is_scalar(token: Token) -> bool {
    matches!(token, True | False | Null | Integer | Decimal | PlainString | EscapedString)
}

pub(crate) fn ends_value(token: Token) -> bool {
    matches!(token, CloseBrace | CloseBracket) || is_scalar(token)
}
