//! Where the parts of a value stand in their source.

use std::ptr;

use tandem_parser::Span;

use crate::value::{Step, Value};

/// A step through a document's value, and where it is in the source.
pub(crate) struct Place<'v, 's> {
    pub step: Step<'v, 's>,
    pub key: Option<Span>,
    /// The scalar, or the bracket.
    pub token: Span,
}

impl Place<'_, '_> {
    /// The key, or else the token.
    pub fn first_token(&self) -> Span {
        self.key.unwrap_or(self.token)
    }
}

/// What tells a value from the others of its tree, for as long as that tree is borrowed.
#[inline]
pub(crate) fn identity(value: &Value<'_>) -> usize {
    ptr::from_ref(value).addr()
}
