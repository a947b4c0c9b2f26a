//! From a logos enum to a token buffer.

use std::borrow::Cow;
use std::mem;
use std::ops::Range;

use logos::{Lexer, Logos};
use tandem_parser::{Elem, MAX_SOURCE_LEN, Source, Span, Tokens};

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
    lex_with(source, T::Extras::default())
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
    let mut lexer = Lexer::<T>::with_extras(tokens.source(), extras);
    while push_next(tokens, &mut lexer) {}
    lexer.extras
}

/// Adds the lexer's next token or invalid text, and says whether there was any.
#[inline(always)]
pub(crate) fn push_next<'s, T: Lexable<'s>>(
    tokens: &mut Tokens<'s, T>,
    lexer: &mut Lexer<'s, T>,
) -> bool {
    match lexer.next() {
        Some(Ok(token)) => tokens.push(token, span_of(lexer)),
        Some(Err(error)) => tokens.push_invalid(span_of(lexer), error.message()),
        None => return false,
    }
    true
}

#[inline(always)]
fn span_of<'s, T: Logos<'s>>(lexer: &Lexer<'s, T>) -> Span {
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

/// The error type of a logos enum, as in `#[logos(error = &'static str)]`.
///
/// It is implemented for `()` and for strings, where the empty string has no message.
#[diagnostic::on_unimplemented(
    message = "`{Self}` cannot be turned into a lexer's message",
    note = "implement `tandem_lexer::LexError` for it, or use `#[logos(error = &'static str)]`"
)]
pub trait LexError {
    /// What is wrong with the text. With `None`, the parser says what it expected there.
    fn message(self) -> Option<Cow<'static, str>>;
}

impl LexError for () {
    fn message(self) -> Option<Cow<'static, str>> {
        None
    }
}

impl LexError for Cow<'static, str> {
    fn message(self) -> Option<Cow<'static, str>> {
        (!self.is_empty()).then_some(self)
    }
}

impl LexError for &'static str {
    fn message(self) -> Option<Cow<'static, str>> {
        Cow::Borrowed(self).message()
    }
}

impl LexError for String {
    fn message(self) -> Option<Cow<'static, str>> {
        Cow::<str>::Owned(self).message()
    }
}
