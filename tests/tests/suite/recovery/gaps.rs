//! Grammars that care about the space between tokens.

use tandem_lexer::standard::{Lexicon, Token::*};
use tandem_parser::prelude::*;

use super::repaired;

#[test]
fn a_repair_mends_the_space_and_keeps_the_tokens() {
    for (source, mended) in [
        ("a = 1 b = 2\n", "a = 1\n b = 2\n"),
        ("a\n= 1\nb = 2", "a = 1\nb = 2"),
        ("a = 1\nb = - 2", "a = 1\nb = -2"),
    ] {
        let number = ((Minus, touching()).optional(), Integer);
        let line = Ident.text().then_ignore((same_line(), Equals, number, line_break()));
        let parsed = line.repeated(..).recover(&Lexicon::new().lex(source));
        assert_eq!((parsed.value, parsed.errors.len()), (Some(vec!["a", "b"]), 1), "{source:?}");
        assert_eq!(repaired(source, &parsed.errors), mended);
    }
}
