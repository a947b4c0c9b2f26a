//! A place among the tokens, from which to look around.

use tandem_lexer::standard::Token;
use tandem_parser::{Span, Tokens};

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
}
