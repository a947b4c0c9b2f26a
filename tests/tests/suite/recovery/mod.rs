//! Recovery on grammars that hold no code for it.

mod blocks;
mod gaps;
mod layout;
mod opaque;

use tandem_parser::Error;

/// The source with every repair made.
fn repaired(source: &str, errors: &[Error]) -> String {
    let mut edits: Vec<_> = errors.iter().flat_map(Error::repair).collect();
    edits.sort_by_key(|edit| edit.span);
    let mut text = source.to_owned();
    for edit in edits.iter().rev() {
        text.replace_range(edit.span.range(), &edit.text);
    }
    text
}
