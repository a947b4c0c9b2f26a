//! Lexing in which a few tokens are read by what came before them.

use std::mem::take;

use logos::Lexer;
use tandem_parser::{Elem, MAX_SOURCE_LEN, Source, Span, Tokens};

use crate::lane::{self, STOP, Sink};
use crate::lex::{Lexable, buffer_for, span_of};

/// Like [`lex`](crate::lex()), but each token of a `watched` kind goes to `steer`, not to the buffer.
///
/// `steer` sees the tokens so far, adds what it likes, and gives the offset at which to go on.
/// It may depend on the token before. Where it keeps more state than that, as inside a template,
/// it must say so with [`push_nested`](Tokens::push_nested). Pass the function that calls this one
/// to [`Tokens::from_lexer`], so that the buffer can lex again.
///
/// ```
/// use logos::Logos;
/// use tandem_lexer::lex_steered;
/// use tandem_parser::{Elem, Span};
///
/// #[derive(Logos, Elem, Clone, Debug, PartialEq)]
/// #[logos(skip " +")]
/// enum Token {
///     #[regex("[a-z]+")] Name,
///     #[token("/")] Slash,
///     Pattern,
/// }
/// use Token::*;
///
/// let source = "/a b/ / c";
/// let tokens = lex_steered(source, &[Slash], |tokens, slash, span| {
///     let wants_operand = matches!(tokens.elements().last(), None | Some(Slash));
///     let (token, end) = match source[span.end()..].find('/') {
///         Some(length) if wants_operand => (Pattern, span.end() + length + 1),
///         _ => (slash, span.end()),
///     };
///     tokens.push(token, Span::new(span.start(), end));
///     end
/// });
/// assert_eq!(tokens.elements(), [Pattern, Slash, Name]);
/// ```
///
/// # Panics
///
/// If `steer` gives an offset that is not after the token's start, or is no place in the source.
pub fn lex_steered<'s, T>(
    source: &'s <T as Elem>::Source,
    watched: &[T],
    steer: impl FnMut(&mut Tokens<'s, T>, T, Span) -> usize,
) -> Tokens<'s, T>
where
    T: Lexable<'s, Extras: Default>,
{
    let mut tokens: Tokens<'s, T> = buffer_for(source);
    if source.bytes().len() > MAX_SOURCE_LEN {
        return tokens;
    }
    tokens.course_mut().is_known = T::TRACES_LOOKAHEAD && size_of::<T::Extras>() == 0;
    let mut is_watched: Vec<bool> = vec![false; T::KINDS];
    watched.iter().for_each(|token| is_watched[token.kind()] = true);
    let mut steering =
        Steering { tokens, lexer: Lexer::new(source), is_watched: &is_watched, steer };
    lane::run(source.bytes(), 0, &mut steering);
    steering.tokens
}

struct Steering<'a, 's, T: Lexable<'s>, F> {
    tokens: Tokens<'s, T>,
    lexer: Lexer<'s, T>,
    is_watched: &'a [bool],
    steer: F,
}

impl<'s, T, F> Steering<'_, 's, T, F>
where
    T: Lexable<'s>,
    F: FnMut(&mut Tokens<'s, T>, T, Span) -> usize,
{
    #[inline(never)]
    fn consult(&mut self, token: T, span: Span) -> usize {
        let end: usize = (self.steer)(&mut self.tokens, token, span);
        let is_place =
            end == span.end() || self.tokens.source().get_part(Span::empty(end)).is_some();
        assert!(
            end > span.start() && is_place,
            "lexing cannot go on at {end} after the token at {span:?}"
        );
        end
    }
}

impl<'s, T, F> Sink<T> for Steering<'_, 's, T, F>
where
    T: Lexable<'s, Extras: Default>,
    F: FnMut(&mut Tokens<'s, T>, T, Span) -> usize,
{
    #[inline(always)]
    fn take(&mut self, token: T, span: Span) -> Option<usize> {
        if self.is_watched[token.kind()] {
            return Some(self.consult(token, span)).filter(|&end| end != span.end());
        }
        self.tokens.push(token, span);
        None
    }

    #[inline(always)]
    fn read(&mut self, at: usize) -> usize {
        if at < self.lexer.span().end {
            self.lexer = Lexer::with_extras(self.tokens.source(), take(&mut self.lexer.extras));
        }
        self.lexer.bump(at - self.lexer.span().end);
        let Some(outcome) = self.lexer.next() else { return STOP };
        let span: Span = span_of(&self.lexer);
        match outcome {
            Ok(token) if self.is_watched[token.kind()] => {
                self.tokens.note_lookahead(&token, span);
                return self.consult(token, span);
            }
            Ok(token) => self.tokens.push_scanned(token, span),
            Err(error) => self.tokens.push_lex_error(span, error),
        }
        span.end()
    }
}
