//! Where a word ends, and whether it is a name.

use super::{Lexicon, Token};

/// The kind and the end of the word at `start`, which is known to go on to `at`.
#[inline(always)]
pub fn scan(source: &str, start: usize, at: usize, lexicon: Lexicon) -> (Token, usize) {
    let text: &[u8] = source.as_bytes();
    let is_word =
        |word: &[u8]| matches!(text[start..].strip_prefix(word), Some([..=b' ' | b',', ..]));
    // Data is full of these three.
    for (word, token) in
        [(&b"null"[..], Token::Null), (b"true", Token::True), (b"false", Token::False)]
    {
        if is_word(word) {
            return (token, start + word.len());
        }
    }
    let is_plain = |byte: &&u8| byte.is_ascii_alphanumeric() || matches!(byte, b'_' | b'$');
    let mut end: usize = at + text[at..].iter().take_while(is_plain).count();
    if text.get(end).is_some_and(|byte| !byte.is_ascii()) {
        end += length_of_rest(&source[end..]);
    }
    let token: Token = match &text[start..end] {
        b"true" => Token::True,
        b"false" => Token::False,
        b"null" => Token::Null,
        word if lexicon.reserved.iter().any(|it| it.as_bytes() == word) => Token::Reserved,
        _ => Token::Ident,
    };
    (token, end)
}

#[cold]
fn length_of_rest(text: &str) -> usize {
    // Unicode lets a name hold a middle dot, which would make one name of `a·b`.
    let continues = |it: char| it == '$' || it != '·' && unicode_ident::is_xid_continue(it);
    text.find(|letter| !continues(letter)).unwrap_or(text.len())
}
