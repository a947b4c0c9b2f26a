//! Laws, classic cases and properties, all through the public API.

mod agreement;
mod all_parses;
mod allocations;
mod classic;
mod classic_recursion;
mod compiler_messages;
mod diagnostics;
mod invariants;
mod laws;
mod manual;
mod recovery;
mod text;
mod tools;
mod without_prelude;

use tandem_parser::Parsed;

/// The message and the offset of the only error.
#[track_caller]
fn refusal<O>(parsed: Parsed<O>) -> (String, usize) {
    assert!(parsed.value.is_none(), "the input was accepted");
    let [error] = &parsed.errors[..] else { panic!("not one error: {:?}", parsed.errors) };
    (error.to_string(), error.span().start())
}

fn sorted<T: Ord>(items: impl IntoIterator<Item = T>) -> Vec<T> {
    let mut items: Vec<T> = items.into_iter().collect();
    items.sort();
    items
}
