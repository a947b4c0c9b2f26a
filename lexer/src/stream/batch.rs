//! Lexing some more of a window, as far as more input cannot change the tokens.

use logos::Lexer;
use memchr::memchr2;
use tandem_parser::{Source, Span, Tokens};

use super::window::Edge;
use crate::Lexable;
use crate::lane::{self, STOP, Sink};

/// Logos says when a pattern needs more input, but not when a callback does. So a token is trusted
/// only once a line break or this many bytes have come after it.
const CALLBACK_LOOKAHEAD: usize = 16;

/// Tokens are lexed in batches that double from this size, so an error wastes little.
pub const FIRST_BATCH: usize = 32;

/// Adds a batch of tokens. Gives the lexer back, unless it has met the edge or invalid text.
pub fn lex<'s, T: Lexable<'s>>(
    tokens: &mut Tokens<'s, T>,
    lexer: Lexer<'s, T>,
    edge: Edge,
) -> Option<Lexer<'s, T>> {
    let (text, start): (&[u8], usize) = (tokens.source().bytes(), lexer.span().end);
    let room: usize = tokens.elements().len().max(FIRST_BATCH);
    let mut batch = Batch { tokens, lexer, edge, room, is_invalid: false };
    lane::run(text, start, &mut batch);
    if batch.room == 0 {
        return Some(batch.lexer);
    }
    if edge == Edge::NotUtf8 && !batch.is_invalid {
        let message = "this byte is not UTF-8: convert the input to UTF-8";
        tokens.push_invalid(Span::empty(text.len()), Some(message.into()));
    }
    None
}

/// Whether more input could not change a token that has these bytes after it.
#[inline]
pub fn is_settled(edge: Edge, after: &[u8]) -> bool {
    match edge {
        Edge::End => true,
        Edge::NotUtf8 => !after.is_empty(),
        Edge::Unknown => {
            after.len() >= CALLBACK_LOOKAHEAD || memchr2(b'\n', b'\r', after).is_some()
        }
    }
}

struct Batch<'b, 's, T: Lexable<'s>> {
    tokens: &'b mut Tokens<'s, T>,
    lexer: Lexer<'s, T>,
    edge: Edge,
    /// How many more tokens it takes.
    room: usize,
    is_invalid: bool,
}

impl<'s, T: Lexable<'s>> Batch<'_, 's, T> {
    #[inline(always)]
    fn is_settled(&self, span: Span) -> bool {
        is_settled(self.edge, &self.tokens.source().bytes()[span.end()..])
    }
}

impl<'s, T: Lexable<'s>> Sink<T> for Batch<'_, 's, T> {
    #[inline(always)]
    fn take(&mut self, token: T, span: Span) -> Option<usize> {
        if !self.is_settled(span) {
            return Some(STOP);
        }
        self.tokens.push(token, span);
        self.room -= 1;
        (self.room == 0).then(|| {
            self.lexer.bump(span.end() - self.lexer.span().end);
            STOP
        })
    }

    #[inline(always)]
    fn read(&mut self, at: usize) -> usize {
        self.lexer.bump(at - self.lexer.span().end);
        let Some(outcome) = self.lexer.next() else { return STOP };
        let span = Span::from(self.lexer.span());
        match outcome {
            Ok(token) => return self.take(token, span).unwrap_or(span.end()),
            Err(error) if self.is_settled(span) => {
                self.tokens.push_lex_error(span, error);
                self.is_invalid = true;
            }
            Err(_) => {}
        }
        STOP
    }
}
