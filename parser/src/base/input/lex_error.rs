//! What a lexer says about text that is no token.

use std::borrow::Cow;

use crate::base::error::Error;

/// The error type of a lexer, as in logos's `#[logos(error = &'static str)]`.
///
/// It is implemented for `()`, for strings, where the empty string has no message, and for
/// `Option<Error>`, with which a callback can return any [`Error`].
#[diagnostic::on_unimplemented(
    message = "`{Self}` cannot be turned into a lexer's message",
    note = "implement `tandem_lexer::LexError` for it, or use `#[logos(error = &'static str)]`"
)]
pub trait LexError {
    /// What is wrong with the text. With `None`, the parser says what it expected there.
    fn message(self) -> Option<Cow<'static, str>>;

    /// A whole diagnostic in place of the message, for one with a code, a payload or help.
    fn diagnostic(&self) -> Option<Error> {
        None
    }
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

impl LexError for Option<Error> {
    fn message(self) -> Option<Cow<'static, str>> {
        self.map(|error| error.to_string().into())
    }

    fn diagnostic(&self) -> Option<Error> {
        self.clone()
    }
}

/// Any [`LexError`], with its type forgotten.
#[derive(Debug, Default)]
#[doc(hidden)]
pub struct LexFault {
    pub(super) message: Option<Cow<'static, str>>,
    pub(super) diagnostic: Option<Error>,
}

impl LexFault {
    pub fn of(error: impl LexError) -> LexFault {
        let diagnostic: Option<Error> = error.diagnostic();
        let message = diagnostic.as_ref().map(|it| it.to_string().into()).or(error.message());
        LexFault { message, diagnostic }
    }
}

impl LexError for LexFault {
    fn message(self) -> Option<Cow<'static, str>> {
        self.message
    }

    fn diagnostic(&self) -> Option<Error> {
        self.diagnostic.clone()
    }
}
