//! From offsets in bytes to the page's, which count UTF-16 units.

use tandem_parser::Span;

/// For each byte of a text, and for its end, the units before its character.
pub struct Offsets(Vec<u32>);

impl Offsets {
    pub fn of(text: &str) -> Offsets {
        let mut table: Vec<u32> = Vec::with_capacity(text.len() + 1);
        let mut units: u32 = 0;
        for character in text.chars() {
            table.resize(table.len() + character.len_utf8(), units);
            units += character.len_utf16() as u32;
        }
        table.push(units);
        Offsets(table)
    }

    /// An offset past the end stands for the end.
    pub fn range(&self, span: Span) -> [u32; 2] {
        [span.start(), span.end()].map(|offset| self.0[offset.min(self.0.len() - 1)])
    }
}
