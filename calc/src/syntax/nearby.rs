//! A place among the tokens, from which to look around.

use tandem_lexer::standard::Token::{self, *};
use tandem_parser::{Span, Tokens};

use super::vocabulary::is_number;

/// Advice looks no further than this many tokens.
pub(super) const REACH: isize = 64;

/// A token, or the end of the input. Its neighbours are named by their distance from it.
#[derive(Clone, Copy)]
pub(super) struct Nearby<'t> {
    pub tokens: &'t Tokens<'t, Token>,
    pub index: usize,
}

impl<'t> Nearby<'t> {
    pub fn token(self, distance: isize) -> Option<Token> {
        self.tokens.elements().get(self.index.checked_add_signed(distance)?).copied()
    }

    pub fn is(self, distance: isize, token: Token) -> bool {
        self.token(distance) == Some(token)
    }

    /// Whether there is a token there, and it touches the one after it.
    pub fn touches_next(self, distance: isize) -> bool {
        self.token(distance).and(self.token(distance + 1)).is_some()
            && self.span(distance, distance).end() == self.span(distance + 1, distance + 1).start()
    }

    /// From one token to another, both of which exist.
    pub fn span(self, first: isize, last: isize) -> Span {
        let span = |distance: isize| self.tokens.spans()[self.index.wrapping_add_signed(distance)];
        span(first).join(span(last))
    }

    pub fn text(self, first: isize, last: isize) -> &'t str {
        &self.tokens.source()[self.span(first, last).range()]
    }

    /// The text of a name or a reserved sign, and nothing for any other token.
    pub fn word(self, at: isize) -> &'t str {
        if matches!(self.token(at), Some(Ident | Reserved)) { self.text(at, at) } else { "" }
    }

    pub fn is_sign(self, at: isize) -> bool {
        matches!(self.token(at), Some(Plus | Minus))
    }

    pub fn is_degree_sign(self, at: isize) -> bool {
        self.word(at) == "°" || self.word(at) == "deg" && self.ends_operand(at - 1)
    }

    /// Whether this is a number with three digits before any point, as follows a `,` in `1,500`.
    pub fn is_group_of_three(self, at: isize) -> bool {
        let is_group =
            |whole: &str| whole.len() == 3 && whole.bytes().all(|it| it.is_ascii_digit());
        self.token(at).is_some_and(is_number)
            && self.text(at, at).split('.').next().is_some_and(is_group)
    }

    /// Whether this is an operator after which `a * b` is not the same as `(a * b)`.
    pub fn takes_one_factor(self, at: isize) -> bool {
        matches!(self.token(at), Some(Slash | SlashSlash | Percent | Caret | StarStar))
    }

    pub fn starts_statement(self, at: isize) -> bool {
        matches!(self.token(at - 1), None | Some(Semicolon))
    }

    pub fn ends_operand(self, at: isize) -> bool {
        let is_end = |token: Token| is_number(token) || matches!(token, Ident | CloseParen | Bang);
        self.token(at).is_some_and(is_end) || self.word(at) == "°"
    }

    /// The first token of the number, name, call or bracket that ends at `last`.
    pub fn operand_start(self, last: isize) -> Option<isize> {
        match self.token(last)? {
            CloseParen => {
                let opener: isize = self.partner(last, -1)?;
                Some(opener - isize::from(self.is(opener - 1, Ident)))
            }
            Bang if !self.is(last - 1, Bang) => self.operand_start(last - 1),
            token => (is_number(token) || token == Ident).then_some(last),
        }
    }

    /// The last token of the name, call or bracket that starts at `first`.
    pub fn operand_end(self, first: isize) -> Option<isize> {
        match self.token(first)? {
            OpenParen => self.partner(first, 1),
            Ident if self.is(first + 1, OpenParen) => self.partner(first + 1, 1),
            token => (token == Ident).then_some(first),
        }
    }

    /// The bracket that matches the one at `from`, in the direction of `step`.
    fn partner(self, from: isize, step: isize) -> Option<isize> {
        let mut depth: isize = 0;
        (0..REACH).map(|count| from + count * step).find(|&at| {
            depth += isize::from(self.is(at, OpenParen)) - isize::from(self.is(at, CloseParen));
            depth == 0
        })
    }
}
