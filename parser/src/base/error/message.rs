//! Errors in words.

use std::fmt::{self, Display, Formatter, Write};

use super::{Cause, Error, Errors, Expected, Found, summary};
use crate::base::span::MAX_SOURCE_LEN;

/// The most characters that [`quote`] shows.
const QUOTED_CHARS: usize = 40;

/// Text from the input as a message shows it: in backticks, cut short if it is long, with
/// invisible characters and bytes that are not UTF-8 written as escapes.
///
/// ```
/// assert_eq!(tandem_parser::quote("a\tb"), r"`a\tb`");
/// ```
pub fn quote(text: impl AsRef<[u8]>) -> String {
    let text: &[u8] = text.as_ref();
    let head = &text[..text.len().min(4 * QUOTED_CHARS + 4)];
    let mut units = head
        .utf8_chunks()
        .flat_map(|chunk| chunk.valid().chars().map(Ok).chain(chunk.invalid().iter().map(Err)));
    let mut quoted = String::from("`");
    for unit in units.by_ref().take(QUOTED_CHARS) {
        match unit {
            Ok(plain @ ('\\' | '"' | '\'')) => quoted.push(plain),
            Ok(other) => quoted.extend(other.escape_debug()),
            Err(byte) => quoted.push_str(&format!("\\x{byte:02X}")),
        }
    }
    quoted.push_str(if units.next().is_some() { "…`" } else { "`" });
    quoted
}

impl Display for Error {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        match self.cause() {
            Cause::Unexpected => unexpected(f, self),
            Cause::Invalid(message) | Cause::Custom(message) => f.write_str(message),
            Cause::NonAssociative => {
                f.write_str("these operators are not associative, so they cannot be chained")
            }
            Cause::TooDeep(limit) => {
                write!(f, "the input is nested too deeply: the nesting limit is {limit} rules")
            }
            Cause::TooLarge => {
                write!(f, "the source is too large: the limit is {MAX_SOURCE_LEN} bytes")
            }
            Cause::TooManyErrors(limit) => {
                let errors = if *limit == 1 { "error" } else { "errors" };
                write!(f, "stopped after {limit} {errors}: the rest of the input was not checked")
            }
            Cause::EmptyRepetition => {
                f.write_str("the grammar repeats a parser that consumes nothing")
            }
            Cause::LeftRecursion(cycle) => {
                write!(f, "this form of left recursion is not supported: {}", cycle.join(" → "))
            }
            Cause::UndefinedRule(name) => write!(f, "the rule `{name}` has no definition"),
        }
    }
}

fn unexpected(f: &mut Formatter<'_>, error: &Error) -> fmt::Result {
    let mut found: String = error.found().map_or("input".into(), Found::to_string);
    if error.0.is_reserved && found.starts_with('`') {
        found.insert_str(0, "the reserved word ");
    }
    match summary::listed(error.expected()).split_last() {
        None => write!(f, "unexpected {}", without_article(&found)),
        Some((only, [])) => write!(f, "expected {only}, found {found}"),
        Some((last, rest)) => write!(f, "expected {} or {last}, found {found}", rest.join(", ")),
    }
}

fn without_article(name: &str) -> &str {
    ["a ", "an ", "the "].iter().find_map(|article| name.strip_prefix(article)).unwrap_or(name)
}

impl Display for Found {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Found::Element { name, .. } => name,
            Found::Invalid(quoted) => quoted,
            Found::End => "the end of the input",
            Found::EndOfField => "the end of the field",
        })
    }
}

impl Display for Expected {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        match self {
            Expected::Element { name, .. } | Expected::Label(name) => f.write_str(name),
            Expected::Text(text) => f.write_str(&quote(text.as_bytes())),
            Expected::End => Found::End.fmt(f),
        }
    }
}

impl Display for Errors {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        for (index, error) in self.iter().enumerate() {
            if index > 0 {
                f.write_char('\n')?;
            }
            write!(f, "{error} (at offset {})", error.span().start())?;
        }
        Ok(())
    }
}
