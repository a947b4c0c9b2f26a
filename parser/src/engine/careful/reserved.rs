//! Telling that a keyword stands where a name should.

use crate::base::error::Expected;
use crate::base::input::Elem;

/// The last word of what grammars call a name: `a name`, `a type name`, `an identifier`.
const WORDS_FOR_A_NAME: [&str; 4] = ["name", "identifier", "ident", "id"];

/// Whether a token of this kind looks like a name, and one is expected, but it is a keyword.
pub(super) fn is_reserved<E: Elem>(kind: usize, expected: &[Expected]) -> bool {
    let is_name_like =
        |kind: usize| E::spelling(kind).is_none() && E::placeholder(kind).is_some_and(is_word);
    let is_called_a_name =
        |text: &str| text.rsplit(' ').next().is_some_and(|last| WORDS_FOR_A_NAME.contains(&last));
    let is_name = |expected: &Expected| match expected {
        Expected::Element { name, kind } => is_name_like(*kind) || is_called_a_name(name),
        Expected::Label(label) => is_called_a_name(label),
        Expected::Text(_) | Expected::End => false,
    };
    !E::IS_TEXT && E::spelling(kind).is_some_and(is_word) && expected.iter().any(is_name)
}

fn is_word(text: &str) -> bool {
    text.starts_with(|first: char| first.is_alphabetic() || first == '_')
        && text.chars().all(|letter| letter.is_alphanumeric() || letter == '_')
}
