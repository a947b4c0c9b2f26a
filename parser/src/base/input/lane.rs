//! What `derive(Elem)` hands to a lexer's fast lane. This crate only carries it.

/// What stands at an offset, as far as that can be told without logos.
#[doc(hidden)]
pub enum Scan<E> {
    /// A token, and its end.
    Token(E, usize),
    /// Skipped text, and its end.
    Skip(usize),
    /// A word, to be looked up in the [`WordTables`].
    Word,
    Unknown,
}

/// The bytes in some ranges, or those outside them.
#[doc(hidden)]
#[derive(Clone, Copy)]
pub struct ByteSet {
    pub ranges: &'static [(u8, u8)],
    pub is_inverted: bool,
}

/// A fast way over a run of bytes.
#[doc(hidden)]
pub trait Runs {
    /// The offset of the first byte from `at` on that is not in `set`, or the end of the text.
    fn end_of_run(text: &[u8], at: usize, set: ByteSet) -> usize;
}

/// How to read a whole run of word bytes, or one other byte, as a token.
///
/// An entry has a kind in its low half. It holds unless its high half shares a bit with the
/// `objections` of the byte after the token.
#[doc(hidden)]
pub struct WordTables {
    /// Whether they give names too, and not only keywords and signs.
    pub has_names: bool,
    pub word_bytes: ByteSet,
    /// Every run of these is skipped.
    pub spaces: ByteSet,
    /// By a byte, whether it is one of those.
    pub is_space: [bool; 256],
    /// By a byte, whether a match that starts with spaces may go on with it.
    pub may_follow_spaces: [bool; 256],
    /// By its first byte, the entry of a token that is no keyword.
    pub first: [u32; 256],
    pub objections: [u16; 256],
    /// A word's key is its first eight bytes with these bits set. Bytes after its end are 0xFF,
    /// and the top bit is set if it is longer.
    pub fold: u64,
    pub multiplier: u64,
    /// Indices of `keywords`, as little-endian pairs, by the top bits of key times multiplier.
    pub slots: &'static [u8],
    /// Keys and their entries. Their number is a power of two, like that of the slots.
    pub keywords: &'static [(u64, u32)],
}
