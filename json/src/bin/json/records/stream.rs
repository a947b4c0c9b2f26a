//! Documents one after another, in any layout.

use tandem_cli::{Console, Stop};
use tandem_json::Dialect;
use tandem_parser::report::Position;

use super::outline::Outline;
use super::pending::{Arrival, Pending};

/// The length of the next document with the spaces and comments before it, if another comes.
pub fn next_len(
    pending: &mut Pending<'_>,
    dialect: Dialect,
    console: &mut Console,
) -> Result<Option<usize>, Stop> {
    let mut search = Search { dialect, ..Search::default() };
    loop {
        if let Some(len) = search.resume(pending.bytes()) {
            return Ok(Some(len));
        }
        match pending.wait(console)? {
            Arrival::More => {}
            Arrival::End if search.outline.has_begun() => {
                return Ok(Some(pending.bytes().trim_ascii_end().len()));
            }
            Arrival::End => return Ok(None),
            Arrival::TooMuch => return Err(pending.refuse_length("the document at line", console)),
        }
    }
}

/// The position after `text`, which splits no CRLF.
pub fn position_after(start: Position, text: &[u8]) -> Position {
    let width = |line: &[u8]| line.iter().filter(|&&byte| byte & 0xC0 != 0x80).count() as u64;
    let Some(last) = memchr::memrchr2(b'\n', b'\r', text) else {
        return Position { column: start.column + width(text), ..start };
    };
    let ends = memchr::memchr2_iter(b'\n', b'\r', text);
    let lines = ends.filter(|&at| !text[at..].starts_with(b"\r\n")).count() as u64;
    Position { line: start.line + lines, column: 1 + width(&text[last + 1..]) }
}

#[derive(Default)]
struct Search {
    dialect: Dialect,
    outline: Outline,
    stage: Stage,
    /// How many bytes have been looked at.
    seen: usize,
}

#[derive(Clone, Copy, Default)]
enum Stage {
    /// Before a document, or in its brackets or quotes.
    #[default]
    Document,
    /// In a number or a literal that starts at this offset.
    Word(usize),
    /// In text that is no value, which gets one message for its line.
    Junk,
    /// After a document, where comments on its line belong to it.
    Comments,
}

impl Search {
    /// Goes on where the last call stopped, and gives the record's length once that is known.
    fn resume(&mut self, bytes: &[u8]) -> Option<usize> {
        while let Some(&byte) = bytes.get(self.seen) {
            if self.ends_before(byte, bytes) {
                return Some(bytes[..self.seen].trim_ascii_end().len());
            }
            let had_begun = self.outline.has_begun();
            self.seen += 1;
            if matches!(self.stage, Stage::Word(_) | Stage::Junk) {
                continue;
            }
            self.outline.advance(byte);
            let is_whole = self.outline.has_begun()
                && !self.outline.is_open()
                && self.outline.is_between_tokens();
            match self.stage {
                Stage::Document if !is_whole => {}
                Stage::Document if !had_begun => self.stage = Stage::Word(self.seen - 1),
                Stage::Document if self.dialect == Dialect::Json || byte.is_ascii_whitespace() => {
                    return Some(bytes[..self.seen].trim_ascii_end().len());
                }
                _ => self.stage = Stage::Comments,
            }
        }
        None
    }

    fn ends_before(&mut self, byte: u8, bytes: &[u8]) -> bool {
        let (is_line_end, is_opener) = (matches!(byte, b'\n' | b'\r'), matches!(byte, b'{' | b'['));
        match self.stage {
            Stage::Document => is_opener && self.outline.is_abandoned_by(byte),
            Stage::Junk => is_line_end || is_opener,
            Stage::Word(start) if byte.is_ascii_whitespace() || b"{}[],\"/".contains(&byte) => {
                self.stage = match is_scalar(&bytes[start..self.seen]) {
                    true if self.dialect == Dialect::Json => return true,
                    true => Stage::Comments,
                    false => Stage::Junk,
                };
                self.ends_before(byte, bytes)
            }
            Stage::Word(_) => false,
            Stage::Comments if self.outline.is_between_tokens() => !b" \t/".contains(&byte),
            Stage::Comments => is_line_end && self.outline.is_in_line_comment(),
        }
    }
}

/// Whether a word is meant as a number or a literal.
fn is_scalar(word: &[u8]) -> bool {
    let is = |literal: &&str| word.eq_ignore_ascii_case(literal.as_bytes());
    matches!(word, [b'0'..=b'9', ..] | [b'-' | b'+' | b'.', b'0'..=b'9', ..])
        || ["true", "false", "null", "none"].iter().any(is)
}
