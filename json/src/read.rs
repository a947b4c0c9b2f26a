//! From text to a value.

use tandem_lexer::standard::Token;
use tandem_parser::{Errors, Parsed, Tokens};

use crate::diagnose::diagnose;
use crate::dialect::Dialect;
use crate::lex::lex;
use crate::value::Value;

/// Parses one JSON document.
///
/// # Errors
/// Every mistake in the text, up to 100.
///
/// ```
/// let errors = tandem_json::parse("{name: 'x'}").unwrap_err();
/// assert_eq!(errors[0].to_string(), "the key `name` needs double quotes");
/// assert_eq!(errors[1].to_string(), "a string needs double quotes, not single ones");
/// ```
pub fn parse(text: &str) -> Result<Value<'_>, Errors> {
    recover(text, Dialect::Json).into_result()
}

/// Parses a document that may have mistakes, and gives a value all the same.
///
/// The value is a guess, fit for an editor: it may lack parts or hold placeholders. Use
/// [`fix`](crate::fix()) where the data matters.
///
/// ```
/// use tandem_json::{Dialect, recover};
///
/// let parsed = recover(r#"{"a": 1 "b": 2}"#, Dialect::Json);
/// assert_eq!(parsed.errors[0].to_string(), "expected `,` or `}`, found a string");
/// assert_eq!(parsed.value.unwrap().to_string(), r#"{"a":1,"b":2}"#);
/// ```
pub fn recover(text: &str, dialect: Dialect) -> Parsed<Value<'_>> {
    read(&lex(text), dialect)
}

/// Runs the grammar, refuses the comments that it never sees, and names the causes of errors.
pub(crate) fn read<'s>(tokens: &Tokens<'s, Token>, dialect: Dialect) -> Parsed<Value<'s>> {
    let parsed = dialect.recover(tokens);
    if parsed.errors.is_empty() && tokens.trivia().is_empty() {
        return parsed;
    }
    diagnose(dialect, tokens, parsed)
}
