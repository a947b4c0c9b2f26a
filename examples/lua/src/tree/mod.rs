//! The typed tree. It borrows names and literals from the source.
//!
//! Lists and chains of suffixes are vectors, so only two things make the tree deep: nesting, which
//! the parser limits, and the left operands of [`Binary`], which it does not. Code that walks the
//! tree may recurse on everything but those; [`Binary::chain`] lists them.

mod binary;
mod expression;
mod statement;

use std::fmt;

use tandem_parser::Span;

pub use crate::literal::{LiteralString, Number, Numeral};
pub use binary::{Binary, BinaryOperator};
pub use expression::{
    Expression, ExpressionKind, Field, Function, Suffix, SuffixKind, Suffixed, UnaryOperator,
};
pub use statement::{
    Attribute, Block, Branch, FunctionName, LocalName, NumericRange, Statement, StatementKind,
};

/// The name of a variable, a field or a label.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Name<'s> {
    /// Its letters, which are ASCII.
    pub text: &'s [u8],
    /// Where it is.
    pub span: Span,
}

impl Name<'_> {
    /// Whether error recovery made this name up.
    pub fn is_missing(self) -> bool {
        self.span.is_empty()
    }
}

impl fmt::Debug for Name<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} at {:?}", self.text.escape_ascii(), self.span)
    }
}

/// Shows a node as its kind and its place: shorter than the derived form, and half as deep.
macro_rules! debug_as_kind {
    ($($node:ident),*) => {$(
        impl fmt::Debug for $node<'_> {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                self.kind.fmt(f)?;
                f.write_str(" at ")?;
                self.span.fmt(f)
            }
        }
    )*};
}
debug_as_kind!(Expression, Statement, Suffix);
