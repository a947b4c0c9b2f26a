//! Tests of the Lua front end.

mod cases;
#[cfg(feature = "cli")]
mod command;
mod limits;
mod literals;
mod recovery;
mod reference;
mod syntax;

use tandem_lua::tree::Block;

/// The tree of a source that must be valid.
#[track_caller]
fn tree(source: &[u8]) -> Block<'_> {
    let checked = tandem_lua::check(source);
    assert!(checked.errors.is_empty(), "{}: {}", tandem_parser::quote(source), checked.errors[0]);
    checked.value.expect("valid source has a tree")
}

/// A valid source, printed.
#[track_caller]
fn printed(source: &str) -> String {
    String::from_utf8(tandem_lua::print(&tree(source.as_bytes()))).expect("the source is UTF-8")
}
