//! What the tools ask about a grammar's kinds.

use crate::grammar::Grammar;

/// How many of the kinds of `char` and `u8` are ASCII characters.
pub(super) const ASCII: usize = 128;

impl Grammar {
    /// Whether the elements are characters or bytes, so that each kind is its own code.
    pub(super) fn reads_text(&self) -> bool {
        let spells_itself = |code: usize| {
            let spelling = self.kinds().get(code).and_then(|kind| kind.spelling);
            spelling.is_some_and(|text| text.as_bytes() == [code as u8])
        };
        (0..ASCII).all(spells_itself)
    }
}
