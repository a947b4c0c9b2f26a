//! Lexing in which a few tokens are read by what came before them.

use logos::Lexer;
use tandem_parser::{Elem, MAX_SOURCE_LEN, Source, Span, Tokens};

use crate::lex::{Lexable, buffer_for};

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
    mut steer: impl FnMut(&mut Tokens<'s, T>, T, Span) -> usize,
) -> Tokens<'s, T>
where
    T: Lexable<'s, Extras: Default>,
{
    let mut tokens: Tokens<'s, T> = buffer_for(source);
    if source.bytes().len() > MAX_SOURCE_LEN {
        return tokens;
    }
    tokens.course_mut().is_known = T::TRACES_LOOKAHEAD && size_of::<T::Extras>() == 0;
    let mut lexer = Lexer::<T>::new(source);
    while let Some(outcome) = lexer.next() {
        let span: Span = lexer.span().into();
        match outcome {
            Ok(token) if watched.iter().any(|it| it.kind() == token.kind()) => {
                let end: usize = steer(&mut tokens, token, span);
                lexer = Lexer::with_extras(source, lexer.extras);
                lexer.bump(end);
            }
            Ok(token) => tokens.push_scanned(token, span),
            Err(error) => tokens.push_fault(span, error),
        }
    }
    tokens
}
