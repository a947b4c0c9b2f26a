//! What a parse gives.

use crate::base::error::{Error, Errors};

/// A value, errors, or both.
///
/// ```
/// use tandem_parser::prelude::*;
///
/// assert_eq!('a'.parse("a").into_result(), Ok('a'));
/// assert_eq!('a'.parse("b").errors[0].to_string(), "expected `a`, found `b`");
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
#[must_use = "a parse may have failed"]
#[non_exhaustive]
pub struct Parsed<O> {
    /// The value. After a non-fatal check or a repair, there is one although there are errors.
    pub value: Option<O>,
    /// The errors and the warnings.
    pub errors: Vec<Error>,
}

impl<O> Parsed<O> {
    /// Whether anything worse than a warning was reported.
    pub fn has_errors(&self) -> bool {
        self.errors.iter().any(|error| !error.is_warning())
    }

    /// The value, without any warnings, if there was no error.
    ///
    /// # Errors
    ///
    /// All that was reported, if any of it is an error.
    #[inline]
    pub fn into_result(self) -> Result<O, Errors> {
        let has_errors = self.has_errors();
        self.value.filter(|_| !has_errors).ok_or(Errors(self.errors))
    }

    /// Changes the value and keeps the errors.
    pub fn map<T>(self, change: impl FnOnce(O) -> T) -> Parsed<T> {
        Parsed { value: self.value.map(change), errors: self.errors }
    }
}
