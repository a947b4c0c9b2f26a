//! From a logos enum to a token buffer.

use std::mem;
use std::ops::Range;

use logos::{Lexer, Logos};
use tandem_parser::__private::Scanner;
use tandem_parser::{Elem, LexError, MAX_SOURCE_LEN, Source, Span, Tokens};

use crate::lane::{self, STOP, Sink};

/// Splits a source into the tokens of a logos enum.
///
/// Lexing never stops: text that no pattern matches becomes an [invalid](Tokens::invalid) entry,
/// which the parser reports. A source longer than [`MAX_SOURCE_LEN`] gives an empty buffer, which
/// the parser refuses.
///
/// ```
/// use logos::Logos;
/// use tandem_lexer::lex;
/// use tandem_parser::Elem;
///
/// #[derive(Logos, Elem, Clone, Debug, PartialEq)]
/// #[logos(skip " +")]
/// enum Token {
///     #[token("+")]
///     Plus,
///     #[regex("[0-9]+")]
///     Number,
/// }
///
/// let tokens = lex::<Token>("1 + 2 ?");
/// assert_eq!(tokens.elements(), [Token::Number, Token::Plus, Token::Number]);
/// assert_eq!(tokens.invalid()[0].span.range(), 6..7);
/// ```
pub fn lex<'s, T>(source: &'s <T as Elem>::Source) -> Tokens<'s, T>
where
    T: Lexable<'s, Extras: Default>,
{
    let mut tokens: Tokens<'s, T> = lex_with(source, T::Extras::default());
    let spare: Vec<(T, Span)> = crate::spare::spare_tokens(&tokens);
    tokens.carry(Scanner::Derived, spare);
    tokens
}

/// Like [`lex`], with the logos `extras` that the enum's callbacks start from.
pub fn lex_with<'s, T: Lexable<'s>>(
    source: &'s <T as Elem>::Source,
    extras: T::Extras,
) -> Tokens<'s, T> {
    let mut tokens = buffer_for(source);
    lex_into(&mut tokens, extras);
    tokens
}

/// Lexes the source of an empty buffer into it, and gives back the `extras`.
///
/// With [`Tokens::recycle`], many sources share one allocation.
pub fn lex_into<'s, T: Lexable<'s>>(tokens: &mut Tokens<'s, T>, extras: T::Extras) -> T::Extras {
    if tokens.source().bytes().len() > MAX_SOURCE_LEN {
        return extras;
    }
    // Extras that hold anything may be a state, or options that a default would lack.
    let is_repeatable = size_of::<T::Extras>() == 0 && tokens.elements().is_empty();
    let text: &[u8] = tokens.source().bytes();
    let mut filler = Filler { lexer: Lexer::<T>::with_extras(tokens.source(), extras), tokens };
    lane::run(text, 0, &mut filler);
    let Filler { lexer, tokens } = filler;
    if is_repeatable {
        tokens.course_mut().is_known = T::TRACES_LOOKAHEAD;
        tokens.carry(Scanner::Derived, Vec::new());
    }
    lexer.extras
}

/// Puts every token into a buffer.
pub(crate) struct Filler<'b, 's, T: Lexable<'s>> {
    pub tokens: &'b mut Tokens<'s, T>,
    pub lexer: Lexer<'s, T>,
}

impl<'s, T: Lexable<'s>> Sink<T> for Filler<'_, 's, T> {
    #[inline(always)]
    fn take(&mut self, token: T, span: Span) -> Option<usize> {
        self.tokens.push(token, span);
        None
    }

    #[inline(always)]
    fn read(&mut self, at: usize) -> usize {
        self.lexer.bump(at - self.lexer.span().end);
        if push_next(self.tokens, &mut self.lexer) { self.lexer.span().end } else { STOP }
    }
}

/// Adds the lexer's next token or invalid text, and says whether there was any.
#[inline(always)]
pub(crate) fn push_next<'s, T: Lexable<'s>>(
    tokens: &mut Tokens<'s, T>,
    lexer: &mut Lexer<'s, T>,
) -> bool {
    match lexer.next() {
        Some(Ok(token)) => tokens.push_scanned(token, span_of(lexer)),
        Some(Err(error)) => tokens.push_lex_error(span_of(lexer), error),
        None => return false,
    }
    true
}

#[inline(always)]
pub(crate) fn span_of<'s, T: Logos<'s>>(lexer: &Lexer<'s, T>) -> Span {
    let Range { start, end } = lexer.span();
    // `min` changes nothing, but it keeps the compiler from reading both offsets with one wide
    // load, which stalls on the two narrow stores that logos has just made.
    Span::new(start.min(end), end)
}

/// An empty buffer with room for the tokens that such a source is likely to have.
pub(crate) fn buffer_for<T: Elem>(source: &T::Source) -> Tokens<'_, T> {
    /// A source may be one long string, so a guess stops here and growth does the rest.
    const MOST_BYTES: usize = 16 << 20;
    let most = MOST_BYTES / (mem::size_of::<T>() + mem::size_of::<Span>());
    let length = source.bytes().len();
    Tokens::with_capacity(source, (length / 4 + 32).min(length).min(most))
}

/// A token enum that derives both `Logos` and `Elem`. Every such enum has this trait.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not a token enum that `lex` can use",
    note = "add `#[derive(Logos, Elem, Clone, PartialEq)]`; a custom error type needs `LexError`"
)]
pub trait Lexable<'s>: Elem + Logos<'s, Source = <Self as Elem>::Source, Error: LexError> {}

impl<'s, T> Lexable<'s> for T where
    T: Elem + Logos<'s, Source = <T as Elem>::Source, Error: LexError>
{
}
