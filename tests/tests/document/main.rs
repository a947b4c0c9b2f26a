//! A document always holds what a fresh parse gives, and gets there with less work.

mod basics;
mod depth;
mod edits;
mod language;
mod sequences;
mod traps;

use edits::assert_fresh;
use tandem_parser::prelude::*;
use tandem_parser::tree::Document;

/// Writes `new` over the first `old`.
fn replace<E: Elem<Source = str> + 'static>(document: &mut Document<E>, old: &str, new: &str) {
    let at = document.text().find(old).unwrap();
    document.edit(Span::new(at, at + old.len()), new).unwrap();
}
