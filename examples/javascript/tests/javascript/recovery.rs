//! Mistakes, among tokens that depend on the grammar.

use tandem_javascript::{Bump, Goal, check, lex, parse, script};
use tandem_parser::Status;
use tandem_parser::prelude::*;

use crate::errors;

/// Statements in which the lexer guesses wrong.
const MISREAD: &str = "if (a) /'/.test(b)\nc = {} / 2 / `${d}`\nwhile (e) /`/.exec(f)\n";

#[test]
fn a_wrong_guess_is_no_error_before_or_after_a_mistake() {
    for mistake in ["f(a b);", "f(a;", "g = [1, 2;", "if (a { b() }", "a = * 2;", "a @;", "a);"] {
        let source = format!("{MISREAD}{mistake}\n{MISREAD}");
        let arena = Bump::new();
        let checked = check(&source, Goal::Script, &arena);
        assert_eq!(checked.errors.len(), 1, "{mistake}: {:?}", errors(&source));
        let line = MISREAD.len()..=MISREAD.len() + mistake.len();
        assert!(line.contains(&checked.errors[0].span().start()), "{mistake}");
        assert_eq!(checked.value.unwrap().len(), 7, "{mistake}");
        assert_eq!(parse(&source, Goal::Script, &arena).errors[0].span(), checked.errors[0].span());
    }
}

#[test]
fn the_tools_see_the_grammars_reading() {
    let (tokens, arena) = (lex(MISREAD, Goal::Script), Bump::new());
    let tree = script().on(&tokens).state(&mut &arena).tree();
    assert!(tree.errors().is_empty());
    assert!(tree.to_string().contains("/'/"));
    assert_eq!(script().on(&tokens).state(&mut &arena).status(), Status::Complete);
}
