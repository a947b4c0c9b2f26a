//! The calculator's language, for editors and other tools that read it without running it.

mod advice;
mod grammar;
mod habits;
mod juxtaposition;
mod nearby;
mod pitfalls;
mod relex;
mod tokens;
pub(crate) mod tree;
mod vocabulary;

use tandem_lexer::standard::Token;
use tandem_parser::prelude::*;
use tandem_parser::{Error, Tokens};

pub use grammar::program;
pub(crate) use habits::find_habits;
pub use tokens::lex;
pub(crate) use tokens::lex_into;
pub use tree::Program;

/// The syntax errors of a source, each with what to write instead where that is known.
///
/// ```
/// use tandem_calc::syntax::check;
///
/// assert!(check("f(x) = x^2").is_empty());
/// assert!(check("2 * (3 +")[0].is_incomplete());
/// assert_eq!(check("1,5")[0].help(), ["for a decimal point, write `1.5`"]);
/// ```
pub fn check(source: &str) -> Vec<Error> {
    parse(&lex(source)).err().unwrap_or_default()
}

/// The statements, unless there is any error: a repaired tree is a guess, and is never run.
#[inline]
pub(crate) fn parse(tokens: &Tokens<'_, Token>) -> Result<Program, Vec<Error>> {
    let parsed: Parsed<Program> = program().parse(tokens);
    let pitfalls: Vec<Error> = pitfalls::find(tokens);
    let later: Vec<Error> = match parsed.value {
        Some(program) if pitfalls.is_empty() => return Ok(program),
        // No mistake can follow the end, and a guess at how the writer meant to go on is no help.
        _ if parsed.errors.iter().all(Error::is_incomplete) => Vec::new(),
        _ => program().recover(tokens).errors,
    };
    Err(advice::explain(parsed.errors, later, pitfalls, tokens))
}
