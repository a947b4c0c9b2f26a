//! The languages that are read.

use tandem_lexer::standard::Token;
use tandem_parser::prelude::*;
use tandem_parser::{Parsed, Tokens};

use crate::grammar;
use crate::value::Value;

/// Which language to read.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Dialect {
    /// JSON, as RFC 8259 defines it.
    #[default]
    Json,
    /// JSON with `//` and `/* */` comments, and trailing commas.
    Jsonc,
}

impl Dialect {
    /// Runs the dialect's grammar.
    pub(crate) fn recover<'s>(self, tokens: &Tokens<'s, Token>) -> Parsed<Value<'s>> {
        match self {
            Dialect::Json => grammar::value().recover(tokens),
            Dialect::Jsonc => grammar::jsonc::value().recover(tokens),
        }
    }
}
