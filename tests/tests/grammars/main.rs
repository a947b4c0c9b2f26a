//! What real languages need beyond the classic combinators, and the errors that go with it.

mod any_order;
mod counted;
mod keywords;
mod messages;
mod spliced;
mod state;
mod unclosed;

use tandem_parser::Parsed;

/// The message and the place of the only error.
#[track_caller]
fn refusal<O>(parsed: Parsed<O>) -> (String, std::ops::Range<usize>) {
    let [error] = &parsed.errors[..] else { panic!("not one error: {:?}", parsed.errors) };
    (error.to_string(), error.span().range())
}

/// Every text of up to `length` of the letters.
fn texts(letters: &str, length: usize) -> Vec<String> {
    let mut all = vec![String::new()];
    let mut longest = 0..1;
    for _ in 0..length {
        for index in longest.clone() {
            for letter in letters.chars() {
                all.push(format!("{}{letter}", all[index]));
            }
        }
        longest = longest.end..all.len();
    }
    all
}
