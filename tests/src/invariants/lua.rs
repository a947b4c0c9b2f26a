//! The Lua front end.

use tandem_lexer::lex;
use tandem_lua::{Token, check, chunk, parse, print};

use super::common::{assert_recovers, assert_sound_errors, assert_sound_tokens, is_too_deep};

/// Any bytes give a tree, and a valid program prints as one with the same tokens.
pub fn lua(source: &[u8]) {
    let tokens = lex::<Token>(source);
    assert_sound_tokens(&tokens);
    let is_valid: bool = assert_recovers(&chunk(), &tokens).is_empty();
    let checked = check(source);
    assert_sound_errors(source, &checked.errors);
    let Some(block) = &checked.value else { return };
    let printed: Vec<u8> = print(block);
    if is_valid {
        let again = check(&printed);
        // Printing adds parentheses, and so depth.
        if !is_too_deep(&again.errors) {
            let shown = printed.escape_ascii();
            assert_eq!(parse(&printed).errors, [], "{shown}");
            assert_eq!(again.errors.len(), checked.errors.len(), "{shown}");
            let twice: Vec<u8> = print(&again.value.expect("it has parsed"));
            assert_eq!(without_parentheses(&twice), without_parentheses(&printed));
        }
    }
}

fn without_parentheses(source: &[u8]) -> String {
    source.escape_ascii().to_string().replace(['(', ')'], "")
}
