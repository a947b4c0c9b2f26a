//! Left recursion, memoisation and limits, through the public API.

mod flags;
mod layers;
mod left_recursion;
mod limits;
mod memoisation;
mod operators;
mod rules;

use tandem_parser::prelude::*;

/// The value, or the message and the start of the last error.
fn outcome<O>(parsed: Parsed<O>) -> Result<O, (String, usize)> {
    let errors = parsed.errors;
    parsed.value.ok_or_else(|| errors.last().map(|e| (e.to_string(), e.span().start())).unwrap())
}

#[rule]
fn letter<'s>() -> impl Parser<'s, char, String> {
    one_of('a'..='e').map(String::from).label("a letter")
}
