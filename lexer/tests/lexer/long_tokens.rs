//! A token of any length needs no more stack than a short one. Tests run on 2 MiB threads.

use logos::Logos;
use tandem_lexer::lex;
use tandem_lexer::standard::Lexicon;
use tandem_parser::{Elem, Tokens};

/// So many calls would need far more than 2 MiB.
const REPEATS: usize = 400_000;

fn entries<T: Elem>(tokens: &Tokens<'_, T>) -> usize {
    tokens.elements().len() + tokens.trivia().len() + tokens.invalid().len()
}

#[test]
fn of_the_standard_set() {
    let lexicon = Lexicon::new().slash_comments().hash_comments().unicode_spaces();
    for (start, body, end) in [
        ("\"", "a\\né", "\""),
        ("\"", "\\", ""),
        ("'", "é", "'"),
        ("/*", "*", "/"),
        ("/*", " /* ", ""),
        ("//", "é", ""),
        ("a", "é", ""),
        ("1", "0", ""),
        ("1", "_0", ""),
        ("1", ".1e+", ""),
        ("", " \u{a0}\x0C", "1"),
        ("", "😀", ""),
    ] {
        let source = format!("{start}{}{end}", body.repeat(REPEATS));
        assert_eq!(entries(&lexicon.lex(&source)), 1, "{start}{body}{end}");
    }
}

/// Each pattern loops through several states, which is what recurses in logos's default code.
#[derive(Logos, Elem, Clone, PartialEq)]
#[logos(skip r"\s+", skip "--[a-z]*")]
enum Token {
    #[regex(r#""([^"\\]|\\.)*""#)]
    String,
}

#[test]
fn of_a_users_enum() {
    for source in [
        format!("\"{}\"", "é\\n".repeat(REPEATS)),
        format!("\"{}", "é\\n".repeat(REPEATS)),
        format!("{}\"\"", "--a\n".repeat(REPEATS)),
    ] {
        assert_eq!(entries(&lex::<Token>(&source)), 1);
    }
}
